/* A singlet's cross section times branching ratio, over that of a Standard Model Higgs boson of the
 * same mass; doc/higgs.md, "Rates of both singlets". */
#include "rates.h"

enum {
  KAPPA_G,
  KAPPA_GAM,
  KAPPA_ZGAM,
  TOTAL,
  GG,
  GAMGAM,
  ZGAM,
  VECTORS,
  FERMIONS = VECTORS + 2,
  N_READS = FERMIONS + 6
};
static const char reads[] =
    "kappag_@ abskappagam_@? abskappaZgam_@? width_@ width_@_gg? width_@_gamgam? width_@_Zgam? "
    "width_@_WW? width_@_ZZ? width_@_bb? width_@_cc? width_@_ss? width_@_tt? width_@_tautau? "
    "width_@_mumu?";

/* Name, symbol and description, with '@' for the singlet. */
static const char *const columns[][3] = {
    {"rate_@_ggH_gamgam", "\\mu_{\\gamma\\gamma}^{@}", "gg -> @ -> gamma gamma at the LHC"},
    {"rate_@_VH_gamgam", "\\mu_{\\gamma\\gamma}^{V@}", "VBF or V@, with @ -> gamma gamma"},
    {"rate_@_ggH_tautau", "\\mu_{\\tau\\tau}^{@}", "gg -> @ -> tau tau at the LHC"},
    {"rate_@_VH_bb", "\\mu_{bb}^{@}", "Z@ at LEP, with @ -> b b"},
};

/* The sum of `count` widths, over their squared coupling. A channel that is switched off counts
 * neither here nor in the total. */
static double unscaled(const double *widths, int count, double kappa_squared) {
  double sum = 0;
  for (int k = 0; k < count; k++)
    sum += gm_max(widths[k], 0);
  return sum / kappa_squared;
}

/* The Standard Model's width is that of its own channels, with the couplings divided out. It is
 * unknown where one of them is exactly 0, and then so is any rate that does not vanish. */
static void rates(const void *data, const GmPoint *p, const double *in, double *out) {
  GmSinglet s = gm_singlet(p, GPOINTER_TO_INT(data));
  double f = gm_square(gm_kappa_f(p, s)), V = gm_square(gm_kappa_V(p, s));
  double g = gm_square(in[KAPPA_G]), photon = gm_square(in[KAPPA_GAM]);
  double standard = unscaled(in + FERMIONS, N_READS - FERMIONS, f) + unscaled(in + GG, 1, g) +
                    unscaled(in + VECTORS, FERMIONS - VECTORS, V) +
                    unscaled(in + GAMGAM, 1, photon);
  standard += in[ZGAM] > 0 ? in[ZGAM] / gm_square(in[KAPPA_ZGAM]) : 0;
  const double couplings[G_N_ELEMENTS(columns)] = {g * photon, V * photon, g * f, V * f};
  for (size_t k = 0; k < G_N_ELEMENTS(columns); k++)
    out[k] = couplings[k] == 0 ? 0 : couplings[k] * standard / in[TOTAL];
}

static char *for_singlet(const char *text, GmParentId singlet) {
  GString *copy = g_string_new(text);
  g_string_replace(copy, "@", gm_parent(singlet)->name, 0);
  return g_string_free(copy, FALSE);
}

void add_rates(GmSetup *setup, GmParentId singlet) {
  g_autoptr(GString) writes = g_string_new(NULL);
  for (size_t k = 0; k < G_N_ELEMENTS(columns); k++) {
    g_autofree char *name = for_singlet(columns[k][0], singlet);
    g_autofree char *latex = for_singlet(columns[k][1], singlet);
    g_autofree char *process = for_singlet(columns[k][2], singlet);
    g_autofree char *description =
        g_strconcat(process, ", over the Standard Model at that mass (doc/higgs.md)", NULL);
    gm_setup_add_column(setup, .name = name, .latex = latex, .description = description,
                        .flags = GM_COLUMN_REPORTED);
    gm_names_append(writes, name);
  }
  g_autofree char *own_reads = for_singlet(reads, singlet);
  gm_setup_add_step(setup, .reads = own_reads, .writes = writes->str, .run_point = rates,
                    .data = GINT_TO_POINTER(singlet), .cost = 40);
}
