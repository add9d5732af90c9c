// What both languages need beside the C library.
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

#include "../include/__pigeonhole/stop.h"

// It must stay the first function here.
void __pigeonhole_library_start(void) {}

__attribute__((import_module("pigeonhole"), import_name("begin"))) void __pigeonhole_begin(void);

// This file is linked after the submission, so the host hears when that has set up its global objects.
__attribute__((constructor)) static void end_setup(void) { __pigeonhole_begin(); }

// A call that is stopped has no chance to flush.
void __pigeonhole_print_at_once(void) { setvbuf(stdout, NULL, _IONBF, 0); }

// For the host, once a program has been stopped.
void __pigeonhole_flush(void) { fflush(stdout); }

__attribute__((weak)) void __assert_fail(const char *condition, const char *file, int line, const char *function) {
  __pigeonhole_stop("assert", condition);
}

__attribute__((weak)) void abort(void) { __pigeonhole_stop("abort", ""); }

__attribute__((weak)) clock_t clock(void) { return 0; }

// There is no shell, so system("pause") fails, as it does on any judge.
__attribute__((weak)) int system(const char *command) { return command ? -1 : 0; }

// C11 has dropped it, and GCC still links it.
__attribute__((weak)) char *gets(char *line) {
  char *end = line;
  int next;
  while ((next = getchar()) != EOF && next != '\n') *end++ = next;
  if (next == EOF && end == line) return NULL;
  *end = 0;
  return line;
}

__attribute__((weak)) int isnanf(float x) { return __builtin_isnan(x); }
__attribute__((weak)) int isnanl(long double x) { return __builtin_isnan(x); }
__attribute__((weak)) int isinff(float x) { return __builtin_isinf_sign(x); }
__attribute__((weak)) int isinfl(long double x) { return __builtin_isinf_sign(x); }
__attribute__((weak)) int finitel(long double x) { return __builtin_isfinite(x); }
