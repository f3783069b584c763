/* Builds a request's context from its options and its card. */
#include "../context/context-internal.h"
#include "files.h"
#include "output.h"
#include "request.h"

static const GmEntry *card_entry(const GmRequest *request, const char *key) {
  return entries_find(request->given, "run", key);
}

static void take_profile(const GmRequest *request, GmConfig *config, const GmEntry *profile,
                         const char *folder) {
  g_autofree char *file = gm_path_resolve(profile->value, folder);
  gboolean is_file = g_file_test(file, G_FILE_TEST_IS_REGULAR);
  /* A card that records a run holds all that its profile chose. */
  if (!is_file && g_path_is_absolute(profile->value) &&
      entries_find(request->given, "counts", "complete"))
    request_say(request, GM_SAY_NOTE,
                "%s: the profile %s is gone, so the card's own plugins and settings are laid over "
                "the default one",
                profile->origin, file);
  else
    gm_config_set_profile(config, is_file ? file : profile->value);
}

/* The card spells out every setting, which would leave another profile with no effect. */
static gboolean is_profile_replaced(const GmRequest *request) {
  const char *asked = gm_request_get(request, "profile");
  const GmEntry *profile = card_entry(request, "profile"),
                *version = card_entry(request, "version");
  if (!asked || !profile)
    return FALSE;
  if (g_str_equal(asked, "current") && version && !g_str_equal(version->value, gm_version()))
    return TRUE;
  return !g_str_equal(asked, profile->value);
}

static void configure_from_run_card(const GmRequest *request, GmConfig *config,
                                    const char *folder) {
  if (is_profile_replaced(request)) {
    request_say(request, GM_SAY_NOTE,
                "--profile=%s takes the place of the plugins and settings of %s",
                gm_request_get(request, "profile"), request->card_path);
    return;
  }
  const GmEntry *profile = card_entry(request, "profile"),
                *plugins = card_entry(request, "plugins");
  if (card_entry(request, "version"))
    gm_config_set_release(config, card_entry(request, "version")->value);
  if (profile)
    take_profile(request, config, profile, folder);
  if (plugins)
    gm_config_choose_plugins(config, plugins->value, plugins->origin, folder);
  for (const GmEntry *const *entry = entries_list(request->given); *entry; entry++) {
    g_autofree char *option = g_strjoin("=", (*entry)->key, (*entry)->value, NULL);
    if (g_str_equal((*entry)->section, "settings"))
      gm_config_set_option(config, option, (*entry)->origin, folder);
  }
}

/* The command that began a run must mean the same when it goes on under a later release. */
static void keep_to_resumed_release(const GmRequest *request, GmConfig *config) {
  if (!request_flag(request, "resume") || !request_output(request))
    return;
  g_autofree char *path = g_strconcat(request_output(request), CARD_ENDING, NULL);
  g_autoptr(GPtrArray) saved = card_read(path, NULL);
  const char *version = entries_value(saved, "run", "version");
  if (!version || g_str_equal(version, gm_version()))
    return;
  request_say(request, GM_SAY_NOTE,
              "%s was begun by gmrun %s, so it goes on with the defaults of that release",
              request_output(request), version);
  gm_config_set_release(config, version);
}

static void configure_from_option(GmConfig *config, const GmEntry *option) {
  if (g_str_equal(option->key, "profile")) {
    gm_config_set_profile(config, option->value);
  } else if (g_str_equal(option->key, "plugin-dir")) {
    gm_config_add_plugin_dir(config, option->value);
  } else if (g_str_equal(option->key, "plugins")) {
    gm_config_choose_plugins(config, option->value, NULL, NULL);
  } else if (g_str_equal(option->key, "opt")) {
    gm_config_set_option(config, option->value, NULL, NULL);
  } else if (g_str_equal(option->key, "define")) {
    gm_config_define(config, option->value, option->origin);
  } else if (g_str_equal(option->key, "where")) {
    gm_config_where(config, option->value, option->origin);
  }
}

