/* Data plugins: a key file that gives a module a new name and its settings. */
#include "registry.h"

static gboolean read_header_entry(Plugin *plugin, const GmEntry *entry, GError **error) {
  const char *const keys[] = {"name", "base", "summary", "citation", "replaces", "since", NULL};
  const char *since = NULL;
  const char **fields[] = {&plugin->info.id,       &plugin->info.base,     &plugin->info.summary,
                           &plugin->info.citation, &plugin->info.replaces, &since};
  for (size_t k = 0; keys[k]; k++) {
    if (g_ascii_strcasecmp(entry->key, keys[k]) == 0) {
      *fields[k] = entry->value;
      plugin->info.since = since ? release_parse(since) : plugin->info.since;
      return TRUE;
    }
  }
  g_autofree char *hint = gm_suggest(entry->key, keys);
  return gm_fail_at(error, entry->origin, "unknown key '%s' in [plugin]%s", entry->key, hint);
}

const char *data_plugin_origin(const Plugin *plugin, const char *key) {
  for (size_t k = 0; k < plugin->entries->len; k++) {
    const GmEntry *entry = plugin->entries->pdata[k];
    if (g_str_equal(entry->section, "plugin") && g_ascii_strcasecmp(entry->key, key) == 0)
      return entry->origin;
  }
  return NULL;
}

static gboolean read_header(Registry *registry, Plugin *plugin, GError **error) {
  for (size_t k = 0; k < plugin->entries->len; k++) {
    const GmEntry *entry = plugin->entries->pdata[k];
    if (g_str_equal(entry->section, "plugin")) {
      if (!read_header_entry(plugin, entry, error))
        return FALSE;
    } else if (!g_str_equal(entry->section, "settings")) {
      return gm_fail_at(error, entry->origin,
                        "unknown section [%s]; a data plugin has [plugin] and [settings]",
                        entry->section);
    }
  }
  const char *const required[] = {"name", "base", "summary"};
  for (size_t k = 0; k < G_N_ELEMENTS(required); k++)
    if (!data_plugin_origin(plugin, required[k]))
      return gm_fail_at(error, plugin->info.path, "[plugin] has no '%s'", required[k]);
  g_autofree char *id = g_ascii_strdown(plugin->info.id, -1);
  plugin->info.id = registry_keep(registry, id);
  if (!is_plugin_id(id))
    return gm_fail_at(error, data_plugin_origin(plugin, "name"),
                      "the name '%s' must be a letter, then letters, digits, - and _", id);
  return TRUE;
}

gboolean data_plugin_load(Registry *registry, Plugin *plugin, GError **error) {
  plugin->entries = gm_key_file_read(plugin->info.path, error);
  if (!plugin->entries || !read_header(registry, plugin, error))
    return FALSE;
  const char *origin = data_plugin_origin(plugin, "base");
  const Plugin *base = registry_require(registry, plugin->info.base, origin, error);
  if (!base)
    return FALSE;
  if (base->is_data || !base->descriptor.setup)
    return gm_fail_at(error, origin, "the base must be a module, and '%s' is not", base->info.id);
  plugin->descriptor = base->descriptor;
  plugin->info.kind = base->info.kind;
  plugin->info.settings = base->info.settings;
  if (!plugin_set_defaults(plugin, error))
    return FALSE;

  g_autofree char *folder = g_path_get_dirname(plugin->info.path);
  for (size_t k = 0; k < plugin->entries->len; k++) {
    const GmEntry *entry = plugin->entries->pdata[k];
    Choice value = {(char *)entry->value, (char *)entry->origin, folder, FALSE};
    if (g_str_equal(entry->section, "settings") && !plugin_set(plugin, entry->key, &value, error))
      return FALSE;
  }
  return TRUE;
}
