// Hash and displace. The words are m, the top multiplier, a multiplier for each of m buckets, and 2m shared cells.
#include <algorithm>
#include <vector>

using Keys = std::vector<int64_t>;

constexpr uint64_t Q = -59;  // The largest prime of 64 bits.

static int64_t slot(uint64_t multiplier, int64_t size, int64_t x) {
  return (unsigned __int128)multiplier * (x + 1) % Q % size;
}

// Takes a cell for each key, or none at all.
static bool take_cells(const Keys& bucket, uint64_t multiplier, std::vector<char>& taken) {
  for (size_t i = 0; i < bucket.size(); i++) {
    char& cell = taken[slot(multiplier, taken.size(), bucket[i])];
    if (cell) {
      while (i-- > 0) taken[slot(multiplier, taken.size(), bucket[i])] = false;
      return false;
    }
    cell = true;
  }
  return true;
}

void build(const Keys& keys, Mem& mem, Rng& rng) {
  int64_t m = std::max<int64_t>(1, keys.size());
  uint64_t top;
  std::vector<Keys> buckets;
  size_t largest = 0;
  for (int64_t squares = 3 * m; squares >= 3 * m;) {
    top = rng.below(Q);
    buckets = std::vector<Keys>(m);
    for (int64_t key : keys) buckets[slot(top, m, key)].push_back(key);
    squares = largest = 0;
    for (const Keys& bucket : buckets) {
      squares += bucket.size() * bucket.size();
      largest = std::max(largest, bucket.size());
    }
  }
  mem.alloc(2 + 3 * m);
  mem.write(0, m);
  mem.write(1, top);
  std::vector<char> taken(2 * m);
  for (size_t size = largest; size > 0; size--) {
    for (int64_t i = 0; i < m; i++) {
      if (buckets[i].size() != size) continue;
      uint64_t multiplier = rng.below(Q);
      while (!take_cells(buckets[i], multiplier, taken)) multiplier = rng.below(Q);
      mem.write(2 + i, multiplier);
      for (int64_t key : buckets[i]) mem.write(2 + m + slot(multiplier, 2 * m, key), key);
    }
  }
}

bool contains(Mem& mem, int64_t x) {
  int64_t m = mem.read(0);
  uint64_t multiplier = mem.read(2 + slot(mem.read(1), m, x));
  return mem.read(2 + m + slot(multiplier, 2 * m, x)) == uint64_t(x);
}
