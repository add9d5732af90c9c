// Takes m as an unsigned int, in which 2^32 is 0. fails: tooFew
#include <utility>

std::pair<BigInt, BigInt> no_collision(int64_t m, int64_t k) {
  BigInt ways = 1, all = 1;
  for (int64_t i = 0; i < k; i++) {
    ways *= m - i;
    all *= m;
  }
  return {ways, all};
}

int64_t threshold(unsigned m) {
  int64_t k = 0;
  for (double clear = 1; clear > 0.5; k++) clear *= double(m - k) / m;
  return k;
}
