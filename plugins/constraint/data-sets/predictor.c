/* Which column feeds which quantity. */
#include "predictions.h"

/* Up to here the data sets refer to a Standard Model with N3LO and electroweak corrections, which
 * the columns lack. A CP-even scalar's cross sections are then that model's, times its couplings.
 */
#define COLUMNS_FROM_MASS 150

enum {
  h = GM_PARENT_H_LIGHT,
  H = GM_PARENT_H_HEAVY,
  H3z = GM_PARENT_H3Z,
  H3p = GM_PARENT_H3P,
  H5z = GM_PARENT_H5Z,
  H5p = GM_PARENT_H5P,
  H5pp = GM_PARENT_H5PP,
};

/* In the names, '@' is the collider's prefix and '*' the scalar. */
static void add_feed(Predictor *predictor, Slot slot, const char *pattern, Collider lhc,
                     double from_mass) {
  GString *columns = g_string_new(pattern);
  g_string_replace(columns, "*", gm_parent(slot / SLOTS_PER_SCALAR)->name, 0);
  gboolean in_fb = g_string_replace(columns, "@", lhc == LHC8 ? "xs8_" : "xs13_", 0) > 0;
  Feed feed = {slot, g_string_free(columns, FALSE), in_fb, from_mass, 0, 0};
  g_array_append_val(predictor->feeds, feed);
  predictor->possible[slot] = TRUE;
}

static void feed_clear(void *feed) {
  g_free((char *)((Feed *)feed)->columns);
}

static void add_cross_sections(Predictor *predictor, Collider lhc) {
  static const struct {
    guint scalars;
    Mode mode;
    const char *columns;
    double from_mass;
  } single[] = {
      {1 << h | 1 << H, P_GGH, "@ggf_*", COLUMNS_FROM_MASS},
      {1 << h | 1 << H | 1 << H3z, P_BBH, "@bb_*", COLUMNS_FROM_MASS},
      {1 << h | 1 << H, P_HTT, "@tt_*", COLUMNS_FROM_MASS},
      {1 << h | 1 << H | 1 << H5z, P_VBFH, "@vbf_*", COLUMNS_FROM_MASS},
      {1 << h | 1 << H | 1 << H5z, P_HW, "@vh_Wp* @vh_Wm*", COLUMNS_FROM_MASS},
      {1 << h | 1 << H | 1 << H5z, P_QQHZ, "@vh_Z*", COLUMNS_FROM_MASS},
      {1 << H3z, P_GGH, "@ggf_*", DBL_MIN},
      {1 << H3z, P_HTT, "@tt_*", DBL_MIN},
      {1 << H3p, P_HPMTB, "@tb_H3p @tb_H3m", 0},
      {1 << H5p, P_VBFHPM, "@vbf_H5p @vbf_H5m", 0},
      {1 << H5p, P_HPMW, "@vh_WmH5p @vh_WpH5m", 0},
      {1 << H5p, P_HPMZ, "@vh_ZH5p @vh_ZH5m", 0},
  };
  /* Neutral pairs are left out: the limits on those assume the kinematics of gluon fusion. */
  static const struct {
    int a, b;
    const char *columns;
  } pairs[] = {
      {H5pp, H5pp, "@dy_H5ppH5mm"},
      {H5p, H5p, "@dy_H5pH5m"},
      {H3p, H3p, "@dy_H3pH3m"},
      {H5pp, H5p, "@dy_H5ppH5m @dy_H5mmH5p"},
      {H5p, H5z, "@dy_H5pH5z @dy_H5mH5z"},
      {H3p, H3z, "@dy_H3pH3z @dy_H3mH3z"},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(single); k++)
    for (int s = 0; s < N_SCALARS; s++)
      if (single[k].scalars >> s & 1)
        add_feed(predictor, sigma_slot(s, lhc, single[k].mode), single[k].columns, lhc,
                 single[k].from_mass);
  for (size_t k = 0; k < G_N_ELEMENTS(pairs); k++)
    add_feed(predictor, pair_slot(lhc, pairs[k].a, pairs[k].b), pairs[k].columns, lhc, 0);
}

/* Any decay plugin's channel counts if it has the data sets' name. */
static void add_standard_decays(Predictor *predictor, int scalar) {
  static const int starts[] = {D_SS, D_FIRST_CHARGED, D_FIRST_DOUBLY_CHARGED, N_FINAL_STATES};
  int charge = gm_parent(scalar)->charge3 / 3;
  for (int decay = starts[charge]; decay < starts[charge + 1]; decay++) {
    g_autoptr(GString) column = g_string_new(NULL);
    g_string_printf(column, "br_*_%s?", final_state_names[decay]);
    g_string_replace(column, "samesign", "", 1);
    if (decay != D_INV)
      add_feed(predictor, br_slot(scalar, decay),
               decay == D_DIRECT_INV ? "br_*_nunu? br_*_invisible?" : column->str, 0, 0);
  }
}

