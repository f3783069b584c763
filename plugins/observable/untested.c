/* Marks the points at which "allowed" says little: a scalar gives a signal that experiments look
 * for, and no enabled search judges it. doc/experiment.md lists the gaps. */
#include <gmrun/expression.h>
#include <gmrun/plugin.h>

typedef enum { ALWAYS_OPEN, CLOSED_BY_DATA_SET } Closure;

typedef struct {
  const char *name;
  Closure closure;
  const char *condition; /* a column that is off is missing, and any comparison with it false */
  const char *description;
} Gap;

/* The search is off, or does not reach the point. */
#define WITHOUT(search) " and not searches_" search " >= 0"
#define WITHOUT_PLUGIN(search) " and not " search "_ratio >= 0"
#define NEAR_125(mass) "(abs(" mass " - 125) < 5)"

/* The rates, in fb, are our own rough marks: about half of what the searches exclude. */
/* clang-format off */
static const Gap gaps[] = {
  {"rates", ALWAYS_OPEN,
   "not ctau_h >= 0",
   "the searches need the cross sections and decays, which are off"},
  {"long_lived", ALWAYS_OPEN,
   "ctau_h > 0.1 or ctau_H > 0.1 and mH < 1500 or max(ctau_H3z, ctau_H3p) > 0.1 and m3 < 1500"
   " or max(ctau_H5z, ctau_H5p, ctau_H5pp) > 0.1 and m5 < 1500",
   "a scalar is long-lived (ctau above 0.1 mm). Prompt searches do not apply to it, and none for "
   "displaced decays or stable particles is built in"},
  {"broad", ALWAYS_OPEN,
   "width_H > 0.1 * mH and mH < 3000 or max(width_H3z, width_H3p) > 0.1 * m3 and m3 < 3000"
   " or max(width_H5z, width_H5p, width_H5pp) > 0.1 * m5 and m5 < 3000",
   "a scalar's width is above 10% of its mass, and the searches take it for narrow"},
  {"light_H5pp", ALWAYS_OPEN,
   "m5 < 200" WITHOUT_PLUGIN("like_sign_dimuons") WITHOUT_PLUGIN("z_width"),
   "H5++ is made in pairs at a high rate, and is lighter than the 200 GeV at which the LHC's "
   "searches for it begin"},
  {"cascade", ALWAYS_OPEN,
   "m5 < 350 and br_H5pp_WW < 0.5",
   "H5++ is made in pairs at a high rate, and mostly decays to H3, which no search looks for"},
  {"atlas_fusion", ALWAYS_OPEN,
   "cms_vbf_ww_ratio^2 > 0.5 or searches_atlas_vbf_wz > 0.5",
   "H5 in vector boson fusion is above half of a built-in limit, and ATLAS's stronger ones "
   "(arXiv:2312.00420, 2407.10798) are not built in"},
  {"fusion_WW", ALWAYS_OPEN,
   "200 <= m5 <= 2000 and sH^2 * br_H5pp_WW > 0.03" WITHOUT_PLUGIN("cms_vbf_ww"),
   "H5++ -> W W in vector boson fusion"},

  {"fusion_WZ", CLOSED_BY_DATA_SET,
   "190 < m5 < 1000 and (xs13_vbf_H5p + xs13_vbf_H5m) * br_H5p_WZ > 15 * (500 / m5)^1.5"
   WITHOUT("atlas_vbf_wz"),
   "H5+ -> W Z in vector boson fusion"},
  {"pairs", CLOSED_BY_DATA_SET,
   "m5 >= 200 and xs13_dy_H5ppH5mm * br_H5pp_WW^2 > 4" WITHOUT("atlas_pair_4w"),
   "Drell-Yan H5++ H5-- -> 4 W"},
  {"hh", CLOSED_BY_DATA_SET,
   "mH < 3000 and xs13_ggf_H * br_H_hh > min(150, 20 * (500 / mH)^3.5)"
   WITHOUT("atlas_hh") WITHOUT("cms_hh"),
   "H -> h h"},
  {"Zh", CLOSED_BY_DATA_SET,
   "m3 < 3000 and xs13_ggf_H3z * (br_H3z_Zh * " NEAR_125("mh") " + br_H3z_ZH * " NEAR_125("mH") ")"
   " > 35 * (500 / m3)^3" WITHOUT("atlas_zh") WITHOUT("cms_zh"),
   "H3^0 -> Z and the 125 GeV state"},
  {"cascade_Z", CLOSED_BY_DATA_SET,
   "xs13_ggf_H3z * (br_H3z_Zh * br_h_bb * (mh < 120) + br_H3z_ZH * br_H_bb * (mH > 130)) > 50"
   " or xs13_ggf_H * br_H_ZH3z * br_H3z_bb > 50",
   "a decay to a Z and a new scalar -> b b"},
  {"ZZ", CLOSED_BY_DATA_SET,
   "130 < mH < 3000 and (xs13_ggf_H * br_H_ZZ > 15 * (500 / mH)^1.5" WITHOUT("atlas_ggf_zz")
   " or xs13_vbf_H * br_H_ZZ > 8 * (500 / mH)^1.5" WITHOUT("atlas_vbf_zz_H") ")"
   WITHOUT("cms_zz")
   " or 130 < m5 < 3000 and xs13_vbf_H5z * br_H5z_ZZ > 8 * (500 / m5)^1.5"
   WITHOUT("atlas_vbf_zz_H5z") WITHOUT("cms_vbf_zz"),
   "H or H5^0 -> Z Z"},
  {"gamgam_H5z", ALWAYS_OPEN,
   "(xs13_dy_H5pH5z + xs13_dy_H5mH5z) * br_H5z_gamgam > (500 / m5)^1.7"
   WITHOUT("atlas8_gamgam") WITHOUT("atlas13_gamgam_H5z"),
   "Drell-Yan H5^0 -> gamma gamma"},
  {"gamgam", CLOSED_BY_DATA_SET,
   "mh < 120 and (xs13_ggf_h + xs13_vbf_h) * br_h_gamgam > (500 / mh)^1.7"
   " or mH > 130 and (xs13_ggf_H + xs13_vbf_H) * br_H_gamgam > (500 / mH)^1.7"
   WITHOUT("atlas13_gamgam_H") " or xs13_ggf_H3z * br_H3z_gamgam > (500 / m3)^1.7",
   "a new singlet or H3^0 -> gamma gamma"},
  {"top", CLOSED_BY_DATA_SET,
   "br_t_H3pb > 0.002" WITHOUT("atlas_top_taunu"),
   "t -> H3+ b"},
  {"lep_Zh", CLOSED_BY_DATA_SET,
   "mh < 115 and kappaV_h^2 > 0.01" WITHOUT("lep_zh_bb"),
   "Z h at LEP"},
  {"lep_pairs", CLOSED_BY_DATA_SET,
   "m3 < 95 or m3 + mh < 200",
   "H3+ H3- or H3^0 h at LEP"},

  {"signals", ALWAYS_OPEN,
   "not higgs_signals_chi2 >= 0 and (abs(m_h125 - 125) > 3 or abs(kappaV_h125 - 1) > 0.05"
   " or abs(kappaf_h125 - 1) > 0.1 or abs(kappagam_h125 - 1) > 0.1)",
   "the 125 GeV state differs from the Standard Model's, and higgs-signals is off"},
};
/* clang-format on */

