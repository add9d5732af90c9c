#include <vector>

using Table = std::vector<std::vector<int64_t>>;

// Every polynomial of degree below k. A row's number, in base p, gives the coefficients.
Table strong(int64_t u, int64_t p, int64_t k) {
  int rows = 1;
  for (int i = 0; i < k; i++) rows *= p;
  Table family(rows, std::vector<int64_t>(u));
  for (int row = 0; row < rows; row++) {
    for (int x = 0; x < u; x++) {
      for (int i = 0, rest = row; i < k; i++, rest /= p) family[row][x] = (family[row][x] * x + rest % p) % p;
    }
  }
  return family;
}

Table weak(int64_t u, int64_t n) {
  constexpr int P = 13;
  Table family;
  for (int a = 1; a < P; a++) {
    for (int b = 0; b < P; b++) {
      auto& row = family.emplace_back();
      for (int x = 0; x < u; x++) row.push_back((a * x + b) % P % n);
    }
  }
  return family;
}

Table triples_only(int64_t u, int64_t n) {
  Table family(1);
  for (int x = 0; x < u; x++) family[0].push_back(x / 2);
  return family;
}
