#include <utility>

void fill(Mem& mem, Rng& rng) {
  mem.alloc(1024);
  for (int address = 0; address < 1024; address++) mem.write(address, rng.below(1ULL << 32));
}

int64_t hash(Mem& mem, int64_t x) {
  uint64_t result = 0;
  for (int i = 0; i < 4; i++) result ^= mem.read(256 * i + (x >> 8 * i & 255));
  return result;
}

std::pair<int64_t, int64_t> dependent_keys(int64_t x, int64_t y) {
  int64_t difference = x ^ y, mask = 255;
  while ((difference & mask) == 0) mask <<= 8;
  int64_t change = difference & mask;
  if (change == difference) change = mask == 255 ? 256 : 1;
  return {x ^ change, y ^ change};
}
