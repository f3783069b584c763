/* Builds a context from a configuration. */
#include "context-internal.h"

static void append_choices(GPtrArray *to, const GPtrArray *from) {
  for (size_t k = 0; k < from->len; k++) {
    const Choice *choice = from->pdata[k];
    choices_add(to, choice->text, choice->origin, choice->directory);
  }
}

static gboolean configure(GmContext *context, const GmConfig *config, GPtrArray *warnings,
                          GError **error) {
  g_autoptr(GPtrArray) lists = choices_new();
  g_autoptr(GPtrArray) options = choices_new();
  Profile profile = {.lists = lists, .options = options};
  gboolean read = profile_read(config, &profile, error);
  context->profile = profile.identity;
  if (!read)
    return FALSE;
  size_t n_profile_lists = lists->len, n_profile_options = options->len;
  append_choices(lists, config->lists);
  append_choices(options, config->options);
  context->registry->release = profile.release;
  return registry_discover(context->registry, config, lists, options, error) &&
         registry_apply_options(context->registry, options, n_profile_options, error) &&
         registry_select(context->registry, lists, n_profile_lists, warnings, error);
}

/* A stranger's module that was only dropped in a folder must not stop every run with a fault of its
 * own. A refused setting is the user's to mend, whoever wrote the plugin. */
static gboolean declare_plugins(GmContext *context, GPtrArray *warnings, GError **error) {
  for (size_t k = 0; k < context->registry->plugins->len; k++) {
    Plugin *plugin = context->registry->plugins->pdata[k];
    g_ptr_array_add(context->infos, &plugin->info);
    g_autoptr(GError) cause = NULL;
    if (!plugin->enabled || !plugin->descriptor.setup ||
        plugin_declare(plugin, context, context->declared, &cause))
      continue;
    if (plugin->named || plugin->is_data || plugin->shipped || cause->code == GM_ERROR_INPUT) {
      g_propagate_error(error, g_steal_pointer(&cause));
      return FALSE;
    }
    plugin->enabled = FALSE;
    g_ptr_array_add(warnings, g_strdup_printf("skipping %s", cause->message));
  }
  return TRUE;
}

static gboolean is_declared(const Declarations *declared, const char *name) {
  for (size_t k = 0; k < declared->columns->len; k++)
    if (g_str_equal(((Column *)declared->columns->pdata[k])->public.name, name))
      return TRUE;
  return FALSE;
}

static void declare_parameters(GmSetup *setup, const GmInput *const *inputs) {
  for (; *inputs; inputs++)
    for (const GmParameter *p = (*inputs)->parameters; p->name; p++)
      if (!is_declared(setup->declared, p->name))
        gm_setup_add_column(setup, .name = p->name, .unit = p->unit, .description = p->description,
                            .flags = GM_COLUMN_PARAMETER);
}

static int compare_channels(const void *a, const void *b) {
  return (int)(*(GmChannel *const *)a)->parent - (int)(*(GmChannel *const *)b)->parent;
}

static void declare_core_columns(GmContext *context, GmSetup *setup) {
  Declarations *declared = context->declared;
  g_ptr_array_sort(declared->channels, compare_channels);
  GPtrArray *const lists[] = {declared->constraints, declared->channels, declared->inputs,
                              declared->formats,     declared->drivers,  context->infos};
  for (size_t k = 0; k < G_N_ELEMENTS(lists); k++)
    g_ptr_array_add(lists[k], NULL);

  declare_verdicts(setup, gm_context_constraints(context));
  for (GmParentId parent = 0; parent < GM_N_PARENTS; parent++) {
    declare_totals(setup, parent, gm_context_channels(context));
    Column *total = declared->columns->pdata[declared->columns->len - 1];
    total->rank = decay_rank(parent, TOTAL_WIDTH);
  }
  g_ptr_array_unref(context->variants);
  context->variants = input_variants(gm_context_inputs(context));
  declare_parameters(setup, gm_context_inputs(context));
  declare_parameters(setup, (const GmInput *const *)context->variants->pdata);
}

static gboolean declare_all(GmContext *context, const GmConfig *config, GPtrArray *warnings,
                            GError **error) {
  g_hash_table_remove_all(context->by_name);
  g_ptr_array_set_size(context->infos, 0);
  declarations_free(context->declared);
  context->declared = declarations_new();
  context->culprit = NULL;
  GmSetup model = {context->declared, registry_find(context->registry, "model"), context, NULL};
  context->solution = (int)gm_setup_number(&model, "solution");
  declare_state(&model);
  if (!declare_plugins(context, warnings, error))
    return FALSE;
  declare_core_columns(context, &model);
  if (!declare_questions(&model, config, error))
    return FALSE;
  context->n_columns = context->declared->columns->len;
  g_ptr_array_add(context->declared->columns, NULL);
  g_ptr_array_add(context->declared->wheres, NULL);
  return context_link(context, error);
}

static gboolean build(GmContext *context, const GmConfig *config, GPtrArray *warnings,
                      GError **error) {
  if (!configure(context, config, warnings, error))
    return FALSE;
  GmSetup sm = {context->declared, registry_find(context->registry, "sm"), context, NULL};
  if (!plugin_check_complete(sm.plugin, error) || !sm_from_settings(&sm, &context->sm, error))
    return FALSE;
  GError *cause = NULL;
  while (!declare_all(context, config, warnings, &cause)) {
    if (!context->culprit) {
      g_propagate_error(error, cause);
      return FALSE;
    }
    const char *id = context->culprit->info.id;
    g_ptr_array_add(warnings, g_strdup_printf("skipping %s: %s", id, cause->message));
    registry_find(context->registry, id)->enabled = FALSE;
    g_clear_error(&cause);
  }
  for (size_t k = 0; k < context->declared->warnings->len; k++)
    g_ptr_array_add(warnings, g_strdup(context->declared->warnings->pdata[k]));
  return TRUE;
}

GmContext *gm_context_new(const GmConfig *config, GPtrArray *warnings, GError **error) {
  g_autoptr(GPtrArray) unheard = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GmContext) context = g_new0(GmContext, 1);
  context->registry = registry_new((const GmPlugin *[]){&model_plugin, &sm_plugin, NULL});
  context->declared = declarations_new();
  context->infos = g_ptr_array_new();
  context->variants = g_ptr_array_new();
  context->by_name = g_hash_table_new(name_hash, g_str_equal);
  return build(context, config, warnings ? warnings : unheard, error) ? g_steal_pointer(&context)
                                                                      : NULL;
}

void gm_context_free(GmContext *context) {
  g_hash_table_unref(context->by_name);
  g_ptr_array_unref(context->infos);
  g_ptr_array_unref(context->variants);
  declarations_free(context->declared);
  registry_free(context->registry);
  g_free(context->profile);
  g_free(context);
}
