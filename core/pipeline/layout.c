/* Which columns a run delivers, and reading finished rows. */
#include "layout.h"
#include "../context/context-internal.h"

typedef struct {
  GmLayout public;
  const GmInput *input;
  GPtrArray *columns;
  GHashTable *positions; /* name -> position + 1 */
  GPtrArray *own;        /* of GmColumn: those that are not the context's */
  _Atomic int *reach;
  size_t n_supplied;
  GStringChunk *strings;
} Layout;

void gm_layout_free(GmLayout *layout) {
  Layout *own = (Layout *)layout;
  g_ptr_array_unref(own->columns);
  g_hash_table_unref(own->positions);
  g_ptr_array_unref(own->own);
  g_string_chunk_free(own->strings);
  g_free((void *)own->reach);
  g_free(own);
}

_Atomic int *layout_reach(const GmLayout *layout) {
  return ((const Layout *)layout)->reach;
}

int gm_layout_find(const GmLayout *layout, const char *name) {
  return GPOINTER_TO_INT(g_hash_table_lookup(((const Layout *)layout)->positions, name)) - 1;
}

/* A supplied column takes the place of the context's own of that name. */
static void add_once(Layout *layout, const GmColumn *column) {
  if (g_hash_table_contains(layout->positions, column->name))
    return;
  for (size_t k = 0; k < layout->n_supplied; k++)
    if (g_str_equal(((GmColumn *)layout->own->pdata[k])->name, column->name))
      column = layout->own->pdata[k];
  g_ptr_array_add(layout->columns, (GmColumn *)column);
  g_hash_table_insert(layout->positions, (char *)column->name,
                      GINT_TO_POINTER(layout->columns->len));
}

static gboolean is_input(const Layout *layout, const GmColumn *column) {
  for (size_t k = 0; k < layout->input->n_parameters; k++) {
    const char *name = layout->input->parameters[k].name;
    if (*name == *column->name && g_str_equal(name, column->name))
      return TRUE;
  }
  return FALSE;
}

/* Another input set's own parameter has no value in this run. */
static gboolean is_available(const Layout *layout, const GmColumn *column) {
  return !(column->flags & GM_COLUMN_PARAMETER) || is_input(layout, column);
}

/* A limit or a condition on such a parameter would pass or fail every point. */
static gboolean check_expressions(const Layout *layout, GError **error) {
  const GPtrArray *steps = layout->public.context->declared->steps;
  for (size_t s = 0; s < steps->len; s++) {
    const Step *step = steps->pdata[s];
    for (size_t k = 0; (step->owner->is_data || step->origin) && k < step->n_in; k++) {
      const GmColumn *column = &step->in[k]->public;
      if (!is_available(layout, column))
        return gm_fail_at(error, step->origin ? step->origin : step->owner->info.path,
                          "'%s' is a parameter of another input set than %s", column->name,
                          layout->input->id);
    }
  }
  return TRUE;
}

static gboolean matches(const char *glob, const char *name, gboolean any_case) {
  if (!any_case)
    return (glob[0] == '*' && !glob[1]) || g_pattern_match_simple(glob, name);
  g_autofree char *plain_glob = g_ascii_strdown(glob, -1);
  g_autofree char *plain_name = g_ascii_strdown(name, -1);
  return g_pattern_match_simple(plain_glob, plain_name);
}

static size_t add_supplied(Layout *layout, const char *glob, gboolean any_case) {
  size_t count = 0;
  for (size_t k = 0; k < layout->n_supplied; k++) {
    const GmColumn *column = layout->own->pdata[k];
    /* Supplied numbers follow the computed ones, unless they are named. */
    if ((column->type == GM_COLUMN_TEXT || !strpbrk(glob, "*?")) &&
        matches(glob, column->name, any_case)) {
      add_once(layout, column);
      count++;
    }
  }
  return count;
}

