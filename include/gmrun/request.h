/* A whole run, as the command line asks for it: what the gmrun command and Python are built on. */
#pragma once

#include <gmrun/driver.h>

GM_BEGIN_API

/* How a run reports. Any member may be NULL. Grows only at its end. */
typedef struct {
  size_t struct_size; /* sizeof(GmListener) */
  void (*say)(GmSayKind kind, const char *text, void *user_data);
  /* `share` is NaN if unknown. */
  void (*progress)(double share, const char *text, void *user_data);
  /* With these two, the rows come here in place of standard output. After its shown columns the
   * layout has the set's parameters as they were given. With the option "output" they get the rows
   * of the finished file instead, with no such parameters, if its format can be read. */
  void (*begin)(const GmLayout *layout, const GmInput *input, void *user_data);
  GmRowSink rows;
  void *user_data;
} GmListener;

typedef struct GmRequest GmRequest;

GmRequest *gm_request_new(const GmListener *listener);
void gm_request_free(GmRequest *request);
/* The same for a program that is about to exit. It frees only if another's module could tell. */
void gm_request_leave(GmRequest *request);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GmRequest, gm_request_free)

/* The options of every command; each driver has further ones. A flag has no `value`. */
const GmOption *gm_request_options(void);

/* An option, without its dashes. A flag takes "true". gm_request_open checks it. */
void gm_request_set(GmRequest *request, const char *name, const char *value);
void gm_request_add_input(GmRequest *request, const char *name, const char *value);
/* An option if the command has one of this name, with - for _, and otherwise an input. */
void gm_request_add_keyword(GmRequest *request, const char *name, const char *value);
/* The command if it comes first, and then a card or the driver's files. */
void gm_request_add_word(GmRequest *request, const char *word);

/* Uses this context, which must outlive the request, in place of one built from the options. */
void gm_request_use_context(GmRequest *request, const GmContext *context);
/* Uses this driver, which needs an id, in place of a plugin. */
void gm_request_use_driver(GmRequest *request, const GmDriver *driver);

/* Reads the card, builds the context and finds the driver. Inputs can still be added. The context
 * lives as long as the request. */
const GmContext *gm_request_open(GmRequest *request, GError **error);
/* From then on these include what the card gives. */
const char *gm_request_get(const GmRequest *request, const char *name);
const GmEntry *const *gm_request_inputs(const GmRequest *request);
const GmDriver *gm_request_driver(const GmRequest *request);

/* Opens the request if need be, and runs it, once. */
gboolean gm_request_run(GmRequest *request, GError **error);
/* The entries of the run's card, with its counts, and NULL. For a run to standard output, see
 * GM_FORMAT_BRIEF_CARD. */
const GmEntry *const *gm_request_card(const GmRequest *request);

/* Asks the run to stop, from any thread or a signal handler. Returns TRUE if it will soon save what
 * it has. Otherwise it may take long: a caller that ends the process calls gm_request_abandon
 * first, which removes the unfinished files and is safe in a signal handler too. */
gboolean gm_request_interrupt(GmRequest *request);
void gm_request_abandon(GmRequest *request);

GM_END_API
