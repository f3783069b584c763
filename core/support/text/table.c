/* Opens a table, and reads its cells as numbers. */
#include "table-internal.h"
#include "transposed.h"

#include <gmrun/number.h>
#include <math.h>
#include <string.h>

static void survey_columns(GmTable *table) {
  const Preview *preview = table->preview;
  for (size_t i = table->shape.body_index; (i = preview_next_content(preview, i)) < preview->n;) {
    i = preview_split(preview, i, table->shape.separator, table->cells);
    if (table->cells->n_filled > table->shape.n_columns)
      continue;
    for (size_t k = 0; k < MIN(table->cells->n, table->shape.n_columns); k++) {
      CellNumber number;
      gboolean is_number = cell_number_scan(table->cells->text[k], &number);
      table->columns[k].holds_numbers |= is_number;
      table->columns[k].holds_text |= !is_number && *table->cells->text[k];
      if (is_number && number.mark != MARK_NONE && !number.ambiguous)
        table->marks.previewed[number.mark] = TRUE;
    }
  }
  table->marks.usual = table->shape.separator == ';' ? MARK_COMMA : MARK_POINT;
}

static const PreviewLine *top_line(const GmTable *table) {
  const Shape *shape = &table->shape;
  return &table->preview->line[shape->names ? shape->header_index : shape->body_index];
}

static void go_to_start(GmTable *table) {
  table->line = top_line(table)->number;
  table->next_index = table->shape.body_index;
  cells_split(table->cells, "", BLANKS);
}

static gboolean find_shape(GmTable *table, GmKnownName known, void *user_data, GError **error) {
  Shape *shape = &table->shape;
  GError *failure = NULL;
  shape_find(shape, table->preview, known, user_data, &failure);
  gboolean has_number_for_name = FALSE;
  for (size_t k = 0; known && shape->names && k < shape->names->len; k++)
    has_number_for_name |= cell_is_number(shape->names->pdata[k]);
  if (has_number_for_name && !shape->confirmed) {
    GError *cause = NULL;
    Preview *exchanged =
        preview_transpose(table->preview, known, user_data, &table->column_lines, &cause);
    if (exchanged || cause) {
      g_clear_error(&failure);
      failure = cause;
    }
    if (exchanged) {
      preview_free(table->preview);
      table->preview = exchanged;
      shape_find(shape, exchanged, known, user_data, &failure);
    }
  }
  if (failure)
    g_propagate_error(error, failure);
  return !failure;
}

GmTable *gm_table_read(GmLines *lines, GmKnownName known, void *user_data, GError **error) {
  Preview *preview = preview_new(lines, error);
  if (!preview)
    return NULL;
  g_autoptr(GmTable) table = g_new(GmTable, 1);
  *table = (GmTable){.name = g_strdup(gm_lines_name(lines)),
                     .preview = preview,
                     .joined = g_string_new(NULL),
                     .cells = cells_new()};
  if (!find_shape(table, known, user_data, error))
    return NULL;
  Shape *shape = &table->shape;
  go_to_start(table);
  if (shape->n_columns > GM_MAX_TABLE_COLUMNS) {
    table_fail(table, NO_COLUMN, error, "the table has more than the limit of %d columns",
               GM_MAX_TABLE_COLUMNS);
    return NULL;
  }
  if (known && top_line(table)->garbled) {
    table_fail(table, NO_COLUMN, error, GARBLED_MESSAGE);
    return NULL;
  }
  while (shape->names && shape->names->len < shape->n_columns)
    g_ptr_array_add(shape->names, g_strdup(""));
  table->columns = g_new0(Column, shape->n_columns);
  for (size_t k = 0; known && shape->names && k < shape->n_columns; k++) {
    const char *name = shape->names->pdata[k];
    table->columns[k].known = *name && known(name, user_data);
  }
  if (shape->names)
    g_ptr_array_add(shape->names, NULL);
  survey_columns(table);
  go_to_start(table);
  return g_steal_pointer(&table);
}

GmTable *gm_table_open(const char *path, GmKnownName known, void *user_data, GError **error) {
  GmLines *lines = gm_lines_open(path, error);
  return lines ? gm_table_read(lines, known, user_data, error) : NULL;
}

