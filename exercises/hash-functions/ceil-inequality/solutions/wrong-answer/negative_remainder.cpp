// Expects -p % n to lie in [0, n), as in mathematics. fails: kit.wrongResult
#include <functional>
#include <optional>

CertifyResult certify(BigInt p, BigInt n) {
  BigInt k = (p + n - 1) / n;
  return {k, -p % n, p - 1 - n * (k - 1)};
}

std::optional<BigInt> audit(std::function<bool(BigInt, BigInt)> claim, BigInt n, BigInt lo, BigInt hi) {
  for (BigInt p = lo; p <= hi && p < lo + n; ++p) {
    if (!claim(p, n)) return p;
  }
  return std::nullopt;
}
