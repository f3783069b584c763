/* A setting decides, then a name, then what the headings say. Where they leave a tie, the first
 * column and the one after it are taken with a warning, as release 1.0 took them. */
#include "choose.h"
#include "headings.h"

#include <gmrun/error.h>
#include <gmrun/number.h>
#include <math.h>
#include <string.h>

#define SURVEYED_ROWS 50
#define MOST_LISTED 12
#define NONE G_MAXSIZE

typedef struct {
  size_t block, position;
  char *heading, *qualifiers;
  gboolean has_numbers, varies, counts_rows, is_edge, has_header;
  double first; /* of its numbers */
} Column;

/* The columns of all blocks, numbered through. */
typedef struct {
  const Source *source;
  const Blocks *blocks;
  const Column *column;
  size_t n;
  gboolean has_header;
} Columns;

static void column_clear(void *column) {
  g_free(((Column *)column)->heading);
  g_free(((Column *)column)->qualifiers);
}

void chosen_clear(Chosen *chosen) {
  g_free(chosen->x_label);
  g_free(chosen->y_label);
}

char *source_key(const Source *source, const char *setting) {
  return source->name ? g_strconcat(source->name, ".", setting, NULL) : g_strdup(setting);
}

const char *source_setting(const Source *source, const char *setting) {
  g_autofree char *key = source_key(source, setting);
  const char *value = gm_setup_text(source->setup, key);
  return g_ascii_strcasecmp(value, "auto") == 0 ? NULL : value;
}

static void survey_rows(GmTable *table, Column *columns, size_t n) {
  for (size_t row = 0; row < SURVEYED_ROWS && gm_table_next(table, NULL); row++) {
    for (Column *column = columns; column < columns + n; column++) {
      double value = NAN;
      const char *text = gm_table_text(table, column->position);
      gm_table_number(table, column->position, &value, NULL);
      gboolean is_number = !isnan(value) || g_ascii_isdigit(text[strspn(text, "<+- ")]);
      column->varies |= column->has_numbers && is_number && value != column->first;
      column->first = column->has_numbers ? column->first : value;
      column->counts_rows =
          row == 0 ? value == 0 || value == 1 : column->counts_rows && value == column->first + row;
      column->has_numbers |= is_number;
    }
  }
}

static void add_qualifiers(const Block *block, Column *columns, size_t n) {
  /* With one dependent variable, which only its errors follow, all of them are its own. */
  size_t last = n - 1, n_qualified = 0;
  while (last > 1 && (g_str_has_suffix(columns[last].heading, " +") ||
                      g_str_has_suffix(columns[last].heading, " -")))
    last--;
  for (size_t k = 0; k < n; k++) {
    columns[k].qualifiers = block_qualifiers(block, block->text ? k : NONE, FALSE);
    n_qualified += *columns[k].qualifiers && k != last;
  }
  if (n_qualified == 0) {
    g_free(columns[last].qualifiers);
    columns[last].qualifiers = block_qualifiers(block, 0, TRUE);
  }
}

static gboolean add_block(GArray *all, Blocks *blocks, size_t index, GError **error) {
  GmTable *table = blocks_open(blocks, index, error);
  if (!table)
    return FALSE;
  size_t n = gm_table_n_columns(table), before = all->len;
  if (n < 2)
    return gm_fail(error, GM_ERROR_INPUT, "%s:%zu: the table has one column, and needs two",
                   gm_table_name(table), gm_table_line(table));
  const char *const *header = gm_table_header(table);
  Column *own = &g_array_index(g_array_set_size(all, before + n), Column, before);
  for (size_t k = 0; k < n; k++) {
    own[k] = (Column){index, k, g_strdup(header ? header[k] : ""), .has_header = header != NULL};
    if (k > 0 && n > 2 &&
        (headings_are_edges(own[k - 1].heading, own[k].heading) ||
         headings_are_edges(own[k].heading, own[k - 1].heading)))
      own[k - 1].is_edge = own[k].is_edge = TRUE;
  }
  add_qualifiers(&g_array_index(blocks->blocks, Block, index), own, n);
  survey_rows(table, own, n);
  return TRUE;
}

GArray *survey_blocks(Blocks *blocks, GError **error) {
  g_autoptr(GArray) all = g_array_new(FALSE, TRUE, sizeof(Column));
  g_array_set_clear_func(all, column_clear);
  for (size_t b = 0; b < blocks->blocks->len; b++)
    if (!add_block(all, blocks, b, error))
      return NULL;
  return g_steal_pointer(&all);
}

