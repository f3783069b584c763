/* What a context answers. */
#include "context-internal.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

const GmSm *gm_context_sm(const GmContext *context) {
  return &context->sm;
}

const char *gm_context_profile(const GmContext *context) {
  return context->profile;
}

const GmPluginInfo *const *gm_context_plugins(const GmContext *context) {
  return (const GmPluginInfo *const *)context->infos->pdata;
}

const GmColumn *const *gm_context_columns(const GmContext *context) {
  return (const GmColumn *const *)context->declared->columns->pdata;
}

const GmConstraint *const *gm_context_constraints(const GmContext *context) {
  return (const GmConstraint *const *)context->declared->constraints->pdata;
}

const GmChannel *const *gm_context_channels(const GmContext *context) {
  return (const GmChannel *const *)context->declared->channels->pdata;
}

const GmInput *const *gm_context_inputs(const GmContext *context) {
  return (const GmInput *const *)context->declared->inputs->pdata;
}

const GmFormat *const *gm_context_formats(const GmContext *context) {
  return (const GmFormat *const *)context->declared->formats->pdata;
}

const GmDriver *const *gm_context_drivers(const GmContext *context) {
  return (const GmDriver *const *)context->declared->drivers->pdata;
}

const GmWhere *const *gm_context_wheres(const GmContext *context) {
  return (const GmWhere *const *)context->declared->wheres->pdata;
}

const GmPluginInfo *gm_context_plugin(const GmContext *context, const char *id, GError **error) {
  const Plugin *plugin = registry_require(context->registry, id, NULL, error);
  return plugin ? &plugin->info : NULL;
}

gboolean gm_context_enabled(const GmContext *context, const char *id) {
  const Plugin *plugin = registry_find(context->registry, id);
  return plugin && plugin->enabled;
}

const char *const *gm_context_keys(const GmContext *context, const char *id) {
  const Plugin *plugin = registry_find(context->registry, id);
  return plugin ? (const char *const *)plugin->keys->pdata : NULL;
}

const char *gm_context_setting(const GmContext *context, const char *id, const char *key) {
  const Plugin *plugin = registry_find(context->registry, id);
  const Choice *value = plugin ? g_hash_table_lookup(plugin->values, key) : NULL;
  return value ? value->text : NULL;
}

const GmSetting *gm_context_setting_declaration(const GmContext *context, const char *id,
                                                const char *key) {
  const Plugin *plugin = registry_find(context->registry, id);
  return plugin ? plugin_find_setting(plugin, key) : NULL;
}

const char *const *gm_context_facts(const GmContext *context, const char *id) {
  const Plugin *plugin = registry_find(context->registry, id);
  return plugin ? (const char *const *)plugin->facts->pdata : NULL;
}

guint name_hash(const void *name) {
  return XXH3_64bits(name, strlen(name));
}

const Column *context_column(const GmContext *context, const char *name) {
  return g_hash_table_lookup(context->by_name, name);
}

/* A plugin that is off has declared nothing, so this tries its setup on the side. */
GHashTable *gm_context_dormant_columns(const GmContext *context) {
  GHashTable *dormant = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (size_t k = 0; k < context->registry->plugins->len; k++) {
    const Plugin *plugin = context->registry->plugins->pdata[k];
    g_autoptr(Declarations) trial = declarations_new();
    if (plugin->enabled || !plugin->descriptor.setup ||
        !plugin_declare(plugin, context, trial, NULL))
      continue;
    for (size_t c = 0; c < trial->columns->len; c++)
      g_hash_table_insert(dormant,
                          g_ascii_strdown(((Column *)trial->columns->pdata[c])->public.name, -1),
                          (char *)plugin->info.id);
  }
  return dormant;
}

const Plugin *context_disabled_owner(const GmContext *context, const char *name) {
  g_autoptr(GHashTable) dormant = gm_context_dormant_columns(context);
  g_autofree char *lower = g_ascii_strdown(name, -1);
  const char *id = g_hash_table_lookup(dormant, lower);
  return id ? registry_find(context->registry, id) : NULL;
}

static void fail_unknown_column(const GmContext *context, const char *name, GError **error) {
  const Plugin *owner = context_disabled_owner(context, name);
  if (owner) {
    gm_fail_at(error, NULL,
               "the column '%s' comes from the plugin %s, which is off; add +%s to --plugins", name,
               owner->info.id, owner->info.id);
    return;
  }
  g_autofree const char **names = g_new0(const char *, context->n_columns + 1);
  size_t n = 0;
  for (const GmColumn *const *column = gm_context_columns(context); *column; column++)
    if (!((*column)->flags & GM_COLUMN_HIDDEN) && g_ascii_strcasecmp((*column)->name, name) != 0)
      names[n++] = (*column)->name;
  g_autofree char *hint = gm_suggest(name, names);
  gm_fail_at(error, NULL, "unknown column '%s'%s", name, *hint ? hint : "; see `gmrun columns`");
}

static gboolean has_word(const char *name, const char *word) {
  size_t length = strlen(word);
  for (const char *at = name; (at = strstr(at, word)); at++)
    if ((at == name || at[-1] == '_') && (!at[length] || at[length] == '_'))
      return TRUE;
  return FALSE;
}

