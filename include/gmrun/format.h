/* Output formats. A format appends text, and its caller does the writing. */
#pragma once

#include <gmrun/setup.h>
#include <gmrun/table.h>

GM_BEGIN_API

typedef enum {
  /* After the shown columns the layout has all others, hidden ones too, but for those on demand. */
  GM_FORMAT_WHOLE_POINT = 1 << 0,
  /* Describes one point with a vacuum, so batch and scan refuse it. */
  GM_FORMAT_ONE_POINT = 1 << 1,
  /* The text of a row depends on that row alone. `rows` then runs on many threads at once, in any
   * order; it changes nothing in the GmOutput, and it does not fail. */
  GM_FORMAT_STATELESS = 1 << 2,
  /* Writes the file output->path itself, in place of text. */
  GM_FORMAT_OWN_FILE = 1 << 3,
  /* Reads neither [settings] nor [checksums] of the run card, so that a run which keeps no card
   * need not make them. */
  GM_FORMAT_BRIEF_CARD = 1 << 4,
} GmFormatFlags;

/* One run of a format. Grows only at its end. */
typedef struct {
  const void *data; /* the format's own */
  void *state;      /* free for the format to use, from `begin` to `close` */
  const GmLayout *layout;
  gboolean single;      /* the run is of one point, not of a table */
  const char *path;     /* with GM_FORMAT_OWN_FILE: the file to create or replace */
  const char *run_card; /* its text; at `end` it has the final counts */
  GPtrArray *warnings;  /* g_malloc'ed strings for the user */
} GmOutput;

/* One for each output plugin. Only `rows` is required. */
typedef struct {
  gboolean (*begin)(GmOutput *output, GString *text, GError **error);
  /* Gets at least one row. */
  gboolean (*rows)(GmOutput *output, const GmRows *rows, GString *text, GError **error);
  gboolean (*end)(GmOutput *output, GString *text, GError **error);
  /* Frees the state; follows every `begin`, whatever failed. */
  void (*close)(GmOutput *output);
  const void *data;
  const char *endings;   /* of file names, separated by spaces: "h5 hdf5" */
  const char *separator; /* the caller puts it between the texts of two calls of `rows` */
  guint flags;           /* GmFormatFlags */
  /* Hands the rows of a file that it wrote to `sink`, in order. `merge` needs that of a format that
   * is not stateless, and so does Python to return the rows of a run with an output file. */
  gboolean (*read)(const char *path, const GmLayout *layout, GmRowSink sink, void *user_data,
                   GError **error);
  /* Set by the core. */
  const char *id;
  /* The plugin's again. With GM_FORMAT_WHOLE_POINT: the on-demand columns that it needs too, as
   * names or globs separated by spaces. Those that do not exist are passed over. */
  const char *reads;
  /* Optional: a file of this format as a table of points. NULL without an error for a file of
   * another kind. It reads a pipe by gm_lines_open or not at all. */
  GmTable *(*open)(const char *path, GError **error);
} GmFormat;

#define gm_setup_add_format(setup, ...)                                                            \
  gm_setup_add_format_sized(setup, &(GmFormat){__VA_ARGS__}, sizeof(GmFormat))
void gm_setup_add_format_sized(GmSetup *setup, const GmFormat *format, size_t size);

GM_END_API
