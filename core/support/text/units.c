/* The units that stand in the names of columns, or in a row of their own. */
#include "units.h"
#include "characters.h"

#include <gmrun/number.h>
#include <gmrun/table.h>
#include <math.h>

typedef struct {
  const char *spelling, *base;
  double scale;
  gboolean is_also_a_word; /* and so a unit only in square brackets, or in a row of units */
} Known;

static const Known known_units[] = {
    {"gev", "GeV", 1, FALSE},
    {"tev", "GeV", 1e3, FALSE},
    {"mev", "GeV", 1e-3, FALSE},
    {"kev", "GeV", 1e-6, FALSE},
    {"ev", "GeV", 1e-9, TRUE},
    {"gev2", "GeV^2", 1, FALSE},
    {"tev2", "GeV^2", 1e6, FALSE},
    {"fb", "fb", 1, FALSE},
    {"pb", "fb", 1e3, FALSE},
    {"nb", "fb", 1e6, TRUE},
    {"ab", "fb", 1e-3, TRUE},
    {"mm", "mm", 1, TRUE},
    {"cm", "mm", 10, TRUE},
    {"m", "mm", 1e3, TRUE},
    {"%", "", 1e-2, FALSE},
    {"percent", "", 1e-2, FALSE},
    {"rad", "", 1, TRUE},
    {"deg", "", G_PI / 180, FALSE},
    {"°", "", G_PI / 180, FALSE},
    {"-", "", 1, TRUE},
    {"1", "", 1, TRUE},
    {"", "", 1, TRUE},
};

/* "$\mathrm{GeV}/c^{2}$" gives "gev". */
static char *plain_spelling(const char *start, const char *end) {
  g_autofree char *lower = g_ascii_strdown(start, end - start);
  GString *plain = g_string_new(NULL);
  for (const char *at = lower; *at; at++)
    if (!strchr("$\\{}^* ", *at))
      g_string_append_c(plain, *at);
  const char *const changes[][2] = {{"mathrm", ""}, {"text", ""}, {"times", ""}, {"×", ""},
                                    {"²", "2"},     {"/c2", ""},  {"−", "-"}};
  for (size_t k = 0; k < G_N_ELEMENTS(changes); k++)
    g_string_replace(plain, changes[k][0], changes[k][1], 0);
  return g_string_free(plain, FALSE);
}

static gboolean look_up(const char *start, const char *end, gboolean surely_a_unit, GmUnit *unit) {
  g_autofree char *plain = plain_spelling(start, end);
  for (const Known *known = known_units; known < known_units + G_N_ELEMENTS(known_units); known++) {
    if (*plain == *known->spelling && g_str_equal(plain, known->spelling) &&
        (surely_a_unit || !known->is_also_a_word)) {
      *unit = (GmUnit){0, known->base, known->scale};
      return TRUE;
    }
  }
  /* "10^{-3}" has become "10-3". */
  const char *power = plain + (*plain == 'x');
  gint64 exponent = 0;
  if (!surely_a_unit || !(g_str_has_prefix(power, "10-") || g_str_has_prefix(power, "1e-")) ||
      !g_ascii_string_to_signed(power + 2, 10, -20, -1, &exponent, NULL))
    return FALSE;
  g_autofree char *number = g_strdup_printf("1e%d", (int)exponent);
  *unit = (GmUnit){0, "", 1};
  return gm_number_parse(number, &unit->scale, NULL);
}

GmUnit gm_heading_unit(const char *heading) {
  const char *end = trim_end(heading, heading + strlen(heading)), *start = end;
  GmUnit unit = {end - heading, NULL, 1};
  char closing = end > heading ? end[-1] : 0;
  gboolean bracketed = closing == ']' || closing == ')';
  const char *marks = closing == ']' ? "[" : (bracketed ? "(" : " _/");
  while (start > heading && !strchr(marks, start[-1]))
    start--;
  if (start <= heading + 1 || !look_up(start, end - bracketed, closing == ']', &unit))
    return unit;
  const char *name_end = trim_end(heading, start - 1);
  /* "at 95 %" and "at 13 TeV" are no units. */
  const char *digits = name_end;
  while (digits > heading && (g_ascii_isdigit(digits[-1]) || digits[-1] == '.'))
    digits--;
  if (!bracketed && digits < name_end && (digits == heading || strchr(" _=", digits[-1])))
    return (GmUnit){end - heading, NULL, 1};
  if (name_end - heading > 3 && g_ascii_strncasecmp(name_end - 3, " in", 3) == 0)
    name_end -= 3;
  unit.name_length = name_end - heading;
  return unit;
}

static gboolean is_bracketed(const char *text) {
  size_t length = strlen(text);
  return length >= 2 && strchr("[(", text[0]) && strchr("])", text[length - 1]);
}

static gboolean stands_for_no_unit(const char *text) {
  const char *const words[] = {"",     "-",     "--",   "–",    "—",   "1",      "/",
                               "unit", "units", "none", "text", "n/a", "number", "dimensionless"};
  for (size_t k = 0; k < G_N_ELEMENTS(words); k++)
    if (g_ascii_strcasecmp(text, words[k]) == 0)
      return TRUE;
  return FALSE;
}

gboolean is_units_line(const char *line) {
  line += strspn(line, "#! \t");
  if (strpbrk(line, "03456789.") && !strpbrk(line, "[("))
    return FALSE;
  gboolean has_unit = FALSE;
  size_t n_ones = 0, n_dashes = 0;
  for (size_t length; *line; line += length + (line[length] != 0)) {
    length = strcspn(line, ",;:\t \"|");
    g_autofree char *word = g_strndup(line, length);
    GmUnit unit;
    n_ones += g_str_equal(word, "1");
    n_dashes += g_str_equal(word, "-");
    if (stands_for_no_unit(word))
      continue;
    gboolean bracketed = is_bracketed(word);
    gboolean is_known = look_up(word + bracketed, word + strlen(word) - bracketed, TRUE, &unit);
    if (!is_known && !bracketed)
      return FALSE;
    has_unit |= is_known;
  }
  return has_unit || (n_ones == 0 && n_dashes > 1);
}

char *name_with_unit(const char *name, const char *unit) {
  g_autofree char *bare =
      is_bracketed(unit) ? g_strndup(unit + 1, strlen(unit) - 2) : g_strdup(unit);
  if (stands_for_no_unit(bare) || g_ascii_strncasecmp(bare, "unit", 4) == 0 || !*name)
    return g_strdup(name);
  GmUnit own = gm_heading_unit(name), below = {0};
  gboolean repeated = own.base && look_up(bare, bare + strlen(bare), TRUE, &below) &&
                      g_str_equal(own.base, below.base) && own.scale == below.scale;
  return repeated ? g_strdup(name) : g_strdup_printf("%s [%s]", name, bare);
}
