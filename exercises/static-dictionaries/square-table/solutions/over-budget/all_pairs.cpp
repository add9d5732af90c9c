// Searches the cells that are taken. fails: kit.growsTooFast
#include <algorithm>
#include <vector>

static bool is_perfect(const std::vector<int64_t>& keys, Family& family, int64_t id) {
  std::vector<int> taken;
  for (int64_t key : keys) {
    int cell = family.hash(id, key);
    if (std::find(taken.begin(), taken.end(), cell) != taken.end()) return false;
    taken.push_back(cell);
  }
  return true;
}

int64_t find_perfect(const std::vector<int64_t>& keys, Family& family) {
  while (true) {
    int64_t id = family.draw();
    if (is_perfect(keys, family, id)) return id;
  }
}
