/* A pipeline is a chain of stages. Each has its own block of columns, runs its steps when the block
 * is well filled, and copies the rows that survive it, with only the columns still needed, to the
 * next. So the costly late steps see full blocks even where few trials get that far. */
#pragma once

#include "../context/context-internal.h"
#include "layout.h"

/* Beside the GmPipelineFlags: a row for each input row, and no cut or count. */
#define PIPELINE_TABLE (1U << 31)
/* The cuts' screens come before the input set. */
#define PIPELINE_SCREENS (1U << 30)
/* Room for one input row. */
#define PIPELINE_POINT (1U << 29)

/* The most input rows between pipeline_start and pipeline_finish. */
#define RUN_ROWS 16384

typedef struct {
  const Step *step;
  GmBlock block;
  /* Where it writes the measure of a user's constraint: that column, and its Reach. */
  const double *measure;
  _Atomic int *reach;
} Call;

typedef struct {
  const char *id; /* of the constraint or the GmWhere; NULL for a caller's own */
  const Column *column;
  double above;
  const Column *reason; /* or NULL */
  size_t given;         /* its place in the caller's list */
  gboolean early;       /* runs before a candidate is picked */
  double cost;
  /* Follows from the input row alone, and is positive where that may pass. NULL for none; `column`
   * itself if that is known so soon. */
  const Column *screen;
  size_t n_screened; /* in this run */
} Cut;

typedef struct {
  /* A stage has a slot for each column of the context, then one for each parameter of the input
   * set, then one for the number of the input row. NULL where the stage does not hold it. */
  double **slots;
  const double *state[GM_N_STATE];
  GPtrArray *steps;
  Call *calls;
  GArray *loads;   /* the slots that it receives, as size_t */
  double **loaded; /* their columns, and those that they come from */
  const double **sources;
  const Cut *cut;     /* NULL if all rows go on */
  gboolean picks;     /* one candidate goes on for each input row */
  size_t cuts_passed; /* by a row that enters it, counting "input" */
  size_t n;
} Stage;

struct GmPipeline {
  const GmContext *context;
  const GmLayout *layout;
  const GmInput *input;
  guint flags;
  gboolean cutting; /* drops rows on the way */
  GmSimd simd;
  Arena arena;

  Stage *stages;
  size_t n_stages;
  size_t parameter_slot, origin_slot; /* the first after the columns, and the last */
  const Column *parameters[GM_MAX_PARAMETERS];
  Cut *cuts; /* in the order applied */
  size_t n_cuts, n_early;
  const Column **theory; /* the verdicts that picking must look at */
  size_t n_theory;
  const Column *n_solutions;

  size_t block_rows;                 /* the room in a column */
  double *values[GM_MAX_PARAMETERS]; /* the rows that the caller pushes */
  Stage screening;                   /* the screens' steps, on those; its slots are NULL for none */

  double *unsolved[GM_MAX_PARAMETERS]; /* the rows for the input set; `values` if none is dropped */
  size_t n_unsolved;
  double *candidate[GM_N_GIVEN];
  double *origins; /* of the candidates, as numbers of input rows */
  double *unused;  /* all NaN */

  /* By column of the layout, and then for each GmWhere that the delivered rows must meet: its
   * values for the rows that have a vacuum, its values for the input rows if they had none, and the
   * two put together. */
  size_t n_results;
  const double **computed, **without_vacuum;
  double **merged;
  GArray *questions; /* the Calls that make the user's own columns of rows with no vacuum */

  size_t n_pushed;
  guint16 *reached;         /* for each input row of the run, how many cuts it has passed */
  guint16 *first_candidate; /* scratch for picking, by input row; 0 between uses */
  double *reasons;          /* for each input row that a cut with a reason rejects */
  GmPipelineSink sink;
  guint32 first_origin;
  void *user_data;
};

/* cuts.c: the cuts in their order, as gm_pipeline_new_cutting takes them. The caller frees them. */
Cut *order_cuts(const GmContext *context, const GmInput *input, const GmCut *given, size_t *n_cuts,
                GError **error);

/* plan.c */
/* Whether a parameter is also a column of the spectrum. */
gboolean is_pinned(const GmPipeline *pipeline, size_t parameter);

/* flow.c. A run: start; then fill pipeline->values and push, any number of times; then finish. */
void pipeline_start(GmPipeline *pipeline, GmPipelineSink sink, void *user_data);
void pipeline_push(GmPipeline *pipeline, size_t n);
void pipeline_finish(GmPipeline *pipeline);

/* selection.c: some rows of a block. A copy may read and write up to seven rows too many. */
typedef struct {
  size_t n, count;
  gboolean masked;
  /* The rows; or if `masked`, for each eight of them a mask, and how many come before. */
  guint32 rows[GM_BLOCK_ROWS + 8];
  guint8 masks[GM_BLOCK_ROWS / 8];
} Selection;

void select_passing(Selection *selection, GmSimd simd, size_t n, const double *flags);
/* Of each of n columns, to the rows of another from `first` on. */
void copy_selected(const Selection *selection, size_t n, const double *const *from,
                   double *const *to, size_t first);

/* candidates.c: once the screens' steps have run on n rows, makes `passing` 1 or 0 for each. */
void apply_screens(GmPipeline *pipeline, size_t n, double *passing);
/* Makes some of the n rows of pipeline->values, or for NULL all, wait for the input set. `first` is
 * the number of the first. */
void queue_rows(GmPipeline *pipeline, size_t first, size_t n, const Selection *some);
/* Solves the unsolved rows, and selects the candidates that count. */
void find_candidates(GmPipeline *pipeline, Selection *found);
/* Appends them to the first stage. */
void load_candidates(GmPipeline *pipeline, const Selection *found);
/* Gives the spectrum the very values that the user set, where it matches them to rounding. */
void pin_spectrum(const GmPipeline *pipeline, const Stage *stage);

/* pick.c: lists the chosen candidate of each input row, in input order, and returns their number.
 */
size_t pick_candidates(GmPipeline *pipeline, Stage *stage, guint32 *rows);
/* Notes that the rows of a stage from `first` on have come so far. */
void mark_reached(GmPipeline *pipeline, const Stage *stage, size_t first);
/* How many of the cuts from `first` to before `end` a row passes before it fails one. Notes
 * the reason for that. */
size_t cuts_passed(const GmPipeline *pipeline, const Stage *stage, size_t row, size_t first,
                   size_t end);
