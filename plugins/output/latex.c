/* A tabular for a paper. It needs no package, but XeLaTeX or LuaLaTeX for labels beyond Latin. */
#include "summary.h"

typedef struct {
  int digits;
  gboolean in_columns; /* each point is a column */
} Options;

/* TeX has no way to quote a string, so whatever it could obey or join goes by its code. */
static void append_words(GString *text, const char *words) {
  for (const char *at = words; *at; at++) {
    if (g_ascii_iscntrl(*at))
      g_string_append_c(text, ' ');
    else if (strchr("#$%&_{}", *at))
      g_string_append_c(g_string_append_c(text, '\\'), *at);
    else if (strchr("\"<>\\^`|~", *at))
      g_string_append_printf(text, "{\\ttfamily\\char%d}", *at);
    else if (strchr("*[", *at) || (strchr("',-", *at) && at[1] == *at))
      g_string_append_printf(text, "{%c}{}", *at);
    else
      g_string_append_c(text, *at);
  }
}

static void append_heading(GString *text, const GmColumn *column) {
  if (*column->latex)
    g_string_append_printf(text, "$%s$", column->latex);
  else
    append_words(text, column->name);
  if (!*column->unit)
    return;
  const char *power = strchr(column->unit, '^');
  power = power && power[1] && !power[1 + strspn(power + 1, "-0123456789")] ? power : NULL;
  g_autofree char *unit = power ? g_strndup(column->unit, power - column->unit) : NULL;
  g_string_append(text, " [");
  append_words(text, unit ? unit : column->unit);
  if (power)
    g_string_append_printf(text, "$^{%s}$", power + 1);
  g_string_append_c(text, ']');
}

/* All the digits are shown, zeros too, and a power of ten only where plain digits would mislead or
 * run long. */
static void append_real(GString *text, double value, int n_digits) {
  char conversion[16];
  g_snprintf(conversion, sizeof conversion, "%%.%de", n_digits - 1);
  Digits scientific = digits(conversion, value);
  char *mark = strchr(scientific.text, 'e');
  int exponent = (int)g_ascii_strtoll(mark + 1, NULL, 10);
  if (exponent < -3 || exponent >= MAX(n_digits, 4)) {
    *mark = 0;
    g_string_append_printf(text, "$%s \\times 10^{%d}$", scientific.text, exponent);
    return;
  }
  g_snprintf(conversion, sizeof conversion, "%%.%df", MAX(n_digits - 1 - exponent, 0));
  double rounded = exponent >= n_digits ? g_ascii_strtod(scientific.text, NULL) : value;
  g_string_append_printf(text, "$%s$", digits(conversion, rounded).text);
}

static void append_cell(GString *text, const Options *options, const GmRows *rows, size_t c,
                        size_t row) {
  const GmColumn *column = rows->layout->columns[c];
  double value = rows->values[c][row];
  const char *label = column->label && !isnan(value) ? column->label(column->data, value) : NULL;
  if (column->type == GM_COLUMN_TEXT || label)
    append_words(text, label ? label : rows->texts[c][row]);
  else if (!isfinite(value))
    g_string_append(text, isnan(value) ? "--" : (value > 0 ? "$\\infty$" : "$-\\infty$"));
  else if (column->type != GM_COLUMN_REAL || value == 0)
    g_string_append_printf(text, "$%s$", digits("%.15g", value).text);
  else
    append_real(text, value, options->digits);
}

/* No page has room for all the default columns. */
static gboolean is_shown(const GmLayout *layout, size_t c) {
  return in_overview(layout, layout->columns[c]) ||
         g_str_equal(layout->columns[c]->name, "allowed");
}

static void append_opening(GString *text, const char *alignments) {
  g_string_append_printf(text, "\\begin{tabular}{%s}\n\\hline\n", alignments);
}

static gboolean end_table(G_GNUC_UNUSED GmOutput *output, GString *text,
                          G_GNUC_UNUSED GError **error) {
  g_string_append(text, "\\hline\n\\end{tabular}\n");
  return TRUE;
}

