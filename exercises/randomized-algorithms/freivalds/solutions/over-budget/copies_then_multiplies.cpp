// Reads each entry once, and then multiplies out. fails: kit.growsTooFast
#include <vector>

using Vector = std::vector<BigInt>;

static std::vector<Vector> copy_of(Matrix& matrix) {
  std::vector<Vector> rows(matrix.n());
  for (int i = 0; i < matrix.n(); i++) {
    for (int j = 0; j < matrix.n(); j++) rows[i].push_back(matrix.get(i, j));
  }
  return rows;
}

bool verify(Matrix& a, Matrix& b, Matrix& c, int64_t rounds, Rng& rng) {
  auto left = copy_of(a), right = copy_of(b);
  int n = a.n();
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) {
      BigInt sum;
      for (int k = 0; k < n; k++) sum += left[i][k] * right[k][j];
      if (sum != c.get(i, j)) return false;
    }
  }
  return true;
}
