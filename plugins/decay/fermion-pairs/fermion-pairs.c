/* Decays of h, H, H3^0 and H3+ to two fermions. Each width is a squared coupling times a function
 * of the parent's mass, and one curve for each kind of vertex holds those functions.
 * The vertices are Eqs. (23) and (24) of the GMCALC manual, arXiv:1412.7387v1. */
#include "widths.h"
#include <gmrun/curve.h>

#define CURVE_TOLERANCE 1e-8
/* In GeV. Nearer to a threshold than this, hadrons take over from perturbative quarks. */
#define HADRONIC_SCALE 0.3

typedef enum { METHOD_MANUAL, METHOD_MATCHED } Method;

/* Quarks come first, then tau and mu. GMCALC lacks the last two pairs of quarks of H3+. */
enum { N_NEUTRAL_QUARKS = 4, N_GMCALC_QUARKS = 5, N_CHARGED_QUARKS = 7, N_LEPTONS = 2 };

static const GmQuark neutral_quarks[N_NEUTRAL_QUARKS][2] = {{GM_QUARK_B, GM_QUARK_B},
                                                            {GM_QUARK_C, GM_QUARK_C},
                                                            {GM_QUARK_S, GM_QUARK_S},
                                                            {GM_QUARK_T, GM_QUARK_T}};
static const GmQuark charged_quarks[N_CHARGED_QUARKS][2] = {
    {GM_QUARK_T, GM_QUARK_B}, {GM_QUARK_C, GM_QUARK_B}, {GM_QUARK_B, QUARK_U},
    {GM_QUARK_C, GM_QUARK_S}, {GM_QUARK_S, QUARK_U},    {GM_QUARK_C, QUARK_U},
    {GM_QUARK_T, GM_QUARK_S}};

static const TwoBodyChannel charged_channels[N_CHARGED_QUARKS + N_LEPTONS] = {
    {GM_PARENT_H3P, "tb", GM_PDG_T, -GM_PDG_B},
    {GM_PARENT_H3P, "cb", GM_PDG_C, -GM_PDG_B},
    {GM_PARENT_H3P, "ub", GM_PDG_U, -GM_PDG_B},
    {GM_PARENT_H3P, "cs", GM_PDG_C, -GM_PDG_S},
    {GM_PARENT_H3P, "us", GM_PDG_U, -GM_PDG_S},
    {GM_PARENT_H3P, "cd", GM_PDG_C, -GM_PDG_D},
    {GM_PARENT_H3P, "ts", GM_PDG_T, -GM_PDG_S},
    {GM_PARENT_H3P, "taunu", -GM_PDG_TAU, GM_PDG_NU_TAU},
    {GM_PARENT_H3P, "munu", -GM_PDG_MU, GM_PDG_NU_MU},
};

/* The channels of one kind of vertex. */
typedef struct {
  const GmSm *sm;
  const GmQcd *qcd;
  Vertex vertex;
  Method method;
  GmSimd simd;
  double top_width;   /* 0 for a top quark that is kept on shell */
  gboolean tree_tail; /* the QCD correction fades below the threshold of a top quark */
  size_t n_quarks;
  double deficits[N_CHARGED_QUARKS]; /* of the pairs with a virtual top quark */
  const GmCurve *curve;
} Family;

static QuarkPair quark_pair(const Family *family, size_t k) {
  const GmQuark *quarks = family->vertex == CHARGED ? charged_quarks[k] : neutral_quarks[k];
  return (QuarkPair){family->sm, family->qcd, family->vertex, {quarks[0], quarks[1]}};
}

static Masses lepton_masses(const Family *family, size_t k) {
  double mass = k == 0 ? family->sm->mtau : family->sm->mmu;
  return (Masses){mass, family->vertex == CHARGED ? 0 : mass};
}

