/* Finds the plugins' files, and loads them. */
#include "registry.h"

static gboolean is_data_plugin(const char *path) {
  const char *ending = strrchr(path, '.');
  return ending && g_ascii_strcasecmp(ending, ".plugin") == 0;
}

/* macOS has both endings. */
static gboolean is_module(const char *name) {
  return g_str_has_suffix(name, ".so") || g_str_has_suffix(name, ".dylib");
}

/* A user may have had a plugin of this name before gmrun did, and it must stay the one that runs. A
 * file among ours that names a release is a leftover of our own. */
static gboolean gives_way(const Plugin *ours, const Plugin *other) {
  return ours->shipped && ours->info.since > GM_RELEASE(1, 0) && !other->shipped &&
         *other->info.path && !(other->info.builtin && other->info.since > 0);
}

static gboolean load(Registry *registry, Plugin *plugin, size_t whole_size, GError **error) {
  const char *path = plugin->info.path;
  if (plugin->is_data) {
    if (!data_plugin_load(registry, plugin, error))
      return FALSE;
  } else if (!module_load(path, whole_size, &plugin->descriptor, error) ||
             !plugin_adopt_descriptor(plugin, error)) {
    g_prefix_error(error, "%s: ", path);
    return FALSE;
  }
  const Plugin *twin = registry_find(registry, plugin->info.id);
  if (twin && !gives_way(twin, plugin) && !gives_way(plugin, twin))
    return gm_fail_at(error, plugin->is_data ? data_plugin_origin(plugin, "name") : path,
                      "the name '%s' is taken by %s", plugin->info.id,
                      *twin->info.path ? twin->info.path : "the core");
  return TRUE;
}

/* `shipped` is NULL for another's file, which may lie in our folders. */
static void add_file(Registry *registry, const char *path, gboolean in_our_folders,
                     const Shipped *shipped) {
  if (!in_our_folders && registry_find_file(registry, path))
    return;
  g_autofree char *stem = g_path_get_basename(path);
  stem[strcspn(stem, ".")] = '\0';
  Plugin *plugin = plugin_new();
  plugin->info.id = registry_keep(registry, stem);
  plugin->info.path = registry_keep(registry, path);
  plugin->info.builtin = in_our_folders;
  plugin->shipped = shipped != NULL;
  plugin->is_data = is_data_plugin(path);
  g_autoptr(GError) error = NULL;
  if (load(registry, plugin, shipped ? shipped->size : 0, &error)) {
    Plugin *twin = registry_find(registry, plugin->info.id);
    registry_add(registry, plugin);
    if (twin)
      g_ptr_array_remove(registry->plugins, gives_way(twin, plugin) ? twin : plugin);
  } else {
    plugin->problem = registry_keep(registry, error->message);
    g_ptr_array_add(registry->broken, plugin);
  }
}

/* Enough of it to be listed as off. */
static void add_unopened(Registry *registry, const Shipped *file) {
  Plugin *plugin = plugin_new();
  plugin->descriptor =
      (GmPlugin){.id = file->id, .kind = file->kind, .summary = "", .flags = GM_PLUGIN_OPT_IN};
  plugin->shipped = plugin->info.builtin = TRUE;
  plugin_adopt_descriptor(plugin, NULL);
  registry_add(registry, plugin);
}

static void add_shipped(Registry *registry, const char *folder, gboolean data) {
  for (size_t k = 0; k < registry->shipped->len; k++) {
    const Shipped *file = &g_array_index(registry->shipped, Shipped, k);
    if ((file->kind == 0) != data)
      continue;
    if (!file->unused) {
      g_autofree char *path = g_strconcat(folder, "/", file->name, NULL);
      add_file(registry, path, TRUE, file);
    } else if (file->opt_in) {
      add_unopened(registry, file);
    }
  }
}

static gboolean is_shipped(const Registry *registry, const char *name, gboolean as_data) {
  for (size_t k = 0; k < registry->shipped->len; k++) {
    const Shipped *file = &g_array_index(registry->shipped, Shipped, k);
    if (*file->name == *name && g_str_equal(file->name, name))
      return (file->kind == 0) == as_data;
  }
  return FALSE;
}

typedef enum { USERS_FILES, OUR_MODULES, OUR_DATA } Contents;

/* All but the shipped files. libltdl's own listing includes folders and drops endings, so it is of
 * no use here. */
