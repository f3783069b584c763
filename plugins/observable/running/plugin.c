/* The columns of the running, and where it starts; doc/running.md. */
#include "running.h"

/* In GeV. No failure is sought above it. */
#define HIGHEST_SCALE 1e19
#define BASIS "arXiv:1704.08512"

typedef struct {
  double at_top[N_STANDARD];
  double scale; /* NaN for mu0 */
  GmSimd simd;
} Running;

static double starting_scale(const GmPoint *p) {
  return gm_max(p->sm->Mt, p->m5);
}

/* The Standard Model runs from Mt to mu0, where our potential is matched at tree level. */
static void start(const Running *running, const GmPoint *p, double y[N_COUPLINGS]) {
  memcpy(y, running->at_top, sizeof running->at_top);
  if (!isnan(run_couplings(&(Flow){.n = N_STANDARD}, y, gm_log(starting_scale(p) / p->sm->Mt)))) {
    /* The settings give the Standard Model a pole below mu0, so every criterion must fail. */
    for (int k = 0; k < N_COUPLINGS; k++)
      y[k] = NAN;
    return;
  }
  y[YT] *= p->v / p->vphi;
  y[LAM] += 4 * p->lambda1 - running->at_top[LAM];
  y[RHO1] = 6 * p->lambda3 + 4 * p->lambda4;
  y[RHO2] = -4 * p->lambda3;
  y[RHO3] = 2 * (p->lambda3 + p->lambda4);
  y[RHO4] = 4 * p->lambda4;
  y[RHO5] = 4 * p->lambda3;
  y[SIG1] = 4 * p->lambda2 + p->lambda5;
  y[SIG2] = -2 * p->lambda5;
  y[SIG3] = 2 * p->lambda2;
  y[SIG4] = -G_SQRT2 * p->lambda5;
  y[MU1] = p->M1 / G_SQRT2;
  y[MU2] = p->M1 / 2;
  y[MU3] = -6 * G_SQRT2 * p->M2;
  y[MPHI2] = p->mu2sq;
  y[MCHI2] = p->mu3sq;
  y[MXI2] = p->mu3sq / 2;
}

static void slope_step(const void *data, const GmPoint *p, G_GNUC_UNUSED const double *in,
                       double *out) {
  double y[N_COUPLINGS];
  start(data, p, y);
  double a = gm_square(y[GP]), w = gm_square(y[G]);
  out[0] = starting_scale(p);
  out[1] = -3 * a * gm_square(p->sH) / LOOP * (1 - (w + a / 2) * gm_square(p->v / p->m5));
}

/* The lowest scale from mu0 to `highest` at which the criterion fails, or NaN. */
static double failing_scale(const Running *running, const GmPoint *p, Criterion criterion,
                            double highest) {
  double y[N_COUPLINGS], mu0 = starting_scale(p);
  start(running, p, y);
  const Flow flow = {N_DIMENSIONLESS, criterion, running->simd};
  double failure = run_couplings(&flow, y, gm_max(gm_log(highest / mu0), 0));
  return isnan(failure) ? NAN : mu0 * gm_exp(failure);
}

static void unitarity_step(const void *data, const GmPoint *p, G_GNUC_UNUSED const double *in,
                           double *out) {
  out[0] = failing_scale(data, p, unitarity_criterion, HIGHEST_SCALE);
}

static void boundedness_step(const void *data, const GmPoint *p, const double *in, double *out) {
  double highest = gm_min(in[0], HIGHEST_SCALE);
  /* The floor costs a thirtieth of the descents. */
  if (!isnan(failing_scale(data, p, boundedness_floor, highest)))
    out[0] = failing_scale(data, p, boundedness_criterion, highest);
}

/* Writes the couplings, their beta functions and the largest |a0|. */
static void couplings_step(const void *data, const GmPoint *p, G_GNUC_UNUSED const double *in,
                           double *out) {
  const Running *running = data;
  double y[N_COUPLINGS], interval = gm_log(running->scale / starting_scale(p));
  start(running, p, y);
  const Flow flow = {N_COUPLINGS, unitarity_criterion, running->simd};
  if (!isnan(running->scale) && !isnan(run_couplings(&flow, y, interval)))
    return;
  memcpy(out, y, sizeof y);
  beta_functions(N_COUPLINGS, y, out + N_COUPLINGS);
  out[2 * N_COUPLINGS] = 0.5 - unitarity_criterion(running->simd, y);
}

/* Name, unit, symbol and meaning, in the order of the couplings. */
static const char *const couplings[N_COUPLINGS][4] = {
    {"gp", "", "g'", "hypercharge coupling"},
    {"g", "", "g", "SU(2) coupling"},
    {"gs", "", "g_s", "strong coupling"},
    {"yt", "", "y_t", "top Yukawa coupling"},
    {"lam", "", "\\lambda", "coupling of (phi+ phi)^2"},
    {"rho1", "", "\\rho_1", "coupling of Tr(chi+ chi)^2"},
    {"rho2", "", "\\rho_2", "coupling of Tr(chi+ chi chi+ chi)"},
    {"rho3", "", "\\rho_3", "coupling of Tr(xi^4)"},
    {"rho4", "", "\\rho_4", "coupling of Tr(chi+ chi) Tr(xi^2)"},
    {"rho5", "", "\\rho_5", "coupling of |Tr(chi+ xi)|^2"},
    {"sig1", "", "\\sigma_1", "coupling of Tr(chi+ chi) phi+ phi"},
    {"sig2", "", "\\sigma_2", "coupling of phi+ chi chi+ phi"},
    {"sig3", "", "\\sigma_3", "coupling of Tr(xi^2) phi+ phi"},
    {"sig4", "", "\\sigma_4", "coupling of phi+ chi xi phi^c"},
    {"mu1", "GeV", "\\mu_1", "coupling of phi+ xi phi"},
    {"mu2", "GeV", "\\mu_2", "coupling of phi phi chi+"},
    {"mu3", "GeV", "\\mu_3", "coupling of Tr(chi+ chi xi)"},
    {"mphi2", "GeV^2", "m_\\phi^2", "mass term of phi"},
    {"mchi2", "GeV^2", "m_\\chi^2", "mass term of chi"},
    {"mxi2", "GeV^2", "m_\\xi^2", "mass term of xi"},
};

