#include "card.h"
#include "checksum.h"
#include "files.h"

#include <gmrun/number.h>

#define CARD_FORMAT "1"

/* The first four decide the result, and the others record it. */
static const char *const sections[] = {"run",    "inputs", "settings", "checksums",
                                       "counts", "file",   NULL};
#define N_DECIDING 4

gboolean is_run_card(const char *path, gboolean *is_one, GError **error) {
  g_autoptr(GmLines) lines = gm_lines_open(path, error);
  if (!lines)
    return FALSE;
  *is_one = FALSE;
  /* Its first section is near the top, and a table need not be read through. */
  char *line = NULL;
  while (!*is_one && gm_lines_number(lines) < 200 && (line = gm_lines_next(lines, NULL)))
    *is_one =
        g_regex_match_simple("^\\s*\\[\\s*(run|inputs|settings)\\s*\\]", line, G_REGEX_CASELESS, 0);
  return TRUE;
}

static gboolean check_entry(const GmEntry *entry, GError **error) {
  if (!g_strv_contains(sections, entry->section)) {
    g_autofree char *hint = gm_suggest(entry->section, sections);
    return gm_fail_at(error, entry->origin, "unknown section '%s' in a run card%s", entry->section,
                      hint);
  }
  if (g_str_equal(entry->section, "run") && card_key_is(entry->key, "card_format") &&
      !g_str_equal(entry->value, CARD_FORMAT))
    return gm_fail_at(error, entry->origin, "card format %s needs a newer gmrun", entry->value);
  return TRUE;
}

GPtrArray *card_read(const char *path, GError **error) {
  g_autoptr(GPtrArray) read = gm_key_file_read(path, error);
  if (!read)
    return NULL;
  g_autoptr(GPtrArray) card = entries_new();
  for (size_t k = 0; k < read->len; k++) {
    const GmEntry *entry = read->pdata[k];
    if (!check_entry(entry, error))
      return NULL;
    entries_add(card, entry->section, entry->key, entry->value, entry->origin);
  }
  return g_steal_pointer(&card);
}

gboolean card_key_is(const char *key, const char *option) {
  size_t length = strlen(option);
  if (g_ascii_strncasecmp(key, option, length) != 0)
    return FALSE;
  gboolean repeats = g_str_equal(option, "where") || g_str_equal(option, "define");
  return !key[length + (repeats ? strspn(key + length, "0123456789") : 0)];
}

gboolean card_key_is_common(const char *key) {
  const char *const keys[] = {"card_format", "version", "command", "profile", "plugins",
                              "set",         "format",  "columns", "where",   "define"};
  for (size_t k = 0; k < G_N_ELEMENTS(keys); k++)
    if (card_key_is(key, keys[k]))
      return TRUE;
  return FALSE;
}

/* Of these kinds a run uses one, whichever others are on. */
static gboolean is_chosen_by_name(GmKind kind) {
  return kind == GM_KIND_INPUT || kind == GM_KIND_OUTPUT || kind == GM_KIND_DRIVER;
}

static gboolean is_used(const CardSubject *subject, const GmPluginInfo *info) {
  if (!is_chosen_by_name(info->kind))
    return gm_context_enabled(subject->context, info->id);
  return g_str_equal(info->id, subject->input->id) || g_str_equal(info->id, subject->driver->id) ||
         (subject->format && g_str_equal(info->id, subject->format->id));
}

static void append_item(GString *list, char sign, const char *name) {
  g_string_append_c(g_string_append_c(list, ','), sign);
  for (; *name; name++)
    g_string_append_c(*name == ',' ? g_string_append_c(list, '\\') : list, *name);
}

/* Exactly today's plugins, whatever is installed later; those from elsewhere go by their files. */
static char *plugin_list(const CardSubject *subject) {
  GString *list = g_string_new("-observables,-constraints,-decays");
  for (const GmPluginInfo *const *each = gm_context_plugins(subject->context); *each; each++) {
    const GmPluginInfo *info = *each;
    if (!is_used(subject, info))
      continue;
    gboolean always_there = is_chosen_by_name(info->kind) || info->flags & GM_PLUGIN_SUPPORT;
    if (!(info->builtin && always_there))
      append_item(list, '+', info->builtin ? info->id : info->path);
    const GmPluginInfo *base =
        info->base ? gm_context_plugin(subject->context, info->base, NULL) : NULL;
    if (base && !base->builtin && !is_used(subject, base))
      append_item(list, '-', base->path);
  }
  return g_string_free(list, FALSE);
}

