/* Key files: profiles, run cards and data plugins. GKeyFile would give no line numbers, and takes
 * a repeated key in silence. */
#include "characters.h"
#include "lines.h"

#include <string.h>

typedef struct {
  GmLines *lines;
  GPtrArray *entries;
  GHashTable *line_of_key; /* by GmEntry */
  char *section;           /* NULL above the first */
  size_t doubtful_title;   /* the line of a title that may be a mistyped entry, or 0 */
} Reader;

#define fail_here(reader, error, ...)                                                              \
  lines_fail((reader)->lines, gm_lines_number((reader)->lines), error, __VA_ARGS__)

static void entry_free(void *data) {
  GmEntry *entry = data;
  g_ref_string_release((char *)entry->section);
  g_free((char *)entry->key);
  g_free((char *)entry->value);
  g_free((char *)entry->origin);
  g_free(entry);
}

/* Sections are interned, so that an address stands for one however long its name is. */
static guint entry_hash(const void *entry) {
  return g_direct_hash(((const GmEntry *)entry)->section) +
         g_str_hash(((const GmEntry *)entry)->key);
}

static gboolean entries_equal(const void *a, const void *b) {
  const GmEntry *first = a, *second = b;
  return first->section == second->section && g_str_equal(first->key, second->key);
}

/* "NAME:LINE". With printf, this would be half the cost of reading a file. */
static char *origin_of(const char *name, size_t line) {
  char text[24] = {0}, *start = text + sizeof text - 1;
  for (; line > 0; line /= 10)
    *--start = (char)('0' + line % 10);
  *--start = ':';
  return g_strconcat(name, start, NULL);
}

static gboolean only_comment_remains(const char *at) {
  at = skip_spaces(at);
  return *at == 0 || *at == '#' || *at == ';';
}

/* A comment follows a space, so that "a;b", "page#top" and "search #2" stay whole. */
static const char *find_comment(const char *at) {
  for (; *at; at++) {
    const char *mark = at + space_length(at);
    if (mark > at && (*mark == ';' || (*mark == '#' && !g_ascii_isdigit(mark[1]))))
      break;
  }
  return at;
}

/* Any other backslash is itself, for the sake of LaTeX. */
static const char *append_unescaped(GString *value, const char *at) {
  if (at[0] == '\\' && (at[1] == '\\' || at[1] == '"')) {
    g_string_append_c(value, at[1]);
    return at + 2;
  }
  if (at[0] == '\\' && at[1] == 'x' && g_ascii_isxdigit(at[2]) && g_ascii_isxdigit(at[3])) {
    int byte = 16 * g_ascii_xdigit_value(at[2]) + g_ascii_xdigit_value(at[3]);
    if (byte != 0) {
      g_string_append_c(value, (char)byte);
      return at + 4;
    }
  }
  g_string_append_c(value, *at);
  return at + 1;
}

/* NULL if a double quote is never closed. */
static char *parse_value(const char *text) {
  const char *start = skip_spaces(text);
  if (*start == '"') {
    g_autoptr(GString) value = g_string_new(NULL);
    const char *at = start + 1;
    while (*at && *at != '"')
      at = append_unescaped(value, at);
    if (!*at)
      return NULL;
    if (only_comment_remains(at + 1))
      return g_strdup(value->str);
  } else if (*start == '\'') {
    const char *end = strchr(start + 1, '\'');
    if (end && only_comment_remains(end + 1))
      return g_strndup(start + 1, end - start - 1);
  }
  return trimmed_copy(text, find_comment(text));
}

static gboolean read_entry(Reader *reader, const char *line, const char *equals, GError **error) {
  if (!reader->section && reader->doubtful_title)
    return lines_fail(reader->lines, reader->doubtful_title, error,
                      "expected KEY = VALUE; if this is a title, start it with #");
  g_autofree char *key = trimmed_copy(line, equals);
  if (!*key)
    return fail_here(reader, error, "there is no key before '='");
  g_autofree char *value = parse_value(equals + 1);
  if (!value) {
    g_autofree char *shown = gm_text_excerpt(key);
    return fail_here(reader, error, "the value of '%s' lacks its closing quote", shown);
  }
  if (lines_garbled(reader->lines) && !g_str_is_ascii(value))
    return fail_here(reader, error, GARBLED_MESSAGE);

  char *section =
      reader->section ? g_ref_string_acquire(reader->section) : g_ref_string_new_intern("");
  size_t number = gm_lines_number(reader->lines);
  GmEntry *entry = g_new(GmEntry, 1);
  *entry = (GmEntry){section, g_steal_pointer(&key), g_steal_pointer(&value),
                     origin_of(gm_lines_name(reader->lines), number)};
  g_ptr_array_add(reader->entries, entry);
  size_t earlier = GPOINTER_TO_SIZE(g_hash_table_lookup(reader->line_of_key, entry));
  g_hash_table_insert(reader->line_of_key, entry, GSIZE_TO_POINTER(number));
  g_autofree char *shown = earlier ? gm_text_excerpt(entry->key) : NULL;
  return !earlier ||
         fail_here(reader, error, "'%s' is given twice, first on line %zu", shown, earlier);
}

