/* Every way of saving a table gives the same cells, or a message with the line and the cause. */
#include "support.h"

static gboolean is_parameter(const char *name, G_GNUC_UNUSED void *user_data) {
  return !g_ascii_strcasecmp(name, "m5") || !g_ascii_strcasecmp(name, "sH") ||
         !g_ascii_strcasecmp(name, "M2");
}

/* "NAME|NAME/CELL|CELL/...", or the error without the file's name. With `known`, the parameters are
 * read as numbers; without, all columns are. */
static char *transcribe(const char *path, GmKnownName known) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GmTable) table = gm_table_open(path, known, NULL, &error);
  g_autoptr(GString) text = g_string_new(NULL);
  const char *const *header = table ? gm_table_header(table) : NULL;
  for (size_t k = 0; header && header[k]; k++)
    g_string_append_printf(text, "%s%s", k ? "|" : "", header[k]);
  while (!error && gm_table_next(table, &error)) {
    for (size_t k = 0; k < gm_table_n_columns(table) && !error; k++) {
      double value;
      g_string_append_c(text, k ? '|' : '/');
      if (known && header && !known(header[k], NULL))
        g_string_append(text, gm_table_text(table, k));
      else if (gm_table_number(table, k, &value, &error))
        gm_number_append(text, value);
    }
  }
  if (!error)
    return g_strdup(text->str);
  g_assert_error(error, GM_ERROR, GM_ERROR_INPUT);
  g_assert_true(g_str_has_prefix(error->message, path));
  return g_strdup(error->message + strlen(path));
}

/* An expectation that starts with ':' is the beginning of a message. */
static void check(GmKnownName known, const char *contents, const char *expected) {
  g_autofree char *got = transcribe(scratch_file("table.csv", contents, -1), known);
  if (*expected == ':' ? !g_str_has_prefix(got, expected) : strcmp(got, expected) != 0) {
    g_autofree char *shown = gm_text_excerpt(contents);
    g_test_fail();
    g_test_message("%s gave %s, expected %s", shown, got, expected);
  }
}

static void named(const char *contents, const char *expected) {
  check(is_parameter, contents, expected);
}

static void plain(const char *contents, const char *expected) {
  check(NULL, contents, expected);
}

