/* mu = kappa_production^2 kappa_decay^2 Gamma_SM/Gamma, summed over the singlets near the observed
 * mass. Gamma is the total width, whatever channels it has. Gamma_SM is what the same plugins give
 * a Standard Model scalar of the same mass: each partial width over its coupling factor. */
#include "signals.h"

const char *const signal_columns[] = {
    "mu_ggH_ff", "mu_ggH_VV", "mu_ggH_gamgam", "mu_ggH_Zgam", /* BY_GLUONS */
    "mu_VH_ff",  "mu_VH_VV",  "mu_VH_gamgam",  "mu_VH_Zgam",  /* BY_VECTORS */
    "mu_ttH_ff", "mu_ttH_VV", "mu_ttH_gamgam", "mu_ttH_Zgam", /* BY_FERMIONS */
    NULL,
};

/* The columns read for each singlet, with '*' for its name. */
enum {
  KAPPA_G,
  KAPPA_GAM,
  KAPPA_ZGAM,
  TOTAL,
  BB,
  CC,
  SS,
  TT,
  TAUTAU,
  MUMU,
  GG,
  WW,
  ZZ,
  GAMGAM,
  ZGAM,
  N_READS
};
static const char *const singlet_reads =
    "kappag_* abskappagam_* abskappaZgam_* width_* width_*_bb width_*_cc width_*_ss width_*_tt "
    "width_*_tautau width_*_mumu width_*_gg width_*_WW width_*_ZZ width_*_gamgam width_*_Zgam ";

/* A squared coupling below this is taken as 0, well before its widths underflow. */
#define NO_COUPLING 1e-200

typedef struct {
  double mass, window;
  double fermions_per_vectors; /* the Standard Model's ratio of widths, with gg as fermions */
} Observed;

/* 0 if the coupling vanishes. */
GM_INLINE double unscaled(double width, double kappa_squared) {
  return kappa_squared > NO_COUPLING ? width / gm_max(kappa_squared, NO_COUPLING) : 0;
}

GM_INLINE double sm_width(const Observed *observed, const double *in, const double *decay) {
  double pairs = in[BB] + in[CC] + in[SS] + in[TT] + in[TAUTAU] + in[MUMU];
  double fermions = unscaled(pairs, decay[TO_FERMIONS]) + unscaled(in[GG], gm_square(in[KAPPA_G]));
  double vectors = unscaled(in[WW] + in[ZZ], decay[TO_VECTORS]);
  /* A vanishing coupling leaves no trace of its family's widths; the other family then gives them.
   */
  double missing =
      (decay[TO_FERMIONS] > NO_COUPLING ? 0 : vectors * observed->fermions_per_vectors) +
      (decay[TO_VECTORS] > NO_COUPLING ? 0 : fermions * (1 / observed->fermions_per_vectors));
  return fermions + vectors + missing + unscaled(in[GAMGAM], decay[TO_GAMGAM]) +
         unscaled(in[ZGAM], decay[TO_ZGAM]);
}

/* Adds the singlet's signals to `mu` if it is near; returns 1 if so, else 0. */
GM_INLINE double add_singlet(const Observed *observed, const GmBlock *block, size_t i,
                             GmParentId id, double *mu) {
  double in[N_READS];
  GM_UNROLL
  for (int k = 0; k < N_READS; k++)
    in[k] = block->in[id * N_READS + k][i];
  GmPoint p = gm_block_point(block, i);
  GmSinglet singlet = gm_singlet(&p, id);
  double kf2 = gm_square(gm_kappa_f(&p, singlet)), kV2 = gm_square(gm_kappa_V(&p, singlet));
  const double production[N_PRODUCTIONS] = {gm_square(in[KAPPA_G]), kV2, kf2};
  const double decay[N_DECAYS] = {kf2, kV2, gm_square(in[KAPPA_GAM]), gm_square(in[KAPPA_ZGAM])};
  double near = fabs(singlet.mass - observed->mass) <= observed->window ? 1 : 0;
  double dilution = unscaled(near * sm_width(observed, in, decay), in[TOTAL]);
  GM_UNROLL
  for (int k = 0; k < N_SIGNALS; k++)
    mu[k] += production[k / N_DECAYS] * decay[k % N_DECAYS] * dilution;
  return near;
}

GM_VECTOR_FUNCTION(signals_step, const GmBlock *, block) {
  const Observed observed = *(const Observed *)block->data;
  GM_EACH_ROW (i, block->n) {
    double mu[N_SIGNALS] = {0};
    double states = add_singlet(&observed, block, i, GM_PARENT_H_LIGHT, mu);
    states += add_singlet(&observed, block, i, GM_PARENT_H_HEAVY, mu);
    GM_UNROLL
    for (int k = 0; k < N_SIGNALS; k++)
      block->out[k][i] = mu[k];
    block->out[N_SIGNALS][i] = states;
  }
}

void signals_set_up(GmSetup *setup) {
  double vector_share = gm_setup_number(setup, "sm_br_VV");
  Observed *observed = gm_setup_keep(setup, g_new(Observed, 1), g_free);
  *observed = (Observed){gm_setup_sm(setup)->mh, gm_setup_number(setup, "mass_window"),
                         (1 - vector_share) / vector_share};

  g_autoptr(GString) reads = g_string_new(NULL);
  for (GmParentId id = GM_PARENT_H_LIGHT; id <= GM_PARENT_H_HEAVY; id++) {
    g_string_append(reads, singlet_reads);
    g_string_replace(reads, "*", gm_parent(id)->name, 0);
  }
  g_autoptr(GString) writes = g_string_new(NULL);
  for (int k = 0; k < N_SIGNALS; k++) {
    static const char *const productions[][2] = {
        {"gluon fusion", "ggH"}, {"VH or vector-boson fusion", "VH"}, {"ttH or bbH", "ttH"}};
    static const char *const decays[][2] = {{"fermions", "ff"},
                                            {"WW or ZZ", "VV"},
                                            {"two photons", "\\gamma\\gamma"},
                                            {"Z gamma", "Z\\gamma"}};
    const char *const *from = productions[k / N_DECAYS], *const *to = decays[k % N_DECAYS];
    g_autofree char *description =
        g_strdup_printf("Signal strength at the observed Higgs mass: %s, to %s", from[0], to[0]);
    g_autofree char *latex = g_strdup_printf("\\mu_{%s}^{%s}", from[1], to[1]);
    gm_setup_add_column(setup, .name = signal_columns[k], .description = description,
                        .latex = latex, .flags = GM_COLUMN_ON_DEMAND, .since = GM_RELEASE(1, 1));
    gm_names_append(writes, signal_columns[k]);
  }
  gm_setup_add_column(setup, .name = "higgs_signals_states", .type = GM_COLUMN_COUNT,
                      .description = "Singlets that count as the observed Higgs boson");
  gm_names_append(writes, "higgs_signals_states");
  gm_setup_add_step(setup, .reads = reads->str, .writes = writes->str, .run = signals_step,
                    .data = observed, .cost = 20);
}
