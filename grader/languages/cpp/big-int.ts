/** The C++ of `BigInt`. It is text here because `pigeonhole.h` holds it too, for compiling at home. */

export const BIG_INT_DECLARATION = `#include <compare>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <string>
#include <type_traits>
#include <vector>

namespace pigeonhole {
// An integer of any size. Division truncates, as it does for built-in integers.
class BigInt {
public:
  BigInt() {}
  template <class T>
    requires(std::is_integral_v<T> || std::is_same_v<T, __int128> || std::is_same_v<T, unsigned __int128>)
  BigInt(T value) {
    bool negative = value < T(0);
    assign(negative ? -static_cast<unsigned __int128>(value) : static_cast<unsigned __int128>(value), negative);
  }
  BigInt(const BigInt &other);
  BigInt(BigInt &&other) noexcept;
  BigInt &operator=(const BigInt &other);
  BigInt &operator=(BigInt &&other) noexcept;
  ~BigInt();

  // A cast to an integer type keeps the low bits.
  template <class T>
    requires(std::is_integral_v<T> || std::is_same_v<T, __int128> || std::is_same_v<T, unsigned __int128>)
  explicit operator T() const { return static_cast<T>(low_bits()); }
  explicit operator bool() const { return !digits_.empty(); }
  explicit operator double() const;
  std::string to_string() const;

  BigInt &operator+=(const BigInt &other);
  BigInt &operator-=(const BigInt &other);
  BigInt &operator*=(const BigInt &other);
  BigInt &operator/=(const BigInt &other);
  BigInt &operator%=(const BigInt &other);
  BigInt &operator++() { return *this += 1; }
  BigInt &operator--() { return *this -= 1; }
  BigInt operator++(int) { BigInt old = *this; ++*this; return old; }
  BigInt operator--(int) { BigInt old = *this; --*this; return old; }
  BigInt operator+() const { return *this; }
  BigInt operator-() const;

  friend BigInt operator+(BigInt a, const BigInt &b) { a += b; return a; }
  friend BigInt operator-(BigInt a, const BigInt &b) { a -= b; return a; }
  friend BigInt operator*(const BigInt &a, const BigInt &b) { return a.times(b); }
  friend BigInt operator/(BigInt a, const BigInt &b) { a /= b; return a; }
  friend BigInt operator%(BigInt a, const BigInt &b) { a %= b; return a; }
  friend BigInt abs(const BigInt &a) { return a.negative_ ? -a : a; }
  friend bool operator==(const BigInt &a, const BigInt &b) { return a.compare(b) == 0; }
  friend std::strong_ordering operator<=>(const BigInt &a, const BigInt &b) { return a.compare(b) <=> 0; }
  template <class Traits>
  friend std::basic_ostream<char, Traits> &operator<<(std::basic_ostream<char, Traits> &out, const BigInt &a) {
    return out << a.to_string();
  }

private:
  // In base 2^32, the lowest first, with no zero at the top. Zero has none, and is not negative.
  std::vector<uint32_t> digits_;
  bool negative_ = false;

  void assign(unsigned __int128 magnitude, bool negative);
  unsigned __int128 low_bits() const;
  void trim();
  int compare(const BigInt &other) const;
  int compare_magnitude(const BigInt &other) const;
  void add(const BigInt &other, bool negative);
  BigInt times(const BigInt &other) const;
  void multiply_by_digit(uint32_t factor);
  uint32_t divide_by_digit(uint32_t divisor);
  BigInt divide_leaving_remainder(const BigInt &divisor);
  friend void get(BigInt &value);
  friend void put(const BigInt &value);
};
} // namespace pigeonhole
`

