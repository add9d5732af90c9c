// A pasted list of all headers has this one, which the C library refuses. Its functions are never defined.
#pragma once

typedef long long jmp_buf[8];
extern "C" int setjmp(jmp_buf);
extern "C" [[noreturn]] void longjmp(jmp_buf, int);
