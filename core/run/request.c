/* Holds a request's options, and checks them. */
#include "request.h"
#include "../context/context-internal.h"

#include <unistd.h>

static const GmOption common_options[] = {
    {.name = "set", "SET", "1 to 6, h5plane, lowm5, ...; else inferred from the names"},
    {.name = "profile",
     "PROFILE",
     "current (default), gmrun-1.0, gmcalc-1.0, gmcalc-1.5, or a file"},
    {.name = "plugins", "LIST", "a,b: of their kind, only these; +a,-b: adjust; ./file: load"},
    {.name = "plugin-dir", "FOLDER", "one more plugin folder"},
    {.name = "opt", "PLUGIN.KEY=VALUE", "one setting, such as sm.MW=80.4"},
    {.name = "solution", "K", "where several solutions pass, the K-th by |vchi|"},
    {.name = "define", "NAME=EXPR", "a new column, such as 'split=m5-m3'"},
    {.name = "where", "EXPR", "keep only the points where it holds, such as 'm5 > 2*m3'"},
    {.name = "columns", "LIST", "names or globs, in the order wanted"},
    {.name = "format", "FORMAT", "text, csv, json, hdf5, param-card, slha, higgstools, ..."},
    {.name = "output", "FILE", "write FILE and the run card FILE.ini; 'm_{m5}.dat': a file a row"},
    {.name = "threads", "N", "default: one for each processor that the job may use"},
    {.name = "force", NULL, "overwrite an existing result"},
    {.name = "resume", NULL, "go on with an interrupted run"},
    {.name = "quiet", NULL, "no progress bar and no closing counts"},
    {0},
};

const GmOption *gm_request_options(void) {
  return common_options;
}

GmRequest *gm_request_new(const GmListener *listener) {
  GmRequest *request = g_new0(GmRequest, 1);
  if (listener)
    memcpy(&request->listener, listener, MIN(listener->struct_size, sizeof *listener));
  request->options = entries_new();
  request->inputs = entries_new();
  request->keywords = entries_new();
  request->card = entries_new();
  request->words = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(request->words, NULL);
  return request;
}

void gm_request_free(GmRequest *request) {
  g_ptr_array_unref(request->options);
  g_ptr_array_unref(request->inputs);
  g_ptr_array_unref(request->keywords);
  g_ptr_array_unref(request->card);
  g_ptr_array_unref(request->words);
  g_clear_pointer(&request->given, g_ptr_array_unref);
  g_clear_pointer(&request->own_context, gm_context_free);
  g_free(request->card_path);
  g_free(request);
}

void gm_request_leave(GmRequest *request) {
  G_GNUC_UNUSED static GmRequest *volatile no_leak;
  if (request->own_context && registry_has_foreign_module(request->own_context->registry))
    gm_request_free(request);
  else
    no_leak = request;
}

void gm_request_set(GmRequest *request, const char *name, const char *value) {
  entries_add(request->options, "run", name, value ? value : "", NULL);
}

void gm_request_add_input(GmRequest *request, const char *name, const char *value) {
  g_autofree char *plain = g_strstrip(g_strdup(name));
  entries_add(request->inputs, "inputs", plain, value, NULL);
}

void gm_request_add_keyword(GmRequest *request, const char *name, const char *value) {
  entries_add(request->keywords, "run", name, value, NULL);
}

void gm_request_add_word(GmRequest *request, const char *word) {
  g_ptr_array_insert(request->words, (int)request->words->len - 1, g_strdup(word));
}

void gm_request_use_context(GmRequest *request, const GmContext *context) {
  request->context = context;
}

void gm_request_use_driver(GmRequest *request, const GmDriver *driver) {
  request->driver = driver;
}

const char *gm_request_get(const GmRequest *request, const char *name) {
  return entries_value(request->options, "run", name);
}

const GmEntry *const *gm_request_inputs(const GmRequest *request) {
  return entries_list(request->inputs);
}

const GmDriver *gm_request_driver(const GmRequest *request) {
  return request->driver;
}

const GmEntry *const *gm_request_card(const GmRequest *request) {
  return entries_list(request->card);
}

gboolean gm_request_interrupt(GmRequest *request) {
  request->interrupted = TRUE;
  return request->saves_when_interrupted;
}

void gm_request_abandon(GmRequest *request) {
  for (size_t k = 0; k < N_LITTER; k++) {
    const char *path = request->litter[k];
    if (path)
      unlink(path);
  }
}

gboolean request_flag(const GmRequest *request, const char *name) {
  return g_strcmp0(gm_request_get(request, name), "true") == 0;
}

const char *request_output(const GmRequest *request) {
  const char *path = gm_request_get(request, "output");
  return g_strcmp0(path, "-") == 0 ? NULL : path;
}

