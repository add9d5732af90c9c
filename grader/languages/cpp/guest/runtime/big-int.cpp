#define PIGEONHOLE_INLINE
#define PIGEONHOLE_DIVISION_BY_ZERO __pigeonhole_stop("division", "")
#include <__pigeonhole/big-int.inc>

namespace pigeonhole {
// The count of digits, negated for a negative number, and then the digits.
void get(BigInt &value) {
  int64_t count = take();
  value.negative_ = count < 0;
  value.digits_.resize(count < 0 ? -count : count);
  take_bytes(value.digits_.data(), 4 * value.digits_.size());
}

void put(const BigInt &value) {
  int64_t count = value.digits_.size();
  give(value.negative_ ? -count : count);
  give_bytes(value.digits_.data(), 4 * count);
}
} // namespace pigeonhole
