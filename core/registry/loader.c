/* Opens one module with libltdl and checks its descriptor. */
#include "registry.h"

#include <dlfcn.h>
#include <ltdl.h>
#include <sys/stat.h>

#if defined(__ELF__)
#include <fcntl.h>
#include <link.h>
#include <unistd.h>
#endif

typedef const GmPlugin *(*PluginEntry)(void);

/* The dynamic linker maps a file that was cut short without complaint, and the process then dies
 * of SIGBUS. A whole ELF file ends with its section headers. */
static gboolean is_truncated(G_GNUC_UNUSED const char *path) {
  gboolean truncated = FALSE;
#if defined(__ELF__)
  ElfW(Ehdr) header;
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return FALSE;
  truncated = read(file, &header, sizeof header) == sizeof header &&
              memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 && header.e_ehsize == sizeof header &&
              header.e_shoff + (size_t)header.e_shnum * header.e_shentsize >
                  (size_t)lseek(file, 0, SEEK_END);
  close(file);
#endif
  return truncated;
}

static lt_dlhandle open_module(const char *path) {
  return lt_dlinit() == 0 ? lt_dlopen(path) : NULL;
}

/* libltdl reports every failure as "file not found", and binds lazily, so that a missing function
 * would end the process at its first call. A trial dlopen gives the true cause at once. */
static lt_dlhandle open_with_care(const char *path, GError **error) {
  if (is_truncated(path)) {
    gm_fail(error, GM_ERROR_PLUGIN, "cannot be loaded: the file is truncated");
    return NULL;
  }
  void *trial = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  lt_dlhandle handle = trial ? open_module(path) : NULL;
  if (!handle) {
    const char *cause = trial ? lt_dlerror() : dlerror();
    if (g_str_has_prefix(cause, path) && cause[strlen(path)] == ':')
      cause += strlen(path) + 2;
    gm_fail(error, GM_ERROR_PLUGIN, "cannot be loaded: %s", cause);
  }
  if (trial)
    dlclose(trial);
  return handle;
}

/* A module of ours that has its size needs no such care. Modules stay loaded: another context may
 * share them. */
static PluginEntry open_entry(const char *path, size_t whole_size, GError **error) {
  struct stat status;
  gboolean is_whole =
      whole_size > 0 && stat(path, &status) == 0 && (size_t)status.st_size == whole_size;
  lt_dlhandle handle = is_whole ? open_module(path) : NULL;
  handle = handle ? handle : open_with_care(path, error);
  PluginEntry entry = handle ? (PluginEntry)lt_dlsym(handle, "gm_plugin_entry") : NULL;
  if (handle && !entry)
    gm_fail(error, GM_ERROR_PLUGIN,
            "is not a gmrun plugin: it has no symbol gm_plugin_entry (see GM_PLUGIN_EXPORT)");
  return entry;
}

gboolean is_plugin_id(const char *id) {
  return g_ascii_islower(id[0]) && !id[strspn(id, "abcdefghijklmnopqrstuvwxyz0123456789-_")];
}

static gboolean check_descriptor(const GmPlugin *descriptor, GError **error) {
  const char *missing = !descriptor->id        ? "id"
                        : !descriptor->kind    ? "kind"
                        : !descriptor->summary ? "summary"
                        : !descriptor->setup   ? "setup"
                                               : NULL;
  if (missing)
    return gm_fail(error, GM_ERROR_PLUGIN, "its descriptor has no '%s'", missing);
  if (descriptor->kind > GM_KIND_DRIVER)
    return gm_fail(error, GM_ERROR_PLUGIN, "is of an unknown kind (%u)", descriptor->kind);
  if (!is_plugin_id(descriptor->id))
    return gm_fail(error, GM_ERROR_PLUGIN,
                   "its id '%s' must be a lower-case letter, then such letters, digits, - and _",
                   descriptor->id);
  return TRUE;
}

gboolean module_load(const char *path, size_t whole_size, GmPlugin *descriptor, GError **error) {
  /* libltdl has no lock of its own. */
  static GMutex ltdl_lock;
  g_mutex_lock(&ltdl_lock);
  PluginEntry entry = open_entry(path, whole_size, error);
  g_mutex_unlock(&ltdl_lock);
  if (!entry)
    return FALSE;

  const GmPlugin *exported = entry();
  if (!exported)
    return gm_fail(error, GM_ERROR_PLUGIN, "gives no descriptor");
  if (exported->abi_version != GM_ABI_VERSION)
    return gm_fail(error, GM_ERROR_PLUGIN,
                   "was built for plugin ABI version %u, and this gmrun has version %d; rebuild it",
                   exported->abi_version, GM_ABI_VERSION);
  *descriptor = (GmPlugin){0};
  memcpy(descriptor, exported, MIN(exported->struct_size, sizeof *descriptor));
  return check_descriptor(descriptor, error);
}