static char *label_of(const Columns *columns, size_t k) {
  const Column *column = &columns->column[k];
  g_autofree char *heading = gm_text_excerpt(column->heading);
  g_autofree char *qualifiers = gm_text_excerpt(column->qualifiers);
  GString *label = g_string_new(NULL);
  g_string_printf(label, *heading ? "column %zu, '%s'" : "column %zu%s", k + 1, heading);
  if (*qualifiers)
    g_string_append_printf(label, " (%s)", qualifiers);
  return g_string_free(label, FALSE);
}

/* `which` is a GArray of positions, or NULL for all. */
static char *list_of(const Columns *columns, const GArray *which) {
  GString *list = g_string_new(NULL);
  size_t n = which ? which->len : columns->n;
  for (size_t k = 0; k < MIN(n, MOST_LISTED); k++) {
    g_autofree char *label = label_of(columns, which ? g_array_index(which, size_t, k) : k);
    g_string_append_printf(list, "%s%s", k ? "; " : "", label);
  }
  return g_string_free(g_string_append(list, n > MOST_LISTED ? "; and others" : ""), FALSE);
}

/* Those that answer to the name in the strictest way in which any does. */
static GArray *find_named(const Columns *columns, const char *wanted, size_t block, Match loosest) {
  GArray *found = g_array_new(FALSE, FALSE, sizeof(size_t));
  for (Match how = MATCH_EXACT; how <= loosest && found->len == 0; how++) {
    for (size_t k = 0; k < columns->n; k++) {
      const Column *column = &columns->column[k];
      if ((block == NONE || column->block == block) &&
          (heading_matches(column->heading, wanted, how) ||
           (how == MATCH_WORDS && heading_matches(column->qualifiers, wanted, how))))
        g_array_append_val(found, k);
    }
  }
  return found;
}

/* The columns that a setting stands for: at least one, or NULL. */
static GArray *find_chosen(const Columns *columns, const char *setting, size_t block,
                           GError **error) {
  GmSetup *setup = columns->source->setup;
  g_autofree char *key = source_key(columns->source, setting);
  const char *file = columns->blocks->name, *wanted = source_setting(columns->source, setting);
  double number;
  if (gm_number_parse(wanted, &number, NULL)) {
    if (number >= 1 && number <= columns->n && number == floor(number))
      return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(size_t)), &(size_t){number - 1},
                                 1);
    gm_setup_refuse(setup, key, error, "there is no column %g: those of %s count from 1 to %zu",
                    number, file, columns->n);
    return NULL;
  }
  g_autoptr(GArray) found = find_named(columns, wanted, block, MATCH_WORDS);
  g_autofree char *shown = gm_text_excerpt(wanted);
  g_autofree char *list = found->len ? NULL : list_of(columns, NULL);
  if (found->len > 0)
    return g_steal_pointer(&found);
  if (columns->has_header)
    gm_setup_refuse(setup, key, error, "%s has no column '%s', only %s", file, shown, list);
  else
    gm_setup_refuse(setup, key, error,
                    "%s has no header with one name for each column, so there is no '%s'; give the "
                    "column's number",
                    file, shown);
  return NULL;
}

static gboolean ask_for(const Columns *columns, const char *setting, const GArray *which,
                        GError **error) {
  const Source *source = columns->source;
  g_autofree char *key = source_key(source, setting);
  g_autofree char *place = source_key(source, source_setting(source, setting) ? setting : "table");
  g_autofree char *list = list_of(columns, which && which->len ? which : NULL);
  return gm_setup_refuse(source->setup, place, error,
                         "%s does not say which column is meant; set %s to one of: %s",
                         columns->blocks->name, key, list);
}

static void warn_of_guess(const Columns *columns, const char *setting, size_t taken) {
  g_autofree char *key = source_key(columns->source, setting);
  g_autofree char *label = label_of(columns, taken);
  gm_setup_warn(
      columns->source->setup,
      "%s: %s has other columns that could be meant, and %s, is taken; set %s to settle it",
      gm_setup_id(columns->source->setup), columns->blocks->name, label, key);
}

static const char *name_of_y(const Source *source) {
  return source->name ? source->name : gm_setup_text(source->setup, "y");
}

