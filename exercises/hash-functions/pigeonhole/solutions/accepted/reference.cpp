#include <functional>
#include <vector>

std::vector<uint64_t> collide(std::function<int64_t(uint64_t)> h, int64_t n, int64_t k, BigInt universe) {
  std::vector<std::vector<uint64_t>> buckets(n);
  for (uint64_t key = 0;; key++) {
    auto& bucket = buckets[h(key)];
    bucket.push_back(key);
    if (bucket.size() == k) return bucket;
  }
}
