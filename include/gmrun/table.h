/* Tables as people save them, streamed row by row; doc/files.md lists the forms.
 * Every error is a GM_ERROR_INPUT that starts with "FILE:LINE: " or "FILE: ". */
#pragma once

#include <gmrun/text.h>

GM_BEGIN_API

/* Past these sizes, and GM_MAX_LINE_BYTES for a row, a table is refused. */
#define GM_MAX_TABLE_COLUMNS 10000
#define GM_MAX_ROW_LINES 200

typedef struct GmTable GmTable;

/* Says whether a cell is a column name that the caller expects. It helps the reader to tell the
 * header from titles and comments. */
typedef gboolean (*GmKnownName)(const char *name, void *user_data);

/* Reads up to the first row. With `known`, the table must have a header; with NULL, it may have
 * one. "-" is standard input. */
GmTable *gm_table_open(const char *path, GmKnownName known, void *user_data, GError **error);
/* The same from lines, which it takes over. */
GmTable *gm_table_read(GmLines *lines, GmKnownName known, void *user_data, GError **error);
void gm_table_free(GmTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GmTable, gm_table_free)

size_t gm_table_n_columns(const GmTable *table);
/* One name for each column, and NULL; or NULL if there is no header. A name is as written, and may
 * be "". It gains the unit in a row below, and a known one loses ours, as in "m5 [GeV]". */
const char *const *gm_table_header(const GmTable *table);

/* From now on, passes over a spreadsheet's rows such as "Total" and "Mean". The first few leave a
 * g_malloc'ed note in `notes`. */
void gm_table_skip_summaries(GmTable *table, GPtrArray *notes);

/* Moves to the next row. FALSE at the end of the table, or with *error set. */
gboolean gm_table_next(GmTable *table, GError **error);
/* Makes a short table of text as it was when opened. FALSE for any other, which is left alone. */
gboolean gm_table_rewind(GmTable *table);

/* The file's name for messages, and the line of this row; before the first row, of the header. */
const char *gm_table_name(const GmTable *table);
size_t gm_table_line(const GmTable *table);

/* A cell of this row, unquoted; "" if empty. Valid until the next row. */
const char *gm_table_text(const GmTable *table, size_t column);
/* The same as a finite number. The error names the file, line, column and cause. */
gboolean gm_table_number(GmTable *table, size_t column, double *value, GError **error);

/* The unit at the end of a heading such as "m [TeV]", "limit (pb)", "sH / %" or "M IN GEV". */
typedef struct {
  size_t name_length; /* of what stands before it */
  const char *base;   /* ours: "GeV", "GeV^2", "fb", "mm" or ""; NULL if it has no known unit */
  double scale;       /* the unit in ours */
} GmUnit;

GmUnit gm_heading_unit(const char *heading);

/* The rows of a file of another format. This struct is part of the ABI and never changes. */
typedef struct {
  /* As gm_table_next; sets *line to the row's line, or where there are none to its number. */
  gboolean (*next)(void *data, size_t *line, GError **error);
  /* As gm_table_text, also before the first row. Numbers are read by gm_number_parse. */
  const char *(*text)(void *data, size_t column);
  void (*free)(void *data);
} GmTableSource;

/* `header` ends with NULL, and stands at `line`. The table takes over `data`. */
GmTable *gm_table_new(const char *name, size_t line, const char *const *header,
                      const GmTableSource *source, void *data);
/* From memory: a NULL-terminated array of cells and a size_t for each row. It refers to both. */
GmTable *gm_table_of_rows(const char *name, const char *const *header, GPtrArray *rows,
                          GArray *lines);

GM_END_API
