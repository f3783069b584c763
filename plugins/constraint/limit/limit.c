/* An upper limit on |y| as a function of x, from a table: the base of data plugins.
 * doc/limits.md is the guide. */
#include "graph-read.h"

#include <gmrun/elementary.h>
#include <gmrun/expression.h>
#include <gmrun/plugin.h>
#include <gmrun/text.h>

/* The further tables are looked up for so many rows at a time. */
#define BATCH_ROWS 128

typedef struct {
  const char *text;
  GmExpression *expression;
  size_t n_names;
  GmGraph *graphs[GM_EXPRESSION_MAX_NAMES]; /* for each name, its table; NULL for a column */
  char *column;                             /* the hidden one that holds the result */
} Quantity;

typedef struct {
  Quantity x, y;
  Quantity where; /* without an expression if the limit always applies */
  GmGraph *bound;
  gboolean clamp;
} Limit;

static void quantity_clear(Quantity *quantity) {
  for (size_t k = 0; k < quantity->n_names; k++)
    g_clear_pointer(&quantity->graphs[k], gm_graph_free);
  g_clear_pointer(&quantity->expression, gm_expression_free);
  g_free(quantity->column);
}

static void limit_free(void *data) {
  Limit *limit = data;
  quantity_clear(&limit->x);
  quantity_clear(&limit->y);
  quantity_clear(&limit->where);
  g_clear_pointer(&limit->bound, gm_graph_free);
  g_free(limit);
}

/* `columns` are those of the quantity's names that are no tables; the scratch has room for the
 * others. */
static void compute(const Quantity *quantity, const GmBlock *block, const double *const *columns,
                    double *result) {
  const Limit *limit = block->data;
  const double *values[GM_EXPRESSION_MAX_NAMES];
  for (size_t first = 0; first < block->n; first += BATCH_ROWS) {
    size_t n = MIN(BATCH_ROWS, block->n - first);
    double *room = block->scratch;
    for (size_t k = 0, c = 0; k < quantity->n_names; k++) {
      values[k] = quantity->graphs[k] ? room : columns[c++] + first;
      if (quantity->graphs[k]) {
        gm_graph_fill(quantity->graphs[k], n, block->in[0] + first, limit->clamp, room);
        room += BATCH_ROWS;
      }
    }
    gm_expression_run(quantity->expression, n, values, result + first);
  }
}

static void compute_where(const GmBlock *block) {
  compute(&((const Limit *)block->data)->where, block, block->in, block->out[0]);
}

/* A condition is the first input. Where it fails, there is no x to look up. */
static void compute_x(const GmBlock *block) {
  const Limit *limit = block->data;
  double *x = block->out[0];
  compute(&limit->x, block, limit->where.column ? block->in + 1 : block->in, x);
  if (limit->where.column)
    GM_EACH_ROW (i, block->n)
      x[i] = gm_expression_holds(block->in[0][i]) ? x[i] : NAN;
}

static double ratio_of(double y, double bound) {
  /* Finite even against a limit of zero, since not every format can hold an infinity. */
  double ratio = y == 0 && bound == 0 ? 0 : gm_min(DBL_MAX, fabs(y) / bound);
  return ratio > 1 && ratio <= 1 + GM_GRAPH_ROUNDING ? 1 : ratio;
}

/* Where the limit or y does not exist, the search says nothing and the point passes. */
static void judge(const GmBlock *block) {
  const Limit *limit = block->data;
  double *ratio = block->out[1], *y = block->out[2];
  compute(&limit->y, block, block->in + 1, y);
  gm_graph_fill(limit->bound, block->n, block->in[0], limit->clamp, ratio);
  GM_EACH_ROW (i, block->n) {
    ratio[i] = ratio_of(y[i], ratio[i]);
    block->out[0][i] = !(ratio[i] > 1);
    block->out[3][i] = isnan(ratio[i]) ? 1 : 1 - ratio[i];
  }
}

static void append_rounded(GString *text, double value, int n_digits) {
  char format[8], digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%dg", n_digits);
  g_string_append(text, g_ascii_formatd(digits, sizeof digits, format, value));
}

