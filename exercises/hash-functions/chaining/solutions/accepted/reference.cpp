#include <functional>
#include <optional>

using Hash = std::function<int64_t(int64_t)>;

bool contains(Chains& chains, const Hash& h, int64_t key) {
  for (auto node = chains.head(h(key)); node; node = chains.next(*node)) {
    if (chains.key(*node) == key) return true;
  }
  return false;
}

void insert(Chains& chains, const Hash& h, int64_t key) {
  if (contains(chains, h, key)) return;
  int64_t slot = h(key), node = chains.create(key);
  chains.set_next(node, chains.head(slot));
  chains.set_head(slot, node);
}

void remove(Chains& chains, const Hash& h, int64_t key) {
  int64_t slot = h(key);
  std::optional<int64_t> before, node = chains.head(slot);
  while (node && chains.key(*node) != key) {
    before = node;
    node = chains.next(*node);
  }
  if (!node) return;
  if (before) chains.set_next(*before, chains.next(*node));
  else chains.set_head(slot, chains.next(*node));
}
