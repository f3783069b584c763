/* The QCD correction to a quark's loop in a decay into two photons, for any quark mass;
 * Harlander and Kant, hep-ph/0509189. Their amplitudes are 1 for a heavy quark. doc/loop-decays.md,
 * "QCD corrections", says how they are used.
 * Complex numbers are only added and multiplied here: the library's functions differ by processor.
 */
#include "loops.h"
#include <complex.h>

/* At threshold the pseudoscalar's correction has the logarithmic pole and the step of Coulomb
 * exchange. The top quark's width over its mass smooths them, and serves for the other quarks. */
#define RELATIVE_WIDTH 0.008
/* Enough for a ratio of 0.52 from term to term. */
#define POLYLOG_TERMS 48

static double norm(double complex z) {
  return gm_complex_norm((GmComplex){creal(z), cimag(z)});
}

static double complex inverse(double complex z) {
  return conj(z) * (1 / norm(z));
}

static double complex complex_log(double complex z) {
  return gm_log(gm_max(DBL_MIN, norm(z))) / 2 + I * gm_atan2(cimag(z), creal(z));
}

static double complex complex_sqrt(double complex z) {
  GmComplex root = gm_complex_sqrt((GmComplex){creal(z), cimag(z)});
  return root.re + I * root.im;
}

/* For whole s <= 4 but 1. zeta(1 - 2k) = -B_2k/(2k), with Bernoulli's numbers. */
static double zeta(int s) {
  static const double positive[] = {-0.5, NAN, GM_ZETA2, GM_ZETA3, GM_ZETA4};
  static const double negative_odd[POLYLOG_TERMS / 2] = {
      -0.08333333333333333, 0.008333333333333333,    -0.003968253968253968,
      0.004166666666666667, -0.007575757575757576,   0.021092796092796094,
      -0.08333333333333333, 0.4432598039215686,      -3.0539543302701198,
      26.456212121212122,   -281.46014492753625,     3607.5105463980462,
      -54827.583333333336,  974936.8238505747,       -20052695.79668808,
      472384867.7216299,    -12635724795.916666,     380879311252.4537,
      -12850850499305.084,  482414483548501.7,       -2.0040310656516252e+16,
      9.16774360319533e+17, -4.5979888343656505e+19, 2.5180471921451095e+21};
  return s >= 0 ? positive[s] : s % 2 ? negative_odd[-s / 2] : 0;
}

/* li[n] = Li_n(z) for n = 2, 3, 4 and |z| <= 1: the defining series near 0, and elsewhere the one
 * in ln z. */
static void polylogs(double complex z, double complex li[5]) {
  double complex power = 1;
  li[2] = li[3] = li[4] = 0;
  if (norm(z) < 0.25) {
    for (int k = 1; k <= POLYLOG_TERMS; k++) {
      power *= z;
      li[2] += power / (k * k);
      li[3] += power / (k * k * k);
      li[4] += power / (k * k * k * k);
    }
    return;
  }
  double complex log_z = complex_log(z), log_log = complex_log(-log_z);
  double harmonic = 0;
  for (int k = 0; k <= POLYLOG_TERMS; k++) {
    GM_UNROLL
    for (int n = 2; n <= 4; n++)
      li[n] += k == n - 1 ? power * (harmonic - log_log) : power * zeta(n - k);
    power *= log_z / (k + 1);
    harmonic += 1.0 / (k + 1);
  }
}

/* In x = (beta - 1)/(beta + 1), where beta is the quarks' velocity. */
static double complex closed_form(Parity parity, double complex x) {
  double complex l = complex_log(x), l2 = l * l, rest = complex_log(1 - x), r = inverse(1 - x);
  double complex plus[5], minus[5];
  polylogs(x, plus);
  polylogs(-x, minus);
  double complex li2 = plus[2], li2_minus = minus[2], li3 = plus[3], li3_minus = minus[3];
  double complex weight4 = 108 * plus[4] + 144 * minus[4] + 18 * GM_ZETA4 +
                           l * (16 * GM_ZETA3 - 64 * (li3 + li3_minus)) +
                           l2 * (14 * li2 + 8 * li2_minus + 4 * GM_ZETA2 + l2 / 12);
  double complex alternating = 16 * li2_minus * l - 32 * li3_minus - 4 * GM_ZETA2 * l;
  double complex x2 = x * x, even = 1 + x2;
  if (parity == PARITY_ODD) {
    double complex cubic = 2 * (1 + x) * l2 * l - 2 * even * inverse(1 + x) * weight4;
    double complex square =
        2 * alternating - 56 * li3 + 48 * li2 * l + 20 * rest * l2 + 8 * GM_ZETA3;
    return x * r * r * (square + r * cubic) / 3;
  }
  double complex fifth = (3 + 25 * x - 7 * x2 + 3 * x2 * x) * l2 * l / 3 - (1 + x) * even * weight4;
  double complex fourth = (even + 2 * x) * alternating - 4 * (7 * even - 2 * x) * li3 +
                          8 * (3 * even - 2 * x) * li2 * l + 2 * (5 * even - 6 * x) * rest * l2 +
                          4 * (even - 14 * x) * GM_ZETA3 + 12 * x * l2;
  return x * r * r * (-20 + r * (-12 * (1 + x) * l + r * (fourth + r * fifth)));
}

/* The closed form's expansion, for where it cancels as tau^(5/2). */
static double complex series(Parity parity, double complex tau) {
  static const double terms[2][9] = {
      {-1, 122.0 / 135, 8864.0 / 14175, 209186.0 / 496125, 0.29784233873123, 0.21996293450449,
       0.16847949121728, 0.13289766879521, 0.10736886357989},
      {0, 16.0 / 9, 68.0 / 45, 53012.0 / 42525, 1.04949357520786, 0.90292282360007,
       0.79107600409970, 0.70338356791540, 0.63296697785160}};
  double complex sum = 0;
  for (int k = G_N_ELEMENTS(terms[0]) - 1; k >= 0; k--)
    sum = sum * tau + terms[parity][k];
  return sum;
}

/* tau d/dtau of the one-loop amplitude, which is f/tau or 3 (tau + (tau - 1) f)/(2 tau^2):
 * Eqs. (70) and (67) of the GMCALC manual, arXiv:1412.7387v1, whose tau is the inverse of ours. */
static double complex one_loop_slope(Parity parity, double complex tau, double complex x) {
  double complex l = complex_log(x), r = inverse(tau);
  double complex f = -l * l / 4, slope = l * (1 - x) * inverse(1 + x) / 2;
  return parity == PARITY_ODD ? r * (slope - f) : 1.5 * r * ((2 * r - 1) * f + (1 - r) * slope - 1);
}

GmComplex two_loop_quark(Parity parity, double tau, double logarithm) {
  double complex shifted = tau + I * (tau * (parity == PARITY_ODD ? RELATIVE_WIDTH : 1e-24));
  double complex value = series(parity, shifted);
  if (tau >= TWO_LOOP_SERIES_TAU) {
    double complex sum = 1 + complex_sqrt(1 - inverse(shifted));
    double complex x = -inverse(shifted * sum * sum);
    value = closed_form(parity, x) - 2 * logarithm * one_loop_slope(parity, shifted, x);
  }
  value *= parity == PARITY_ODD ? -2 : -4.0 / 3;
  return (GmComplex){creal(value), cimag(value)};
}
