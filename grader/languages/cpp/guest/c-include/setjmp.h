// A pasted list of all headers has this one, which the C library refuses. Its functions are never defined.
#pragma once

typedef long long jmp_buf[8];

#ifdef __cplusplus
extern "C" {
#endif
int setjmp(jmp_buf);
__attribute__((noreturn)) void longjmp(jmp_buf, int);
#ifdef __cplusplus
}
#endif
