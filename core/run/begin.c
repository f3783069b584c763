/* Sets a run up for its rows: the format, the layout, the card, and the place that they go to. */
#include "../pipeline/layout.h"
#include "run.h"

/* Such as scan.csv.gz, or table.tex without its plugin. */
static void warn_of_ending(const Run *run, const char *output) {
  g_autofree char *name = g_path_get_basename(output);
  const char *ending = strrchr(name, '.');
  if (ending && g_ascii_isalpha(ending[1]))
    request_say(run->request, GM_SAY_WARNING,
                "no enabled format %shas the ending '%s', so %s is written as %s; --format chooses",
                gm_context_format_for_path(run->public.context, output) ? "for tables " : "",
                ending, output, run->format->id);
}

static gboolean choose_format(Run *run, gboolean single, GError **error) {
  const GmContext *context = run->public.context;
  const char *output = request_output(run->request), *name = gm_request_get(run->request, "format");
  if (output && !name)
    run->format = gm_context_format_for_path(context, output);
  /* People call tables scan.dat. */
  if (run->format && !single && run->format->flags & GM_FORMAT_ONE_POINT)
    run->format = NULL;
  if (!run->format) {
    name = name ? name : entries_value(run->request->given, "run", "format");
    const char *usual = single ? FORMAT_FOR_POINT : FORMAT_FOR_TABLE;
    const GmFormat *first = gm_context_formats(context)[0];
    /* A plugin list that names one format has switched the others off. */
    if (first && !gm_context_enabled(context, usual))
      usual = first->id;
    run->format = gm_context_format(context, name ? name : usual, error);
    if (!run->format)
      return FALSE;
    if (output && !name)
      warn_of_ending(run, output);
  }
  if (!single && run->format->flags & GM_FORMAT_ONE_POINT)
    return gm_fail_at(
        error, NULL,
        "the format %s describes one point; for `gmrun %s` choose another with --format, or "
        "a file for each row with -o 'FOLDER/{row}.dat'",
        run->format->id, run->request->driver->id);
  if (!output && run->format->flags & GM_FORMAT_OWN_FILE)
    return gm_fail_at(error, NULL, "the format %s needs -o FILE", run->format->id);
  return TRUE;
}

static gboolean make_layouts(Run *run, const GmColumn *const *supplied, gboolean single,
                             GError **error) {
  const char *output = request_output(run->request),
             *columns = gm_request_get(run->request, "columns");
  LayoutSpec spec = {run->public.context,
                     run->input,
                     columns,
                     supplied,
                     run->format && run->format->flags & GM_FORMAT_WHOLE_POINT ? run->format->reads
                                                                               : NULL,
                     .reported = single && !columns,
                     .with_inputs = !run->format};
  run->public.layout = run->layout = layout_new(&spec, error);
  if (!run->layout || !is_file_pattern(output))
    return run->layout != NULL;
  g_auto(GStrv) names = pattern_columns(output);
  spec.also = (const char *const *)names;
  spec.with_inputs = TRUE;
  run->format_layout = run->layout;
  run->public.layout = run->layout = layout_new(&spec, error);
  if (!run->layout) {
    g_prefix_error(error, "%s: ", output);
    return FALSE;
  }
  for (char **name = names; *name; name++)
    if (layout_find_meant(run->layout, *name) < 0)
      return gm_fail_at(error, output, "{%s} is not the name of one column", *name);
  return TRUE;
}

static void warn_of_changed_files(const GmRequest *request) {
  for (const GmEntry *const *entry = entries_list(request->card); *entry; entry++) {
    const GmEntry *then = entries_find(request->given, "checksums", (*entry)->key);
    if (g_str_equal((*entry)->section, "checksums") && then &&
        !g_str_equal(then->value, (*entry)->value))
      request_say(request, GM_SAY_WARNING, "%s: the file behind %s is not the one of that run",
                  then->origin, (*entry)->key);
  }
}

