/* A MadGraph param_card for the UFO models of the Georgi-Machacek model. The comment of each entry
 * is the model's name for it. */
#include "les-houches.h"

#include <gmrun/qcd.h>

/* The models up to 2018 divide by tanth. This value stands in for zero, and moves no mass or
 * coupling by as much as the card's own rounding would matter. */
#define TANTH_FOR_ZERO 1e-12
#define SMALLEST_TANTH 1e-90
/* Below this relative gap between the singlets' squared masses, 13 digits do not fix alpha. */
#define SMALLEST_SINGLET_GAP 1e-7

typedef struct {
  const char *title;
  gboolean form_factors;
  gboolean loop;          /* has Block LOOP */
  gboolean five_flavours; /* no quark mixing, and no kinematic mass for d, u, s, c, b and e */
  gboolean takes_m5;      /* the layout of 2024, where M1 follows from m5 */
} Model;

#define MODEL_NAMES "lo|nlo|eft|eft-nlo|2024|2024-nlo"
static const Model models[] = {
    {.title = "LO model"},
    {.title = "NLO model", .loop = TRUE, .five_flavours = TRUE},
    {.title = "EFT model of 2018", .form_factors = TRUE},
    {.title = "EFT model of 2018 at NLO", .form_factors = TRUE, .loop = TRUE},
    {.title = "EFT model of 2024", .form_factors = TRUE, .takes_m5 = TRUE},
    {.title = "EFT model of 2024 at NLO", .form_factors = TRUE, .loop = TRUE, .takes_m5 = TRUE},
};

typedef struct {
  const Model *model;
  gboolean massless, running_yukawas, auto_widths;
  double md, mu, me;
} Options;

typedef struct {
  int pdg;
  const char *name, *mass_name, *yukawa_name;
  double mass, yukawa;
} Fermion;

enum { N_FERMIONS = 9 };

typedef struct {
  GmOutput *output;
  const Options *options;
  Particles all;
  Fermion fermions[N_FERMIONS];
} Card;

static const struct {
  int pdg;
  const char *name;
} massless_particles[] = {{GM_PDG_NU_E, "ve"},
                          {GM_PDG_NU_MU, "vm"},
                          {GM_PDG_NU_TAU, "vt"},
                          {GM_PDG_GLUON, "g"},
                          {GM_PDG_PHOTON, "a"}};

static const char *name_of(const Card *card, const Particle *particle) {
  if (particle->pdg == PDG_DOUBLET_LIKE)
    return card->options->model->takes_m5 ? "HL" : "h";
  if (particle->pdg == PDG_TRIPLET_LIKE)
    return card->options->model->takes_m5 ? "HH" : "H";
  return particle->pdg == GM_PDG_T ? "T" : gm_parent(particle->id)->name;
}

static void fill_fermions(Card *card) {
  const Options *options = card->options;
  const GmSm *sm = card->all.point.sm;
  g_autoptr(GmQcd) qcd = gm_qcd_new(sm);
  double scale = particle_by_pdg(&card->all, PDG_DOUBLET_LIKE)->mass;
  double pole[GM_N_QUARKS], yukawa[GM_N_QUARKS];
  for (GmQuark q = 0; q < GM_N_QUARKS; q++) {
    pole[q] = gm_qcd_pole_mass(qcd, q);
    yukawa[q] = options->running_yukawas ? gm_qcd_running_mass(qcd, q, scale) : pole[q];
  }
  const Fermion fermions[N_FERMIONS] = {
      {GM_PDG_D, "d", "MD", "ymdo", options->md, options->md},
      {GM_PDG_U, "u", "MU", "ymup", options->mu, options->mu},
      {GM_PDG_S, "s", "MS", "yms", pole[GM_QUARK_S], yukawa[GM_QUARK_S]},
      {GM_PDG_C, "c", "MC", "ymc", pole[GM_QUARK_C], yukawa[GM_QUARK_C]},
      {GM_PDG_B, "b", "MB", "ymb", pole[GM_QUARK_B], yukawa[GM_QUARK_B]},
      {GM_PDG_T, "t", "MT", "ymt", sm->Mt, sm->Mt},
      {GM_PDG_E, "e-", "Me", "yme", options->me, options->me},
      {GM_PDG_MU, "mu-", "MM", "ymm", sm->mmu, sm->mmu},
      {GM_PDG_TAU, "ta-", "MTA", "ymtau", sm->mtau, sm->mtau},
  };
  for (size_t k = 0; k < N_FERMIONS; k++) {
    Fermion f = fermions[k];
    gboolean light = f.pdg <= GM_PDG_C ||
                     (options->model->takes_m5 && (f.pdg == GM_PDG_E || f.pdg == GM_PDG_MU));
    if (options->massless && light)
      f.mass = f.yukawa = 0;
    if (options->model->five_flavours && (f.pdg <= GM_PDG_B || f.pdg == GM_PDG_E))
      f.mass = 0;
    card->fermions[k] = f;
  }
}

