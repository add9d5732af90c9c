#include <numeric>
#include <optional>
#include <string>
#include <vector>

constexpr int64_t TOMBSTONE = -1;

std::vector<int64_t> probes(const std::string& scheme, int64_t m, int64_t key) {
  int64_t step = 1;
  if (scheme == "double") {
    step += key / m % m;
    while (std::gcd(step, m) != 1) step++;
  }
  bool quadratic = scheme == "quadratic";
  std::vector<int64_t> order(m);
  for (int i = 0; i < m; i++) order[i] = (key + (quadratic ? i * (i + 1) / 2 : i * step)) % m;
  return order;
}

struct Search {
  std::optional<int64_t> found, vacant;
};

static Search search(Slots& slots, const std::string& scheme, int64_t key) {
  Search result;
  for (int64_t slot : probes(scheme, slots.size(), key)) {
    auto content = slots.get(slot);
    if (content == key) result.found = slot;
    if (!result.vacant && (!content || content == TOMBSTONE)) result.vacant = slot;
    if (result.found || !content) break;
  }
  return result;
}

bool contains(Slots& slots, const std::string& scheme, int64_t key) {
  return search(slots, scheme, key).found.has_value();
}

bool insert(Slots& slots, const std::string& scheme, int64_t key) {
  auto [found, vacant] = search(slots, scheme, key);
  if (!found && vacant) slots.set(*vacant, key);
  return found || vacant;
}

void remove(Slots& slots, const std::string& scheme, int64_t key) {
  if (auto found = search(slots, scheme, key).found) slots.set(*found, TOMBSTONE);
}