static void make_card(Run *run) {
  GmRequest *request = run->request;
  gboolean is_read = request_output(request) || request->given || run->job || run->public.parts ||
                     !run->format || !(run->format->flags & GM_FORMAT_BRIEF_CARD);
  g_ptr_array_unref(request->card);
  request->card = (is_read ? card_new : card_new_brief)(
      &(CardSubject){request->context, request->driver, run->input, run->format, request->options});
  for (const GmOption *option = request->driver->options; option && option->name; option++)
    entries_set(request->card, "run", option->name, gm_request_get(request, option->name));
  for (const GmEntry *const *input = run->public.inputs;
       *input && !entries_find(run->recorded, "inputs", NULL); input++)
    entries_set(request->card, "inputs", (*input)->key, (*input)->value);
  entries_set(request->card, "counts", "complete", "false");
  for (const GmEntry *const *entry = entries_list(run->recorded); *entry; entry++)
    entries_set(request->card, (*entry)->section, (*entry)->key, (*entry)->value);
  warn_of_changed_files(request);
}

static gboolean claim(Run *run, const char *result, GError **error) {
  run->lock = lock_take(result, error);
  if (!run->lock)
    return FALSE;
  run->outer->litter[LITTER_LOCK] = run->lock->path;
  if (request_flag(run->request, "resume"))
    return TRUE;
  return run_check_is_free(run, result, error);
}

static gboolean open_row_files(Run *run, const WriterSpec *spec, GError **error) {
  g_autofree char *result = pattern_result(request_output(run->request), error);
  if (!result || !claim(run, result, error))
    return FALSE;
  run->output = row_files_open(run->request, spec, run->layout, run->input, error);
  return run->output != NULL;
}

static gboolean open_output(Run *run, const WriterSpec *spec, GError **error) {
  GmRequest *request = run->request;
  const char *path = request_output(request);
  gboolean to_file = is_ordinary_file(path), resumes = request_flag(request, "resume");
  if (resumes && (!to_file || is_file_pattern(path)))
    return gm_fail_at(error, NULL, "--resume needs -o FILE, for one ordinary file");
  if (run->public.parts && !run_take_parts(run, spec, error))
    return FALSE;
  if (!run->format)
    return TRUE;
  if (is_file_pattern(path))
    return open_row_files(run, spec, error);
  if (to_file && !claim(run, path, error))
    return FALSE;
  g_autoptr(GmStored) resumed = NULL;
  if (resumes && !run_resume(run, spec, &resumed, error))
    return FALSE;
  if (run->ended_earlier)
    return FALSE;
  if (to_file && request->driver->take && !run->public.parts)
    run->output = journal_open(request, spec, resumed, error);
  else
    run->output = draft_open(run->outer, spec, error);
  return run->output != NULL;
}

gboolean gm_run_begin(GmRun *run, const GmInput *input, const GmColumn *const *supplied,
                      GError **error) {
  Run *own = (Run *)run;
  GmRequest *request = own->request;
  const char *path = request_output(request);
  gboolean single = request->driver->flags & GM_DRIVER_SINGLE || is_file_pattern(path);
  own->input = input;
  if ((path || !request->listener.rows) && !choose_format(own, single, error))
    return FALSE;
  if (!make_layouts(own, supplied, single, error))
    return FALSE;
  make_card(own);
  /* Before a resumed run changes its card. */
  g_autofree char *settings = own->job ? card_text(request->card, FALSE) : NULL;
  const WriterSpec spec = {
      request, own->format,   own->format_layout ? own->format_layout : own->layout,
      single,  request->card, NULL};
  if (own->format && own->format->flags & GM_FORMAT_STATELESS && !is_file_pattern(path)) {
    WriterSpec unheard = spec;
    unheard.request = NULL;
    own->encoder = writer_new(&unheard, error);
    if (!own->encoder)
      return FALSE;
  }
  if ((!run->ranks || run->ranks->rank == 0) && !open_output(own, &spec, error))
    return FALSE;
  if (!own->format && request->listener.begin)
    request->listener.begin(own->layout, input, request->listener.user_data);
  own->began = g_get_monotonic_time();
  if (!own->job)
    return TRUE;
  return job_agree(own->job, settings, error);
}
