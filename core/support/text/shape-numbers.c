/* Finds a table that may have no header. A line that could be a mistyped row counts as one, so that
 * it gets a message rather than vanishing as a title. */
#include "cell-number.h"
#include "characters.h"
#include "number-scan.h"
#include "shape.h"

#include <string.h>

/* How far above the rows the header may stand, in lines that are not empty. */
#define HEADER_DISTANCE 4

typedef struct {
  size_t index; /* in the preview */
  size_t n_cells, n_numbers, n_texts;
  size_t n_leading;     /* numbers before the first other cell */
  size_t numeric_width; /* up to the last cell that begins as a number does */
  gboolean starts_numeric;
} Census;

static gboolean begins_as_number(const char *text) {
  gboolean negative;
  const char *at = number_skip_sign(text, &negative);
  return g_ascii_isdigit(at[*at == '.']);
}

/* One Census for each line of content. */
static GArray *take_census(const Preview *preview, char separator) {
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(Census));
  g_autoptr(Cells) cells = cells_new();
  for (size_t i = 0; (i = preview_next_content(preview, i)) < preview->n;) {
    Census row = {.index = i};
    i = preview_split(preview, i, separator, cells);
    cells_drop_comment(cells, 1);
    row.n_cells = cells->n_filled;
    row.starts_numeric = begins_as_number(cells_at(cells, 0));
    for (size_t k = 0; k < cells->n_filled; k++) {
      g_autofree char *cut =
          strchr(cells->text[k], '#') ? cell_before_comment(cells->text[k]) : NULL;
      const char *text = cut ? cut : cells->text[k];
      gboolean is_number = cell_is_number(text);
      row.n_leading += is_number && row.n_leading == k;
      row.numeric_width = begins_as_number(text) ? k + 1 : row.numeric_width;
      row.n_numbers += is_number;
      row.n_texts += *text && !is_number;
    }
    g_array_append_val(rows, row);
  }
  return rows;
}

static long merit_of(const GArray *rows) {
  long merit = 0;
  for (size_t i = 0; i < rows->len; i++) {
    const Census *row = &g_array_index(rows, Census, i);
    if (row->n_numbers > 0)
      merit += MAX(3 * (long)row->n_numbers - (long)row->n_texts, 1);
  }
  return merit;
}

/* Tabs that merely align columns leave every line with as many words; empty cells do not. */
static gboolean tabs_only_align(const Preview *preview, const GArray *between_blanks) {
  size_t n_cells = 0;
  for (size_t i = 0; i < between_blanks->len; i++) {
    const Census *row = &g_array_index(between_blanks, Census, i);
    if (!strchr(preview->line[row->index].text, '\t'))
      continue;
    if (n_cells > 0 && row->n_cells != n_cells)
      return FALSE;
    n_cells = row->n_cells;
  }
  return TRUE;
}

static GArray *choose_separator(const Preview *preview, char *separator) {
  GArray *best = NULL;
  for (const char *s = preview->separators; *s; s++) {
    g_autoptr(GArray) rows = take_census(preview, *s);
    long lead = best ? merit_of(rows) - merit_of(best) : 1;
    if (*s == BLANKS && best && *separator == '\t' && lead >= 0)
      lead = tabs_only_align(preview, rows) || 2 * lead > merit_of(best);
    if (lead > 0) {
      g_clear_pointer(&best, g_array_unref);
      best = g_steal_pointer(&rows);
      *separator = *s;
    }
  }
  return best;
}

/* The commonest number of cells among the lines with so many numbers; 0 if there is none. */
static size_t usual_width(const GArray *rows, size_t n_numbers) {
  const Census *row = (const Census *)rows->data;
  size_t width = 0, most = 0;
  for (size_t i = 0; i < rows->len; i++) {
    size_t votes = 0;
    for (size_t j = 0; j < rows->len; j++)
      if (row[j].n_numbers >= n_numbers && row[j].n_cells == row[i].n_cells)
        votes += row[j].n_texts == 0 ? 3 : 2;
    if (votes > most) {
      most = votes;
      width = row[i].n_cells;
    }
  }
  return width;
}

static gboolean may_be_mistyped(const Census *row, const Census *below, size_t width) {
  if (row->n_numbers == below->n_numbers && row->numeric_width == below->numeric_width)
    return TRUE;
  if (row->index + 1 < below->index && !row->starts_numeric)
    return FALSE;
  if (row->starts_numeric && row->n_cells <= width)
    return TRUE;
  return (row->n_cells == width && row->n_numbers > 0 && row->n_texts <= below->n_texts + 1) ||
         2 * row->n_numbers > row->n_cells;
}

static gboolean is_surely_row(const Census *row, size_t n_numbers, size_t width) {
  return row->n_numbers >= n_numbers &&
         (row->n_cells == width || row->n_texts == 0 || row->n_leading >= 2);
}

static size_t first_row(const GArray *rows, size_t n_numbers, size_t width) {
  const Census *row = (const Census *)rows->data;
  size_t first = 0;
  while (!is_surely_row(&row[first], n_numbers, width))
    first++;
  while (first > 0 && may_be_mistyped(&row[first - 1], &row[first], width))
    first--;
  return row[first].index;
}

