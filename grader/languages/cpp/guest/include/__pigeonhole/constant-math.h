// Functions of <cmath> that also work while compiling. `compiler/constant-math.ts` says when they are used.
#pragma once
#include <cmath>

// With 113 binary digits, a result that is rounded to a desktop's types is nearly always the nearest one.
namespace __pigeonhole_series {
using Real = long double;
constexpr Real LN_2 = M_LN2l, HALF_PI = M_PI_2l;

// Not constexpr, so a call that gets here is left to the run.
void leave_to_run();
constexpr void require(bool holds) {
  if (!holds) leave_to_run();
}

// x + sign x^3 / 3 + x^5 / 5 + sign x^7 / 7 and so on, for x within a third of 0.
constexpr Real odd_powers(Real x, signed sign) {
  Real sum = 0;
  for (signed power = 75; power > 0; power -= 2) sum = Real(1) / power + sign * x * x * sum;
  return x * sum;
}

constexpr Real log(Real x) {
  require(x > 1e-300L && x < 1e300L);
  signed twos = 0;
  for (; x > 1.5; x /= 2) twos++;
  for (; x < 0.75; x *= 2) twos--;
  return twos * LN_2 + 2 * odd_powers((x - 1) / (x + 1), 1);
}

constexpr Real exp(Real x) {
  require(x > -700 && x < 700);
  signed twos = x / LN_2;
  Real rest = x - twos * LN_2, sum = 1;
  for (signed term = 30; term > 0; term--) sum = 1 + sum * rest / term;
  for (; twos > 0; twos--) sum *= 2;
  for (; twos < 0; twos++) sum /= 2;
  return sum;
}

constexpr Real floor(Real x) {
  require(x > -1e30L && x < 1e30L);
  Real whole = static_cast<__int128>(x);
  return whole > x ? whole - 1 : whole;
}
constexpr Real ceil(Real x) { return -floor(-x); }
constexpr Real round(Real x) { return x < 0 ? -floor(0.5 - x) : floor(x + 0.5); }

constexpr Real pow(Real base, Real exponent) {
  if (base == 0 && exponent >= 0) return exponent == 0;
  if (base > 0) return exp(exponent * log(base));
  require(base < 0 && exponent == floor(exponent));
  bool is_even = exponent / 2 == floor(exponent / 2);
  return is_even ? pow(-base, exponent) : -pow(-base, exponent);
}

constexpr Real sqrt(Real x) { return pow(x, 0.5); }
constexpr Real cbrt(Real x) { return x < 0 ? -cbrt(-x) : pow(x, Real(1) / 3); }
constexpr Real log2(Real x) { return log(x) / LN_2; }
constexpr Real log10(Real x) { return log(x) / M_LN10l; }

constexpr Real atan(Real x) {
  bool is_small = x > -0.3 && x < 0.3;
  return is_small ? odd_powers(x, -1) : 2 * atan(x / (1 + sqrt(1 + x * x)));
}
constexpr Real asin(Real x) { return 2 * atan(x / (1 + sqrt((1 - x) * (1 + x)))); }
constexpr Real acos(Real x) { return x == -1 ? 2 * HALF_PI : 2 * atan(sqrt((1 - x) / (1 + x))); }

// A desktop's long double has 64 binary digits. Rounding to those makes the root of a square whole again.
template <class Result> constexpr Result rounded(Real x) {
  if constexpr (!__is_same(Result, Real)) return x;
  Real spread = x * (0x1p49L + 1);
  Real excess = spread - x;
  return spread - excess;
}
} // namespace __pigeonhole_series

#define PIGEONHOLE_CONSTANT_AS(name, series)                                                                           \
  template <class... Number> constexpr auto name(Number... numbers) {                                                  \
    using std::name;                                                                                                   \
    if constexpr ((__is_arithmetic(Number) && ...)) {                                                                  \
      if (__builtin_is_constant_evaluated())                                                                           \
        return __pigeonhole_series::rounded<decltype(name(numbers...))>(__pigeonhole_series::series(numbers...));      \
    }                                                                                                                  \
    return name(numbers...);                                                                                           \
  }
#define PIGEONHOLE_CONSTANT(name) PIGEONHOLE_CONSTANT_AS(name, name) PIGEONHOLE_CONSTANT_AS(name##l, name)

namespace __pigeonhole_constant {
PIGEONHOLE_CONSTANT(sqrt)
PIGEONHOLE_CONSTANT(cbrt)
PIGEONHOLE_CONSTANT(pow)
PIGEONHOLE_CONSTANT(exp)
PIGEONHOLE_CONSTANT(log)
PIGEONHOLE_CONSTANT(log2)
PIGEONHOLE_CONSTANT(log10)
PIGEONHOLE_CONSTANT(floor)
PIGEONHOLE_CONSTANT(ceil)
PIGEONHOLE_CONSTANT(round)
PIGEONHOLE_CONSTANT(asin)
PIGEONHOLE_CONSTANT(acos)
PIGEONHOLE_CONSTANT(atan)
} // namespace __pigeonhole_constant
