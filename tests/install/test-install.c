/* A staged install, moved elsewhere, and the examples built against it as a stranger would. */
#include "support.h"

#define INSTALLED                                                                                  \
  "export PATH=\"$(dirname \"$(find $PWD/moved -name gmrun -type f -perm -u+x)\"):$PATH\" "        \
  "PKG_CONFIG_PATH=\"$(dirname \"$(find $PWD/moved -name gmrun.pc)\")\"; "
#define POINT "gmrun --profile=gmrun-1.0 --set=h5plane m5=500 sH=0.2 "

static void install_once(void) {
  if (!g_file_test(scratch_path("moved"), G_FILE_TEST_EXISTS))
    assert_success("meson install -C \"$GMRUN_BUILD\" --no-rebuild --quiet --destdir "
                   "\"$PWD/stage\" && mv stage moved");
}

static void build_example(const char *name) {
  install_once();
  assert_success(INSTALLED "meson setup %s \"$(find moved -path '*/examples/%s')\" "
                           "-Dwarning_level=2 -Dwerror=true -Db_lundef=false "
                           "-Db_sanitize=$GMRUN_SANITIZE && meson compile -C %s",
                 name, name, name);
}

static void test_installed_tree(void) {
  install_once();
  g_autoptr(Run) uninstalled = run(POINT "--format=csv");
  assert_output(uninstalled->out, INSTALLED "cd / && " POINT "--format=csv");
  assert_output(
      "2\n", INSTALLED
      "(gmrun plugins vacuum; gmrun plugins cms-vbf-ww) | grep -c \"^file *$(pwd -P)/moved/\"");
  assert_output(
      "3\n",
      "find moved -name gmrun.1 -o -path '*/completions/gmrun' -o -name libgmrun.so.1 | wc -l");
}

static void test_headers_stand_alone(void) {
  install_once();
  assert_success(INSTALLED "for h in \"$(pkg-config --variable=includedir gmrun)\"/gmrun/*.h; do "
                           "echo \"#include <gmrun/${h##*/}>\" | cc -std=c11 -Wall -Wextra -Werror "
                           "-fsyntax-only $(pkg-config --cflags gmrun) -xc - || exit; done");
}

static void test_output_plugin(void) {
  build_example("output-plugin");
  scratch_file("labels.csv", "a_name,m5,sH\n50% & \\x--`,500,1e-7\n", -1);
  assert_output("\\begin{tabular}{*{3}{r}}\n\\hline\na\\_name & $m_5$ [$\\mathrm{GeV}$] & $s_H$ "
                "\\\\\n\\hline\n"
                "50\\% \\& \\texttt{\\char92}x-{}-\\texttt{\\char96} & $500$ & $1 \\times 10^{-7}$ "
                "\\\\\n\\hline\n\\end{tabular}\n",
                INSTALLED "gmrun batch --set=h5plane labels.csv --columns=a_name,m5,sH "
                          "--plugin-dir=output-plugin -o table.tex && cat table.tex");
  /* Installed into the folder that gmrun.pc names, it needs no option. */
  assert_success(INSTALLED "meson install -C output-plugin && " POINT
                           "--columns=m5 --format=latex | grep -F '{*{1}{r}}'");
  /* And it stays the one that runs when gmrun is installed over it. */
  assert_output("1\n", INSTALLED
                "meson install -C \"$GMRUN_BUILD\" --no-rebuild --quiet --destdir \"$PWD/moved\" > "
                "log && " POINT
                "--columns=m5 --format=latex 2>&1 | grep -c -F -e '{*{1}{r}}' -e warning");
}

static void test_constraint_plugin(void) {
  build_example("constraint-plugin");
  const char *strict = "--plugin-dir=constraint-plugin --opt narrow-width.limit=0.001";
  assert_output("narrow_width_ok,allowed\n1,1\n", INSTALLED POINT
                "--plugin-dir=constraint-plugin --format=csv --columns=narrow_width_ok,allowed");
  assert_output("narrow_width_ok,allowed\n0,0\n",
                INSTALLED POINT "%s --format=csv --columns=narrow_width_ok,allowed", strict);
  assert_success(INSTALLED POINT "%s | grep 'the width of H5++ is'", strict);
  assert_success(INSTALLED "for f in json slha param-card; do " POINT
                           "%s --format=$f | grep -i 'narrow.width' || exit; done",
                 strict);
  assert_success(INSTALLED
                 "gmrun scan %s --points=20 --columns=m5 2>&1 | grep -E '^  narrow-width +[1-9]'",
                 strict);
}

