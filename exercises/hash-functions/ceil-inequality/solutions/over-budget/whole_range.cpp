// Tries every p of the range. fails: tooManyCalls
#include <functional>
#include <optional>

CertifyResult certify(BigInt p, BigInt n) {
  BigInt k = (p + n - 1) / n;
  return {k, k * n - p, p - 1 - n * (k - 1)};
}

std::optional<BigInt> audit(std::function<bool(BigInt, BigInt)> claim, BigInt n, BigInt lo, BigInt hi) {
  for (BigInt p = lo; p <= hi; ++p) {
    if (!claim(p, n)) return p;
  }
  return std::nullopt;
}
