#include <stdexcept>

#include "ab_node.h"

class ABTree {
 public:
  int64_t a, b;
  ABNode* root = new ABNode();

  ABTree(int64_t a, int64_t b) : a(a), b(b) {}

  // Adds the key, unless it is there.
  void insert(int64_t key) {
    throw std::logic_error("not written yet");
  }

  // Says whether the key is there.
  bool contains(int64_t key) {
    throw std::logic_error("not written yet");
  }
};
