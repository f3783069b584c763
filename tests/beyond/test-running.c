/* The running, against symmetries, closed forms and GSL's integrator. */
#include "on-demand.h"

#include <complex.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

/* The criteria are tested on couplings that no custodial point has. */
// NOLINTBEGIN(bugprone-suspicious-include)
#include "../../plugins/observable/running/betas.c"
#include "../../plugins/observable/running/criteria.c"
#include "../../plugins/observable/running/flow.c"
// NOLINTEND(bugprone-suspicious-include)

#define CONTEXT "current unitarity,bfb -decays"
#define COLUMNS "mu0,scale_*,drho_dlnmu,run_*"

static const char *const names[N_COUPLINGS] = {
    "run_gp",   "run_g",    "run_gs",   "run_yt",    "run_lam",   "run_rho1", "run_rho2",
    "run_rho3", "run_rho4", "run_rho5", "run_sig1",  "run_sig2",  "run_sig3", "run_sig4",
    "run_mu1",  "run_mu2",  "run_mu3",  "run_mphi2", "run_mchi2", "run_mxi2"};

static void couplings_at(const char *options, double y[N_COUPLINGS]) {
  g_autofree char *words = g_strconcat(CONTEXT " ", options, NULL);
  g_autoptr(Calculator) c = calculator_with(words, "h5plane", COLUMNS);
  g_assert_true(calculate(c, 500, 0.2, 125));
  for (int k = 0; k < N_COUPLINGS; k++)
    y[k] = result(c, names[k]);
}

/* The largest departure from the seven relations that leave nine couplings of the sixteen. */
static double custodial_violation(const double *y) {
  const double relations[] = {y[RHO5] / y[RHO2] + 1,
                              (y[RHO4] + y[RHO5]) / y[RHO3] - 2,
                              (y[RHO4] + 1.5 * y[RHO5]) / y[RHO1] - 1,
                              y[SIG2] / y[SIG4] - G_SQRT2,
                              (y[SIG1] + y[SIG2] / 2) / y[SIG3] - 2,
                              y[MU1] / y[MU2] - G_SQRT2,
                              y[MCHI2] / y[MXI2] - 2};
  double largest = 0;
  for (size_t k = 0; k < G_N_ELEMENTS(relations); k++)
    largest = gm_max(largest, fabs(relations[k]));
  return largest;
}

static void test_custodial(void) {
  double start[N_COUPLINGS], y[N_COUPLINGS];
  couplings_at("running.gp=0", start);
  couplings_at("running.gp=0 running.scale=1e5", y);
  g_assert_cmpfloat(y[RHO1], >, 2 * start[RHO1]);
  assert_near(custodial_violation(y), 0, 0, 1e-11);
  couplings_at("running.scale=1e5", y);
  g_assert_cmpfloat(custodial_violation(y), >, 0.01);
}

static int derivatives(G_GNUC_UNUSED double t, const double *y, double *slope,
                       G_GNUC_UNUSED void *data) {
  beta_functions(N_COUPLINGS, y, slope);
  for (int k = 0; k < N_COUPLINGS; k++)
    slope[k] /= LOOP;
  return GSL_SUCCESS;
}

static void test_integrator(void) {
  const double scales[] = {20, 501, 1.8e5};
  for (size_t j = 0; j < G_N_ELEMENTS(scales); j++) {
    g_autofree char *option = g_strdup_printf("running.scale=%g", scales[j]);
    double want[N_COUPLINGS], got[N_COUPLINGS], t = log(500);
    couplings_at("running.scale=auto", want);
    couplings_at(option, got);
    gsl_odeiv2_system system = {derivatives, NULL, N_COUPLINGS, NULL};
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(
        &system, gsl_odeiv2_step_rk8pd, scales[j] > 500 ? 1e-3 : -1e-3, 1e-13, 1e-13);
    g_assert_cmpint(gsl_odeiv2_driver_apply(driver, &t, log(scales[j]), want), ==, GSL_SUCCESS);
    gsl_odeiv2_driver_free(driver);
    for (int k = 0; k < N_COUPLINGS; k++)
      assert_close(got[k], want[k], 1e-7);
  }
}

