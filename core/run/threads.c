/* How many threads a run takes, and work for them. */
#define _GNU_SOURCE /* NOLINT: for the affinity, where the system has one */
#include "run.h"
#include "trials/workers.h"

#include <sched.h>

guint gm_default_threads(void) {
  guint count = 0;
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    count = CPU_COUNT(&allowed);
#endif
  count = count > 0 ? count : g_get_num_processors();
  /* Not every cluster binds a job to its share. */
  const char *granted = g_getenv("SLURM_CPUS_PER_TASK");
  guint64 share = count;
  if (granted)
    g_ascii_string_to_unsigned(granted, 10, 1, count, &share, NULL);
  return share;
}

typedef struct {
  void (*task)(size_t index, guint worker, void *user_data);
  void *user_data;
  size_t n;
  _Atomic size_t next;
  _Atomic guint n_workers;
  guint n_running;
  GMutex lock;
  GCond done;
} Tasks;

static void work(Tasks *tasks) {
  guint worker = tasks->n_workers++;
  for (size_t index; (index = tasks->next++) < tasks->n;)
    tasks->task(index, worker, tasks->user_data);
  g_mutex_lock(&tasks->lock);
  tasks->n_running--;
  g_cond_signal(&tasks->done);
  g_mutex_unlock(&tasks->lock);
}

/* The queue itself is the sign to stop. */
static void *help(void *queue) {
  for (void *tasks; (tasks = g_async_queue_pop(queue)) != queue;)
    work(tasks);
  return NULL;
}

void run_dismiss_helpers(Run *run) {
  for (guint k = 0; run->helpers && k < run->helpers->len; k++)
    g_async_queue_push(run->tasks, run->tasks);
  g_clear_pointer(&run->helpers, workers_join);
  g_clear_pointer(&run->tasks, g_async_queue_unref);
}

void gm_run_for_each(GmRun *run, size_t n,
                     void (*task)(size_t index, guint worker, void *user_data), void *user_data) {
  Run *own = (Run *)run;
  if (!own->helpers) {
    own->tasks = g_async_queue_new();
    own->helpers = workers_start(MAX(run->threads, 1) - 1, help, own->tasks);
  }
  guint n_helpers = n > 0 ? MIN(own->helpers->len, n - 1) : 0;
  Tasks tasks = {.task = task, .user_data = user_data, .n = n, .n_running = n_helpers + 1};
  g_mutex_init(&tasks.lock);
  g_cond_init(&tasks.done);
  for (guint k = 0; k < n_helpers; k++)
    g_async_queue_push(own->tasks, &tasks);
  work(&tasks);
  g_mutex_lock(&tasks.lock);
  while (tasks.n_running > 0)
    g_cond_wait(&tasks.done, &tasks.lock);
  g_mutex_unlock(&tasks.lock);
  g_cond_clear(&tasks.done);
  g_mutex_clear(&tasks.lock);
}
