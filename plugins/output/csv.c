/* Plain CSV (RFC 4180, with Unix line ends): one header row, and numbers that read back exactly. */
#include <float.h>
#include <gmrun/number.h>
#include <gmrun/plugin.h>

static const GmSetting settings[] = {
    {.key = "guard",
     .type = GM_SETTING_BOOLEAN,
     .fallback = "true",
     .description = "put ' before a label that a spreadsheet would run as a formula"},
    {"digits", GM_SETTING_INTEGER, "17", "Significant digits at most; with 17, numbers are exact",
     NULL, 1, 17},
    {0},
};

typedef struct {
  gboolean guard;
  char rounding[16]; /* a conversion of printf, or "" for none */
} Options;

/* A signed number, also with a decimal comma, is no formula; nor is a lone sign. */
static gboolean looks_like_formula(const char *cell) {
  if (cell[0] != '+' && cell[0] != '-')
    return cell[0] == '=' || cell[0] == '@';
  g_autofree char *with_point = g_strdelimit(g_strdup(cell), ",", '.');
  double value = 0;
  return cell[1] && !gm_number_parse(with_point, &value, NULL);
}

/* Quotes what a reader could split, trim or take for a comment. */
static void append_text(const GmOutput *output, GString *text, const char *cell) {
  size_t length = strlen(cell);
  gboolean quoted =
      strpbrk(cell, ",;\"\t\r\n#") || cell[0] == ' ' || (length > 0 && cell[length - 1] == ' ');
  g_string_append(text, quoted ? "\"" : "");
  if (((const Options *)output->data)->guard && looks_like_formula(cell))
    g_string_append_c(text, '\'');
  for (; *cell; cell++)
    g_string_append_len(text, *cell == '"' ? "\"\"" : cell, *cell == '"' ? 2 : 1);
  g_string_append(text, quoted ? "\"" : "");
}

static gboolean write_header(GmOutput *output, GString *text, G_GNUC_UNUSED GError **error) {
  for (size_t c = 0; c < output->layout->n_shown; c++) {
    append_text(output, text, output->layout->columns[c]->name);
    g_string_append_c(text, c + 1 < output->layout->n_shown ? ',' : '\n');
  }
  return TRUE;
}

/* Numbers wait here, to be printed many at a time. */
#define WAITING 192

typedef struct {
  double values[WAITING];
  char separators[WAITING];
} Numbers;

static void append_numbers(GString *text, const Numbers *numbers, size_t n) {
  size_t length = text->len;
  char *room = g_string_set_size(text, length + n * GM_NUMBER_LENGTH)->str + length;
  char *end = gm_number_print_many(room, n, numbers->values, numbers->separators);
  g_string_truncate(text, end - text->str);
}

static double rounded(double value, const char *conversion) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return g_ascii_strtod(g_ascii_formatd(text, sizeof text, conversion, value), NULL);
}

static gboolean has_text(const GmLayout *layout) {
  for (size_t c = 0; c < layout->n_shown; c++)
    if (layout->columns[c]->type == GM_COLUMN_TEXT)
      return TRUE;
  return FALSE;
}

/* A scan's rows, in which no cell needs a look. */
static void append_plain_rows(GString *text, const GmRows *rows) {
  size_t n_columns = rows->layout->n_shown, n = 0;
  const double *const *columns = rows->values;
  Numbers numbers;
  for (size_t i = 0; i < rows->n; i++) {
    for (size_t c = 0; c < n_columns; c++, n++) {
      if (n == WAITING) {
        append_numbers(text, &numbers, n);
        n = 0;
      }
      numbers.values[n] = columns[c][i];
      numbers.separators[n] = ',';
    }
    numbers.separators[n - 1] = '\n';
  }
  append_numbers(text, &numbers, n);
}

