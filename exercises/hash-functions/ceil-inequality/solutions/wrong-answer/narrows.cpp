// Keeps the lowest 64 bits of p. fails: inexact
#include <functional>
#include <optional>

CertifyResult certify(BigInt p, BigInt n) {
  BigInt k = (static_cast<int64_t>(p) + n - 1) / n;
  return {k, k * n - p, p - 1 - n * (k - 1)};
}

std::optional<BigInt> audit(std::function<bool(BigInt, BigInt)> claim, BigInt n, BigInt lo, BigInt hi) {
  for (BigInt p = lo; p <= hi && p < lo + n; ++p) {
    if (!claim(p, n)) return p;
  }
  return std::nullopt;
}
