/* The HiggsBounds data set, from the user's own copy: each scalar is tested against the one limit
 * that is expected to be the most sensitive to it. */
#include "../margin.h"
#include "selection.h"

typedef struct {
  Bounds bounds;
  GPtrArray *limits; /* behind bounds.limits */
  GHashTable *by_id; /* those same limits */
  GPtrArray *facts;  /* a heading and a text for each of them */
  gboolean errata;
  size_t n_files;
} DataSet;

/* For each scalar the steps write an id, an observed and an expected ratio. */
enum { ID, OBSERVED, EXPECTED, PER_SCALAR };
enum { OUT_RATIO = N_SCALARS * PER_SCALAR, OUT_REASON, OUT_OK };

static void write_result(double *const *out, size_t row, const Result *result, double none) {
  out[ID][row] = result->limit ? result->limit->paper.id : none + result->observed;
  out[OBSERVED][row] = result->limit ? result->observed : none + result->observed;
  out[EXPECTED][row] = result->limit ? result->expected : none + result->expected;
}

static void select_step(const GmBlock *block) {
  for (size_t first = 0; first < block->n; first += LANES) {
    size_t n = MIN(LANES, block->n - first);
    const Choices *choices = select_limits(block->data, block, first, n, FALSE);
    for (size_t i = 0; i < n; i++) {
      const Result *worst = &choices[i][0].best;
      for (int s = 0; s < N_SCALARS; s++) {
        const Result *result = &choices[i][s].best;
        write_result(block->out + s * PER_SCALAR, first + i, result, 0);
        worst = result->observed > worst->observed ? result : worst;
      }
      block->out[OUT_RATIO][first + i] = worst->observed;
      block->out[OUT_REASON][first + i] = worst->limit ? worst->limit->paper.id : worst->observed;
      block->out[OUT_OK][first + i] = worst->observed < 1;
    }
  }
}

static void next_step(const GmBlock *block) {
  for (size_t first = 0; first < block->n; first += LANES) {
    size_t n = MIN(LANES, block->n - first);
    const Choices *choices = select_limits(block->data, block, first, n, TRUE);
    for (size_t i = 0; i < n; i++)
      for (int s = 0; s < N_SCALARS; s++)
        write_result(block->out + s * PER_SCALAR, first + i, &choices[i][s].next, NAN);
  }
}

static const char *label(const void *data, double id) {
  const Limit *limit = g_hash_table_lookup(((const DataSet *)data)->by_id, &id);
  return limit ? limit->label : (id == 0 ? "no limit applies" : NULL);
}

static double scalar_value(const GmRows *rows, size_t row, const char *stem, int scalar) {
  g_autofree char *name = g_strdup_printf("higgs_bounds_%s_%s", stem, gm_parent(scalar)->name);
  return gm_rows_value(rows, name, row);
}

static void explain(const void *data, const GmRows *rows, size_t row, GString *text) {
  size_t count = 0;
  for (int s = 0; s < N_SCALARS; s++) {
    if (!(scalar_value(rows, row, "ratio", s) >= 1))
      continue;
    g_string_append_printf(
        text, "%s%s is at %.3g times the limit of %s (%.3g expected)", count++ ? "; " : "",
        gm_parent(s)->symbol, scalar_value(rows, row, "ratio", s),
        label(data, scalar_value(rows, row, "limit", s)), scalar_value(rows, row, "expected", s));
    if (scalar_value(rows, row, "next_limit", s) > 0)
      g_string_append_printf(text, ", and at %.3g times the next most sensitive, of %s",
                             scalar_value(rows, row, "next_ratio", s),
                             label(data, scalar_value(rows, row, "next_limit", s)));
  }
  if (isnan(gm_rows_value(rows, "higgs_bounds_ratio", row)))
    g_string_append(text, "a scalar's total width is unknown");
}

static void add_limit(DataFile *file, const Paper *paper, void *user_data) {
  DataSet *set = user_data;
  Limit *limit = file_new(file, Limit, 1);
  const char *correction = NULL;
  limit->paper = *paper;
  limit_read(limit, file, set->bounds.predictor, set->errata, &correction);
  set->n_files += !file->error;
  if (file->error || limit->n_assignments == 0)
    return;
  g_ptr_array_add(set->limits, limit);
  g_hash_table_insert(set->by_id, &limit->paper.id, limit);
  g_ptr_array_add(set->facts,
                  g_strdup_printf("%s [%s]%s%s", limit->label, paper->cite_key,
                                  correction ? "; corrected: " : "", correction ? correction : ""));
}