static void explain(const void *data, const GmRows *rows, size_t row, GString *text) {
  const Limit *limit = data;
  double x = gm_rows_value(rows, limit->x.column, row);
  double y = gm_rows_value(rows, limit->y.column, row);
  double bound = gm_graph_at(limit->bound, x, limit->clamp);
  /* Enough digits to show the difference. */
  int n_digits = 4;
  for (double step = 1e-3; n_digits < DBL_DECIMAL_DIG && fabs(y) - bound < step * bound; n_digits++)
    step /= 10;
  g_autofree char *x_text = gm_text_printable(limit->x.text);
  g_autofree char *y_text = gm_text_printable(limit->y.text);
  g_string_append_printf(text, y < 0 ? "|%s| = " : "%s = ", y_text);
  append_rounded(text, fabs(y), n_digits);
  g_string_append(text, " is above the limit of ");
  append_rounded(text, bound, n_digits);
  g_string_append_printf(text, " at %s = ", x_text);
  append_rounded(text, x, 6);
  if (isnan(gm_graph_at(limit->bound, x, FALSE)))
    g_string_append(text, ", taken from the end of the table");
}

static gboolean read_quantity(GmSetup *setup, const char *key, Quantity *quantity, GError **error) {
  g_autoptr(GError) cause = NULL;
  quantity->text = gm_setup_text(setup, key);
  quantity->expression = gm_expression_new(quantity->text, GM_EXPRESSION_ABSOLUTE_ROOTS, &cause);
  if (!quantity->expression)
    return gm_setup_refuse(setup, key, error, "%s", cause->message);
  quantity->n_names = g_strv_length((char **)gm_expression_names(quantity->expression));
  if (quantity->n_names == 0)
    return gm_setup_refuse(setup, key, error, "a plain number does not depend on the point");
  quantity->column = g_strconcat(gm_setup_prefix(setup), "_", key, NULL);
  return TRUE;
}

static gboolean read_further_table(GmSetup *setup, const char *key, const char *name, Limit *limit,
                                   Tables *tables, GError **error) {
  Quantity *y = &limit->y;
  const char *const *names = gm_expression_names(y->expression);
  gboolean used = FALSE;
  for (size_t k = 0; names[k]; k++) {
    if (g_ascii_strcasecmp(names[k], name) != 0)
      continue;
    if (y->graphs[k])
      return gm_setup_refuse(setup, key, error, "two tables are called '%s'", name);
    y->graphs[k] = graph_read(setup, name, tables, error);
    if (!y->graphs[k])
      return FALSE;
    used = TRUE;
  }
  return used || gm_setup_refuse(setup, key, error, "y does not use the table '%s'", name);
}

static gboolean read_further_tables(GmSetup *setup, Limit *limit, Tables *tables, GError **error) {
  const char *const *keys = gm_setup_keys(setup);
  for (const char *const *key = keys; *key; key++) {
    const char *dot = strrchr(*key, '.');
    if (!dot)
      continue;
    g_autofree char *name = g_strndup(*key, dot - *key);
    g_autofree char *table_key = g_strconcat(name, ".table", NULL);
    if (!g_strv_contains(keys, table_key))
      return gm_setup_refuse(setup, *key, error, "there is no setting '%s' to name the file",
                             table_key);
    if (strcmp(*key, table_key) == 0 &&
        !read_further_table(setup, *key, name, limit, tables, error))
      return FALSE;
  }
  return TRUE;
}

/* `first`, if not NULL, and then the quantity's columns. */
static char *reads_of(const char *first, const Quantity *quantity) {
  GString *reads = g_string_new(first);
  for (size_t k = 0; k < quantity->n_names; k++)
    if (!quantity->graphs[k])
      gm_names_append(reads, gm_expression_names(quantity->expression)[k]);
  return g_string_free(reads, FALSE);
}

static size_t count_tables(const Quantity *quantity) {
  size_t count = 0;
  for (size_t k = 0; k < quantity->n_names; k++)
    count += quantity->graphs[k] != NULL;
  return count;
}

