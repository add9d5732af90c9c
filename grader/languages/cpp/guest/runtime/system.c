// What both languages need beside the C library.
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

#include "../include/__pigeonhole/stop.h"

// It must stay the first function here.
void __pigeonhole_library_start(void) {}

// A call that is stopped has no chance to flush.
void __pigeonhole_print_at_once(void) { setvbuf(stdout, NULL, _IONBF, 0); }

__attribute__((weak)) void __assert_fail(const char *condition, const char *file, int line, const char *function) {
  __pigeonhole_stop("assert", condition);
}

__attribute__((weak)) void abort(void) { __pigeonhole_stop("abort", ""); }

__attribute__((weak)) clock_t clock(void) { return 0; }

// There is no shell, so system("pause") fails, as it does on any judge.
__attribute__((weak)) int system(const char *command) { return command ? -1 : 0; }