/* The sum of the widths of the pair's quarks. */
static double spread(const Family *family, const QuarkPair *pair) {
  return family->top_width * ((pair->quarks[0] == GM_QUARK_T) + (pair->quarks[1] == GM_QUARK_T));
}

typedef struct {
  double threshold, energy, blur, modulus; /* the last is |energy + i blur| */
} Distance;

static Distance from_threshold(const QuarkPair *pair, double m, double spread) {
  Masses poles = pole_masses(pair);
  double threshold = poles.first + poles.second, energy = m - threshold;
  double blur = gm_max(spread / 2, HADRONIC_SCALE);
  return (Distance){threshold, energy, blur, sqrt(energy * energy + blur * blur)};
}

/* The correction grows as 1/velocity at threshold, which would leave a step. So it is taken at the
 * energy |E + i spread/2|, as for unstable quarks. For those, the first-order Coulomb term also has
 * the factor angle/sin(angle), with the complex velocity's angle from the imaginary axis.
 * See doc/decays.md, "Fermion pairs" and "Virtual top quarks". */
static double threshold_factor(const Family *family, const QuarkPair *pair, double m,
                               double spread) {
  Distance distance = from_threshold(pair, m, spread);
  double energy = distance.energy, blur = distance.blur, modulus = distance.modulus;
  double factor = matched_factor(pair, distance.threshold + modulus);
  if (spread == 0)
    return factor;
  double half = gm_atan2(blur, fabs(energy)) / 2;
  double cosine = sqrt((1 + fabs(energy) / modulus) / 2), sine = blur / (2 * modulus * cosine);
  double share = (energy > 0 ? (G_PI / 2 - half) / cosine : half / sine) / (G_PI / 2);
  /* No correction is known for a virtual top quark. The part of its line shape that the parent's
   * mass allows goes as `half`, and only that part is corrected. */
  if (family->tree_tail && energy < 0)
    share *= half / (G_PI / 4);
  return 1 + (factor - 1) * share;
}

static double quark_width(const Family *family, const QuarkPair *pair, double deficit, double m) {
  Masses poles = pole_masses(pair);
  double widths = spread(family, pair);
  if (family->method == METHOD_MANUAL)
    return manual_width(pair, m);
  double born = widths > 0 ? virtual_top_width(family->simd, pair, m, widths, deficit)
                           : born_width(pair->sm, pair->vertex, m, poles, poles);
  return born > 0 && pair->sm->qcd ? born * threshold_factor(family, pair, m, widths) : born;
}

static void foresee_scales(const Family *family, double m) {
  double scales[N_CHARGED_QUARKS];
  for (size_t k = 0; k < family->n_quarks; k++) {
    QuarkPair pair = quark_pair(family, k);
    Distance distance = from_threshold(&pair, m, spread(family, &pair));
    scales[k] = distance.threshold + distance.modulus;
  }
  gm_qcd_foresee(family->qcd, family->n_quarks, scales);
}

/* The colours of the manual's Eq. (48), and the sqrt2 V_ud of its Eq. (24). */
static void unit_widths(const void *data, double m, double *widths) {
  const Family *family = data;
  const GmSm *sm = family->sm;
  /* By unitarity; t s stands for t d too. */
  double Vcd = sqrt(gm_max(1 - gm_square(sm->Vcs) - gm_square(sm->Vcb), 0)),
         Vts = sqrt(1 - gm_square(sm->Vtb));
  const double ckm[N_CHARGED_QUARKS] = {sm->Vtb, sm->Vcb, sm->Vub, sm->Vcs, sm->Vus, Vcd, Vts};
  gboolean charged = family->vertex == CHARGED;
  if (family->method == METHOD_MATCHED)
    foresee_scales(family, m);
  for (size_t k = 0; k < family->n_quarks; k++) {
    QuarkPair pair = quark_pair(family, k);
    widths[k] = 3 * (charged ? 2 * gm_square(ckm[k]) : 1) *
                quark_width(family, &pair, family->deficits[k], m);
  }
  for (size_t k = 0; k < N_LEPTONS; k++) {
    Masses masses = lepton_masses(family, k);
    widths[family->n_quarks + k] =
        (charged ? 2 : 1) * born_width(sm, family->vertex, m, masses, masses);
  }
}