static void declare(GmSetup *setup, const Limit *limit) {
  const char *prefix = gm_setup_prefix(setup);
  g_autofree char *ratio = g_strconcat(prefix, "_ratio", NULL);
  g_autofree char *y_text = gm_text_excerpt(limit->y.text);
  g_autofree char *description =
      g_strdup_printf("|%s| over its upper limit; empty where the limit does not apply", y_text);
  gm_setup_add_column(setup, .name = ratio, .description = description);
  gm_setup_add_column(setup, .name = limit->x.column, .flags = GM_COLUMN_HIDDEN,
                      .description = "Where the limit is looked up");
  gm_setup_add_column(setup, .name = limit->y.column, .flags = GM_COLUMN_HIDDEN,
                      .description = "What is compared with the limit");
  g_autofree char *margin = g_strconcat(prefix, "_margin", NULL);
  gm_setup_add_column(setup, .name = margin, .flags = GM_COLUMN_HIDDEN,
                      .description = "One less the ratio, or 1 where the limit does not apply");
  gm_setup_add_constraint(setup, .measure = ratio, .margin = margin, .explain = explain,
                          .data = limit);

  /* A step for each, so that an unknown column is reported at the setting that names it. */
  if (limit->where.column) {
    g_autofree char *reads = reads_of(NULL, &limit->where);
    gm_setup_add_column(setup, .name = limit->where.column, .flags = GM_COLUMN_HIDDEN,
                        .description = "Whether the limit applies");
    gm_setup_add_step(setup, .reads = reads, .writes = limit->where.column, .run = compute_where,
                      .data = limit, .cost = 5, .setting = "where");
  }
  g_autofree char *x_reads = reads_of(limit->where.column, &limit->x);
  g_autofree char *y_reads = reads_of(limit->x.column, &limit->y);
  g_autofree char *writes =
      g_strdup_printf("%s_ok %s %s %s", prefix, ratio, limit->y.column, margin);
  gm_setup_add_step(setup, .reads = x_reads, .writes = limit->x.column, .run = compute_x,
                    .data = limit, .cost = 5, .setting = "x");
  gm_setup_add_step(setup, .reads = y_reads, .writes = writes, .run = judge, .data = limit,
                    .cost = 20 + 10 * limit->y.n_names, .setting = "y",
                    .scratch = count_tables(&limit->y) * BATCH_ROWS * sizeof(double));
}

static gboolean limit_setup(GmSetup *setup, GError **error) {
  Limit *limit = gm_setup_keep(setup, g_new0(Limit, 1), limit_free);
  limit->clamp = gm_setup_choice(setup, "outside") == 1;
  if (!read_quantity(setup, "x", &limit->x, error) || !read_quantity(setup, "y", &limit->y, error))
    return FALSE;
  if (*gm_setup_text(setup, "where") && !read_quantity(setup, "where", &limit->where, error))
    return FALSE;
  g_auto(Tables) tables = {0};
  limit->bound = graph_read(setup, NULL, &tables, error);
  if (!limit->bound || !read_further_tables(setup, limit, &tables, error))
    return FALSE;
  declare(setup, limit);
  return TRUE;
}

static const GmSetting settings[] = {
    {.key = "table", .type = GM_SETTING_PATH, .description = "The file with the upper limits"},
    {.key = "x", .type = GM_SETTING_TEXT, .description = "Where to look the limit up, such as m5"},
    {.key = "y",
     .type = GM_SETTING_TEXT,
     .description = "What the limit bounds, such as sH^2 * br_H5pp_WW"},
    {.key = "where",
     .type = GM_SETTING_TEXT,
     .fallback = "",
     .description = "A condition for the limit to apply, such as ctau_H5pp < 0.1"},
    {.key = "x_column",
     .type = GM_SETTING_TEXT,
     .fallback = "auto",
     .description = "The table's column of x, by number or name; auto: by the headings"},
    {.key = "y_column",
     .type = GM_SETTING_TEXT,
     .fallback = "auto",
     .description = "The table's column of limits; auto: named as y, or the observed one"},
    {.key = "interpolation",
     .type = GM_SETTING_CHOICE,
     .fallback = "linear",
     .choices = GRAPH_SCALES,
     .description = "The axes on which straight lines join the rows"},
    {.key = "outside",
     .type = GM_SETTING_CHOICE,
     .fallback = "pass",
     .choices = "pass|clamp",
     .description = "Beyond the ends of a table: pass, or use the value at the nearer end"},
    {.key = "*.table",
     .type = GM_SETTING_PATH,
     .description = "A further table, which y uses by this name; it is looked up at x"},
    {.key = "*.x_column",
     .type = GM_SETTING_TEXT,
     .fallback = "auto",
     .description = "As x_column, for a further table"},
    {.key = "*.y_column",
     .type = GM_SETTING_TEXT,
     .fallback = "auto",
     .description = "As y_column; auto: named as the table, or the only other"},
    {.key = "*.interpolation",
     .type = GM_SETTING_CHOICE,
     .fallback = "auto",
     .choices = GRAPH_SCALES "|auto",
     .description = "As interpolation, which auto follows"},
    {0},
};

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "limit",
    .kind = GM_KIND_CONSTRAINT,
    .summary = "An upper limit from a table; the base of data plugins",
    .setup = limit_setup,
    .settings = settings,
    .flags = GM_PLUGIN_TEMPLATE,
};
GM_PLUGIN_EXPORT(plugin)
