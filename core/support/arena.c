#include "arena.h"

#include <string.h>

#define BLOCK_BYTES 32000
/* AddressSanitizer sees the bounds only of what has a block to itself. */
#ifdef __SANITIZE_ADDRESS__
#define LARGEST_SHARED 0
#else
#define LARGEST_SHARED 4000
#endif

static char *keep(Arena *arena, void *block) {
  arena->blocks = g_slist_prepend(arena->blocks, block);
  return block;
}

static size_t gap_before(const char *place, size_t alignment) {
  return -(guintptr)place & (alignment - 1);
}

void *arena_take(Arena *arena, size_t bytes, size_t alignment) {
  if (bytes > LARGEST_SHARED) {
    char *own = keep(arena, g_malloc0(bytes + (alignment > _Alignof(void *) ? alignment : 0)));
    return own + gap_before(own, alignment);
  }
  if (bytes + alignment > arena->room) {
    arena->unused = keep(arena, g_malloc(BLOCK_BYTES));
    arena->room = BLOCK_BYTES;
  }
  size_t used = gap_before(arena->unused, alignment) + bytes;
  arena->unused += used;
  arena->room -= used;
  return memset(arena->unused - bytes, 0, bytes);
}

const char *arena_copy(Arena *arena, const char *text) {
  size_t bytes = strlen(text) + 1;
  return memcpy(arena_take(arena, bytes, 1), text, bytes);
}

const char *arena_join_all(Arena *arena, const char *const *parts) {
  size_t bytes = 1;
  for (const char *const *part = parts; *part; part++)
    bytes += strlen(*part);
  char *text = arena_take(arena, bytes, 1);
  for (char *end = text; *parts; parts++)
    end = stpcpy(end, *parts);
  return text;
}

void arena_clear(Arena *arena) {
  g_slist_free_full(arena->blocks, g_free);
  *arena = (Arena){0};
}
