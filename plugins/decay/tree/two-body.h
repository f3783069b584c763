/* What the tree-level decays share: channel tables and two-body kinematics. */
#pragma once

#include <gmrun/plugin.h>

typedef struct {
  GmParentId parent;
  const char *name;
  int first, second;
} TwoBodyChannel;

/* Declares the channel, and appends its width's column to `writes`. */
GM_INLINE void add_channel(GmSetup *setup, const TwoBodyChannel *c, guint since, GString *writes) {
  const char *column = gm_setup_add_channel(setup, .parent = c->parent, .name = c->name,
                                            .daughters = {c->first, c->second}, .since = since);
  gm_names_append(writes, column);
}

/* Declares `n` channels, and a step that writes their widths in that order. */
GM_INLINE void add_channels(GmSetup *setup, const TwoBodyChannel *channels, size_t n,
                            void (*run)(const GmBlock *), const void *data) {
  GString *writes = g_string_new(NULL);
  for (const TwoBodyChannel *c = channels; c < channels + n; c++)
    add_channel(setup, c, 0, writes);
  gm_setup_add_step(setup, .writes = writes->str, .run = run, .data = data, .cost = 20);
  g_string_free(writes, TRUE);
}

/* lambda(m^2, m1^2, m2^2)^(1/2), which is 2 m times the daughters' momentum; 0 below threshold.
 * GMCALC manual, arXiv:1412.7387v1 Eq. (49), factorised. */
GM_INLINE double root_kallen(double m, double m1, double m2) {
  double sum = m1 + m2, difference = m1 - m2;
  return sqrt(gm_max(m - sum, 0) * (m + sum) * fabs((m - difference) * (m + difference)));
}

/* Gamma(t -> W b) for Vtb = 1, given the masses of t and b; 0 below threshold.
 * See doc/decays.md, "Scalar pairs and the top quark". */
GM_INLINE double top_to_W_width(const GmSm *sm, double top, double bottom) {
  double w = gm_square(sm->MW / top), b = gm_square(bottom / top);
  double amplitude = gm_max(gm_square(1 - b) + w * (1 + b - 2 * w), 0);
  return top * root_kallen(top, sm->MW, bottom) * amplitude / (16 * G_PI * sm->v * sm->v);
}
