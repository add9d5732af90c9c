#include <vector>

using Vector = std::vector<BigInt>;

static Vector times(Matrix& matrix, const Vector& vector) {
  Vector result(matrix.n());
  for (int i = 0; i < matrix.n(); i++) {
    for (int j = 0; j < matrix.n(); j++) result[i] += matrix.get(i, j) * vector[j];
  }
  return result;
}

bool verify(Matrix& a, Matrix& b, Matrix& c, int64_t rounds, Rng& rng) {
  for (int round = 0; round < rounds; round++) {
    Vector r(a.n());
    for (auto& entry : r) entry = rng.coin() ? 1 : 0;
    if (times(a, times(b, r)) != times(c, r)) return false;
  }
  return true;
}