static void add_checksum(GPtrArray *card, const char *key, const char *path) {
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
  g_autofree char *sum =
      file ? checksum_sha256(g_mapped_file_get_contents(file), g_mapped_file_get_length(file))
           : checksum_path(path);
  if (sum)
    entries_add(card, "checksums", key, sum, NULL);
}

static void add_settings(GPtrArray *card, const GmContext *context, const GmPluginInfo *info) {
  if (!info->builtin)
    add_checksum(card, info->id, info->path);
  const char *last_path = "", *last_sum = NULL; /* several tables often share a file */
  for (const char *const *key = gm_context_keys(context, info->id); *key; key++) {
    g_autofree char *name = g_strjoin(".", info->id, *key, NULL);
    const char *value = gm_context_setting(context, info->id, *key);
    gboolean is_path =
        gm_context_setting_declaration(context, info->id, *key)->type == GM_SETTING_PATH;
    g_autofree char *written = is_path && *value ? gm_path_portable(value) : g_strdup(value);
    entries_add(card, "settings", name, written, NULL);
    if (!is_path || !*value)
      continue;
    if (last_sum && g_str_equal(value, last_path))
      entries_add(card, "checksums", name, last_sum, NULL);
    else
      add_checksum(card, name, value);
    last_path = value;
    last_sum = entries_value(card, "checksums", name);
  }
}

/* A key file cannot repeat a key, so the second `where` is "where2". */
static void add_repeated(GPtrArray *card, const GPtrArray *options, const char *option) {
  size_t count = 0;
  for (const GmEntry *const *entry = entries_list(options); *entry; entry++) {
    if (!g_str_equal((*entry)->key, option))
      continue;
    g_autofree char *key = ++count > 1 ? g_strdup_printf("%s%zu", option, count) : g_strdup(option);
    entries_add(card, "run", key, (*entry)->value, NULL);
  }
}

GPtrArray *card_new_brief(const CardSubject *subject) {
  GPtrArray *card = entries_new();
  g_autofree char *plugins = plugin_list(subject);
  const char *const head[][2] = {{"card_format", CARD_FORMAT},
                                 {"version", gm_version()},
                                 {"command", subject->driver->id},
                                 {"profile", gm_context_profile(subject->context)},
                                 {"plugins", plugins},
                                 {"set", subject->input->id},
                                 {"format", subject->format ? subject->format->id : NULL},
                                 {"columns", entries_value(subject->options, "run", "columns")}};
  for (size_t k = 0; k < G_N_ELEMENTS(head); k++)
    entries_add(card, "run", head[k][0], head[k][1], NULL);
  add_repeated(card, subject->options, "define");
  add_repeated(card, subject->options, "where");
  return card;
}

GPtrArray *card_new(const CardSubject *subject) {
  GPtrArray *card = card_new_brief(subject);
  for (const GmPluginInfo *const *info = gm_context_plugins(subject->context); *info; info++)
    if (is_used(subject, *info))
      add_settings(card, subject->context, *info);
  return card;
}

char *card_text(const GPtrArray *card, gboolean with_file) {
  GString *text = g_string_new("# A gmrun run card. To repeat the run: gmrun THIS-FILE\n");
  for (size_t s = 0; sections[s + !with_file]; s++) {
    gboolean begun = FALSE;
    for (const GmEntry *const *entry = entries_list(card); *entry; entry++) {
      if (!(*entry)->value || !g_str_equal((*entry)->section, sections[s]))
        continue;
      if (!begun)
        g_string_append_printf(text, "\n[%s]\n", sections[s]);
      begun = TRUE;
      gm_key_file_append(text, (*entry)->key, (*entry)->value);
    }
  }
  return g_string_free(text, FALSE);
}

gboolean card_save(const GPtrArray *card, const char *result, GError **error) {
  g_autofree char *path = g_strconcat(result, CARD_ENDING, NULL);
  g_autofree char *text = card_text(card, TRUE);
  return file_replace(path, text, strlen(text), error);
}

