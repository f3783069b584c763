/* Unitarity and boundedness without the custodial symmetry; doc/running.md, "Where the model
 * fails".
 */
#include "running.h"

#include <gmrun/dilog.h>

/* The largest modulus of an eigenvalue of the symmetric matrix [a, b; b, d]. */
static double radius_of_two(double a, double b, double d) {
  return fabs(a + d) / 2 + sqrt(gm_square(a - d) / 4 + b * b);
}

/* The same for three, by Viete's solution of the cubic. off[k] is the entry outside row k and
 * column k. */
static double radius_of_three(const double diagonal[3], const double off[3]) {
  double mean = (diagonal[0] + diagonal[1] + diagonal[2]) / 3, spread = 0;
  double determinant = 2 * off[0] * off[1] * off[2] +
                       (diagonal[0] - mean) * (diagonal[1] - mean) * (diagonal[2] - mean);
  for (int k = 0; k < 3; k++) {
    spread += (gm_square(diagonal[k] - mean) + 2 * off[k] * off[k]) / 6;
    determinant -= (diagonal[k] - mean) * off[k] * off[k];
  }
  double size = sqrt(spread),
         angle = gm_acos(gm_clamp(determinant / (2 * gm_cube(size)), -1, 1)) / 3;
  return gm_max(mean + 2 * size * gm_cos(angle), 2 * size * gm_cos(G_PI / 3 - angle) - mean);
}

double unitarity_criterion(G_GNUC_UNUSED GmSimd simd, const double *y) {
  double lam = y[LAM], r1 = y[RHO1], r2 = y[RHO2], r3 = y[RHO3], r4 = y[RHO4], r5 = y[RHO5];
  double s1 = y[SIG1], s2 = y[SIG2], s3 = y[SIG3], s4 = y[SIG4];
  const double blocks[] = {radius_of_three((double[]){6 * lam, 8 * r1 + 6 * r2, 10 * r3},
                                           (double[]){G_SQRT2 * (3 * r4 + r5), 2 * GM_SQRT3 * s3,
                                                      G_SQRT2 * GM_SQRT3 * (s1 + s2 / 2)}),
                           radius_of_two(2 * lam, s2, 2 * r1 + 4 * r2),
                           radius_of_two(2 * r1, G_SQRT2 * r5, 4 * r3),
                           radius_of_two(2 * lam, G_SQRT2 * s4, 2 * r4 - r5),
                           radius_of_two(s1 + 1.5 * s2, 2 * s4, 2 * s3),
                           radius_of_two(s1, s4, 2 * s3),
                           2 * r4 + 4 * r5,
                           2 * r4 + r5,
                           s1 - s2 / 2,
                           s1 + s2,
                           2 * r1 - r2,
                           2 * r1 + 2 * r2};
  double largest = 0;
  for (size_t k = 0; k < G_N_ELEMENTS(blocks); k++)
    largest = gm_max(largest, fabs(blocks[k]));
  return 0.5 - largest / (16 * G_PI);
}

/* The gauge symmetry leaves nine of the thirteen fields: a real phi0, xi0 and sqrt2 xi+, and the
 * real and imaginary parts of chi0, chi+ and chi++. */
enum { PHI, XI0, XI1, CHI0, CHI1 = CHI0 + 2, CHI2 = CHI1 + 2, N_FIELDS = CHI2 + 2 };

/* Fills the gradient of the quartic terms, and returns their value. With C = Tr(chi+ chi), the
 * terms of rho2 and rho5 are C^2 - 2 |det|^2 and |trace|^2. */
GM_INLINE double quartic_terms(const double *y, const double *u, double *gradient) {
  GmComplex a = {u[CHI0], u[CHI0 + 1]}, b = {u[CHI1], u[CHI1 + 1]}, c = {u[CHI2], u[CHI2 + 1]};
  double z = u[XI0], x = u[XI1] / G_SQRT2, P = u[PHI] * u[PHI], X = z * z + u[XI1] * u[XI1];
  double C = gm_complex_norm(a) + gm_complex_norm(b) + gm_complex_norm(c);
  GmComplex ac = gm_complex_product(a, c), bb = gm_complex_product(b, b);
  GmComplex det = {4 * y[RHO2] * (ac.re - bb.re / 2), 4 * y[RHO2] * (ac.im - bb.im / 2)};
  GmComplex trace = {2 * y[RHO5] * (b.re * z + (c.re - a.re) * x),
                     2 * y[RHO5] * (b.im * z + (c.im - a.im) * x)};
  double by_C = 2 * (2 * (y[RHO1] + y[RHO2]) * C + y[RHO4] * X + y[SIG1] * P);
  double by_X = 2 * (y[RHO3] * X + y[RHO4] * C + y[SIG3] * P), s2 = y[SIG2] * P, s4 = y[SIG4] * P;
  double mixed = y[SIG1] * C + y[SIG3] * X +
                 y[SIG2] * (gm_complex_norm(a) + gm_complex_norm(b) / 2) +
                 y[SIG4] * G_SQRT2 * (z * a.re + x * b.re);
  gradient[PHI] = 2 * u[PHI] * (2 * y[LAM] * P + mixed);
  gradient[XI0] = by_X * z + trace.re * b.re + trace.im * b.im + G_SQRT2 * s4 * a.re;
  gradient[XI1] =
      by_X * u[XI1] + (trace.re * (c.re - a.re) + trace.im * (c.im - a.im)) / G_SQRT2 + s4 * b.re;
  gradient[CHI0] =
      (by_C + 2 * s2) * a.re - (det.re * c.re + det.im * c.im) - trace.re * x + G_SQRT2 * s4 * z;
  gradient[CHI0 + 1] = (by_C + 2 * s2) * a.im - (det.im * c.re - det.re * c.im) - trace.im * x;
  gradient[CHI1] =
      (by_C + s2) * b.re + (det.re * b.re + det.im * b.im) + trace.re * z + s4 * u[XI1];
  gradient[CHI1 + 1] = (by_C + s2) * b.im + (det.im * b.re - det.re * b.im) + trace.im * z;
  gradient[CHI2] = by_C * c.re - (det.re * a.re + det.im * a.im) + trace.re * x;
  gradient[CHI2 + 1] = by_C * c.im - (det.im * a.re - det.re * a.im) + trace.im * x;
  double sum = 0;
  GM_UNROLL
  for (int k = 0; k < N_FIELDS; k++)
    sum += u[k] * gradient[k];
  return sum / 4;
}

