#include "headings.h"

#include <gmrun/context.h>
#include <string.h>

/* In lower case, with single spaces between and around its words, numbers and signs. */
static char *as_words(const char *text) {
  GString *words = g_string_new(" ");
  for (const char *at = text; *at; at++) {
    gboolean is_sign = *at == '+' || *at == '-' || *at == '%';
    gboolean is_kept = is_sign || g_ascii_isalnum(*at) || (guchar)*at >= 0x80;
    gboolean begins = at > text && (is_sign || strchr("+-%", at[-1]) ||
                                    g_ascii_isdigit(*at) != g_ascii_isdigit(at[-1]) ||
                                    (g_ascii_isupper(*at) && g_ascii_islower(at[-1])));
    if ((begins || !is_kept) && words->str[words->len - 1] != ' ')
      g_string_append_c(words, ' ');
    if (is_kept)
      g_string_append_c(words, g_ascii_tolower(*at));
  }
  if (words->str[words->len - 1] != ' ')
    g_string_append_c(words, ' ');
  return g_string_free(words, FALSE);
}

/* `phrases` are separated by '|'. */
static gboolean has_any(const char *words, const char *phrases) {
  for (size_t length; words[1] && *phrases; phrases += length + (phrases[length] == '|')) {
    length = strcspn(phrases, "|");
    for (const char *at = words; (at = strchr(at, ' ')); at++)
      if (at[1] == *phrases && strncmp(at + 1, phrases, length) == 0 && at[length + 1] == ' ')
        return TRUE;
  }
  return FALSE;
}

/* "+1 sigma" is a band, but "2 sigma limit" and "sigma" are not. */
static gboolean is_band(const char *words) {
  /* Few headings are worth compiling the pattern for. */
  return (has_any(words, "1|2") &&
          g_regex_match_simple(" ([-+]|pm|±|plus|minus|p|m) [12] (sigma|sig|σ|s d|sd|std|s) |"
                               " [12] (sigma|sig|σ|sd) (up|down|low|high|lo|hi|plus|minus) |"
                               " exp(ected)? ([-+]|plus|minus|p|m|up|down) [12] ",
                               words, 0, 0)) ||
         has_any(words, "band|quantile");
}

static Role role_of_words(const char *words) {
  if (is_band(words) ||
      has_any(words, "err|error|errors|unc|uncert|uncertainty|uncertainties|stat|sys|syst"))
    return ROLE_NONE;
  gboolean observed = has_any(words, "observed|obs");
  gboolean expected = has_any(words, "expected|exp|median|projected|projection");
  if (observed != expected)
    return observed ? ROLE_OBSERVED : ROLE_EXPECTED;
  if (has_any(words, "theory|theoretical|theo|prediction|predicted"))
    return ROLE_THEORY;
  return has_any(words, "limit|limits|lim|bound|ul") ? ROLE_LIMIT : ROLE_PLAIN;
}

Role heading_role(const char *heading, const char *qualifiers) {
  g_autofree char *words = as_words(heading), *further = as_words(qualifiers);
  Role own = role_of_words(words), qualified = role_of_words(further);
  gboolean is_error = g_str_has_suffix(heading, " +") || g_str_has_suffix(heading, " -");
  if (is_error ||
      (has_any(words, "events|n|yield|yields|significance|pvalue|p value|p - value|p 0") &&
       !has_any(words, "limit|limits|bound|ul")))
    return ROLE_NONE;
  if (own == ROLE_PLAIN || (own == ROLE_LIMIT && qualified != ROLE_PLAIN))
    return qualified;
  return is_band(further) ? ROLE_NONE : own;
}

/* Without its unit and TeX's marks: "$m_{\mathrm{H}_5}$ [GeV]" gives "mH5". */
static char *bare(const char *heading) {
  GString *text = g_string_new_len(heading, (gssize)gm_heading_unit(heading).name_length);
  const char *const dropped[] = {"\\mathrm", "\\text", "\\rm", "\\", "$", "{", "}", "_", " "};
  for (size_t k = 0; k < G_N_ELEMENTS(dropped); k++)
    g_string_replace(text, dropped[k], "", 0);
  return g_string_free(text, FALSE);
}

gboolean heading_is_index(const char *heading) {
  g_autofree char *words = as_words(heading);
  const char *const names[] = {" ",       " id ",    " index ",     " idx ",      " row ",
                               " point ", " no ",    " nr ",        " n ",        " i ",
                               " bin ",   " run ",   " number ",    " num ",      " dsid ",
                               " bp ",    " entry ", " unnamed 0 ", " point id ", NULL};
  return g_strv_contains(names, words);
}

gboolean heading_is_mass(const char *heading) {
  g_autofree char *words = as_words(heading);
  g_autofree char *name = bare(heading);
  gboolean is_symbol = g_ascii_tolower(*name) == 'm' && !g_ascii_islower(name[1]);
  return is_symbol || g_ascii_strncasecmp(name, "mh", 2) == 0 ||
         (has_any(words, "mass") && !has_any(words, "resolution|window|width|err|error"));
}

gboolean headings_are_edges(const char *low, const char *high) {
  static const char *const pairs[][2] = {{" low ", " high "},
                                         {" lo ", " hi "},
                                         {" min ", " max "},
                                         {" lower ", " upper "},
                                         {" from ", " to "}};
  g_autofree char *first = as_words(low), *second = as_words(high);
  for (size_t k = 0; k < G_N_ELEMENTS(pairs); k++) {
    if (!strstr(first, pairs[k][0]))
      continue;
    g_autoptr(GString) changed = g_string_new(first);
    if (g_string_replace(changed, pairs[k][0], pairs[k][1], 1) && g_str_equal(changed->str, second))
      return TRUE;
  }
  return FALSE;
}

gboolean heading_matches(const char *heading, const char *wanted, Match how) {
  size_t length = strlen(wanted);
  if (length == 0)
    return FALSE;
  if (how <= MATCH_ANY_CASE) {
    if ((how == MATCH_ANY_CASE ? g_ascii_strncasecmp : strncmp)(heading, wanted, length) != 0)
      return FALSE;
    return strchr("[(", heading[length + strspn(heading + length, " ")]) != NULL;
  }
  g_autofree char *have = how == MATCH_TEX ? bare(heading) : as_words(heading);
  g_autofree char *want = how == MATCH_TEX ? bare(wanted) : as_words(wanted);
  if (how == MATCH_WORDS)
    return want[1] && strstr(have, want) != NULL;
  return *want && (g_str_equal(have, want) || g_strcmp0(gm_name_alias(have), want) == 0);
}
