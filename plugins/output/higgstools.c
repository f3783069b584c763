/* The dictionary that Higgs.tools.Input.predictionsFromDict of HiggsTools takes, as JSON; for
 * a table, a list of them. Particles go by their PDG codes. */
#include "for-higgstools.h"

#include <gmrun/number.h>

typedef struct {
  const char *name;
  int charge3, first, second; /* the daughters' codes, without signs */
} Mode;

/* The members of Higgs.predictions.Decay. */
static const Mode modes[] = {
    {"dd", 0, GM_PDG_D, GM_PDG_D},
    {"uu", 0, GM_PDG_U, GM_PDG_U},
    {"ss", 0, GM_PDG_S, GM_PDG_S},
    {"cc", 0, GM_PDG_C, GM_PDG_C},
    {"bb", 0, GM_PDG_B, GM_PDG_B},
    {"tt", 0, GM_PDG_T, GM_PDG_T},
    {"ee", 0, GM_PDG_E, GM_PDG_E},
    {"mumu", 0, GM_PDG_MU, GM_PDG_MU},
    {"tautau", 0, GM_PDG_TAU, GM_PDG_TAU},
    {"WW", 0, GM_PDG_W, GM_PDG_W},
    {"ZZ", 0, GM_PDG_Z, GM_PDG_Z},
    {"Zgam", 0, GM_PDG_Z, GM_PDG_PHOTON},
    {"gamgam", 0, GM_PDG_PHOTON, GM_PDG_PHOTON},
    {"gg", 0, GM_PDG_GLUON, GM_PDG_GLUON},
    {"emu", 0, GM_PDG_E, GM_PDG_MU},
    {"etau", 0, GM_PDG_E, GM_PDG_TAU},
    {"mutau", 0, GM_PDG_MU, GM_PDG_TAU},
    {"uc", 0, GM_PDG_U, GM_PDG_C},
    {"ds", 0, GM_PDG_D, GM_PDG_S},
    {"db", 0, GM_PDG_D, GM_PDG_B},
    {"sb", 0, GM_PDG_S, GM_PDG_B},
    {"ud", 3, GM_PDG_U, GM_PDG_D},
    {"us", 3, GM_PDG_U, GM_PDG_S},
    {"ub", 3, GM_PDG_U, GM_PDG_B},
    {"cd", 3, GM_PDG_C, GM_PDG_D},
    {"cs", 3, GM_PDG_C, GM_PDG_S},
    {"cb", 3, GM_PDG_C, GM_PDG_B},
    {"tb", 3, GM_PDG_T, GM_PDG_B},
    {"enu", 3, GM_PDG_E, GM_PDG_NU_E},
    {"munu", 3, GM_PDG_MU, GM_PDG_NU_MU},
    {"taunu", 3, GM_PDG_TAU, GM_PDG_NU_TAU},
    {"WZ", 3, GM_PDG_W, GM_PDG_Z},
    {"Wgam", 3, GM_PDG_W, GM_PDG_PHOTON},
    {"WWsamesign", 6, GM_PDG_W, GM_PDG_W},
    {"eesamesign", 6, GM_PDG_E, GM_PDG_E},
    {"mumusamesign", 6, GM_PDG_MU, GM_PDG_MU},
    {"tautausamesign", 6, GM_PDG_TAU, GM_PDG_TAU},
    {"emusamesign", 6, GM_PDG_E, GM_PDG_MU},
    {"etausamesign", 6, GM_PDG_E, GM_PDG_TAU},
    {"mutausamesign", 6, GM_PDG_MU, GM_PDG_TAU},
};

/* The charged scalars at the LHC, with both charges summed. */
static const struct {
  const char *key, *columns[3];
} cross_sections[] = {
    {"cxn_253_Hpmtb", {"tb_H3p", "tb_H3m"}},    {"cxn_256_vbfHpm", {"vbf_H5p", "vbf_H5m"}},
    {"cxn_256_HpmW", {"vh_WmH5p", "vh_WpH5m"}}, {"cxn_256_HpmZ", {"vh_ZH5p", "vh_ZH5m"}},
    {"paircxn_253_253", {"dy_H3pH3m"}},         {"paircxn_253_254", {"dy_H3pH3z", "dy_H3mH3z"}},
    {"paircxn_255_255", {"dy_H5ppH5mm"}},       {"paircxn_255_256", {"dy_H5ppH5m", "dy_H5mmH5p"}},
    {"paircxn_256_256", {"dy_H5pH5m"}},         {"paircxn_256_257", {"dy_H5pH5z", "dy_H5mH5z"}},
};

