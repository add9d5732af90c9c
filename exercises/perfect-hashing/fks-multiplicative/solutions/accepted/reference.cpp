#include <utility>
#include <vector>

using Keys = std::vector<int64_t>;

static int64_t slot(int64_t c, int64_t p, int64_t m, int64_t x) { return (__int128)c * x % p % m; }

// Draws until the keys collide in at most `allowed` ordered pairs.
static std::pair<int64_t, std::vector<Keys>> spread(const Keys& keys, int64_t p, int64_t m, int64_t allowed, Rng& rng) {
  while (true) {
    int64_t c = 1 + rng.below(p - 1), count = 0;
    std::vector<Keys> lists(m);
    for (int64_t key : keys) {
      Keys& list = lists[slot(c, p, m, key)];
      count += 2 * list.size();
      list.push_back(key);
    }
    if (count <= allowed) return {c, std::move(lists)};
  }
}

BuildResult build(const Keys& keys, int64_t p, Rng& rng) {
  int64_t m = 2 * keys.size();
  auto [top, groups] = spread(keys, p, m, m, rng);
  BuildResult table{.c = top};
  for (const Keys& group : groups) {
    auto& bucket = table.buckets.emplace_back();
    if (group.empty()) continue;
    auto [c, lists] = spread(group, p, 2 * group.size() * group.size(), 0, rng);
    bucket.c = c;
    bucket.cells.resize(lists.size());
    for (int64_t key : group) bucket.cells[slot(c, p, lists.size(), key)] = key;
  }
  return table;
}

bool contains(Table& table, int64_t p, int64_t x) {
  if (table.m() == 0) return false;
  int64_t bucket = slot(table.c(), p, table.m(), x), size = table.size(bucket);
  return size > 0 && table.cell(bucket, slot(table.multiplier(bucket), p, size, x)) == x;
}
