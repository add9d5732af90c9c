#include <stdexcept>

#include "tree_node.h"

class SplayTree {
 public:
  Node* root = nullptr;

  // Lifts a node over its parent.
  void rotate(Node* node) {
    throw std::logic_error("not written yet");
  }

  // Lifts a node to the root.
  void splay(Node* node) {
    throw std::logic_error("not written yet");
  }

  // Adds the key, unless it is there.
  void insert(int64_t key) {
    throw std::logic_error("not written yet");
  }

  // Says whether the key is there.
  bool contains(int64_t key) {
    throw std::logic_error("not written yet");
  }

  // Takes the key out, if it is there.
  void remove(int64_t key) {
    throw std::logic_error("not written yet");
  }
};