static void append_potential(GString *text, const Card *card) {
  const GmPoint *p = &card->all.point;
  gboolean takes_m5 = card->options->model->takes_m5;
  double tanth = gm_tan_theta_H(p), M1 = p->M1;
  if (!takes_m5 && fabs(tanth) < SMALLEST_TANTH) {
    /* The masses depend on the ratio of M1 to tanth, which has a limit. */
    tanth = TANTH_FOR_ZERO;
    M1 = G_SQRT2 * tanth * gm_triplet_scale(p) / p->vphi;
    warn(card->output,
         "this UFO model divides by tanth, which is 0 here; the card has tanth = %g, with the M1 "
         "that keeps the masses (param-card.model=2024 takes 0 itself)",
         TANTH_FOR_ZERO);
  }
  append_block(text, "POTENTIALPARAM");
  append_entry(text, 1, p->lambda2, "lam2");
  append_entry(text, 2, p->lambda3, "lam3");
  append_entry(text, 3, p->lambda4, "lam4");
  append_entry(text, 4, p->lambda5, "lam5");
  if (!takes_m5)
    append_entry(text, 5, M1, "M1coeff");
  append_entry(text, takes_m5 ? 5 : 6, p->M2, "M2coeff");
  append_block(text, "VEV");
  append_entry(text, 1, tanth, "tanth");
}

static void append_standard_model(GString *text, const Card *card) {
  const GmSm *sm = card->all.point.sm;
  append_block(text, "SMINPUTS");
  /* The models derive MW from these at tree level, so alpha must be the one that gives ours. */
  append_entry(text, 1, G_PI / (G_SQRT2 * sm->GF * gm_square(sm->MW) * sm->sw2), "aEWM1");
  append_entry(text, 2, sm->GF, "Gf");
  append_entry(text, 3, sm->alphas, "aS");
  if (!card->options->model->five_flavours) {
    append_block(text, "CKMBLOCK");
    append_entry(text, 1, gm_asin(sm->Vus), "cabi");
  }
  if (card->options->model->loop) {
    append_block(text, "LOOP");
    append_entry(text, 1, sm->MW, "MU_R");
  }
  append_block(text, "YUKAWA");
  for (const Fermion *f = card->fermions; f < card->fermions + N_FERMIONS; f++)
    append_entry(text, f->pdg, f->yukawa, f->yukawa_name);
}

static void append_masses(GString *text, const Card *card) {
  const GmPoint *p = &card->all.point;
  gboolean takes_m5 = card->options->model->takes_m5;
  append_block(text, "MASS");
  for (const Fermion *f = card->fermions; f < card->fermions + N_FERMIONS; f++)
    append_entry(text, f->pdg, f->mass, f->mass_name);
  append_entry(text, GM_PDG_Z, p->sm->MZ, "MZ");
  append_entry(text, PDG_DOUBLET_LIKE, particle_by_pdg(&card->all, PDG_DOUBLET_LIKE)->mass,
               takes_m5 ? "MHL" : "Mh");
  if (takes_m5)
    append_entry(text, GM_PDG_H5Z, p->m5, "MH5");
  append_comment(text, "MadGraph derives the following masses; Pythia and MadSpin read them here.");
  for (size_t k = 0; k < G_N_ELEMENTS(massless_particles); k++)
    append_entry(text, massless_particles[k].pdg, 0, massless_particles[k].name);
  append_entry(text, GM_PDG_W, p->sm->MW, "w+");
  for (size_t k = FIRST_SCALAR + 1; k < GM_N_PARENTS; k++) {
    const Particle *scalar = &card->all.particles[k];
    if (!takes_m5 || scalar->pdg != GM_PDG_H5Z)
      append_entry(text, scalar->pdg, scalar->mass, name_of(card, scalar));
  }
}

/* Zero for a loop that no plugin computes. */
static double form_factor(const Card *card, const char *decay, const char *part) {
  g_autofree char *name = g_strconcat(decay, part, NULL);
  double value = value_of(&card->all, "formfactor_", name);
  return isnan(value) ? 0 : value;
}

