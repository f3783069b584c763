/* From a data plugin's settings and its table to a graph. */
#include "graph-read.h"
#include "choose.h"

#include <gmrun/error.h>
#include <gmrun/number.h>
#include <math.h>
#include <string.h>

/* Sorting a curve that turns back makes a zigzag of it, longer than the curve by at least this. */
#define ZIGZAG 1.5

typedef struct {
  GmNode node;
  size_t line;
} Row;

typedef struct {
  const Source *source;
  GmTable *table;
  const Chosen *chosen;
  guint axes; /* GmGraphFlags */
  double x_scale, y_scale;
  GArray *rows;
  size_t n_missing, first_missing;
} Reader;

/* Whether an expression has a number that is no exponent, and whether one is a power of ten. */
typedef struct {
  gboolean any, power_of_ten;
} Factors;

static Factors factors_of(const char *expression) {
  Factors factors = {FALSE, FALSE};
  for (const char *at = expression, *mark = ""; *at;) {
    char *end = (char *)at + 1;
    if (g_ascii_isalpha(*at)) {
      while (g_ascii_isalnum(*end) || *end == '_')
        end++;
    } else if (g_ascii_isdigit(*at) || (*at == '.' && g_ascii_isdigit(at[1]))) {
      g_autofree char *digits = g_strndup(at, strspn(at, "0123456789."));
      double value = g_ascii_strtod(at, &end);
      gboolean is_exponent = *mark == '^' || g_str_has_prefix(mark, "**");
      factors.any |= !is_exponent;
      factors.power_of_ten |= !is_exponent && value != 1 &&
                              strcmp(g_strstrip(g_strdelimit(digits, "0.", ' ')), "1") == 0;
    }
    mark = strchr(" (-", *at) || (*at == '*' && mark + 1 == at) ? mark : at;
    at = end;
  }
  return factors;
}

/* gmrun's columns are in its own units. But an expression with a factor or a further table may
 * have been written to suit the file's, and is left alone. */
static double scale_for(const Reader *reader, const char *key, size_t column, GmUnit *of_limit) {
  const char *const *header = gm_table_header(reader->table);
  GmSetup *setup = reader->source->setup;
  GmUnit unit = gm_heading_unit(header ? header[column] : "");
  Factors factors = factors_of(gm_setup_text(setup, key));
  gboolean has_tables = FALSE;
  for (const char *const *each = gm_setup_keys(setup); of_limit && *each; each++)
    has_tables |= g_str_has_suffix(*each, ".table");
  if (of_limit && !reader->source->name)
    *of_limit = unit;
  if (!factors.any && !has_tables)
    return unit.scale;
  /* Among tables, one unit throughout is as good as ours; but a percentage is a factor. */
  gboolean differs = unit.scale != 1;
  if (has_tables && unit.base && *unit.base)
    differs = g_strcmp0(unit.base, of_limit->base) == 0 && unit.scale != of_limit->scale;
  g_autofree char *shown = gm_text_excerpt(header ? header[column] : "");
  if (differs && !factors.power_of_ten)
    gm_setup_warn(setup, "%s: %s: the unit of '%s' is not converted, so %s must allow for it",
                  gm_setup_id(setup), gm_table_name(reader->table), shown, key);
  return 1;
}

static gboolean refuse_cell(const Reader *reader, size_t column, const char *fault,
                            GError **error) {
  g_autofree char *shown = gm_text_excerpt(gm_table_text(reader->table, column));
  return gm_fail(error, GM_ERROR_INPUT, "%s:%zu: %s%s %s", gm_table_name(reader->table),
                 gm_table_line(reader->table), column == reader->chosen->x ? "x = " : "the value ",
                 shown, fault);
}

