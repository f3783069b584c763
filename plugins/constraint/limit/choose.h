/* Which two columns of a file are x and the values. */
#pragma once

#include "blocks.h"

#include <gmrun/setup.h>

/* One table of a data plugin. */
typedef struct {
  GmSetup *setup;
  const char *name; /* NULL for the limit itself */
} Source;

/* "NAME.SETTING", or the plain setting for the limit itself. The caller frees it. */
char *source_key(const Source *source, const char *setting);
/* NULL for "auto". */
const char *source_setting(const Source *source, const char *setting);

typedef struct {
  size_t block, x, y;
  char *x_label, *y_label; /* for people: "column 2, 'Observed'" */
} Chosen;

void chosen_clear(Chosen *chosen);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Chosen, chosen_clear)

/* What the headings and first rows of all blocks show. */
GArray *survey_blocks(Blocks *blocks, GError **error);

/* Warns where the file leaves room for doubt. */
gboolean choose_columns(const Source *source, const Blocks *blocks, const GArray *survey,
                        Chosen *chosen, GError **error);