static void test_decay_plugin(void) {
  build_example("decay-plugin");
  g_autoptr(Run) widths =
      run(INSTALLED "for more in '' --plugin-dir=decay-plugin; do " POINT
                    "$more --format=csv --columns=width_h | tail -n 1; done; " POINT
                    "--plugin-dir=decay-plugin --format=csv --columns=br_h_nunu | tail -n 1");
  char *rest = widths->out;
  double without = g_ascii_strtod(rest, &rest), with = g_ascii_strtod(rest, &rest),
         ratio = g_ascii_strtod(rest, &rest);
  double extra = gm_square(0.005) * (1 - gm_square(0.2067854)) * 125 / (16 * G_PI);
  assert_close(with - without, extra, 1e-6);
  assert_close(ratio, extra / with, 1e-6);
  assert_success(INSTALLED POINT
                 "--plugin-dir=decay-plugin --format=param-card | grep -E ' 2 +-?16 +-?16'");
}

static void test_input_plugin(void) {
  build_example("input-plugin");
  assert_output("sH,M1,theory_ok\n0.3,0,1\n",
                INSTALLED "gmrun --plugin-dir=input-plugin sH=0.3 lambda1=0.04 lambda2=0.2 "
                          "lambda3=0.2 lambda4=0.3 lambda5=0.4 "
                          "--format=csv --columns=sH,M1,theory_ok");
}

static void test_driver_plugin(void) {
  build_example("driver-plugin");
  const char *line =
      INSTALLED "gmrun line --plugin-dir=driver-plugin --set=h5plane m5=300:900 sH=0.1 --steps=3";
  assert_output(
      "m5,half\n500,250\n700,350\n900,450\n",
      "%s --define half=m5/2 --where 'm5 > 400' --columns=m5,half -o line.csv && cat line.csv",
      line);
  assert_success(INSTALLED "gmrun line.csv.ini | cmp - line.csv");
  assert_output("300.slha\n500.slha\n700.slha\n900.slha\n",
                "%s -o 'line/{m5}.slha' && ls line | grep slha$", line);
  assert_success(INSTALLED "gmrun --help --plugin-dir=driver-plugin | grep -e --steps=N");
  assert_exit(2, "did you mean '--steps'", "%s --stpes=2", line);
}

/* As under the prefix ~/.local: a run card must still say where the user's limit lies. */
static void test_data_in_the_users_folder(void) {
  install_once();
  assert_output(
      "1\n", INSTALLED
      "own=$(dirname $(find $PWD/moved -name cms-vbf-ww.plugin)); "
      "printf '[plugin]\\nname = mine\\nbase = limit\\nsummary = Mine\\n[settings]\\n"
      "table = %%s/mine.csv\\nx = m5\\ny = sH\\n' $PWD > $own/mine.plugin; "
      "printf '100,0.3\\n900,0.3\\n' > mine.csv; XDG_DATA_HOME=$own/../.. " POINT
      "-o mine.json; rm $own/mine.plugin; grep -c '^plugins.*/mine.plugin' mine.json.ini");
}

/* Each loss would let more points pass, or make the widths too small. */
static void test_missing_parts(void) {
  install_once();
  const char *const damages[] = {"rm", "truncate -s 2000", "cp /dev/null"};
  const char *const parts[] = {"vacuum.so", "gluon-pairs.so", "cms-vbf-ww.plugin", "shipped.txt"};
  for (size_t p = 0; p < G_N_ELEMENTS(parts); p++) {
    for (size_t d = 0; d < G_N_ELEMENTS(damages); d++) {
      assert_success("cp $(find moved -name %s) intact", parts[p]);
      if (d != 1 || g_str_has_suffix(parts[p], ".so"))
        assert_exit(
            2, parts[p],
            INSTALLED
            "part=$(find moved -name %s); %s $part; gmrun scan --points=5 "
            "--plugins=unitarity,bfb,vacuum,cms-vbf-ww; status=$?; cp intact $part; exit $status",
            parts[p], damages[d]);
    }
  }
  /* The default profile has a setting for higgs-signals. */
  assert_success(INSTALLED
                 "for name in vacuum higgs-signals; do part=$(find moved -name $name.so); "
                 "mv $part intact; gmrun scan --points=5 --plugins=-$name; status=$?; "
                 "mv intact $part; test $status = 0 || exit; done");
}

