// With the inner names of the GNU C library, which some programs use.
#pragma once
#include_next <stdint.h>

typedef int32_t __int32_t;
typedef uint32_t __uint32_t;
typedef int64_t __int64_t;
typedef uint64_t __uint64_t;
