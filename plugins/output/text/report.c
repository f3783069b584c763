/* The report on one point. Sections take the columns that they know, and the rest are listed, so
 * that the results of any plugin appear. */
#include "views.h"

typedef struct {
  const GmRows *point;
  const GmLayout *layout;
  const GmContext *context;
  gboolean *taken; /* for each column */
  int n_digits;
} Report;

/* The column's value, or NaN if there is no such column. */
static double take(Report *report, const char *name) {
  int c = gm_layout_find(report->layout, name);
  if (c < 0)
    return NAN;
  report->taken[c] = TRUE;
  return report->point->values[c][0];
}

static Grid *list_new(size_t indent) {
  return grid_new(indent, "l.ll");
}

static void list_add(Grid *list, const GmRows *point, size_t c, int n_digits) {
  const GmColumn *column = point->layout->columns[c];
  Digits value = readable(point->values[c][0], n_digits);
  const char *label = column->label ? column->label(column->data, point->values[c][0]) : NULL;
  grid_add(list, column->name, column->type == GM_COLUMN_TEXT ? point->texts[c][0] : value.text,
           column->unit, label ? label : column->description);
}

void append_list(GString *text, const GmRows *point, int n_digits) {
  g_autoptr(Grid) list = list_new(0);
  for (size_t c = 0; c < point->layout->n_shown; c++)
    list_add(list, point, c, n_digits);
  grid_append(list, text);
}

static void append_section(GString *text, const char *title, const Grid *grid) {
  if (grid_n_rows(grid) == 0)
    return;
  g_string_append_printf(text, "\n%s\n", title);
  grid_append(grid, text);
}

static void append_named(GString *text, Report *report, const char *title, const char *names) {
  g_auto(GStrv) name = g_strsplit(names, " ", -1);
  g_autoptr(Grid) list = list_new(2);
  for (size_t k = 0; name[k]; k++)
    if (!isnan(take(report, name[k])))
      list_add(list, report->point, gm_layout_find(report->layout, name[k]), report->n_digits);
  append_section(text, title, list);
}

/* The shown columns that have all of `flags` and that no section has taken. */
static void append_rest(GString *text, Report *report, const char *title, guint flags) {
  g_autoptr(Grid) list = list_new(2);
  for (size_t c = 0; c < report->layout->n_shown; c++)
    if (!report->taken[c] && (report->layout->columns[c]->flags & flags) == flags) {
      report->taken[c] = TRUE;
      list_add(list, report->point, c, report->n_digits);
    }
  append_section(text, title, list);
}

/* A section for each plugin that offers on-demand columns to the report. */
static void append_reported(GString *text, Report *report) {
  const GmColumn *const *columns = report->layout->columns;
  g_autofree size_t *offered = g_new(size_t, report->layout->n_columns);
  size_t n = 0;
  for (size_t c = 0; c < report->layout->n_columns; c++)
    if (columns[c]->flags & GM_COLUMN_REPORTED && !report->taken[c] &&
        !isnan(take(report, columns[c]->name)))
      offered[n++] = c;
  for (const GmPluginInfo *const *info = gm_context_plugins(report->context); *info; info++) {
    g_autoptr(Grid) list = NULL;
    for (size_t k = 0; k < n; k++) {
      if (columns[offered[k]]->plugin != (*info)->id) /* both are the owner's own string */
        continue;
      list = list ? list : list_new(2);
      list_add(list, report->point, offered[k], report->n_digits);
    }
    if (list)
      append_section(text, (*info)->summary, list);
  }
}

/* Only the run card knows what the user gave; a caller of the library may have none. */
static void append_inputs(GString *text, const char *run_card) {
  const char *set = run_card ? strstr(run_card, "\nset = ") : NULL;
  const char *line = set ? strstr(set, "\n[inputs]\n") : NULL;
  if (!line)
    return;
  line += strlen("\n[inputs]\n");
  g_autoptr(GString) inputs = g_string_new(NULL);
  for (size_t length; (length = strcspn(line, "\n")) > 0; line += length + (line[length] != 0))
    g_string_append_len(g_string_append_c(inputs, ' '), line, (gssize)length);
  g_string_replace(inputs, " = ", "=", 0);
  set += strlen("\nset = ");
  append_paragraph(text, 2, "Inputs (%.*s):%s", (int)strcspn(set, "\n"), set, inputs->str);
}