/* With m5 below Mt the running starts from our own potential, whose checks have closed forms. */
static void test_custodial_start(void) {
  g_autoptr(Calculator) c = calculator_with(CONTEXT, "6", COLUMNS);
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  int counts[3] = {0};
  while (counts[0] + counts[1] < 150) {
    double l[4];
    for (int k = 0; k < 4; k++)
      l[k] = g_rand_double_range(random, k == 2 ? 0 : -0.8, k == 2 ? 1.2 : 0.8);
    if (!calculate(c, 125, 150, 0.2, l[0], l[1], l[2], l[3], 0))
      continue;
    double mu0 = result(c, "mu0");
    assert_close(result(c, "run_a0"), result(c, "unitarity_a0"), TOL_FORMULA);
    g_assert_cmpint(result(c, "scale_unitarity") != mu0, ==, result(c, "unitarity_ok"));
    g_assert_cmpint(result(c, "scale_bfb") != mu0, ==, result(c, "bfb_ok"));
    counts[(int)result(c, "bfb_ok")]++;
    counts[2] += result(c, "unitarity_ok") == 0;
  }
  g_assert_cmpint(MIN(MIN(counts[0], counts[1]), counts[2]), >, 10);
  /* The flat direction of the low-m5 benchmark. */
  g_assert_true(calculate(c, 125, 100, 0.1, 0.08, -1.5, 1.5, -0.32, 10));
  g_assert_false(result(c, "scale_bfb") == result(c, "mu0"));
}

typedef struct {
  double complex m[2][2];
} Matrix;

static Matrix times(Matrix a, Matrix b) {
  Matrix product;
  for (int k = 0; k < 4; k++)
    product.m[k / 2][k % 2] = a.m[k / 2][0] * b.m[0][k % 2] + a.m[k / 2][1] * b.m[1][k % 2];
  return product;
}

static double complex trace(Matrix a) {
  return a.m[0][0] + a.m[1][1];
}

/* The quartic terms as doc/running.md writes them, for phi = (0, u[PHI]). */
static double quartic_by_matrices(const double *y, const double *u) {
  double complex plus = (u[CHI1] + I * u[CHI1 + 1]) / G_SQRT2, neutral = u[CHI0] + I * u[CHI0 + 1],
                 twice = u[CHI2] + I * u[CHI2 + 1];
  Matrix chi = {{{plus, -twice}, {neutral, -plus}}},
         adjoint = {{{conj(plus), conj(neutral)}, {-conj(twice), -conj(plus)}}};
  Matrix xi = {{{u[XI0] / G_SQRT2, -u[XI1] / G_SQRT2}, {-u[XI1] / G_SQRT2, -u[XI0] / G_SQRT2}}};
  Matrix cc = times(adjoint, chi), xx = times(xi, xi);
  double P = u[PHI] * u[PHI], C = creal(trace(cc)), X = creal(trace(xx));
  return creal(y[LAM] * P * P + y[RHO1] * C * C + y[RHO2] * trace(times(cc, cc)) +
               y[RHO3] * trace(times(xx, xx)) + y[RHO4] * C * X +
               y[RHO5] * gm_square(cabs(trace(times(adjoint, xi)))) +
               P * (y[SIG1] * C + y[SIG2] * times(chi, adjoint).m[1][1] + y[SIG3] * X +
                    2 * y[SIG4] * times(chi, xi).m[1][0]));
}

/* No random walk on the sphere gets lower than the criterion, and the best one reaches it. */
static void test_least_quartic(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(8);
  for (int trial = 0; trial < 12; trial++) {
    double y[N_COUPLINGS] = {0}, least = HUGE_VAL;
    for (int k = LAM; k < N_DIMENSIONLESS; k++)
      y[k] = g_rand_double_range(random, -1, 1) + (k == LAM || k == RHO1 || k == RHO3 ? 1.2 : 0);
    for (int walk = 0; walk < 8; walk++) {
      double u[N_FIELDS] = {0}, value = HUGE_VAL, reach = 1;
      for (int step = 0; step < 10000; step++) {
        double next[N_FIELDS], norm = 0;
        for (int k = 0; k < N_FIELDS; k++) {
          next[k] = u[k] + g_rand_double_range(random, -reach, reach);
          norm += next[k] * next[k];
        }
        double here = quartic_by_matrices(y, next) / (norm * norm);
        for (int k = 0; k < N_FIELDS && here < value; k++)
          u[k] = next[k] / sqrt(norm);
        reach = fmin(reach * (here < value ? 1.2 : 0.96), 1);
        value = fmin(value, here);
      }
      least = fmin(least, value);
    }
    double got = boundedness_criterion(gm_simd_detect(), y);
    g_assert_cmpfloat(got, <=, least + 1e-7);
    assert_near(got, least, 0, 1e-4);
    g_assert_cmpfloat(boundedness_criterion(GM_SIMD_PORTABLE, y), ==, got);
    g_assert_cmpfloat(boundedness_floor(GM_SIMD_PORTABLE, y), <=, got + 1e-12);
  }
}

