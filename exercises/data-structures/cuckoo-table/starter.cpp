#include <optional>
#include <stdexcept>
#include <vector>

#include "tabulation_hash.h"

class CuckooTable {
 public:
  Rng& rng;
  std::vector<std::optional<int64_t>> slots;
  TabulationHash h1, h2;

  explicit CuckooTable(Rng& rng) : rng(rng), slots(8), h1(rng), h2(rng) {}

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
