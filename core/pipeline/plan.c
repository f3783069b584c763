/* Plans a pipeline: which steps run in which stage, and which columns each stage holds. */
#include "pipeline-internal.h"

#define CACHE_LINE 64

static void *allocate(GmPipeline *pipeline, size_t bytes) {
  return arena_take(&pipeline->arena, bytes, _Alignof(Stage));
}

/* Aligned, so that no vector load straddles two cache lines; with a spare vector at the end. */
static double *new_column(GmPipeline *pipeline, size_t rows) {
  return arena_take(&pipeline->arena, (gm_whole_vectors(rows) + 8) * sizeof(double), CACHE_LINE);
}

static size_t input_rows(const GmPipeline *pipeline) {
  return MIN(pipeline->block_rows, GM_INPUT_ROWS);
}

static double *constant_column(GmPipeline *pipeline, double value) {
  double *column = new_column(pipeline, pipeline->block_rows);
  for (size_t i = 0; i < pipeline->block_rows; i++)
    column[i] = value;
  return column;
}

/* NULL for a column that is not the context's. */
static const Column *result_column(const GmPipeline *pipeline, size_t position) {
  size_t n = pipeline->layout->n_columns;
  if (position >= n)
    return context_column(pipeline->context,
                          gm_context_wheres(pipeline->context)[position - n]->verdict);
  const GmColumn *column = pipeline->layout->columns[position];
  return column->flags & (COLUMN_SUPPLIED | COLUMN_AS_GIVEN) ? NULL : (const Column *)column;
}

/* The parameter that a result repeats, or -1. */
static int result_parameter(const GmPipeline *pipeline, size_t position) {
  const GmLayout *layout = pipeline->layout;
  if (position >= layout->n_columns || !(layout->columns[position]->flags & COLUMN_AS_GIVEN))
    return -1;
  return (int)(position + pipeline->input->n_parameters - layout->n_columns);
}

static Stage *add_stage(GmPipeline *pipeline, size_t cuts_passed) {
  Stage *stage = &pipeline->stages[pipeline->n_stages++];
  stage->slots = allocate(pipeline, (pipeline->origin_slot + 1) * sizeof(double *));
  stage->steps = g_ptr_array_new();
  stage->loads = g_array_new(FALSE, FALSE, sizeof(size_t));
  stage->cuts_passed = cuts_passed;
  return stage;
}

/* Whether every row that gets as far as this cut passes it. */
static gboolean is_settled(const GmPipeline *pipeline, const Cut *cut) {
  return pipeline->flags & PIPELINE_SCREENS && pipeline->cutting && cut->screen == cut->column;
}

/* A stage for each, or where no row is dropped, all in the stage that is added next. */
static Stage *add_cuts_and_stage(GmPipeline *pipeline, size_t first, size_t end, gboolean *done) {
  for (size_t k = first; k < end && pipeline->cutting; k++) {
    if (is_settled(pipeline, &pipeline->cuts[k]))
      continue;
    Stage *stage = add_stage(pipeline, k + 1);
    stage->cut = &pipeline->cuts[k];
    context_plan_steps(stage->cut->column, done, stage->steps);
    if (stage->cut->reason)
      context_plan_steps(stage->cut->reason, done, stage->steps);
  }
  Stage *stage = add_stage(pipeline, end + 1);
  for (size_t k = first; k < end && !pipeline->cutting; k++) {
    context_plan_steps(pipeline->cuts[k].column, done, stage->steps);
    if (pipeline->cuts[k].reason)
      context_plan_steps(pipeline->cuts[k].reason, done, stage->steps);
  }
  return stage;
}

static void plan_stages(GmPipeline *pipeline) {
  const GmContext *context = pipeline->context;
  g_autofree gboolean *done = g_new0(gboolean, context->declared->steps->len);
  pipeline->stages = allocate(pipeline, (pipeline->n_cuts + 2) * sizeof(Stage));
  Stage *picking = add_cuts_and_stage(pipeline, 0, pipeline->n_early, done);
  picking->picks = TRUE;
  for (size_t k = 0; k < pipeline->n_theory; k++)
    context_plan_steps(pipeline->theory[k], done, picking->steps);
  done[pipeline->n_solutions->writer->index] = TRUE;
  Stage *last = add_cuts_and_stage(pipeline, pipeline->n_early, pipeline->n_cuts, done);
  for (size_t c = 0; c < pipeline->n_results; c++)
    if (result_column(pipeline, c))
      context_plan_steps(result_column(pipeline, c), done, last->steps);
}

