/* Fermion pairs and the top quark, against formulas that the plugins do not use. */
#include "tree-support.h"
#include <gsl/gsl_sf_dilog.h>

/* The limits below need inputs that no profile may have. */
// NOLINTBEGIN(bugprone-suspicious-include)
#include "../../plugins/decay/fermion-pairs/corrections.c"
#include "../../plugins/decay/fermion-pairs/virtual-top.c"
// NOLINTEND(bugprone-suspicious-include)

#define TOL_CURVE 1e-7
/* The three-body formulas give the top quark no width. */
#define TOL_TAIL 0.003

static double tan_squared(const Calculator *c) {
  return 8 * gm_square(result(c, "vchi") / result(c, "vphi"));
}

/* 3 m M^2/(8 pi v^2) */
static double quark_unit(const Calculator *c, double m, double mass) {
  return 3 * m * gm_square(mass / gm_context_sm(c->context)->v) / (8 * G_PI);
}

static void test_born(const void *profile) {
  g_autoptr(Calculator) c = calculator_new(profile, "3");
  const GmSm *sm = gm_context_sm(c->context);
  calculate_spectrum(c, (Spectrum){9, 400, 360, 500});
  double beta_b = sqrt(1 - gm_square(2 * sm->mb / 9)), beta_t = sqrt(1 - gm_square(sm->Mt / 180));
  assert_close(result(c, "width_h_bb"),
               gm_square(result(c, "kappaf_h")) * quark_unit(c, 9, sm->mb) * gm_cube(beta_b),
               TOL_CURVE);
  assert_close(result(c, "width_H3z_tt"), tan_squared(c) * quark_unit(c, 360, sm->Mt) * beta_t,
               TOL_CURVE);
  assert_close(result(c, "width_H3p_taunu"),
               tan_squared(c) * quark_unit(c, 360, sm->mtau) / 3 *
                   gm_square(1 - gm_square(sm->mtau / 360)),
               TOL_CURVE);
  double t = gm_square(sm->Mt / 360), b = gm_square(sm->mb / 360);
  assert_close(result(c, "width_H3p_tb"),
               tan_squared(c) * quark_unit(c, 360, 360 * sm->Vtb) * sqrt(kallen(t, b)) *
                   ((1 - t - b) * (t + b) + 4 * t * b),
               TOL_CURVE);
  assert_close(result(c, "width_H3p_ub"),
               tan_squared(c) * quark_unit(c, 360, sm->mb * sm->Vub) * gm_square(1 - b), TOL_CURVE);
}

/* The coefficients of (4/3) alpha_s/pi for equal pole masses, as HDECAY has them. */
static double equal_mass_nlo(double beta, gboolean scalar) {
  double p = (1 - beta) / (1 + beta), b2 = beta * beta;
  double A = (1 + b2) * (4 * gsl_sf_dilog(p) + 2 * gsl_sf_dilog(-p) +
                         log(p) * (3 * log(2 / (1 + beta)) + 2 * log(beta))) -
             3 * beta * log(4 / (1 - b2)) - 4 * beta * log(beta);
  if (scalar)
    return A / beta - (3 + 34 * b2 - 13 * b2 * b2) / (16 * b2 * beta) * log(p) +
           3 * (7 * b2 - 1) / (8 * b2);
  return A / beta - (19 + 2 * b2 + 3 * b2 * b2) / (16 * beta) * log(p) + 3 * (7 - b2) / 8;
}

/* With a weak coupling the scheme must drop out, leaving the first order with pole masses. */
static void test_first_order(void) {
  GmSm sm = {.v = 246, .MZ = 91, .alphas = 1e-6, .Mt = 172, .mb = 4, .mc = 1.3, .qcd = TRUE};
  sm.running = GM_RUNNING_FOUR_LOOP;
  g_autoptr(GmQcd) qcd = gm_qcd_new(&sm);
  const double masses[] = {346, 360, 420, 500, 2000};
  for (size_t k = 0; k < G_N_ELEMENTS(masses); k++) {
    for (Vertex vertex = SCALAR; vertex <= PSEUDOSCALAR; vertex++) {
      QuarkPair pair = {&sm, qcd, vertex, {GM_QUARK_T, GM_QUARK_T}};
      double beta = sqrt(1 - gm_square(2 * sm.Mt / masses[k]));
      assert_close((matched_factor(&pair, masses[k]) - 1) / (4 * sm.alphas / (3 * G_PI)),
                   equal_mass_nlo(beta, vertex == SCALAR), 1e-3);
    }
    QuarkPair charged = {&sm, qcd, CHARGED, {GM_QUARK_T, GM_QUARK_B}};
    double m = masses[k] / 1.9;
    assert_close((matched_factor(&charged, m) - 1) / (sm.alphas / G_PI),
                 massive_nlo(kinematics(CHARGED, m, pole_masses(&charged))), 1e-3);
  }
}

