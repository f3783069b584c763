#include "support.h"
#include <gmrun/qcd.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

/* The coefficients below are rounded to six decimals. */
#define TOL_RUNNING 1e-6

static GmSm inputs(GmRunning running) {
  return (GmSm){.MZ = 91.1879,
                .alphas = 0.118,
                .Mt = 172.6,
                .mb = 4.186,
                .mc = 1.273,
                .ms = 0.0929,
                .running = running,
                .qcd = TRUE};
}

/* Of alpha_s/pi and ln(m) by ln(scale^2), with five flavours. */
static int derivatives(G_GNUC_UNUSED double t, const double *y, double *slopes,
                       G_GNUC_UNUSED void *data) {
  double a = y[0];
  slopes[0] = -a * a * (23.0 / 12 + a * (29.0 / 12 + a * (2.826678 + a * 18.852173)));
  slopes[1] = -a * (1 + a * (3.513889 + a * (7.419859 + a * 11.034344)));
  return GSL_SUCCESS;
}

static void evolve(double from, double to, double *y) {
  gsl_odeiv2_system system = {derivatives, NULL, 2, NULL};
  gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd,
                                                            to > from ? 0.1 : -0.1, 1e-13, 0);
  double t = 2 * log(from);
  g_assert_cmpint(gsl_odeiv2_driver_apply(driver, &t, 2 * log(to), y), ==, GSL_SUCCESS);
  gsl_odeiv2_driver_free(driver);
}

static void test_against_equations(void) {
  GmSm sm = inputs(GM_RUNNING_FOUR_LOOP);
  g_autoptr(GmQcd) qcd = gm_qcd_new(&sm);
  const double scales[] = {2, 3, 10, 125, 1e3, 1e5, 1e20};
  for (size_t k = 0; k < G_N_ELEMENTS(scales); k++) {
    double y[] = {sm.alphas / G_PI, 0};
    evolve(sm.MZ, sm.mb, y);
    y[1] = log(sm.mb);
    evolve(sm.mb, scales[k], y);
    assert_close(gm_qcd_alphas(qcd, scales[k]), G_PI * y[0], TOL_RUNNING);
    assert_close(gm_qcd_running_mass(qcd, GM_QUARK_B, scales[k]), exp(y[1]), TOL_RUNNING);
  }
}

/* From CRunDec 2.1 at four loops. It expands the masses' running in alpha_s, where we integrate
 * it; the two differ by terms of five loops. */
static void test_against_rundec(void) {
  GmSm sm = inputs(GM_RUNNING_FOUR_LOOP);
  g_autoptr(GmQcd) qcd = gm_qcd_new(&sm);
  assert_close(gm_qcd_alphas(qcd, sm.mb), 0.224519087, 1e-7);
  assert_close(gm_qcd_alphas(qcd, 1000), 0.086802895, 1e-7);
  assert_close(gm_qcd_running_mass(qcd, GM_QUARK_B, 125), 2.793285, 1e-4);
  assert_close(gm_qcd_running_mass(qcd, GM_QUARK_C, 125), 0.614618, 1e-3);
  sm.Mt = 172.494;
  g_autoptr(GmQcd) top = gm_qcd_new(&sm);
  assert_close(gm_qcd_running_mass(top, GM_QUARK_T, 162.9), 162.9, 1e-4);
}

/* The manual's formula for five flavours, with Lambda found by iteration. */
static double manual_alphas(double scale, double lambda) {
  double logarithm = 2 * log(scale / lambda);
  return 12 * G_PI / (23 * logarithm) * (1 - 348.0 / 529 * log(logarithm) / logarithm);
}