/** It needs the macros PIGEONHOLE_INLINE and PIGEONHOLE_DIVISION_BY_ZERO. */
export const BIG_INT_DEFINITION = `namespace pigeonhole {
PIGEONHOLE_INLINE BigInt::BigInt(const BigInt &other) = default;
PIGEONHOLE_INLINE BigInt &BigInt::operator=(const BigInt &other) = default;
PIGEONHOLE_INLINE BigInt::~BigInt() = default;

PIGEONHOLE_INLINE BigInt::BigInt(BigInt &&other) noexcept { *this = static_cast<BigInt &&>(other); }

PIGEONHOLE_INLINE BigInt &BigInt::operator=(BigInt &&other) noexcept {
  digits_.swap(other.digits_);
  std::swap(negative_, other.negative_);
  return *this;
}

PIGEONHOLE_INLINE void BigInt::assign(unsigned __int128 magnitude, bool negative) {
  digits_ = {uint32_t(magnitude), uint32_t(magnitude >> 32), uint32_t(magnitude >> 64), uint32_t(magnitude >> 96)};
  negative_ = negative;
  trim();
}

PIGEONHOLE_INLINE unsigned __int128 BigInt::low_bits() const {
  unsigned __int128 bits = 0;
  for (size_t i = digits_.size() < 4 ? digits_.size() : 4; i-- > 0;) bits = bits << 32 | digits_[i];
  return negative_ ? -bits : bits;
}

PIGEONHOLE_INLINE BigInt::operator double() const {
  double value = 0;
  for (size_t i = digits_.size(); i-- > 0;) value = value * 4294967296.0 + digits_[i];
  return negative_ ? -value : value;
}

PIGEONHOLE_INLINE std::string BigInt::to_string() const {
  std::string backwards;
  for (BigInt rest = *this; rest;) {
    uint32_t group = rest.divide_by_digit(1000000000);
    for (int i = 0; i < 9 && (group || rest); i++, group /= 10) backwards += char('0' + group % 10);
  }
  if (negative_) backwards += '-';
  return backwards.empty() ? "0" : std::string(backwards.rbegin(), backwards.rend());
}

PIGEONHOLE_INLINE void BigInt::trim() {
  while (!digits_.empty() && digits_.back() == 0) digits_.pop_back();
  if (digits_.empty()) negative_ = false;
}

PIGEONHOLE_INLINE int BigInt::compare_magnitude(const BigInt &other) const {
  if (digits_.size() != other.digits_.size()) return digits_.size() < other.digits_.size() ? -1 : 1;
  for (size_t i = digits_.size(); i-- > 0;) {
    if (digits_[i] != other.digits_[i]) return digits_[i] < other.digits_[i] ? -1 : 1;
  }
  return 0;
}

PIGEONHOLE_INLINE int BigInt::compare(const BigInt &other) const {
  if (negative_ != other.negative_) return negative_ ? -1 : 1;
  return negative_ ? -compare_magnitude(other) : compare_magnitude(other);
}

// Adds the other's magnitude, taken with this sign.
PIGEONHOLE_INLINE void BigInt::add(const BigInt &other, bool negative) {
  int64_t own_sign = 1, other_sign = 1, carry = 0;
  if (negative != negative_) (compare_magnitude(other) < 0 ? own_sign : other_sign) = -1;
  if (own_sign < 0) negative_ = negative;
  size_t count = other.digits_.size();
  if (digits_.size() < count) digits_.resize(count);
  for (size_t i = 0; i < digits_.size() && (i < count || carry != 0); i++, carry >>= 32) {
    carry += own_sign * digits_[i] + (i < count ? other_sign * other.digits_[i] : 0);
    digits_[i] = uint32_t(carry);
  }
  if (carry != 0) digits_.push_back(uint32_t(carry));
  trim();
}

PIGEONHOLE_INLINE BigInt BigInt::times(const BigInt &other) const {
  BigInt product;
  size_t count = other.digits_.size();
  product.digits_.resize(digits_.size() + count);
  for (size_t i = 0; i < digits_.size(); i++) {
    uint32_t *row = product.digits_.data() + i;
    uint64_t carry = 0, digit = digits_[i];
    for (const uint32_t factor : other.digits_) {
      carry += digit * factor + *row;
      *row++ = uint32_t(carry);
      carry >>= 32;
    }
    *row = uint32_t(carry);
  }
  product.negative_ = negative_ != other.negative_;
  product.trim();
  return product;
}

// Always adds a digit, be it zero.
PIGEONHOLE_INLINE void BigInt::multiply_by_digit(uint32_t factor) {
  uint64_t carry = 0;
  for (uint32_t &digit : digits_) {
    carry += uint64_t(digit) * factor;
    digit = uint32_t(carry);
    carry >>= 32;
  }
  digits_.push_back(uint32_t(carry));
}

PIGEONHOLE_INLINE uint32_t BigInt::divide_by_digit(uint32_t divisor) {
  uint64_t rest = 0;
  for (size_t i = digits_.size(); i-- > 0; rest %= divisor) {
    rest = rest << 32 | digits_[i];
    digits_[i] = uint32_t(rest / divisor);
  }
  trim();
  return uint32_t(rest);
}

// Long division. With the divisor's top bit set, a digit that is guessed from the top is at most 2 too large.
PIGEONHOLE_INLINE BigInt BigInt::divide_leaving_remainder(const BigInt &divisor) {
  if (!divisor) PIGEONHOLE_DIVISION_BY_ZERO;
  BigInt quotient;
  if (compare_magnitude(divisor) < 0) return quotient;
  size_t count = divisor.digits_.size();
  uint32_t scale = uint32_t(1) << __builtin_clz(divisor.digits_.back());
  BigInt scaled = divisor;
  scaled.multiply_by_digit(scale);
  multiply_by_digit(scale);
  quotient.negative_ = negative_ != scaled.negative_;
  quotient.digits_.resize(digits_.size() - count);
  for (size_t place = quotient.digits_.size(); place-- > 0;) {
    uint32_t *window = digits_.data() + place;
    const uint32_t *by = scaled.digits_.data();
    uint64_t guess = (uint64_t(window[count]) << 32 | window[count - 1]) / by[count - 1];
    if (guess > UINT32_MAX) guess = UINT32_MAX;
    uint64_t product = 0;
    int64_t borrow = 0;
    for (size_t i = 0; i <= count; i++, product >>= 32, borrow >>= 32) {
      product += guess * by[i];
      borrow += int64_t(window[i]) - uint32_t(product);
      window[i] = uint32_t(borrow);
    }
    for (; borrow < 0; guess--) {
      uint64_t carry = 0;
      for (size_t i = 0; i <= count; i++, carry >>= 32) window[i] = uint32_t(carry += uint64_t(window[i]) + by[i]);
      borrow += int64_t(carry);
    }
    quotient.digits_[place] = uint32_t(guess);
  }
  divide_by_digit(scale);
  quotient.trim();
  return quotient;
}

PIGEONHOLE_INLINE BigInt &BigInt::operator+=(const BigInt &other) { return add(other, other.negative_), *this; }
PIGEONHOLE_INLINE BigInt &BigInt::operator-=(const BigInt &other) { return add(other, !other.negative_), *this; }
PIGEONHOLE_INLINE BigInt &BigInt::operator*=(const BigInt &other) { return *this = times(other); }
PIGEONHOLE_INLINE BigInt &BigInt::operator/=(const BigInt &other) { return *this = divide_leaving_remainder(other); }
PIGEONHOLE_INLINE BigInt &BigInt::operator%=(const BigInt &other) { return divide_leaving_remainder(other), *this; }

PIGEONHOLE_INLINE BigInt BigInt::operator-() const {
  BigInt negated = *this;
  negated.negative_ = !negative_ && !digits_.empty();
  return negated;
}
} // namespace pigeonhole
`
