/* Widths to a pair of fermions as functions of the parent's mass, for one colour and no CKM
 * factor. Couplings are those of a neutral parent with kappa_f or tan(theta_H) equal to 1; the
 * charged one has twice these widths. */
#pragma once

#include "../tree/two-body.h"
#include <gmrun/qcd.h>

typedef enum { SCALAR, PSEUDOSCALAR, CHARGED } Vertex;

/* The up quark is massless, and stands for the down quark too. */
#define QUARK_U GM_N_QUARKS

typedef struct {
  const GmSm *sm;
  const GmQcd *qcd;
  Vertex vertex;
  GmQuark quarks[2]; /* a top quark comes first */
} QuarkPair;

typedef struct {
  double first, second;
} Masses;

GM_INLINE Masses pole_masses(const QuarkPair *pair) {
  return (Masses){gm_qcd_pole_mass(pair->qcd, pair->quarks[0]),
                  pair->quarks[1] == QUARK_U ? 0 : gm_qcd_pole_mass(pair->qcd, pair->quarks[1])};
}

GM_INLINE Masses running_masses(const QuarkPair *pair, double scale) {
  double first = gm_qcd_running_mass(pair->qcd, pair->quarks[0], scale);
  if (pair->vertex != CHARGED)
    return (Masses){first, first};
  return (Masses){first, pair->quarks[1] == QUARK_U
                             ? 0
                             : gm_qcd_running_mass(pair->qcd, pair->quarks[1], scale)};
}

/* The vertex is (y1 P_L + sign y2 P_R)/v; GMCALC manual, Eqs. (23) and (24). */
GM_INLINE double chiral_sign(Vertex vertex) {
  return vertex == SCALAR ? 1 : -1;
}

/* GMCALC manual, arXiv:1412.7387v1 Eq. (48); 0 below threshold. */
GM_INLINE double born_width(const GmSm *sm, Vertex vertex, double m, Masses masses,
                            Masses yukawas) {
  double even = (yukawas.first + chiral_sign(vertex) * yukawas.second) / 2;
  double odd = yukawas.first - even;
  double sum = masses.first + masses.second, difference = masses.first - masses.second;
  double amplitude =
      even * even * (m - sum) * (m + sum) + odd * odd * (m - difference) * (m + difference);
  return root_kallen(m, masses.first, masses.second) * fabs(amplitude) /
         (8 * G_PI * gm_square(sm->v) * gm_cube(m));
}

/* The manual's treatment: running masses in the couplings, and a factor for scalars to c and b. */
double manual_width(const QuarkPair *pair, double m);
/* What multiplies the width with pole masses throughout: massive NLO joined to the massless
 * series. `m` is above threshold. */
double matched_factor(const QuarkPair *pair, double m);
/* The width with pole masses throughout, for a top quark that decays to W b. `spread` is the sum
 * of both quarks' widths. */
double virtual_top_width(GmSimd simd, const QuarkPair *pair, double m, double spread,
                         double deficit);
/* What the integral of the line shape lacks of 1. It is the same for every parent's mass. */
double virtual_top_deficit(GmSimd simd, const QuarkPair *pair, double spread);
