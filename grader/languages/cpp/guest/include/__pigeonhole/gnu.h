#pragma once
#include <sys/types.h>

namespace std {
template <class _Integer> constexpr _Integer __gcd(_Integer __a, _Integer __b) {
  while (__b != 0) {
    _Integer __rest = __a % __b;
    __a = __b;
    __b = __rest;
  }
  return __a;
}

template <class _Integer> constexpr _Integer __lg(_Integer __n) {
  if constexpr (sizeof(_Integer) > 8) return 127 - __builtin_clzg(static_cast<unsigned __int128>(__n), 128);
  else return 63 - __builtin_clzg(static_cast<unsigned long long>(__n), 64);
}

// A template, so that a program's own abs for this type wins over it.
template <class _Integer>
  requires __is_same(_Integer, __int128)
constexpr _Integer abs(_Integer __n) {
  return __n < 0 ? -__n : __n;
}
} // namespace std
