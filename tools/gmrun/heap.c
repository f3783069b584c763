/* Has Linux map at once the memory that every run needs, at half the cost of a fault for each page.
 * Elsewhere it does nothing. */
#define _DEFAULT_SOURCE /* NOLINT: for madvise */
#include "cli.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define HEAP_BYTES ((size_t)700 * 1024)

void heap_prepare(void) {
#if defined(__GLIBC__) && defined(MADV_POPULATE_WRITE)
  /* After it has freed a larger block, glibc takes ours from its heap, and keeps it there. */
  void *volatile larger = malloc(2 * HEAP_BYTES);
  free(larger);
  void *block = NULL;
  if (posix_memalign(&block, sysconf(_SC_PAGESIZE), HEAP_BYTES) == 0)
    madvise(block, HEAP_BYTES, MADV_POPULATE_WRITE);
  free(block);
#endif
}
