/* Typed settings: each value is checked against its declaration, and kept in one plain spelling. */
#include "registry.h"

#include <gmrun/number.h>

static gboolean is_family(const GmSetting *setting) {
  return strchr(setting->key, '*') != NULL;
}

static gboolean is_member(const GmSetting *family, const char *key) {
  size_t head = strchr(family->key, '*') - family->key, length = strlen(key);
  const char *tail = family->key + head + 1;
  return length > head + strlen(tail) && g_ascii_strncasecmp(key, family->key, head) == 0 &&
         g_ascii_strcasecmp(key + length - strlen(tail), tail) == 0;
}

/* Of several families that match, the one with the most fixed characters. */
const GmSetting *plugin_find_setting(const Plugin *plugin, const char *key) {
  const GmSetting *best = NULL;
  for (const GmSetting *setting = plugin->info.settings; setting->key; setting++)
    if (is_same_word(setting->key, key) && !is_family(setting))
      return setting;
  for (const GmSetting *setting = plugin->info.settings; setting->key; setting++)
    if (is_family(setting) && is_member(setting, key) &&
        (!best || strlen(setting->key) > strlen(best->key)))
      best = setting;
  return best;
}

static char *plain_number(const GmSetting *setting, const char *text, GError **error) {
  double value = 0;
  if (setting->type == GM_SETTING_REAL_OR_AUTO && g_ascii_strcasecmp(text, "auto") == 0)
    return g_strdup("auto");
  if (!gm_number_parse(text, &value, error))
    return NULL;
  if (setting->type == GM_SETTING_INTEGER && value != floor(value)) {
    gm_fail_at(error, NULL, "'%s' is not a whole number", text);
    return NULL;
  }
  if ((setting->min || setting->max) && (value < setting->min || value > setting->max)) {
    gm_fail_at(error, NULL, "%s is outside the range %g to %g", text, setting->min, setting->max);
    return NULL;
  }
  GString *plain = g_string_new("");
  gm_number_append(plain, value);
  return g_string_free(plain, FALSE);
}

static char *plain_boolean(const char *text, GError **error) {
  const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
  for (size_t k = 0; k < G_N_ELEMENTS(words); k++)
    if (g_ascii_strcasecmp(text, words[k]) == 0)
      return g_strdup(words[k % 2]);
  gm_fail_at(error, NULL, "'%s' is neither true nor false", text);
  return NULL;
}

static char *plain_choice(const GmSetting *setting, const char *text, GError **error) {
  g_auto(GStrv) choices = g_strsplit(setting->choices ? setting->choices : "", "|", -1);
  for (char **choice = choices; *choice; choice++)
    if (g_ascii_strcasecmp(text, *choice) == 0)
      return g_strdup(*choice);
  g_autofree char *listed = g_strjoinv(", ", choices);
  g_autofree char *hint = gm_suggest(text, (const char *const *)choices);
  gm_fail_at(error, NULL, "'%s' is not one of %s%s", text, listed, hint);
  return NULL;
}

static char *plain_value(const GmSetting *setting, const Choice *value, GError **error) {
  switch (setting->type) {
  case GM_SETTING_REAL:
  case GM_SETTING_REAL_OR_AUTO:
  case GM_SETTING_INTEGER:
    return plain_number(setting, value->text, error);
  case GM_SETTING_BOOLEAN:
    return plain_boolean(value->text, error);
  case GM_SETTING_CHOICE:
    return plain_choice(setting, value->text, error);
  case GM_SETTING_PATH:
    return *value->text ? gm_path_resolve(value->text, value->directory) : g_strdup("");
  default:
    return g_strdup(value->text);
  }
}

static gboolean fail_unknown_key(const Plugin *plugin, const char *key, const char *origin,
                                 GError **error) {
  g_autoptr(GPtrArray) keys = g_ptr_array_new();
  for (const GmSetting *setting = plugin->info.settings; setting->key; setting++)
    g_ptr_array_add(keys, (char *)setting->key);
  g_ptr_array_add(keys, NULL);
  g_autofree char *hint = gm_suggest(key, (const char *const *)keys->pdata);
  return gm_fail_at(error, origin, "%s has no setting '%s'%s", plugin->info.id, key,
                    *hint ? hint : "; `gmrun plugins NAME` lists a plugin's settings");
}

/* The declared spelling; for a family, around the user's word as it was first given. */
static char *kept_key(const Plugin *plugin, const GmSetting *setting, const char *key) {
  if (!is_family(setting))
    return g_strdup(setting->key);
  GHashTableIter each;
  g_hash_table_iter_init(&each, plugin->values);
  for (void *known; g_hash_table_iter_next(&each, &known, NULL);)
    if (is_same_word(known, key))
      return g_strdup(known);
  size_t head = strcspn(setting->key, "*"), n_tail = strlen(setting->key) - head - 1;
  char *kept = g_strdup(key);
  memcpy(kept, setting->key, head);
  memcpy(kept + strlen(kept) - n_tail, setting->key + head + 1, n_tail + 1);
  return kept;
}

gboolean plugin_set(Plugin *plugin, const char *key, const Choice *value, GError **error) {
  const GmSetting *setting = plugin_find_setting(plugin, key);
  if (!setting)
    return fail_unknown_key(plugin, key, value->origin, error);
  g_autoptr(GError) cause = NULL;
  char *plain = plain_value(setting, value, &cause);
  if (cause)
    return gm_fail_at(error, value->origin, "%s.%s: %s", plugin->info.id, key, cause->message);
  Choice *kept = g_new(Choice, 1);
  *kept = (Choice){.text = plain, .origin = g_strdup(value->origin)};
  g_hash_table_insert(plugin->values, kept_key(plugin, setting, key), kept);
  return TRUE;
}

gboolean plugin_set_defaults(Plugin *plugin, GError **error) {
  for (const GmSetting *setting = plugin->info.settings; setting->key; setting++) {
    Choice value = {.text = (char *)setting->fallback};
    if (setting->fallback && !is_family(setting) &&
        !plugin_set(plugin, setting->key, &value, error))
      return FALSE;
  }
  return TRUE;
}

gboolean plugin_check_complete(const Plugin *plugin, GError **error) {
  for (const GmSetting *setting = plugin->info.settings; setting->key; setting++) {
    if (is_family(setting) || g_hash_table_contains(plugin->values, setting->key))
      continue;
    if (plugin->is_data)
      return gm_fail_at(error, plugin->info.path, "[settings] has no '%s' (%s)", setting->key,
                        setting->description);
    return gm_fail_at(error, NULL, "%s.%s (%s) has no value; give it in the profile or with --opt",
                      plugin->info.id, setting->key, setting->description);
  }
  return TRUE;
}