/* Negative only for g' within 1e-4 of 0.41, which is a small part of a step. */
static double narrow_dip(G_GNUC_UNUSED GmSimd simd, const double *y) {
  return gm_square(y[GP] - 0.41) - 1e-8;
}

static void test_dip(void) {
  double y[N_COUPLINGS] = {0.36, 0.65, 1.17, 0.94, 0.13};
  double want = LOOP * 3 / 41 * (1 / gm_square(0.36) - 1 / gm_square(0.4099));
  assert_near(run_couplings(&(Flow){N_STANDARD, narrow_dip, GM_SIMD_PORTABLE}, y, 40), want, 0,
              1e-5);
}

/* The table of doc/running.md. */
static void test_benchmark(void) {
  const double table[][4] = {{200, 0.1, 341e3, -6.55e-6},
                             {300, 0.2, 310e3, -6.64e-5},
                             {500, 0.2, 191e3, -8.73e-5},
                             {1000, 0.2, 32e3, -9.66e-5},
                             {2000, 0.1, 9.8e3, -2.49e-5}};
  g_autoptr(Calculator) c = calculator_with(CONTEXT " running.scale=2e5", "h5plane", COLUMNS);
  for (size_t k = 0; k < G_N_ELEMENTS(table); k++) {
    g_assert_true(calculate(c, table[k][0], table[k][1], 125));
    assert_near(result(c, "scale_unitarity"), table[k][2], 0, table[k][2] > 1e4 ? 500 : 50);
    assert_close(result(c, "drho_dlnmu"), table[k][3], 2e-3);
    g_assert_cmpint(isnan(result(c, "run_a0")) != 0, ==, table[k][2] < 2e5);
  }
}

static void test_validity(void) {
  const char *point = "gmrun --set=h5plane m5=500 sH=0.2";
  const char *columns = "--format=csv --columns=validity_ok,theory_ok,allowed";
  assert_output("validity_ok,theory_ok,allowed\n1,1,1\n",
                "%s --plugins=unitarity,+validity --opt validity.scale=1.9e5 %s", point, columns);
  assert_output("validity_ok,theory_ok,allowed\n0,0,0\n", "%s --opt validity.scale=2e5 %s", point,
                columns);
  assert_exit(2, "which is off", "%s %s", point, columns);
  /* Weak couplings stay unitary, but fail as the Standard Model does. */
  for (int bfb = 0; bfb < 2; bfb++) {
    g_autofree char *words =
        g_strdup_printf(CONTEXT " +validity validity.scale=1e12 validity.bfb=%d", bfb);
    g_autoptr(Calculator) c = calculator_with(words, "2", COLUMNS ",validity_margin");
    g_assert_true(calculate(c, 1e5, 125, 0.01, 0.01, 0.01, 0.01, 5, 0));
    g_assert_cmpfloat(result(c, "validity_ok"), ==, !bfb);
    assert_close(result(c, "validity_margin"), log((bfb ? result(c, "scale_bfb") : 1e19) / 1e12),
                 TOL_FORMULA);
  }
  g_autoptr(Run) report = run("%s --opt validity.scale=1e6", point);
  assert_contains(report->out, "validity: unitarity fails at 1.91e+05 GeV");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/running/custodial", test_custodial);
  g_test_add_func("/running/integrator", test_integrator);
  g_test_add_func("/running/custodial-start", test_custodial_start);
  g_test_add_func("/running/least-quartic", test_least_quartic);
  g_test_add_func("/running/dip", test_dip);
  g_test_add_func("/running/benchmark", test_benchmark);
  g_test_add_func("/running/validity", test_validity);
  return g_test_run();
}
