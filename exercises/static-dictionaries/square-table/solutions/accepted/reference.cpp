#include <unordered_set>
#include <vector>

static bool is_perfect(const std::vector<int64_t>& keys, Family& family, int64_t id) {
  std::unordered_set<int64_t> taken;
  for (int64_t key : keys) {
    if (!taken.insert(family.hash(id, key)).second) return false;
  }
  return true;
}

int64_t find_perfect(const std::vector<int64_t>& keys, Family& family) {
  while (true) {
    int64_t id = family.draw();
    if (is_perfect(keys, family, id)) return id;
  }
}
