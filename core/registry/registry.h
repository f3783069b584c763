/* The plugins that a context knows: finding and loading them, their settings, and which are on. */
#pragma once

#include <gmrun/folders.h>
#include <gmrun/plugin.h>
#include <gmrun/text.h>

/* A plugin list or a setting, with where it was chosen. */
typedef struct {
  char *text;
  char *origin;     /* for messages; may be NULL */
  char *directory;  /* where relative paths start; NULL for the current folder */
  gboolean shipped; /* in one of our own profiles */
} Choice;

GPtrArray *choices_new(void);
Choice *choices_add(GPtrArray *choices, const char *text, const char *origin,
                    const char *directory);
void choice_free(Choice *choice);

struct GmConfig {
  char *profile;
  GPtrArray *plugin_dirs;
  GPtrArray *lists, *options;          /* of Choice */
  GPtrArray *definitions, *conditions; /* of Choice */
  guint release;                       /* of the run that is repeated; 0 for this one */
  /* By kind: the id of the one plugin that will be used, or NULL if that is open. Borrowed. */
  const char *sole[GM_KIND_DRIVER + 1];
  gboolean names_no_column; /* beyond the model's state */
};

typedef struct {
  GmPluginInfo info;
  GmPlugin descriptor; /* a data plugin has its base's */
  const char *prefix;
  const char *problem; /* why it cannot be used, starting with its file; NULL if it can */
  gboolean is_data;
  gboolean shipped; /* came with gmrun, so that no run goes on without it in silence */
  gboolean enabled;
  gboolean configured; /* was given a setting */
  gboolean demanded;   /* and that on the command line */
  gboolean named;      /* the user asked for it */
  size_t chosen_in;    /* the last list that switched it on or off, counted from 1 */
  GPtrArray *entries;  /* a data plugin's file */
  GHashTable *values;  /* key -> Choice */
  GPtrArray *keys;
  GPtrArray *facts; /* from its last setup; ends with NULL */
} Plugin;

/* A file that came with gmrun. */
typedef struct {
  const char *name, *id;
  GmKind kind; /* 0 for a data plugin */
  size_t size; /* of a module, as it was built */
  gboolean opt_in;
  gboolean unused; /* this run leaves it unopened */
} Shipped;

typedef struct {
  GStringChunk *strings;
  GArray *shipped;    /* of Shipped */
  GPtrArray *plugins; /* of Plugin, the core's two first */
  GPtrArray *broken;  /* of Plugin; one that gave no name has that of its file */
  GPtrArray *folders; /* the users' plugin folders */
  guint release;      /* what came after this is off unless named */
} Registry;

/* For sorting an array of strings. */
static inline int compare_strings(const void *a, const void *b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* In any letter case. Most words differ at once, and every run compares thousands. */
static inline gboolean is_same_word(const char *a, const char *b) {
  return (*a | 0x20) == (*b | 0x20) && g_ascii_strcasecmp(a, b) == 0;
}

/* config.c: "1.0" or "1.0.0" as GM_RELEASE gives it; 0 for any other text. */
guint release_parse(const char *version);

/* profile.c: a profile's choices, after those of its bases. */
typedef struct {
  char *identity;
  GPtrArray *lists, *options; /* of Choice */
  guint release;
} Profile;

gboolean profile_read(const GmConfig *config, Profile *profile, GError **error);

/* loader.c. `whole_size` is that of the file if it is known, or 0. */
gboolean module_load(const char *path, size_t whole_size, GmPlugin *descriptor, GError **error);
gboolean is_plugin_id(const char *id);

/* data-plugin.c */
gboolean data_plugin_load(Registry *registry, Plugin *plugin, GError **error);
/* "FILE:LINE" of a key of its [plugin] section, or NULL. */
const char *data_plugin_origin(const Plugin *plugin, const char *key);

/* shipped.c */
gboolean shipped_read(Registry *registry, GError **error);
Shipped *shipped_find(const Registry *registry, const char *id);
/* Marks the modules that config->sole or names_no_column makes needless, and that the lists and
 * options do not need either. */
void shipped_mark_unused(Registry *registry, const GmConfig *config, const GPtrArray *lists,
                         const GPtrArray *options);

/* discover.c. Loads the plugin folders, and the files that the lists name. */
gboolean registry_discover(Registry *registry, const GmConfig *config, const GPtrArray *lists,
                           const GPtrArray *options, GError **error);

/* registry.c */
Plugin *plugin_new(void);
gboolean plugin_adopt_descriptor(Plugin *plugin, GError **error);
void registry_add(Registry *registry, Plugin *plugin);
/* `own`: the descriptors of the core's settings, and NULL. */
Registry *registry_new(const GmPlugin *const *own);
void registry_free(Registry *registry);
const char *registry_keep(Registry *registry, const char *text);
Plugin *registry_find(const Registry *registry, const char *id);
/* Fails for an unknown or broken plugin. */
Plugin *registry_require(const Registry *registry, const char *id, const char *origin,
                         GError **error);
/* Whether any module did not come with gmrun. */
gboolean registry_has_foreign_module(const Registry *registry);
gboolean same_file(const char *a, const char *b);
/* The plugin, working or broken, from this file. */
Plugin *registry_find_file(const Registry *registry, const char *path);

/* selection.c. The lists from `first_user_list` on are the user's, not the profile's. */
gboolean registry_select(Registry *registry, const GPtrArray *lists, size_t first_user_list,
                         GPtrArray *warnings, GError **error);
/* The files that a list names, absolute. */
void list_append_files(const Choice *list, GPtrArray *files);

/* options.c. Data that is dropped in a plugin folder counts after the first `n_profile` options. */
gboolean registry_apply_options(Registry *registry, const GPtrArray *options, size_t n_profile,
                                GError **error);

/* settings.c */
gboolean plugin_set_defaults(Plugin *plugin, GError **error);
gboolean plugin_set(Plugin *plugin, const char *key, const Choice *value, GError **error);
/* Fails if a setting with no default has no value. */
gboolean plugin_check_complete(const Plugin *plugin, GError **error);
const GmSetting *plugin_find_setting(const Plugin *plugin, const char *key);