static GmCurve *family_curve(const Family *family) {
  double breaks[GM_CURVE_MAX_VALUES] = {GM_QCD_LOWEST_SCALE, family->sm->mb};
  size_t n = 2;
  for (size_t k = 0; k < family->n_quarks; k++) {
    QuarkPair pair = quark_pair(family, k);
    Masses poles = pole_masses(&pair);
    breaks[n++] = poles.first + poles.second;
    if (spread(family, &pair) > 0)
      breaks[n++] = family->sm->MW + poles.second;
  }
  for (size_t k = 0; k < N_LEPTONS; k++)
    breaks[n++] = lepton_masses(family, k).first + lepton_masses(family, k).second;
  return gm_curve_new(.function = unit_widths, .data = family,
                      .n_values = family->n_quarks + N_LEPTONS, .tolerance = CURVE_TOLERANCE,
                      .breaks = breaks, .n_breaks = n);
}

static const Family *family_new(GmSetup *setup, const GmQcd *qcd, Vertex vertex) {
  const GmSm *sm = gm_setup_sm(setup);
  Method method = gm_setup_choice(setup, "method");
  size_t n_charged = gm_setup_boolean(setup, "all_ckm") ? N_CHARGED_QUARKS : N_GMCALC_QUARKS;
  Family *family = gm_setup_keep(setup, g_new(Family, 1), g_free);
  *family = (Family){
      .sm = sm,
      .qcd = qcd,
      .vertex = vertex,
      .method = method,
      .simd = gm_simd_detect(),
      .top_width = method == METHOD_MATCHED && sm->offshell ? top_to_W_width(sm, sm->Mt, 0) : 0,
      .tree_tail = gm_setup_choice(setup, "virtual_top") == 1,
      .n_quarks = vertex == CHARGED ? n_charged : N_NEUTRAL_QUARKS,
  };
  for (size_t k = 0; k < family->n_quarks; k++) {
    QuarkPair pair = quark_pair(family, k);
    if (spread(family, &pair) > 0)
      family->deficits[k] = virtual_top_deficit(family->simd, &pair, spread(family, &pair));
  }
  family->curve = gm_setup_keep(setup, family_curve(family), (GDestroyNotify)gm_curve_free);
  return family;
}

GM_INLINE void parent_widths(const GmBlock *block, GmParentId id) {
  const Family *family = block->data;
  gboolean singlet = id <= GM_PARENT_H_HEAVY;
  double strengths[GM_BLOCK_ROWS];
  GM_EACH_ROW (i, block->n) {
    GmPoint p = gm_block_point(block, i);
    strengths[i] = gm_square(singlet ? gm_kappa_f(&p, gm_singlet(&p, id)) : gm_tan_theta_H(&p));
  }
  gm_curve_fill(family->curve, block->n, gm_block_masses(block, id), block->out);
  for (size_t k = 0; k < family->n_quarks + N_LEPTONS; k++)
    GM_EACH_ROW (i, block->n)
      block->out[k][i] *= strengths[i];
}

GM_VECTOR_FUNCTION(light_step, const GmBlock *, block) {
  parent_widths(block, GM_PARENT_H_LIGHT);
}

GM_VECTOR_FUNCTION(heavy_step, const GmBlock *, block) {
  parent_widths(block, GM_PARENT_H_HEAVY);
}

GM_VECTOR_FUNCTION(triplet_step, const GmBlock *, block) {
  parent_widths(block, GM_PARENT_H3Z);
}

