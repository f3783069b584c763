/* Carries the inputs to other scales and across the b threshold, in either scheme. */
#include "scheme.h"

/* The scale of sm->ms, in GeV. */
#define STRANGE_SCALE 2.0

struct GmQcd {
  const GmSm *sm;
  const Scheme *scheme;
  Theory four, five;
  double poles[GM_N_QUARKS];
  double invariants[GM_N_QUARKS]; /* the five-flavour mass over the scheme's mass factor */
  double invariant_step;          /* the same with four flavours, over that with five */
  gboolean perturbative;
};

static const Theory *theory_with(const GmQcd *qcd, int flavours) {
  return flavours == 4 ? &qcd->four : &qcd->five;
}

static double coupling(const GmQcd *qcd, int flavours, double scale) {
  return qcd->scheme->coupling(theory_with(qcd, flavours), scale);
}

static double mass_over_invariant(const GmQcd *qcd, int flavours, double a) {
  return qcd->scheme->mass_factor(flavours, a) * (flavours == 4 ? qcd->invariant_step : 1);
}

/* Fixes a quark's running by its mass at one scale; returns a there. */
static double anchor(GmQcd *qcd, GmQuark quark, int flavours, double scale, double mass) {
  double a = coupling(qcd, flavours, scale);
  qcd->invariants[quark] = mass / mass_over_invariant(qcd, flavours, a);
  qcd->perturbative &= a < HIGHEST_A;
  return a;
}

static void match_theories(GmQcd *qcd) {
  const Scheme *scheme = qcd->scheme;
  double threshold = qcd->sm->mb;
  qcd->five = scheme->theory(5, qcd->sm->MZ, qcd->sm->alphas / G_PI);
  double a5 = coupling(qcd, 5, threshold), a4 = a5 * scheme->coupling_step(a5);
  qcd->four = scheme->theory(4, threshold, a4);
  qcd->invariant_step =
      scheme->mass_step(a5) * scheme->mass_factor(5, a5) / scheme->mass_factor(4, a4);
}

GmQcd *gm_qcd_new(const GmSm *sm) {
  GmQcd *qcd = g_new(GmQcd, 1);
  *qcd = (GmQcd){
      .sm = sm,
      .scheme = sm->running == GM_RUNNING_MANUAL ? &qcd_manual_scheme : &qcd_four_loop_scheme,
      .poles = {sm->ms, sm->mc, sm->mb, sm->Mt},
      .perturbative = TRUE,
  };
  if (!sm->qcd)
    return qcd;
  match_theories(qcd);
  double top = qcd->scheme->top_mass(&qcd->five, sm->Mt);
  anchor(qcd, GM_QUARK_S, 4, STRANGE_SCALE, sm->ms);
  qcd->poles[GM_QUARK_C] *= qcd->scheme->pole_ratio(4, anchor(qcd, GM_QUARK_C, 4, sm->mc, sm->mc));
  qcd->poles[GM_QUARK_B] *= qcd->scheme->pole_ratio(5, anchor(qcd, GM_QUARK_B, 5, sm->mb, sm->mb));
  anchor(qcd, GM_QUARK_T, 5, top, top);
  return qcd;
}

void gm_qcd_free(GmQcd *qcd) {
  g_free(qcd);
}

static double frozen_coupling(const GmQcd *qcd, int flavours, double scale) {
  return coupling(qcd, flavours, gm_max(scale, GM_QCD_LOWEST_SCALE));
}

void gm_qcd_foresee(const GmQcd *qcd, size_t n, const double *scales) {
  if (n == 0 || !qcd->sm->qcd || !qcd->scheme->foresee)
    return;
  double frozen[GM_QCD_MAX_FORESEEN];
  for (size_t i = 0; i < GM_QCD_MAX_FORESEEN; i++)
    frozen[i] = gm_max(scales[MIN(i, n - 1)], GM_QCD_LOWEST_SCALE);
  qcd->scheme->foresee(&qcd->five, frozen);
}

int gm_qcd_flavours(const GmQcd *qcd, double scale) {
  return qcd->sm->running == GM_RUNNING_MANUAL && scale < qcd->sm->mb ? 4 : 5;
}

double gm_qcd_alphas(const GmQcd *qcd, double scale) {
  return qcd->sm->qcd ? G_PI * frozen_coupling(qcd, 5, scale) : qcd->sm->alphas;
}

double gm_qcd_active_alphas(const GmQcd *qcd, double scale) {
  return qcd->sm->qcd ? G_PI * frozen_coupling(qcd, gm_qcd_flavours(qcd, scale), scale)
                      : qcd->sm->alphas;
}

double gm_qcd_running_mass(const GmQcd *qcd, GmQuark quark, double scale) {
  if (!qcd->sm->qcd)
    return qcd->poles[quark];
  int flavours = gm_qcd_flavours(qcd, scale);
  return qcd->invariants[quark] *
         mass_over_invariant(qcd, flavours, frozen_coupling(qcd, flavours, scale));
}

double gm_qcd_pole_mass(const GmQcd *qcd, GmQuark quark) {
  return qcd->poles[quark];
}

gboolean gm_qcd_is_perturbative(const GmQcd *qcd) {
  return qcd->perturbative;
}
