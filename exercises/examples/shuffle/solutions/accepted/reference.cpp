#include <utility>
#include <vector>

std::vector<int64_t> shuffle(std::vector<int64_t> items, Rng& rng) {
  for (size_t count = items.size(); count > 1; count--) std::swap(items[count - 1], items[rng.below(count)]);
  return items;
}