/* The models take these as real numbers, so the phase of the loop is lost. */
static double neutral_form_factor(const Card *card, int pdg, const char *channel) {
  const Particle *scalar = particle_by_pdg(&card->all, pdg);
  g_autofree char *decay = g_strconcat(gm_parent(scalar->id)->name, "_", channel, NULL);
  if (g_str_equal(channel, "gg"))
    return form_factor(card, decay, "");
  if (g_str_equal(channel, "Zgam") && scalar->mass <= card->all.point.sm->MZ)
    return 0;
  return sqrt(gm_square(form_factor(card, decay, "_re")) +
              gm_square(form_factor(card, decay, "_im")));
}

/* Every entry is written, since the models' defaults are thousands of times too large. */
static void append_form_factors(GString *text, const Card *card) {
  static const struct {
    int pdg;
    const char *channel, *name;
  } neutral[] = {{GM_PDG_H5Z, "gamgam", "H5NGAGA"},
                 {GM_PDG_H5Z, "Zgam", "H5NZGA"},
                 {GM_PDG_H3Z, "gamgam", "H3NGAGA"},
                 {GM_PDG_H3Z, "Zgam", "H3NZGA"},
                 {GM_PDG_H3Z, "gg", "H3NGG"},
                 {PDG_TRIPLET_LIKE, "gamgam", "HHGAGA"},
                 {PDG_TRIPLET_LIKE, "Zgam", "HHZGA"},
                 {PDG_TRIPLET_LIKE, "gg", "HHGG"},
                 {PDG_DOUBLET_LIKE, "gamgam", "HLGAGA"},
                 {PDG_DOUBLET_LIKE, "Zgam", "HLZGA"},
                 {PDG_DOUBLET_LIKE, "gg", "HLGG"}};
  static const struct {
    const char *decay, *name;
  } charged[] = {{"H5p_Wgam", "H5PWGA"},
                 {"H5p_Wgam_tilde", "H5PWGATILDE"},
                 {"H3p_Wgam", "H3PWGA"},
                 {"H3p_Wgam_tilde", "H3PWGATILDE"}};
  static const struct {
    const char *block, *suffix, *prefix;
  } parts[] = {{"REXCHARGEDFORMFACTORS", "_re", "Rx"}, {"IMXCHARGEDFORMFACTORS", "_im", "Ix"}};

  append_block(text, "NEUTRALFORMFACTORS");
  for (size_t k = 0; k < G_N_ELEMENTS(neutral); k++)
    append_entry(text, k + 1, neutral_form_factor(card, neutral[k].pdg, neutral[k].channel),
                 neutral[k].name);
  for (size_t part = 0; part < G_N_ELEMENTS(parts); part++) {
    append_block(text, parts[part].block);
    for (size_t k = 0; k < G_N_ELEMENTS(charged); k++) {
      g_autofree char *name = g_strconcat(parts[part].prefix, charged[k].name, NULL);
      append_entry(text, k + 1, form_factor(card, charged[k].decay, parts[part].suffix), name);
    }
  }
}

static void append_decays(GString *text, const Card *card) {
  const GmSm *sm = card->all.point.sm;
  g_autoptr(GString) unknown = g_string_new(NULL);
  g_string_append_c(text, '\n');
  append_width(text, GM_PDG_Z, sm->GammaZ, "WZ");
  append_width(text, GM_PDG_W, sm->GammaW, "WW");
  for (size_t k = 0; k < GM_N_PARENTS; k++) {
    const Particle *parent = &card->all.particles[k];
    g_autofree char *name = g_strconcat("W", name_of(card, parent), NULL);
    g_string_append_c(text, '\n');
    if (isnan(parent->width))
      list_append(unknown, gm_parent(parent->id)->symbol);
    if (isnan(parent->width) || (card->options->auto_widths && k >= FIRST_SCALAR)) {
      g_string_append_printf(text, "DECAY %3d Auto # %s\n", parent->pdg, name);
    } else {
      g_autoptr(GArray) table = decay_table(&card->all, parent, CHARGES_APART);
      append_width(text, parent->pdg, parent->width, name);
      append_decay_table(text, table);
    }
  }
  g_string_append_c(text, '\n');
  for (const Fermion *f = card->fermions; f < card->fermions + N_FERMIONS; f++)
    if (f->pdg != GM_PDG_T)
      append_width(text, f->pdg, 0, f->name);
  for (size_t k = 0; k < G_N_ELEMENTS(massless_particles); k++)
    append_width(text, massless_particles[k].pdg, 0, massless_particles[k].name);
  if (unknown->len > 0)
    warn(card->output, "no plugin computes the width of %s; Auto leaves it to MadGraph",
         unknown->str);
}

