/* Gives the plugins the settings that profiles, cards and users chose. */
#include "registry.h"

static gboolean apply_option(Registry *registry, const Choice *option, GError **error) {
  size_t dot = strcspn(option->text, "."), equals = strcspn(option->text, "=");
  if (dot >= equals || !option->text[equals])
    return gm_fail_at(error, option->origin, "'%s' is not of the form PLUGIN.KEY=VALUE",
                      option->text);
  g_autofree char *id = g_strndup(option->text, dot);
  g_autofree char *key = g_strndup(option->text + dot + 1, equals - dot - 1);
  if (!*id)
    return gm_fail_at(error, option->origin, "'%s' belongs to no plugin or [section]", key);
  /* It is unused; or it is broken, which is reported unless the user goes without it. */
  if (option->shipped && !registry_find(registry, id) && shipped_find(registry, id))
    return TRUE;
  Choice value = {option->text + equals + 1, option->origin, option->directory, FALSE};
  Plugin *plugin = registry_require(registry, g_strstrip(id), option->origin, error);
  if (!plugin)
    return FALSE;
  plugin->configured = TRUE;
  plugin->demanded |= option->origin == NULL;
  return plugin_set(plugin, g_strstrip(key), &value, error);
}

/* Of several, that of the last plugin folder counts. */
static gboolean take_dropped_data(const Registry *registry, Plugin *plugin, GError **error) {
  for (size_t k = 0; k < registry->folders->len; k++) {
    g_autofree char *path =
        g_build_filename(registry->folders->pdata[k], plugin->descriptor.drop_in, NULL);
    if (!g_file_test(path, G_FILE_TEST_IS_DIR))
      continue;
    plugin->configured = TRUE;
    if (!plugin_set(plugin, "data", &(Choice){.text = path}, error))
      return FALSE;
  }
  return TRUE;
}

gboolean registry_apply_options(Registry *registry, const GPtrArray *options, size_t n_profile,
                                GError **error) {
  for (size_t k = 0; k < n_profile; k++)
    if (!apply_option(registry, options->pdata[k], error))
      return FALSE;
  /* An earlier release knew nothing of such folders. */
  gboolean takes_data = registry->release == release_parse(GM_VERSION);
  for (size_t k = 0; takes_data && k < registry->plugins->len; k++) {
    Plugin *plugin = registry->plugins->pdata[k];
    if (plugin->descriptor.drop_in && !plugin->is_data &&
        !take_dropped_data(registry, plugin, error))
      return FALSE;
  }
  for (size_t k = n_profile; k < options->len; k++)
    if (!apply_option(registry, options->pdata[k], error))
      return FALSE;
  for (size_t k = 0; k < registry->plugins->len; k++) {
    Plugin *plugin = registry->plugins->pdata[k];
    GHashTableIter each;
    g_hash_table_iter_init(&each, plugin->values);
    for (void *key; g_hash_table_iter_next(&each, &key, NULL);)
      g_ptr_array_add(plugin->keys, key);
    g_ptr_array_sort(plugin->keys, compare_strings);
    g_ptr_array_add(plugin->keys, NULL);
  }
  return TRUE;
}
