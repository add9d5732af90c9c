// The library's mmap copies a file into new memory. A fast reader often maps far more than its input has, which is free
// on a desktop, so only the file and a page of zeros after it are taken.
#include <sys/mman.h>
#include <sys/stat.h>

#define PAGE 4096

void *__real_mmap(void *, size_t, int, int, int, off_t);

void *__wrap_mmap(void *address, size_t length, int protection, int flags, int file, off_t offset) {
  struct stat status;
  if (!(flags & MAP_ANONYMOUS) && fstat(file, &status) == 0 && length > status.st_size + PAGE)
    length = status.st_size + PAGE;
  return __real_mmap(address, length, protection, flags, file, offset);
}
