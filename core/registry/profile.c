/* Profiles: key files that choose plugins and give them their settings. */
#include "registry.h"

#define DEEPEST_BASE 16

static char *profile_dir(void) {
  return gm_path_resolve(GM_DATA_PREFIX "profiles", NULL);
}

/* NULL if no profile of this name is installed. */
static char *installed_profile(const char *name) {
  g_autofree char *folder = profile_dir();
  g_autofree char *lower = g_ascii_strdown(name, -1);
  g_autofree char *path = g_strdup_printf("%s/%s.ini", folder, lower);
  return !strchr(name, '/') && g_file_test(path, G_FILE_TEST_EXISTS) ? g_steal_pointer(&path)
                                                                     : NULL;
}

static gboolean fail_unknown(const char *name, const char *origin, GError **error) {
  g_autofree char *folder = profile_dir();
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  if (!listing)
    return gm_fail(error, GM_ERROR_FAILED, "%s is missing; install gmrun again", folder);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (const char *file; (file = g_dir_read_name(listing));)
    if (g_str_has_suffix(file, ".ini"))
      g_ptr_array_add(names, g_strndup(file, strlen(file) - strlen(".ini")));
  g_ptr_array_add(names, NULL);
  g_autofree char *known = g_strjoinv(", ", (char **)names->pdata);
  g_autofree char *hint = gm_suggest(name, (const char *const *)names->pdata);
  return gm_fail_at(error, origin, "unknown profile '%s': not a file, nor one of %s%s", name, known,
                    hint);
}

static gboolean is_header(const GmEntry *entry, const char *key) {
  return g_str_equal(entry->section, "profile") && g_ascii_strcasecmp(entry->key, key) == 0;
}

static gboolean take_release(const GmEntry *entry, Profile *profile, GError **error) {
  profile->release = release_parse(g_str_equal(entry->value, "latest") ? GM_VERSION : entry->value);
  return profile->release ||
         gm_fail_at(error, entry->origin, "'%s' is neither 'latest' nor a release such as 1.0",
                    entry->value);
}

static gboolean append_entries(const GPtrArray *entries, const char *directory, Profile *profile,
                               GError **error) {
  g_autofree char *ours = profile_dir();
  for (size_t k = 0; k < entries->len; k++) {
    const GmEntry *entry = entries->pdata[k];
    if (is_header(entry, "plugins")) {
      choices_add(profile->lists, entry->value, entry->origin, directory);
    } else if (is_header(entry, "release")) {
      if (!take_release(entry, profile, error))
        return FALSE;
    } else if (!g_str_equal(entry->section, "profile")) {
      g_autofree char *option =
          g_strconcat(entry->section, ".", entry->key, "=", entry->value, NULL);
      choices_add(profile->options, option, entry->origin, directory)->shipped =
          g_str_equal(directory, ours);
    } else if (!is_header(entry, "base")) {
      return gm_fail_at(error, entry->origin,
                        "unknown key '%s'; [profile] takes base, plugins and release", entry->key);
    }
  }
  return TRUE;
}

/* Puts one profile before those in `chain`, and makes *next its base. */
static gboolean read_one(Choice *next, GPtrArray *chain, GPtrArray *folders, GError **error) {
  g_autofree char *path = installed_profile(next->text);
  if (!path) {
    path = gm_path_resolve(next->text, next->directory);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
      return fail_unknown(next->text, next->origin, error);
  }
  if (chain->len == DEEPEST_BASE)
    return gm_fail_at(error, next->origin, "the profile '%s' is its own base", next->text);
  GPtrArray *entries = gm_key_file_read(path, error);
  if (!entries)
    return FALSE;
  g_ptr_array_insert(chain, 0, entries);
  g_ptr_array_insert(folders, 0, g_path_get_dirname(path));
  *next = (Choice){.text = "current", .directory = folders->pdata[0]};
  for (size_t k = 0; k < entries->len; k++) {
    const GmEntry *entry = entries->pdata[k];
    if (is_header(entry, "base"))
      *next = (Choice){(char *)entry->value, (char *)entry->origin, folders->pdata[0], FALSE};
  }
  return TRUE;
}

gboolean profile_read(const GmConfig *config, Profile *profile, GError **error) {
  g_autoptr(GPtrArray) chain = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GPtrArray) folders = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *frozen =
      g_strdup_printf("gmrun-%u.%u", config->release / 100, config->release % 100);
  Choice next = {.text = config->profile};
  do {
    if (config->release && g_ascii_strcasecmp(next.text, "current") == 0)
      next.text = frozen;
    if (!profile->identity) {
      g_autofree char *installed = installed_profile(next.text);
      profile->identity =
          installed ? g_ascii_strdown(next.text, -1) : gm_path_resolve(next.text, NULL);
    }
    if (!read_one(&next, chain, folders, error))
      return FALSE;
  } while (g_ascii_strcasecmp(next.text, "none") != 0);
  profile->release = config->release ? config->release : release_parse(GM_VERSION);
  for (size_t k = 0; k < chain->len; k++)
    if (!append_entries(chain->pdata[k], folders->pdata[k], profile, error))
      return FALSE;
  return TRUE;
}