static void test_forms(void) {
  const char *const forms[] = {
      "m5,sH,M2\n200.5,0.1,-24\n1300,0.25,8\n",
      "\xEF\xBB\xBFm5,sH,M2\r\n200.5,0.1,-24\r\n1300,0.25,8\r\n\x1A",
      "m5,sH,M2\r200.5,0.1,-24\r1300,0.25,8",
      "m5\tsH\tM2\n200.5\t0.1\t-24\n1300\t0.25\t8\n",
      "m5\t\tsH\t\tM2\n200.5\t\t0.1\t\t-24\n1300\t0.25   8\n",
      "m5 sH M2\n\t200.5\t0.1\t-24\n\t1300\t0.25\t8\n",
      "   m5    sH   M2\n 200.5  0.1  -24  \n1300    0.25   8 # last\n",
      "m5\xA0sH\xA0M2\n200.5\u00A00.1\u00A0\u00A0-24\n1300 0.25\u202F8\n",
      "m5;sH;M2\n200,5;0,1;-24\n1300;0,25;8\n",
      "m5;sH;M2\n200.5;0.1;-24\n1300;0.25;8\n",
      "m5;sH;M2\n200,500;1,0E-01;-24,000\n1\u00A0300;0,250;8\n",
      "m5 sH M2\n200,5 0,1 -24\n1300 0,25 8\n",
      "m5\tsH\tM2\n200,500\t0,1\t-24\n1300\t0,25\t8\n",
      "m5,sH,M2\n\"200,5\",\"0,1\",-24\n1300,\"0,25\",8\n",
      "sep=;\nm5;sH;M2\n200,5;0,1;-24\n1300;0,25;8\n",
      "\"sep=|\"\nm5|sH|M2\n200.5|0.1|-24\n1300|0.25|8\n",
      "\"m5\",\"sH\",\"M2\"\n\"200.5\", \"0.1\" ,\"-24\"\n\" 1300\",\"0.25\",\"8\"\n",
      "m5 , sH ,\u00A0M2\n200.5, 0.1, -24\u00A0\n1300, 0.25, 8 # last\n",
      "m5,sH,M2,\n200.5,0.1,-24,\n,,,\n\n  \n1300,0.25,8,,\n,,,\n",
      "Points in m5 sH M2\n\nm5,sH,M2\n200.5,0.1,-24\n1300,0.25,8\n",
      "\"Scan 12; 2024,,\nM2,125,\n,,\nm5,sH,M2\n200.5,0.1,-24\n1300,0.25,8\n",
      "# m5 against sH\n# m5 sH M2\n# m5 in GeV\n200.5 0.1 -24\n#1 2 3\n1300 0.25 8\n",
      "# M2,sH,m5\nm5,sH,M2\n# M2,m5,sH\n200.5,0.1,-24\n# M2,m5,sH\n1300,0.25,8\n",
      "#m5,sH,M2\n200.5,0.1,-24\n\"# a remark, quoted\",,\n1300,0.25,8\n",
      "\"# m5\",sH,M2\n200.5,0.1,-24\n1300,0.25,8\n",
      "#\tm5\tsH\tM2\n200.5\t0.1\t-24\n1300\t0.25\t8\n",
      "# m5 sH M2\n200.5,0.1,-24\n1300,0.25,8\n",
      "% m5, sH, M2\n200.5 0.1 -24\n% more\n1300 0.25 8\n",
      "m5 [GeV]  sH  M2(GeV)\n200.5 0.1 -24\n1300 0.25 8\n",
      "\"m5\n(GeV)\",sH,M2\n200.5,0.1,-24\n1300,0.25,8\n",
      "m5,sH,M2\n200.5,0.1,-24\nm5,sH,M2\n1300,0.25,8\n",
      "```csv\nm5,sH,M2\n200.5,0.1,-24\n1300,0.25,8\n```\n",
      "m5,sH,M2\n2.005D+02,1.*^-1,\u221224\n1.3*^3,.25,+8.\n",
  };
  for (size_t k = 0; k < G_N_ELEMENTS(forms); k++)
    named(forms[k], "m5|sH|M2/200.5|0.1|-24/1300|0.25|8");
}

static void test_labels(void) {
  named("note,m5\n\"a, \"\"b\"\"\n\n# c\",1\n\" d \",2\n\"e\" 5\",3\n",
        "note|m5/a, \"b\"\n\n# c|1/ d |2/\"e\" 5\"|3");
  named("note m5\n\"a b\" 1\n\"\" 2\n", "note|m5/a b|1/|2");
  named("note,m5\n#1,1\n# a remark,3\n#2,2\n#no row\n", "note|m5/#1|1/#2|2");
  named("note,m5\n% a,1\n! remark\n!,2\n```,3\n", "note|m5/% a|1/!|2/```|3");
  named("Scan of m5 and sH\n#note,m5,sH\n#1,2,3\n#2,4,5\n", "note|m5|sH/#1|2|3/#2|4|5");
  named("m5,note\n1,#a\n#2,b\n", "m5|note/1|#a");
  named("m5 note\n1 #a\n2 b\n", "m5|note/1|#a/2|b");
  named("# m5 sH note\n1,5 2,5 #a\n", "m5|sH|note/1.5|2.5|#a");
  named(",m5,sH\n0,1,2\n#1,3,4\n2,5,6\n", "|m5|sH/0|1|2/2|5|6");
  named("\tm5\tsH\n0\t1\t2\n", "|m5|sH/0|1|2");
  named("#,m5,sH\n1,2,3\n", "|m5|sH/1|2|3");
  named("a\tm5\tb\tsH\tc\n\t1\t\t2\t3\nx y\t4\t5\t6\t\n", "a|m5|b|sH|c/|1||2|3/x y|4|5|6|");
  named("a\tm5\tb\nx\t1\ty\nrun 2\t3\nz\t\t4\t\ty\n", "a|m5|b/x|1|y/run 2|3|/z|4|y");
  named("m5,sH,note\n1,2\n3,4,x\n", "m5|sH|note/1|2|/3|4|x");
  named("m5,sH,\n1,2,\n3,4,x\n", "m5|sH|/1|2|/3|4|x");
  named("note;m5\na,b,c;1,5\n", "note|m5/a,b,c|1.5");
  named("note,m5\nm5,1\nGr\xFC\xDF \x80,2\n", "note|m5/m5|1/Grüß €|2");
  named("m5 [TeV],sH\n1,2\n", "m5 [TeV]|sH/1|2");
  named("m5\n1,5\n2\n", "m5/1.5/2");
  named("m5,sH\n", "m5|sH");
}

