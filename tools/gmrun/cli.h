/* The gmrun command: words in, a request out. */
#pragma once

#include <gmrun/gmrun.h>

/* What the command handles itself. */
typedef struct {
  gboolean interactive, help, version;
  const char *listing; /* "plugins" or "columns", or NULL */
  const char *subject; /* the word after it */
} Options;

/* options.c: the rest goes into the request. */
gboolean options_parse(char **arguments, Options *options, GmRequest *request, GError **error);

/* messages.c: everything goes to standard error, with control characters spelt out. */
void say(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Writes to standard output. */
gboolean print_text(const char *text, GError **error);

/* progress.c: a run's messages, and between them its progress bar. */
typedef struct {
  gboolean wanted, drawn;
  gint64 started, last_drawn;
  double first_share; /* what was done before this run */
} ProgressBar;

GmListener progress_listener(ProgressBar *bar);
void progress_clear(ProgressBar *bar);

/* listing.c. `context` may be NULL for the help, which the caller frees. */
char *help_text(const GmContext *context);
gboolean list_plugins(const GmContext *context, const char *name, GError **error);
gboolean list_columns(const GmContext *context, GError **error);

/* plot.c: takes the words after "plot", and returns the exit status. */
int command_plot(char **arguments);

/* heap.c */
void heap_prepare(void);

/* interactive.c: asks for the input set and the values that the request lacks. */
gboolean ask_for_inputs(GmRequest *request, const GmContext *context, GError **error);
