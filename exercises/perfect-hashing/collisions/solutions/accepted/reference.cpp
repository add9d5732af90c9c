#include <vector>

using Keys = std::vector<int64_t>;

std::vector<Keys> buckets(const Keys& keys, int64_t c, int64_t p, int64_t m) {
  std::vector<Keys> lists(m);
  for (int64_t key : keys) lists[(__int128)c * key % p % m].push_back(key);
  return lists;
}

int64_t collisions(const Keys& keys, int64_t c, int64_t p, int64_t m) {
  int64_t count = 0;
  for (const Keys& list : buckets(keys, c, p, m)) {
    int64_t size = list.size();
    count += size * (size - 1);
  }
  return count;
}

int64_t best_multiplier(const Keys& keys, int64_t p, int64_t m) {
  int64_t best = 1;
  for (int64_t c = 2; c < p; c++) {
    if (collisions(keys, c, p, m) < collisions(keys, best, p, m)) best = c;
  }
  return best;
}
