/* JSON (RFC 8259): one flat object for a point, and an array of them for a table. */
#include "read.h"

#include <gmrun/number.h>

#define ROW_SEPARATOR ",\n"

/* Control characters and line separators are escaped, so the text is also safe on a terminal. */
static void append_string(GString *text, const char *string) {
  g_string_append_c(text, '"');
  for (const char *at = string; *at;) {
    gunichar c = g_utf8_get_char_validated(at, -1);
    gboolean valid = g_unichar_validate(c);
    const char *next = valid ? g_utf8_next_char(at) : at + 1;
    if (!valid)
      g_string_append(text, "\\ufffd");
    else if (c == '"' || c == '\\')
      g_string_append_c(g_string_append_c(text, '\\'), *at);
    else if (g_unichar_iscntrl(c) || c == 0x2028 || c == 0x2029)
      g_string_append_printf(text, "\\u%04x", c);
    else
      g_string_append_len(text, at, next - at);
    at = next;
  }
  g_string_append_c(text, '"');
}

static void append_number(GString *text, double value) {
  char digits[GM_NUMBER_LENGTH];
  if (isfinite(value))
    g_string_append_len(text, digits, gm_number_print(digits, value) - digits);
  else
    g_string_append_len(text, "null", 4);
}

/* The state is the text in front of each column's value, which is the same in every row. */
static gboolean json_begin(GmOutput *output, GString *text, G_GNUC_UNUSED GError **error) {
  GString **keys = g_new0(GString *, output->layout->n_shown + 1);
  for (size_t c = 0; c < output->layout->n_shown; c++) {
    keys[c] = g_string_new(c ? "," : "");
    g_string_append(keys[c], output->single ? "\n  " : "");
    append_string(keys[c], output->layout->columns[c]->name);
    g_string_append(keys[c], output->single ? ": " : ":");
  }
  output->state = keys;
  if (!output->single)
    g_string_append(text, "[\n");
  return TRUE;
}

static gboolean json_rows(GmOutput *output, const GmRows *rows, GString *text,
                          G_GNUC_UNUSED GError **error) {
  GString *const *keys = output->state;
  for (size_t row = 0; row < rows->n; row++) {
    g_string_append(text, row ? ROW_SEPARATOR "{" : "{");
    for (size_t c = 0; keys[c]; c++) {
      g_string_append_len(text, keys[c]->str, keys[c]->len);
      if (output->layout->columns[c]->type == GM_COLUMN_TEXT)
        append_string(text, rows->texts[c][row]);
      else
        append_number(text, rows->values[c][row]);
    }
    g_string_append(text, output->single ? "\n}" : "}");
  }
  return TRUE;
}

static gboolean json_end(GmOutput *output, GString *text, G_GNUC_UNUSED GError **error) {
  g_string_append(text, output->single ? "\n" : "\n]\n");
  return TRUE;
}

static void json_close(GmOutput *output) {
  for (GString **key = output->state; *key; key++)
    g_string_free(*key, TRUE);
  g_free(output->state);
}

static gboolean json_setup(GmSetup *setup, G_GNUC_UNUSED GError **error) {
  gm_setup_add_format(setup, .begin = json_begin, .rows = json_rows, .end = json_end,
                      .close = json_close, .read = json_read, .open = json_open, .endings = "json",
                      .separator = ROW_SEPARATOR,
                      .flags = GM_FORMAT_STATELESS | GM_FORMAT_BRIEF_CARD);
  return TRUE;
}

static const GmPlugin plugin = {
    .abi_version = GM_ABI_VERSION,
    .struct_size = sizeof(GmPlugin),
    .id = "json",
    .kind = GM_KIND_OUTPUT,
    .summary = "JSON: an object for a point, an array of objects for a table",
    .setup = json_setup,
};
GM_PLUGIN_EXPORT(plugin)