static gboolean read_data_set(DataSet *set, GmSetup *setup, GError **error) {
  if (!*gm_setup_text(setup, "data"))
    return gm_setup_refuse(
        setup, "data", error,
        "give the folder of the HiggsBounds data set, as in --opt "
        "higgs-bounds.data=hbdataset; it is at gitlab.com/higgsbounds/hbdataset");
  Predictor *predictor = predictor_new(setup, error);
  set->bounds.predictor = predictor;
  set->errata = gm_setup_boolean(setup, "errata");
  if (!predictor || !data_set_read(setup, add_limit, set, error))
    return FALSE;
  set->bounds.n_limits = set->limits->len;
  set->bounds.limits = (const Limit *const *)set->limits->pdata;
  gm_setup_add_fact(setup, "limits",
                    "%zu read; these %zu can apply to the model, by id:", set->n_files,
                    set->bounds.n_limits);
  gboolean wanted[N_SLOTS] = {0};
  for (size_t k = 0; k < set->bounds.n_limits; k++) {
    const Limit *limit = set->bounds.limits[k];
    g_autofree char *id = g_strdup_printf("%.0f", limit->paper.id);
    gm_setup_add_fact(setup, id, "%s", (const char *)set->facts->pdata[k]);
    const Assignment *last = &limit->assignments[limit->n_assignments - 1];
    for (size_t t = 0; t < last->first_term + last->n_terms; t++)
      wanted[limit->terms[t].factors[0]] = TRUE;
  }
  predictor_connect(predictor, wanted);
  return TRUE;
}

static void data_set_free(DataSet *set) {
  g_ptr_array_unref(set->limits);
  g_hash_table_unref(set->by_id);
  g_ptr_array_unref(set->facts);
  g_free(set);
}

/* Returns their names, for the caller to free. */
static GString *add_scalar_columns(GmSetup *setup, const DataSet *set, gboolean next) {
  static const char *const stems[PER_SCALAR] = {"limit", "ratio", "expected"};
  static const char *const meanings[PER_SCALAR] = {"id of the", "observed ratio in the",
                                                   "expected ratio in the"};
  GString *names = g_string_new(NULL);
  for (int s = 0; s < N_SCALARS; s++)
    for (int k = 0; k < PER_SCALAR; k++) {
      g_autofree char *name = g_strdup_printf("higgs_bounds_%s%s_%s", next ? "next_" : "", stems[k],
                                              gm_parent(s)->name);
      g_autofree char *description = g_strdup_printf("%s: %s %s search", gm_parent(s)->symbol,
                                                     meanings[k], next ? "next" : "selected");
      gm_setup_add_column(setup, .name = name, .description = description,
                          .type = k == ID ? GM_COLUMN_COUNT : GM_COLUMN_REAL,
                          .flags = next && k == EXPECTED ? GM_COLUMN_ON_DEMAND : GM_COLUMN_REPORTED,
                          .label = k == ID ? label : NULL, .data = set);
      gm_names_append(names, name);
    }
  return names;
}

static gboolean set_up(GmSetup *setup, GError **error) {
  DataSet *set = gm_setup_keep(setup, g_new0(DataSet, 1), (GDestroyNotify)data_set_free);
  set->limits = g_ptr_array_new();
  set->by_id = g_hash_table_new(g_double_hash, g_double_equal);
  set->facts = g_ptr_array_new_with_free_func(g_free);
  /* While it is off, the core asks only for the names of its columns. */
  gboolean on = gm_setup_enabled(setup, gm_setup_id(setup));
  if (on && !read_data_set(set, setup, error))
    return FALSE;

  gm_setup_add_column(setup, .name = "higgs_bounds_ratio", .latex = "r_\\mathrm{obs}",
                      .description =
                          "Largest rate over an observed limit, among the selected ones");
  gm_setup_add_column(setup, .name = "higgs_bounds_limit", .type = GM_COLUMN_COUNT,
                      .description = "Id of the limit behind higgs_bounds_ratio", .label = label,
                      .data = set, .flags = GM_COLUMN_REPORTED);
  g_autoptr(GString) selected = add_scalar_columns(setup, set, FALSE);
  g_autoptr(GString) next = add_scalar_columns(setup, set, TRUE);
  gm_names_append(selected, "higgs_bounds_ratio higgs_bounds_limit higgs_bounds_ok");
  gm_setup_add_constraint(setup, .measure = "higgs_bounds_ratio", .explain = explain, .data = set,
                          .margin = add_margin(setup, "higgs_bounds_ratio", 1),
                          .reason = "higgs_bounds_limit");
  for (int with_next = 0; with_next < 2; with_next++)
    gm_setup_add_step(setup, .reads = on ? set->bounds.predictor->reads->str : NULL,
                      .writes = with_next ? next->str : selected->str,
                      .run = with_next ? next_step : select_step, .data = &set->bounds,
                      .cost = 5000, .scratch = selection_size(&set->bounds));
  return TRUE;
}

static const GmSetting settings[] = {
    {"data", GM_SETTING_PATH, "", "The folder of the HiggsBounds data set", NULL, 0, 0},
    {"errata", GM_SETTING_BOOLEAN, "true", "Correct the known mistakes in the data set's files",
     NULL, 0, 0},
    SKIP_BROKEN_SETTING,
    TABLES_SETTING,
    STABLE_WIDTH_SETTING,
    {0},
};

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "higgs-bounds",
    .kind = GM_KIND_CONSTRAINT,
    .summary = "Searches for scalars at LEP and the LHC, from the HiggsBounds data set",
    .setup = set_up,
    .settings = settings,
    .citation = "Bahl et al., arXiv:2210.09332, and the searches that decide your result",
    .flags = GM_PLUGIN_OPT_IN,
    .drop_in = "hbdataset",
    .since = GM_RELEASE(1, 1),
};
GM_PLUGIN_EXPORT(plugin)
