/* Data plugins on the base `limit`, with tables whose values are known in closed form. */
#include "support.h"

#define SH_AT_M5 "x = m5\ny = sH\n"
#define TWO_ROWS "200 0.1\n800 0.4\n"

/* The settings start on line 7 of my-limit.plugin. */
static char *words_for(const char *table, const char *settings) {
  scratch_file("limit.dat", table, -1);
  g_autofree char *text = g_strconcat("[plugin]\nname = my-limit\nbase = limit\nsummary = Mine\n"
                                      "[settings]\ntable = limit.dat\n",
                                      settings, NULL);
  return g_strconcat("gmcalc-1.5 +", scratch_file("my-limit.plugin", text, -1), NULL);
}

static Calculator *limit_new(const char *table, const char *settings) {
  g_autofree char *words = words_for(table, settings);
  return calculator_new(words, "h5plane");
}

/* On H5plane at sH = 0.2; checks the verdict against it. */
static double ratio_at(Calculator *c, double m5) {
  g_assert_true(calculate(c, m5, 0.2, 125));
  double ratio = result(c, "my_limit_ratio");
  g_assert_cmpfloat(result(c, "my_limit_ok"), ==, !(ratio > 1));
  return ratio;
}

static double ratio_of(const char *table, const char *settings, double m5) {
  g_autoptr(Calculator) c = limit_new(table, settings);
  return ratio_at(c, m5);
}

static void test_interpolation(void) {
  const char *table = "200 0.1\n800 0.9\n";
  assert_close(ratio_of(table, SH_AT_M5, 400), 0.2 / (0.1 + 0.8 / 3), TOL_FORMULA);
  assert_close(ratio_of(table, SH_AT_M5 "interpolation = log\n", 400), 0.2 / 0.3, TOL_FORMULA);
  assert_close(ratio_of(table, SH_AT_M5 "interpolation = log-x\n", 400), 0.2 / 0.5, TOL_FORMULA);
  assert_close(ratio_of(table, SH_AT_M5 "interpolation = log-y\n", 500), 0.2 / 0.3, TOL_FORMULA);

  /* A zigzag shows a wrong interval at once. One row is there twice. */
  g_autoptr(GString) zigzag = g_string_new("200 1\n");
  for (int k = 0; k <= 37; k++)
    g_string_append_printf(zigzag, "%d %d\n", 200 + 20 * k, 1 + k % 2);
  g_autoptr(Calculator) c = limit_new(zigzag->str, SH_AT_M5);
  for (int k = 0; k < 37; k++)
    assert_close(ratio_at(c, 205 + 20 * k), 0.2 / (k % 2 ? 1.75 : 1.25), TOL_FORMULA);
}

static void test_ends_of_table(void) {
  g_autoptr(Calculator) c = limit_new("300 0.1\n800 0.05\n", SH_AT_M5);
  g_assert_true(isnan(ratio_at(c, 299.999)) && isnan(ratio_at(c, 800.001)));
  assert_close(ratio_at(c, 300), 2, TOL_FORMULA);
  assert_close(ratio_at(c, 800), 4, TOL_FORMULA);
  g_autoptr(Calculator) clamped = limit_new("300 0.1\n800 0.05\n", SH_AT_M5 "outside = clamp\n");
  assert_close(ratio_at(clamped, 250), 2, TOL_FORMULA);
  assert_close(ratio_at(clamped, 2000), 4, TOL_FORMULA);
}

static void test_condition(void) {
  g_autoptr(Calculator) c =
      limit_new("300 0.1\n800 0.1\n", SH_AT_M5 "outside = clamp\nwhere = m3 > 600\n");
  g_assert_true(isnan(ratio_at(c, 400)));
  assert_close(ratio_at(c, 700), 2, TOL_FORMULA);

  g_autofree char *words = words_for(TWO_ROWS, SH_AT_M5 "where = lifetime < 1\n");
  g_autoptr(GError) error = NULL;
  g_assert_null(try_context(words, &error));
  assert_contains(error->message, "my-limit.plugin:9");
}

