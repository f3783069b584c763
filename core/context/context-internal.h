/* What the plugins of a context have declared, and how their steps hang together. */
#pragma once

#include "../model/model-internal.h"
#include "../registry/registry.h"
#include "../support/arena.h"

#include <gmrun/driver.h>

typedef struct Step Step;

typedef struct {
  GmColumn public; /* first, so that a GmColumn of a context is also its Column */
  size_t index;    /* in the context */
  const Plugin *owner;
  Step *writer;   /* NULL for what an input set gives */
  int rank;       /* orders the columns for the user */
  gboolean newer; /* than the release that the profile keeps to */
} Column;

struct Step {
  GmStep public;
  size_t index;
  const Plugin *owner;
  size_t n_in, n_out, n_needs;
  Column **in, **out;
  Step **needs; /* the writers of `in`, and of the state that it uses */
  /* For a user's expression, which needs no vacuum: where it was written, and its parsed form. */
  const char *origin;
  const GmExpression *expression;
};

typedef struct {
  Arena arena;     /* for the records and their texts */
  GPtrArray *kept; /* the plugins' data */
  GPtrArray *warnings;
  GPtrArray *columns, *steps;
  GPtrArray *constraints, *channels, *inputs, *formats, *drivers, *wheres; /* the public structs */
} Declarations;

struct GmSetup {
  Declarations *declared;
  const Plugin *plugin;
  const GmContext *context;
  GError *fault; /* the first faulty declaration */
};

struct GmContext {
  Registry *registry;
  char *profile;
  GmSm sm;
  int solution;
  Declarations *declared; /* its lists, except the steps, end with NULL */
  GPtrArray *infos;
  GPtrArray *variants; /* of the input sets; see stand-ins.c */
  GHashTable *by_name; /* name -> Column */
  size_t n_columns;
  gboolean has_yielded; /* some column's name to a user's plugin */
  const Column *state[GM_N_STATE];
  const Plugin *culprit; /* after a failure to link: a module that the run can do without, if any */
};

/* setup.c */
Declarations *declarations_new(void);
void declarations_free(Declarations *declared);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Declarations, declarations_free)
/* Runs a plugin's setup. If it fails, what it declared is withdrawn. */
gboolean plugin_declare(const Plugin *plugin, const GmContext *context, Declarations *declared,
                        GError **error);
/* Where a setting was given, or else the plugin's file; NULL for the core's own. */
const char *plugin_origin(const Plugin *plugin, const char *key);
/* Records a faulty declaration, unless there is one already. */
void setup_fault(GmSetup *setup, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* questions.c: the columns of --define and --where. */
gboolean declare_questions(GmSetup *setup, const GmConfig *config, GError **error);

/* link.c: connects steps through their columns, and orders constraints and columns. */
gboolean context_link(GmContext *context, GError **error);
/* Appends to `order` the steps that a column needs and that are not yet `done`, and marks them. */
void context_plan_steps(const Column *column, gboolean *done, GPtrArray *order);

/* Of all the steps that a column needs. */
double context_cost(const GmContext *context, const Column *column);

/* lookup.c: for tables whose keys are the names of columns. */
guint name_hash(const void *name);
/* The column of exactly this name, or NULL. */
const Column *context_column(const GmContext *context, const char *name);
/* Whether a name or glob that matches a column's name in another letter case may mean it. */
gboolean context_case_is_free(const GmContext *context, const char *typed, const char *name);
/* The plugin that is off and would write this column, or NULL. */
const Plugin *context_disabled_owner(const GmContext *context, const char *name);

/* declare.c */
gboolean is_column_name(const char *name);
/* The rank of a parent's columns, above that of every other column. */
#define RANK_OF_DECAYS 1000000
#define RANK_OF_QUESTIONS G_MAXINT
typedef enum { TOTAL_WIDTH, PARTIAL_WIDTH, BRANCHING_RATIO, N_DECAY_COLUMNS } DecayColumn;
int decay_rank(GmParentId parent, DecayColumn which);
