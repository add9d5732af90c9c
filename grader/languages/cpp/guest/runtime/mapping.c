// The library's mmap copies a file into new memory. A fast reader often maps far more than its input has, which is free
// on a desktop, and stops at the zeros that follow it. So only the file and a page of zeros after it are taken.
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#define PAGE 4096

void *__real_mmap(void *, size_t, int, int, int, off_t);
int __real_munmap(void *, size_t);

void *__wrap_mmap(void *address, size_t length, int protection, int flags, int file, off_t offset) {
  struct stat status;
  if (flags & MAP_ANONYMOUS || length == 0 || fstat(file, &status) != 0)
    return __real_mmap(address, length, protection, flags, file, offset);
  size_t content = status.st_size > offset ? status.st_size - offset : 0;
  size_t taken = (length < content ? length : content) + PAGE;
  char *mapped = __real_mmap(address, taken, protection, flags, file, offset);
  if (mapped != MAP_FAILED && taken > content) memset(mapped + content, 0, taken - content);
  return mapped;
}

// The library frees only a mapping of just this length. Any other stays, and that is no error.
int __wrap_munmap(void *address, size_t length) {
  __real_munmap(address, length);
  return 0;
}
