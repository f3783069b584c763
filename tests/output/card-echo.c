/* A third party's format, which writes the run card, and a line when its data are freed. */
#include <gmrun/plugin.h>

static gboolean write_card(GmOutput *output, G_GNUC_UNUSED const GmRows *rows, GString *text,
                           G_GNUC_UNUSED GError **error) {
  g_string_append(text, output->run_card);
  return TRUE;
}

static void say_and_free(void *text) {
  g_printerr("%s\n", (char *)text);
  g_free(text);
}

static gboolean declare(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  gm_setup_keep(setup, g_strdup("card-echo was freed"), say_and_free);
  gm_setup_add_format(setup, .rows = write_card);
  return TRUE;
}

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "card-echo",
    .kind = GM_KIND_OUTPUT,
    .summary = "The run card",
    .setup = declare,
};
GM_PLUGIN_EXPORT(plugin)
