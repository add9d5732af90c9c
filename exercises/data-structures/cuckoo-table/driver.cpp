#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

// Changes the slots behind the table's back, and returns whether `contains` finds a moved key and a planted one.
std::pair<bool, bool> contains_after_tampering(const std::vector<int64_t>& keys, Rng& rng) {
  CuckooTable table(rng);
  for (int64_t key : keys) table.insert(key);
  auto& slots = table.slots;
  auto first = [&](int64_t key) { return table.h1.slot(key, slots.size()); };
  auto second = [&](int64_t key) { return table.h2.slot(key, slots.size()); };

  int64_t moved = keys[0];
  size_t foreign = 0;
  while (slots[foreign] || foreign == first(moved) || foreign == second(moved)) foreign++;
  slots[slots[first(moved)] == moved ? first(moved) : second(moved)].reset();
  slots[foreign] = moved;
  bool finds_moved = table.contains(moved);
  slots[foreign].reset();

  // The slot of the moved key is free now, so the search ends.
  for (int64_t planted = 0;; planted++) {
    size_t slot = slots[first(planted)] ? second(planted) : first(planted);
    if (slots[slot] || std::find(keys.begin(), keys.end(), planted) != keys.end()) continue;
    slots[slot] = planted;
    return {finds_moved, table.contains(planted)};
  }
}
