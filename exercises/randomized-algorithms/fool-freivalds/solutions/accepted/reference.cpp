// Spoils one row. Each fixed vector costs a basis of possible errors one member.
#include <vector>

using Rows = std::vector<std::vector<int64_t>>;
using BigRow = std::vector<BigInt>;
using BigRows = std::vector<BigRow>;

// AB, with `error` added to the start of its first row.
static BigRows with_error(const Rows& a, const Rows& b, const BigRow& error) {
  size_t n = a.size();
  BigRows c(n, BigRow(n));
  for (size_t i = 0; i < n; i++) {
    for (size_t j = 0; j < n; j++) {
      for (size_t k = 0; k < n; k++) c[i][j] += a[i][k] * b[k][j];
    }
  }
  for (size_t j = 0; j < error.size(); j++) c[0][j] += error[j];
  return c;
}

BigRows fool_unit(const Rows& a, const Rows& b) { return with_error(a, b, {1}); }

BigRows fool_modular(const Rows& a, const Rows& b, const BigRow& moduli) {
  BigInt product = 1;
  for (const BigInt& modulus : moduli) product *= modulus;
  return with_error(a, b, {product});
}

BigRows fool_fixed(const Rows& a, const Rows& b, const Rows& vectors) {
  size_t n = a.size();
  BigRows basis(n, BigRow(n));
  for (size_t i = 0; i < n; i++) basis[i][i] = 1;
  for (const auto& r : vectors) {
    BigRows kept;
    const BigRow* pivot = nullptr;
    BigInt pivot_dot;
    for (BigRow& u : basis) {
      BigInt dot;
      for (size_t j = 0; j < n; j++) dot += u[j] * r[j];
      if (!pivot && dot != 0) {
        pivot = &u;
        pivot_dot = dot;
        continue;
      }
      for (size_t j = 0; pivot && j < n; j++) u[j] = u[j] * pivot_dot - (*pivot)[j] * dot;
      kept.push_back(u);
    }
    basis.swap(kept);
  }
  return with_error(a, b, basis[0]);
}

BigRows meet_bound(const Rows& a, const Rows& b, const std::vector<int64_t>& values) {
  return with_error(a, b, {1, -1});
}