gboolean is_pinned(const GmPipeline *pipeline, size_t parameter) {
  return pipeline->parameters[parameter]->writer == pipeline->context->state[GM_M5]->writer;
}

static void mark_reads(const GmPipeline *pipeline, const Step *step, gboolean *live) {
  const GmContext *context = pipeline->context;
  size_t n_state = step->public.flags & GM_STEP_POTENTIAL_ONLY ? GM_VPHI + 1 : GM_N_STATE;
  for (size_t k = 0; k < n_state; k++)
    live[context->state[k]->index] = TRUE;
  for (size_t k = 0; k < step->n_in; k++)
    live[step->in[k]->index] = TRUE;
  for (size_t k = 0; k < pipeline->input->n_parameters; k++)
    live[pipeline->parameter_slot + k] |=
        step == context->state[GM_M5]->writer && is_pinned(pipeline, k);
}

static void hold(GmPipeline *pipeline, Stage *stage, size_t slot) {
  if (!stage->slots[slot])
    stage->slots[slot] = new_column(pipeline, pipeline->block_rows);
}

static void mark_cut(const Cut *cut, gboolean *live) {
  live[cut->column->index] = TRUE;
  if (cut->reason)
    live[cut->reason->index] = TRUE;
}

/* On entry `live` marks the slots that are needed after the stage; on return, before it. */
static void plan_slots(GmPipeline *pipeline, Stage *stage, gboolean *live) {
  live[pipeline->origin_slot] = TRUE;
  for (size_t k = 0; k < GM_N_GIVEN && stage == pipeline->stages; k++)
    live[pipeline->context->state[k]->index] = TRUE;
  if (stage->cut)
    mark_cut(stage->cut, live);
  if (stage->picks) {
    for (size_t k = 0; k < pipeline->n_theory; k++)
      live[pipeline->theory[k]->index] = TRUE;
    live[pipeline->context->state[GM_VCHI]->index] = TRUE;
    live[pipeline->n_solutions->index] = FALSE;
    hold(pipeline, stage, pipeline->n_solutions->index);
  }
  for (size_t s = stage->steps->len; s-- > 0;) {
    const Step *step = stage->steps->pdata[s];
    mark_reads(pipeline, step, live);
    for (size_t k = 0; k < step->n_out; k++) {
      size_t slot = step->out[k]->index;
      hold(pipeline, stage, slot);
      live[slot] = FALSE;
    }
  }
  for (size_t slot = 0; slot <= pipeline->origin_slot; slot++) {
    if (live[slot]) {
      hold(pipeline, stage, slot);
      g_array_append_val(stage->loads, slot);
    }
  }
}

static double **slots_of(GmPipeline *pipeline, const Stage *stage, size_t n,
                         Column *const *columns) {
  double **slots = allocate(pipeline, n * sizeof(double *));
  for (size_t k = 0; k < n; k++)
    slots[k] = stage->slots[columns[k]->index];
  return slots;
}

/* Ours are known to reach few points each, and a user's that reaches none is likely a mistake. */
static void watch_measure(const GmPipeline *pipeline, const Stage *stage, Call *call) {
  const GmConstraint *const *constraints = gm_context_constraints(pipeline->context);
  for (size_t k = 0; !call->step->owner->info.builtin && constraints[k]; k++) {
    const Column *measure =
        constraints[k]->measure ? context_column(pipeline->context, constraints[k]->measure) : NULL;
    if (measure && measure->writer == call->step) {
      call->measure = stage->slots[measure->index];
      call->reach = &layout_reach(pipeline->layout)[k];
    }
  }
}