static void test_ambiguous_numbers(void) {
  named("m5,sH\n125.125,1\n", "m5|sH/125.125|1");
  named("m5;sH\n125,125;1\n", "m5|sH/125.125|1");
  named("m5;sH\n125.125;1\n2;0.5\n", "m5|sH/125.125|1/2|0.5");
  named("m5,sH\n\"1,300\",0.5\n", ":2: column 'm5': '1,300' is ambiguous");
  named("m5\tsH\n1,300\t1\n", ":2: column 'm5': '1,300' is ambiguous");
  named("m5;sH\n1.300;1\n", ":2: column 'm5': '1.300' is ambiguous");
  named("m5;sH\n1,300;0.5\n", ":2: column 'm5': '1,300' is ambiguous");
  named("m5\tsH\n1.300\t1\n2\t0,5\n", ":2: column 'm5': '1.300' is ambiguous");
  named("m5;sH\n1.300,5;1\n", ":2: column 'm5': '1.300,5' is not a number: write it without thou");

  g_autoptr(GString) late = g_string_new("m5\tsH\n1.300\t1\n");
  for (int k = 0; k < 1000; k++)
    g_string_append(late, "2\t1\n");
  g_string_append(late, "2\t0,5\n");
  named(late->str, ":2: a number with three digits after a point is ambiguous, since '0,5' on line "
                   "1003");
}

static void test_refusals(void) {
  named("", ": the table is empty");
  named("200,0.1\n", ":1: expected a header");
  named("m5,sH\n1,2\n\n200,5,0,1\n", ":4: too many cells: the row has 4, but the table has 2");
  named("m5,sH\n200,5,0,1\n", ":2: too many cells");
  named("m5;sH\n200,5\n", ":2: column 'sH': the value is missing");
  named("m5 sH id\n1 2 3\n1 3\n", ":3: column 'id': the value is missing");
  named("a\tm5\tsH\nb\t1\t2\nrun 2\t1\n", ":3: column 'sH': the value is missing");
  named("m5,sH\n1,\n", ":2: column 'sH': the value is missing");
  named("m5,sH\n1,2\nGeV,1\n", ":3: column 'm5': 'GeV' is not a number");
  named("m5,sH\n1,2\n#N/A,2\n", ":3: column 'm5': '#N/A' is not a number");
  named("m5,sH\n#REF!,\n", ":2: column 'm5': '#REF!' is not a number");
  named("m5,sH\n1,NaN\n", ":2: column 'sH': 'NaN' is not a finite number");
  named("m5,sH\n1,1.#INF\n", ":2: column 'sH': '1.#INF' is not a number");
  named("m5,sH\n1,\x1B[0m\n", ":2: column 'sH': '\\x1b[0m' is not a number");
  named("1,2\nm5,sH\n3,4\n", ":1: a row of numbers stands above the header");
  named("a,m5\n\"x\ny\",1\nz,?\n", ":4: column 'm5'");
  named("a,m5\nb,1\n\"x,1\ny,2\n", ":3: a quote that opens in this row is never closed");
  named("a,m5\nb,1\n\"x,1\n\"y\",2\n", ":3: a quote that opens in this row is not closed with");
  named("a,m5\n# \xCC\xE0\xF1\xF1\xE0\n\xCC\xE0\xF1\xF1\xE0,1\n", ":3: the text is in neither");
}