static void test_manual(void) {
  GmSm sm = inputs(GM_RUNNING_MANUAL);
  g_autoptr(GmQcd) qcd = gm_qcd_new(&sm);
  double lambda = 0.2;
  for (int pass = 0; pass < 50; pass++)
    lambda *= pow(sm.alphas / manual_alphas(sm.MZ, lambda), 6);
  assert_close(gm_qcd_alphas(qcd, 3), manual_alphas(3, lambda), TOL_FORMULA);
  assert_close(gm_qcd_alphas(qcd, 700), manual_alphas(700, lambda), TOL_FORMULA);
  assert_close(gm_qcd_pole_mass(qcd, GM_QUARK_B),
               sm.mb * (1 + 4 * manual_alphas(sm.mb, lambda) / (3 * G_PI)), TOL_FORMULA);
  assert_close(gm_qcd_running_mass(qcd, GM_QUARK_B, sm.mb), sm.mb, TOL_ROUNDING);
  assert_close(gm_qcd_running_mass(qcd, GM_QUARK_S, 2), sm.ms, TOL_ROUNDING);

  double below = nextafter(sm.mb, 0);
  g_assert_cmpint(gm_qcd_flavours(qcd, below), ==, 4);
  g_assert_cmpint(gm_qcd_flavours(qcd, sm.mb), ==, 5);
  assert_close(gm_qcd_active_alphas(qcd, below), gm_qcd_alphas(qcd, sm.mb), TOL_FORMULA);
  for (GmQuark q = 0; q < GM_N_QUARKS; q++)
    assert_close(gm_qcd_running_mass(qcd, q, below), gm_qcd_running_mass(qcd, q, sm.mb),
                 TOL_FORMULA);
}

static void test_frozen_and_off(void) {
  for (GmRunning running = GM_RUNNING_MANUAL; running <= GM_RUNNING_FOUR_LOOP; running++) {
    GmSm sm = inputs(running), plain = sm;
    plain.qcd = FALSE;
    g_autoptr(GmQcd) qcd = gm_qcd_new(&sm);
    g_autoptr(GmQcd) off = gm_qcd_new(&plain);
    g_assert_true(gm_qcd_is_perturbative(qcd));
    g_assert_cmpfloat(gm_qcd_alphas(qcd, 1e-20), ==, gm_qcd_alphas(qcd, GM_QCD_LOWEST_SCALE));
    g_assert_cmpfloat(gm_qcd_running_mass(qcd, GM_QUARK_C, 0.1), ==,
                      gm_qcd_running_mass(qcd, GM_QUARK_C, GM_QCD_LOWEST_SCALE));
    g_assert_cmpfloat(gm_qcd_alphas(off, 500), ==, sm.alphas);
    g_assert_cmpfloat(gm_qcd_running_mass(off, GM_QUARK_T, 500), ==, sm.Mt);
    g_assert_cmpfloat(gm_qcd_pole_mass(off, GM_QUARK_C), ==, sm.mc);
  }
}

static void test_landau_pole(void) {
  for (GmRunning running = GM_RUNNING_MANUAL; running <= GM_RUNNING_FOUR_LOOP; running++) {
    GmSm sm = inputs(running);
    sm.alphas = 0.3;
    sm.ms = 0;
    g_autoptr(GmQcd) qcd = gm_qcd_new(&sm);
    g_assert_false(gm_qcd_is_perturbative(qcd));
    assert_close(gm_qcd_alphas(qcd, 3), 1, TOL_ROUNDING);
    assert_close(gm_qcd_running_mass(qcd, GM_QUARK_B, 3), sm.mb, TOL_ROUNDING);
    g_assert_cmpfloat(gm_qcd_running_mass(qcd, GM_QUARK_S, 3), ==, 0);
  }
}

static void test_foreseen_scales(void) {
  GmSm sm = inputs(GM_RUNNING_FOUR_LOOP), other = sm;
  other.alphas = 0.11;
  g_autoptr(GmQcd) qcd = gm_qcd_new(&sm), another = gm_qcd_new(&other);
  const double scales[] = {500, 0.5, 3, 40, 125, 499, 501, 1e3, 1e4, 1e5};
  for (size_t n = 0; n <= G_N_ELEMENTS(scales); n++) {
    for (size_t k = 0; k < G_N_ELEMENTS(scales); k++) {
      /* Another input displaces what is remembered. */
      gm_qcd_foresee(another, n, scales);
      double plain = gm_qcd_alphas(qcd, scales[k]);
      g_assert_cmpfloat(gm_qcd_alphas(another, scales[k]), <, plain);
      gm_qcd_foresee(qcd, n, scales);
      g_assert_cmpfloat(gm_qcd_alphas(qcd, scales[k]), ==, plain);
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/qcd/equations", test_against_equations);
  g_test_add_func("/qcd/rundec", test_against_rundec);
  g_test_add_func("/qcd/manual", test_manual);
  g_test_add_func("/qcd/frozen-and-off", test_frozen_and_off);
  g_test_add_func("/qcd/foreseen-scales", test_foreseen_scales);
  g_test_add_func("/qcd/landau-pole", test_landau_pole);
  return g_test_run();
}