GM_VECTOR_FUNCTION(frozen_step, const GmBlock *, block) {
  double lowest = !block->sm->qcd                       ? 0
                  : gm_qcd_is_perturbative(block->data) ? GM_QCD_LOWEST_SCALE
                                                        : HUGE_VAL;
  GM_EACH_ROW (i, block->n)
    block->out[0][i] =
        gm_min(block->state[GM_MH_LIGHT][i], block->state[GM_M3][i]) < lowest ? 1 : 0;
}

static void add_neutral(GmSetup *setup, GmParentId id, void (*run)(const GmBlock *),
                        const Family *family) {
  const TwoBodyChannel channels[N_NEUTRAL_QUARKS + N_LEPTONS] = {
      {id, "bb", GM_PDG_B, -GM_PDG_B},         {id, "cc", GM_PDG_C, -GM_PDG_C},
      {id, "ss", GM_PDG_S, -GM_PDG_S},         {id, "tt", GM_PDG_T, -GM_PDG_T},
      {id, "tautau", -GM_PDG_TAU, GM_PDG_TAU}, {id, "mumu", -GM_PDG_MU, GM_PDG_MU},
  };
  add_channels(setup, channels, G_N_ELEMENTS(channels), run, family);
}

static void add_charged(GmSetup *setup, const Family *family) {
  g_autoptr(GString) writes = g_string_new(NULL);
  for (size_t k = 0; k < family->n_quarks; k++)
    add_channel(setup, &charged_channels[k], k < N_GMCALC_QUARKS ? 0 : GM_RELEASE(1, 1), writes);
  for (size_t k = 0; k < N_LEPTONS; k++)
    add_channel(setup, &charged_channels[N_CHARGED_QUARKS + k], 0, writes);
  gm_setup_add_step(setup, .writes = writes->str, .run = triplet_step, .data = family, .cost = 20);
}

static gboolean fermion_pairs_setup(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  const GmQcd *qcd =
      gm_setup_keep(setup, gm_qcd_new(gm_setup_sm(setup)), (GDestroyNotify)gm_qcd_free);
  const Family *scalar = family_new(setup, qcd, SCALAR);
  add_neutral(setup, GM_PARENT_H_LIGHT, light_step, scalar);
  add_neutral(setup, GM_PARENT_H_HEAVY, heavy_step, scalar);
  add_neutral(setup, GM_PARENT_H3Z, triplet_step, family_new(setup, qcd, PSEUDOSCALAR));
  add_charged(setup, family_new(setup, qcd, CHARGED));
  gm_setup_add_column(
      setup, .name = "qcd_frozen", .type = GM_COLUMN_FLAG, .flags = GM_COLUMN_NOTICE,
      .description = "QCD is frozen (h or H3 is below 2 GeV, or alpha_s reaches 1), "
                     "so widths to quarks and gluons are only rough");
  gm_setup_add_step(setup, .writes = "qcd_frozen", .run = frozen_step, .data = qcd, .cost = 1);
  return TRUE;
}

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "fermion-pairs",
    .kind = GM_KIND_DECAY,
    .summary = "Decays to quarks and leptons, with QCD corrections",
    .setup = fermion_pairs_setup,
    .settings =
        (const GmSetting[]){
            {.key = "method",
             .type = GM_SETTING_CHOICE,
             .fallback = "matched",
             .choices = "manual|matched",
             .description = "The manual's corrections, or massive NLO matched to the massless "
                            "series, with t t* and t* b"},
            {.key = "virtual_top",
             .type = GM_SETTING_CHOICE,
             .fallback = "corrected",
             .choices = "corrected|tree",
             .description = "Below threshold, t t* and t* b keep the QCD factor from above it, or "
                            "go over to tree level"},
            {.key = "all_ckm",
             .type = GM_SETTING_BOOLEAN,
             .fallback = "false",
             .description = "H3+ also decays to c d and t s"},
            {0},
        },
    .citation = "arXiv:1412.7387; hep-ph/9406431; hep-ph/0511063; hep-ph/9511342; hep-ph/9704448",
};
GM_PLUGIN_EXPORT(plugin)
