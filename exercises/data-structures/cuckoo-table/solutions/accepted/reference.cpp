// Doubles at two fifths, and repeats a rehash from one list of the keys.
#include <bit>
#include <optional>
#include <utility>
#include <vector>

#include "tabulation_hash.h"

class CuckooTable {
 public:
  std::vector<std::optional<int64_t>> slots;
  TabulationHash h1, h2;

  explicit CuckooTable(Rng& rng) : slots(8), h1(rng), h2(rng), rng(rng) {}

  bool contains(int64_t key) const {
    return slots[h1.slot(key, slots.size())] == key || slots[h2.slot(key, slots.size())] == key;
  }

  void insert(int64_t key) {
    if (contains(key)) return;
    if (5 * ++count > 2 * slots.size()) rehash(key, 2 * slots.size());
    else if (auto homeless = place(key)) rehash(*homeless, slots.size());
  }

  void remove(int64_t key) {
    for (size_t slot : {h1.slot(key, slots.size()), h2.slot(key, slots.size())}) {
      if (slots[slot] != key) continue;
      slots[slot].reset();
      count--;
    }
  }

 private:
  Rng& rng;
  size_t count = 0;

  // Returns the key that is left without a slot, if any.
  std::optional<int64_t> place(std::optional<int64_t> key) {
    size_t slot = slots.size();
    for (int evictions = 6 * std::bit_width(slots.size()); key && evictions > 0; evictions--) {
      size_t first = h1.slot(*key, slots.size());
      slot = slot == first ? h2.slot(*key, slots.size()) : first;
      std::swap(key, slots[slot]);
    }
    return key;
  }

  void rehash(int64_t in_hand, size_t size) {
    std::vector<int64_t> keys{in_hand};
    for (auto key : slots) {
      if (key) keys.push_back(*key);
    }
    for (size_t placed = 0; placed < keys.size();) {
      h1 = TabulationHash(rng);
      h2 = TabulationHash(rng);
      slots.assign(size, std::nullopt);
      placed = 0;
      while (placed < keys.size() && !place(keys[placed])) placed++;
    }
  }
};
