// Keys whose difference shares a large factor with the modulus.
#include <utility>

static int least_factor(const BigInt& n) {
  int factor = 2;
  while (n % factor != 0) factor++;
  return factor;
}

std::pair<BigInt, BigInt> break_multiples(int64_t m, BigInt low, BigInt high) { return {low, low + least_factor(m)}; }

std::pair<BigInt, BigInt> break_small_prime(BigInt p, BigInt m, BigInt low, BigInt high) { return {low, low + p}; }

std::pair<BigInt, BigInt> break_composite(BigInt q, BigInt m) { return {0, q / least_factor(q)}; }

std::pair<int64_t, int64_t> break_no_offset(int64_t p, int64_t m) { return {1, m + 1}; }