static gboolean write_rows(GmOutput *output, const GmRows *rows, GString *text,
                           G_GNUC_UNUSED GError **error) {
  size_t n_columns = rows->layout->n_shown, n = 0;
  const char *rounding = ((const Options *)output->data)->rounding;
  if (n_columns > 1 && !*rounding && !has_text(rows->layout)) {
    append_plain_rows(text, rows);
    return TRUE;
  }
  Numbers numbers;
  for (size_t i = 0; i < rows->n; i++) {
    for (size_t c = 0; c < n_columns; c++) {
      double value = rows->values[c][i];
      gboolean is_text =
          isnan(value) && rows->layout->columns[c]->type == GM_COLUMN_TEXT && *rows->texts[c][i];
      /* Readers would skip an empty line. */
      gboolean is_blank_line = isnan(value) && !is_text && n_columns == 1;
      if (n == WAITING || is_text || is_blank_line) {
        append_numbers(text, &numbers, n);
        n = 0;
      }
      if (is_text)
        append_text(output, text, rows->texts[c][i]);
      else if (is_blank_line)
        g_string_append(text, "\"\"");
      if (G_UNLIKELY(*rounding) && rows->layout->columns[c]->type == GM_COLUMN_REAL)
        value = rounded(value, rounding);
      numbers.values[n] = value;
      numbers.separators[n++] = c + 1 < n_columns ? ',' : '\n';
    }
  }
  append_numbers(text, &numbers, n);
  return TRUE;
}

/* Moves *at past a cell of ours, and returns the character that ends it; 0 at the end of the file.
 */
static char read_cell(const char **at, const char *end, GString *cell) {
  g_string_truncate(cell, 0);
  for (gboolean quoted = FALSE; *at < end;) {
    char c = *(*at)++;
    if (!quoted && (c == ',' || c == '\n'))
      return c;
    if (c != '"')
      g_string_append_c(cell, c);
    else if (quoted && *at < end && **at == '"')
      g_string_append_c(cell, *(*at)++);
    else
      quoted = !quoted;
  }
  return 0;
}

static gboolean read_number(const char *cell, double *value) {
  *value = !*cell ? NAN : (*cell == '-' ? -HUGE_VAL : HUGE_VAL);
  return !*cell || g_str_equal(cell + (*cell == '-'), "inf") || gm_number_parse(cell, value, NULL);
}

/* Only of a file that this format wrote; table.h is for those of users. */
static gboolean read_rows(const char *path, const GmLayout *layout, GmRowSink sink, void *user_data,
                          GError **error) {
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
  if (!file || g_mapped_file_get_length(file) == 0)
    return gm_fail_at(error, path, "cannot be read");
  const char *at = g_mapped_file_get_contents(file), *end = at + g_mapped_file_get_length(file);
  size_t n = layout->n_shown;
  g_autofree double *values = g_new(double, n);
  g_autofree const char **texts = g_new(const char *, n);
  g_autofree const double **value_columns = g_new(const double *, n);
  g_autofree const char *const **text_columns = g_new(const char *const *, n);
  g_autoptr(GString) cell = g_string_new("");
  g_autoptr(GStringChunk) labels = g_string_chunk_new(256);
  for (size_t row = 0; at < end; row++) {
    for (size_t c = 0; c < n; c++) {
      gboolean is_text = row == 0 || layout->columns[c]->type == GM_COLUMN_TEXT;
      if (read_cell(&at, end, cell) != (c + 1 < n ? ',' : '\n') ||
          !read_number(is_text ? "" : cell->str, &values[c]))
        return gm_fail_at(error, path, "row %zu is damaged in the column %s", row,
                          layout->columns[c]->name);
      texts[c] = is_text ? g_string_chunk_insert(labels, cell->str) : NULL;
      value_columns[c] = &values[c];
      text_columns[c] = &texts[c];
    }
    if (row > 0 && !sink(&(GmRows){layout, 1, value_columns, text_columns}, user_data, error))
      return FALSE;
    g_string_chunk_clear(labels);
  }
  return TRUE;
}

static gboolean declare(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  Options *options = gm_setup_keep(setup, g_new0(Options, 1), g_free);
  options->guard = gm_setup_boolean(setup, "guard");
  int n_digits = (int)gm_setup_number(setup, "digits");
  if (n_digits < DBL_DECIMAL_DIG)
    g_snprintf(options->rounding, sizeof options->rounding, "%%.%dg", n_digits);
  gm_setup_add_format(setup, .begin = write_header, .rows = write_rows, .read = read_rows,
                      .endings = "csv", .data = options,
                      .flags = GM_FORMAT_STATELESS | GM_FORMAT_BRIEF_CARD);
  return TRUE;
}

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "csv",
    .kind = GM_KIND_OUTPUT,
    .summary = "Comma-separated values",
    .setup = declare,
    .settings = settings,
};
GM_PLUGIN_EXPORT(plugin)
