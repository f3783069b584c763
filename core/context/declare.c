/* Takes a plugin's declarations: columns, steps, constraints, channels, input sets, formats
 * and drivers. */
#include "context-internal.h"

#include <gmrun/number.h>

static const char *keep(GmSetup *setup, const char *text) {
  return text && *text ? arena_copy(&setup->declared->arena, text) : "";
}

#define keep_joined(setup, ...) arena_join(&(setup)->declared->arena, __VA_ARGS__)

/* Adds to `list` a zeroed record of `room` bytes that starts with as much of the plugin's struct as
 * both sides know. */
static void *add_copy(GmSetup *setup, GPtrArray *list, size_t room, const void *given,
                      size_t given_size, size_t known_size) {
  void *record = arena_take(&setup->declared->arena, room, _Alignof(Step));
  memcpy(record, given, MIN(given_size, known_size));
  g_ptr_array_add(list, record);
  return record;
}

static void check_kind(GmSetup *setup, GmKind kind) {
  if (setup->plugin->info.kind != kind)
    setup_fault(setup, "declares what only a plugin of kind %s may", gm_kind_name(kind));
}

gboolean is_column_name(const char *name) {
  const char *rest = name;
  while (g_ascii_isalnum(*rest) || *rest == '_')
    rest++;
  return g_ascii_isalpha(*name) && !*rest;
}

/* Its texts are not copied. */
static Column *add_column(GmSetup *setup, const GmColumn *column, size_t size) {
  Column *record =
      add_copy(setup, setup->declared->columns, sizeof(Column), column, size, sizeof *column);
  GmColumn *own = &record->public;
  record->owner = setup->plugin;
  own->plugin = setup->plugin->info.kind ? setup->plugin->info.id : "";
  own->since = MAX(own->since, setup->plugin->info.since);
  own->flags |= own->flags & GM_COLUMN_REPORTED ? GM_COLUMN_ON_DEMAND : 0;
  own->name = own->name ? own->name : "";
  if (!is_column_name(own->name))
    setup_fault(setup, "the column name '%s' must be a letter, then letters, digits and _",
                own->name);
  return record;
}

void gm_setup_add_column_sized(GmSetup *setup, const GmColumn *column, size_t size) {
  GmColumn *own = &add_column(setup, column, size)->public;
  own->name = keep(setup, own->name);
  own->unit = keep(setup, own->unit);
  own->description = keep(setup, own->description);
  own->latex = keep(setup, own->latex);
  if (own->type >= GM_COLUMN_TEXT)
    setup_fault(setup, "the column '%s' must hold numbers", own->name);
}

void gm_setup_add_step_sized(GmSetup *setup, const GmStep *step, size_t size) {
  Step *record = add_copy(setup, setup->declared->steps, sizeof(Step), step, size, sizeof *step);
  GmStep *own = &record->public;
  record->index = setup->declared->steps->len - 1;
  record->owner = setup->plugin;
  own->reads = keep(setup, own->reads);
  own->writes = keep(setup, own->writes);
  own->setting = own->setting ? keep(setup, own->setting) : NULL;
  own->cost = own->cost > 0 ? own->cost : 100;
  if (!own->run == !own->run_point)
    setup_fault(setup, "the step for '%s' needs either run or run_point", own->writes);
}

void gm_setup_add_constraint_sized(GmSetup *setup, const GmConstraint *constraint, size_t size) {
  const GmPluginInfo *info = &setup->plugin->info;
  GmConstraint *own =
      add_copy(setup, setup->declared->constraints, sizeof *own, constraint, size, sizeof *own);
  check_kind(setup, GM_KIND_CONSTRAINT);
  const char **columns[] = {&own->measure, &own->chi2, &own->margin, &own->reason};
  for (size_t k = 0; k < G_N_ELEMENTS(columns); k++)
    *columns[k] = *columns[k] ? keep(setup, *columns[k]) : NULL;
  own->id = info->id;
  own->verdict = keep_joined(setup, setup->plugin->prefix, "_ok");
  own->summary = info->summary;
  own->citation = info->citation;
  gm_setup_add_column(setup, .name = own->verdict, .type = GM_COLUMN_FLAG,
                      .description = keep_joined(setup, "verdict, 1 for a pass: ", info->summary));
}

