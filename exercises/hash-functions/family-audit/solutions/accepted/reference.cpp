#include <optional>
#include <vector>

using Ints = std::vector<int64_t>;

static std::vector<Ints> subsets(int u, int k) {
  std::vector<Ints> all;
  for (unsigned mask = 0; mask < 1u << u; mask++) {
    if (__builtin_popcount(mask) != k) continue;
    Ints& keys = all.emplace_back();
    for (int key = 0; key < u; key++) {
      if (mask >> key & 1) keys.push_back(key);
    }
  }
  return all;
}

static int64_t power(int64_t base, int exponent) { return exponent == 0 ? 1 : base * power(base, exponent - 1); }

std::optional<Ints> refute_universal(const std::vector<Ints>& family, int64_t n, int64_t k) {
  for (const Ints& keys : subsets(family[0].size(), k)) {
    int64_t count = 0;
    for (const Ints& row : family) {
      bool collide = true;
      for (int64_t key : keys) collide &= row[key] == row[keys[0]];
      count += collide;
    }
    if (count * power(n, k - 1) > family.size()) return keys;
  }
  return std::nullopt;
}

std::optional<RefuteStrongResult> refute_strong(const std::vector<Ints>& family, int64_t n, int64_t k) {
  int64_t choices = power(n, k);
  for (const Ints& keys : subsets(family[0].size(), k)) {
    Ints counts(choices);
    for (const Ints& row : family) {
      int64_t code = 0;
      for (int i = 0; i < k; i++) code += row[keys[i]] * power(n, i);
      counts[code]++;
    }
    for (int64_t code = 0; code < choices; code++) {
      if (counts[code] * choices == family.size()) continue;
      Ints slots;
      for (int i = 0; i < k; i++) slots.push_back(code / power(n, i) % n);
      return RefuteStrongResult{keys, slots};
    }
  }
  return std::nullopt;
}
