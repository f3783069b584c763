/* Widths from the form factors of the plugin `loops`:
 * m^3 (1 - M^2/m^2)^3 |S|^2 times a factor for the final state. These are Eqs. (65), (71) and (76)
 * of the GMCALC manual, arXiv:1412.7387v1, as the first table of doc/loop-decays.md writes them. */
#pragma once

#include <gmrun/plugin.h>

typedef struct {
  GmParentId parent;
  const char *name;
  int daughters[2];
  double factor;
  double boson_mass; /* M */
  /* The columns of the form factors' real and imaginary parts, with '@' for formfactor_PARENT. */
  const char *parts;
  /* If not NULL, the column that replaces (1 - M^2/m^2)^3. */
  const char *phase_space;
} LoopWidth;

typedef struct {
  GmParentId parent;
  double factor, boson_mass;
  size_t n_parts;
  gboolean reads_phase_space;
} LoopWidthStep;

GM_VECTOR_FUNCTION(loop_width_step, const GmBlock *, block) {
  const LoopWidthStep step = *(const LoopWidthStep *)block->data;
  const double *m = gm_block_masses(block, step.parent);
  double *width = block->out[0];
  memset(width, 0, block->n * sizeof *width);
  for (size_t k = 0; k < step.n_parts; k++)
    GM_EACH_ROW (i, block->n)
      width[i] += gm_square(block->in[k][i]);
  if (step.reads_phase_space) {
    GM_EACH_ROW (i, block->n)
      width[i] *= step.factor * gm_cube(m[i]) * block->in[step.n_parts][i];
  } else {
    double M = step.boson_mass;
    GM_EACH_ROW (i, block->n)
      width[i] *= m[i] > M ? step.factor * gm_cube((m[i] - M) * (m[i] + M) / m[i]) : 0;
  }
}

static void add_loop_width(GmSetup *setup, LoopWidth width) {
  g_autoptr(GString) reads = g_string_new(width.parts);
  g_autofree char *stem = g_strconcat("formfactor_", gm_parent(width.parent)->name, NULL);
  LoopWidthStep *step = gm_setup_keep(setup, g_new(LoopWidthStep, 1), g_free);
  *step = (LoopWidthStep){width.parent, width.factor, width.boson_mass,
                          g_string_replace(reads, "@", stem, 0), width.phase_space != NULL};
  if (width.phase_space)
    gm_names_append(reads, width.phase_space);
  const char *column = gm_setup_add_channel(setup, .parent = width.parent, .name = width.name,
                                            .daughters = {width.daughters[0], width.daughters[1]});
  gm_setup_add_step(setup, .reads = reads->str, .writes = column, .run = loop_width_step,
                    .data = step, .cost = 2);
}
