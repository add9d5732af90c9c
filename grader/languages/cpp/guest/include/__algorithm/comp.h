// The algorithms' default comparisons. libc++ makes both sides const and GCC's library does not, so an operator< that
// lacks its const sorts well on a desktop. These hand on what they are given.
#pragma once

#define __less __const_less
#define __equal_to __const_equal_to
#include_next <__algorithm/comp.h>
#undef __less
#undef __equal_to

_LIBCPP_BEGIN_NAMESPACE_STD
struct __equal_to {
  template <class _Left, class _Right> constexpr bool operator()(_Left &&__a, _Right &&__b) const { return __a == __b; }
};

template <class _Left = void, class _Right = _Left> struct __less {};
template <> struct __less<> {
  template <class _Left, class _Right> constexpr bool operator()(_Left &&__a, _Right &&__b) const { return __a < __b; }
};

// They take the same quick ways as the ones that they replace.
template <class _Tag, class _Left, class _Right>
inline const bool __desugars_to_v<_Tag, __equal_to, _Left, _Right> = __desugars_to_v<_Tag, __const_equal_to, _Left, _Right>;
template <class _Tag, class _Left, class _Right>
inline const bool __desugars_to_v<_Tag, __less<>, _Left, _Right> = __desugars_to_v<_Tag, __const_less<>, _Left, _Right>;
template <> inline const bool __is_generic_transparent_comparator_v<__less<>> = true;
_LIBCPP_END_NAMESPACE_STD
