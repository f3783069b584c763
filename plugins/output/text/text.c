/* Results for a reader: a report on one point, or a table of many. */
#include "views.h"

static gboolean text_begin(GmOutput *output, GString *text, G_GNUC_UNUSED GError **error) {
  if (!output->single)
    append_table_head(text, output->layout, GPOINTER_TO_INT(output->data));
  return TRUE;
}

static gboolean text_rows(GmOutput *output, const GmRows *rows, GString *text,
                          G_GNUC_UNUSED GError **error) {
  int n_digits = GPOINTER_TO_INT(output->data);
  if (!output->single)
    for (size_t row = 0; row < rows->n; row++)
      append_table_row(text, rows, row, n_digits);
  else if (output->layout->chosen)
    append_list(text, rows, n_digits);
  else
    append_report(text, rows, output->run_card, n_digits);
  return TRUE;
}

static gboolean text_setup(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  gm_setup_add_format(setup, .begin = text_begin, .rows = text_rows, .endings = "txt text",
                      .data = GINT_TO_POINTER((int)gm_setup_number(setup, "digits")),
                      .flags = GM_FORMAT_WHOLE_POINT | GM_FORMAT_STATELESS | GM_FORMAT_BRIEF_CARD);
  return TRUE;
}

static const GmSetting settings[] = {
    {"digits", GM_SETTING_INTEGER, "7", "Significant digits, outside the decay tables", NULL, 1,
     17},
    {0},
};

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "text",
    .kind = GM_KIND_OUTPUT,
    .summary = "A report on one point, or an aligned table of many",
    .setup = text_setup,
    .settings = settings,
};
GM_PLUGIN_EXPORT(plugin)
