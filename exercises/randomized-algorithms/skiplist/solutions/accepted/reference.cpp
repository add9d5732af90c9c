#include <optional>
#include <vector>

struct Place {
  std::vector<int64_t> before;  // The last node before x on each level.
  std::optional<int64_t> found;
};

static Place locate(Nodes& nodes, int64_t x) {
  int64_t node = nodes.head();
  Place place;
  place.before.resize(nodes.height(node) + 1);
  for (int level = place.before.size() - 1; level >= 0; level--) {
    for (auto next = nodes.next(node, level); next && nodes.key(*next) < x; next = nodes.next(node, level)) node = *next;
    place.before[level] = node;
  }
  if (auto next = nodes.next(node, 0); next && nodes.key(*next) == x) place.found = next;
  return place;
}

bool search(Nodes& nodes, int64_t x) { return locate(nodes, x).found.has_value(); }

void insert(Nodes& nodes, int64_t x, Rng& rng) {
  auto [before, found] = locate(nodes, x);
  if (found) return;
  int height = 0;
  while (rng.coin()) height++;
  int64_t node = nodes.create(x, height);
  before.resize(height + 1, nodes.head());
  for (int level = 0; level <= height; level++) {
    nodes.link(node, level, nodes.next(before[level], level));
    nodes.link(before[level], level, node);
  }
}

void remove(Nodes& nodes, int64_t x) {
  auto [before, found] = locate(nodes, x);
  if (!found) return;
  for (int level = nodes.height(*found); level >= 0; level--) {
    nodes.link(before[level], level, nodes.next(*found, level));
  }
}
