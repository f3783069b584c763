/* The searches of list.c as one constraint. They are no data plugins, since reading so many files
 * would add a quarter to the start-up of every run. */
#include "../margin.h"
#include "list.h"

#include <gmrun/expression.h>
#include <gmrun/graph.h>

typedef struct {
  const Search *search;
  GmExpression *rate, *where;
  GmGraph *limit, *extra;
} Applied;

static void applied_free(Applied *applied) {
  g_clear_pointer(&applied->rate, gm_expression_free);
  g_clear_pointer(&applied->where, gm_expression_free);
  g_clear_pointer(&applied->limit, gm_graph_free);
  g_clear_pointer(&applied->extra, gm_graph_free);
  g_free(applied);
}

static gboolean is_column(const char *name) {
  return !g_str_equal(name, "limit") && !g_str_equal(name, "extra");
}

/* The inputs are the columns of the rate, and then those of the condition. */
static void ratio_step(const GmBlock *block) {
  const Applied *applied = block->data;
  const double *mass = gm_block_masses(block, applied->search->scalar);
  double *ratio = block->out[0], limit[GM_BLOCK_ROWS], other[GM_BLOCK_ROWS];
  gm_graph_fill(applied->limit, block->n, mass, FALSE, limit);
  if (applied->extra)
    gm_graph_fill(applied->extra, block->n, mass, FALSE, other);

  const double *values[GM_EXPRESSION_MAX_NAMES], *const *in = block->in;
  const char *const *names = gm_expression_names(applied->rate);
  for (size_t k = 0; names[k]; k++)
    values[k] = is_column(names[k]) ? *in++ : (g_str_equal(names[k], "limit") ? limit : other);
  gm_expression_run(applied->rate, block->n, values, ratio);
  GM_EACH_ROW (i, block->n)
    ratio[i] /= limit[i];
  if (!applied->where)
    return;
  gm_expression_run(applied->where, block->n, in, other);
  GM_EACH_ROW (i, block->n)
    ratio[i] = gm_expression_holds(other[i]) ? ratio[i] : NAN;
}

static void switched_off_step(const GmBlock *block) {
  GM_EACH_ROW (i, block->n)
    block->out[0][i] = NAN;
}

GM_VECTOR_FUNCTION(verdict_step, const GmBlock *, block) {
  double *ratio = block->out[0], *strongest = block->out[1];
  GM_EACH_ROW (i, block->n)
    ratio[i] = strongest[i] = 0;
  for (size_t k = 0; k < n_searches; k++) {
    const double *own = block->in[k], number = (double)k + 1;
    GM_EACH_ROW (i, block->n) {
      strongest[i] = own[i] > ratio[i] ? number : strongest[i];
      ratio[i] = own[i] > ratio[i] ? own[i] : ratio[i];
    }
  }
  GM_EACH_ROW (i, block->n)
    block->out[2][i] = ratio[i] > 1 ? 0 : 1;
}

static const char *label(G_GNUC_UNUSED const void *data, double number) {
  if (number >= 1 && number <= (double)n_searches)
    return searches[(size_t)number - 1].process;
  return number == 0 ? "no search applies" : NULL;
}

static char *column_of(const Search *search) {
  return g_strconcat("searches_", search->name, NULL);
}

static void explain(G_GNUC_UNUSED const void *data, const GmRows *rows, size_t row, GString *text) {
  size_t count = 0;
  for (const Search *search = searches; search < searches + n_searches; search++) {
    g_autofree char *column = column_of(search);
    double ratio = gm_rows_value(rows, column, row);
    if (ratio > 1)
      g_string_append_printf(text, "%s%.4g times the limit %s (%s)", count++ ? ", and " : "", ratio,
                             search->name, search->process);
  }
}