static const struct {
  const char *prefix, *collider;
} energies[] = {{"xs8_", "LHC8"}, {"xs13_", "LHC13"}};

static const char *const identifying_columns[] = {
    "mu3sq", "lambda1", "lambda2", "lambda3", "lambda4", "lambda5", "M1",       "M2",
    "mh",    "mH",      "m3",      "m5",      "sH",      "vchi",    "sinalpha", NULL};

#define ROW_SEPARATOR ",\n"

/* Of the points in a table, which are too many for a warning each. */
typedef struct {
  size_t swapped, narrow;
} Tally;

/* A value that does not exist is left out. No key has a character that JSON would escape. */
G_GNUC_PRINTF(3, 4) static void append_pair(GString *text, double value, const char *key, ...) {
  if (!isfinite(value))
    return;
  va_list arguments;
  va_start(arguments, key);
  g_string_append(text, "  \"");
  g_string_append_vprintf(text, key, arguments);
  va_end(arguments);
  g_string_append(text, "\": ");
  gm_number_append(text, value);
  g_string_append(text, ",\n");
}

static gboolean is_neutrino(int pdg) {
  return abs(pdg) == GM_PDG_NU_E || abs(pdg) == GM_PDG_NU_MU || abs(pdg) == GM_PDG_NU_TAU;
}

static gboolean is_invisible(const Decay *decay) {
  for (int k = 0; k < decay->n; k++)
    if (!is_neutrino(decay->daughters[k]))
      return FALSE;
  return TRUE;
}

/* What follows br_ID_ in the key, or NULL if HiggsTools has no such mode. The caller frees it. */
static char *mode_name(const Particle *parent, const Decay *decay) {
  if (decay->n != 2)
    return NULL;
  for (size_t k = 0; k < G_N_ELEMENTS(modes); k++)
    if (modes[k].charge3 == gm_parent(parent->id)->charge3 &&
        same_daughters(decay, &(Decay){.n = 2, .daughters = {modes[k].first, modes[k].second}},
                       CHARGES_SUMMED))
      return g_strdup(modes[k].name);
  int low = MIN(abs(decay->daughters[0]), abs(decay->daughters[1]));
  int high = MAX(abs(decay->daughters[0]), abs(decay->daughters[1]));
  if (low > GM_PDG_W)
    return g_strdup_printf("%d_%d", low, high);
  if (low >= GM_PDG_Z && high > GM_PDG_W)
    return g_strdup_printf("%s_%d", low == GM_PDG_Z ? "Z" : "W", high);
  return NULL;
}

/* HiggsTools passes over the keys unknown_br_*, and keeps their share of the total width. */
static void append_decays(GString *text, const Particles *all, const Particle *parent) {
  g_autoptr(GArray) table = higgstools_decay_table(all, parent);
  double invisible = 0;
  for (size_t k = 0; k < table->len; k++) {
    const Decay *decay = &g_array_index(table, Decay, k);
    g_autofree char *mode = mode_name(parent, decay);
    if (mode)
      append_pair(text, decay->br, "br_%d_%s", parent->pdg, mode);
    else if (is_neutral(parent) && is_invisible(decay))
      invisible += decay->br;
    else
      append_pair(text, decay->br, "unknown_br_%d_%s", parent->pdg, decay->name);
  }
  if (is_neutral(parent))
    append_pair(text, invisible, "br_%d_directInv", parent->pdg);
}

static void append_couplings(GString *text, const Particles *all, const Particle *scalar) {
  Couplings c = couplings_of(all, scalar);
  append_pair(text, c.cp, "CP_%d", scalar->pdg);
  append_pair(text, c.W, "effc_%d_WW", scalar->pdg);
  append_pair(text, c.Z, "effc_%d_ZZ", scalar->pdg);
  append_pair(text, c.gluon, "effc_%d_gg", scalar->pdg);
  append_pair(text, c.photon, "effc_%d_gamgam", scalar->pdg);
  /* The fermion pairs lead the table. */
  for (const Mode *pair = modes; pair->first <= GM_PDG_TAU; pair++) {
    append_pair(text, c.scalar, "effc_%d_%s_s", scalar->pdg, pair->name);
    append_pair(text, pseudoscalar_coupling(&c, pair->first), "effc_%d_%s_p", scalar->pdg,
                pair->name);
  }
  if (scalar->pdg != GM_PDG_H3Z)
    append_pair(text, gm_square(c.Z_H3z), "paircxn_%d_%d_LEP", scalar->pdg, GM_PDG_H3Z);
}

