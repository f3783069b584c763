/* Four-loop running with three-loop matching. The formulas are those that Chetyrkin, Kuehn and
 * Steinhauser collect for RunDec, hep-ph/0004189. */
#include "scheme.h"
#include <gmrun/dilog.h>

/* da/dln(scale^2) = -a^2 (beta[0] + beta[1] a + ...) */
static void beta_function(double n, double *beta) {
  beta[0] = (11 - 2 * n / 3) / 4;
  beta[1] = (102 - 38 * n / 3) / 16;
  beta[2] = (2857.0 / 2 - 5033 * n / 18 + 325 * n * n / 54) / 64;
  beta[3] = (149753.0 / 6 + 3564 * GM_ZETA3 - (1078361.0 / 162 + 6508 * GM_ZETA3 / 27) * n +
             (50065.0 / 162 + 6472 * GM_ZETA3 / 81) * n * n + 1093 * n * n * n / 729) /
            256;
}

/* dln(m)/dln(scale^2) = -a (gamma[0] + gamma[1] a + ...) */
static void anomalous_dimension(double n, double *gamma) {
  gamma[0] = 1;
  gamma[1] = (202.0 / 3 - 20 * n / 9) / 16;
  gamma[2] = (1249 - (2216.0 / 27 + 160 * GM_ZETA3 / 3) * n - 140 * n * n / 81) / 64;
  gamma[3] = (4603055.0 / 162 + 135680 * GM_ZETA3 / 27 - 8800 * GM_ZETA5 +
              (-91723.0 / 27 - 34192 * GM_ZETA3 / 9 + 880 * GM_ZETA4 + 18400 * GM_ZETA5 / 9) * n +
              (5242.0 / 243 + 800 * GM_ZETA3 / 9 - 160 * GM_ZETA4 / 3) * n * n +
              (-332.0 / 243 + 64 * GM_ZETA3 / 27) * n * n * n) /
             256;
}

static Theory theory_through(int flavours, double scale, double a) {
  return (Theory){.flavours = flavours, .scale = scale, .a = a};
}

/* 1/a is nearly linear in ln(scale^2), so few Runge-Kutta steps reach 1e-8. Their number is fixed,
 * which keeps the result a smooth function of the scale. Each stage waits for the last, so several
 * scales take little longer than one. */
GM_INLINE void integrate_couplings(const Theory *theory, size_t n, const double *scales,
                                   double *a) {
  enum { N_STEPS = 16 };
  static const double advance[] = {0, 0.5, 0.5, 1}, weight[] = {1, 2, 2, 1};
  double beta[4], step[GM_QCD_MAX_FORESEEN], inverse[GM_QCD_MAX_FORESEEN];
  beta_function(theory->flavours, beta);
  for (size_t i = 0; i < n; i++) {
    step[i] = 2 * gm_log(scales[i] / theory->scale) / N_STEPS;
    inverse[i] = 1 / theory->a;
  }
  for (int k = 0; k < N_STEPS; k++) {
    double slope[GM_QCD_MAX_FORESEEN] = {0}, sum[GM_QCD_MAX_FORESEEN] = {0};
    for (int stage = 0; stage < 4; stage++) {
      for (size_t i = 0; i < n; i++) {
        double trial = inverse[i] + advance[stage] * step[i] * slope[i];
        slope[i] = gm_polynomial(beta, 3, 1 / gm_max(trial, 1 / HIGHEST_A));
        sum[i] += weight[stage] * slope[i];
      }
    }
    for (size_t i = 0; i < n; i++)
      inverse[i] += step[i] * sum[i] / 6;
  }
  for (size_t i = 0; i < n; i++)
    a[i] = inverse[i] > 1 / HIGHEST_A ? 1 / inverse[i] : HIGHEST_A;
}

typedef struct {
  Theory theory;
  double scale, a;
} Known;

/* The tables of different decays ask for the same scales, and each several times. */
static Known *place_in_memory(double scale) {
  enum { BITS = 7 };
  static _Thread_local Known memory[1 << BITS];
  return &memory[gm_to_bits(scale) * 0x9E3779B97F4A7C15 >> (64 - BITS)];
}

static gboolean is_for(const Known *known, const Theory *theory, double scale) {
  return known->scale == scale && known->theory.flavours == theory->flavours &&
         known->theory.scale == theory->scale && known->theory.a == theory->a;
}

static double coupling(const Theory *theory, double scale) {
  Known *known = place_in_memory(scale);
  if (!is_for(known, theory, scale)) {
    *known = (Known){.theory = *theory, .scale = scale};
    integrate_couplings(theory, 1, &scale, &known->a);
  }
  return known->a;
}

static void foresee(const Theory *theory, const double *scales) {
  if (is_for(place_in_memory(scales[0]), theory, scales[0]))
    return;
  double a[GM_QCD_MAX_FORESEEN];
  integrate_couplings(theory, GM_QCD_MAX_FORESEEN, scales, a);
  for (size_t i = 0; i < GM_QCD_MAX_FORESEEN; i++)
    *place_in_memory(scales[i]) = (Known){*theory, scales[i], a[i]};
}

/* exp of the integral of gamma/beta over a. Its pole at 0 gives the power, and the rest is smooth
 * enough for four Gauss points. */
static double mass_factor(int flavours, double a) {
  static const double nodes[] = {0.0694318442029737, 0.3300094782075719, 0.6699905217924281,
                                 0.9305681557970263};
  static const double weights[] = {0.1739274225687269, 0.3260725774312731, 0.3260725774312731,
                                   0.1739274225687269};
  double beta[4], gamma[4], rest = 0;
  beta_function(flavours, beta);
  anomalous_dimension(flavours, gamma);
  double power = gamma[0] / beta[0];
  for (size_t k = 0; k < G_N_ELEMENTS(nodes); k++) {
    double x = a * nodes[k];
    rest +=
        weights[k] / nodes[k] * (gm_polynomial(gamma, 3, x) / gm_polynomial(beta, 3, x) - power);
  }
  return gm_exp(power * gm_log(a) + rest);
}

/* Both steps are for four light flavours. */
static double coupling_step(double a) {
  double third = 564731.0 / 124416 - 82043 * GM_ZETA3 / 27648 - 4 * 2633.0 / 31104;
  return 1 + a * a * (11.0 / 72 + a * third);
}

static double mass_step(double a) {
  return 1 + a * a * (89.0 / 432 + a * (1.8476 + 4 * 0.0247));
}

/* Two loops: for c and b the later terms no longer shrink. */
static double pole_ratio(int flavours, double a) {
  return 1 + a * (4.0 / 3 + a * (13.4434 - 1.0414 * (flavours - 1)));
}

/* Three loops; the last term is 73.64 with six flavours in a, and 0.20 less with five. */
static double top_mass(const Theory *five, double pole) {
  double mass = pole;
  for (int pass = 0; pass < 6; pass++) {
    double a = coupling(five, mass);
    mass = pole / (pole_ratio(6, a) + 73.43 * gm_cube(a));
  }
  return mass;
}

const Scheme qcd_four_loop_scheme = {
    .theory = theory_through,
    .coupling = coupling,
    .foresee = foresee,
    .mass_factor = mass_factor,
    .coupling_step = coupling_step,
    .mass_step = mass_step,
    .pole_ratio = pole_ratio,
    .top_mass = top_mass,
};