static size_t add_matching(Layout *layout, const char *glob, gboolean any_case, guint unwanted,
                           gboolean newer) {
  const GmContext *context = layout->public.context;
  size_t count = add_supplied(layout, glob, any_case);
  for (const GmColumn *const *each = gm_context_columns(context); *each; each++) {
    gboolean wanted = !((*each)->flags & unwanted) && (newer || !((const Column *)*each)->newer);
    /* A row with no vacuum has nothing but its inputs. */
    wanted = wanted || (!((*each)->flags & GM_COLUMN_HIDDEN) && is_input(layout, *each));
    if (wanted && is_available(layout, *each) && matches(glob, (*each)->name, any_case) &&
        (!any_case || context_case_is_free(context, glob, (*each)->name))) {
      add_once(layout, *each);
      count++;
    }
  }
  return count;
}

/* Under the profile of an earlier release, a glob means what it meant then, if it meant anything.
 */
static gboolean add_glob(Layout *layout, const char *glob, GError **error) {
  guint unwanted = GM_COLUMN_HIDDEN | (g_str_equal(glob, "*") ? GM_COLUMN_ON_DEMAND : 0);
  for (int attempt = 0; attempt < 4; attempt++)
    if (add_matching(layout, glob, attempt % 2, unwanted, attempt / 2))
      return TRUE;
  return gm_fail_at(error, NULL, "no column matches '%s'; see `gmrun columns`", glob);
}

/* Every column but those on demand; of these, the ones that cost nothing more, and the ones that
 * the report on a point shows. */
static void add_whole_point(Layout *layout, gboolean reported) {
  const GmContext *context = layout->public.context;
  add_matching(layout, "*", FALSE, GM_COLUMN_ON_DEMAND, TRUE);
  g_autofree gboolean *planned = g_new0(gboolean, context->declared->steps->len);
  g_autoptr(GPtrArray) steps = g_ptr_array_new();
  for (const GmConstraint *const *each = gm_context_constraints(context); *each; each++)
    context_plan_steps(context_column(context, (*each)->verdict), planned, steps);
  for (const GmColumn *const *each = gm_context_columns(context); *each; each++) {
    const Step *writer = ((const Column *)*each)->writer;
    if (writer && (planned[writer->index] || (reported && (*each)->flags & GM_COLUMN_REPORTED &&
                                              !((const Column *)*each)->newer)))
      add_once(layout, *each);
  }
}

static gboolean add_item(Layout *layout, const char *item, GError **error) {
  if (strpbrk(item, "*?"))
    return add_glob(layout, item, error);
  if (add_supplied(layout, item, FALSE))
    return TRUE;
  if (!gm_context_column(layout->public.context, item, NULL) && add_supplied(layout, item, TRUE))
    return TRUE;
  const GmColumn *column = gm_context_column(layout->public.context, item, error);
  if (!column)
    return FALSE;
  if (!is_available(layout, column))
    return gm_fail_at(error, NULL, "'%s' is a parameter of another input set than %s", column->name,
                      layout->input->id);
  add_once(layout, column);
  return TRUE;
}

static gboolean add_items(Layout *layout, const char *list, GError **error) {
  g_auto(GStrv) items = g_strsplit(list, ",", -1);
  for (char **item = items; *item; item++)
    if (*g_strstrip(*item) && !add_item(layout, *item, error))
      return FALSE;
  return layout->columns->len > 0 || gm_fail_at(error, NULL, "the list of columns is empty");
}

static const GmColumn *add_own(Layout *layout, GmColumn column, guint flags) {
  const char **strings[] = {&column.name, &column.unit, &column.description, &column.latex,
                            &column.plugin};
  for (size_t k = 0; k < G_N_ELEMENTS(strings); k++)
    *strings[k] = g_string_chunk_insert(layout->strings, *strings[k] ? *strings[k] : "");
  column.flags |= flags;
  g_ptr_array_add(layout->own, g_memdup2(&column, sizeof column));
  return layout->own->pdata[layout->own->len - 1];
}

static gboolean add_unshown(Layout *layout, const LayoutSpec *spec, GError **error) {
  if (spec->reads)
    add_whole_point(layout, spec->reported);
  g_auto(GStrv) globs = g_strsplit(spec->reads ? spec->reads : "", " ", -1);
  for (char **glob = globs; *glob; glob++)
    if (**glob)
      add_matching(layout, *glob, FALSE, 0, TRUE);
  for (const char *const *name = spec->also; name && *name; name++)
    if (!add_item(layout, *name, error))
      return FALSE;
  for (size_t k = 0; spec->with_inputs && k < spec->input->n_parameters; k++) {
    const GmColumn given = {.name = spec->input->parameters[k].name};
    g_ptr_array_add(layout->columns,
                    (GmColumn *)add_own(layout, given, COLUMN_AS_GIVEN | GM_COLUMN_HIDDEN));
  }
  return TRUE;
}