static void bind_calls(GmPipeline *pipeline, Stage *stage) {
  for (size_t k = 0; k < GM_N_STATE; k++) {
    const double *column = stage->slots[pipeline->context->state[k]->index];
    stage->state[k] = column ? column : pipeline->unused;
  }
  stage->calls = allocate(pipeline, stage->steps->len * sizeof(Call));
  for (size_t s = 0; s < stage->steps->len; s++) {
    const Step *step = stage->steps->pdata[s];
    GmBlock block = {.simd = pipeline->simd,
                     .sm = &pipeline->context->sm,
                     .data = step->public.data,
                     .state = stage->state,
                     .in = (const double *const *)slots_of(pipeline, stage, step->n_in, step->in),
                     .out = slots_of(pipeline, stage, step->n_out, step->out),
                     .scratch = step->public.scratch
                                    ? new_column(pipeline, step->public.scratch / sizeof(double))
                                    : NULL};
    stage->calls[s] = (Call){.step = step, .block = block};
    watch_measure(pipeline, stage, &stage->calls[s]);
  }
}

static void plan_columns(GmPipeline *pipeline) {
  g_autofree gboolean *live = g_new0(gboolean, pipeline->origin_slot + 1);
  for (size_t c = 0; c < pipeline->n_results; c++)
    if (result_column(pipeline, c))
      live[result_column(pipeline, c)->index] = TRUE;
    else if (result_parameter(pipeline, c) >= 0)
      live[pipeline->parameter_slot + result_parameter(pipeline, c)] = TRUE;
  for (size_t k = 0; k < pipeline->n_cuts && !pipeline->cutting; k++)
    mark_cut(&pipeline->cuts[k], live);
  for (size_t s = pipeline->n_stages; s-- > 0;) {
    plan_slots(pipeline, &pipeline->stages[s], live);
    bind_calls(pipeline, &pipeline->stages[s]);
  }
}

/* The input column that holds this column's value, or NULL. */
static double *given_as(const GmPipeline *pipeline, const Column *column) {
  for (size_t k = 0; k < pipeline->input->n_parameters; k++)
    if (pipeline->parameters[k] == column)
      return pipeline->unsolved[k];
  return NULL;
}

static void plan_screens(GmPipeline *pipeline) {
  const GmContext *context = pipeline->context;
  Stage *stage = &pipeline->screening;
  g_autofree gboolean *done = g_new0(gboolean, context->declared->steps->len);
  done[context->state[GM_VPHI]->writer->index] = TRUE;
  stage->steps = g_ptr_array_new();
  for (size_t k = 0; k < pipeline->n_cuts && pipeline->flags & PIPELINE_SCREENS; k++)
    if (pipeline->cuts[k].screen)
      context_plan_steps(pipeline->cuts[k].screen, done, stage->steps);
  if (stage->steps->len == 0)
    return;
  stage->slots = allocate(pipeline, context->n_columns * sizeof(double *));
  for (size_t k = 0; k < pipeline->input->n_parameters; k++)
    stage->slots[pipeline->parameters[k]->index] = pipeline->values[k];
  for (size_t s = 0; s < stage->steps->len; s++) {
    const Step *step = stage->steps->pdata[s];
    for (size_t k = 0; k < step->n_out; k++)
      hold(pipeline, stage, step->out[k]->index);
  }
  bind_calls(pipeline, stage);
}

static void plan_input(GmPipeline *pipeline) {
  for (size_t k = 0; k < pipeline->input->n_parameters; k++)
    pipeline->values[k] = pipeline->unsolved[k] = new_column(pipeline, pipeline->block_rows);
  plan_screens(pipeline);
  for (size_t k = 0; k < pipeline->input->n_parameters; k++)
    if (pipeline->screening.slots && pipeline->cutting)
      pipeline->unsolved[k] = new_column(pipeline, pipeline->block_rows);
  for (size_t k = 0; k < GM_N_GIVEN; k++) {
    gboolean shared = pipeline->input->solve && k != GM_VCHI;
    double *given = shared ? given_as(pipeline, pipeline->context->state[k]) : NULL;
    pipeline->candidate[k] = given ? given : new_column(pipeline, pipeline->block_rows);
  }
  pipeline->origins = new_column(pipeline, pipeline->block_rows);
}

static const double *source_of(const GmPipeline *pipeline, size_t slot) {
  if (slot == pipeline->origin_slot)
    return pipeline->origins;
  if (slot >= pipeline->parameter_slot)
    return pipeline->unsolved[slot - pipeline->parameter_slot];
  for (size_t k = 0; k < GM_N_GIVEN; k++)
    if (pipeline->context->state[k]->index == slot)
      return pipeline->candidate[k];
  const double *given = given_as(pipeline, pipeline->context->declared->columns->pdata[slot]);
  return given ? given : pipeline->unused;
}

