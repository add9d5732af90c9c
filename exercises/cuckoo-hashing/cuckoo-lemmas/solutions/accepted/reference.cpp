#include <optional>
#include <utility>
#include <vector>

using Fraction = std::pair<BigInt, BigInt>;
using Edges = std::vector<std::pair<int, int>>;

static bool reaches(const Edges& edges, int slot, int steps, unsigned visited) {
  if (visited >> slot & 1) return false;
  if (steps == 0) return slot == 1;
  visited |= 1u << slot;
  for (auto [u, v] : edges) {
    if (u == slot && reaches(edges, v, steps - 1, visited)) return true;
    if (v == slot && reaches(edges, u, steps - 1, visited)) return true;
  }
  return false;
}

Fraction path_chance(int64_t m, int64_t n, int64_t k) {
  int graphs = 1, hits = 0;
  for (int i = 0; i < n; i++) graphs *= m * m;
  Edges edges(n);
  for (int graph = 0; graph < graphs; graph++) {
    int rest = graph;
    for (auto& edge : edges) {
      edge = {rest % m, rest / m % m};
      rest /= m * m;
    }
    hits += reaches(edges, 0, k, 0);
  }
  return {hits, graphs};
}

std::optional<Fraction> mean_path_bound(int64_t m, int64_t n) {
  if (m <= 2 * n) return std::nullopt;
  return Fraction{2 * n * m, (m - 2 * n) * (m - 2 * n)};
}

int64_t least_table(int64_t n, int64_t rehashes, int64_t builds) {
  return 4 * n + (2 * n * builds + rehashes - 1) / rehashes;
}
