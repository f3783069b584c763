/* Set 1 in the notation of Chiang, Kuo and Yamada, arXiv:1511.00865; doc/notations.md. Its lambdas
 * have our names and other meanings, so only --set selects it. */
#include "cubic.h"

static const GmParameter parameters[] = {
    {.name = "m2sq", .unit = "GeV^2", .description = "mass term of the triplets; our mu3sq"},
    {.name = "lambda1", .description = "of [Tr(Phi+ Phi)]^2; our lambda1"},
    {.name = "lambda2", .description = "of [Tr(Delta+ Delta)]^2; our lambda4"},
    {.name = "lambda3", .description = "of Tr[(Delta+ Delta)^2]; our lambda3"},
    {.name = "lambda4", .description = "of Tr(Phi+ Phi) Tr(Delta+ Delta); our lambda2"},
    {.name = "lambda5", .description = "our -lambda5"},
    {.name = "Mu1", .unit = "GeV", .description = "our -M1"},
    {.name = "Mu2", .unit = "GeV", .description = "our -M2"},
    {0}};

GM_VECTOR_FUNCTION(solve, GmInputBlock *, block) {
  solve_for_vchi(block);
}

static size_t solve_point(G_GNUC_UNUSED const void *data, const double *in, GmPoint *p,
                          GString *why) {
  const double ours[] = {in[0], in[1], in[4], in[3], in[2], -in[5], -in[6], -in[7]};
  return solve_as_block(solve, ours, p, why);
}

static void notation_step(G_GNUC_UNUSED const void *data, const GmPoint *p,
                          G_GNUC_UNUSED const double *in, double *out) {
  const double theirs[] = {p->mu2sq,   p->mu3sq,   p->lambda1, p->lambda4,
                           p->lambda3, p->lambda2, -p->lambda5};
  memcpy(out, theirs, sizeof theirs);
}

/* Name, unit, and what it is in our notation. They exist in every input set. */
static const char *const columns[][3] = {
    {"cy_m1sq", "GeV^2", "mu2sq"}, {"cy_m2sq", "GeV^2", "mu3sq"}, {"cy_lambda1", "", "lambda1"},
    {"cy_lambda2", "", "lambda4"}, {"cy_lambda3", "", "lambda3"}, {"cy_lambda4", "", "lambda2"},
    {"cy_lambda5", "", "-lambda5"}};

static gboolean declare(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  gm_setup_add_input(setup, .parameters = parameters, .solve_point = solve_point,
                     .never_inferred = TRUE);
  g_autoptr(GString) writes = g_string_new(NULL);
  for (size_t k = 0; k < G_N_ELEMENTS(columns); k++) {
    g_autofree char *description =
        g_strconcat("our ", columns[k][2], ", in the notation of arXiv:1511.00865", NULL);
    gm_setup_add_column(setup, .name = columns[k][0], .unit = columns[k][1],
                        .description = description, .flags = GM_COLUMN_ON_DEMAND);
    gm_names_append(writes, columns[k][0]);
  }
  gm_setup_add_step(setup, .writes = writes->str, .run_point = notation_step, .cost = 10,
                    .flags = GM_STEP_POTENTIAL_ONLY);
  return TRUE;
}

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "cky",
    .kind = GM_KIND_INPUT,
    .summary =
        "The potential of Chiang, Kuo and Yamada, whose lambda2, 4 and 5 are our 4, 2 and -5",
    .setup = declare,
    .citation = "Chiang, Kuo, Yamada, arXiv:1511.00865",
    .since = GM_RELEASE(1, 1),
};
GM_PLUGIN_EXPORT(plugin)
