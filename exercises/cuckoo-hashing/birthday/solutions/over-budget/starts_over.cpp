// Starts the product again for every k, which takes m steps in all. fails: kit.callOutOfFuel
#include <utility>

std::pair<BigInt, BigInt> no_collision(int64_t m, int64_t k) {
  BigInt ways = 1, all = 1;
  for (int64_t i = 0; i < k; i++) {
    ways *= m - i;
    all *= m;
  }
  return {ways, all};
}

int64_t threshold(int64_t m) {
  for (int k = 2;; k++) {
    double clear = 1;
    for (int i = 0; i < k; i++) clear *= double(m - i) / m;
    if (clear <= 0.5) return k;
  }
}
