/* Connects the steps through their columns, and orders constraints and columns. */
#include "context-internal.h"

#include <stdlib.h>

/* Names the plugin for a message, and marks it as the one to drop if nobody asked for it. */
static const char *blame(GmContext *context, const Plugin *plugin) {
  if (!plugin->named && !plugin->is_data && !plugin->info.builtin)
    context->culprit = plugin;
  return *plugin->info.path ? plugin->info.path : "the core";
}

static gboolean fail_two_writers(GmContext *context, const Plugin *first, const Plugin *second,
                                 const char *name, GError **error) {
  const char *one = blame(context, first), *other = blame(context, second);
  return gm_fail(error, GM_ERROR_PLUGIN, "both %s and %s write the column '%s'", one, other, name);
}

#define YIELDED_PREFIX "builtin_"

/* A user's plugin may be older than a column of ours, and keeps the name. Ours goes on under
 * another for the built-in steps; but a channel cannot, as it would count twice. */
static gboolean yield_name(GmContext *context, Column *ours, const Column *theirs) {
  if (ours->public.since == 0 || ours->rank >= RANK_OF_DECAYS || theirs->public.since > 0 ||
      theirs->owner->shipped || !theirs->owner->info.kind)
    return FALSE;
  g_autofree char *name = g_strconcat(YIELDED_PREFIX, ours->public.name, NULL);
  ours->public.name = arena_copy(&context->declared->arena, name);
  ours->public.flags = GM_COLUMN_HIDDEN | GM_COLUMN_ON_DEMAND;
  g_hash_table_insert(context->by_name, (char *)ours->public.name, ours);
  g_hash_table_replace(context->by_name, (char *)theirs->public.name, (Column *)theirs);
  context->has_yielded = TRUE;
  return TRUE;
}

/* The column that a built-in step means by a name that it has yielded, or NULL. */
static Column *yielded_column(const GmContext *context, const Step *step, const char *name) {
  if (!context->has_yielded || step->expression ||
      (step->owner->info.kind && !step->owner->shipped))
    return NULL;
  g_autofree char *other = g_strconcat(YIELDED_PREFIX, name, NULL);
  return g_hash_table_lookup(context->by_name, other);
}

static gboolean index_columns(GmContext *context, GError **error) {
  for (size_t k = 0; k < context->n_columns; k++) {
    Column *column = context->declared->columns->pdata[k];
    Column *twin = g_hash_table_lookup(context->by_name, column->public.name);
    if (!twin)
      g_hash_table_insert(context->by_name, (char *)column->public.name, column);
    else if (!yield_name(context, twin, column) && !yield_name(context, column, twin))
      return fail_two_writers(context, twin->owner, column->owner, column->public.name, error);
  }
  for (size_t k = 0; k < GM_N_STATE; k++)
    context->state[k] = context_column(context, state_names[k]);
  return TRUE;
}

/* Cuts the next name off a list, in which spaces separate them. NULL at its end. */
static char *next_name(char **list) {
  char *name = *list;
  while (*name == ' ')
    name++;
  char *space = strchr(name, ' ');
  *list = space ? space + 1 : name + strlen(name);
  if (space)
    *space = '\0';
  return *name ? name : NULL;
}

static size_t most_names(const char *list) {
  size_t count = 1;
  for (; (list = strchr(list, ' ')); list++)
    count++;
  return count;
}

static gboolean link_writes(GmContext *context, Step *step, GString *scratch, GError **error) {
  char *names = g_string_assign(scratch, step->public.writes)->str;
  step->out = arena_new(&context->declared->arena, Column *, most_names(names));
  for (char *rest = names, *name; (name = next_name(&rest));) {
    Column *column = yielded_column(context, step, name);
    column = column ? column : g_hash_table_lookup(context->by_name, name);
    if (!column)
      return gm_fail(error, GM_ERROR_PLUGIN, "%s: writes the column '%s' without declaring it",
                     blame(context, step->owner), name);
    /* The core writes the branching ratios that plugins' channels declare. */
    if (column->writer || (column->owner != step->owner && step->owner->info.kind))
      return fail_two_writers(context, column->owner, step->owner, name, error);
    column->writer = step;
    step->out[step->n_out++] = column;
  }
  return TRUE;
}

/* One of our own constraints goes off with a plugin that it needs, unless it was chosen since. */
static gboolean fail_to_read(GmContext *context, const Step *step, const char *name,
                             const GError *cause, GError **error) {
  const Plugin *reader = step->owner, *source = context_disabled_owner(context, name);
  if (source && reader->info.builtin && reader->info.kind == GM_KIND_CONSTRAINT &&
      reader->chosen_in < source->chosen_in) {
    context->culprit = reader;
    return gm_fail_at(error, NULL, "it needs %s from %s, which is off", name, source->info.id);
  }
  const char *file = blame(context, reader), *key = step->public.setting;
  return gm_fail_at(error, key ? plugin_origin(reader, key) : file, "%s needs a column: %s",
                    reader->info.id, cause->message);
}

