/* What the core adds up from the plugins' columns: overall verdicts, the chi-squared, total
 * widths and branching ratios. */
#include "model-internal.h"

static size_t count_inputs(const GmBlock *block) {
  return GPOINTER_TO_SIZE(block->data);
}

static void all_pass_step(const GmBlock *block) {
  double *pass = block->out[0];
  GM_EACH_ROW (i, block->n)
    pass[i] = 1;
  for (size_t k = 0; k < count_inputs(block); k++)
    GM_EACH_ROW (i, block->n)
      pass[i] = block->in[k][i] > 0 ? pass[i] : 0;
}

static void declare_all_pass(GmSetup *setup, const char *name, const char *description,
                             const GmConstraint *const *constraints, gboolean theory_only) {
  g_autoptr(GString) reads = g_string_new("");
  size_t count = 0;
  for (; constraints && *constraints; constraints++) {
    if ((*constraints)->theory || !theory_only) {
      gm_names_append(reads, (*constraints)->verdict);
      count++;
    }
  }
  gm_setup_add_column(setup, .name = name, .description = description, .type = GM_COLUMN_FLAG);
  gm_setup_add_step(setup, .reads = reads->str, .writes = name, .run = all_pass_step,
                    .data = GSIZE_TO_POINTER(count), .cost = 0.5, .flags = GM_STEP_POTENTIAL_ONLY);
}

/* The pipeline fills this column when it picks a candidate. The step only tells the planner that
 * the count comes after the theory constraints. */
static void picked_step(G_GNUC_UNUSED const GmBlock *block) {
}

static void sum_step(const GmBlock *block) {
  memset(block->out[0], 0, block->n * sizeof(double));
  for (size_t k = 0; k < count_inputs(block); k++)
    GM_EACH_ROW (i, block->n)
      block->out[0][i] += block->in[k][i];
}

static void declare_chi2(GmSetup *setup, const GmConstraint *const *constraints) {
  g_autoptr(GString) reads = g_string_new("");
  size_t count = 0;
  for (; *constraints; constraints++) {
    if ((*constraints)->chi2) {
      gm_names_append(reads, (*constraints)->chi2);
      count++;
    }
  }
  gm_setup_add_column(setup, .name = "chi2", .latex = "\\chi^2", .flags = GM_COLUMN_ON_DEMAND,
                      .description = "sum of the enabled constraints' chi-squared terms",
                      .since = GM_RELEASE(1, 1));
  gm_setup_add_step(setup, .reads = reads->str, .writes = "chi2", .run = sum_step,
                    .data = GSIZE_TO_POINTER(count), .cost = 0.5, .flags = GM_STEP_POTENTIAL_ONLY);
}

void declare_verdicts(GmSetup *setup, const GmConstraint *const *constraints) {
  declare_all_pass(setup, "input_ok", "the inputs give a vacuum with positive squared masses", NULL,
                   FALSE);
  gm_setup_add_column(setup, .name = "n_solutions", .type = GM_COLUMN_COUNT,
                      .description = "solutions that pass the enabled theory constraints");
  gm_setup_add_step(setup, .reads = "theory_ok", .writes = "n_solutions", .run = picked_step);
  declare_all_pass(setup, "theory_ok", "input_ok, and every enabled theory constraint passes",
                   constraints, TRUE);
  declare_all_pass(setup, "allowed", "input_ok, and every enabled constraint passes", constraints,
                   FALSE);
  declare_chi2(setup, constraints);
}

GM_VECTOR_FUNCTION(total_step, const GmBlock *, block) {
  double *total = block->out[0];
  /* With every channel switched off the width is unknown, and 0 would say stable. */
  double start = count_inputs(block) > 0 ? 0 : NAN;
  GM_EACH_ROW (i, block->n)
    total[i] = start;
  /* A plugin's negative width must not pass for a smaller total. */
  for (size_t k = 0; k < count_inputs(block); k++)
    GM_EACH_ROW (i, block->n)
      total[i] += block->in[k][i] >= 0 ? block->in[k][i] : (double)NAN;
}

/* A stable particle gives 0/0: it has no branching ratios. */
GM_VECTOR_FUNCTION(ratio_step, const GmBlock *, block) {
  GM_EACH_ROW (i, block->n)
    block->out[0][i] = block->in[0][i] / block->in[1][i];
}

void declare_totals(GmSetup *setup, GmParentId parent, const GmChannel *const *channels) {
  const GmParent *particle = gm_parent(parent);
  g_autofree char *total = g_strconcat("width_", particle->name, NULL);
  g_autoptr(GString) partials = g_string_new("");
  size_t count = 0;
  for (; *channels; channels++) {
    const GmChannel *channel = *channels;
    if (channel->parent != parent)
      continue;
    g_autofree char *reads = g_strjoin(" ", channel->width_column, total, NULL);
    gm_setup_add_step(setup, .reads = reads, .writes = channel->br_column, .run = ratio_step,
                      .cost = 0.2, .flags = GM_STEP_POTENTIAL_ONLY);
    gm_names_append(partials, channel->width_column);
    count++;
  }
  g_autofree char *description = g_strconcat("total width of ", particle->symbol, NULL);
  g_autofree char *latex = g_strdup_printf("\\Gamma(%s)", particle->latex);
  gm_setup_add_column(setup, .name = total, .unit = "GeV", .description = description,
                      .latex = latex);
  gm_setup_add_step(setup, .reads = partials->str, .writes = total, .run = total_step,
                    .data = GSIZE_TO_POINTER(count), .cost = 1, .flags = GM_STEP_POTENTIAL_ONLY);
}