/* One point opens no other input set, format or command than its own, and no plugin that is off
 * until asked for, but misses none that it needs. */
static void test_parts_of_one_point(void) {
  install_once();
  const char *point = "gmrun --set=h5plane m5=500 sH=0.2";
  assert_success(INSTALLED "%s > whole && %s --plugins=+set3,+json,+scan | cmp - whole", point,
                 point);
  assert_success(
      INSTALLED
      "gmrun plugins | awk '$3 == \"off\" && !/the base of/ { print $1 }' > off && test -s off && "
      "sed -n 's/[.].* opt-in .*//p' $(find moved -name shipped.txt) | sort | "
      "cmp - off && for name in $(cat off); do "
      "grep \"Switched off:.*$name\" whole || exit; done");
  /* A module, and the words that make the run need it. */
  const char *const cases[][2] = {{"set3", "--columns=m5"},
                                  {"json", "--format=json"},
                                  {"scan", "--points=5"},
                                  {"slha", "-o one.slha"},
                                  {"csv", "--plugins=-text"},
                                  {"validity", "--plugins=+validity"},
                                  {"validity", "--opt validity.scale=1e5"},
                                  {"validity", "--columns=validity_ok"},
                                  {"h5plane", ""},
                                  {"text", ""},
                                  {"point", ""},
                                  {"top", ""}};
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_autofree char *file = g_strconcat(cases[k][0], ".so", NULL);
    assert_success("part=$(find moved -name %s) && echo $part > place && mv $part intact", file);
    if (*cases[k][1])
      assert_success(INSTALLED "%s | cmp - whole", point);
    assert_exit(2, file, INSTALLED "%s %s", point, cases[k][1]);
    assert_success("mv intact $(cat place)");
  }
}

static void test_library_program(void) {
  build_example("library");
  g_autoptr(Run) command = run("gmrun --profile=gmcalc-1.5 --set=h5plane m5=400 sH=0.2 "
                               "--format=csv --columns=width_H5pp | tail -n 1");
  g_autofree char *line = g_strdup_printf("m5 =  400 GeV: width %.6g GeV, allowed\n",
                                          g_ascii_strtod(command->out, NULL));
  assert_output(line, "library/widths | sed -n 2p");
}

static void test_fortran_program(void) {
  install_once();
  g_autoptr(Run) present = run("find moved -name gmrun-fortran.pc | grep .");
  if (present->status != 0) {
    g_test_skip("built without gfortran");
    return;
  }
  assert_success(INSTALLED "gfortran %s \"$(find moved -name point.f90)\" $(pkg-config --libs "
                           "gmrun-fortran) -o point && "
                           "here=$PWD && cd / && \"$here/point\" | grep 125",
                 is_sanitized() ? "-fsanitize=$GMRUN_SANITIZE" : "");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/install/installed-tree", test_installed_tree);
  g_test_add_func("/install/headers-stand-alone", test_headers_stand_alone);
  /* Before another's plugin is installed among ours. */
  g_test_add_func("/install/parts-of-one-point", test_parts_of_one_point);
  g_test_add_func("/install/output-plugin", test_output_plugin);
  g_test_add_func("/install/constraint-plugin", test_constraint_plugin);
  g_test_add_func("/install/decay-plugin", test_decay_plugin);
  g_test_add_func("/install/input-plugin", test_input_plugin);
  g_test_add_func("/install/driver-plugin", test_driver_plugin);
  g_test_add_func("/install/data-in-the-users-folder", test_data_in_the_users_folder);
  g_test_add_func("/install/missing-parts", test_missing_parts);
  g_test_add_func("/install/library-program", test_library_program);
  g_test_add_func("/install/fortran-program", test_fortran_program);
  return g_test_run();
}