static void append_heading(GString *text, const Report *report, const char *run_card) {
  const GmSm *sm = gm_context_sm(report->context);
  g_autoptr(GString) verdict = g_string_new(NULL);
  append_verdict(verdict, report->point, 0);
  append_paragraph(text, 0, "Georgi-Machacek model: %s", verdict->str);
  append_paragraph(text, 2, "gmrun %s, profile %s", gm_version(),
                   gm_context_profile(report->context));
  append_inputs(text, run_card);
  append_paragraph(text, 2, "v = %s GeV, MW = %s GeV, MZ = %s GeV, Mt = %s GeV, alpha_s(MZ) = %s",
                   readable(sm->v, report->n_digits).text, readable(sm->MW, report->n_digits).text,
                   readable(sm->MZ, report->n_digits).text, readable(sm->Mt, report->n_digits).text,
                   readable(sm->alphas, report->n_digits).text);
  if (!sm->qcd)
    append_paragraph(text, 2, "QCD corrections are off");
  if (!sm->offshell)
    append_paragraph(text, 2, "Off-shell decays are off");
}

/* Every pair of columns kappaX_h and kappaX_H, side by side. */
static void append_couplings(GString *text, Report *report) {
  g_autoptr(Grid) grid = grid_new(2, "l..l");
  grid_add(grid, "", "h", "H", "");
  for (size_t c = 0; c < report->layout->n_shown; c++) {
    const char *light = report->layout->columns[c]->name;
    if (!strstr(light, "kappa") || !g_str_has_suffix(light, "_h"))
      continue;
    g_autofree char *stem = g_strndup(light, strlen(light) - 2);
    g_autofree char *heavy = g_strconcat(stem, "_H", NULL);
    g_autoptr(GString) description = g_string_new(report->layout->columns[c]->description);
    g_string_replace(description, " of h ", " ", 1);
    if (gm_layout_find(report->layout, heavy) >= 0)
      grid_add(grid, stem, readable(take(report, light), report->n_digits).text,
               readable(take(report, heavy), report->n_digits).text, description->str);
  }
  if (grid_n_rows(grid) > 1)
    append_section(text, "Couplings, relative to a Standard Model Higgs boson of equal mass", grid);
}

typedef struct {
  const GmChannel *channel;
  double width, br;
} Decay;

static int widest_first(const void *a, const void *b) {
  double first = ((const Decay *)a)->width, second = ((const Decay *)b)->width;
  return (first < second) - (first > second);
}

/* Adds the parent's open channels to the grid, which has the columns of append_decays. */
static void add_decays(Grid *grid, Report *report, const GmPoint *p, GmParentId id) {
  const GmParent *parent = gm_parent(id);
  g_autoptr(GArray) decays = g_array_new(FALSE, FALSE, sizeof(Decay));
  for (const GmChannel *const *each = gm_context_channels(report->context); *each; each++)
    if ((*each)->parent == id) {
      Decay decay = {*each, take(report, (*each)->width_column), take(report, (*each)->br_column)};
      g_array_append_val(decays, decay);
    }
  g_autofree char *total_column = g_strconcat("width_", parent->name, NULL);
  double total = take(report, total_column);
  if (decays->len == 0)
    return;

  g_autofree char *title =
      g_strdup_printf("%s (%s GeV)", parent->symbol, digits("%.6g", gm_parent_mass(p, id)).text);
  if (grid_n_rows(grid) == 0)
    grid_add(grid, "", "branching ratio", "width/GeV", "column");
  else
    grid_add(grid, "", "", "", "");
  grid_add(grid, title, total == 0 ? "stable" : "total", digits("%.5e", total).text, total_column);
  g_array_sort(decays, widest_first);
  for (size_t k = 0; k < decays->len && g_array_index(decays, Decay, k).width > 0; k++) {
    const Decay *decay = &g_array_index(decays, Decay, k);
    g_autofree char *products = g_strconcat("  -> ", decay->channel->symbol, NULL);
    grid_add(grid, products, digits(decay->br < 1e-3 ? "%.3e" : "%.6f", decay->br).text,
             digits("%.5e", decay->width).text, decay->channel->br_column);
  }
}

static void append_decays(GString *text, Report *report) {
  g_autoptr(Grid) grid = grid_new(2, "llll");
  GmPoint p = gm_rows_point(report->point, 0);
  for (GmParentId id = 0; id < GM_N_PARENTS; id++)
    add_decays(grid, report, &p, id);
  append_section(text, "Decays (open channels; charge conjugates are summed)", grid);
  g_autofree char *off = list_switched_off(report->context, GM_KIND_DECAY);
  if (off && grid_n_rows(grid) > 0) {
    end_line(text);
    append_paragraph(text, 2, "These decay plugins are off, and add nothing to the totals: %s.",
                     off);
  }
}