/* The masses and sH that a user gives come back from the model with rounding errors. */
static void test_points_on_the_limit_pass(void) {
  for (int k = 0; k < 12; k++) {
    int low = 200 + 37 * k, high = low + 411;
    g_autofree char *table = g_strdup_printf("%d 0.%d\n%d 0.%d\n", low, 101 + k, high, 301 + k);
    g_autoptr(Calculator) c = limit_new(table, SH_AT_M5);
    for (int end = 0; end <= 1; end++) {
      double sH = (101 + 200 * end + k) / 1000.0;
      g_assert_true(calculate(c, end ? high : low, sH, 125));
      g_assert_cmpfloat(result(c, "my_limit_ok"), ==, 1);
      g_assert_true(calculate(c, end ? high : low, sH * (1 + 1e-9), 125));
      g_assert_cmpfloat(result(c, "my_limit_ok"), ==, 0);
    }
  }
}

static void test_limit_of_zero(void) {
  g_assert_cmpfloat(ratio_of("200 0\n800 0\n", SH_AT_M5, 400), ==, DBL_MAX);
  g_assert_cmpfloat(ratio_of("200 0\n800 0\n", "x = m5\ny = 0 * sH\n", 400), ==, 0);
}

static void test_choice_of_columns(void) {
  const char *const cases[][2] = {
      {"9 0.1 200\n9 0.4 800\n", SH_AT_M5 "x_column = 3\ny_column = 2\n"},
      {"mass,expected,observed\n200,9,0.1\n800,9,0.4\n", SH_AT_M5 "y_column = Observed\n"},
      {"# id m5[GeV] limit\n1 200 0.1\n2 800 0.4\n", SH_AT_M5},
      {"limit;m5\n0,1;200\n0,4;800\n", SH_AT_M5},
      {"m5,other,sH\n200,9,0.1\n800,9,0.4\n", SH_AT_M5},
      {",mass,limit\n0,200,0.1\n1,800,0.4\n", SH_AT_M5},
      {"limit m5\n0.1 200 the first bin\n0.4 800\n0.5 900\n", SH_AT_M5 "y_column = limit\n"},
      {"mass;limit;note\n200;0.1;\n800;0.4;weak\n900;0.5;\n", SH_AT_M5},
      {"# sH limit\n" TWO_ROWS, SH_AT_M5},
      {"m [TeV],limit\n0.2,0.1\n0.8,0.4\n", "x = m5 / 1000\ny = sH\n"},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++)
    assert_close(ratio_of(cases[k][0], cases[k][1], 500), 0.2 / 0.25, TOL_FORMULA);
}

static void test_further_tables(void) {
  scratch_file("rates.dat", "m5 sigma eff\n250 16 0.5\n1000 1 0.2\n", -1);
  g_autoptr(Calculator) c =
      limit_new(TWO_ROWS, "x = m5\ny = sH^2 * (sigma * EFF + 1) * br_H5pp_WW\n"
                          "sigma.table = rates.dat\n"
                          "sigma.interpolation = log\n"
                          "eff.table = rates.dat\n");
  double ratio = ratio_at(c, 500);
  assert_close(ratio, 0.04 * (4 * 0.4 + 1) * result(c, "br_H5pp_WW") / 0.25, TOL_FORMULA);
  g_assert_true(isnan(ratio_at(c, 220)));
  /* Whole blocks, which are looked up in parts. */
  assert_output(
      "1500\n",
      "(echo m5,sH; seq 300 0.25 674.75 | sed 's/$/,0.2/') | gmrun batch -q --set=h5plane - "
      "--plugins=+./my-limit.plugin --columns=m5,br_H5pp_WW,my_limit_ratio | awk -F, 'NR > 1 { "
      "want = 0.04 * (1e6 / $1^2 * (0.6 - $1 / 2500) + 1) * $2 / ($1 / 2000); "
      "right += ($3 / want - 1)^2 < 1e-16 } END { print right }'");
}

static void test_stable_parent_passes(void) {
  g_autofree char *words = words_for("1 0\n1000 0\n", "x = m5\ny = sqrt(br_H5pp_WW) + 1\n");
  g_autoptr(Calculator) c = calculator_new(words, "1");
  /* With M1 = 0 the triplets have no vev, and H5++ below H3 cannot decay. */
  g_assert_true(calculate(c, 90000, 0.03, 0.1, 0.1, 0.1, -0.1, 0, 0));
  g_assert_true(isnan(result(c, "br_H5pp_WW")) && isnan(result(c, "my_limit_ratio")));
  g_assert_cmpfloat(result(c, "my_limit_ok"), ==, 1);
}