/* Only for a plain mass are 1, 2, 3 no likely values of x. */
static gboolean is_index(const Columns *columns, const Column *column) {
  const char *x = gm_setup_text(columns->source->setup, "x");
  gboolean is_plain_mass = heading_is_mass(x) && !strpbrk(x, "*/×·+-");
  if (columns->has_header && heading_is_index(column->heading))
    return TRUE;
  return column->counts_rows && column->varies && is_plain_mass &&
         !heading_is_mass(column->heading) && !gm_heading_unit(column->heading).base;
}

static gboolean could_be_x(const Columns *columns, const Column *column, size_t width) {
  if (heading_is_mass(column->heading) && column->has_numbers)
    return TRUE;
  Role role = heading_role(column->heading, "");
  return column->has_numbers && (width == 2 || (column->varies && !is_index(columns, column))) &&
         role != ROLE_OBSERVED && role != ROLE_EXPECTED && role != ROLE_LIMIT &&
         !heading_matches(column->heading, name_of_y(columns->source), MATCH_EXACT);
}

/* `first` and `width` are those of the block. *is_sure is left alone unless there is doubt. */
static size_t guess_x(const Columns *columns, size_t first, size_t width, gboolean *is_sure) {
  size_t x = NONE, mass = NONE, n_masses = 0;
  for (size_t k = first + width; k-- > first;) {
    const Column *column = &columns->column[k];
    if (column->is_edge || !could_be_x(columns, column, width))
      continue;
    x = k;
    mass = heading_is_mass(column->heading) ? k : mass;
    n_masses += heading_is_mass(column->heading);
  }
  if (x == NONE)
    return columns->column[first + (width > 2)].is_edge || columns->column[first].is_edge ? NONE
                                                                                          : first;
  const char *wanted = gm_setup_text(columns->source->setup, "x");
  if (n_masses > 0 && heading_is_mass(wanted) &&
      !gm_heading_unit(columns->column[x].heading).base) {
    *is_sure = n_masses == 1;
    return mass;
  }
  *is_sure = width == 2 || (n_masses < 2 && (x == first || columns->has_header));
  return columns->column[first].is_edge && !heading_is_mass(columns->column[x].heading) ? NONE : x;
}

static gboolean choose_x(const Columns *columns, size_t first, size_t width, size_t *x,
                         gboolean *is_sure, GError **error) {
  size_t block = columns->column[first].block;
  gboolean is_set = source_setting(columns->source, "x_column") != NULL;
  g_autoptr(GArray) named =
      is_set ? find_chosen(columns, "x_column", block, error)
             : find_named(columns, gm_setup_text(columns->source->setup, "x"), block, MATCH_TEX);
  if (!named)
    return FALSE;
  for (size_t k = named->len; k-- > 0 && named->len > 1;)
    if (columns->column[g_array_index(named, size_t, k)].is_edge)
      g_array_remove_index(named, k);
  *is_sure = TRUE;
  if (named->len == 1)
    *x = first + MIN(columns->column[g_array_index(named, size_t, 0)].position, width - 1);
  else
    *x = is_set ? NONE : guess_x(columns, first, width, is_sure);
  return *x != NONE || ask_for(columns, "x_column", named, error);
}

static Role role_of(const Columns *columns, size_t k) {
  const Column *column = &columns->column[k];
  const Block *block = &g_array_index(columns->blocks->blocks, Block, column->block);
  gboolean is_independent = block->header && block->header[column->position + 1];
  if (!column->has_numbers || column->is_edge || is_independent ||
      (column->position == 0 && is_index(columns, column)))
    return ROLE_NONE;
  Role role = heading_role(column->heading, column->qualifiers);
  /* A further table is no limit, so the words that mark one say nothing. */
  return columns->source->name && role != ROLE_NONE ? ROLE_PLAIN : role;
}

/* Keeps those of the best role, and returns it. */
static Role keep_best(const Columns *columns, GArray *pool) {
  Role best = ROLE_NONE;
  for (size_t k = 0; k < pool->len; k++)
    best = MAX(best, role_of(columns, g_array_index(pool, size_t, k)));
  for (size_t k = pool->len; k-- > 0;)
    if (role_of(columns, g_array_index(pool, size_t, k)) < best)
      g_array_remove_index(pool, k);
  return best;
}