/* The least of a s^2 + b s (1 - s) + c (1 - s)^2 for s from 0 to 1. */
static double least_mixture(double a, double b, double c) {
  return b < 2 * gm_min(a, c) ? (a * c - b * b / 4) / (a + c - b) : gm_min(a, c);
}

static double lower_eigenvalue(double a, double b, double d) {
  return (a + d) / 2 - sqrt(gm_square(a - d) / 4 + b * b);
}

/* Each group of terms takes its own worst direction. In the names above, |det| <= C/2 and
 * |trace|^2 <= C X; and `mixed` is a quadratic form in the triplets, with two blocks of two. */
double boundedness_floor(G_GNUC_UNUSED GmSimd simd, const double *y) {
  double triplets = least_mixture(y[RHO1] + gm_min(y[RHO2], y[RHO2] / 2),
                                  y[RHO4] + gm_min(y[RHO5], 0), y[RHO3] / 2);
  double mixed = gm_min(lower_eigenvalue(y[SIG1] + y[SIG2], y[SIG4] / G_SQRT2, y[SIG3]),
                        lower_eigenvalue(y[SIG1] + y[SIG2] / 2, y[SIG4] / 2, y[SIG3]));
  return least_mixture(y[LAM], gm_min(mixed, y[SIG1]), triplets);
}

#define STARTS 32
#define ITERATIONS 20
#define MOST_ROUNDS 100
/* A flat direction counts as bounded, so rounding must not tip it over. */
#define FLAT 1e-14

/* Descents on the unit sphere, side by side. */
typedef struct {
  GmSimd simd;
  double y[N_DIMENSIONLESS];
  double u[N_FIELDS][STARTS], last_u[N_FIELDS][STARTS], last_slope[N_FIELDS][STARTS],
      lowest[STARTS];
} Descents;

/* Steps along the gradient, with the length that the curvature along the last one suggests;
 * Barzilai and Borwein, IMA J. Numer. Anal. 8 (1988) 141. They need not go down, so the lowest
 * value is kept. */
GM_VECTOR_FUNCTION(descend, Descents *, d) {
  GM_EACH_ROW (i, STARTS) {
    double u[N_FIELDS], slope[N_FIELDS], norm = 0, moved = 0, bent = 0, steepness = DBL_MIN;
    GM_UNROLL
    for (int k = 0; k < N_FIELDS; k++)
      norm += gm_square(d->u[k][i]);
    double scale = 1 / sqrt(norm);
    GM_UNROLL
    for (int k = 0; k < N_FIELDS; k++)
      u[k] = d->u[k][i] * scale;
    double value = quartic_terms(d->y, u, slope);
    GM_UNROLL
    for (int k = 0; k < N_FIELDS; k++) {
      slope[k] -= 4 * value * u[k];
      moved += gm_square(u[k] - d->last_u[k][i]);
      bent += (u[k] - d->last_u[k][i]) * (slope[k] - d->last_slope[k][i]);
      steepness += slope[k] * slope[k];
    }
    double length = gm_min(moved / fabs(bent), 0.2 / sqrt(steepness));
    GM_UNROLL
    for (int k = 0; k < N_FIELDS; k++) {
      d->last_u[k][i] = u[k];
      d->last_slope[k][i] = slope[k];
      d->u[k][i] = u[k] - length * slope[k];
    }
    d->lowest[i] = gm_min(value, d->lowest[i]);
  }
}

/* The first starts are the axes, where a flat direction would lie. The others are scattered. */
static void choose_starts(Descents *d) {
  guint32 state = 1;
  for (int i = 0; i < STARTS; i++) {
    for (int k = 0; k < N_FIELDS; k++) {
      state = state * 1664525 + 1013904223;
      const int axes[] = {PHI, XI0, CHI0, CHI1};
      d->u[k][i] = i < (int)G_N_ELEMENTS(axes) ? k == axes[i] : gm_cube(state * 0x1p-31 - 1);
    }
    d->lowest[i] = HUGE_VAL;
  }
}

double boundedness_criterion(GmSimd simd, const double *y) {
  Descents d = {.simd = simd};
  memcpy(d.y, y, sizeof d.y);
  choose_starts(&d);
  double rounding = 0, lowest = HUGE_VAL, before[STARTS];
  for (int k = LAM; k < N_DIMENSIONLESS; k++)
    rounding += FLAT * fabs(y[k]);
  /* It goes on while any descent still gains a fair part of what would make it the lowest. */
  for (int round = 0, open = TRUE; open && round < MOST_ROUNDS; round++) {
    memcpy(before, d.lowest, sizeof before);
    for (int k = 0; k < ITERATIONS; k++)
      descend(&d);
    for (int i = 0; i < STARTS; i++)
      lowest = gm_min(d.lowest[i], lowest);
    open = FALSE;
    for (int i = 0; i < STARTS; i++)
      open |=
          before[i] - d.lowest[i] > 1e-2 * (d.lowest[i] - lowest) + 1e-5 * fabs(lowest) + rounding;
  }
  return lowest + rounding;
}