/* Chirality no longer matters for light quarks: every vertex has the same massless series. */
static void test_massless_limit(void) {
  g_autoptr(Calculator) c = calculator_new("current", "3");
  const GmSm *sm = gm_context_sm(c->context);
  g_autoptr(GmQcd) qcd = gm_qcd_new(sm);
  double m = 5e4, a = gm_qcd_alphas(qcd, m) / G_PI;
  double series = 1 + a * (17.0 / 3 + a * (29.147 + a * (41.76 - 825.7 * a)));
  double unit[GM_N_QUARKS];
  calculate_spectrum(c, (Spectrum){125, m, m, 500});
  for (GmQuark q = 0; q < GM_N_QUARKS; q++)
    unit[q] = tan_squared(c) * quark_unit(c, m, gm_qcd_running_mass(qcd, q, m)) * series;
  assert_close(result(c, "width_H3p_cs"),
               gm_square(sm->Vcs) * (unit[GM_QUARK_C] + unit[GM_QUARK_S]), 1e-6);
  assert_close(result(c, "width_H3p_us"), gm_square(sm->Vus) * unit[GM_QUARK_S], 1e-6);
  assert_close(result(c, "width_H3p_tb"),
               gm_square(sm->Vtb) * (unit[GM_QUARK_T] + unit[GM_QUARK_B]), 1e-3);
  assert_close(result(c, "width_H3z_tt"), unit[GM_QUARK_T], 1e-3);
}

/* The Dalitz plot of a scalar to t W b, with a massless b and top exchange only; hep-ph/9511342.
 * t and w are squared masses, y1 is the top's virtuality and y2 the squared mass of t W. */
typedef struct {
  double t, w, y1;
} Dalitz;

static double dalitz_density(double y2, void *data) {
  const Dalitz *d = data;
  double t = d->t, w = d->w, y1 = d->y1;
  return (y1 * y1 * (1 - y1 - y2 + w - 5 * t) + 2 * w * (y1 * y2 - w - 2 * t * y1 + 4 * t * w) -
          t * y1 * y2 + t * (1 - 4 * t) * (2 * y1 + w + t)) /
         (y1 * y1);
}

static double dalitz_strip(double s, void *data) {
  Dalitz *d = data;
  d->y1 = s - d->t;
  double centre = d->t + d->w + (1 - s - d->t) * (s + d->w) / (2 * s);
  double radius = sqrt(fmax(kallen(s, d->t), 0)) * (s - d->w) / (2 * s);
  return integral(dalitz_density, d, centre - radius, centre + radius, centre, 1e-8);
}

static void test_three_body(void) {
  g_autoptr(Calculator) c = calculator_new("current sm.qcd=off", "3");
  const GmSm *sm = gm_context_sm(c->context);
  for (int m = 260; m <= 320; m += 20) {
    calculate_spectrum(c, (Spectrum){125, m, 200, 500});
    Dalitz d = {gm_square(sm->Mt / m), gm_square(sm->MW / m), 0};
    double area = integral(dalitz_strip, &d, d.w, gm_square(1 - sm->Mt / m), 0, 1e-6);
    double coupling = sm->GF * sm->Mt * result(c, "kappaf_H");
    assert_close(result(c, "width_H_tt"), 3 * gm_square(coupling) * gm_cube(m / G_PI) * area / 32,
                 TOL_TAIL);
  }
}

/* H+ -> W b b through the top's coupling alone, with a massless b; hep-ph/9511342. */
static void test_charged_three_body(void) {
  const GmSm *sm = &(GmSm){.v = 246, .MW = 80, .Mt = 172};
  g_autoptr(GmQcd) qcd = gm_qcd_new(sm);
  QuarkPair pair = {sm, qcd, CHARGED, {GM_QUARK_T, GM_QUARK_B}};
  double spread = top_to_W_width(sm, sm->Mt, 0);
  double deficit = virtual_top_deficit(gm_simd_detect(), &pair, spread);
  for (int m = 100; m <= 160; m += 20) {
    double t = gm_square(sm->Mt / m), w = gm_square(sm->MW / m), ratio = (t - 1) / (t - w);
    double braces = w * w / gm_cube(t) * (4 * w * t + 3 * t - 4 * w) * log(w * ratio) +
                    (3 * t * t - 4 * t - 3 * w * w + 1) * log(ratio) - 2.5 +
                    (1 - w) / (t * t) * (3 * gm_cube(t) - t * w - 2 * t * w * w + 4 * w * w) +
                    w * (4 - 1.5 * w);
    double factor = 3 * gm_square(gm_square(sm->Mt / sm->v)) * m / (128 * gm_cube(G_PI));
    assert_close(6 * virtual_top_width(gm_simd_detect(), &pair, m, spread, deficit),
                 factor * braces, TOL_TAIL);
  }
}

static void test_on_shell_limit(void) {
  g_autoptr(Calculator) c = calculator_new("current sm.qcd=off", "3");
  g_autoptr(Calculator) on_shell = calculator_new("current sm.qcd=off sm.offshell=off", "3");
  calculate_spectrum(c, (Spectrum){125, 1e4, 1e4, 500});
  calculate_spectrum(on_shell, (Spectrum){125, 1e4, 1e4, 500});
  assert_close(result(c, "width_H_tt"), result(on_shell, "width_H_tt"), 1e-3);
  assert_close(result(c, "width_H3z_tt"), result(on_shell, "width_H3z_tt"), 1e-3);
  assert_close(result(c, "width_H3p_tb"), result(on_shell, "width_H3p_tb"), 1e-3);
}