GmLayout *layout_new(const LayoutSpec *spec, GError **error) {
  Layout *layout = g_new0(Layout, 1);
  g_autoptr(GmLayout) public = &layout->public;
  public->context = spec->context;
  public->chosen = spec->columns != NULL;
  layout->input = spec->input;
  layout->columns = g_ptr_array_new();
  layout->positions = g_hash_table_new(name_hash, g_str_equal);
  layout->own = g_ptr_array_new_with_free_func(g_free);
  layout->reach = g_malloc0_n(spec->context->declared->constraints->len, sizeof *layout->reach);
  layout->strings = g_string_chunk_new(256);
  for (; spec->supplied && spec->supplied[layout->n_supplied]; layout->n_supplied++) {
    /* Only the members of ABI 1, which every caller has. */
    GmColumn column = {0};
    memcpy(&column, spec->supplied[layout->n_supplied], offsetof(GmColumn, label));
    add_own(layout, column, COLUMN_SUPPLIED);
  }
  if (!check_expressions(layout, error) ||
      !add_items(layout, spec->columns ? spec->columns : "*", error))
    return NULL;
  for (size_t k = 0; k < layout->n_supplied; k++)
    if (((GmColumn *)layout->own->pdata[k])->type != GM_COLUMN_TEXT)
      add_once(layout, layout->own->pdata[k]);
  public->n_shown = layout->columns->len;
  if (!add_unshown(layout, spec, error))
    return NULL;
  public->n_columns = layout->columns->len;
  public->columns = (const GmColumn *const *)layout->columns->pdata;
  return g_steal_pointer(&public);
}

GmLayout *gm_layout_new(const GmContext *context, const GmInput *input, const char *columns,
                        const char *const *texts, gboolean whole, GError **error) {
  size_t n_texts = texts ? g_strv_length((char **)texts) : 0;
  g_autofree GmColumn *carried = g_new(GmColumn, n_texts);
  g_autofree const GmColumn **supplied = g_new0(const GmColumn *, n_texts + 1);
  for (size_t k = 0; k < n_texts; k++) {
    carried[k] = (GmColumn){
        .name = texts[k], .description = "carried over from the input", .type = GM_COLUMN_TEXT};
    supplied[k] = &carried[k];
  }
  /* The caller may hand a whole layout to any format. */
  g_autoptr(GString) reads = g_string_new("");
  for (const GmFormat *const *format = gm_context_formats(context); *format; format++)
    gm_names_append(reads, (*format)->reads);
  return layout_new(
      &(LayoutSpec){context, input, columns, supplied, whole ? reads->str : NULL, .reported = TRUE},
      error);
}

int layout_find_meant(const GmLayout *layout, const char *name) {
  int position = gm_layout_find(layout, name);
  const GmColumn *column = gm_context_column(layout->context, name, NULL);
  if (position < 0 && column)
    return gm_layout_find(layout, column->name);
  for (size_t c = 0; position < 0 && c < layout->n_columns; c++)
    position = g_ascii_strcasecmp(layout->columns[c]->name, name) == 0 ? (int)c : -1;
  return position;
}

double gm_rows_value(const GmRows *rows, const char *name, size_t row) {
  int position = gm_layout_find(rows->layout, name);
  return position < 0 ? NAN : rows->values[position][row];
}

GmPoint gm_rows_point(const GmRows *rows, size_t row) {
  double values[GM_N_STATE];
  const double *state[GM_N_STATE];
  for (size_t k = 0; k < GM_N_STATE; k++) {
    values[k] = gm_rows_value(rows, state_names[k], row);
    state[k] = &values[k];
  }
  return gm_block_point(&(GmBlock){.sm = gm_context_sm(rows->layout->context), .state = state}, 0);
}
