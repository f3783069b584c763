/* The two ways to run alpha_s and the masses. Throughout, a = alpha_s/pi. */
#pragma once

#include <gmrun/elementary.h>
#include <gmrun/qcd.h>

/* The coupling is held here, short of the Landau pole, so that any inputs give finite results. */
#define HIGHEST_A (1 / G_PI)

/* QCD with a fixed number of flavours. */
typedef struct {
  int flavours;
  double scale, a;     /* one point of its trajectory */
  double log_at_scale; /* in place of a in the manual's scheme: ln(scale^2/Lambda^2) */
} Theory;

typedef struct {
  Theory (*theory)(int flavours, double scale, double a);
  double (*coupling)(const Theory *theory, double scale);
  /* Optional: prepares that for GM_QCD_MAX_FORESEEN scales. */
  void (*foresee)(const Theory *theory, const double *scales);
  /* Every running mass is proportional to this. */
  double (*mass_factor)(int flavours, double a);
  /* Four flavours over five at mb(mb), given a with five. */
  double (*coupling_step)(double a);
  double (*mass_step)(double a);
  /* M/m(m) for the c or b quark, given a(m), with that quark counted among the flavours. */
  double (*pole_ratio)(int flavours, double a);
  /* m(m) of the top quark. */
  double (*top_mass)(const Theory *five, double pole);
} Scheme;

extern const Scheme qcd_manual_scheme, qcd_four_loop_scheme;
