// Searches for the lowest 32 bits of a key. fails: outOfOrder
#include "tree_node.h"

class SplayTree {
 public:
  Node* root = nullptr;

  ~SplayTree() {
    while (root) remove(root->key);
  }

  void insert(int64_t key) {
    Node* last = find(key);
    if (last && last->key == key) return splay(last);
    Node* node = new Node(key);
    node->parent = last;
    if (last) (key < last->key ? last->left : last->right) = node;
    splay(node);
  }

  bool contains(int64_t key) {
    Node* last = find(key);
    if (last) splay(last);
    return last && last->key == key;
  }

  void remove(int64_t key) {
    if (!contains(key)) return;
    Node *left = root->left, *right = root->right;
    delete root;
    root = left ? left : right;
    if (root) root->parent = nullptr;
    if (!left || !right) return;
    splay(find(key));
    root->right = right;
    right->parent = root;
  }

 private:
  // The node with this key, or else the last one on the way to it.
  Node* find(int key) const {
    Node* last = nullptr;
    for (Node* node = root; node; node = key < node->key ? node->left : node->right) {
      last = node;
      if (node->key == key) break;
    }
    return last;
  }

  static bool is_left(const Node* node) { return node->parent->left == node; }

  static void rotate(Node* node) {
    Node *parent = node->parent, *grandparent = parent->parent;
    Node*& middle = is_left(node) ? node->right : node->left;
    if (grandparent) (is_left(parent) ? grandparent->left : grandparent->right) = node;
    (is_left(node) ? parent->left : parent->right) = middle;
    if (middle) middle->parent = parent;
    middle = parent;
    parent->parent = node;
    node->parent = grandparent;
  }

  void splay(Node* node) {
    while (Node* parent = node->parent) {
      if (parent->parent) rotate(is_left(node) == is_left(parent) ? parent : node);
      rotate(node);
    }
    root = node;
  }
};
