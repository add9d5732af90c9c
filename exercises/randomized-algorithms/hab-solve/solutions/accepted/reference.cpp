// Fermat's little theorem.
#include <utility>

static int64_t mod(__int128 x, int64_t p) { return (x % p + p) % p; }

int64_t inverse(int64_t x, int64_t p) {
  int64_t result = 1;
  for (int64_t exponent = p - 2; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = (__int128)result * x % p;
    x = (__int128)x * x % p;
  }
  return result;
}

std::pair<int64_t, int64_t> solve(int64_t p, int64_t x, int64_t y, int64_t r, int64_t s) {
  int64_t a = mod((__int128)(r - s) * inverse(mod(x - y, p), p), p);
  return {a, mod(r - (__int128)a * x, p)};
}