static void add_cascades(Predictor *predictor) {
  static const int chains[][3] = {{h, VIA_Z, H3z},    {h, VIA_W, H3p},   {H, VIA_Z, H3z},
                                  {H, VIA_W, H3p},    {H3z, VIA_Z, h},   {H3z, VIA_Z, H},
                                  {H3z, VIA_Z, H5z},  {H3z, VIA_W, H5p}, {H3p, VIA_W, h},
                                  {H3p, VIA_W, H},    {H3p, VIA_Z, H5p}, {H3p, VIA_W, H5z},
                                  {H3p, VIA_W, H5pp}, {H5z, VIA_Z, H3z}, {H5z, VIA_W, H3p},
                                  {H5p, VIA_Z, H3p},  {H5p, VIA_W, H3z}, {H5pp, VIA_W, H3p}};
  static const struct {
    guint mothers;
    int a, b;
    const char *column;
  } pairs[] = {
      {1 << H, h, h, "br_*_hh?"},
      {1 << h | 1 << H | 1 << H5z, H3z, H3z, "br_*_H3zH3z?"},
      {1 << h | 1 << H | 1 << H5z, H3p, H3p, "br_*_H3pH3m?"},
      {1 << h | 1 << H, H5z, H5z, "br_*_H5zH5z?"},
      {1 << h | 1 << H, H5p, H5p, "br_*_H5pH5m?"},
      {1 << h | 1 << H, H5pp, H5pp, "br_*_H5ppH5mm?"},
      {1 << H5p, H3p, H3z, "br_*_H3pH3z?"},
      {1 << H5pp, H3p, H3p, "br_*_H3pH3p?"},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(chains); k++) {
    const int *chain = chains[k];
    g_autofree char *column =
        g_strdup_printf("br_*_%c%s?", chain[1] == VIA_Z ? 'Z' : 'W', gm_parent(chain[2])->name);
    add_feed(predictor, chain_slot(chain[0], chain[1], chain[2]), column, 0, 0);
  }
  for (size_t k = 0; k < G_N_ELEMENTS(pairs); k++)
    for (int s = 0; s < N_SCALARS; s++)
      if (pairs[k].mothers >> s & 1)
        add_feed(predictor, pair_decay_slot(s, pairs[k].a, pairs[k].b), pairs[k].column, 0, 0);
}

/* What `predict` works out itself. */
static void mark_derived(gboolean *possible) {
  for (int s = 0; s < N_SCALARS; s++) {
    for (Collider collider = 0; collider < N_COLLIDERS; collider++)
      for (Mode mode = P_NONE; mode < N_NEUTRAL_MODES; mode++)
        possible[sigma_slot(s, collider, mode)] =
            mode == P_NONE || (is_neutral(s) && (mode >= P_EEHZ) == (collider == LEP));
    possible[br_slot(s, D_NONE)] = TRUE;
    possible[br_slot(s, D_INV)] = is_neutral(s);
  }
  const Slot further[] = {sigma_slot(H3p, LHC13, P_BRTHPB), sigma_slot(H3p, LHC13, P_HPMTB),
                          sigma_slot(H5p, LHC13, P_VBFHPM), pair_slot(LHC13, H5pp, H5pp),
                          pair_slot(LHC13, h, h),           pair_slot(LHC13, H, H),
                          pair_slot(LEP, h, H3z),           pair_slot(LEP, H, H3z),
                          pair_slot(LEP, H5z, H3z),         pair_slot(LEP, H3p, H3p),
                          pair_slot(LEP, H5p, H5p)};
  for (size_t k = 0; k < G_N_ELEMENTS(further); k++)
    possible[further[k]] = TRUE;
}

static void predictor_free(Predictor *predictor) {
  g_array_unref(predictor->feeds);
  g_string_free(predictor->reads, TRUE);
  g_free(predictor);
}

Predictor *predictor_new(GmSetup *setup, GError **error) {
  const Rates *rates = rates_load(setup, error);
  if (!rates)
    return NULL;
  Predictor *predictor = gm_setup_keep(setup, g_new0(Predictor, 1), (GDestroyNotify)predictor_free);
  predictor->rates = rates;
  predictor->stable_width = gm_setup_number(setup, "stable_width");
  predictor->heaviest = HUGE_VAL;
  predictor->reads = g_string_new(NULL);
  predictor->feeds = g_array_new(FALSE, FALSE, sizeof(Feed));
  g_array_set_clear_func(predictor->feeds, feed_clear);
  mark_derived(predictor->possible);
  for (int s = 0; s < N_SCALARS; s++)
    add_standard_decays(predictor, s);
  add_cascades(predictor);
  for (Collider lhc = LHC8; lhc < N_LHC && !rates->charged; lhc++)
    add_cross_sections(predictor, lhc);
  return predictor;
}

void predictor_connect(Predictor *predictor, const gboolean wanted[N_SLOTS]) {
  for (int s = 0; s < N_SCALARS; s++)
    g_string_append_printf(predictor->reads, "width_%s ", gm_parent(s)->name);
  g_string_append(predictor->reads, "br_t_H3pb?");
  size_t n_inputs = N_FIXED_INPUTS;
  for (size_t k = 0; k < predictor->feeds->len;) {
    Feed *feed = &g_array_index(predictor->feeds, Feed, k);
    /* Branching ratios come with the widths, and the neutral modes also enter sums and tests. */
    gboolean costly = feed->is_cross_section && feed->from_mass == 0;
    if ((costly && !wanted[feed->slot]) || feed->from_mass >= predictor->heaviest) {
      g_array_remove_index(predictor->feeds, k);
      continue;
    }
    feed->first_input = n_inputs;
    feed->n_inputs = strchr(feed->columns, ' ') ? 2 : 1;
    n_inputs += feed->n_inputs;
    gm_names_append(predictor->reads, feed->columns);
    k++;
  }
}