static gboolean read_section(Reader *reader, const char *line, GError **error) {
  const char *end = strchr(line, ']');
  if (!end)
    return fail_here(reader, error, "the section's name lacks its closing ']'");
  if (!only_comment_remains(end + 1))
    return fail_here(reader, error, "text follows the section's name; give it a line of its own");
  g_autofree char *name = trimmed_copy(line + 1, end);
  if (!*name)
    return fail_here(reader, error, "the section has no name");
  g_autofree char *lower = g_ascii_strdown(name, -1);
  g_clear_pointer(&reader->section, g_ref_string_release);
  reader->section = g_ref_string_new_intern(lower);
  return TRUE;
}

static const char *skip_word(const char *at) {
  while (*at && !space_length(at) && *at != '=' && *at != ':')
    at++;
  return at;
}

/* Above everything else, a line is a title unless it starts with one word and '='. */
static gboolean take_as_title(Reader *reader, const char *line) {
  const char *second = skip_spaces(skip_word(line));
  if (reader->section || reader->entries->len > 0 || (*second == '=' && second > line))
    return FALSE;
  if (*second == ':' || strchr(line, '=') || g_ascii_isdigit(second[strspn(second, "+-.")]))
    reader->doubtful_title = gm_lines_number(reader->lines);
  return TRUE;
}

static gboolean read_line(Reader *reader, const char *line, GError **error) {
  if (only_comment_remains(line) || is_code_fence(line))
    return TRUE;
  if (*line == '[')
    return read_section(reader, line, error);
  if (take_as_title(reader, line))
    return TRUE;
  const char *equals = strchr(line, '=');
  if (equals)
    return read_entry(reader, line, equals, error);
  g_autofree char *shown = gm_text_excerpt(line);
  return fail_here(reader, error, "expected KEY = VALUE, [SECTION] or # COMMENT, but found '%s'",
                   shown);
}

static gboolean read_all(Reader *reader, GError **error) {
  GError *failure = NULL;
  size_t size = 0;
  for (const char *line; (line = gm_lines_next(reader->lines, &failure));) {
    size += strlen(line) + 1;
    if (size > GM_MAX_KEY_FILE_BYTES)
      return fail_here(reader, error,
                       "the file is longer than the limit of %d bytes for a key file",
                       GM_MAX_KEY_FILE_BYTES);
    if (!read_line(reader, skip_spaces(line), error))
      return FALSE;
  }
  if (failure)
    g_propagate_error(error, failure);
  return !failure;
}

GPtrArray *gm_key_file_read(const char *path, GError **error) {
  g_autoptr(GmLines) lines = gm_lines_open(path, error);
  if (!lines)
    return NULL;
  g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(entry_free);
  g_autoptr(GHashTable) line_of_key = g_hash_table_new(entry_hash, entries_equal);
  Reader reader = {.lines = lines, .entries = entries, .line_of_key = line_of_key};
  gboolean ok = read_all(&reader, error);
  g_clear_pointer(&reader.section, g_ref_string_release);
  return ok ? g_steal_pointer(&entries) : NULL;
}

static gboolean survives_unquoted(const char *value) {
  g_autofree char *printable = gm_text_printable(value);
  g_autofree char *spaced = g_strconcat(" ", value, NULL);
  g_autofree char *read_back = parse_value(spaced);
  return strcmp(printable, value) == 0 && g_strcmp0(read_back, value) == 0;
}

void gm_key_file_append(GString *text, const char *key, const char *value) {
  if (survives_unquoted(value)) {
    g_string_append(g_string_append(text, key), *value ? " = " : " =");
    g_string_append_c(g_string_append(text, value), '\n');
    return;
  }
  g_string_append_printf(text, "%s = \"", key);
  for (const char *at = value; *at; at++) {
    if (*at == '"' || *at == '\\')
      g_string_append_c(text, '\\');
    if (g_ascii_isprint(*at))
      g_string_append_c(text, *at);
    else
      g_string_append_printf(text, "\\x%02x", (guchar)*at);
  }
  g_string_append(text, "\"\n");
}