static void test_without_names(void) {
  const char *const forms[] = {
      "200 0.5\n300 1.25\n",
      "200,0.5\n300,1.25\n",
      "200, 0.5, \n300, 1.25, \n",
      "200;0,5\n300;1,25\n",
      "200 0,5\n300 1,25\n",
      "200\t0,5\n300\t1,25\n",
      "\t200\t\t0.5\n\t300\t1.25\n",
      "# CONTOUR LEVEL 2 = 0.248E-03\n\n 200.0   0.5  \n\n 300.0   1.25\n\n",
      "CMS Run 2 at 13 TeV\n200 0.5\n300 1.25\n",
      "13 TeV upper limit\n200 0.5 # first\n300 1.25\n",
      "200,0.5 # first\n300,1.25 # second\n",
      "#100 0.1\n200 0.5\n300 1.25\n",
  };
  for (size_t k = 0; k < G_N_ELEMENTS(forms); k++)
    plain(forms[k], "/200|0.5/300|1.25");
  plain("Run 2 results\n200 0.5 1\n", "Run|2|results/200|0.5|1");
  plain("Limits; again\n200;0.5;1\n", "/200|0.5|1");
  plain("Figure 8\nmass limit\n200 0.5\n", "mass|limit/200|0.5");
  plain("Limits,\n,\nmass,95% CL\n200,0.5\n", "mass|95% CL/200|0.5");
  plain("# id m5[GeV] Eff\n\n1 200 0.5\n", "id|m5[GeV]|Eff/1|200|0.5");
  plain("# m5 (GeV)   upper bound\n# -----\n200 0.5\n", "m5 (GeV)|upper bound/200|0.5");
  plain("m5 (GeV)\tupper bound\n200\t0.5\n", "m5 (GeV)|upper bound/200|0.5");
  plain("# vchi vs m3\n200 0.5 0.7\n", "/200|0.5|0.7");
  plain("# mass, limit\n200 0.5\n", "mass|limit/200|0.5");
}

static void test_no_row_passes_for_a_title(void) {
  plain("2o0 0.5\n300 1\n400 2\n", ":1: column 1: '2o0' is not a number");
  plain("200 O.5\n300 1\n400 2\n", ":1: column 2: 'O.5' is not a number");
  plain("about 0.5\n300 1\n400 2\n", ":1: column 1: 'about' is not a number");
  plain("#DIV/0!,0.5\n300,1\n400,2\n", ":1: column 1: '#DIV/0!' is not a number");
  plain("200 #N/A\n300 1\n400 2\n", ":1: column 2: '#N/A' is not a number");
  plain("200\n300 1\n400 2\n", ":1: column 2: the value is missing");
  plain("200 0.5 as seen in the data\n300 1\n400 2\n", ":1: column 3: 'as' is not a number");
  plain("200 0.5 7\n\n300 1\n400 2\n", ":1: too many cells");
  plain("a 200 0.5 as in the data\nb 300 1\nc 400 2\n", ":1: column 1: 'a' is not a number");
  plain("200,0,5\n300,1,25\n", ":1: the commas are ambiguous");
  plain("mass,limit\n200,0,5\n300,1,25\n", ":2: too many cells");
  plain("a\tb\tc\n1\t\t3\n4\t\t6\n", ":2: column 'b': the value is missing");
  plain("only\nwords\n", ":1: found no row of numbers");
}

static void test_limits(void) {
  g_autoptr(GString) wide = g_string_new("m5");
  for (int k = 1; k < GM_MAX_TABLE_COLUMNS; k++)
    g_string_append(wide, ",a");
  g_autoptr(GmTable) table =
      gm_table_open(scratch_file("wide.csv", wide->str, -1), is_parameter, NULL, NULL);
  g_assert_cmpuint(gm_table_n_columns(table), ==, GM_MAX_TABLE_COLUMNS);
  g_string_append(wide, ",a");
  named(wide->str, ":1: the table has more than the limit of 10000 columns");

  g_autoptr(GString) tall = g_string_new("m5,a\n1,b\n2,\"");
  for (int k = 0; k < GM_MAX_ROW_LINES; k++)
    g_string_append(tall, "line\n");
  g_string_append(tall, "\"\n");
  named(tall->str, ":3: a quote that opens in this row is not closed within the limit");
}

