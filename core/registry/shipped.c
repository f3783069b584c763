/* The plugins that came with gmrun. The build lists them, so that a file that is gone is noticed,
 * and so that a module's name and kind are known without opening it. */
#include "registry.h"

#include <stdlib.h>

/* A line is "FILE KIND [opt-in] SIZE" for a module, and "FILE" for a data plugin. */
static Shipped parse_line(char *line, Registry *registry) {
  char *space = strchr(line, ' ');
  Shipped file = {.opt_in = strstr(line, " opt-in ") != NULL,
                  .size = space ? strtoull(strrchr(line, ' '), NULL, 10) : 0};
  for (GmKind kind = GM_KIND_INPUT; space && kind <= GM_KIND_DRIVER; kind++)
    file.kind = g_str_has_prefix(space + 1, gm_kind_name(kind)) ? kind : file.kind;
  file.name = g_string_chunk_insert_len(registry->strings, line, space ? space - line : -1);
  file.id = g_string_chunk_insert_len(registry->strings, line, (gssize)strcspn(line, "."));
  return file;
}

gboolean shipped_read(Registry *registry, GError **error) {
  g_autofree char *index = gm_path_installed(GM_FOLDER_PLUGINS, "shipped.txt");
  g_autofree char *text = NULL;
  if (!g_file_get_contents(index, &text, NULL, NULL) || !g_str_has_suffix(text, "\nend\n"))
    return gm_fail(error, GM_ERROR_PLUGIN, "%s is missing or damaged; install gmrun again", index);
  text[strlen(text) - strlen("end\n")] = '\0';
  for (char *line = text, *end; (end = strchr(line, '\n')); line = end + 1) {
    *end = '\0';
    Shipped file = parse_line(line, registry);
    g_array_append_val(registry->shipped, file);
  }
  return TRUE;
}

Shipped *shipped_find(const Registry *registry, const char *id) {
  for (size_t k = 0; k < registry->shipped->len; k++)
    if (is_same_word(g_array_index(registry->shipped, Shipped, k).id, id))
      return &g_array_index(registry->shipped, Shipped, k);
  return NULL;
}

/* A list may switch `id` off in favour of another; and if it is unknown, the message names all.
 * The search for a name in the lists errs towards finding it. */
static gboolean suffices(const Registry *registry, GmKind kind, const char *id, const char *lists) {
  for (size_t k = 0; k < registry->shipped->len; k++) {
    const Shipped *file = &g_array_index(registry->shipped, Shipped, k);
    if (file->kind == kind && strstr(lists, file->id))
      return FALSE;
  }
  const Shipped *sole = shipped_find(registry, id);
  return sole && sole->kind == kind && !strstr(lists, gm_kind_name(kind));
}

void shipped_mark_unused(Registry *registry, const GmConfig *config, const GPtrArray *lists,
                         const GPtrArray *options) {
  g_autoptr(GString) listed = g_string_new(NULL);
  for (size_t k = 0; k < lists->len; k++)
    g_string_append_c(g_string_append(listed, ((Choice *)lists->pdata[k])->text), ',');
  g_string_ascii_down(listed);
  Shipped *files = (Shipped *)registry->shipped->data;
  for (GmKind kind = GM_KIND_INPUT; kind <= GM_KIND_DRIVER; kind++) {
    const char *id = config->sole[kind];
    if (id && suffices(registry, kind, id, listed->str))
      for (size_t k = 0; k < registry->shipped->len; k++)
        files[k].unused |= files[k].kind == kind && !is_same_word(files[k].id, id);
  }
  /* Data in a plugin folder can switch one on, and a message would name it for its columns. */
  for (size_t k = 0; k < registry->shipped->len && config->names_no_column; k++)
    files[k].unused |=
        files[k].opt_in && registry->folders->len == 0 && !strstr(listed->str, files[k].id);
  /* A setting switches one on too. A user's is checked even where it changes nothing. */
  for (size_t k = 0; k < options->len; k++) {
    const Choice *option = options->pdata[k];
    g_autofree char *id = g_strndup(option->text, strcspn(option->text, "."));
    Shipped *file = shipped_find(registry, g_strstrip(id));
    if (file && (file->opt_in || !option->shipped))
      file->unused = FALSE;
  }
}