/* A word, between underscores, has a meaning of its own if it spells out singlets or if some column
 * has it in just that case. */
gboolean context_case_is_free(const GmContext *context, const char *typed, const char *name) {
  g_auto(GStrv) words = g_strsplit(typed, "_", -1);
  for (char **word = words; *word; word++) {
    if (!**word || has_word(name, *word))
      continue;
    if (!(*word)[strspn(*word, "hH")])
      return FALSE;
    for (const GmColumn *const *column = gm_context_columns(context); *column; column++)
      if (has_word((*column)->name, *word))
        return FALSE;
  }
  return TRUE;
}

const GmColumn *gm_context_column(const GmContext *context, const char *name, GError **error) {
  const Column *exact = context_column(context, name);
  if (!exact && gm_name_alias(name))
    exact = context_column(context, gm_name_alias(name));
  if (exact)
    return &exact->public;
  const GmColumn *found = NULL;
  for (const GmColumn *const *column = gm_context_columns(context); *column; column++) {
    if (g_ascii_strcasecmp((*column)->name, name) != 0 ||
        !context_case_is_free(context, name, (*column)->name))
      continue;
    if (found) {
      gm_fail_at(error, NULL, "'%s' could be %s or %s", name, found->name, (*column)->name);
      return NULL;
    }
    found = *column;
  }
  if (!found && error)
    fail_unknown_column(context, name, error);
  return found;
}

char *gm_context_columns_of(const GmContext *context, const GmExpression *expression,
                            GError **error) {
  g_autoptr(GString) list = g_string_new("");
  const char *const *names = gm_expression_names(expression);
  for (size_t k = 0; names[k]; k++) {
    const GmColumn *column = gm_context_column(context, names[k], error);
    if (!column) {
      g_prefix_error(error, "at character %zu: ", gm_expression_place(expression, k));
      return NULL;
    }
    g_string_append_printf(list, "%s%s", k ? "," : "", column->name);
  }
  return g_string_free(g_steal_pointer(&list), FALSE);
}

/* The plugin of this kind and name, if it is on. */
static const Plugin *require_kind(const GmContext *context, GmKind kind, const char *what,
                                  const char *name, GError **error) {
  const Plugin *plugin = registry_find(context->registry, name);
  if (plugin && plugin->info.kind == kind) {
    if (!plugin->enabled)
      gm_fail_at(error, NULL, "the %s '%s' is switched off; add +%s to --plugins", what, name,
                 name);
    return plugin->enabled ? plugin : NULL;
  }
  g_autoptr(GError) cause = NULL;
  if (!registry_require(context->registry, name, NULL, &cause) && cause->code == GM_ERROR_PLUGIN) {
    g_propagate_error(error, g_steal_pointer(&cause));
    return NULL;
  }
  g_autoptr(GPtrArray) ids = g_ptr_array_new();
  for (const GmPluginInfo *const *info = gm_context_plugins(context); *info; info++)
    if ((*info)->kind == kind)
      g_ptr_array_add(ids, (char *)(*info)->id);
  g_ptr_array_add(ids, NULL);
  g_autofree char *known = g_strjoinv(", ", (char **)ids->pdata);
  g_autofree char *hint = gm_suggest(name, (const char *const *)ids->pdata);
  gm_fail_at(error, NULL, "unknown %s '%s' (there are %s)%s", what, name, known, hint);
  return NULL;
}

const GmInput *gm_context_input(const GmContext *context, const char *name, GError **error) {
  g_autofree char *numbered = g_strconcat("set", name, NULL);
  const Plugin *plugin =
      require_kind(context, GM_KIND_INPUT, "input set",
                   registry_find(context->registry, numbered) ? numbered : name, error);
  for (const GmInput *const *input = gm_context_inputs(context); plugin && *input; input++)
    if (g_str_equal((*input)->id, plugin->info.id))
      return *input;
  return NULL;
}

const GmFormat *gm_context_format(const GmContext *context, const char *name, GError **error) {
  const Plugin *plugin = require_kind(context, GM_KIND_OUTPUT, "format", name, error);
  for (const GmFormat *const *format = gm_context_formats(context); plugin && *format; format++)
    if (g_str_equal((*format)->id, plugin->info.id))
      return *format;
  return NULL;
}

const GmDriver *gm_context_driver(const GmContext *context, const char *name, GError **error) {
  const Plugin *plugin = require_kind(context, GM_KIND_DRIVER, "command", name, error);
  for (const GmDriver *const *driver = gm_context_drivers(context); plugin && *driver; driver++)
    if (g_str_equal((*driver)->id, plugin->info.id))
      return *driver;
  return NULL;
}

const GmFormat *gm_context_format_for_path(const GmContext *context, const char *path) {
  g_autofree char *lower = g_ascii_strdown(path, -1);
  const GmFormat *best = NULL;
  size_t longest = 0;
  for (const GmFormat *const *format = gm_context_formats(context); *format; format++) {
    g_auto(GStrv) endings = g_strsplit((*format)->endings, " ", -1);
    for (char **ending = endings; *ending; ending++) {
      g_autofree char *suffix = g_strconcat(".", *ending, NULL);
      if (strlen(*ending) > longest && g_str_has_suffix(lower, suffix)) {
        best = *format;
        longest = strlen(*ending);
      }
    }
  }
  return best;
}
