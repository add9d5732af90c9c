#include <algorithm>
#include <cmath>
#include <utility>

std::pair<double, double> constants(int64_t percent, int64_t low, int64_t high) {
  double p = percent / 100.0;
  if (high > 1000) {
    double c = std::sqrt(-2 * std::log(1 - p));
    return {c - 1 / std::sqrt(low), c + 1 / std::sqrt(low)};
  }
  double c1 = INFINITY, c2 = -INFINITY;
  for (int m = low; m <= high; m++) {
    int k = 0;
    for (double clear = 1; 1 - clear < p; k++) clear *= double(m - k) / m;
    c1 = std::min(c1, k / std::sqrt(m));
    c2 = std::max(c2, (k - 1) / std::sqrt(m));
  }
  return {c1 - 1e-6, c2 + 1e-6};
}
