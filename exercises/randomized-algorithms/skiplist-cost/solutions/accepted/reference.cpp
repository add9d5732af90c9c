#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

using Fraction = std::pair<BigInt, BigInt>;
using Moves = std::vector<std::string>;

Moves search_path(const std::vector<int64_t>& keys, const std::vector<int64_t>& heights, int64_t x) {
  Moves moves;
  int64_t top = heights.empty() ? 0 : *std::max_element(heights.begin(), heights.end());
  size_t passed = 0;
  for (int64_t level = top; level >= 0; level--) {
    for (size_t next = passed; next < keys.size() && keys[next] < x; next++) {
      if (heights[next] < level) continue;
      moves.push_back("right");
      passed = next + 1;
    }
    if (level > 0) moves.push_back("down");
  }
  return moves;
}

Moves walk_back(int64_t start, int64_t top, std::function<bool(int64_t, int64_t)> goes_up,
                std::function<int64_t(int64_t, int64_t)> left_of) {
  Moves moves;
  for (int64_t tower = start, level = 0; tower >= 0 || level < top;) {
    bool up = goes_up(tower, level);
    moves.push_back(up ? "up" : "left");
    if (up) level++;
    else tower = left_of(tower, level);
  }
  return moves;
}

// Inclusion and exclusion, with fractions that are never reduced.
Fraction expected_height(int64_t n) {
  BigInt top = 0, bottom = 1;
  int64_t choices = -1;
  for (int k = 1; k <= n; k++) {
    choices = -choices * (n - k + 1) / k;
    int64_t ways = (1LL << k) - 1;
    top = top * ways + bottom * choices;
    bottom *= ways;
  }
  return {top, bottom};
}

Fraction expected_moves(int64_t n, int64_t smaller) {
  auto [a, b] = expected_height(n);
  auto [c, d] = expected_height(smaller);
  return {a * d + c * b, b * d};
}