void request_say(const GmRequest *request, GmSayKind kind, const char *format, ...) {
  if (!request->listener.say || request->silent ||
      (kind == GM_SAY_SUMMARY && request_flag(request, "quiet")))
    return;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  request->listener.say(kind, text, request->listener.user_data);
}

void request_say_warnings(const GmRequest *request, GPtrArray *warnings) {
  for (size_t k = 0; k < warnings->len; k++)
    request_say(request, GM_SAY_WARNING, "%s", (char *)warnings->pdata[k]);
  g_ptr_array_set_size(warnings, 0);
}

static const GmOption *find_option(const GmOption *options, const char *name) {
  for (; options && options->name; options++)
    if (g_ascii_strcasecmp(options->name, name) == 0)
      return options;
  return NULL;
}

gboolean request_has_only_common_options(const GmRequest *request) {
  for (const GmEntry *const *entry = entries_list(request->options); *entry; entry++)
    if (!find_option(common_options, (*entry)->key))
      return FALSE;
  return TRUE;
}

/* The commands that take an option, or NULL. The caller frees it. */
static char *commands_with(const GmContext *context, const char *name) {
  g_autoptr(GString) ids = g_string_new("");
  for (const GmDriver *const *driver = gm_context_drivers(context); *driver; driver++)
    if (find_option((*driver)->options, name))
      g_string_append_printf(ids, " %s", (*driver)->id);
  return ids->len ? g_strdup(ids->str) : NULL;
}

static char *suggest_option(const GmContext *context, const char *dashes, const char *name) {
  g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func(g_free);
  for (const GmOption *option = common_options; option->name; option++)
    g_ptr_array_add(known, g_strconcat(dashes, option->name, NULL));
  for (const GmDriver *const *driver = gm_context_drivers(context); *driver; driver++)
    for (const GmOption *option = (*driver)->options; option->name; option++)
      g_ptr_array_add(known, g_strconcat(dashes, option->name, NULL));
  g_ptr_array_add(known, NULL);
  g_autofree char *typed = g_strconcat(dashes, name, NULL);
  return gm_suggest(typed, (const char *const *)known->pdata);
}

static gboolean check_option(const GmRequest *request, const GmEntry *given, GError **error) {
  if (find_option(common_options, given->key))
    return TRUE;
  if (find_option(request->driver->options, given->key))
    return *given->value || gm_fail_at(error, NULL, "--%s needs a value", given->key);
  g_autofree char *commands = commands_with(request->context, given->key);
  if (commands)
    return gm_fail_at(error, NULL, "--%s does not apply to `gmrun %s`, only to:%s", given->key,
                      request->driver->id, commands);
  g_autofree char *hint = suggest_option(request->context, "--", given->key);
  return gm_fail_at(error, NULL, "unknown option '--%s'%s", given->key,
                    *hint ? hint : "; see gmrun --help");
}

static gboolean user_gave(const GmRequest *request, const char *name) {
  const GmEntry *entry = name ? entries_find(request->options, "run", name) : NULL;
  return entry && !entry->origin;
}

/* A key for another command is passed over, so that `gmrun sample scan.csv.ini` works. */
static gboolean take_card_option(GmRequest *request, const GmEntry *entry, GError **error) {
  const GmOption *option = find_option(request->driver->options, entry->key);
  g_autofree char *commands = commands_with(request->context, entry->key);
  if (!commands) {
    g_autofree char *hint = suggest_option(request->context, "", entry->key);
    return gm_fail_at(error, entry->origin, "unknown key '%s' in a run card%s", entry->key, hint);
  }
  if (!option || user_gave(request, option->name) || user_gave(request, option->rival))
    return TRUE;
  g_autofree char *folder = g_path_get_dirname(request->card_path);
  gboolean is_path = option->flags & GM_OPTION_PATH && !g_str_equal(entry->value, "-");
  g_autofree char *value = is_path ? gm_path_resolve(entry->value, folder) : g_strdup(entry->value);
  entries_add(request->options, "run", option->name, value, entry->origin);
  return TRUE;
}

gboolean request_settle_options(GmRequest *request, GError **error) {
  for (const GmEntry *const *entry = entries_list(request->keywords); *entry; entry++) {
    g_autofree char *option = g_strdelimit(g_strdup((*entry)->key), "_", '-');
    if (find_option(request->driver->options, option))
      gm_request_set(request, option, (*entry)->value);
    else
      gm_request_add_input(request, (*entry)->key, (*entry)->value);
  }
  for (const GmEntry *const *entry = entries_list(request->options); *entry; entry++)
    if (!check_option(request, *entry, error))
      return FALSE;
  for (size_t k = 0; request->given && request->given->pdata[k]; k++) {
    const GmEntry *entry = request->given->pdata[k];
    if (!g_str_equal(entry->section, "run") || card_key_is_common(entry->key))
      continue;
    if (!take_card_option(request, entry, error))
      return FALSE;
  }
  return TRUE;
}
