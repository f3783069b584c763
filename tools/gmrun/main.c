/* gmrun: a calculator for the Georgi-Machacek model. */
#include "cli.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static GmRequest *_Atomic running;

/* The first signal asks a run that can resume for a clean stop, and a later one ends the process.
 * Two at once count as one: `timeout` and batch systems signal both the process and its group. */
static void interrupt(int signal_number) {
  static _Atomic time_t first = -1;
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  if (first < 0)
    first = now.tv_sec;
  GmRequest *request = running;
  if (request && gm_request_interrupt(request) && now.tv_sec - first <= 1)
    return;
  if (request)
    gm_request_abandon(request);
  signal(signal_number, SIG_DFL);
  raise(signal_number);
}

/* Unless the signal is ignored, as in a job in the background. */
static void catch_signal(int signal_number) {
  struct sigaction action;
  if (sigaction(signal_number, NULL, &action) == 0 && action.sa_handler != SIG_IGN)
    sigaction(signal_number, &(struct sigaction){.sa_handler = interrupt, .sa_flags = SA_RESTART},
              NULL);
}

static gboolean run_request(GmRequest *request, ProgressBar *bar, GError **error) {
  /* Rows on the terminal would run into the bar. */
  gboolean to_terminal = !gm_request_get(request, "output") && isatty(STDOUT_FILENO);
  bar->wanted = !gm_request_get(request, "quiet") && !to_terminal && isatty(STDERR_FILENO);
  running = request;
  catch_signal(SIGINT);
  catch_signal(SIGTERM);
  gboolean done = gm_request_run(request, error);
  running = NULL;
  progress_clear(bar);
  return done;
}

static gboolean run(char **arguments, GmRequest *request, ProgressBar *bar, GError **error) {
  Options options = {0};
  if (!options_parse(arguments, &options, request, error))
    return FALSE;
  if (options.version || options.help) {
    g_autofree char *text = options.help ? help_text(gm_request_open(request, NULL))
                                         : g_strdup_printf("gmrun %s\n", gm_version());
    return print_text(text, error);
  }
  if (!options.listing && !options.interactive)
    return run_request(request, bar, error);
  const GmContext *context = gm_request_open(request, error);
  if (!context)
    return FALSE;
  if (options.listing)
    return g_str_equal(options.listing, "columns") ? list_columns(context, error)
                                                   : list_plugins(context, options.subject, error);
  return ask_for_inputs(request, context, error) && run_request(request, bar, error);
}

static int exit_status(const GError *error) {
  if (!error)
    return 0;
  if (error->domain != GM_ERROR || error->code == GM_ERROR_FAILED)
    return 1;
  return error->code == GM_ERROR_NO_VACUUM ? 3 : 2;
}

/* A result file that took the number of a closed stream would receive the messages. Opened for
 * reading, the stand-in still makes every write fail. */
static void reserve_standard_streams(void) {
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
    if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0)
      return;
}

int main(int argc, char **argv) {
  reserve_standard_streams();
  if (argc < 2) {
    g_autoptr(GmRequest) request = gm_request_new(NULL);
    g_autofree char *help = help_text(gm_request_open(request, NULL));
    fputs(help, stderr);
    return 2;
  }
  if (g_str_equal(argv[1], "plot"))
    return command_plot(argv + 2);
  /* A closed pipe or a file size limit then makes a write fail, which is reported. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  heap_prepare();

  g_autoptr(GError) error = NULL;
  ProgressBar bar = {0};
  GmListener listener = progress_listener(&bar);
  GmRequest *request = gm_request_new(&listener);
  gboolean done = run(argv + 1, request, &bar, &error);
  gm_request_leave(request);
  if (!done)
    say("%s", error->message);
  return exit_status(error);
}
