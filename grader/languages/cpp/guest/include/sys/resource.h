// Some programs raise their stack's limit first. That is accepted, and changes nothing.
#pragma once
#include_next <sys/resource.h>

#define RLIMIT_STACK 3
#define RLIM_INFINITY (~0ULL)

typedef unsigned long long rlim_t;
struct rlimit {
  rlim_t rlim_cur, rlim_max;
};

inline signed getrlimit(signed, rlimit *__limit) { return *__limit = {RLIM_INFINITY, RLIM_INFINITY}, 0; }
inline signed setrlimit(signed, const rlimit *) { return 0; }
