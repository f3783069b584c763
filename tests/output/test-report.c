/* The text format. */
#include "tables.h"

static void assert_matches(const char *text, const char *pattern) {
  if (!g_regex_match_simple(pattern, text, G_REGEX_MULTILINE, 0))
    g_error("expected /%s/ in: %s", pattern, text);
}

static void test_verdicts(void) {
  g_autoptr(Calculator) theory = calculator_new("gmcalc-1.5 unitarity,bfb,vacuum", "h5plane");
  calculate(theory, 200, 0.6, 125);
  g_autofree char *allowed = result_text(theory, "text");
  assert_contains(allowed, "profile gmcalc-1.5");
  assert_matches(allowed, "^Verdict: allowed\n  Measurements and searches applied: none\\.");
  assert_matches(allowed, "^  Switched off: .*bsmumu");
  assert_matches(allowed, "^  m5 +200 +GeV ");
  g_assert_null(strstr(allowed, "excluded"));

  g_autoptr(Calculator) flavour = calculator_new("gmcalc-1.5 bfb,bsmumu", "h5plane");
  calculate(flavour, 200, 0.6, 125);
  g_autofree char *excluded = result_text(flavour, "text");
  assert_matches(excluded, "^Verdict: excluded by bsmumu\n  bsmumu: \\w");
  assert_matches(excluded, "^  bsmumu +FAIL +\\w+ = \\d");
  assert_matches(excluded, "^  bfb +pass");
  assert_contains(excluded, "applied: bsmumu.");
  assert_contains(excluded, "br_H5pp_WW");
}

/* Each shown column is there by name, but for those that the report puts another way. */
static void test_complete(void) {
  g_autoptr(Calculator) c = calculator_new("current", "3");
  calculate(c, ORDINARY_POINT);
  g_autofree char *text = result_text(c, "text");
  for (size_t k = 0; k < c->layout->n_shown; k++) {
    const GmColumn *column = c->layout->columns[k];
    g_autofree char *value = g_strdup_printf(" %.7g ", c->results[k]);
    g_autofree char *width = g_strdup_printf(" %.5e ", c->results[k]);
    if (strstr(column->name, "kappa"))
      assert_contains(text, value);
    else if (g_str_has_prefix(column->name, "width_") && c->results[k] > 0)
      assert_contains(text, width);
    else if (column->type == GM_COLUMN_REAL && fabs(c->results[k]) > 0)
      assert_contains(text, column->name);
  }
  g_assert_null(strstr(text, "br_h_tt"));
  g_assert_null(strstr(text, " \n"));
}

static void test_out_of_reach(void) {
  g_autoptr(Calculator) c = calculator_new("current cms-vbf-ww", "lowm5");
  calculate(c, 100, 0.1, 125);
  g_autofree char *text = result_text(c, "text");
  assert_matches(text, "^  cms-vbf-ww +pass +does not reach this point$");
  assert_contains(text, "out of the reach of cms-vbf-ww.");
}

static void test_largest_first(void) {
  g_autoptr(Calculator) c = calculator_new("current", "3");
  calculate(c, ORDINARY_POINT);
  g_autofree char *text = result_text(c, "text");
  g_autoptr(GRegex) line =
      g_regex_new("^    -> .*  (\\S+) +\\S+ +(br_H_\\w+)$", G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  double previous = 1, sum = 0;
  for (g_regex_match(line, text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    g_autofree char *printed = g_match_info_fetch(match, 1);
    g_autofree char *column = g_match_info_fetch(match, 2);
    assert_close(g_ascii_strtod(printed, NULL), result(c, column), 5e-4);
    g_assert_cmpfloat(result(c, column), <=, previous);
    sum += previous = result(c, column);
  }
  assert_close(sum, 1, TOL_ROUNDING);
}

static void test_stranger(void) {
  g_autofree char *words = with_stranger("gmcalc-1.5");
  g_autoptr(Calculator) c = calculator_new(words, "3");
  calculate(c, ORDINARY_POINT);
  g_autofree char *text = result_text(c, "text");
  assert_matches(text, "^  stranger +FAIL +heaviness = 1.2\n +A search of someone else's$");
  assert_matches(text, "^  stranger: too heavy.*Block MASS");
  assert_matches(text, "^  answer +42 +\u00b5b +to \"all\"$");
  assert_matches(text, "5.00000e-03 +br_H5pp_WWh$");
  assert_contains(text, "Take this with salt");
  g_assert_null(strchr(text, '\033'));
}

static void test_several_solutions(void) {
  g_autoptr(Calculator) c = calculator_new("gmcalc-1.5", "3");
  calculate(c, ORDINARY_POINT);
  g_autofree char *one = result_text(c, "text");
  c->results[gm_layout_find(c->layout, "n_solutions")] = 2;
  g_autofree char *two = result_text(c, "text");
  g_assert_null(strstr(one, "--solution"));
  assert_contains(two, "--solution=K");
}

static void test_chosen_columns(void) {
  g_autoptr(GmContext) context = try_context("gmcalc-1.5", NULL);
  g_autoptr(GmLayout) layout = labelled_layout(context, "label");
  const char *const labels[] = {"\u00e9\u4e2d", "a\tb", NULL};
  g_autofree char *text = table_text(layout, "text", 2, 1, labels);
  g_assert_cmpstr(text, ==,
                  "label                        m5  allowed\n"
                  "                            GeV\n"
                  "\u00e9\u4e2d                        0.25        0\n"
                  "a\\tb                          -        1\n");
}

static void test_command(void) {
  g_autoptr(Run) report = run("gmrun --set=h5plane m5=200 sH=0.5");
  assert_contains(report->out, "Inputs (h5plane): m5=200 sH=0.5 mh=125\n");
  g_autoptr(Run) list = run("gmrun --set=h5plane m5=200 sH=0.5 --columns=sH,m5");
  assert_matches(list->out, "\\AsH +0.5 .*\nm5 +200 +GeV .*\n\\z");
  scratch_file("points.csv", "name,m5,sH\ngood,200,0.2\nbad,200,0.7\nnone,200,2\n", -1);
  g_autoptr(Run) table = run(
      "gmrun batch --profile=gmcalc-1.5 --plugins=bsmumu --set=h5plane --format=text points.csv");
  assert_contains(table->out, "Experimental constraints: bsmumu.");
  assert_matches(table->out,
                 "^good +125 .* allowed\nbad .* excluded by bsmumu\nnone .* no vacuum$");
}

/* A run to standard output saves work that none of our own formats would miss. */
static void test_format_of_a_stranger(void) {
  g_autoptr(Run) echo = run("gmrun --set=h5plane m5=500 sH=0.2 --plugins=+%s --format=card-echo",
                            module_path("card-echo"));
  assert_contains(echo->out, "\n[settings]\n");
  assert_contains(echo->out, "\n[checksums]\n");
  g_assert_cmpstr(echo->err, ==, "card-echo was freed\n");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/report/verdicts", test_verdicts);
  g_test_add_func("/report/complete", test_complete);
  g_test_add_func("/report/out-of-reach", test_out_of_reach);
  g_test_add_func("/report/largest-first", test_largest_first);
  g_test_add_func("/report/stranger", test_stranger);
  g_test_add_func("/report/several-solutions", test_several_solutions);
  g_test_add_func("/report/chosen-columns", test_chosen_columns);
  g_test_add_func("/report/command", test_command);
  g_test_add_func("/report/format-of-a-stranger", test_format_of_a_stranger);
  return g_test_run();
}
