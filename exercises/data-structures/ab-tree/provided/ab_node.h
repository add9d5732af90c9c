#pragma once

#include <cstdint>
#include <vector>

// A node of an (a, b)-tree. The keys under children[i] lie between keys[i - 1] and keys[i].
struct ABNode {
  std::vector<int64_t> keys;
  std::vector<ABNode*> children;  // Empty in a leaf.
};
