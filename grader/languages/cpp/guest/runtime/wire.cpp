// Values cross as words of 64 bits, through one small buffer. Giving and taking never overlap.
#define FROM_HOST(name) extern "C" __attribute__((import_module("pigeonhole"), import_name(#name)))

FROM_HOST(receive) int __pigeonhole_receive(uint64_t *words, int capacity);
FROM_HOST(send) void __pigeonhole_send(const uint64_t *words, int count);
FROM_HOST(call) int __pigeonhole_call(int handle, uint64_t *words, int count, int capacity);
FROM_HOST(begin) void __pigeonhole_begin();
extern "C" void __pigeonhole_print_at_once();

namespace pigeonhole {
namespace {
constexpr int CAPACITY = 512;
uint64_t buffer[CAPACITY];
int given, used, received;

__attribute__((constructor(101))) void prepare() { __pigeonhole_print_at_once(); }
} // namespace

uint64_t take() {
  if (used == received) {
    received = __pigeonhole_receive(buffer, CAPACITY);
    used = 0;
  }
  return buffer[used++];
}

void give(uint64_t word) {
  if (given == CAPACITY) end_call();
  buffer[given++] = word;
}

void take_bytes(void *start, size_t length) {
  char *bytes = static_cast<char *>(start);
  for (; length >= 8; length -= 8, bytes += 8) {
    uint64_t word = take();
    std::memcpy(bytes, &word, 8);
  }
  for (uint64_t word = length ? take() : 0; length > 0; length--, word >>= 8) *bytes++ = char(word);
}

void give_bytes(const void *start, size_t length) {
  const unsigned char *bytes = static_cast<const unsigned char *>(start);
  uint64_t word;
  for (; length >= 8; length -= 8, bytes += 8) {
    std::memcpy(&word, bytes, 8);
    give(word);
  }
  if (length == 0) return;
  for (word = 0; length > 0;) word = word << 8 | bytes[--length];
  give(word);
}

void get(std::string &text) {
  text.resize(take());
  take_bytes(text.data(), text.size());
}

void put(const std::string &text) {
  give(text.size());
  give_bytes(text.data(), text.size());
}

void get(std::vector<int64_t> &items) {
  items.resize(take());
  take_bytes(items.data(), 8 * items.size());
}

void put(const std::vector<int64_t> &items) {
  give(items.size());
  give_bytes(items.data(), 8 * items.size());
}

void begin_call() { __pigeonhole_begin(); }

void end_call() {
  __pigeonhole_send(buffer, given);
  given = 0;
}

void call_host(int handle) {
  received = __pigeonhole_call(handle, buffer, given, CAPACITY);
  given = used = 0;
}
} // namespace pigeonhole
