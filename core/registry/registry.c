/* The list of plugins, and looking them up. */
#include "registry.h"

#include <sys/stat.h>

static const GmSetting no_settings[] = {{0}};

const char *gm_kind_name(GmKind kind) {
  static const char *const names[] = {"core",  "input",  "observable", "constraint",
                                      "decay", "output", "driver"};
  return names[kind];
}

const char *registry_keep(Registry *registry, const char *text) {
  return g_string_chunk_insert(registry->strings, text);
}

Plugin *plugin_new(void) {
  Plugin *plugin = g_new0(Plugin, 1);
  plugin->info = (GmPluginInfo){.citation = "", .path = "", .settings = no_settings};
  plugin->values =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)choice_free);
  plugin->keys = g_ptr_array_new();
  plugin->facts = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(plugin->facts, NULL);
  return plugin;
}

static void plugin_free(Plugin *plugin) {
  g_clear_pointer(&plugin->entries, g_ptr_array_unref);
  g_hash_table_unref(plugin->values);
  g_ptr_array_unref(plugin->keys);
  g_ptr_array_unref(plugin->facts);
  g_free(plugin);
}

gboolean plugin_adopt_descriptor(Plugin *plugin, GError **error) {
  const GmPlugin *descriptor = &plugin->descriptor;
  plugin->info.id = descriptor->id;
  plugin->info.summary = descriptor->summary;
  plugin->info.citation = descriptor->citation ? descriptor->citation : "";
  plugin->info.kind = descriptor->kind;
  plugin->info.flags = descriptor->flags;
  plugin->info.since = descriptor->since;
  plugin->info.settings = descriptor->settings ? descriptor->settings : no_settings;
  return plugin_set_defaults(plugin, error);
}

void registry_add(Registry *registry, Plugin *plugin) {
  g_autofree char *prefix = g_strdelimit(g_strdup(plugin->info.id), "-", '_');
  plugin->prefix = registry_keep(registry, prefix);
  g_ptr_array_add(registry->plugins, plugin);
}

Registry *registry_new(const GmPlugin *const *own) {
  Registry *registry = g_new0(Registry, 1);
  registry->folders = g_ptr_array_new_with_free_func(g_free);
  registry->strings = g_string_chunk_new(4096);
  registry->shipped = g_array_new(FALSE, FALSE, sizeof(Shipped));
  registry->plugins = g_ptr_array_new_with_free_func((GDestroyNotify)plugin_free);
  registry->broken = g_ptr_array_new_with_free_func((GDestroyNotify)plugin_free);
  for (size_t k = 0; own[k]; k++) {
    Plugin *plugin = plugin_new();
    plugin->descriptor = *own[k];
    plugin->descriptor.flags = GM_PLUGIN_SUPPORT;
    plugin->info.builtin = TRUE;
    plugin_adopt_descriptor(plugin, NULL);
    registry_add(registry, plugin);
  }
  return registry;
}

void registry_free(Registry *registry) {
  g_ptr_array_unref(registry->plugins);
  g_ptr_array_unref(registry->broken);
  g_ptr_array_unref(registry->folders);
  g_array_unref(registry->shipped);
  g_string_chunk_free(registry->strings);
  g_free(registry);
}

static Plugin *find_by_id(const GPtrArray *plugins, const char *id) {
  for (size_t k = 0; k < plugins->len; k++)
    if (is_same_word(((Plugin *)plugins->pdata[k])->info.id, id))
      return plugins->pdata[k];
  return NULL;
}

Plugin *registry_find(const Registry *registry, const char *id) {
  return find_by_id(registry->plugins, id);
}

Plugin *registry_require(const Registry *registry, const char *id, const char *origin,
                         GError **error) {
  Plugin *plugin = registry_find(registry, id);
  if (plugin)
    return plugin;
  const Plugin *broken = find_by_id(registry->broken, id);
  if (broken) {
    gm_fail(error, GM_ERROR_PLUGIN, "%s", broken->problem);
    return NULL;
  }
  g_autofree const char **ids = g_new0(const char *, registry->plugins->len + 1);
  for (size_t k = 0; k < registry->plugins->len; k++)
    ids[k] = ((Plugin *)registry->plugins->pdata[k])->info.id;
  g_autofree char *hint = g_file_test(id, G_FILE_TEST_IS_REGULAR)
                              ? g_strdup_printf("; to load the file, write ./%s", id)
                              : gm_suggest(id, ids);
  gm_fail_at(error, origin, "unknown plugin '%s'%s", id, hint);
  return NULL;
}

gboolean registry_has_foreign_module(const Registry *registry) {
  for (size_t k = 0; k < registry->plugins->len; k++) {
    const Plugin *plugin = registry->plugins->pdata[k];
    if (plugin->info.kind && !plugin->shipped && !plugin->is_data)
      return TRUE;
  }
  return FALSE;
}

gboolean same_file(const char *a, const char *b) {
  struct stat first, second;
  return g_str_equal(a, b) || (stat(a, &first) == 0 && stat(b, &second) == 0 &&
                               first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

Plugin *registry_find_file(const Registry *registry, const char *path) {
  const GPtrArray *const groups[] = {registry->plugins, registry->broken};
  for (size_t g = 0; g < G_N_ELEMENTS(groups); g++)
    for (size_t k = 0; k < groups[g]->len; k++)
      if (same_file(((Plugin *)groups[g]->pdata[k])->info.path, path))
        return groups[g]->pdata[k];
  return NULL;
}
