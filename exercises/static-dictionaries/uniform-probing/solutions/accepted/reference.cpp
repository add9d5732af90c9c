#include <cmath>
#include <numeric>
#include <string>
#include <utility>

using Fraction = std::pair<BigInt, BigInt>;

Fraction miss(int64_t m, int64_t n) {
  if (n == m) return {m, 1};
  return {m + 1, m - n + 1};
}

Fraction hit(int64_t m, int64_t n) {
  BigInt top = 0, bottom = 1;
  for (int k = 0; k < n; k++) {
    auto [a, b] = miss(m, k);
    top = top * b + a * bottom;
    bottom *= b;
  }
  return {top, bottom * n};
}

BoundsResult bounds(int64_t m, int64_t n) {
  double load = double(n) / m;
  return {.miss = 1 / (1 - load), .hit = -std::log1p(-load) / load};
}

BigInt sequences(const std::string& scheme, int64_t m) {
  BigInt orders = 1;
  int steps = 0;
  for (int64_t i = 1; i <= m; i++) {
    orders *= i;
    steps += std::gcd(i, m) == 1;
  }
  if (scheme == "uniform") return orders;
  return scheme == "double" ? m * steps : m;
}
