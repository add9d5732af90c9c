// Keeps the exact fraction, which grows to millions of bits. fails: kit.callOutOfFuel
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
  int64_t k = 0;
  for (BigInt ways = 1, all = 1; 2 * ways > all; k++) {
    ways *= m - k;
    all *= m;
  }
  return k;
}