static void append_charged_production(GString *text, const Particles *all, const Particle *scalar) {
  g_autoptr(GArray) top = decay_table(all, &all->particles[TOP_QUARK], CHARGES_SUMMED);
  Decay wanted = {.n = 2, .daughters = {scalar->pdg, GM_PDG_B}};
  double from_top = 0;
  for (size_t k = 0; k < top->len; k++)
    if (same_daughters(&g_array_index(top, Decay, k), &wanted, CHARGES_SUMMED))
      from_top = g_array_index(top, Decay, k).br;
  append_pair(text, from_top, "cxn_%d_brtHpb_LHC13", scalar->pdg);
  /* H3+ and H5+ couple to the photon and the Z as a doublet does, which is the unit at LEP. */
  append_pair(text, 1, "paircxn_%d_%d_LEP", scalar->pdg, scalar->pdg);
}

/* A cross section that has no value is left out, and HiggsTools then takes it for 0. */
static void append_cross_sections(GString *text, const Particles *all) {
  for (size_t k = 0; k < G_N_ELEMENTS(cross_sections); k++)
    for (size_t e = 0; e < G_N_ELEMENTS(energies); e++) {
      double fb = 0;
      for (const char *const *name = cross_sections[k].columns; *name; name++)
        fb += value_of(all, energies[e].prefix, *name);
      append_pair(text, fb / 1000, "%s_%s", cross_sections[k].key, energies[e].collider);
    }
}

/* In units of the Standard Model's at that mass, for the field whose Yukawa couplings are
 * positive. */
static double self_coupling(const GmPoint *p, GmParentId id) {
  GmSinglet s = gm_singlet(p, id);
  return gm_coupling_SSS(p, s, s, s) * copysign(p->v, s.doublet) / (3 * gm_square(s.mass));
}

/* `rows` has one row. */
static gboolean append_point(GmOutput *output, const GmRows *rows, GString *text, GError **error) {
  const gboolean *with_self_coupling = output->data;
  Particles all = particles_of(rows);
  for (size_t k = 0; k < GM_N_PARENTS; k++)
    if (isnan(all.particles[k].width))
      return gm_fail(error, GM_ERROR_INPUT,
                     "HiggsTools needs the decays of %s, but no enabled plugin computes them",
                     gm_parent(all.particles[k].id)->symbol);
  if (output->single) {
    warn_of_particles(output, &all);
    warn_of_narrow_scalars(output, &all);
  }
  Tally *tally = output->state;
  gboolean narrow = FALSE;
  for (size_t k = FIRST_SCALAR; k < GM_N_PARENTS; k++) {
    const Particle *scalar = &all.particles[k];
    narrow |= scalar->width > 0 && too_narrow_for_higgstools(scalar);
    append_pair(text, scalar->mass, "m_%d", scalar->pdg);
    append_pair(text, scalar->width, "w_%d", scalar->pdg);
    if (is_neutral(scalar))
      append_couplings(text, &all, scalar);
    else if (scalar->pdg != GM_PDG_H5PP)
      append_charged_production(text, &all, scalar);
    if (*with_self_coupling && scalar->id <= GM_PARENT_H_HEAVY)
      append_pair(text, self_coupling(&all.point, scalar->id), "effc_%d_lam", scalar->pdg);
    append_decays(text, &all, scalar);
  }
  tally->narrow += narrow;
  tally->swapped += all.swapped;
  append_cross_sections(text, &all);
  for (const GmConstraint *const *each = gm_context_constraints(all.context); *each; each++)
    append_pair(text, passes(*each, rows, 0), "gmrun_%s", (*each)->verdict);
  return TRUE;
}