/* The couplings are those of c s and t b, so only the CKM factors and the light masses differ. */
static void test_all_ckm(void) {
  g_autoptr(Calculator) c = calculator_new("current sm.ms=0", "3");
  const GmSm *sm = gm_context_sm(c->context);
  calculate_spectrum(c, (Spectrum){125, 300, 90, 500});
  assert_close(result(c, "width_H3p_cd"), gm_square(sm->Vus / sm->Vcs) * result(c, "width_H3p_cs"),
               TOL_CURVE);
  calculate_spectrum(c, (Spectrum){125, 300, 2000, 500});
  assert_close(result(c, "width_H3p_ts"), (1 / gm_square(sm->Vtb) - 1) * result(c, "width_H3p_tb"),
               1e-3);
  g_autoptr(Calculator) old = calculator_new("gmrun-1.0", "3");
  g_assert_cmpint(gm_layout_find(old->layout, "width_H3p_cd"), <, 0);
}

/* Widths in GeV that HDECAY 6.52 gives for a Type-I model with tan(beta) = 5, the inputs of
 * `current`, and the other new scalars at 2 TeV. Below threshold it has no QCD correction. */
static void test_beside_hdecay(void) {
  const struct {
    const char *column;
    double m3, width;
  } cases[] = {{"width_H3z_tt", 300, 1.147e-4},          {"width_H3z_tt", 320, 7.487e-4},
               {"width_H3z_tt", 335, 3.661e-3},          {"width_H3z_tt", 380, 0.5083},
               {"width_H3p_tb", 150, 4.384e-5},          {"width_H3p_tb", 160, 1.004e-4},
               {"width_H3p_tb", 200, 4.291e-2},          {"width_H3p_cd", 90, 1.736e-7},
               {"width_H3p_ts", 500, 1.404e-3 + 6.47e-5}};
  g_autoptr(Calculator) c = calculator_new("current", "3");
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_assert_true(calculate(c, 125, 2000, cases[k].m3, 2000, 1 / hypot(1, 5), 0, 100, 0));
    assert_close(result(c, cases[k].column), cases[k].width, 0.05);
  }
}

/* A massless H3+ with tan(theta_H) = 1 is the Goldstone boson of a massless W. */
static void test_top(void) {
  g_autoptr(Calculator) c = calculator_new("current sm.qcd=off sm.mb=6", "3");
  const GmSm *sm = gm_context_sm(c->context);
  double unit = gm_square(sm->Vtb / sm->v) * gm_cube(sm->Mt) / (16 * G_PI);
  double w = gm_square(sm->MW / sm->Mt), b = gm_square(sm->mb / sm->Mt);
  calculate_spectrum(c, (Spectrum){125, 300, 0.1, 500});
  assert_close(result(c, "width_t_H3pb"), tan_squared(c) * unit * gm_cube(1 - b), 1e-5);
  assert_close(result(c, "width_t_Wb"), unit * gm_square(1 - w) * (1 + 2 * w), 4 * b);
  calculate_spectrum(c, (Spectrum){125, 300, sm->Mt - 5, 500});
  g_assert_cmpfloat(result(c, "width_t_H3pb"), ==, 0);
}

static double frozen(const char *profile, Spectrum spectrum) {
  g_autoptr(Calculator) c = calculator_new(profile, "3");
  calculate_spectrum(c, spectrum);
  return result(c, "qcd_frozen");
}

static void test_frozen_notice(void) {
  g_assert_cmpfloat(frozen("current", (Spectrum){2.1, 125, 2.1, 1}), ==, 0);
  g_assert_cmpfloat(frozen("current", (Spectrum){1.9, 125, 200, 200}), ==, 1);
  g_assert_cmpfloat(frozen("gmcalc-1.5", (Spectrum){125, 300, 1.9, 200}), ==, 1);
  g_assert_cmpfloat(frozen("current sm.qcd=off", (Spectrum){1.9, 125, 200, 200}), ==, 0);
  g_assert_cmpfloat(frozen("current sm.alphas=0.135 sm.mc=1", (Spectrum){125, 300, 200, 200}), ==,
                    1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/fermions/born/current", "current sm.qcd=off sm.offshell=off", test_born);
  g_test_add_data_func("/fermions/born/gmcalc", "gmcalc-1.5 sm.qcd=off", test_born);
  g_test_add_func("/fermions/first-order", test_first_order);
  g_test_add_func("/fermions/massless-limit", test_massless_limit);
  g_test_add_func("/fermions/three-body", test_three_body);
  g_test_add_func("/fermions/charged-three-body", test_charged_three_body);
  g_test_add_func("/fermions/on-shell-limit", test_on_shell_limit);
  g_test_add_func("/fermions/all-ckm", test_all_ckm);
  g_test_add_func("/fermions/beside-hdecay", test_beside_hdecay);
  g_test_add_func("/fermions/top", test_top);
  g_test_add_func("/fermions/frozen-notice", test_frozen_notice);
  return g_test_run();
}
