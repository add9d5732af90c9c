// With the names for other widths that the GNU C library adds. The runtime has the functions.
#pragma once
#include_next <math.h>

#define M_El 2.718281828459045235360287471352662498L
#define M_LOG2El (1 / M_LN2l)
#define M_LOG10El (1 / M_LN10l)
#define M_LN2l 0.693147180559945309417232121458176568L
#define M_LN10l 2.302585092994045684017991454684364208L
#define M_PIl 3.141592653589793238462643383279502884L
#define M_PI_2l (M_PIl / 2)
#define M_PI_4l (M_PIl / 4)
#define M_SQRT2l 1.414213562373095048801688724209698079L
#define M_SQRT1_2l (M_SQRT2l / 2)

#ifdef __cplusplus
extern "C" {
#endif
signed isnanf(float), isnanl(long double), isinff(float), isinfl(long double), finitel(long double);
#ifdef __cplusplus
}
#endif