static GmGraph *graph_of(const Search *search, gboolean extra) {
  g_autofree GmNode *nodes = g_new(GmNode, search->n_rows);
  for (size_t k = 0; k < search->n_rows; k++) {
    const Row *row = &search->rows[k];
    nodes[k] = (GmNode){row->mass, extra ? row->extra : row->limit};
  }
  return gm_graph_new(nodes, search->n_rows, GM_GRAPH_LOG_Y);
}

/* Appends the columns that it reads. */
static GmExpression *compile(const char *text, GString *reads, GError **error) {
  GmExpression *expression = gm_expression_new(text, 0, error);
  if (!expression)
    return NULL;
  for (const char *const *name = gm_expression_names(expression); *name; name++)
    if (is_column(*name))
      gm_names_append(reads, *name);
  return expression;
}

static gboolean apply(GmSetup *setup, const Search *search, const char *column, GError **error) {
  Applied *applied = gm_setup_keep(setup, g_new0(Applied, 1), (GDestroyNotify)applied_free);
  g_autoptr(GString) reads = g_string_new(NULL);
  applied->search = search;
  applied->rate = compile(search->rate, reads, error);
  if (applied->rate && search->where)
    applied->where = compile(search->where, reads, error);
  if (!applied->rate || (search->where && !applied->where))
    return FALSE;
  applied->limit = graph_of(search, FALSE);
  applied->extra = search->rows[0].extra > 0 ? graph_of(search, TRUE) : NULL;
  gm_setup_add_step(setup, .reads = reads->str, .writes = column, .run = ratio_step,
                    .data = applied, .cost = 15);
  gm_setup_add_fact(setup, search->name, "%s", search->process);
  return TRUE;
}

static gboolean is_search(const char *name) {
  for (const Search *search = searches; search < searches + n_searches; search++)
    if (g_str_equal(search->name, name))
      return TRUE;
  return FALSE;
}

static gboolean set_up(GmSetup *setup, GError **error) {
  g_auto(GStrv) off = g_strsplit_set(gm_setup_text(setup, "off"), ", ", -1);
  for (char **name = off; *name; name++)
    if (**name && !is_search(*name))
      return gm_setup_refuse(setup, "off", error,
                             "there is no search '%s'; see `gmrun plugins searches`", *name);

  gm_setup_add_column(setup, .name = "searches_ratio",
                      .description = "Largest rate over its limit, among the built-in searches");
  gm_setup_add_column(setup, .name = "searches_strongest", .type = GM_COLUMN_COUNT,
                      .description = "Number of the search behind searches_ratio", .label = label,
                      .flags = GM_COLUMN_REPORTED);
  g_autoptr(GString) ratios = g_string_new(NULL);
  for (const Search *search = searches; search < searches + n_searches; search++) {
    g_autofree char *column = column_of(search);
    gm_setup_add_column(setup, .name = column, .description = search->process,
                        .flags = GM_COLUMN_REPORTED);
    gm_names_append(ratios, column);
    if (g_strv_contains((const char *const *)off, search->name))
      gm_setup_add_step(setup, .writes = column, .run = switched_off_step, .cost = 0.5);
    else if (!apply(setup, search, column, error))
      return FALSE;
  }
  gm_setup_add_constraint(setup, .measure = "searches_ratio", .explain = explain,
                          .margin = add_margin(setup, "searches_ratio", 1),
                          .reason = "searches_strongest");
  gm_setup_add_step(setup, .reads = ratios->str, .run = verdict_step, .cost = 5,
                    .writes = "searches_ratio searches_strongest searches_ok");
  return TRUE;
}

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "searches",
    .kind = GM_KIND_CONSTRAINT,
    .summary = "Rates over the limits of the main searches at the LHC and LEP",
    .setup = set_up,
    .settings =
        (const GmSetting[]){
            {"off", GM_SETTING_TEXT, "", "The searches to leave out, such as atlas_zh,cms_zh", NULL,
             0, 0},
            {0},
        },
    .citation = "the searches that decide your result",
    .since = GM_RELEASE(1, 1),
};
GM_PLUGIN_EXPORT(plugin)
