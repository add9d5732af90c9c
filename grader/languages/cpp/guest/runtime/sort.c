// qsort as a merge sort, which is what the GNU C library has. Programs rely on that: equal items keep their order, and
// a comparison may answer just `a > b`.
#include <stdlib.h>
#include <string.h>

// The stack does not count towards a limit on memory.
#define MAX_SPARE_ON_STACK (4 << 20)

typedef int Comparison(const void *, const void *);

// `spare` has room for all items. The comparison must only ever see them in the array itself.
static void merge_sort(char *items, size_t count, size_t size, Comparison *compare, char *spare) {
  size_t half = count / 2;
  char *left = items, *left_end = items + half * size;
  char *right = left_end, *right_end = items + count * size;
  if (half > 1) merge_sort(left, half, size, compare, spare);
  if (count - half > 1) merge_sort(right, count - half, size, compare, spare);
  char *merged = spare;
  for (; left < left_end && right < right_end; merged += size) {
    char **first = compare(left, right) <= 0 ? &left : &right;
    if (size == 4) memcpy(merged, *first, 4);
    else if (size == 8) memcpy(merged, *first, 8);
    else memcpy(merged, *first, size);
    *first += size;
  }
  // What is left of the right half is in its place already.
  memcpy(merged, left, left_end - left);
  memcpy(items, spare, right - items);
}

__attribute__((weak)) void qsort(void *items, size_t count, size_t size, Comparison *compare) {
  if (count < 2 || size == 0) return;
  size_t bytes = count * size;
  char *on_heap = bytes > MAX_SPARE_ON_STACK ? malloc(bytes) : NULL;
  merge_sort(items, count, size, compare, on_heap ? on_heap : __builtin_alloca(bytes));
  free(on_heap);
}
