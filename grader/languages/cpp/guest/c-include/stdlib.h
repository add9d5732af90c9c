// With what the GNU C library adds for sorting.
#pragma once
#include_next <stdlib.h>

typedef signed (*__compar_fn_t)(const void *, const void *);

#ifdef __cplusplus
extern "C"
#endif
void qsort_r(void *, size_t, size_t, signed (*)(const void *, const void *, void *), void *);
