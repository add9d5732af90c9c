#pragma once

#include <cstdint>

// A node of a binary search tree.
struct Node {
  int64_t key;
  Node *left = nullptr, *right = nullptr, *parent = nullptr;

  explicit Node(int64_t key) : key(key) {}
};
