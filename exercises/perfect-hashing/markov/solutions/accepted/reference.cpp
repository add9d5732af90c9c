#include <optional>
#include <utility>
#include <vector>

using Fraction = std::pair<BigInt, BigInt>;

static Fraction add(const Fraction& x, const Fraction& y) {
  return {x.first * y.second + y.first * x.second, x.second * y.second};
}

Fraction expectation(const std::vector<int64_t>& values, const std::vector<Fraction>& probabilities) {
  Fraction sum{0, 1};
  for (size_t i = 0; i < values.size(); i++) {
    sum = add(sum, {values[i] * probabilities[i].first, probabilities[i].second});
  }
  return sum;
}

Fraction tail(const std::vector<int64_t>& values, const std::vector<Fraction>& probabilities, int64_t t) {
  Fraction sum{0, 1};
  for (size_t i = 0; i < values.size(); i++) {
    if (values[i] >= t) sum = add(sum, probabilities[i]);
  }
  return sum;
}

std::optional<Fraction> markov_bound(const std::vector<int64_t>& values, const std::vector<Fraction>& probabilities,
                                     int64_t t) {
  if (t <= 0) return std::nullopt;
  for (int64_t value : values) {
    if (value < 0) return std::nullopt;
  }
  auto [top, bottom] = expectation(values, probabilities);
  return Fraction{top, bottom * t};
}

TightResult tight(const Fraction& mean, int64_t t) {
  BigInt whole = mean.second * t;
  return {.values = {0, t}, .probabilities = {{whole - mean.first, whole}, {mean.first, whole}}};
}
