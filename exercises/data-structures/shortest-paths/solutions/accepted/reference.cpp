#include <cstdint>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

using Edge = std::tuple<int64_t, int64_t, int64_t>;

std::vector<int64_t> distances(int64_t n, const std::vector<Edge>& edges, int64_t source) {
  std::vector<std::vector<std::pair<int, int>>> leaving(n);
  for (auto [from, to, weight] : edges) leaving[from].emplace_back(to, weight);

  using Entry = std::pair<int64_t, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
  std::vector<int64_t> best(n, INT64_MAX);
  best[source] = 0;
  heap.emplace(0, source);
  while (!heap.empty()) {
    auto [distance, vertex] = heap.top();
    heap.pop();
    if (distance > best[vertex]) continue;
    for (auto [to, weight] : leaving[vertex]) {
      int64_t offer = distance + weight;
      if (offer >= best[to]) continue;
      best[to] = offer;
      heap.emplace(offer, to);
    }
  }
  return best;
}
