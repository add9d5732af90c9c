// The constructor assigns its parameter to itself, so the field b never gets a value. fails: tooFewKeys
#include <algorithm>

#include "ab_node.h"

class ABTree {
 public:
  ABNode* root = new ABNode();

  ABTree(int64_t a, int64_t b) { b = b; }
  ~ABTree() { destroy(root); }

  bool contains(int64_t key) const {
    for (const ABNode* node = root;;) {
      size_t index = position(node, key);
      if (index < node->keys.size() && node->keys[index] == key) return true;
      if (node->children.empty()) return false;
      node = node->children[index];
    }
  }

  void insert(int64_t key) {
    if (contains(key)) return;
    insert_under(root, key);
    if (root->keys.size() < b) return;
    ABNode* above = new ABNode();
    above->children.push_back(root);
    root = above;
    split_child(root, 0);
  }

 private:
  size_t b;

  static size_t position(const ABNode* node, int64_t key) {
    return std::lower_bound(node->keys.begin(), node->keys.end(), key) - node->keys.begin();
  }

  // May leave the node itself with one key too many, for its parent to mend.
  void insert_under(ABNode* node, int64_t key) {
    size_t index = position(node, key);
    if (node->children.empty()) {
      node->keys.insert(node->keys.begin() + index, key);
      return;
    }
    insert_under(node->children[index], key);
    if (node->children[index]->keys.size() == b) split_child(node, index);
  }

  void split_child(ABNode* parent, size_t index) {
    ABNode *left = parent->children[index], *right = new ABNode();
    size_t middle = b / 2;
    parent->keys.insert(parent->keys.begin() + index, left->keys[middle]);
    parent->children.insert(parent->children.begin() + index + 1, right);
    right->keys.assign(left->keys.begin() + middle + 1, left->keys.end());
    left->keys.resize(middle);
    if (left->children.empty()) return;
    right->children.assign(left->children.begin() + middle + 1, left->children.end());
    left->children.resize(middle + 1);
  }

  static void destroy(ABNode* node) {
    for (ABNode* child : node->children) destroy(child);
    delete node;
  }
};