int decay_rank(GmParentId parent, DecayColumn which) {
  return RANK_OF_DECAYS + N_DECAY_COLUMNS * (int)parent + (int)which;
}

static void add_channel_column(GmSetup *setup, const GmChannel *channel, const char *daughters,
                               DecayColumn which) {
  const GmParent *parent = gm_parent(channel->parent);
  gboolean width = which == PARTIAL_WIDTH;
  const GmColumn column = {
      .name = width ? channel->width_column : channel->br_column,
      .unit = width ? "GeV" : "",
      .description = keep_joined(setup, width ? "partial width of " : "branching ratio of ",
                                 parent->symbol, " -> ", channel->symbol),
      .latex = keep_joined(setup, width ? "\\Gamma(" : "\\mathrm{BR}(", parent->latex, " \\to ",
                           daughters, ")"),
      .since = channel->since};
  add_column(setup, &column, sizeof column)->rank = decay_rank(channel->parent, which);
}

const char *gm_setup_add_channel_sized(GmSetup *setup, const GmChannel *channel, size_t size) {
  GmChannel *own =
      add_copy(setup, setup->declared->channels, sizeof *own, channel, size, sizeof *own);
  check_kind(setup, GM_KIND_DECAY);
  if ((guint)own->parent >= GM_N_PARENTS || !own->name || !own->daughters[0] ||
      !own->daughters[1]) {
    setup_fault(setup, "a channel needs a parent, a name and at least two daughters");
    return "";
  }
  g_autofree char *symbol = daughters_symbol(own->daughters, FALSE);
  g_autofree char *latex = daughters_symbol(own->daughters, TRUE);
  own->name = keep(setup, own->name);
  own->symbol = keep(setup, symbol);
  own->width_column = keep_joined(setup, "width_", gm_parent(own->parent)->name, "_", own->name);
  own->br_column = keep_joined(setup, "br_", gm_parent(own->parent)->name, "_", own->name);
  add_channel_column(setup, own, latex, PARTIAL_WIDTH);
  add_channel_column(setup, own, latex, BRANCHING_RATIO);
  return own->width_column;
}

void gm_setup_add_input_sized(GmSetup *setup, const GmInput *input, size_t size) {
  GmInput *own = add_copy(setup, setup->declared->inputs, sizeof *own, input, size, sizeof *own);
  check_kind(setup, GM_KIND_INPUT);
  own->id = setup->plugin->info.id;
  own->summary = setup->plugin->info.summary;
  own->n_parameters = 0;
  for (const GmParameter *p = own->parameters; p && p->name; p++, own->n_parameters++) {
    double value = 0;
    if (!is_column_name(p->name) || (p->fallback && !gm_number_parse(p->fallback, &value, NULL)) ||
        (g_strcmp0(p->range, GM_RANGE_DRAWN) == 0 && !own->draw))
      setup_fault(setup, "the parameter '%s' has a bad name, default or range", p->name);
  }
  if (!own->solve_point || own->n_parameters == 0 || own->n_parameters > GM_MAX_PARAMETERS)
    setup_fault(setup, "an input set needs solve_point and 1 to %d parameters", GM_MAX_PARAMETERS);
}

void gm_setup_add_format_sized(GmSetup *setup, const GmFormat *format, size_t size) {
  GmFormat *own = add_copy(setup, setup->declared->formats, sizeof *own, format, size, sizeof *own);
  check_kind(setup, GM_KIND_OUTPUT);
  own->id = setup->plugin->info.id;
  own->endings = keep(setup, own->endings);
  own->separator = keep(setup, own->separator);
  own->reads = keep(setup, own->reads);
  if (!own->rows)
    setup_fault(setup, "a format needs a rows function");
}

void gm_setup_add_driver_sized(GmSetup *setup, const GmDriver *driver, size_t size) {
  static const GmOption no_options[] = {{0}};
  GmDriver *own = add_copy(setup, setup->declared->drivers, sizeof *own, driver, size, sizeof *own);
  check_kind(setup, GM_KIND_DRIVER);
  own->id = setup->plugin->info.id;
  own->summary = setup->plugin->info.summary;
  own->arguments = keep(setup, own->arguments);
  own->options = own->options ? own->options : no_options;
  if (!own->run)
    setup_fault(setup, "a driver needs a run function");
}