static void drop_x(const Columns *columns, const size_t *x, GArray *pool) {
  for (size_t k = pool->len; k-- > 0;)
    if (x[columns->column[g_array_index(pool, size_t, k)].block] == g_array_index(pool, size_t, k))
      g_array_remove_index(pool, k);
}

static gboolean take_chosen_y(const Columns *columns, const size_t *x, size_t *y, GError **error) {
  g_autoptr(GArray) pool = find_chosen(columns, "y_column", NONE, error);
  if (!pool)
    return FALSE;
  size_t any = g_array_index(pool, size_t, 0);
  g_autofree char *key = source_key(columns->source, "y_column");
  drop_x(columns, x, pool);
  if (pool->len == 0)
    return gm_setup_refuse(columns->source->setup, key, error,
                           "column %zu of %s holds x; set %s to the column with the values",
                           any + 1, columns->blocks->name, key);
  if (pool->len > 1)
    keep_best(columns, pool);
  *y = g_array_index(pool, size_t, 0);
  return pool->len == 1 || ask_for(columns, "y_column", pool, error);
}

static gboolean guess_y(const Columns *columns, const size_t *x, size_t *y, GError **error) {
  g_autoptr(GArray) pool = find_named(columns, name_of_y(columns->source), NONE, MATCH_TEX);
  drop_x(columns, x, pool);
  gboolean is_named = pool->len > 1 && keep_best(columns, pool) >= ROLE_PLAIN;
  /* A count of events is a value like any other, if y calls it by its name. */
  if (pool->len == 1)
    is_named =
        columns->source->name || role_of(columns, g_array_index(pool, size_t, 0)) >= ROLE_PLAIN;
  if (!is_named) {
    g_array_set_size(pool, 0);
    for (size_t k = 0; k < columns->n; k++)
      g_array_append_val(pool, k);
    drop_x(columns, x, pool);
  }
  Role best = pool->len == 1 ? ROLE_OBSERVED : keep_best(columns, pool);
  size_t beside = x[0] + 1;
  *y = g_array_index(pool, size_t, 0);
  for (size_t k = 0; k < pool->len; k++)
    *y = g_array_index(pool, size_t, k) == beside ? beside : *y;
  gboolean is_old_form = columns->blocks->blocks->len == 1 && *y == beside &&
                         g_array_index(columns->blocks->blocks, Block, 0).text;
  if ((pool->len > 1 || best == ROLE_NONE) && !(is_old_form && !columns->column[*y].is_edge))
    return ask_for(columns, "y_column", pool, error);
  gboolean passes_another = !is_named && best < ROLE_OBSERVED && *y != beside &&
                            beside < columns->n && role_of(columns, beside) == ROLE_PLAIN;
  g_autofree char *label = label_of(columns, *y);
  if (pool->len > 1 || best == ROLE_NONE || passes_another)
    warn_of_guess(columns, "y_column", *y);
  else if (!columns->source->name && role_of(columns, *y) < ROLE_PLAIN)
    gm_setup_warn(
        columns->source->setup,
        "%s: %s: %s, is taken, but seems to be no observed limit; set y_column to settle it",
        gm_setup_id(columns->source->setup), columns->blocks->name, label);
  return TRUE;
}

gboolean choose_columns(const Source *source, const Blocks *blocks, const GArray *survey,
                        Chosen *chosen, GError **error) {
  Columns columns = {source, blocks, (const Column *)survey->data, survey->len, FALSE};
  size_t n_blocks = blocks->blocks->len, y = 0;
  g_autofree size_t *start = g_new0(size_t, n_blocks + 1), *x = g_new0(size_t, n_blocks);
  g_autofree gboolean *is_sure = g_new0(gboolean, n_blocks);
  for (size_t k = 0; k < columns.n; k++) {
    start[columns.column[k].block + 1] = k + 1;
    columns.has_header |= columns.column[k].has_header;
  }
  for (size_t b = 0; b < n_blocks; b++)
    if (!choose_x(&columns, start[b], start[b + 1] - start[b], &x[b], &is_sure[b], error))
      return FALSE;
  if (!(source_setting(source, "y_column") ? take_chosen_y : guess_y)(&columns, x, &y, error))
    return FALSE;
  size_t b = columns.column[y].block;
  if (!is_sure[b])
    warn_of_guess(&columns, "x_column", x[b]);
  *chosen =
      (Chosen){b, x[b] - start[b], y - start[b], label_of(&columns, x[b]), label_of(&columns, y)};
  return TRUE;
}