char *card_columns(const GmLayout *layout) {
  GString *names = g_string_new("");
  for (size_t c = 0; c < layout->n_shown; c++)
    g_string_append_printf(names, "%s%s", c ? "," : "", layout->columns[c]->name);
  return g_string_free(names, FALSE);
}

/* It only adds columns, and those of the two runs are compared apart. */
static gboolean is_later_observable(const GmPluginInfo *info) {
  return info && info->kind == GM_KIND_OBSERVABLE && info->since > 0;
}

static char *essential_plugins(const GmContext *context, const char *list) {
  GString *rest = g_string_append_c(g_string_new(list), ',');
  for (const GmPluginInfo *const *info = gm_context_plugins(context); *info; info++) {
    g_autofree char *item = g_strconcat(",+", (*info)->id, ",", NULL);
    if (is_later_observable(*info))
      g_string_replace(rest, item, ",", 1);
  }
  return g_string_free(rest, FALSE);
}

/* For what only one of two cards has: a release that lacks a setting behaves as its default does.
 */
static gboolean is_idle(const GmContext *context, const GmEntry *entry) {
  g_autofree char *id = g_strndup(entry->key, strcspn(entry->key, "."));
  const char *key = entry->key + strlen(id) + (entry->key[strlen(id)] != '\0');
  const GmSetting *setting = gm_context_setting_declaration(context, id, key);
  if (!setting || !setting->fallback)
    return FALSE;
  double given = 0, usual = 0;
  if (gm_number_parse(entry->value, &given, NULL) &&
      gm_number_parse(setting->fallback, &usual, NULL))
    return given == usual;
  return g_str_equal(setting->fallback, entry->value);
}

static gboolean is_same(const GmContext *context, const GmEntry *entry, const char *then,
                        const char *now) {
  if (!then || !now)
    return (!then && !now) || (g_str_equal(entry->section, "settings") && is_idle(context, entry));
  if (!g_str_equal(entry->section, "run") || !card_key_is(entry->key, "plugins"))
    return g_str_equal(then, now);
  g_autofree char *first = essential_plugins(context, then),
                  *second = essential_plugins(context, now);
  return g_str_equal(first, second);
}

static gboolean is_exempt(const GmEntry *entry, const CardSubject *subject, gboolean as_part) {
  if (g_str_equal(entry->section, "checksums")) {
    /* A module that was built again is judged by the rows that it gives. */
    const GmPluginInfo *info = gm_context_plugin(subject->context, entry->key, NULL);
    return info && !info->base;
  }
  if (!g_str_equal(entry->section, "run"))
    return FALSE;
  guint exempt = GM_OPTION_SAME_ROWS | (as_part ? GM_OPTION_OF_PART : 0);
  for (const GmOption *option = subject->driver->options; option && option->name; option++)
    if (option->flags & exempt && card_key_is(entry->key, option->name))
      return TRUE;
  /* The card spells out all that the profile chose. */
  return card_key_is(entry->key, "version") || card_key_is(entry->key, "profile");
}

static char *describe_difference(const GmEntry *entry, const char *first, const char *second) {
  if (g_str_equal(entry->section, "checksums"))
    return g_strdup_printf("the file behind %s has changed", entry->key);
  return g_strdup_printf("%s is %s there and %s here", entry->key, first ? first : "not set",
                         second ? second : "not set");
}

char *card_difference(const GPtrArray *stored, const GPtrArray *today, const CardSubject *subject,
                      gboolean as_part) {
  for (size_t s = 0; s < N_DECIDING; s++) {
    for (size_t k = 0; k < stored->len + today->len; k++) {
      const GmEntry *entry = k < stored->len ? stored->pdata[k] : today->pdata[k - stored->len];
      if (!entry || !g_str_equal(entry->section, sections[s]) || is_exempt(entry, subject, as_part))
        continue;
      const char *then = entries_value(stored, entry->section, entry->key);
      const char *now = entries_value(today, entry->section, entry->key);
      if (is_same(subject->context, entry, then, now))
        continue;
      return as_part ? describe_difference(entry, now, then)
                     : describe_difference(entry, then, now);
    }
  }
  return NULL;
}
