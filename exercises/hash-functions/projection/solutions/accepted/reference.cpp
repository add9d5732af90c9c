#include <numeric>
#include <set>
#include <utility>
#include <vector>

using Point = std::pair<int64_t, int64_t>;

int64_t count_bad(const std::vector<Point>& points) {
  std::set<Point> directions;
  for (Point from : points) {
    for (Point to : points) {
      // Each pair once, and every difference pointing the same way.
      if (from >= to) continue;
      int64_t dx = to.first - from.first, dy = to.second - from.second;
      int64_t unit = std::gcd(dx, dy);
      directions.insert({dx / unit, dy / unit});
    }
  }
  return directions.size();
}

static bool is_good(const std::vector<Point>& points, __int128 s) {
  for (size_t i = 0; i < points.size(); i++) {
    for (size_t j = 0; j < i; j++) {
      if (points[i].first + s * points[i].second == points[j].first + s * points[j].second) return false;
    }
  }
  return true;
}

int64_t draw_good(const std::vector<Point>& points, int64_t m, Rng& rng) {
  while (true) {
    int64_t s = rng.below(m);
    if (is_good(points, s)) return s;
  }
}
