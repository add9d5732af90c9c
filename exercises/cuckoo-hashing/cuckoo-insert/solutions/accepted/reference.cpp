#include <optional>
#include <vector>

bool contains(Slots& slots, Pair& pair, int64_t key) {
  return slots.get(pair.h1(key)) == key || slots.get(pair.h2(key)) == key;
}

void remove(Slots& slots, Pair& pair, int64_t key) {
  for (int64_t index : {pair.h1(key), pair.h2(key)}) {
    if (slots.get(index) == key) slots.set(index, std::nullopt);
  }
}

// Returns the key that is left in hand, if one is.
static std::optional<int64_t> place(Slots& slots, Pair& pair, int64_t key, int64_t max_kicks) {
  int64_t index = pair.h1(key);
  for (int64_t kicks = 0; kicks < max_kicks; kicks++) {
    auto evicted = slots.get(index);
    slots.set(index, key);
    if (!evicted) return std::nullopt;
    key = *evicted;
    index = pair.h1(key) == index ? pair.h2(key) : pair.h1(key);
  }
  return key;
}

static std::vector<int64_t> take_all(Slots& slots) {
  std::vector<int64_t> keys;
  for (int64_t index = 0; index < slots.size(); index++) {
    if (auto key = slots.get(index)) keys.push_back(*key);
    slots.set(index, std::nullopt);
  }
  return keys;
}

void insert(Slots& slots, Pair& pair, int64_t key, int64_t max_kicks) {
  if (contains(slots, pair, key)) return;
  auto in_hand = place(slots, pair, key, max_kicks);
  if (!in_hand) return;
  auto keys = take_all(slots);
  keys.push_back(*in_hand);
  while (true) {
    pair.redraw();
    size_t placed = 0;
    while (placed < keys.size() && !place(slots, pair, keys[placed], max_kicks)) placed++;
    if (placed == keys.size()) return;
    take_all(slots);
  }
}
