// Builds the whole key before it reduces it. fails: kit.growsTooFast
#include <optional>
#include <vector>

using Bytes = std::vector<int64_t>;

BigInt to_key(const Bytes& bytes) {
  BigInt key;
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte) key = key * 256 + *byte;
  return key;
}

int64_t hash_bytes(int64_t a, int64_t b, int64_t p, int64_t m, const Bytes& bytes) {
  return static_cast<int64_t>((a * to_key(bytes) + b) % p % m);
}

// Adds to the key byte by byte, if the sum has as many bytes.
static std::optional<Bytes> plus(Bytes bytes, int64_t carry) {
  for (int64_t& byte : bytes) {
    carry += byte;
    byte = carry & 255;
    carry >>= 8;
  }
  if (carry != 0) return std::nullopt;
  return bytes;
}

std::optional<Bytes> twin(const Bytes& bytes, int64_t p) {
  if (auto larger = plus(bytes, p)) return larger;
  return plus(bytes, -p);
}
