/* A file of limits as blocks with a header each. HEPData has one for each dependent variable. */
#pragma once

#include <gmrun/table.h>

#define GRAPH_MAX_ROWS 1000000

typedef struct {
  size_t line;
  /* Of text. */
  GString *text;
  GPtrArray *qualifiers; /* HEPData's "#: KEY,VALUE,..." lines, from their first separator on */
  /* Of YAML, where the qualifiers are the last column's. */
  GStrv header;
  GPtrArray *rows;
  GArray *lines;
} Block;

typedef struct {
  char *name; /* for messages */
  GArray *blocks;
  GmTable *table; /* of the block that was opened last */
  size_t opened;
} Blocks;

Blocks *blocks_read(const char *path, GError **error);
void blocks_free(Blocks *blocks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Blocks, blocks_free)

/* The table is good until the next call. */
GmTable *blocks_open(Blocks *blocks, size_t index, GError **error);

/* The values that qualify a column, as "Observed, 13000"; with `all`, those of the whole block. The
 * caller frees them. */
char *block_qualifiers(const Block *block, size_t column, gboolean all);

/* The module that links libyaml appends the blocks of a HEPData file. */
typedef gboolean (*YamlReader)(const char *text, Blocks *blocks, GError **error);
#define YAML_MODULE_FILE "constraint/limit/hepdata-yaml.module"
#define YAML_MODULE_SYMBOL "gm_read_hepdata_yaml"
