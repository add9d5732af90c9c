// Searches all waiting vertices for the nearest. fails: kit.callOutOfFuel
#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

using Edge = std::tuple<int64_t, int64_t, int64_t>;

std::vector<int64_t> distances(int64_t n, const std::vector<Edge>& edges, int64_t source) {
  std::vector<std::vector<std::pair<int, int>>> leaving(n);
  for (auto [from, to, weight] : edges) leaving[from].emplace_back(to, weight);

  using Entry = std::pair<int64_t, int>;
  std::vector<Entry> waiting;
  std::vector<int64_t> best(n, INT64_MAX);
  best[source] = 0;
  waiting.emplace_back(0, source);
  while (!waiting.empty()) {
    auto nearest = std::min_element(waiting.begin(), waiting.end());
    auto [distance, vertex] = *nearest;
    *nearest = waiting.back();
    waiting.pop_back();
    if (distance > best[vertex]) continue;
    for (auto [to, weight] : leaving[vertex]) {
      int64_t offer = distance + weight;
      if (offer >= best[to]) continue;
      best[to] = offer;
      waiting.emplace_back(offer, to);
    }
  }
  return best;
}
