// The C library works out these functions of a long double as if it were a double. Here they have the range and the
// 64 bits of an x86 desktop, so powl(3, 39) is exact. Arithmetic on 128 bits is slow, so a series takes its small terms
// as doubles.
#include <math.h>
#include <string.h>

#define WEAK __attribute__((weak))
#define SURPLUS_BITS (113 - 64)
// Beyond this, exp is 0 or infinite in any width.
#define MAX_EXPONENT 12000
#define MAX_POWER_BY_SQUARING 1024

static const long double INVERSES[] = {0, 1, 1.0L / 2, 1.0L / 3, 1.0L / 4, 1.0L / 5, 1.0L / 6, 1.0L / 7};

// The errors lie in the bits that are dropped, so a whole result such as log10l(1000) comes out whole.
static long double rounded(long double x) {
  if (!isfinite(x)) return x;
  unsigned __int128 bits;
  memcpy(&bits, &x, sizeof x);
  bits = (bits + (1ULL << (SURPLUS_BITS - 1))) >> SURPLUS_BITS << SURPLUS_BITS;
  memcpy(&x, &bits, sizeof x);
  return x;
}

// Taylor's series, for what is left of x after taking out the powers of 2.
static long double wide_exp(long double x) {
  double rough = x;
  if (!(fabs(rough) < MAX_EXPONENT)) return exp(rough);
  int twos = lrint(rough * M_LOG2E);
  long double rest = x - twos * M_LN2l;
  double tail = 1, rough_rest = rest;
  for (int n = 18; n > 7; n--) tail = 1 + tail * rough_rest / n;
  long double sum = tail;
  for (int n = 7; n > 0; n--) sum = 1 + sum * rest * INVERSES[n];
  return scalbnl(sum, twos);
}

// log m = 2 (s + s^3 / 3 + s^5 / 5 + ...), where s = (m - 1) / (m + 1).
static long double wide_log(long double x) {
  if (!isfinite(x) || x <= 0) return x < 0 ? NAN : log(x);
  int twos;
  long double m = frexpl(x, &twos);
  if (m < M_SQRT1_2) m *= 2, twos--;
  long double s = (m - 1) / (m + 1), square = s * s;
  double tail = 0, rough_square = square;
  for (int n = 29; n > 7; n -= 2) tail = 1.0 / n + tail * rough_square;
  long double sum = tail;
  for (int n = 7; n > 0; n -= 2) sum = INVERSES[n] + sum * square;
  return twos * M_LN2l + 2 * s * sum;
}

static long double whole_power(long double x, int n) {
  if (n < 0) return whole_power(1 / x, -n);
  long double product = n & 1 ? x : 1;
  while (n >>= 1) {
    x *= x;
    if (n & 1) product *= x;
  }
  return product;
}

WEAK long double expl(long double x) { return rounded(wide_exp(x)); }
WEAK long double logl(long double x) { return rounded(wide_log(x)); }
WEAK long double log2l(long double x) { return rounded(wide_log(x) * M_LOG2El); }
WEAK long double log10l(long double x) { return rounded(wide_log(x) * M_LOG10El); }

WEAK long double powl(long double x, long double y) {
  if (x == 0 || !isfinite(x) || !isfinite(y)) return pow(x, y);
  if (fabsl(y) <= MAX_POWER_BY_SQUARING && y == (int)y) return rounded(whole_power(x, y));
  if (x < 0 && y != truncl(y)) return NAN;
  long double size = rounded(wide_exp(y * wide_log(fabsl(x))));
  return x < 0 && fmodl(y, 2) != 0 ? -size : size;
}
