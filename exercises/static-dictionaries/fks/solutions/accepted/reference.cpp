#include <algorithm>
#include <vector>

using Keys = std::vector<int64_t>;

constexpr uint64_t P = (1ULL << 61) - 1;

struct Function {
  uint64_t a, b, size;
  int64_t operator()(uint64_t x) const { return ((unsigned __int128)a * x + b) % P % size; }
};

static Function draw(uint64_t size, Rng& rng) { return {1 + rng.below(P - 1), rng.below(P), size}; }

static int64_t sum_of_squares(const Keys& keys, Function h) {
  std::vector<int64_t> sizes(h.size);
  for (int64_t key : keys) sizes[h(key)]++;
  int64_t sum = 0;
  for (int64_t size : sizes) sum += size * size;
  return sum;
}

void build(Keys keys, Mem& mem, Rng& rng) {
  int64_t m = std::max<int64_t>(1, keys.size());
  Function top = draw(m, rng);
  while (sum_of_squares(keys, top) >= 6 * m) top = draw(m, rng);
  std::vector<Keys> buckets(m);
  for (int64_t key : keys) buckets[top(key)].push_back(key);

  mem.alloc(3 + 4 * m);
  mem.write(0, m);
  mem.write(1, top.a);
  mem.write(2, top.b);
  for (int64_t i = 0; i < m; i++) {
    int64_t count = buckets[i].size(), size = count * count, record = 3 + 4 * i;
    mem.write(record + 1, size);
    if (size == 0) continue;
    Function h = draw(size, rng);
    while (sum_of_squares(buckets[i], h) > count) h = draw(size, rng);
    int64_t offset = mem.alloc(size);
    mem.write(record, offset);
    mem.write(record + 2, h.a);
    mem.write(record + 3, h.b);
    for (int64_t key : buckets[i]) mem.write(offset + h(key), key);
  }
}

bool contains(Mem& mem, int64_t x) {
  Function top{mem.read(1), mem.read(2), mem.read(0)};
  int64_t record = 3 + 4 * top(x);
  uint64_t size = mem.read(record + 1);
  if (size == 0) return false;
  Function h{mem.read(record + 2), mem.read(record + 3), size};
  return mem.read(mem.read(record) + h(x)) == uint64_t(x);
}