static gboolean check_node(const Reader *reader, GmNode node, GError **error) {
  const char *no_logarithm = "is not positive, as logarithmic interpolation needs";
  if (!isfinite(node.x) || !isfinite(node.y))
    return refuse_cell(reader, isfinite(node.x) ? reader->chosen->y : reader->chosen->x,
                       "is too large", error);
  if (reader->axes & GM_GRAPH_LOG_X && node.x <= 0)
    return refuse_cell(reader, reader->chosen->x, no_logarithm, error);
  if (reader->axes & GM_GRAPH_LOG_Y && node.y <= 0)
    return refuse_cell(reader, reader->chosen->y, no_logarithm, error);
  if (!reader->source->name && node.y < 0)
    return refuse_cell(reader, reader->chosen->y, "is negative, but is a limit on |y|", error);
  return TRUE;
}

/* A dash is HEPData's. */
static gboolean is_missing(const char *cell) {
  const char *const marks[] = {"",  "-",   "--",   "---", "–",  "—",
                               "−", "nan", ".nan", "n/a", "na", "null"};
  for (size_t k = 0; k < G_N_ELEMENTS(marks) && !g_ascii_isdigit(*cell); k++)
    if (g_ascii_strcasecmp(cell, marks[k]) == 0)
      return TRUE;
  return FALSE;
}

static gboolean read_row(Reader *reader, GError **error) {
  GmTable *table = reader->table;
  Row row = {.line = gm_table_line(table)};
  const char *cell = gm_table_text(table, reader->chosen->y);
  if (is_missing(cell)) {
    reader->first_missing = reader->n_missing++ ? reader->first_missing : row.line;
    return TRUE;
  }
  gboolean says_below = *cell == '<' && gm_number_parse(cell + 1, &row.node.y, NULL);
  if (!gm_table_number(table, reader->chosen->x, &row.node.x, error) ||
      (!says_below && !gm_table_number(table, reader->chosen->y, &row.node.y, error)))
    return FALSE;
  row.node = (GmNode){row.node.x * reader->x_scale, row.node.y * reader->y_scale};
  if (reader->rows->len == GRAPH_MAX_ROWS)
    return gm_fail(error, GM_ERROR_INPUT, "%s:%zu: the table has more than the limit of %d rows",
                   gm_table_name(table), row.line, GRAPH_MAX_ROWS);
  g_array_append_val(reader->rows, row);
  return check_node(reader, row.node, error);
}

static gboolean read_rows(Reader *reader, GError **error) {
  GmSetup *setup = reader->source->setup;
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  gm_table_skip_summaries(reader->table, notes);
  GError *failure = NULL;
  while (gm_table_next(reader->table, &failure) && read_row(reader, &failure))
    continue;
  if (failure) {
    g_propagate_error(error, failure);
    return FALSE;
  }
  for (size_t k = 0; k < notes->len; k++)
    gm_setup_warn(setup, "%s: %s", gm_setup_id(setup), (char *)notes->pdata[k]);
  if (reader->n_missing > 0)
    gm_setup_warn(
        setup, "%s: %s:%zu: %zu %s no value and %s passed over; the line joins the others",
        gm_setup_id(setup), gm_table_name(reader->table), reader->first_missing, reader->n_missing,
        reader->n_missing == 1 ? "row has" : "rows have", reader->n_missing == 1 ? "is" : "are");
  return TRUE;
}

static int compare_rows(const void *a, const void *b) {
  double first = ((const Row *)a)->node.x, second = ((const Row *)b)->node.x;
  return (first > second) - (first < second);
}

static double variation(const GArray *rows) {
  double sum = 0;
  for (size_t i = 1; i < rows->len; i++)
    sum += fabs(g_array_index(rows, Row, i).node.y - g_array_index(rows, Row, i - 1).node.y);
  return sum;
}

/* Points that are read off a figure come in the order of the clicks. */
static gboolean sort_rows(const Reader *reader, GError **error) {
  const Row *row = (const Row *)reader->rows->data;
  size_t turn = 0;
  for (size_t i = 1, rises = 0, falls = 0; i < reader->rows->len && turn == 0; i++) {
    rises |= row[i].node.x > row[i - 1].node.x;
    falls |= row[i].node.x < row[i - 1].node.x;
    turn = rises && falls ? row[i].line : 0;
  }
  double as_given = variation(reader->rows);
  g_array_sort(reader->rows, compare_rows);
  const char *file = gm_table_name(reader->table);
  if (turn && variation(reader->rows) > ZIGZAG * as_given)
    return gm_fail(error, GM_ERROR_INPUT,
                   "%s:%zu: x turns back here, so the curve has more than one value at an x; keep "
                   "one branch, sorted by x",
                   file, turn);
  if (turn)
    gm_setup_warn(reader->source->setup,
                  "%s: %s:%zu: x is out of order here, so the rows are sorted",
                  gm_setup_id(reader->source->setup), file, turn);
  return TRUE;
}

