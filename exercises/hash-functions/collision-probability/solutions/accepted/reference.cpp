#include <utility>
#include <vector>

using Fraction = std::pair<BigInt, BigInt>;

Fraction collision_chance(const std::vector<int64_t>& weights) {
  BigInt total, squares;
  for (BigInt weight : weights) {
    total += weight;
    squares += weight * weight;
  }
  return {squares, total * total};
}

std::vector<Fraction> flattest(const std::vector<int64_t>& limits) {
  // A slot whose limit is below an even share of what is left gets its limit, which raises the others' share.
  std::vector<bool> full(limits.size());
  int64_t left = 100, open = limits.size();
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t i = 0; i < limits.size(); i++) {
      if (full[i] || limits[i] * open >= left) continue;
      full[i] = changed = true;
      left -= limits[i];
      open--;
    }
  }
  std::vector<Fraction> chances;
  for (size_t i = 0; i < limits.size(); i++) {
    chances.push_back(full[i] ? Fraction(limits[i], 100) : Fraction(left, 100 * open));
  }
  return chances;
}

Fraction expected_chain(const std::vector<std::vector<int64_t>>& family, const std::vector<int64_t>& keys, int64_t x) {
  int count = 0;
  for (const auto& row : family) {
    for (int64_t key : keys) count += key != x && row[key] == row[x];
  }
  return {count, family.size()};
}
