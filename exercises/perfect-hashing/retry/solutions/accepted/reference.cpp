#include <functional>
#include <utility>

using Fraction = std::pair<BigInt, BigInt>;

int64_t find_good(int64_t p, std::function<bool(int64_t)> is_good, Rng& rng) {
  while (true) {
    int64_t c = 1 + rng.below(p - 1);
    if (is_good(c)) return c;
  }
}

// One try, and after a failure the mean for a cap that is one less.
Fraction expected_tries(Fraction success, int64_t cap) {
  auto [wins, all] = success;
  BigInt top = 0, bottom = 1;
  for (int i = 0; i < cap; i++) {
    bottom *= all;
    top = bottom + (all - wins) * top;
  }
  return {top, bottom};
}

int64_t tries_needed(Fraction success, Fraction risk) {
  auto [wins, all] = success;
  int64_t k = 0;
  for (BigInt top = 1, bottom = 1; top * risk.second > risk.first * bottom; k++) {
    top *= all - wins;
    bottom *= all;
  }
  return k;
}