static gboolean link_reads(GmContext *context, Step *step, GString *scratch, GError **error) {
  g_autofree char *found =
      step->expression ? gm_context_columns_of(context, step->expression, error) : NULL;
  if (step->expression && !found) {
    g_prefix_error(error, "%s: ", step->origin);
    return FALSE;
  }
  char *names = g_string_assign(scratch, step->public.reads)->str;
  step->in = arena_new(&context->declared->arena, Column *, most_names(names));
  step->needs = arena_new(&context->declared->arena, Step *, most_names(names) + 2);
  for (char *rest = names, *name; (name = next_name(&rest));) {
    size_t length = strlen(name);
    gboolean optional = name[length - 1] == '?';
    name[length - optional] = '\0';
    g_autoptr(GError) cause = NULL;
    Column *column = yielded_column(context, step, name);
    if (!column)
      column = (Column *)gm_context_column(context, name, optional ? NULL : &cause);
    if (!column && optional)
      column = (Column *)gm_context_column(context, NO_VALUE_COLUMN, &cause);
    if (!column)
      return fail_to_read(context, step, name, cause, error);
    step->in[step->n_in++] = column;
    if (column->writer)
      step->needs[step->n_needs++] = column->writer;
  }
  Step *minimum = context->state[GM_VPHI]->writer;
  if (step != minimum)
    step->needs[step->n_needs++] = minimum;
  if (!(step->public.flags & GM_STEP_POTENTIAL_ONLY))
    step->needs[step->n_needs++] = context->state[GM_M5]->writer;
  return TRUE;
}

static gboolean check_written(GmContext *context, GError **error) {
  for (size_t k = 0; k < context->n_columns; k++) {
    const Column *column = context->declared->columns->pdata[k];
    if (!column->writer && column->owner->info.kind)
      return gm_fail(error, GM_ERROR_PLUGIN, "%s: declares the column '%s', but no step writes it",
                     blame(context, column->owner), column->public.name);
  }
  for (const GmConstraint *const *each = gm_context_constraints(context); *each; each++) {
    const char *const names[] = {(*each)->measure, (*each)->margin, (*each)->reason};
    for (size_t k = 0; k < G_N_ELEMENTS(names); k++)
      if (names[k] && !context_column(context, names[k]))
        return gm_fail(error, GM_ERROR_PLUGIN, "%s: its %s '%s' is not a column",
                       blame(context, registry_find(context->registry, (*each)->id)),
                       (const char *[]){"measure", "margin", "reason"}[k], names[k]);
  }
  return TRUE;
}

static const Step *first_need_outside(const Step *step, const gboolean *done) {
  for (size_t k = 0; k < step->n_needs; k++)
    if (!done[step->needs[k]->index])
      return step->needs[k];
  return NULL;
}

/* Every step that is not `done` needs another such step, so a long enough walk ends in a cycle. */
static gboolean fail_cycle(GmContext *context, const Step *stuck, const gboolean *done,
                           GError **error) {
  for (size_t k = 0; k < context->declared->steps->len; k++)
    stuck = first_need_outside(stuck, done);
  g_autoptr(GString) cycle = g_string_new("");
  const Step *step = stuck;
  do {
    g_string_append_printf(cycle, "'%s' (%s) needs ", step->public.writes,
                           step->origin ? step->origin : blame(context, step->owner));
    step = first_need_outside(step, done);
  } while (step != stuck);
  return gm_fail(error, GM_ERROR_PLUGIN, "columns depend on each other in a cycle: %s'%s'",
                 cycle->str, stuck->public.writes);
}

/* Numbers the steps so that each comes after all that it needs. */
static gboolean sort_steps(GmContext *context, GError **error) {
  GPtrArray *steps = context->declared->steps;
  g_autofree gboolean *done = g_new0(gboolean, steps->len);
  g_autoptr(GPtrArray) sorted = g_ptr_array_new();
  while (sorted->len < steps->len) {
    size_t before = sorted->len;
    const Step *stuck = NULL;
    for (size_t k = 0; k < steps->len; k++) {
      if (done[k])
        continue;
      if (first_need_outside(steps->pdata[k], done)) {
        stuck = steps->pdata[k];
      } else {
        done[k] = TRUE;
        g_ptr_array_add(sorted, steps->pdata[k]);
      }
    }
    if (stuck && sorted->len == before)
      return fail_cycle(context, stuck, done, error);
  }
  for (size_t k = 0; k < steps->len; k++) {
    steps->pdata[k] = sorted->pdata[k];
    ((Step *)steps->pdata[k])->index = k;
  }
  return TRUE;
}

static int compare_steps(const void *a, const void *b) {
  return (int)(*(Step *const *)a)->index - (int)(*(Step *const *)b)->index;
}