static gboolean begin_rows(GmOutput *output, GString *text, G_GNUC_UNUSED GError **error) {
  const GmLayout *layout = output->layout;
  g_autoptr(GString) alignments = g_string_new(NULL);
  g_autoptr(GString) headings = g_string_new(NULL);
  for (size_t c = 0; c < layout->n_shown; c++) {
    if (!is_shown(layout, c))
      continue;
    append_heading(g_string_append(headings, alignments->len ? " & " : ""), layout->columns[c]);
    g_string_append_c(alignments, layout->columns[c]->type == GM_COLUMN_TEXT ? 'l' : 'r');
  }
  append_opening(text, alignments->str);
  g_string_append_printf(text, "%s \\\\\n\\hline\n", headings->str);
  return TRUE;
}

static gboolean write_rows(GmOutput *output, const GmRows *rows, GString *text,
                           G_GNUC_UNUSED GError **error) {
  for (size_t row = 0; row < rows->n; row++) {
    for (size_t c = 0, n = 0; c < rows->layout->n_shown; c++)
      if (is_shown(rows->layout, c))
        append_cell(g_string_append(text, n++ ? " & " : ""), output->data, rows, c, row);
    g_string_append(text, " \\\\\n");
  }
  return TRUE;
}

/* With the points in columns, no line is complete before the last point. */
#define MOST_POINTS 100

typedef struct {
  size_t n_points;
  GString *lines[];
} Columns;

static gboolean begin_columns(GmOutput *output, G_GNUC_UNUSED GString *text,
                              G_GNUC_UNUSED GError **error) {
  size_t n = output->layout->n_shown;
  Columns *columns = output->state = g_malloc0(sizeof *columns + n * sizeof(GString *));
  for (size_t c = 0; c < n; c++)
    append_heading(columns->lines[c] = g_string_new(NULL), output->layout->columns[c]);
  return TRUE;
}

static gboolean gather_columns(GmOutput *output, const GmRows *rows, G_GNUC_UNUSED GString *text,
                               GError **error) {
  Columns *columns = output->state;
  columns->n_points += rows->n;
  if (columns->n_points > MOST_POINTS)
    return gm_fail(error, GM_ERROR_INPUT, "latex.points=columns is for at most %d points",
                   MOST_POINTS);
  for (size_t c = 0; c < rows->layout->n_shown; c++)
    for (size_t row = 0; row < rows->n; row++)
      append_cell(g_string_append(columns->lines[c], " & "), output->data, rows, c, row);
  return TRUE;
}

static gboolean end_columns(GmOutput *output, GString *text, GError **error) {
  const Columns *columns = output->state;
  g_autofree char *alignments = g_strnfill(columns->n_points + 1, 'r');
  alignments[0] = 'l';
  append_opening(text, alignments);
  for (size_t c = 0; c < output->layout->n_shown; c++) {
    gboolean is_head = c == 0 && output->layout->columns[c]->type == GM_COLUMN_TEXT;
    if (is_shown(output->layout, c))
      g_string_append_printf(text, "%s \\\\\n%s", columns->lines[c]->str,
                             is_head ? "\\hline\n" : "");
  }
  return end_table(output, text, error);
}

static void close_columns(GmOutput *output) {
  Columns *columns = output->state;
  for (size_t c = 0; c < output->layout->n_shown; c++)
    g_string_free(columns->lines[c], TRUE);
  g_free(columns);
}

static gboolean latex_setup(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  Options *options = gm_setup_keep(setup, g_new(Options, 1), g_free);
  *options = (Options){(int)gm_setup_number(setup, "digits"), gm_setup_choice(setup, "points")};
  if (options->in_columns)
    gm_setup_add_format(setup, .begin = begin_columns, .rows = gather_columns, .end = end_columns,
                        .close = close_columns, .data = options, .endings = "tex");
  else
    gm_setup_add_format(setup, .begin = begin_rows, .rows = write_rows, .end = end_table,
                        .data = options, .endings = "tex",
                        .flags = GM_FORMAT_STATELESS | GM_FORMAT_BRIEF_CARD);
  return TRUE;
}

static const GmSetting settings[] = {
    {"digits", GM_SETTING_INTEGER, "4", "Significant digits", NULL, 1, 17},
    {.key = "points",
     .type = GM_SETTING_CHOICE,
     .fallback = "rows",
     .description = "Whether each point is a row or a column of the table",
     .choices = "rows|columns"},
    {0},
};

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "latex",
    .kind = GM_KIND_OUTPUT,
    .summary = "A LaTeX tabular, for benchmark points in a paper",
    .setup = latex_setup,
    .settings = settings,
    .since = GM_RELEASE(1, 1),
};
GM_PLUGIN_EXPORT(plugin)
