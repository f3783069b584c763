#include "grid.h"

#include <gmrun/text.h>

#define PAGE_WIDTH 100
/* Text that starts far to the right may overrun the page rather than become a narrow strip. */
#define NARROWEST_TEXT 40
#define GAP 2

struct Grid {
  size_t indent, n_columns;
  const char *alignments;
  GPtrArray *cells;
  /* The widest text in each column before and after the place where cells line up. */
  size_t *before, *after;
};

static size_t width_until(const char *text, char stop) {
  size_t width = 0;
  while ((signed char)text[width] > 0 && text[width] != stop)
    width++;
  for (text += width; *text && *text != stop; text = g_utf8_next_char(text)) {
    gunichar c = (guchar)*text < 0x80 ? 0 : g_utf8_get_char(text);
    width += c == 0 ? 1 : g_unichar_iszerowidth(c) ? 0 : g_unichar_iswide(c) ? 2 : 1;
  }
  return width;
}

size_t display_width(const char *text) {
  return width_until(text, '\0');
}

void append_spaces(GString *text, size_t n) {
  g_string_set_size(text, text->len + n);
  memset(text->str + text->len - n, ' ', n);
}

void end_line(GString *text) {
  while (text->len > 0 && text->str[text->len - 1] == ' ')
    g_string_truncate(text, text->len - 1);
  g_string_append_c(text, '\n');
}

/* The line already reaches `indent`. */
static void append_wrapped(GString *text, size_t indent, const char *printable) {
  size_t room = MAX(PAGE_WIDTH, indent + NARROWEST_TEXT) - indent, used = 0;
  /* Nothing is wider than it has bytes. */
  if (strlen(printable) <= room) {
    g_string_append(text, printable);
    return;
  }
  for (const char *word = printable; *word;) {
    size_t width = width_until(word, ' '), length = strcspn(word, " ");
    if (used > 0 && used + width > room) {
      end_line(text);
      append_spaces(text, indent);
      used = 0;
    }
    g_string_append_c(g_string_append_len(text, word, (gssize)length), ' ');
    word += length + (word[length] == ' ');
    used += width + 1;
  }
}

void append_paragraph(GString *text, size_t indent, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *paragraph = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *printable = gm_text_printable(paragraph);
  append_spaces(text, indent);
  append_wrapped(text, indent, printable);
  end_line(text);
}

Grid *grid_new(size_t indent, const char *alignments) {
  size_t n = strlen(alignments);
  Grid *grid = g_new(Grid, 1);
  *grid = (Grid){
      indent,           n, alignments, g_ptr_array_new_with_free_func(g_free), g_new0(size_t, n),
      g_new0(size_t, n)};
  return grid;
}

void grid_free(Grid *grid) {
  g_ptr_array_unref(grid->cells);
  g_free(grid->before);
  g_free(grid->after);
  g_free(grid);
}

/* The width of the part of a cell that stands before the place where its column lines up. */
static size_t lead(const char *cell, char alignment) {
  if (alignment == '.')
    return strspn(cell, "-0123456789");
  return alignment == 'r' ? display_width(cell) : 0;
}

void grid_add_cells(Grid *grid, const char *const *cells) {
  for (size_t c = 0; c < grid->n_columns; c++) {
    char *cell = gm_text_printable(cells[c]);
    size_t before = lead(cell, grid->alignments[c]), after = display_width(cell) - before;
    grid->before[c] = MAX(grid->before[c], before);
    grid->after[c] = MAX(grid->after[c], after);
    g_ptr_array_add(grid->cells, cell);
  }
}

size_t grid_n_rows(const Grid *grid) {
  return grid->cells->len / grid->n_columns;
}

static void append_row(const Grid *grid, char *const *cells, GString *text) {
  size_t position = grid->indent;
  append_spaces(text, position);
  for (size_t c = 0; c < grid->n_columns; c++) {
    size_t width = grid->before[c] + grid->after[c];
    size_t margin = grid->before[c] - lead(cells[c], grid->alignments[c]);
    if (width == 0)
      continue;
    append_spaces(text, margin);
    if (c + 1 == grid->n_columns) {
      append_wrapped(text, position, cells[c]);
    } else {
      g_string_append(text, cells[c]);
      append_spaces(text, width - margin - display_width(cells[c]) + GAP);
    }
    position += width + GAP;
  }
  end_line(text);
}

void grid_append(const Grid *grid, GString *text) {
  for (size_t first = 0; first < grid->cells->len; first += grid->n_columns)
    append_row(grid, (char *const *)&grid->cells->pdata[first], text);
}
