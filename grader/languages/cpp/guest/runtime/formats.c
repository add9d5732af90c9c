// The GNU C library takes %Ld and %qd for %lld, and %llf for %Lf. This one would print or read nothing. Every printf and
// scanf ends in one of the two functions below, which the linker puts before the library's own.
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

int __real_vfprintf(FILE *, const char *, va_list);
int __real_vfscanf(FILE *, const char *, va_list);

static int is_among(char letter, const char *letters) { return letter && strchr(letters, letter); }

// What comes between a % and the size: flags, a width, a precision or a position.
static int precedes_size(char letter) { return letter >= ' ' && letter <= '9' && letter != '%'; }

// The first size that only GNU takes, or NULL.
static char *find_gnu_size(const char *at) {
  while (*at) {
    if (*at++ != '%') continue;
    while (precedes_size(*at)) at++;
    if ((*at == 'L' || *at == 'q') && is_among(at[1], "diouxX")) return (char *)at;
    if (*at == 'l' && at[1] == 'l' && at[2] != 'd' && is_among(at[2], "aAeEfFgG")) return (char *)at;
    if (*at == '%') at++;
  }
  return NULL;
}

static int call_with_standard_sizes(int call(FILE *, const char *, va_list), FILE *file, const char *format, va_list values) {
  if (!find_gnu_size(format)) return call(file, format, values);
  char copy[strlen(format) + 1];
  strcpy(copy, format);
  for (char *size = copy; (size = find_gnu_size(size));) {
    int is_floating = *size == 'l';
    if (is_floating) memmove(size, size + 1, strlen(size));
    *size = is_floating ? 'L' : 'j';
  }
  return call(file, copy, values);
}

int __wrap_vfprintf(FILE *file, const char *format, va_list values) {
  return call_with_standard_sizes(__real_vfprintf, file, format, values);
}

int __wrap_vfscanf(FILE *file, const char *format, va_list values) {
  return call_with_standard_sizes(__real_vfscanf, file, format, values);
}