static void add_step(Step *step, gboolean *done, GPtrArray *order) {
  if (!step || done[step->index])
    return;
  done[step->index] = TRUE;
  g_ptr_array_add(order, step);
}

void context_plan_steps(const Column *column, gboolean *done, GPtrArray *order) {
  size_t first = order->len;
  add_step(column->writer, done, order);
  for (size_t k = first; k < order->len; k++) {
    const Step *step = order->pdata[k];
    for (size_t j = 0; j < step->n_needs; j++)
      add_step(step->needs[j], done, order);
  }
  if (order->len > first + 1)
    qsort(order->pdata + first, order->len - first, sizeof(Step *), compare_steps);
}

double context_cost(const GmContext *context, const Column *column) {
  g_autofree gboolean *done = g_new0(gboolean, context->declared->steps->len);
  g_autoptr(GPtrArray) order = g_ptr_array_new();
  context_plan_steps(column, done, order);
  double cost = 0;
  for (size_t k = 0; k < order->len; k++)
    cost += ((Step *)order->pdata[k])->public.cost;
  return cost;
}

/* `costs` are those of the verdicts, by constraint. */
static int compare_constraints(const void *a, const void *b, void *costs) {
  const GmConstraint *first = *(GmConstraint *const *)a, *second = *(GmConstraint *const *)b;
  if (!first->theory != !second->theory)
    return first->theory ? -1 : 1;
  double difference =
      *(double *)g_hash_table_lookup(costs, first) - *(double *)g_hash_table_lookup(costs, second);
  return (difference > 0) - (difference < 0);
}

static int compare_columns(const void *a, const void *b, G_GNUC_UNUSED void *unused) {
  const Column *first = *(Column *const *)a, *second = *(Column *const *)b;
  if (first->public.since != second->public.since &&
      MAX(first->rank, second->rank) < RANK_OF_QUESTIONS)
    return first->public.since < second->public.since ? -1 : 1;
  return first->rank - second->rank;
}

/* The state comes first with rank 0, then the verdicts, the observables and the decays. */
static int column_rank(const GmContext *context, const Column *column) {
  const char *name = column->public.name;
  gboolean is_cores = !column->owner->info.kind;
  if (is_cores && (g_str_equal(name, "input_ok") || g_str_equal(name, "n_solutions")))
    return 1;
  int rank = 2, after_theory = 2;
  for (const GmConstraint *const *each = gm_context_constraints(context); *each;
       each++, rank += 2) {
    if ((*each)->id == column->public.plugin) /* both are the owner's own string */
      return rank + 1;
    after_theory += (*each)->theory ? 2 : 0;
  }
  if (!is_cores)
    return rank + 1;
  return g_str_equal(name, "theory_ok") ? after_theory : (g_str_equal(name, "allowed") ? rank : 0);
}

/* Stable, and the closing NULL stays where it is. */
static void sort_list(GPtrArray *list, GCompareDataFunc compare, void *user_data) {
  g_ptr_array_steal_index(list, list->len - 1);
  g_ptr_array_sort_with_data(list, compare, user_data);
  g_ptr_array_add(list, NULL);
}

static void order_for_user(GmContext *context) {
  GPtrArray *constraints = context->declared->constraints, *columns = context->declared->columns;
  g_autoptr(GHashTable) costs = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  for (const GmConstraint *const *each = gm_context_constraints(context); *each; each++) {
    double cost = context_cost(context, context_column(context, (*each)->verdict));
    g_hash_table_insert(costs, (void *)*each, g_memdup2(&cost, sizeof cost));
  }
  sort_list(constraints, compare_constraints, costs);
  for (size_t k = 0; k < context->n_columns; k++) {
    Column *column = columns->pdata[k];
    column->rank = column->rank ? column->rank : column_rank(context, column);
    /* A later constraint or decay is on only if it was asked for, and then so are its columns. */
    GmKind kind = column->owner->info.kind;
    column->newer =
        column->public.since > context->registry->release && column->rank < RANK_OF_DECAYS &&
        !(kind == GM_KIND_CONSTRAINT && column->public.since == column->owner->info.since);
    column->public.flags |= column->newer ? GM_COLUMN_ON_DEMAND : 0;
  }
  sort_list(columns, compare_columns, NULL);
  for (size_t k = 0; k < context->n_columns; k++)
    ((Column *)columns->pdata[k])->index = k;
}

gboolean context_link(GmContext *context, GError **error) {
  GPtrArray *steps = context->declared->steps;
  g_autoptr(GString) scratch = g_string_new(NULL);
  if (!index_columns(context, error))
    return FALSE;
  for (size_t k = 0; k < steps->len; k++)
    if (!link_writes(context, steps->pdata[k], scratch, error))
      return FALSE;
  for (size_t k = 0; k < steps->len; k++)
    if (!link_reads(context, steps->pdata[k], scratch, error))
      return FALSE;
  if (!check_written(context, error) || !sort_steps(context, error))
    return FALSE;
  order_for_user(context);
  return TRUE;
}
