/* The one place that knows the install folders. They are found from the library's own file, so
 * that an installed tree works wherever it is moved. */
#define _GNU_SOURCE /* NOLINT: dladdr is in POSIX only since 2024 */
#include <gmrun/folders.h>

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* Resolved while loading: the library may have been opened by a relative path, and the program may
 * change its folder later. */
static char *library_dir;

__attribute__((constructor)) static void find_library_dir(void) {
  Dl_info info = {0};
  dladdr(&library_dir, &info);
  g_autofree char *file = info.dli_fname ? realpath(info.dli_fname, NULL) : NULL;
  library_dir = g_path_get_dirname(file ? file : "/");
}

static char *look_for_folder(GmFolder folder) {
  static const char *const keys[] = {"plugins", "data", "python", "mpi"};
  static const char *const from_library[] = {GM_PLUGINS_FROM_LIB, GM_DATA_FROM_LIB,
                                             GM_PACKAGE_FROM_LIB, "gmrun"};
  g_autofree char *marker = g_build_filename(library_dir, "gmrun-uninstalled.ini", NULL);
  g_autoptr(GKeyFile) uninstalled =
      g_file_test(marker, G_FILE_TEST_EXISTS) ? g_key_file_new() : NULL;
  if (uninstalled && g_key_file_load_from_file(uninstalled, marker, G_KEY_FILE_NONE, NULL))
    return g_key_file_get_value(uninstalled, "paths", keys[folder], NULL);
  return g_canonicalize_filename(from_library[folder], library_dir);
}

static const char *find_folder(GmFolder folder) {
  static char *found[GM_FOLDER_MPI + 1];
  if (g_once_init_enter(&found[folder]))
    g_once_init_leave(&found[folder], look_for_folder(folder));
  return found[folder];
}

char *gm_path_installed(GmFolder folder, const char *name) {
  return g_canonicalize_filename(name, find_folder(folder));
}

char *gm_path_resolve(const char *path, const char *directory) {
  if (g_str_has_prefix(path, "~/"))
    return g_canonicalize_filename(path + strlen("~/"), g_get_home_dir());
  if (g_str_has_prefix(path, GM_DATA_PREFIX))
    return gm_path_installed(GM_FOLDER_DATA, path + strlen(GM_DATA_PREFIX));
  if (g_path_is_absolute(path))
    return g_canonicalize_filename(path, NULL);
  g_autofree char *start = g_canonicalize_filename(directory ? directory : ".", NULL);
  return g_canonicalize_filename(path, start);
}

char *gm_path_portable(const char *path) {
  const char *data = find_folder(GM_FOLDER_DATA);
  if (g_str_has_prefix(path, data) && path[strlen(data)] == '/')
    return g_strconcat(GM_DATA_PREFIX, path + strlen(data) + 1, NULL);
  return g_strdup(path);
}
