#include <numeric>
#include <vector>

std::vector<int64_t> digits(BigInt x, int64_t m, int64_t r) {
  std::vector<int64_t> result(r);
  for (int64_t& digit : result) {
    digit = static_cast<int64_t>(x % m);
    x /= m;
  }
  return result;
}

int64_t hash(const std::vector<int64_t>& a, int64_t m, BigInt x) {
  auto xs = digits(x, m, a.size());
  int64_t total = 0;
  for (size_t i = 0; i < a.size(); i++) total = (total + a[i] * xs[i]) % m;
  return total;
}

std::vector<int64_t> draw(int64_t m, int64_t r, Rng& rng) {
  std::vector<int64_t> a(r);
  for (int64_t& coefficient : a) coefficient = rng.below(m);
  return a;
}

BigInt collisions(int64_t m, int64_t r, BigInt x, BigInt y) {
  auto xs = digits(x, m, r), ys = digits(y, m, r);
  int64_t shared = m;
  for (int i = 0; i < r; i++) shared = std::gcd(shared, xs[i] - ys[i]);
  BigInt count = shared;
  for (int i = 1; i < r; i++) count *= m;
  return count;
}
