/* The couplings of h and H over those of a Standard Model Higgs boson of the same mass;
 * GMCALC manual, arXiv:1412.7387v1 Eqs. (23) and (35) at tree level, and Eqs. (66) and (77) for the
 * loops. doc/loop-decays.md defines the ratios. */
#include <gmrun/plugin.h>

typedef struct {
  GmParentId parent;
  gboolean needs_z; /* the coupling does not exist below MZ */
} Kappas;

static const Kappas all_kappas[][2] = {{{GM_PARENT_H_LIGHT, FALSE}, {GM_PARENT_H_LIGHT, TRUE}},
                                       {{GM_PARENT_H_HEAVY, FALSE}, {GM_PARENT_H_HEAVY, TRUE}}};

GM_VECTOR_FUNCTION(tree_step, const GmBlock *, block) {
  GmParentId parent = ((const Kappas *)block->data)->parent;
  GM_EACH_ROW (i, block->n) {
    GmPoint p = gm_block_point(block, i);
    block->out[0][i] = gm_kappa_V(&p, gm_singlet(&p, parent));
    block->out[1][i] = gm_kappa_f(&p, gm_singlet(&p, parent));
  }
}

/* Over the Standard Model's form factor: the real parts of the whole and of the scalars' share, and
 * the modulus of the whole, which scales the width and so is 0 where the channel is closed. */
GM_VECTOR_FUNCTION(loop_step, const GmBlock *, block) {
  const Kappas *kappas = block->data;
  const double *const *in = block->in;
  const double *mass = gm_block_masses(block, kappas->parent);
  double threshold = kappas->needs_z ? block->sm->MZ : 0;
  GM_EACH_ROW (i, block->n) {
    double re = in[0][i], im = in[1][i];
    double norm = re * re + im * im;
    norm = mass[i] < threshold ? (double)NAN : norm;
    block->out[0][i] = (in[2][i] * re + in[3][i] * im) / norm;
    block->out[1][i] = (in[4][i] * re + in[5][i] * im) / norm;
    double modulus = sqrt((gm_square(in[2][i]) + gm_square(in[3][i])) / norm);
    block->out[2][i] = mass[i] < threshold ? 0 : modulus;
  }
}

/* Declares STEM_PARENT, and appends its name to `names`. */
static void declare(GmSetup *setup, GString *names, GmParentId parent, const char *stem,
                    const char *symbol, const char *meaning, const char *daughters) {
  const char *scalar = gm_parent(parent)->name;
  g_autofree char *name = g_strdup_printf("%s_%s", stem, scalar);
  g_autofree char *latex = g_strdup_printf("%s^{%s}", symbol, scalar);
  g_autofree char *description =
      g_strdup_printf("%s of %s to %s, over the Standard Model's", meaning, scalar, daughters);
  gm_setup_add_column(setup, .name = name, .latex = latex, .description = description);
  gm_names_append(names, name);
}

static void add_loop_step(GmSetup *setup, const Kappas *kappas, GString *writes) {
  const char *scalar = gm_parent(kappas->parent)->name;
  g_autofree char *modulus =
      g_strconcat(kappas->needs_z ? "abskappaZgam_" : "abskappagam_", scalar, NULL);
  gm_setup_add_column(setup, .name = modulus, .flags = GM_COLUMN_HIDDEN,
                      .description =
                          "Root of a width over that of a Standard Model Higgs boson of this mass");
  gm_names_append(writes, modulus);
  g_autoptr(GString) reads = g_string_new("@_standard_re @_standard_im @_re @_im "
                                          "@_scalars_re @_scalars_im");
  g_autofree char *stem =
      g_strdup_printf("formfactor_%s_%s", scalar, kappas->needs_z ? "Zgam" : "gamgam");
  g_string_replace(reads, "@", stem, 0);
  gm_setup_add_step(setup, .reads = reads->str, .writes = writes->str, .run = loop_step,
                    .data = kappas, .cost = 2);
}

static gboolean setup_kappas(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  for (size_t k = 0; k < G_N_ELEMENTS(all_kappas); k++) {
    GmParentId id = all_kappas[k][0].parent;
    g_autoptr(GString) tree = g_string_new("");
    g_autoptr(GString) photon = g_string_new("");
    g_autoptr(GString) z = g_string_new("");
    const char *share = "Charged scalars' part in the coupling";
    declare(setup, tree, id, "kappaV", "\\kappa_V", "Coupling", "WW and ZZ");
    declare(setup, tree, id, "kappaf", "\\kappa_f", "Coupling", "fermions");
    declare(setup, photon, id, "kappagam", "\\kappa_\\gamma", "Coupling", "two photons");
    declare(setup, z, id, "kappaZgam", "\\kappa_{Z\\gamma}", "Coupling", "Z gamma");
    declare(setup, photon, id, "dkappagam", "\\Delta\\kappa_\\gamma", share, "two photons");
    declare(setup, z, id, "dkappaZgam", "\\Delta\\kappa_{Z\\gamma}", share, "Z gamma");
    gm_setup_add_step(setup, .writes = tree->str, .run = tree_step, .data = all_kappas[k],
                      .cost = 2);
    add_loop_step(setup, &all_kappas[k][0], photon);
    add_loop_step(setup, &all_kappas[k][1], z);
  }
  return TRUE;
}

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "kappas",
    .kind = GM_KIND_OBSERVABLE,
    .summary = "Couplings of h and H relative to the Standard Model",
    .setup = setup_kappas,
    .citation = "Hartling, Kumar, Logan, arXiv:1404.2640 and arXiv:1412.7387",
};
GM_PLUGIN_EXPORT(plugin)
