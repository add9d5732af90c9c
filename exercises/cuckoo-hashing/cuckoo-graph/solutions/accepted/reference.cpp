#include <numeric>
#include <utility>
#include <vector>

int64_t first_failure(int64_t m, const std::vector<std::pair<int64_t, int64_t>>& edges) {
  std::vector<int> parent(m);
  std::iota(parent.begin(), parent.end(), 0);
  std::vector<bool> cyclic(m);
  auto find = [&](int slot) {
    while (parent[slot] != slot) slot = parent[slot] = parent[parent[slot]];
    return slot;
  };
  for (size_t i = 0; i < edges.size(); i++) {
    int u = find(edges[i].first), v = find(edges[i].second);
    if (cyclic[u] && cyclic[v]) return i;
    cyclic[v] = u == v || cyclic[u] || cyclic[v];
    parent[u] = v;
  }
  return -1;
}
