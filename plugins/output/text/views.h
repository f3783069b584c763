/* The ways in which the text format shows results. */
#pragma once

#include "../summary.h"
#include "grid.h"

/* So many significant digits, a count in full, or "-" for a value that does not exist. */
static inline Digits readable(double value, int n_digits) {
  const char conversion[] = {'%', '.', (char)('0' + n_digits / 10), (char)('0' + n_digits % 10),
                             'g', 0};
  if (isnan(value))
    return (Digits){"-"};
  return digits(value == floor(value) && fabs(value) < 1e12 ? "%.0f" : conversion, value);
}

/* Everything about one point. */
void append_report(GString *text, const GmRows *point, const char *run_card, int n_digits);
/* Only its shown columns, one to a line. */
void append_list(GString *text, const GmRows *point, int n_digits);

/* Many points, one to a line. */
void append_table_head(GString *text, const GmLayout *layout, int n_digits);
void append_table_row(GString *text, const GmRows *rows, size_t row, int n_digits);