static void plan_sources(GmPipeline *pipeline) {
  for (size_t s = 0; s < pipeline->n_stages; s++) {
    Stage *stage = &pipeline->stages[s];
    stage->loaded = allocate(pipeline, stage->loads->len * sizeof(double *));
    stage->sources = allocate(pipeline, stage->loads->len * sizeof(double *));
    for (size_t j = 0; j < stage->loads->len; j++) {
      size_t slot = g_array_index(stage->loads, size_t, j);
      stage->loaded[j] = stage->slots[slot];
      stage->sources[j] = s > 0 ? stage[-1].slots[slot] : source_of(pipeline, slot);
    }
  }
}

/* By column of the context: what a row with no vacuum has there, or NULL for nothing. The user's
 * own columns follow from the others. */
static const double **plan_without_vacuum(GmPipeline *pipeline) {
  const GmContext *context = pipeline->context;
  const double **fillers = allocate(pipeline, context->n_columns * sizeof *fillers);
  const double *zeros = constant_column(pipeline, 0);
  for (size_t k = 0; k < pipeline->input->n_parameters; k++)
    fillers[pipeline->parameters[k]->index] = pipeline->values[k];
  const char *const zero[] = {"input_ok", "n_solutions", "theory_ok", "allowed"};
  for (size_t k = 0; k < G_N_ELEMENTS(zero); k++)
    fillers[context_column(context, zero[k])->index] = zeros;
  for (size_t s = 0; s < pipeline->n_stages; s++) {
    for (size_t j = 0; j < pipeline->stages[s].steps->len; j++) {
      const Step *step = pipeline->stages[s].steps->pdata[j];
      if (!step->expression)
        continue;
      const double **in = allocate(pipeline, step->n_in * sizeof *in);
      double **out = allocate(pipeline, sizeof *out);
      for (size_t k = 0; k < step->n_in; k++) {
        const double *filler = fillers[step->in[k]->index];
        in[k] = filler ? filler : pipeline->unused;
      }
      fillers[step->out[0]->index] = *out = new_column(pipeline, input_rows(pipeline));
      Call call = {.step = step, .block = {.data = step->public.data, .in = in, .out = out}};
      g_array_append_val(pipeline->questions, call);
    }
  }
  return fillers;
}

static void plan_results(GmPipeline *pipeline) {
  size_t n = pipeline->n_results;
  const Stage *last = &pipeline->stages[pipeline->n_stages - 1];
  const double **fillers = pipeline->cutting ? NULL : plan_without_vacuum(pipeline);
  pipeline->computed = allocate(pipeline, n * sizeof(double *));
  pipeline->without_vacuum = allocate(pipeline, n * sizeof(double *));
  pipeline->merged = allocate(pipeline, n * sizeof(double *));
  for (size_t c = 0; c < n; c++) {
    const Column *column = result_column(pipeline, c);
    int parameter = result_parameter(pipeline, c);
    pipeline->computed[c] = column           ? last->slots[column->index]
                            : parameter >= 0 ? last->slots[pipeline->parameter_slot + parameter]
                                             : pipeline->unused;
    if (!fillers)
      continue;
    const double *filler =
        column ? fillers[column->index] : (parameter >= 0 ? pipeline->values[parameter] : NULL);
    pipeline->without_vacuum[c] = filler ? filler : pipeline->unused;
    pipeline->merged[c] = pipeline->flags & PIPELINE_POINT
                              ? allocate(pipeline, sizeof(double))
                              : new_column(pipeline, input_rows(pipeline));
  }
}

/* A verdict that is a cut is known to hold by the time of picking. */
static void list_theory(GmPipeline *pipeline) {
  const GmContext *context = pipeline->context;
  pipeline->theory = allocate(pipeline, context->declared->constraints->len * sizeof(Column *));
  for (const GmConstraint *const *each = gm_context_constraints(context); *each && (*each)->theory;
       each++) {
    const Column *verdict = context_column(context, (*each)->verdict);
    gboolean known = FALSE;
    for (size_t k = 0; k < pipeline->n_early && pipeline->cutting; k++)
      known |= pipeline->cuts[k].column == verdict && pipeline->cuts[k].above == 0;
    if (!known)
      pipeline->theory[pipeline->n_theory++] = verdict;
  }
  pipeline->n_solutions = context_column(context, "n_solutions");
}

