/* The choices that a context is built from. */
#include "registry.h"

const char *gm_version(void) {
  return GM_VERSION;
}

void choice_free(Choice *choice) {
  g_free(choice->text);
  g_free(choice->origin);
  g_free(choice->directory);
  g_free(choice);
}

GPtrArray *choices_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)choice_free);
}

Choice *choices_add(GPtrArray *choices, const char *text, const char *origin,
                    const char *directory) {
  Choice *choice = g_new(Choice, 1);
  *choice = (Choice){g_strdup(text), g_strdup(origin), g_strdup(directory), FALSE};
  g_ptr_array_add(choices, choice);
  return choice;
}

GmConfig *gm_config_new(void) {
  GmConfig *config = g_new(GmConfig, 1);
  *config = (GmConfig){.profile = g_strdup("current"),
                       .plugin_dirs = g_ptr_array_new_with_free_func(g_free),
                       .lists = choices_new(),
                       .options = choices_new(),
                       .definitions = choices_new(),
                       .conditions = choices_new()};
  return config;
}

void gm_config_free(GmConfig *config) {
  g_free(config->profile);
  g_ptr_array_unref(config->plugin_dirs);
  g_ptr_array_unref(config->lists);
  g_ptr_array_unref(config->options);
  g_ptr_array_unref(config->definitions);
  g_ptr_array_unref(config->conditions);
  g_free(config);
}

void gm_config_set_profile(GmConfig *config, const char *profile) {
  g_free(config->profile);
  config->profile = g_strdup(profile);
}

void gm_config_add_plugin_dir(GmConfig *config, const char *directory) {
  g_ptr_array_add(config->plugin_dirs, g_strdup(directory));
}

void gm_config_choose_plugins(GmConfig *config, const char *list, const char *origin,
                              const char *directory) {
  choices_add(config->lists, list, origin, directory);
}

void gm_config_set_option(GmConfig *config, const char *option, const char *origin,
                          const char *directory) {
  choices_add(config->options, option, origin, directory);
}

void gm_config_define(GmConfig *config, const char *definition, const char *origin) {
  choices_add(config->definitions, definition, origin, NULL);
}

void gm_config_where(GmConfig *config, const char *condition, const char *origin) {
  choices_add(config->conditions, condition, origin, NULL);
}

guint release_parse(const char *version) {
  g_auto(GStrv) parts = g_strsplit(version, ".", 3);
  guint64 major = 0, minor = 0;
  if (g_strv_length(parts) < 2 || !g_ascii_string_to_unsigned(parts[0], 10, 1, 99, &major, NULL) ||
      !g_ascii_string_to_unsigned(parts[1], 10, 0, 99, &minor, NULL))
    return 0;
  return GM_RELEASE(major, minor);
}

void gm_config_set_release(GmConfig *config, const char *version) {
  guint release = release_parse(version);
  config->release = release < release_parse(GM_VERSION) ? release : 0;
}