static gboolean card_rows(GmOutput *output, const GmRows *rows, GString *text, GError **error) {
  Card card = {.output = output, .options = output->data, .all = particles_of(rows)};
  const GmPoint *p = &card.all.point;
  if (1 - gm_square(p->mh / p->mH) < SMALLEST_SINGLET_GAP)
    return gm_fail(error, GM_ERROR_INPUT,
                   "no param_card describes this point: the UFO models divide by mH^2 - mh^2, and "
                   "both masses are %s GeV; move them apart by a part in a million",
                   digits("%.7g", p->mh).text);
  fill_fermions(&card);
  warn_of_particles(output, &card.all);

  append_comment(text, "MadGraph param_card for the Georgi-Machacek %s",
                 card.options->model->title);
  append_origin(text, &card.all);
  append_potential(text, &card);
  append_standard_model(text, &card);
  append_masses(text, &card);
  if (card.options->model->form_factors)
    append_form_factors(text, &card);
  append_decays(text, &card);
  for (size_t k = FIRST_SCALAR + 1; k < GM_N_PARENTS; k++)
    append_quantum_numbers(text, &card.all.particles[k], name_of(&card, &card.all.particles[k]));
  return TRUE;
}

/* For a choice of "auto", then the word for TRUE, then the word for FALSE. */
static gboolean choice_or(GmSetup *setup, const char *key, gboolean automatic) {
  int choice = gm_setup_choice(setup, key);
  return choice == 0 ? automatic : choice == 1;
}

static gboolean card_setup(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  Options *options = gm_setup_keep(setup, g_new(Options, 1), g_free);
  options->model = &models[gm_setup_choice(setup, "model")];
  /* The EFT models load with a restriction that refuses a card with light fermions' masses. */
  options->massless = choice_or(setup, "massless", options->model->form_factors);
  /* At NLO the models renormalise the Yukawa couplings themselves. */
  options->running_yukawas = choice_or(setup, "yukawas", !options->model->loop);
  options->auto_widths = gm_setup_choice(setup, "widths") == 1;
  options->md = gm_setup_number(setup, "md");
  options->mu = gm_setup_number(setup, "mu");
  options->me = gm_setup_number(setup, "me");
  gm_setup_add_format(setup, .rows = card_rows, .data = options, .endings = "dat",
                      .flags = GM_FORMAT_WHOLE_POINT | GM_FORMAT_ONE_POINT | GM_FORMAT_BRIEF_CARD);
  return TRUE;
}

static const GmSetting settings[] = {
    {.key = "model",
     .type = GM_SETTING_CHOICE,
     .fallback = "lo",
     .description = "The UFO model that will read the card",
     .choices = MODEL_NAMES},
    {.key = "massless",
     .type = GM_SETTING_CHOICE,
     .fallback = "auto",
     .description = "Massless d, u, s and c, and for 2024 also e and mu; auto: for the EFT models",
     .choices = "auto|yes|no"},
    {.key = "yukawas",
     .type = GM_SETTING_CHOICE,
     .fallback = "auto",
     .description = "The masses of s, c and b in their couplings; auto: running at LO, pole at NLO",
     .choices = "auto|running|pole"},
    {.key = "widths",
     .type = GM_SETTING_CHOICE,
     .fallback = "tables",
     .description = "Our widths and decay tables, or Auto for MadGraph's own at tree level",
     .choices = "tables|auto"},
    /* No result depends on these masses; the defaults are the models' own. */
    {"md", GM_SETTING_REAL, "0.00504", "The mass of the down quark in the card, GeV", NULL, 0, 1},
    {"mu", GM_SETTING_REAL, "0.00255", "The mass of the up quark in the card, GeV", NULL, 0, 1},
    {"me", GM_SETTING_REAL, "0.000511", "The mass of the electron in the card, GeV", NULL, 0, 1},
    {0},
};

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "param-card",
    .kind = GM_KIND_OUTPUT,
    .summary = "A MadGraph param_card for the LO, NLO, EFT or 2024 UFO model",
    .setup = card_setup,
    .settings = settings,
};
GM_PLUGIN_EXPORT(plugin)
