#include <utility>
#include <vector>

using Fraction = std::pair<BigInt, BigInt>;
using Row = std::vector<int64_t>;

static int64_t squares(const Row& row, int64_t m) {
  Row sizes(m);
  int64_t total = 0;
  for (int64_t bucket : row) total += 2 * sizes[bucket]++ + 1;
  return total;
}

Fraction mean_squares(const std::vector<Row>& family, int64_t m) {
  int64_t total = 0;
  for (const Row& row : family) total += squares(row, m);
  return {total, family.size()};
}

Fraction promised_mean(int64_t n, int64_t m) { return {n * m + n * (n - 1), m}; }

Fraction markov_bound(const std::vector<Row>& family, int64_t m, int64_t c) {
  auto [total, rows] = mean_squares(family, m);
  return {total, rows * c * family[0].size()};
}

Fraction retry_chance(const std::vector<Row>& family, int64_t m, int64_t c) {
  int retries = 0;
  for (const Row& row : family) retries += squares(row, m) >= c * row.size();
  return {retries, family.size()};
}