/* A plugin folder switches its plugins on, but a card's list comes after that. */
static void warn_of_idle_plugins(const GmRequest *request) {
  if (!card_entry(request, "plugins") || !gm_request_get(request, "plugin-dir") ||
      gm_request_get(request, "plugins"))
    return;
  for (const GmPluginInfo *const *each = gm_context_plugins(request->context); *each; each++) {
    const GmPluginInfo *info = *each;
    if (!info->builtin && !(info->flags & GM_PLUGIN_TEMPLATE) &&
        !gm_context_enabled(request->context, info->id))
      request_say(request, GM_SAY_WARNING,
                  "%s is off, as %s chooses the plugins; --plugins=+%s switches it on", info->id,
                  request->card_path, info->id);
  }
}

/* The user would take the run for one with that setting. */
static void warn_of_idle_settings(const GmRequest *request) {
  for (const GmEntry *const *option = entries_list(request->options); *option; option++) {
    g_autofree char *id = g_strstrip(g_strndup((*option)->value, strcspn((*option)->value, ".")));
    if (g_str_equal((*option)->key, "opt") && !gm_context_enabled(request->context, id))
      request_say(request, GM_SAY_WARNING,
                  "--opt %s changes nothing, as %s is off; --plugins=+%s switches it on",
                  (*option)->value, id, id);
  }
}

static gboolean is_state_name(const char *name) {
  for (size_t k = 0; k < GM_N_STATE; k++)
    if (g_str_equal(name, state_names[k]))
      return TRUE;
  return FALSE;
}

/* Every input set's parameters are columns, so any other name needs them all. */
static gboolean names_only_the_state(const GmRequest *request) {
  for (const GmEntry *const *input = entries_list(request->inputs); *input; input++)
    if (!is_state_name((*input)->key))
      return FALSE;
  return !entries_list(request->keywords)[0] && !gm_request_get(request, "columns") &&
         !gm_request_get(request, "define") && !gm_request_get(request, "where") &&
         !is_file_pattern(request_output(request));
}

/* Opening modules is much of what one point costs in a shell loop. */
static void name_sole_plugins(const GmRequest *request, GmConfig *config, const char *numbered) {
  const char *format = gm_request_get(request, "format"), *set = gm_request_get(request, "set");
  config->sole[GM_KIND_DRIVER] = DEFAULT_COMMAND;
  config->sole[GM_KIND_OUTPUT] = format || request_output(request) ? format : FORMAT_FOR_POINT;
  config->names_no_column = names_only_the_state(request);
  if (set && config->names_no_column)
    config->sole[GM_KIND_INPUT] = g_ascii_isdigit(*set) ? numbered : set;
}

gboolean request_build_context(GmRequest *request, const GmCard *foreign, GError **error) {
  if (request->context && !request->own_context)
    return !request->card_path ||
           gm_fail_at(error, request->card_path, "a card needs a context of its own");
  g_autoptr(GmConfig) config = gm_config_new();
  g_autofree char *folder = g_path_get_dirname(request->card_path ? request->card_path : ".");
  keep_to_resumed_release(request, config);
  if (request->given)
    configure_from_run_card(request, config, folder);
  for (size_t k = 0; foreign && k < foreign->options->len; k++)
    gm_config_set_option(config, foreign->options->pdata[k], request->card_path, folder);
  for (const GmEntry *const *option = entries_list(request->options); *option; option++)
    configure_from_option(config, *option);
  if (gm_request_get(request, "solution")) {
    g_autofree char *setting =
        g_strconcat("model.solution=", gm_request_get(request, "solution"), NULL);
    gm_config_set_option(config, setting, "--solution", NULL);
  }

  g_autofree char *numbered = g_strconcat("set", gm_request_get(request, "set"), NULL);
  if (request->runs_at_once && request->is_plain_point && !request->listener.rows)
    name_sole_plugins(request, config, numbered);

  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_clear_pointer(&request->own_context, gm_context_free);
  request->context = request->own_context = gm_context_new(config, warnings, error);
  /* With another program's card, this is the second time. */
  if (foreign)
    return request->context != NULL;
  request_say_warnings(request, warnings);
  if (!request->context)
    return FALSE;
  warn_of_idle_plugins(request);
  warn_of_idle_settings(request);
  return TRUE;
}