/* Takes the cuts over. */
static GmPipeline *pipeline_new(const GmLayout *layout, const GmInput *input, Cut *cuts,
                                size_t n_cuts, guint flags) {
  GmPipeline *pipeline = g_new0(GmPipeline, 1);
  pipeline->context = layout->context;
  pipeline->layout = layout;
  pipeline->input = input;
  pipeline->flags = flags;
  pipeline->cutting = !(flags & (GM_PIPELINE_KEEP_ALL | PIPELINE_TABLE));
  pipeline->simd = gm_simd_detect();
  pipeline->block_rows =
      flags & PIPELINE_POINT ? gm_whole_vectors(GM_MAX_CANDIDATES) : GM_BLOCK_ROWS;
  size_t run_rows = flags & PIPELINE_POINT ? 1 : RUN_ROWS;
  pipeline->questions = g_array_new(FALSE, FALSE, sizeof(Call));
  pipeline->parameter_slot = layout->context->n_columns;
  pipeline->origin_slot = pipeline->parameter_slot + input->n_parameters;
  pipeline->unused = constant_column(pipeline, NAN);
  pipeline->reached = allocate(pipeline, run_rows * sizeof(guint16));
  pipeline->first_candidate = allocate(pipeline, run_rows * sizeof(guint16));
  for (size_t k = 0; k < input->n_parameters; k++)
    pipeline->parameters[k] = context_column(layout->context, input->parameters[k].name);
  pipeline->cuts = cuts;
  pipeline->n_cuts = n_cuts;
  for (size_t k = 0; k < n_cuts; k++) {
    pipeline->n_early += cuts[k].early;
    if (cuts[k].reason && !pipeline->reasons)
      pipeline->reasons = new_column(pipeline, RUN_ROWS);
  }
  pipeline->n_results = layout->n_columns;
  if (flags & GM_PIPELINE_KEEP_ALL)
    pipeline->n_results += layout->context->declared->wheres->len - 1;
  list_theory(pipeline);
  plan_stages(pipeline);
  plan_columns(pipeline);
  plan_input(pipeline);
  plan_sources(pipeline);
  plan_results(pipeline);
  return pipeline;
}

GmPipeline *gm_pipeline_new(const GmLayout *layout, const GmInput *input) {
  return pipeline_new(layout, input, NULL, 0, PIPELINE_TABLE);
}

GmPipeline *gm_pipeline_new_for_point(const GmLayout *layout, const GmInput *input) {
  /* Another's module may count on columns as long as they were in release 1.0. */
  if (registry_has_foreign_module(layout->context->registry))
    return gm_pipeline_new(layout, input);
  return pipeline_new(layout, input, NULL, 0, PIPELINE_TABLE | PIPELINE_POINT);
}

GmPipeline *gm_pipeline_new_cutting(const GmLayout *layout, const GmInput *input, const GmCut *cuts,
                                    guint flags, GError **error) {
  size_t n_cuts = 0;
  Cut *ordered = order_cuts(layout->context, input, cuts, &n_cuts, error);
  return ordered ? pipeline_new(layout, input, ordered, n_cuts, flags) : NULL;
}

void gm_pipeline_set_bound(GmPipeline *pipeline, size_t k, double above) {
  for (Cut *cut = pipeline->cuts; cut < pipeline->cuts + pipeline->n_cuts; cut++)
    if (cut->given == k)
      cut->above = above;
}

void gm_pipeline_free(GmPipeline *pipeline) {
  for (size_t s = 0; s < pipeline->n_stages; s++) {
    g_ptr_array_unref(pipeline->stages[s].steps);
    g_array_unref(pipeline->stages[s].loads);
  }
  g_ptr_array_unref(pipeline->screening.steps);
  g_array_unref(pipeline->questions);
  arena_clear(&pipeline->arena);
  g_free(pipeline->cuts);
  g_free(pipeline);
}