static void add_couplings(GmSetup *setup, const Running *running) {
  g_autoptr(GString) writes = g_string_new(NULL);
  for (int k = 0; k < 2 * N_COUPLINGS; k++) {
    const char *const *coupling = couplings[k % N_COUPLINGS];
    gboolean beta = k >= N_COUPLINGS;
    g_autofree char *name = g_strconcat(beta ? "beta_" : "run_", coupling[0], NULL);
    g_autofree char *latex = g_strconcat(beta ? "\\beta_{" : "{", coupling[2], "}", NULL);
    g_autofree char *description =
        beta ? g_strconcat("16 pi^2 d run_", coupling[0], "/d ln(mu), at one loop (doc/running.md)",
                           NULL)
             : g_strconcat(coupling[3], ", at running.scale (" BASIS ")", NULL);
    gm_setup_add_column(
        setup, .name = name, .unit = coupling[1], .latex = latex, .description = description,
        .flags = beta || isnan(running->scale) ? GM_COLUMN_ON_DEMAND : GM_COLUMN_REPORTED);
    gm_names_append(writes, name);
  }
  gm_setup_add_column(setup, .name = "run_a0", .latex = "\\max|a_0|",
                      .description = "largest |a0| at running.scale (doc/running.md)",
                      .flags = isnan(running->scale) ? GM_COLUMN_ON_DEMAND : GM_COLUMN_REPORTED);
  gm_names_append(writes, "run_a0");
  gm_setup_add_step(setup, .writes = writes->str, .run_point = couplings_step, .data = running,
                    .cost = 1e4);
}

static gboolean set_up(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  Running *running = gm_setup_keep(setup, g_new(Running, 1), g_free);
  for (int k = GP; k <= YT; k++)
    running->at_top[k] = gm_setup_number(setup, couplings[k][0]);
  running->at_top[LAM] = gm_square(gm_setup_number(setup, "mh") / gm_setup_sm(setup)->v) / 2;
  running->scale = gm_setup_number(setup, "scale");
  running->simd = gm_simd_detect();

  gm_setup_add_column(setup, .name = "mu0", .unit = "GeV", .latex = "\\mu_0",
                      .flags = GM_COLUMN_REPORTED,
                      .description = "where the running starts: the larger of Mt and m5");
  gm_setup_add_column(
      setup, .name = "scale_unitarity", .unit = "GeV", .latex = "\\Lambda_{\\mathrm{uni}}",
      .flags = GM_COLUMN_REPORTED,
      .description =
          "where |a0| reaches 1/2, to one digit; none if not by 1e19 GeV (doc/running.md)");
  gm_setup_add_column(
      setup, .name = "scale_bfb", .unit = "GeV", .latex = "\\Lambda_{\\mathrm{BFB}}",
      .flags = GM_COLUMN_REPORTED,
      .description =
          "where the potential turns unbounded, if below scale_unitarity (doc/running.md)");
  gm_setup_add_column(
      setup, .name = "drho_dlnmu", .latex = "d\\rho/d\\ln\\mu", .flags = GM_COLUMN_REPORTED,
      .description = "slope of the rho parameter at mu0; no prediction of T (doc/running.md)");
  gm_setup_add_step(setup, .writes = "mu0 drho_dlnmu", .run_point = slope_step, .data = running,
                    .cost = 500);
  gm_setup_add_step(setup, .writes = "scale_unitarity", .run_point = unitarity_step,
                    .data = running, .cost = 1e4);
  gm_setup_add_step(setup, .reads = "scale_unitarity", .writes = "scale_bfb",
                    .run_point = boundedness_step, .data = running, .cost = 3e5);
  add_couplings(setup, running);
  return TRUE;
}

/* The couplings at Mt are those of Buttazzo et al., arXiv:1307.3536. */
static const GmSetting settings[] = {
    {"scale", GM_SETTING_REAL_OR_AUTO, "auto",
     "The scale of run_* and beta_*, in GeV; auto for mu0", NULL, 10, HIGHEST_SCALE},
    {"gp", GM_SETTING_REAL, "0.3583", "g' at Mt", NULL, 0, 0.45},
    {"g", GM_SETTING_REAL, "0.6478", "g at Mt", NULL, 0, 1},
    {"gs", GM_SETTING_REAL, "1.1666", "The strong coupling at Mt", NULL, 0, 1.5},
    {"yt", GM_SETTING_REAL, "0.9369", "The Standard Model's top Yukawa coupling at Mt", NULL, 0,
     1.2},
    {"mh", GM_SETTING_REAL, "125", "The Higgs mass in GeV that gives its quartic coupling at Mt",
     NULL, 100, 150},
    {0},
};

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "running",
    .kind = GM_KIND_OBSERVABLE,
    .summary = "One-loop running, and the scales at which the model fails",
    .setup = set_up,
    .settings = settings,
    .citation = "Blasi, De Curtis, Yagyu, " BASIS "; Keeshan, Logan, Pilkington, arXiv:1807.11511",
    .since = GM_RELEASE(1, 1),
};
GM_PLUGIN_EXPORT(plugin)