/* What tells the points of a table apart: the columns that the user chose, or else the state. */
static void append_identity(GString *text, const GmRows *rows) {
  const GmLayout *layout = rows->layout;
  append_pair(text, gm_rows_value(rows, "input_ok", 0), "gmrun_input_ok");
  for (size_t c = 0; c < layout->n_shown; c++) {
    const GmColumn *column = layout->columns[c];
    g_autofree char *key = g_strdup_printf("\"gmrun_%s\"", column->name);
    gboolean wanted = layout->chosen || column->flags & GM_COLUMN_PARAMETER ||
                      g_strv_contains(identifying_columns, column->name);
    if (wanted && column->type != GM_COLUMN_TEXT && !strstr(text->str, key))
      append_pair(text, rows->values[c][0], "gmrun_%s", column->name);
  }
}

static gboolean higgstools_begin(GmOutput *output, GString *text, G_GNUC_UNUSED GError **error) {
  output->state = g_new0(Tally, 1);
  g_string_append(text, output->single ? "" : "[\n");
  return TRUE;
}

static gboolean higgstools_rows(GmOutput *output, const GmRows *rows, GString *text,
                                GError **error) {
  g_autofree const double **values = g_new(const double *, rows->layout->n_columns);
  GmRows one = {.layout = rows->layout, .n = 1, .values = values};
  g_autoptr(GString) pairs = g_string_new(NULL);
  for (size_t row = 0; row < rows->n; row++) {
    for (size_t c = 0; c < rows->layout->n_columns; c++)
      values[c] = rows->values[c] + row;
    g_string_truncate(pairs, 0);
    gboolean has_vacuum = gm_rows_value(&one, "input_ok", 0) == 1;
    if (has_vacuum && !append_point(output, &one, pairs, error))
      return FALSE;
    if (!output->single || !has_vacuum)
      append_identity(pairs, &one);
    g_string_append(text, row ? ROW_SEPARATOR "{\n" : "{\n");
    g_string_append_len(text, pairs->str, pairs->len - strlen(",\n"));
    g_string_append(text, "\n}");
  }
  return TRUE;
}

static gboolean higgstools_end(GmOutput *output, GString *text, G_GNUC_UNUSED GError **error) {
  const Tally *tally = output->state;
  g_string_append(text, output->single ? "\n" : "\n]\n");
  if (output->single)
    return TRUE;
  if (tally->swapped > 0)
    warn(output, "in %zu of the points PDG code 25 is H, which has the larger doublet component",
         tally->swapped);
  if (tally->narrow > 0)
    warn(output, "in %zu of the points HiggsTools takes a very narrow scalar for stable",
         tally->narrow);
  g_autofree char *off = list_switched_off(output->layout->context, GM_KIND_DECAY);
  if (off)
    warn(output, "the decay plugins that are off add nothing to the widths: %s", off);
  return TRUE;
}

static void higgstools_close(GmOutput *output) {
  g_free(output->state);
}

static gboolean higgstools_setup(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  static const gboolean choices[] = {FALSE, TRUE};
  g_autoptr(GString) reads = g_string_new(NULL);
  for (size_t k = 0; k < G_N_ELEMENTS(cross_sections); k++)
    for (size_t e = 0; e < G_N_ELEMENTS(energies); e++)
      for (const char *const *name = cross_sections[k].columns; *name; name++)
        g_string_append_printf(reads, " %s%s", energies[e].prefix, *name);
  gm_setup_add_format(setup, .begin = higgstools_begin, .rows = higgstools_rows,
                      .end = higgstools_end, .close = higgstools_close, .endings = "higgstools",
                      .data = &choices[gm_setup_boolean(setup, "self_coupling")],
                      .separator = ROW_SEPARATOR, .reads = reads->str,
                      .flags = GM_FORMAT_WHOLE_POINT | GM_FORMAT_BRIEF_CARD);
  return TRUE;
}

static const GmSetting settings[] = {
    {"self_coupling", GM_SETTING_BOOLEAN, "false",
     "Write the singlets' effc_ID_lam, which HiggsTools 1.2 needs and 1.1 refuses", NULL, 0, 0},
    {0},
};

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "higgstools",
    .kind = GM_KIND_OUTPUT,
    .summary = "The input dictionary of HiggsTools, as JSON",
    .setup = higgstools_setup,
    .settings = settings,
};
GM_PLUGIN_EXPORT(plugin)
