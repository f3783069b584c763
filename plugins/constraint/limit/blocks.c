#include "blocks.h"

#include <dlfcn.h>
#include <gmrun/error.h>
#include <gmrun/folders.h>
#include <gmrun/number.h>

#define MOST_BYTES (256 << 20)
#define MOST_BLOCKS 1000
#define SEPARATORS ",;\t"

static void block_clear(void *data) {
  Block *block = data;
  if (block->text)
    g_string_free(block->text, TRUE);
  g_ptr_array_unref(block->qualifiers);
  g_strfreev(block->header);
  g_clear_pointer(&block->rows, g_ptr_array_unref);
  g_clear_pointer(&block->lines, g_array_unref);
}

void blocks_free(Blocks *blocks) {
  gm_table_free(blocks->table);
  g_array_unref(blocks->blocks);
  g_free(blocks->name);
  g_free(blocks);
}

GmTable *blocks_open(Blocks *blocks, size_t index, GError **error) {
  if (blocks->table && blocks->opened == index && gm_table_rewind(blocks->table))
    return blocks->table;
  const Block *block = &g_array_index(blocks->blocks, Block, index);
  gm_table_free(blocks->table);
  blocks->opened = index;
  if (block->text)
    blocks->table =
        gm_table_read(gm_lines_new(blocks->name, block->text->str, block->line), NULL, NULL, error);
  else
    blocks->table = gm_table_of_rows(blocks->name, (const char *const *)block->header, block->rows,
                                     block->lines);
  return blocks->table;
}

char *block_qualifiers(const Block *block, size_t column, gboolean all) {
  GString *text = g_string_new(NULL);
  for (size_t k = 0; k < block->qualifiers->len; k++) {
    const char *line = block->qualifiers->pdata[k];
    g_auto(GStrv) values = g_strsplit(line, (char[]){*line, 0}, -1);
    for (size_t c = 1; values[c]; c++)
      if ((all || c == column) && *g_strstrip(g_strdelimit(values[c], "\"", ' ')))
        g_string_append_printf(text, "%s%s", text->len ? ", " : "", values[c]);
  }
  return g_string_free(text, FALSE);
}

/* What follows HEPData's "#:", which a spreadsheet may have quoted; or NULL. */
static const char *hepdata_remark(const char *line) {
  line += strspn(line, " \t\"");
  return g_str_has_prefix(line, "#:") ? line + 2 + strspn(line + 2, " ") : NULL;
}

static void add_qualifier(Block *block, const char *remark) {
  const char *const of_table[] = {
      "table_doi:", "name:", "description:", "data_file:", "data_license:", "keyword "};
  for (size_t k = 0; k < G_N_ELEMENTS(of_table); k++)
    if (g_str_has_prefix(remark, of_table[k]))
      return;
  if (strpbrk(remark, SEPARATORS))
    g_ptr_array_add(block->qualifiers, g_strdup(strpbrk(remark, SEPARATORS)));
}

/* A description runs on over lines that are not marked. */
static void drop_descriptions(GPtrArray *lines) {
  for (size_t i = 0, start = G_MAXSIZE; i < lines->len; i++) {
    const char *remark = hepdata_remark(lines->pdata[i]);
    for (; remark && start < i && g_str_has_prefix(remark, "data_file:"); start++)
      *(char *)lines->pdata[start] = 0;
    if (remark)
      start = g_str_has_prefix(remark, "description:") ? i : G_MAXSIZE;
  }
}

typedef enum { OTHER, WORDS, NUMBERS } Kind;

static Kind kind_of(const char *line) {
  line += strspn(line, " \t\"");
  if (!line[strspn(line, SEPARATORS "\" ")] || strchr("#%!", *line))
    return OTHER;
  if (g_ascii_isdigit(*line))
    return NUMBERS;
  g_auto(GStrv) cells = g_strsplit_set(line, strpbrk(line, SEPARATORS) ? SEPARATORS "\"" : " ", -1);
  for (char **cell = cells; *cell; cell++)
    if (gm_number_parse(*cell, &(double){0}, NULL))
      return NUMBERS;
  return WORDS;
}

/* The letters and digits of the first cell. */
static char *first_name(const char *line) {
  GString *name = g_string_new(NULL);
  const char *marks = strpbrk(line, SEPARATORS) ? SEPARATORS : " ";
  for (line += strspn(line, " "); *line && !strchr(marks, *line); line++)
    if (g_ascii_isalnum(*line))
      g_string_append_c(name, g_ascii_tolower(*line));
  return g_string_free(name, FALSE);
}

static gboolean start_alike(const char *a, const char *b) {
  g_autofree char *first = first_name(a), *second = first_name(b);
  return *first && g_str_equal(first, second);
}

/* HEPData used to put its text in single quotes. */
static void append_line(GString *text, const char *line) {
  static const char pattern[] = "(?<![^,;\\t]) *'((?:[^'\"]|'')*)' *(?![^,;\\t])";
  g_autoptr(GRegex) quoted =
      strchr(line, '\'') && kind_of(line) != OTHER ? g_regex_new(pattern, 0, 0, NULL) : NULL;
  g_autofree char *changed =
      quoted ? g_regex_replace(quoted, line, -1, 0, "\"\\1\"", 0, NULL) : NULL;
  g_string_append_c(g_string_append(text, changed ? changed : line), '\n');
}