static void check_refused(const char *table, const char *settings, const char *place,
                          const char *cause) {
  g_autofree char *words = words_for(table, settings);
  g_autoptr(GError) error = NULL;
  g_assert_null(try_context(words, &error));
  assert_contains(error->message, place);
  assert_contains(error->message, cause);
}

static void test_bad_tables(void) {
  check_refused("200 1\n400 2\n600 3\n\n500 5\n300 6\n", SH_AT_M5, "limit.dat:5: ", "x turns back");
  check_refused("200 1\n200 2\n", SH_AT_M5, "limit.dat:2: ", "repeated from line 1");
  check_refused("# c\n200 1\n", SH_AT_M5, "limit.dat:2: ", "only one row");
  check_refused("200 1\n300 1o\n", SH_AT_M5, "limit.dat:2: ", "'1o' is not a number");
  check_refused("200\n300\n", SH_AT_M5, "limit.dat:1: ", "one column");
  check_refused("", SH_AT_M5, "limit.dat: ", "empty");
  check_refused("200 1\n300 -1\n", SH_AT_M5, "limit.dat:2: ", "negative");
  check_refused("200 1\n300 0\n", SH_AT_M5 "interpolation = log\n",
                "limit.dat:2: ", "not positive");
  check_refused("0 1\n300 1\n", SH_AT_M5 "interpolation = log-x\n",
                "limit.dat:1: ", "not positive");
}

static void test_bad_settings(void) {
  check_refused(TWO_ROWS, "x = m55\ny = sH\n", "my-limit.plugin:7: ", "m55");
  check_refused(TWO_ROWS, "x = m5\ny = vchii\n", "my-limit.plugin:8: ", "did you mean 'vchi'");
  const char *const cases[][2] = {
      {"y_column = 3\n", "count from 1 to 2"},
      {"y_column = 1\n", "holds x"},
      {"y_column = observed\n",
       "has no column 'observed', only column 1, 'mass'; column 2, 'limit'"},
      {"sigma.table = limit.dat\n", "y does not use the table 'sigma'"},
      {"sigma.y_column = 2\n", "no setting 'sigma.table'"},
      {"sH.table = missing.dat\n", "there is no file"},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_autofree char *settings = g_strconcat(SH_AT_M5, cases[k][0], NULL);
    check_refused("mass limit\n" TWO_ROWS, settings, "my-limit.plugin:9: ", cases[k][1]);
  }
}

static void test_explanation(void) {
  g_autoptr(Calculator) c = limit_new(TWO_ROWS, "x = m5\ny = -sH\noutside = clamp\n");
  g_assert_true(calculate(c, 900, 0.400001, 125));
  g_autofree char *report = result_text(c, "text");
  g_auto(GStrv) words = g_regex_split_simple("\\s+", report, 0, 0);
  g_autofree char *unwrapped = g_strjoinv(" ", words);
  assert_contains(unwrapped, "|-sH| = 0.400001 is above the limit of 0.4 at m5 = 900, taken from "
                             "the end of the table");
}

/* The example's contour is that of the plugin it replaces, but for its straight segments. */
static void test_example(void) {
  g_autofree char *words =
      g_strconcat("current +", source_path("doc/examples/limit/bsgamma-contour.plugin"), NULL);
  g_autoptr(Calculator) contour = calculator_new(words, "h5plane");
  g_autoptr(Calculator) formula = calculator_new("current", "h5plane");
  g_assert_false(gm_context_enabled(contour->context, "bsgamma"));
  for (int m5 = 200; m5 <= 800; m5 += 100) {
    g_assert_true(calculate(contour, m5, 0.6, 125) && calculate(formula, m5, 0.6, 125));
    assert_close(result(contour, "bsgamma_contour_ratio"), result(formula, "bsgamma_ratio"), 0.01);
  }
}

