/* What a plugin can ask and declare during its setup.
 *
 * The gm_setup_add_* macros take designated initialisers and pass the struct's size along, so
 * those structs can grow at their end. Their strings are copied. A faulty declaration is reported
 * when setup returns. */
#pragma once

#include <gmrun/rows.h>

GM_BEGIN_API

typedef struct GmSetup GmSetup;

typedef enum {
  GM_SETTING_REAL,
  GM_SETTING_REAL_OR_AUTO, /* a number, or "auto", which reads as NaN */
  GM_SETTING_INTEGER,
  GM_SETTING_BOOLEAN, /* true/false, yes/no, on/off, 1/0 */
  GM_SETTING_CHOICE,
  GM_SETTING_TEXT,
  GM_SETTING_PATH, /* relative to the file that sets it; "" for none */
} GmSettingType;

/* This struct is part of the ABI and never changes. The core checks values against it. */
typedef struct {
  const char *key; /* one '*' in it matches any word, for a family of settings */
  GmSettingType type;
  const char *fallback; /* the default; NULL if a profile or the user must give a value */
  const char *description;
  const char *choices; /* for GM_SETTING_CHOICE: "lo|nlo" */
  double min, max;     /* inclusive bounds of a number; both 0 for none */
} GmSetting;

const GmSm *gm_setup_sm(const GmSetup *setup);
/* The plugin's name; for a data plugin, its own and not its base's. */
const char *gm_setup_id(const GmSetup *setup);
/* The same with '_' for '-', to build column names from. */
const char *gm_setup_prefix(const GmSetup *setup);

/* For the REAL and INTEGER types. */
double gm_setup_number(GmSetup *setup, const char *key);
gboolean gm_setup_boolean(GmSetup *setup, const char *key);
/* The position of the value among the choices. */
int gm_setup_choice(GmSetup *setup, const char *key);
/* Any setting as text; a path is absolute. Lives as long as the context. A member of a family that
 * nobody set gives the family's default, which may be NULL. */
const char *gm_setup_text(GmSetup *setup, const char *key);
/* The NULL-terminated keys that have a value, the members of families among them. */
const char *const *gm_setup_keys(const GmSetup *setup);
/* Sets a GM_ERROR_INPUT that starts with where `key` was set ("FILE:LINE"); returns FALSE. */
gboolean gm_setup_refuse(const GmSetup *setup, const char *key, GError **error, const char *format,
                         ...) G_GNUC_PRINTF(4, 5);

/* Tells the user of something that does not stop the run. */
void gm_setup_warn(GmSetup *setup, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Adds a line to what `gmrun plugins NAME` shows, such as a further paper to cite. */
void gm_setup_add_fact(GmSetup *setup, const char *heading, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* Whether another plugin is on. */
gboolean gm_setup_enabled(const GmSetup *setup, const char *id);

/* Hands `data` to the context, which calls `destroy` at its own end; returns `data`. */
void *gm_setup_keep(GmSetup *setup, void *data, GDestroyNotify destroy);

/* gm_setup_add_column(setup, .name = "rho", .description = "...") */
#define gm_setup_add_column(setup, ...)                                                            \
  gm_setup_add_column_sized(setup, &(GmColumn){__VA_ARGS__}, sizeof(GmColumn))
void gm_setup_add_column_sized(GmSetup *setup, const GmColumn *column, size_t size);

typedef enum {
  /* Uses nothing of the state after vphi, so a scan need not diagonalise rejected points. */
  GM_STEP_POTENTIAL_ONLY = 1 << 0,
  /* A quick test that uses nothing but its `reads`. Its first output is positive wherever the point
   * can pass both this plugin's constraint and those whose screens it reads. If the input set gives
   * those columns outright, a scan drops the other trials before it solves for their vacua. */
  GM_STEP_SCREEN = 1 << 1 | GM_STEP_POTENTIAL_ONLY,
} GmStepFlags;

/* A computation from columns to columns. It runs only if something needs one of its outputs.
 * It must not allocate, and a row's result must not depend on the other rows of its block. */
typedef struct {
  /* Names separated by spaces, besides the model state; may be NULL. "NAME?" is all NaN if no
   * enabled plugin writes it. */
  const char *reads;
  const char *writes; /* columns that this plugin declares */
  /* One of these two. `in` and `out` follow `reads` and `writes`. */
  void (*run)(const GmBlock *block);
  void (*run_point)(const void *data, const GmPoint *point, const double *in, double *out);
  const void *data;
  double cost;         /* rough nanoseconds for a point, to order a scan's cuts; 0 means 100 */
  guint flags;         /* GmStepFlags */
  const char *setting; /* if `reads` came from a setting, its key, for messages */
  size_t scratch;      /* bytes for GmBlock.scratch: each thread's own, and zero at first */
} GmStep;

/* Adds to a list for `reads` or `writes`. */
static inline void gm_names_append(GString *list, const char *name) {
  g_string_append(list->len > 0 ? g_string_append_c(list, ' ') : list, name);
}

#define gm_setup_add_step(setup, ...)                                                              \
  gm_setup_add_step_sized(setup, &(GmStep){__VA_ARGS__}, sizeof(GmStep))
void gm_setup_add_step_sized(GmSetup *setup, const GmStep *step, size_t size);

/* Declares the flag column PREFIX_ok, which a step must write. One for each plugin. */
typedef struct {
  gboolean theory;     /* enters theory_ok, and so the choice among candidate vacua */
  const char *measure; /* the column with the number behind the verdict; may be NULL */
  /* Appends why this row fails, as a phrase with no full stop. `rows` has every column, the
   * hidden ones too. May be NULL. */
  void (*explain)(const void *data, const GmRows *rows, size_t row, GString *text);
  const void *data;
  /* Set by the core. */
  const char *id, *verdict, *summary, *citation;
  /* Optional columns, which the plugin declares. */
  const char *chi2;   /* its term of the chi-squared; a fit weighs by it in place of the verdict */
  const char *margin; /* negative where it fails and not elsewhere; the further off, the lower */
  const char *reason; /* a column with labels: which of its parts rejects the point */
} GmConstraint;

#define gm_setup_add_constraint(setup, ...)                                                        \
  gm_setup_add_constraint_sized(setup, &(GmConstraint){__VA_ARGS__}, sizeof(GmConstraint))
void gm_setup_add_constraint_sized(GmSetup *setup, const GmConstraint *constraint, size_t size);

#define GM_MAX_DAUGHTERS 4

/* Declares the column width_PARENT_NAME, which a step must write, in GeV and never negative.
 * The core adds it to width_PARENT and forms br_PARENT_NAME. */
typedef struct {
  GmParentId parent;
  const char *name; /* "WH3p" */
  /* PDG codes for the positive or neutral parent; the rest are 0. Where a neutral parent also has
   * the conjugate decay, give either, and write the sum of both. */
  int daughters[GM_MAX_DAUGHTERS];
  /* Set by the core. */
  const char *width_column, *br_column;
  const char *symbol; /* "W+ H3-" */
  /* The plugin's again. */
  guint since; /* where later than the plugin's own; see GM_RELEASE */
} GmChannel;

#define gm_setup_add_channel(setup, ...)                                                           \
  gm_setup_add_channel_sized(setup, &(GmChannel){__VA_ARGS__}, sizeof(GmChannel))
/* Returns the name of the width column. */
const char *gm_setup_add_channel_sized(GmSetup *setup, const GmChannel *channel, size_t size);

/* The antiparticle's code; the same code for a particle that is its own. */
int gm_pdg_conjugate(int pdg);

GM_END_API