static gboolean list_folder(const Registry *registry, const char *folder, Contents contents,
                            GPtrArray *files, GError **error) {
  if (!*folder)
    return gm_fail_at(error, NULL, "the name of a plugin folder is empty");
  g_autofree char *absolute = gm_path_resolve(folder, NULL);
  g_autoptr(GError) cause = NULL;
  g_autoptr(GDir) listing = g_dir_open(absolute, 0, &cause);
  if (!listing)
    return gm_fail_at(error, NULL, "no plugin folder: %s", cause->message);
  GPtrArray *found = g_ptr_array_new();
  for (const char *name; (name = g_dir_read_name(listing));)
    if (name[0] != '.' && (is_module(name) || is_data_plugin(name)) &&
        (contents == USERS_FILES || !is_shipped(registry, name, contents == OUR_DATA)))
      g_ptr_array_add(found, g_build_filename(absolute, name, NULL));
  g_ptr_array_sort(found, compare_strings);
  g_ptr_array_extend_and_steal(files, found);
  return TRUE;
}

static char *user_folder(void) {
  return g_build_filename(g_get_user_data_dir(), "gmrun", "plugins", NULL);
}

/* `meson install` puts other people's modules among ours. Under the prefix ~/.local our data share
 * the user's folder, and what else lies there is the user's. */
static gboolean list_our_folders(const Registry *registry, const char *modules, const char *data,
                                 GPtrArray *files, GError **error) {
  g_autofree char *own = user_folder();
  return list_folder(registry, modules, OUR_MODULES, files, error) &&
         (same_file(data, own) || list_folder(registry, data, OUR_DATA, files, error));
}

static gboolean list_user_folder(Registry *registry, const char *folder, GPtrArray *files,
                                 GError **error) {
  g_ptr_array_add(registry->folders, gm_path_resolve(folder, NULL));
  return list_folder(registry, folder, USERS_FILES, files, error);
}

/* It need not exist; but one that cannot be read may hold a limit that the user counts on. */
static gboolean list_standing_folder(Registry *registry, const char *folder, GPtrArray *files,
                                     GError **error) {
  g_autofree char *absolute = gm_path_resolve(folder, NULL);
  return !g_file_test(absolute, G_FILE_TEST_EXISTS) ||
         list_user_folder(registry, absolute, files, error);
}

/* An empty item of the variable is not the current folder. */
static gboolean list_standing_folders(Registry *registry, GPtrArray *files, GError **error) {
  const char *variable = g_getenv("GMRUN_PLUGIN_PATH");
  g_auto(GStrv) folders = g_strsplit(variable ? variable : "", G_SEARCHPATH_SEPARATOR_S, -1);
  g_autofree char *own = user_folder();
  if (!list_standing_folder(registry, own, files, error))
    return FALSE;
  for (char **folder = folders; *folder; folder++) {
    if (**folder && !list_standing_folder(registry, *folder, files, error)) {
      g_prefix_error(error, "GMRUN_PLUGIN_PATH: ");
      return FALSE;
    }
  }
  return TRUE;
}

static int compare_plugins(const void *a, const void *b) {
  const GmPluginInfo *first = &(*(Plugin *const *)a)->info, *second = &(*(Plugin *const *)b)->info;
  /* Of formats that claim one ending, the first has it; so a later built-in one takes none away. */
  if (first->kind == GM_KIND_OUTPUT && second->kind == first->kind && first->since != second->since)
    return (int)first->since - (int)second->since;
  return first->kind != second->kind ? (int)first->kind - (int)second->kind
                                     : strcmp(first->id, second->id);
}

gboolean registry_discover(Registry *registry, const GmConfig *config, const GPtrArray *lists,
                           const GPtrArray *options, GError **error) {
  g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *our_modules = gm_path_installed(GM_FOLDER_PLUGINS, "");
  g_autofree char *our_data = gm_path_installed(GM_FOLDER_DATA, "plugins");
  if (!shipped_read(registry, error) ||
      !list_our_folders(registry, our_modules, our_data, files, error))
    return FALSE;
  size_t n_builtin = files->len;
  if (!list_standing_folders(registry, files, error))
    return FALSE;
  for (size_t k = 0; k < config->plugin_dirs->len; k++)
    if (!list_user_folder(registry, config->plugin_dirs->pdata[k], files, error))
      return FALSE;
  for (size_t k = 0; k < lists->len; k++)
    list_append_files(lists->pdata[k], files);

  /* Another's plugin may take the name of one of ours, or build on it. */
  if (files->len == 0)
    shipped_mark_unused(registry, config, lists, options);

  /* Modules first: data plugins build on them. */
  for (gboolean data = FALSE; data <= TRUE; data++) {
    add_shipped(registry, data ? our_data : our_modules, data);
    for (size_t k = 0; k < files->len; k++)
      if (is_data_plugin(files->pdata[k]) == data)
        add_file(registry, files->pdata[k], k < n_builtin, NULL);
  }
  /* Results must not depend on which folder a plugin came from. */
  g_ptr_array_sort(registry->plugins, compare_plugins);
  return TRUE;
}