/* For "m5 (GeV)    upper limit on sH", where only wide gaps separate. */
static GPtrArray *names_between_gaps(const char *line) {
  g_auto(GStrv) parts = g_regex_split_simple("\\s{2,}|\\t", line + strspn(line, "#%! \t"), 0, 0);
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  for (char **part = parts; *part; part++)
    if (*skip_spaces(*part))
      g_ptr_array_add(names, trimmed_copy(*part, *part + strlen(*part)));
  return names;
}

static gboolean are_names(const GPtrArray *names) {
  /* "vchi vs m3" is a title, and as a header would exchange the columns. */
  const char *const prose[] = {"vs", "vs.", "versus", "against", "of", "on", "in", "for", NULL};
  size_t n_numbers = 0;
  gboolean has_letter = FALSE;
  for (size_t k = 0; k < names->len; k++) {
    if (g_strv_contains(prose, names->pdata[k]))
      return FALSE;
    n_numbers += cell_is_number(names->pdata[k]);
    for (const char *at = names->pdata[k]; *at; at = g_utf8_next_char(at))
      has_letter |= g_unichar_isalpha(g_utf8_get_char(at));
  }
  return has_letter && 2 * n_numbers < names->len;
}

static gboolean has_width(const GPtrArray *names, const Shape *shape, size_t width) {
  return names->len == width || names->len == shape->n_columns;
}

/* The line at `index` as a header for rows of `width` cells and any remarks, or NULL. */
static GPtrArray *as_header(const Shape *shape, const Preview *preview, size_t index,
                            size_t width) {
  g_autoptr(Cells) cells = cells_new();
  const char separators[] = {shape->separator == BLANKS ? ',' : shape->separator, ',', BLANKS};
  for (size_t s = 0; s < G_N_ELEMENTS(separators); s++) {
    preview_split(preview, index, separators[s], cells);
    g_autoptr(GPtrArray) names = shape_names(cells, separators[s]);
    /* Directly above the rows it is the header even if its width differs: decimal commas between
     * commas must not pass for more columns. */
    gboolean binding = s == 0 && shape->separator == ',' && names->len > 1 &&
                       index + 1 == shape->body_index && preview->line[index].kind == LINE_CONTENT;
    if ((has_width(names, shape, width) || binding) && are_names(names))
      return g_steal_pointer(&names);
  }
  g_autoptr(GPtrArray) names = names_between_gaps(preview->line[index].text);
  return has_width(names, shape, width) && are_names(names) ? g_steal_pointer(&names) : NULL;
}

static void find_header(Shape *shape, const Preview *preview, size_t width) {
  size_t tried = 0;
  for (size_t i = shape->body_index; i-- > 0 && tried < HEADER_DISTANCE;) {
    if (preview->line[i].kind == LINE_EMPTY)
      continue;
    tried++;
    shape->names = as_header(shape, preview, i, width);
    if (shape->names) {
      shape->header_index = i;
      if (shape->names->len != width)
        shape->n_columns = shape->names->len;
      return;
    }
  }
}

/* Some rows may end in a remark, which the header need not name. */
static void add_remark_columns(Shape *shape, const GArray *rows) {
  size_t width = shape->n_columns;
  for (size_t i = 0; i < rows->len; i++) {
    const Census *row = &g_array_index(rows, Census, i);
    if (row->index >= shape->body_index && row->numeric_width <= width)
      shape->n_columns = MAX(shape->n_columns, row->n_cells);
  }
}

/* "200,0,25" is two numbers or three. */
static gboolean commas_may_be_decimal(const Shape *shape, const Preview *preview) {
  if (shape->separator != ',' || shape->names || shape->n_columns < 3)
    return FALSE;
  for (size_t i = shape->body_index; i < preview->n; i = preview_next_content(preview, i + 1))
    if (strpbrk(preview->line[i].text, ".\""))
      return FALSE;
  return TRUE;
}

gboolean shape_from_numbers(Shape *shape, const Preview *preview, GError **error) {
  g_autoptr(GArray) rows = choose_separator(preview, &shape->separator);
  if (rows->len == 0)
    return lines_fail(preview->lines, 0, error, "the table is empty");
  size_t n_numbers = usual_width(rows, 2) > 0 ? 2 : 1;
  shape->n_columns = usual_width(rows, n_numbers);
  if (shape->n_columns == 0)
    return lines_fail(preview->lines, preview->line[g_array_index(rows, Census, 0).index].number,
                      error, "found no row of numbers, here or below");
  shape->body_index = first_row(rows, n_numbers, shape->n_columns);
  size_t width = shape->n_columns;
  add_remark_columns(shape, rows);
  find_header(shape, preview, width);
  return !commas_may_be_decimal(shape, preview) ||
         lines_fail(
             preview->lines, preview->line[shape->body_index].number, error,
             "the commas are ambiguous: some may mark decimals; write decimal points, or add "
             "a header that names every column");
}
