// Relabels every slot at each union. fails: kit.growsTooFast
#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

int64_t first_failure(int64_t m, const std::vector<std::pair<int64_t, int64_t>>& edges) {
  std::vector<int> label(m);
  std::iota(label.begin(), label.end(), 0);
  std::vector<bool> cyclic(m);
  for (size_t i = 0; i < edges.size(); i++) {
    int u = label[edges[i].first], v = label[edges[i].second];
    if (cyclic[u] && cyclic[v]) return i;
    cyclic[v] = u == v || cyclic[u] || cyclic[v];
    std::replace(label.begin(), label.end(), u, v);
  }
  return -1;
}
