/* Runs a plugin's setup, and answers its questions about settings. */
#include "context-internal.h"

typedef struct {
  void *data;
  GDestroyNotify destroy;
} Kept;

static void kept_free(Kept *kept) {
  if (kept->destroy)
    kept->destroy(kept->data);
  g_free(kept);
}

#define N_LISTS 10

static void list_all(const Declarations *declared, GPtrArray *lists[N_LISTS]) {
  GPtrArray *const all[N_LISTS] = {declared->columns,  declared->steps,    declared->constraints,
                                   declared->channels, declared->inputs,   declared->formats,
                                   declared->kept,     declared->warnings, declared->drivers,
                                   declared->wheres};
  memcpy(lists, all, sizeof all);
}

Declarations *declarations_new(void) {
  Declarations *declared = g_new0(Declarations, 1);
  declared->kept = g_ptr_array_new_with_free_func((GDestroyNotify)kept_free);
  declared->steps = g_ptr_array_new();
  declared->columns = g_ptr_array_new();
  declared->constraints = g_ptr_array_new();
  declared->channels = g_ptr_array_new();
  declared->inputs = g_ptr_array_new();
  declared->formats = g_ptr_array_new();
  declared->drivers = g_ptr_array_new();
  declared->wheres = g_ptr_array_new_with_free_func(g_free);
  declared->warnings = g_ptr_array_new_with_free_func(g_free);
  return declared;
}

void declarations_free(Declarations *declared) {
  /* Last in, first out: later data may point to earlier. */
  while (declared->kept->len > 0)
    g_ptr_array_remove_index(declared->kept, declared->kept->len - 1);
  GPtrArray *lists[N_LISTS];
  list_all(declared, lists);
  for (size_t k = 0; k < N_LISTS; k++)
    g_ptr_array_unref(lists[k]);
  arena_clear(&declared->arena);
  g_free(declared);
}

void setup_fault(GmSetup *setup, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (!setup->fault)
    gm_fail(&setup->fault, GM_ERROR_PLUGIN, "%s: %s", setup->plugin->info.path, message);
}

/* Where a plugin of this kind must add exactly one entry; NULL if there is no such list. */
static const GPtrArray *own_list(const Declarations *declared, GmKind kind) {
  return kind == GM_KIND_CONSTRAINT ? declared->constraints
         : kind == GM_KIND_INPUT    ? declared->inputs
         : kind == GM_KIND_OUTPUT   ? declared->formats
         : kind == GM_KIND_DRIVER   ? declared->drivers
                                    : NULL;
}

static void run_setup(GmSetup *setup) {
  const Plugin *plugin = setup->plugin;
  const GPtrArray *own = own_list(setup->declared, plugin->info.kind);
  size_t before = own ? own->len : 0;
  GError *cause = NULL;
  if (plugin->descriptor.setup(setup, &cause)) {
    g_clear_error(&cause);
    if (own && own->len != before + 1)
      setup_fault(setup, "a plugin of kind %s must declare exactly one",
                  gm_kind_name(plugin->info.kind));
  } else if (g_error_matches(cause, GM_ERROR, GM_ERROR_INPUT) && !setup->fault) {
    setup->fault = cause;
  } else {
    setup_fault(setup, "its setup failed: %s", cause ? cause->message : "no reason given");
    g_clear_error(&cause);
  }
}

gboolean plugin_declare(const Plugin *plugin, const GmContext *context, Declarations *declared,
                        GError **error) {
  if (!plugin_check_complete(plugin, error))
    return FALSE;
  GPtrArray *lists[N_LISTS];
  guint lengths[N_LISTS];
  list_all(declared, lists);
  for (size_t k = 0; k < N_LISTS; k++)
    lengths[k] = lists[k]->len;
  GmSetup setup = {declared, plugin, context, NULL};
  if (declared == context->declared)
    g_ptr_array_remove_range(plugin->facts, 0, plugin->facts->len - 1);
  run_setup(&setup);
  if (!setup.fault)
    return TRUE;
  for (size_t k = 0; k < N_LISTS; k++)
    while (lists[k]->len > lengths[k])
      g_ptr_array_remove_index(lists[k], lists[k]->len - 1);
  g_propagate_error(error, setup.fault);
  return FALSE;
}

const GmSm *gm_setup_sm(const GmSetup *setup) {
  return &setup->context->sm;
}

const char *gm_setup_id(const GmSetup *setup) {
  return setup->plugin->info.id;
}

const char *gm_setup_prefix(const GmSetup *setup) {
  return setup->plugin->prefix;
}

const char *const *gm_setup_keys(const GmSetup *setup) {
  return (const char *const *)setup->plugin->keys->pdata;
}

const char *gm_setup_text(GmSetup *setup, const char *key) {
  const Choice *value = g_hash_table_lookup(setup->plugin->values, key);
  if (value)
    return value->text;
  const GmSetting *family = plugin_find_setting(setup->plugin, key);
  if (family && strchr(family->key, '*'))
    return family->fallback;
  setup_fault(setup, "reads the setting '%s', which it does not declare", key);
  return "";
}

double gm_setup_number(GmSetup *setup, const char *key) {
  const char *text = gm_setup_text(setup, key);
  return !text || g_str_equal(text, "auto") ? NAN : g_ascii_strtod(text, NULL);
}

gboolean gm_setup_boolean(GmSetup *setup, const char *key) {
  return g_strcmp0(gm_setup_text(setup, key), "true") == 0;
}

int gm_setup_choice(GmSetup *setup, const char *key) {
  const char *text = gm_setup_text(setup, key);
  const GmSetting *setting = plugin_find_setting(setup->plugin, key);
  g_auto(GStrv) choices = g_strsplit(setting && setting->choices ? setting->choices : "", "|", -1);
  for (int k = 0; choices[k]; k++)
    if (g_strcmp0(choices[k], text) == 0)
      return k;
  setup_fault(setup, "reads '%s' as a choice, which it is not", key);
  return 0;
}

const char *plugin_origin(const Plugin *plugin, const char *key) {
  const Choice *value = key ? g_hash_table_lookup(plugin->values, key) : NULL;
  if (value && (value->origin || !plugin->is_data))
    return value->origin;
  return *plugin->info.path ? plugin->info.path : NULL;
}

gboolean gm_setup_refuse(const GmSetup *setup, const char *key, GError **error, const char *format,
                         ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  const char *origin = plugin_origin(setup->plugin, key);
  g_autofree char *name = g_strjoin(".", setup->plugin->info.id, key, NULL);
  return gm_fail_at(error, origin ? origin : name, "%s", message);
}

void gm_setup_warn(GmSetup *setup, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(setup->declared->warnings, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

void gm_setup_add_fact(GmSetup *setup, const char *heading, const char *format, ...) {
  /* A setup that is only tried on the side must leave the context as it is. */
  if (setup->declared != setup->context->declared)
    return;
  GPtrArray *facts = setup->plugin->facts;
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_insert(facts, (int)facts->len - 1, g_strdup(heading));
  g_ptr_array_insert(facts, (int)facts->len - 1, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

gboolean gm_setup_enabled(const GmSetup *setup, const char *id) {
  const Plugin *plugin = registry_find(setup->context->registry, id);
  return plugin && plugin->enabled;
}

void *gm_setup_keep(GmSetup *setup, void *data, GDestroyNotify destroy) {
  Kept *kept = g_new(Kept, 1);
  *kept = (Kept){data, destroy};
  g_ptr_array_add(setup->declared->kept, kept);
  return data;
}