/* Stand-ins for GMCALC's tables, with its file names and layouts. */
static void write_search_tables(void) {
  const char *const two_columns[] = {
      "wwjj.data",        "cms-VBFHpp-run2-137fb.data", "atlas-HppHmm-139fb.data",
      "CSxBRUpperAA.dat", "CSxBRUpperAA13TeV.dat",      NULL};
  for (const char *const *name = two_columns; *name; name++)
    scratch_file(*name, "100 2\n900 2\n", -1);
  scratch_file("atlas-HppHmm-139fb-theory.data", "100 3\n900 3\n", -1);
  scratch_file("VBF_H50_NNLO_13TeV.dat", "100 5\n900 5\n", -1);
  scratch_file("Eff_H50VBF_LO_13TeV.dat", "# id m5[GeV] Eff\n1 100 0.5\n2 900 0.5\n", -1);
  const char *const pairs[] = {"p_NLO", "m_NLO", "p_NLO_13TeV", "m_NLO_13TeV"};
  for (int k = 0; k < 4; k++) {
    g_autofree char *name = g_strdup_printf("Eff_H50H5%s.dat", pairs[k]);
    g_autofree char *table =
        g_strdup_printf("# id m5[GeV] CS[fb] Up(%%) Eff\n1 100 %d +9 0.%d\n2 900 %d +9 0.%d\n",
                        k + 1, k + 5, k + 1, k + 5);
    scratch_file(name, table, -1);
  }
}

static double search_ratio(const char *search, const char *divisor, double power) {
  g_autofree char *name = g_strdup_printf("gmcalc-%s.plugin", search);
  g_autofree char *example = g_strconcat("data/gmcalc-searches/", name, NULL);
  g_autofree char *text = read_file(source_path(example));
  g_autofree char *words = g_strconcat("gmcalc-1.5 +", scratch_file(name, text, -1), NULL);
  g_autoptr(Calculator) c = calculator_new(words, "4");
  g_assert_true(calculate(c, 125, 500, 0.2, 0.2, -0.1, 0.2, 100, 400));
  g_assert_cmpfloat(result(c, "br_H5pp_WW"), <, 0.9);
  g_autofree char *ratio = g_strdelimit(g_strdup_printf("gmcalc_%s_ratio", search), "-", '_');
  return 2 * result(c, ratio) / pow(result(c, divisor), power);
}

static void test_gmcalc_searches(void) {
  write_search_tables();
  const double vchi = 0.2 * 246.22 / sqrt(8);
  assert_close(search_ratio("wwjj", "br_H5pp_WW", 0.5), vchi, 1e-4);
  assert_close(search_ratio("h5pp", "br_H5pp_WW", 0.5), 0.2, TOL_FORMULA);
  assert_close(search_ratio("dyhpp", "br_H5pp_WW", 2), 0.95 * 3, TOL_FORMULA);
  assert_close(search_ratio("atlas8-gamgam", "br_H5z_gamgam", 1), 0.95 * 1.7, TOL_FORMULA);
  assert_close(search_ratio("atlas13-dy-gamgam", "br_H5z_gamgam", 1), 0.95 * 5.3, TOL_FORMULA);
  assert_close(search_ratio("atlas13-vbf-gamgam", "br_H5z_gamgam", 1), 0.04 * 2.5, TOL_FORMULA);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/limit/interpolation", test_interpolation);
  g_test_add_func("/limit/ends-of-table", test_ends_of_table);
  g_test_add_func("/limit/condition", test_condition);
  g_test_add_func("/limit/points-on-the-limit-pass", test_points_on_the_limit_pass);
  g_test_add_func("/limit/limit-of-zero", test_limit_of_zero);
  g_test_add_func("/limit/choice-of-columns", test_choice_of_columns);
  g_test_add_func("/limit/further-tables", test_further_tables);
  g_test_add_func("/limit/stable-parent-passes", test_stable_parent_passes);
  g_test_add_func("/limit/bad-tables", test_bad_tables);
  g_test_add_func("/limit/bad-settings", test_bad_settings);
  g_test_add_func("/limit/explanation", test_explanation);
  g_test_add_func("/limit/example", test_example);
  g_test_add_func("/limit/gmcalc-searches", test_gmcalc_searches);
  return g_test_run();
}