gboolean gm_table_rewind(GmTable *table) {
  if (!table->preview || !table->preview->is_whole)
    return FALSE;
  const MarkEvidence *marks = &table->marks;
  table->marks = (MarkEvidence){.usual = marks->usual,
                                .previewed = {marks->previewed[0], marks->previewed[1]}};
  g_clear_pointer(&table->summary, g_free);
  g_clear_pointer(&table->notes, g_ptr_array_unref);
  go_to_start(table);
  return TRUE;
}

void gm_table_free(GmTable *table) {
  if (!table)
    return;
  if (table->source.free)
    table->source.free(table->source_data);
  if (table->joined)
    g_string_free(table->joined, TRUE);
  g_clear_pointer(&table->preview, preview_free);
  g_clear_pointer(&table->shape.names, g_ptr_array_unref);
  g_clear_pointer(&table->cells, cells_free);
  g_clear_pointer(&table->column_lines, g_array_unref);
  g_clear_pointer(&table->notes, g_ptr_array_unref);
  g_free(table->summary);
  g_free(table->columns);
  g_free(table->name);
  g_free(table);
}

void gm_table_skip_summaries(GmTable *table, GPtrArray *notes) {
  if (table->summary)
    return;
  table->summary = summary_new(table->shape.n_columns);
  table->notes = g_ptr_array_ref(notes);
}

size_t gm_table_n_columns(const GmTable *table) {
  return table->shape.n_columns;
}

const char *const *gm_table_header(const GmTable *table) {
  return table->shape.names ? (const char *const *)table->shape.names->pdata : NULL;
}

const char *gm_table_name(const GmTable *table) {
  return table->name;
}

size_t gm_table_line(const GmTable *table) {
  return line_of(table, 0);
}

gboolean gm_table_next(GmTable *table, GError **error) {
  return table->source.next ? table->source.next(table->source_data, &table->line, error)
                            : table_next_text(table, error);
}

const char *gm_table_text(const GmTable *table, size_t column) {
  if (column >= table->shape.n_columns)
    return "";
  return table->source.text ? table->source.text(table->source_data, column)
                            : cells_at(table->cells, column);
}

static gboolean refuse_number(const GmTable *table, size_t column, const char *text,
                              GError **error) {
  g_autofree char *shown = gm_text_excerpt(text);
  if (cell_has_thousands_marks(text))
    return table_fail(table, column, error,
                      "'%s' is not a number: write it without thousands marks", shown);
  g_autoptr(GError) cause = NULL;
  double value;
  gm_number_parse(text, &value, &cause);
  return table_fail(table, column, error, "%s", cause->message);
}

static gboolean refuse_ambiguity(const GmTable *table, size_t column, const CellNumber *number,
                                 DecimalMark mark, size_t line, GError **error) {
  g_autofree char *shown = gm_text_excerpt(gm_table_text(table, column));
  const char *name = mark == MARK_POINT ? "point" : "comma";
  if (number->ambiguous)
    return table_fail(table, column, error,
                      "'%s' is ambiguous: its %s may mark decimals or thousands; remove it, or add "
                      "a fourth decimal",
                      shown, name);
  return lines_fail(
      table->preview->lines, line, error,
      "a number with three digits after a %s is ambiguous, since '%s' on line %zu has "
      "the other decimal mark; remove thousands marks, and use one decimal mark",
      name, shown, line_of(table, column));
}

gboolean gm_table_number(GmTable *table, size_t column, double *value, GError **error) {
  const char *text = gm_table_text(table, column);
  if (table->source.text)
    return gm_number_parse(text, value, NULL) ||
           (error && refuse_number(table, column, text, error));
  CellNumber number;
  gboolean is_number = cell_number_scan(text, &number);
  if (!is_number && column + 1 == table->cells->n_filled) {
    g_autofree char *before_comment = cell_before_comment(text);
    is_number = cell_number_scan(before_comment, &number);
  }
  if (!is_number || !isfinite(number.value))
    return error && refuse_number(table, column, text, error);
  DecimalMark mark;
  size_t doubtful = mark_evidence_add(&table->marks, &number, line_of(table, column), &mark);
  if (doubtful)
    return refuse_ambiguity(table, column, &number, mark, doubtful, error);
  *value = number.value;
  if (table->summary)
    summary_add(table->summary, column, number.value);
  return TRUE;
}
