#pragma once

#include <cstddef>
#include <cstdint>

#include "pigeonhole.h"

// A random hash function for keys of 32 bits. Each of a key's eight groups of four bits has a table of its own.
class TabulationHash {
 public:
  int64_t seed;  // The tables follow from it.

  // Draws a new function.
  explicit TabulationHash(Rng& rng) : seed(rng.below(MODULUS)) {
    int64_t entry = seed;
    for (auto& table : tables) {
      for (uint32_t& cell : table) cell = entry = entry * MULTIPLIER % MODULUS;
    }
  }

  // The key's slot in a table of `size` slots.
  size_t slot(int64_t key, size_t size) const {
    uint32_t value = 0;
    for (int group = 0; group < 8; group++) value ^= tables[group][key >> 4 * group & 15];
    return value % size;
  }

 private:
  static constexpr int64_t MODULUS = (1LL << 31) - 1, MULTIPLIER = 48271;
  uint32_t tables[8][16];
};