/* A search has no number outside the range that it covers. */
static gboolean out_of_reach(const Report *report, const GmConstraint *constraint) {
  return constraint->measure && passes(constraint, report->point, 0) &&
         isnan(gm_rows_value(report->point, constraint->measure, 0));
}

static void add_constraint(Grid *grid, Report *report, const GmConstraint *constraint) {
  const char *verdict = take(report, constraint->verdict) > 0 ? "pass" : "FAIL";
  int c = constraint->measure ? gm_layout_find(report->layout, constraint->measure) : -1;
  if (c < 0) {
    grid_add(grid, constraint->id, verdict, constraint->summary);
    return;
  }
  double value = take(report, constraint->measure);
  g_autofree char *number =
      g_strdup_printf("%s = %s %s", constraint->measure, digits("%.5g", value).text,
                      report->layout->columns[c]->unit);
  grid_add(grid, constraint->id, verdict,
           out_of_reach(report, constraint) ? "does not reach this point" : number);
  grid_add(grid, "", "", constraint->summary);
}

static void append_constraints(GString *text, Report *report, gboolean theory) {
  g_autoptr(Grid) grid = grid_new(2, "lll");
  for (const GmConstraint *const *each = gm_context_constraints(report->context); *each; each++)
    if (!(*each)->theory == !theory)
      add_constraint(grid, report, *each);
  append_section(text, theory ? "Theory constraints" : "Experimental constraints", grid);
}

static void append_notes(GString *text, Report *report) {
  g_autoptr(Grid) notes = grid_new(2, "ll");
  double n_solutions = take(report, "n_solutions");
  if (n_solutions > 1) {
    g_autofree char *note = g_strdup_printf(
        "These inputs have %d solutions, each a different potential; --solution=K picks another.",
        (int)n_solutions);
    grid_add(notes, "*", note);
  }
  for (size_t c = 0; c < report->layout->n_columns; c++) {
    const GmColumn *column = report->layout->columns[c];
    if ((column->flags & GM_COLUMN_NOTICE) && take(report, column->name) == 1)
      grid_add(notes, "*", column->description);
  }
  append_section(text, "Notes", notes);
}

static void append_conclusion(GString *text, Report *report) {
  g_autoptr(GString) verdict = g_string_new(NULL);
  append_verdict(verdict, report->point, 0);
  end_line(text);
  append_paragraph(text, 0, "Verdict: %s", verdict->str);
  for (const GmConstraint *const *each = gm_context_constraints(report->context); *each; each++)
    if (!passes(*each, report->point, 0)) {
      g_autofree char *why = gm_constraint_explain(*each, report->point, 0);
      append_paragraph(text, 2, "%s: %s.", (*each)->id, why);
    }

  g_autofree char *applied = list_constraints(report->context, FALSE);
  g_autofree char *off = list_switched_off(report->context, GM_KIND_CONSTRAINT);
  append_paragraph(text, 2, "Measurements and searches applied: %s.%s", applied,
                   take(report, "allowed") == 1 ? " Any other may still rule this point out." : "");
  g_autoptr(GString) idle = g_string_new(NULL);
  for (const GmConstraint *const *each = gm_context_constraints(report->context); *each; each++)
    if (!(*each)->theory && out_of_reach(report, *each))
      list_append(idle, (*each)->id);
  if (idle->len > 0)
    append_paragraph(text, 2, "Of these, the point is out of the reach of %s.", idle->str);
  if (off)
    append_paragraph(text, 2, "Switched off: %s.", off);
}

void append_report(GString *text, const GmRows *point, const char *run_card, int n_digits) {
  g_autofree gboolean *taken = g_new0(gboolean, point->layout->n_columns);
  Report report = {point, point->layout, point->layout->context, taken, n_digits};
  append_heading(text, &report, run_card);
  append_rest(text, &report, "Parameters of the input set", GM_COLUMN_PARAMETER);
  append_named(text, &report, "Potential",
               "mu2sq mu3sq lambda1 lambda2 lambda3 lambda4 lambda5 M1 M2");
  append_named(text, &report, "Spectrum", "mh mH m3 m5 alpha sinalpha sH vphi vchi");
  if (take(&report, "input_ok") != 1)
    return;
  append_couplings(text, &report);
  append_decays(text, &report);

  /* The verdicts come last, where a terminal leaves them in view, but take their columns first. */
  g_autoptr(GString) verdicts = g_string_new(NULL);
  take(&report, "theory_ok");
  append_constraints(verdicts, &report, TRUE);
  append_constraints(verdicts, &report, FALSE);
  append_notes(verdicts, &report);
  append_conclusion(verdicts, &report);
  append_reported(text, &report);
  append_rest(text, &report, "Further results", 0);
  g_string_append(text, verdicts->str);
}
