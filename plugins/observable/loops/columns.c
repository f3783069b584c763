/* The names of the hidden columns. */
#include "loops.h"

void declare_column(GmSetup *setup, GString *names, const char *kind, GmParentId parent,
                    const char *name, const char *unit, const char *description) {
  g_autofree char *column = g_strjoin("_", kind, gm_parent(parent)->name, name, NULL);
  gm_setup_add_column(setup, .name = column, .unit = unit, .description = description,
                      .flags = GM_COLUMN_HIDDEN);
  gm_names_append(names, column);
}

void declare_form_factor(GmSetup *setup, GString *names, GmParentId parent, const char *channel,
                         const char *part) {
  g_autofree char *re = g_strconcat(channel, part, "_re", NULL);
  g_autofree char *im = g_strconcat(channel, part, "_im", NULL);
  declare_column(setup, names, "formfactor", parent, re, "1/GeV", "Real part of a form factor");
  declare_column(setup, names, "formfactor", parent, im, "1/GeV",
                 "Imaginary part of a form factor");
}
