/* Run cards: the record of a run, from which it can be repeated. doc/guide.md gives the format. */
#pragma once

#include "entries.h"

#include <gmrun/driver.h>

/* Whether a file is meant as a run card. Fails only if it cannot be read. */
gboolean is_run_card(const char *path, gboolean *is_one, GError **error);
/* The entries, with their sections checked. */
GPtrArray *card_read(const char *path, GError **error);
/* Whether a key of [run] is one of every command, or stands for `option`: "where2" for "where". */
gboolean card_key_is_common(const char *key);
gboolean card_key_is(const char *key, const char *option);

typedef struct {
  const GmContext *context;
  const GmDriver *driver;
  const GmInput *input;
  const GmFormat *format; /* may be NULL */
  const GPtrArray *options;
} CardSubject;

/* What decides a run's result, but for the driver's options and the inputs. */
GPtrArray *card_new(const CardSubject *subject);
/* The same without [settings] and [checksums]. */
GPtrArray *card_new_brief(const CardSubject *subject);
/* The caller frees it. Formats get the card without its section [file]. */
char *card_text(const GPtrArray *card, gboolean with_file);
gboolean card_save(const GPtrArray *card, const char *result, GError **error);
/* The names of the shown columns, as [file] has them. The caller frees it. */
char *card_columns(const GmLayout *layout);

/* The first choice in which a stored run differs from today's, in words, or NULL. What a later
 * release has added and left idle does not count. With `as_part`, nor do GM_OPTION_OF_PART. */
char *card_difference(const GPtrArray *stored, const GPtrArray *today, const CardSubject *subject,
                      gboolean as_part);
