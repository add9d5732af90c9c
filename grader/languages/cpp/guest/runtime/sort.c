// qsort as a merge sort, which is what the GNU C library has. Programs rely on that: equal items keep their order, and
// a comparison may answer just `a > b`.
#include <stdlib.h>
#include <string.h>

// The stack does not count towards a limit on memory.
#define MAX_SPARE_ON_STACK (4 << 20)

typedef int Comparison(const void *, const void *);

// `spare` has room for the first half.
static void merge_sort(char *items, size_t count, size_t size, Comparison *compare, char *spare) {
  size_t half = count / 2;
  char *right = items + half * size, *right_end = items + count * size;
  if (half > 1) merge_sort(items, half, size, compare, spare);
  if (count - half > 1) merge_sort(right, count - half, size, compare, spare);
  char *left = memcpy(spare, items, half * size), *left_end = left + half * size;
  for (; left < left_end && right < right_end; items += size) {
    char **first = compare(left, right) <= 0 ? &left : &right;
    if (size == 4) memcpy(items, *first, 4);
    else if (size == 8) memcpy(items, *first, 8);
    else memcpy(items, *first, size);
    *first += size;
  }
  memcpy(items, left, left_end - left);
}

__attribute__((weak)) void qsort(void *items, size_t count, size_t size, Comparison *compare) {
  if (count < 2 || size == 0) return;
  size_t bytes = count / 2 * size;
  char *on_heap = bytes > MAX_SPARE_ON_STACK ? malloc(bytes) : NULL;
  merge_sort(items, count, size, compare, on_heap ? on_heap : __builtin_alloca(bytes));
  free(on_heap);
}
