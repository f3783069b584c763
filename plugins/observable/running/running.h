/* One-loop running of the sixteen couplings that hypercharge makes of our nine, in the basis of
 * Blasi, De Curtis and Yagyu, arXiv:1704.08512 Eq. (5). doc/running.md has the conventions. */
#pragma once

#include <gmrun/plugin.h>

/* Each group runs without those after it. The first is the Standard Model's. */
enum {
  GP,
  G,
  GS,
  YT,
  LAM,
  N_STANDARD,
  RHO1 = N_STANDARD,
  RHO2,
  RHO3,
  RHO4,
  RHO5,
  SIG1,
  SIG2,
  SIG3,
  SIG4,
  N_DIMENSIONLESS,
  MU1 = N_DIMENSIONLESS,
  MU2,
  MU3,
  MPHI2,
  MCHI2,
  MXI2,
  N_COUPLINGS
};

#define LOOP (16 * G_PI * G_PI)

/* betas.c: 16 pi^2 times the derivatives by ln(mu) of the first n couplings. N_STANDARD stands for
 * the Standard Model. */
void beta_functions(int n, const double *y, double *beta);

/* criteria.c: each is negative where the couplings fail. */
typedef double (*Criterion)(GmSimd simd, const double *y);
/* 1/2 less the largest |a0|. */
double unitarity_criterion(GmSimd simd, const double *y);
/* The least value of the quartic terms on a sphere in field space. */
double boundedness_criterion(GmSimd simd, const double *y);
/* No more than that, in closed form. */
double boundedness_floor(GmSimd simd, const double *y);

/* flow.c */
typedef struct {
  int n;               /* how many couplings run */
  Criterion criterion; /* or NULL */
  GmSimd simd;
} Flow;

/* Runs `y` over an interval of ln(mu), of either sign, and returns NaN. If the criterion fails on
 * the way, it returns where it first does, and leaves `y` alone. */
double run_couplings(const Flow *flow, double *y, double interval);