static void append_quoted(GString *text, const char *cell) {
  g_autoptr(GString) doubled = g_string_new(cell);
  g_string_replace(doubled, "\"", "\"\"", 0);
  g_string_append_printf(text, "\"%s\"", doubled->str);
}

/* Far more rows than the reader looks at in advance, with awkward labels, come back exactly. */
static void round_trip(GRand *random, char separator, gboolean decimal_comma, const char *ending) {
  const char *const pieces[] = {"a", " ", ",", ";", "\t", "\"", "\n", "#", "é", "1.5", "m5"};
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
  double values[3000];
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, "note%cm5%s", separator, ending);
  for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
    GString *label = g_string_new(NULL);
    for (int k = g_rand_int_range(random, 0, 6); k > 0; k--)
      g_string_append(label, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
    append_quoted(text, label->str);
    g_ptr_array_add(labels, g_string_free(label, FALSE));
    values[i] = g_rand_double_range(random, -1e3, 1e3);
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_dtostr(number, sizeof number, values[i]);
    g_string_append_printf(text, "%c%s%s", separator,
                           g_strdelimit(number, ".", decimal_comma ? ',' : '.'), ending);
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(GmTable) table =
      gm_table_open(scratch_file("long.csv", text->str, -1), is_parameter, NULL, &error);
  g_assert_no_error(error);
  for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
    double value = NAN;
    g_assert_true(gm_table_next(table, NULL) && gm_table_number(table, 1, &value, NULL));
    g_assert_cmpstr(gm_table_text(table, 0), ==, labels->pdata[i]);
    g_assert_cmpfloat(value, ==, values[i]);
  }
  g_assert_false(gm_table_next(table, &error));
  g_assert_no_error(error);
}

static void test_round_trip(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  const char *const endings[] = {"\n", "\r\n", "\r"};
  for (size_t k = 0; k < G_N_ELEMENTS(endings); k++) {
    for (const char *separator = ",;\t "; *separator; separator++) {
      round_trip(random, *separator, FALSE, endings[k]);
      if (*separator != ',')
        round_trip(random, *separator, TRUE, endings[k]);
    }
  }
}

static void test_rewind(void) {
  const char *path = scratch_file("short.csv", "# title\nm5;sH\n200,5;0,1\n300;0,25\n", -1);
  g_autoptr(GmTable) table = gm_table_open(path, is_parameter, NULL, NULL);
  for (int pass = 0; pass < 3; pass++) {
    g_assert_cmpuint(gm_table_line(table), ==, 2);
    double sum = 0, value = NAN;
    while (gm_table_next(table, NULL) && gm_table_number(table, 0, &value, NULL))
      sum += value;
    g_assert_cmpfloat(sum, ==, 500.5);
    g_assert_true(gm_table_rewind(table));
  }
  assert_success("(echo m5; seq 100000) > many.csv");
  g_autoptr(GmTable) many = gm_table_open(scratch_path("many.csv"), is_parameter, NULL, NULL);
  g_assert_true(gm_table_next(many, NULL) && !gm_table_rewind(many) && gm_table_next(many, NULL));
  g_assert_cmpstr(gm_table_text(many, 0), ==, "2");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/table/forms", test_forms);
  g_test_add_func("/table/labels", test_labels);
  g_test_add_func("/table/ambiguous-numbers", test_ambiguous_numbers);
  g_test_add_func("/table/refusals", test_refusals);
  g_test_add_func("/table/without-names", test_without_names);
  g_test_add_func("/table/no-row-passes-for-a-title", test_no_row_passes_for_a_title);
  g_test_add_func("/table/limits", test_limits);
  g_test_add_func("/table/round-trip", test_round_trip);
  g_test_add_func("/table/rewind", test_rewind);
  return g_test_run();
}