/* The line at which the block from `start` ends: after its last row, if a header follows that is
 * like its own or has HEPData's qualifiers. */
static size_t find_end(char *const *lines, size_t start, size_t n) {
  size_t first_row = start, last_row = 0;
  while (first_row < n && kind_of(lines[first_row]) != NUMBERS)
    first_row++;
  for (size_t i = first_row; i < n; i++) {
    Kind kind = kind_of(lines[i]);
    last_row = kind == NUMBERS ? i : last_row;
    if (kind == WORDS && hepdata_remark(lines[i - 1]))
      return last_row + 1;
    for (size_t above = first_row; kind == WORDS && above-- > MAX(start, MAX(first_row, 4) - 4);)
      if (kind_of(lines[above]) == WORDS && start_alike(lines[above], lines[i]))
        return last_row + 1;
  }
  return n;
}

static const char *last_words(char *const *lines, size_t start, size_t end) {
  const char *words = "";
  for (Kind kind; start < end && (kind = kind_of(lines[start])) != NUMBERS; start++)
    words = kind == WORDS ? lines[start] : words;
  return words;
}

static gboolean same_qualifiers(const Block *a, const Block *b) {
  g_autofree char *first = block_qualifiers(a, 0, TRUE), *second = block_qualifiers(b, 0, TRUE);
  return g_str_equal(first, second);
}

/* A block that repeats the last one's header and qualifiers goes on with it, as after cat. */
static gboolean split_text(Blocks *blocks, GPtrArray *all, GError **error) {
  char *const *lines = (char *const *)all->pdata;
  const char *last_header = NULL;
  drop_descriptions(all);
  for (size_t start = 0, end; start < all->len || !last_header; start = end) {
    end = find_end(lines, start, all->len);
    Block block = {start + 1, g_string_new(NULL), g_ptr_array_new_with_free_func(g_free),
                   .rows = NULL};
    for (size_t i = start; i < end; i++) {
      if (hepdata_remark(lines[i]))
        add_qualifier(&block, hepdata_remark(lines[i]));
      append_line(block.text, lines[i]);
    }
    const char *header = last_words(lines, start, end);
    Block *last =
        last_header ? &g_array_index(blocks->blocks, Block, blocks->blocks->len - 1) : NULL;
    if (last && g_str_equal(header, last_header) && same_qualifiers(last, &block)) {
      g_string_append(last->text, block.text->str);
      block_clear(&block);
    } else {
      g_array_append_val(blocks->blocks, block);
    }
    last_header = header;
    if (blocks->blocks->len > MOST_BLOCKS)
      return gm_fail_at(error, blocks->name, "the file has more than %d blocks", MOST_BLOCKS);
  }
  return TRUE;
}

static gboolean is_yaml(const GPtrArray *lines) {
  for (size_t i = 0; i < lines->len; i++) {
    const char *line = lines->pdata[i], *key = line + strspn(line, " {\"'");
    if (g_str_has_prefix(key, "dependent_variables") || g_str_has_prefix(key, "data_file:") ||
        g_str_has_prefix(key, "independent_variables"))
      return TRUE;
  }
  return FALSE;
}

/* Loaded on first use, libyaml costs other runs nothing. */
static gboolean read_yaml(Blocks *blocks, GPtrArray *lines, GError **error) {
  g_autofree char *path = gm_path_installed(GM_FOLDER_PLUGINS, YAML_MODULE_FILE);
  void *module = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  YamlReader read = module ? (YamlReader)dlsym(module, YAML_MODULE_SYMBOL) : NULL;
  if (!read)
    return gm_fail_at(error, blocks->name,
                      "this is HEPData's YAML, and this gmrun has no libyaml; download the CSV");
  g_ptr_array_add(lines, "");
  g_ptr_array_add(lines, NULL);
  g_autofree char *text = g_strjoinv("\n", (char **)lines->pdata);
  return read(text, blocks, error);
}

Blocks *blocks_read(const char *path, GError **error) {
  g_autoptr(GmLines) file = gm_lines_open(path, error);
  if (!file)
    return NULL;
  g_autoptr(Blocks) blocks = g_new(Blocks, 1);
  *blocks = (Blocks){.name = g_strdup(gm_lines_name(file)),
                     .blocks = g_array_new(FALSE, FALSE, sizeof(Block))};
  g_array_set_clear_func(blocks->blocks, block_clear);
  g_autoptr(GStringChunk) strings = g_string_chunk_new(4096);
  g_autoptr(GPtrArray) lines = g_ptr_array_new();
  GError *failure = NULL;
  size_t size = 0;
  for (const char *line; !failure && (line = gm_lines_next(file, &failure));) {
    g_ptr_array_add(lines, g_string_chunk_insert(strings, line));
    size += strlen(line) + sizeof line;
    if (size > MOST_BYTES)
      gm_fail_at(&failure, blocks->name, "the file is larger than the limit of %d bytes",
                 MOST_BYTES);
  }
  if (failure) {
    g_propagate_error(error, failure);
    return NULL;
  }
  gboolean read =
      is_yaml(lines) ? read_yaml(blocks, lines, error) : split_text(blocks, lines, error);
  return read ? g_steal_pointer(&blocks) : NULL;
}
