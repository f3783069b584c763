/* A spectrum file for Pythia and other readers, with the coupling blocks of HiggsBounds 5. */
#include "../for-higgstools.h"
#include "../les-houches.h"
#include "results.h"

/* The width in GeV below which the SLHA reader of HiggsTools takes a particle for invisible. */
#define INVISIBLE_BELOW 1e-10

typedef enum { READER_GENERATOR, READER_HIGGSTOOLS } Reader;

/* Pythia needs a name for each code, and 252 is the same state whichever singlet is lighter. */
static const char *name_of(const Particle *particle) {
  return particle->pdg == PDG_DOUBLET_LIKE   ? "h"
         : particle->pdg == PDG_TRIPLET_LIKE ? "H"
                                             : gm_parent(particle->id)->name;
}

static void append_masses(GString *text, const Particles *all) {
  const GmSm *sm = all->point.sm;
  append_block(text, "MASS");
  append_entry(text, GM_PDG_T, sm->Mt, "t");
  append_entry(text, GM_PDG_Z, sm->MZ, "Z");
  append_entry(text, GM_PDG_W, sm->MW, "W");
  for (size_t k = FIRST_SCALAR; k < GM_N_PARENTS; k++)
    append_entry(text, all->particles[k].pdg, all->particles[k].mass, name_of(&all->particles[k]));
}

static void append_boson_coupling(GString *text, double value, int a, int b, int c) {
  if (!isnan(value))
    g_string_append_printf(text, "    %s 3 %3d %3d %3d\n", card_number(value).text, a, b, c);
}

static void append_couplings(GString *text, const Particles *all) {
  static const int fermions[] = {GM_PDG_S, GM_PDG_C, GM_PDG_B, GM_PDG_T, GM_PDG_MU, GM_PDG_TAU};
  g_autoptr(GString) to_fermions = g_string_new(NULL);
  append_block(text, "HiggsCouplingsBosons # relative to the Standard Model, not squared");
  append_block(to_fermions, "HiggsCouplingsFermions # scalar and pseudoscalar");
  for (size_t k = FIRST_SCALAR; k < GM_N_PARENTS; k++) {
    const Particle *scalar = &all->particles[k];
    if (!is_neutral(scalar))
      continue;
    Couplings c = couplings_of(all, scalar);
    append_boson_coupling(text, c.W, scalar->pdg, GM_PDG_W, GM_PDG_W);
    append_boson_coupling(text, c.Z, scalar->pdg, GM_PDG_Z, GM_PDG_Z);
    append_boson_coupling(text, c.gluon, scalar->pdg, GM_PDG_GLUON, GM_PDG_GLUON);
    append_boson_coupling(text, c.photon, scalar->pdg, GM_PDG_PHOTON, GM_PDG_PHOTON);
    if (scalar->pdg != GM_PDG_H3Z)
      append_boson_coupling(text, c.Z_H3z, scalar->pdg, GM_PDG_H3Z, GM_PDG_Z);
    for (size_t f = 0; f < G_N_ELEMENTS(fermions); f++)
      g_string_append_printf(to_fermions, "    %s %s 3 %3d %3d %3d\n", card_number(c.scalar).text,
                             card_number(pseudoscalar_coupling(&c, fermions[f])).text, scalar->pdg,
                             fermions[f], fermions[f]);
  }
  g_string_append(text, to_fermions->str);
}

static GArray *table_for(Reader reader, const Particles *all, const Particle *parent) {
  if (reader == READER_HIGGSTOOLS)
    return higgstools_decay_table(all, parent);
  GArray *table = decay_table(all, parent, CHARGES_APART);
  for (size_t k = 0; k < table->len; k++)
    g_array_index(table, Decay, k).br *= 1 - BR_MARGIN;
  return table;
}

/* Nothing is said of gluons and photons: HiggsTools takes whatever has no width for invisible. */
static void append_decays(GmOutput *output, GString *text, const Particles *all, Reader reader) {
  g_autoptr(GString) unknown = g_string_new(NULL);
  for (size_t k = 0; k < GM_N_PARENTS; k++) {
    const Particle *parent = &all->particles[k];
    if (isnan(parent->width)) {
      list_append(unknown, gm_parent(parent->id)->symbol);
      continue;
    }
    g_autoptr(GArray) table = table_for(reader, all, parent);
    g_string_append_c(text, '\n');
    append_width(text, parent->pdg, parent->width, name_of(parent));
    append_decay_table(text, table);
  }
  if (unknown->len > 0)
    warn(output, "no plugin computes the decays of %s, so the file has none", unknown->str);
}

static void warn_of_invisible_scalars(GmOutput *output, const Particles *all) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (size_t k = FIRST_SCALAR; k < GM_N_PARENTS; k++)
    if (all->particles[k].width < INVISIBLE_BELOW)
      list_append(names, gm_parent(all->particles[k].id)->symbol);
  if (names->len > 0)
    warn(output,
         "readHB5SLHA counts decays into the very narrow %s as invisible, unless it is given "
         "invisiblePDGs=[12, 14, 16]",
         names->str);
}

static gboolean slha_rows(GmOutput *output, const GmRows *rows, GString *text,
                          G_GNUC_UNUSED GError **error) {
  Reader reader = GPOINTER_TO_INT(output->data);
  Particles all = particles_of(rows);
  warn_of_particles(output, &all);
  if (reader == READER_HIGGSTOOLS) {
    warn_of_narrow_scalars(output, &all);
    warn_of_invisible_scalars(output, &all);
  }
  append_comment(text, "Spectrum and decays of the Georgi-Machacek model, for %s",
                 reader == READER_HIGGSTOOLS ? "HiggsTools: charge states are summed"
                                             : "event generators: charge states are apart");
  append_origin(text, &all);
  append_block(text, "SPINFO");
  g_string_append_printf(text, "    1 gmrun\n    2 %s\n", gm_version());
  append_masses(text, &all);
  for (size_t k = FIRST_SCALAR + 1; k < GM_N_PARENTS; k++)
    append_quantum_numbers(text, &all.particles[k], name_of(&all.particles[k]));
  append_couplings(text, &all);
  append_results(text, rows);
  append_decays(output, text, &all, reader);
  return TRUE;
}

static gboolean slha_setup(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  gm_setup_add_format(setup, .rows = slha_rows, .open = open_results, .endings = "slha spc",
                      .data = GINT_TO_POINTER(gm_setup_choice(setup, "reader")),
                      .flags = GM_FORMAT_WHOLE_POINT | GM_FORMAT_ONE_POINT | GM_FORMAT_BRIEF_CARD);
  return TRUE;
}

static const GmSetting settings[] = {
    {.key = "reader",
     .type = GM_SETTING_CHOICE,
     .fallback = "generator",
     .description = "Who reads the file: generators need both charge states, HiggsTools their sum",
     .choices = "generator|higgstools"},
    {0},
};

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "slha",
    .kind = GM_KIND_OUTPUT,
    .summary = "An SLHA file with masses, couplings and decay tables, for Pythia and others",
    .setup = slha_setup,
    .settings = settings,
};
GM_PLUGIN_EXPORT(plugin)
