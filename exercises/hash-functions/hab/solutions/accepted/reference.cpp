#include <utility>

int64_t hash(int64_t a, int64_t b, int64_t p, int64_t m, int64_t x) {
  return ((__int128)a * x + b) % p % m;
}

std::pair<int64_t, int64_t> draw(int64_t p, Rng& rng) {
  int64_t a = 1 + rng.below(p - 1);
  int64_t b = rng.below(p);
  return {a, b};
}