static GmGraph *make_graph(const Reader *reader, GError **error) {
  const Row *row = (const Row *)reader->rows->data;
  const char *file = gm_table_name(reader->table);
  g_autofree GmNode *nodes = g_new(GmNode, reader->rows->len);
  size_t n = 0;
  for (size_t i = 0; i < reader->rows->len; i++) {
    /* Contour programs repeat a row where the line meets a corner of their grid. */
    if (i == 0 || row[i].node.x > row[i - 1].node.x) {
      nodes[n++] = row[i].node;
    } else if (row[i].node.y != row[i - 1].node.y) {
      gm_fail(error, GM_ERROR_INPUT, "%s:%zu: x = %g is repeated from line %zu, with another value",
              file, row[i].line, row[i].node.x, row[i - 1].line);
      return NULL;
    }
  }
  if (n >= 2)
    return gm_graph_new(nodes, n, reader->axes);
  gm_fail(error, GM_ERROR_INPUT, "%s:%zu: the table has %s; interpolation needs at least two", file,
          n ? row[0].line : gm_table_line(reader->table),
          n ? "only one row" : "no row with a value");
  return NULL;
}

static void add_fact(const Reader *reader, const char *key, const char *label, double scale) {
  const char *name = reader->source->name;
  g_autofree char *heading = g_strconcat(name ? name : "", name ? " " : "", key, " from", NULL);
  gm_setup_add_fact(reader->source->setup, heading, scale == 1 ? "%s" : "%s, times %g", label,
                    scale);
}

void tables_clear(Tables *tables) {
  g_clear_pointer(&tables->blocks, blocks_free);
  g_clear_pointer(&tables->survey, g_array_unref);
}

static gboolean read_file(Tables *tables, const char *path, GError **error) {
  if (tables->survey && g_str_equal(path, tables->path))
    return TRUE;
  tables_clear(tables);
  tables->path = path;
  tables->blocks = blocks_read(path, error);
  tables->survey = tables->blocks ? survey_blocks(tables->blocks, error) : NULL;
  return tables->survey != NULL;
}

GmGraph *graph_read(GmSetup *setup, const char *name, Tables *tables, GError **error) {
  const Source source = {setup, name};
  g_autofree char *key = source_key(&source, "table");
  const char *path = gm_setup_text(setup, key);
  if (g_strcmp0(path, tables->path) != 0 && !g_file_test(path, G_FILE_TEST_EXISTS)) {
    g_autofree char *shown = gm_text_printable(path);
    gm_setup_refuse(setup, key, error, *path ? "there is no file %s" : "no file is named%s", shown);
    return NULL;
  }
  g_auto(Chosen) chosen = {0};
  if (!read_file(tables, path, error) ||
      !choose_columns(&source, tables->blocks, tables->survey, &chosen, error))
    return NULL;
  GmTable *table = blocks_open(tables->blocks, chosen.block, error);
  if (!table)
    return NULL;
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Row));
  g_autofree char *axes = source_key(&source, "interpolation");
  Reader reader = {.source = &source, .table = table, .chosen = &chosen, .rows = rows};
  reader.axes =
      gm_setup_choice(setup, source_setting(&source, "interpolation") ? axes : "interpolation");
  reader.x_scale = scale_for(&reader, "x", chosen.x, NULL);
  reader.y_scale = scale_for(&reader, "y", chosen.y, &tables->of_limit);
  add_fact(&reader, "x", chosen.x_label, reader.x_scale);
  add_fact(&reader, "y", chosen.y_label, reader.y_scale);
  return read_rows(&reader, error) && sort_rows(&reader, error) ? make_graph(&reader, error) : NULL;
}
