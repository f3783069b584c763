/* Memory for many small things that are freed together. An Arena starts as zeros. */
#pragma once

#include <glib.h>

typedef struct {
  GSList *blocks;
  char *unused; /* the rest of the last shared block */
  size_t room;
} Arena;

/* Zeroed. `alignment` is a power of two. */
void *arena_take(Arena *arena, size_t bytes, size_t alignment);
#define arena_new(arena, type, n) ((type *)arena_take(arena, (n) * sizeof(type), _Alignof(type)))
const char *arena_copy(Arena *arena, const char *text);
#define arena_join(arena, ...) arena_join_all(arena, (const char *const[]){__VA_ARGS__, NULL})
const char *arena_join_all(Arena *arena, const char *const *parts);
void arena_clear(Arena *arena);