static void gap_step(const GmBlock *block) {
  gm_expression_run(block->data, block->n, block->in, block->out[0]);
}

/* Its data is the number of its inputs. */
static void any_step(const GmBlock *block) {
  GM_EACH_ROW (i, block->n)
    block->out[0][i] = 0;
  for (size_t k = 0; k < GPOINTER_TO_SIZE(block->data); k++)
    GM_EACH_ROW (i, block->n)
      block->out[0][i] = gm_max(block->out[0][i], block->in[k][i]);
}

/* A closed gap keeps its column, which is then 0. Appends the column's name to `columns`. */
static gboolean declare_gap(GmSetup *setup, const Gap *gap, gboolean closed, GString *columns,
                            GError **error) {
  g_autofree char *column = g_strconcat("untested_", gap->name, NULL);
  g_autofree char *description = g_strconcat(
      "Untested: ", gap->description,
      gap->closure == CLOSED_BY_DATA_SET ? "; the HiggsBounds data set has such searches" : "",
      NULL);
  gm_setup_add_column(setup, .name = column, .type = GM_COLUMN_FLAG, .description = description,
                      .flags = GM_COLUMN_REPORTED | GM_COLUMN_NOTICE);
  gm_names_append(columns, column);
  if (closed) {
    gm_setup_add_step(setup, .writes = column, .run = any_step, .cost = 0.5);
    return TRUE;
  }
  GmExpression *condition = gm_expression_new(gap->condition, 0, error);
  if (!condition)
    return FALSE;
  gm_setup_keep(setup, condition, (GDestroyNotify)gm_expression_free);
  g_autofree char *names = g_strjoinv("? ", (char **)gm_expression_names(condition));
  g_autofree char *reads = g_strconcat(names, "?", NULL);
  gm_setup_add_step(setup, .reads = reads, .writes = column, .run = gap_step, .data = condition,
                    .cost = 10);
  return TRUE;
}

static gboolean is_gap(const char *name) {
  for (const Gap *gap = gaps; gap < gaps + G_N_ELEMENTS(gaps); gap++)
    if (g_str_equal(gap->name, name))
      return TRUE;
  return FALSE;
}

static gboolean set_up(GmSetup *setup, GError **error) {
  g_auto(GStrv) covered = g_strsplit_set(gm_setup_text(setup, "covered"), ", ", -1);
  for (char **name = covered; *name; name++)
    if (**name && !is_gap(*name))
      return gm_setup_refuse(setup, "covered", error, "there is no column untested_%s", *name);
  gboolean data_set = gm_setup_enabled(setup, "higgs-bounds");

  gm_setup_add_column(setup, .name = "untested", .type = GM_COLUMN_FLAG,
                      .description = "1 if a search that would matter here is not applied",
                      .flags = gm_setup_boolean(setup, "by_default") ? 0 : GM_COLUMN_ON_DEMAND);
  g_autoptr(GString) columns = g_string_new(NULL);
  for (const Gap *gap = gaps; gap < gaps + G_N_ELEMENTS(gaps); gap++) {
    gboolean closed = (data_set && gap->closure == CLOSED_BY_DATA_SET) ||
                      g_strv_contains((const char *const *)covered, gap->name);
    if (!declare_gap(setup, gap, closed, columns, error))
      return FALSE;
  }
  gm_setup_add_step(setup, .reads = columns->str, .writes = "untested", .run = any_step,
                    .data = GSIZE_TO_POINTER(G_N_ELEMENTS(gaps)), .cost = 2);
  return TRUE;
}

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "untested",
    .kind = GM_KIND_OBSERVABLE,
    .summary = "Where the enabled searches leave a point untested",
    .setup = set_up,
    .settings =
        (const GmSetting[]){
            {"covered", GM_SETTING_TEXT, "",
             "The gaps that your own limits close, such as atlas_fusion,long_lived", NULL, 0, 0},
            {"by_default", GM_SETTING_BOOLEAN, "false", "Write `untested` with the default columns",
             NULL, 0, 0},
            {0},
        },
    .since = GM_RELEASE(1, 1),
};
GM_PLUGIN_EXPORT(plugin)
