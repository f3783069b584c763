/* Parses an expression by operator precedence. */
#include "expression-program.h"

#include <gmrun/error.h>
#include <gmrun/number.h>
#include <gmrun/text.h>
#include <string.h>

/* A chain of comparisons repeats its inner operands, so a program can outgrow its text. */
#define MOST_INSTRUCTIONS (2 * GM_EXPRESSION_MAX_BYTES)

typedef struct {
  const char *word;
  Operation operation;
} Spelling;

static const Spelling functions[] = {
    {"abs", ABS},   {"sqrt", SQRT}, {"exp", EXP},     {"log", LOG},   {"log10", LOG10},
    {"sin", SIN},   {"cos", COS},   {"tan", TAN},     {"asin", ASIN}, {"acos", ACOS},
    {"atan", ATAN}, {"min", LEAST}, {"max", GREATEST}};

/* The longer of two that begin alike comes first. */
static const Spelling operators[] = {
    {"^", RAISE},   {"**", RAISE},   {"*", MULTIPLY},  {"×", MULTIPLY}, {"·", MULTIPLY},
    {"/", DIVIDE},  {"+", ADD},      {"-", SUBTRACT},  {"−", SUBTRACT}, {"<=", AT_MOST},
    {"≤", AT_MOST}, {"<", BELOW},    {">=", AT_LEAST}, {"≥", AT_LEAST}, {">", ABOVE},
    {"==", EQUAL},  {"!=", UNEQUAL}, {"≠", UNEQUAL},   {"and", AND},    {"or", OR}};

typedef struct {
  Operation operation;
  const char *at;
  gboolean chained;  /* a comparison that follows another, as in a < b < c */
  guint n_arguments; /* of min or max: those that are complete */
} Waiting;

typedef struct {
  GmExpression *expression;
  const char *text, *at;
  gboolean is_ascii;
  Waiting waiting[GM_EXPRESSION_MAX_DEPTH];
  size_t n_waiting;
} Parser;

gboolean gm_expression_is_keyword(const char *word) {
  static const char *const keywords[] = {"and", "or", "not", "pi"};
  for (size_t k = 0; k < G_N_ELEMENTS(keywords); k++)
    if (g_ascii_strcasecmp(word, keywords[k]) == 0)
      return TRUE;
  return FALSE;
}

static size_t place_of(const Parser *parser, const char *at) {
  return 1 + (parser->is_ascii ? at - parser->text : g_utf8_pointer_to_offset(parser->text, at));
}

static gboolean fail_at(const Parser *parser, const char *at, GError **error, const char *fault) {
  if (!*at)
    return gm_fail(error, GM_ERROR_INPUT, "%s at the end", fault);
  g_autofree char *rest = gm_text_excerpt(at);
  return gm_fail(error, GM_ERROR_INPUT, "%s at '%s' (character %zu)", fault, rest,
                 place_of(parser, at));
}

static gboolean is_name_character(char c) {
  return g_ascii_isalnum(c) || c == '_';
}

static gboolean take_here(Parser *parser, const char *token) {
  size_t length = strlen(token);
  if (g_ascii_strncasecmp(parser->at, token, length) != 0 ||
      (g_ascii_isalpha(*token) && is_name_character(parser->at[length])))
    return FALSE;
  parser->at += length;
  return TRUE;
}

/* Most tries fail at the first byte, and every run parses the built-in conditions. */
static inline gboolean take(Parser *parser, const char *token) {
  while (*parser->at == ' ' ||
         (!g_ascii_isgraph(*parser->at) && g_unichar_isspace(g_utf8_get_char(parser->at))))
    parser->at = g_utf8_next_char(parser->at);
  return (*parser->at | 0x20) == (*token | 0x20) && take_here(parser, token);
}

static Instruction *instruction_at(const GmExpression *expression, size_t k) {
  return &g_array_index(expression->program, Instruction, k);
}

static void emit(Parser *parser, Instruction instruction) {
  const GmExpression *expression = parser->expression;
  instruction.start = expression->program->len;
  for (int k = (instruction.operation >= GROUP) + (instruction.operation >= LEAST); k > 0; k--)
    instruction.start = instruction_at(expression, instruction.start - 1)->start;
  g_array_append_val(expression->program, instruction);
}

enum { OPENING, EITHER, BOTH, NEGATION, COMPARISON, SUM, PRODUCT, SIGN, POWER };

static int precedence(Operation operation) {
  static const int levels[] = {
      [OR] = EITHER,        [AND] = BOTH,       [NOT] = NEGATION, [ADD] = SUM,    [SUBTRACT] = SUM,
      [MULTIPLY] = PRODUCT, [DIVIDE] = PRODUCT, [NEGATE] = SIGN,  [RAISE] = POWER};
  return is_comparison(operation) ? COMPARISON : levels[operation];
}

static gboolean postpone(Parser *parser, Waiting waiting, GError **error) {
  if (parser->n_waiting == GM_EXPRESSION_MAX_DEPTH)
    return fail_at(parser, waiting.at, error,
                   "the expression nests deeper than the limit of " G_STRINGIFY(
                       GM_EXPRESSION_MAX_DEPTH) " open brackets and operators");
  parser->waiting[parser->n_waiting++] = waiting;
  return TRUE;
}

static Waiting *innermost(Parser *parser) {
  return parser->n_waiting > 0 ? &parser->waiting[parser->n_waiting - 1] : NULL;
}

/* Emits the waiting operators that bind at least so tightly, back to the last opening. */
static void release(Parser *parser, int level) {
  for (Waiting *last; (last = innermost(parser)) && precedence(last->operation) >= level;) {
    emit(parser, (Instruction){.operation = last->operation});
    if (last->chained)
      emit(parser, (Instruction){.operation = AND});
    parser->n_waiting--;
  }
}

static gboolean takes_a_list(Parser *parser) {
  for (size_t k = parser->n_waiting; k-- > 0;)
    if (precedence(parser->waiting[k].operation) == OPENING)
      return parser->waiting[k].operation >= LEAST;
  return FALSE;
}

/* Takes all that touches the number, so that "0,95" and "2sH" are refused as a whole. */
static gboolean parse_number(Parser *parser, GError **error) {
  const char *end = parser->at;
  while (is_name_character(*end) || *end == '.' || (*end == ',' && !takes_a_list(parser)) ||
         g_str_has_prefix(end, "*^")) {
    end += *end == '*' ? 2 : 1;
    if (strchr("eEdD^", end[-1]))
      end += g_str_has_prefix(end, "−") ? strlen("−") : (*end == '-' || *end == '+');
  }
  g_autofree char *text = g_strndup(parser->at, end - parser->at);
  Instruction push = {.operation = PUSH_NUMBER};
  g_autoptr(GError) cause = NULL;
  if (!gm_number_parse(text, &push.number, &cause))
    return gm_fail(error, GM_ERROR_INPUT, "%s (character %zu)", cause->message,
                   place_of(parser, parser->at));
  emit(parser, push);
  parser->at = end;
  return TRUE;
}

static gboolean push_name(Parser *parser, const char *name, const char *at, GError **error) {
  GPtrArray *names = parser->expression->names;
  guint position;
  if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, &position)) {
    if (names->len == GM_EXPRESSION_MAX_NAMES)
      return gm_fail(error, GM_ERROR_INPUT, "the expression has more than the limit of %d names",
                     GM_EXPRESSION_MAX_NAMES);
    position = names->len;
    parser->expression->places[position] = place_of(parser, at);
    g_ptr_array_add(names, g_strdup(name));
  }
  emit(parser, (Instruction){.operation = PUSH_NAME, .name = position});
  return TRUE;
}

static gboolean open_function(Parser *parser, const char *name, const char *at, GError **error) {
  const char *known[G_N_ELEMENTS(functions) + 1] = {NULL};
  for (size_t k = 0; k < G_N_ELEMENTS(functions); k++) {
    if (g_ascii_strcasecmp(name, functions[k].word) == 0)
      return postpone(parser, (Waiting){.operation = functions[k].operation, .at = at}, error);
    known[k] = functions[k].word;
  }
  g_autofree char *shown = gm_text_excerpt(name);
  g_autofree char *list = g_strjoinv(" ", (char **)known);
  return gm_fail(error, GM_ERROR_INPUT,
                 "'%s' (character %zu) is none of the functions %s; for a product write '%s * ('",
                 shown, place_of(parser, at), list, shown);
}

/* Any signs and openings, and then a number or a name. */
static gboolean parse_operand(Parser *parser, GError **error) {
  for (gboolean ok = TRUE; ok;) {
    if (take(parser, "+"))
      continue;
    const char *at = parser->at;
    if (take(parser, "-") || take(parser, "−")) {
      ok = postpone(parser, (Waiting){.operation = NEGATE, .at = at}, error);
    } else if (take(parser, "not")) {
      ok = postpone(parser, (Waiting){.operation = NOT, .at = at}, error);
    } else if (take(parser, "(")) {
      ok = postpone(parser, (Waiting){.operation = GROUP, .at = at}, error);
    } else if (take(parser, "pi")) {
      emit(parser, (Instruction){.operation = PUSH_NUMBER, .number = G_PI});
      return TRUE;
    } else if (g_ascii_isdigit(*at) || *at == '.') {
      return parse_number(parser, error);
    } else if (g_ascii_isalpha(*at) && !take(parser, "and") && !take(parser, "or")) {
      while (is_name_character(*parser->at))
        parser->at++;
      g_autofree char *name = g_strndup(at, parser->at - at);
      if (!take(parser, "("))
        return push_name(parser, name, at, error);
      ok = open_function(parser, name, at, error);
    } else {
      return fail_at(parser, at, error, "expected a column, a number or '('");
    }
  }
  return FALSE;
}

static gboolean parse_closings(Parser *parser, GError **error) {
  while (take(parser, ")")) {
    release(parser, EITHER);
    const Waiting *opening = innermost(parser);
    if (!opening)
      return fail_at(parser, parser->at - 1, error, "a ')' has no '(' before it");
    if (opening->operation >= LEAST && opening->n_arguments == 0)
      return fail_at(parser, opening->at, error, "min and max need two or more values");
    if (opening->operation != GROUP)
      emit(parser, (Instruction){.operation = opening->operation});
    parser->n_waiting--;
  }
  return TRUE;
}

static void end_argument(Parser *parser) {
  release(parser, EITHER);
  if (innermost(parser)->n_arguments++ > 0)
    emit(parser, (Instruction){.operation = innermost(parser)->operation});
}

/* a < b < c is a < b and b < c. */
static gboolean continue_chain(Parser *parser, Waiting comparison, GError **error) {
  const GmExpression *expression = parser->expression;
  guint end = expression->program->len, start = instruction_at(expression, end - 1)->start;
  if (end + (end - start) > MOST_INSTRUCTIONS)
    return fail_at(parser, comparison.at, error, "too many comparisons are chained");
  release(parser, COMPARISON);
  for (guint k = start; k < end; k++)
    emit(parser, *instruction_at(expression, k));
  comparison.chained = TRUE;
  return postpone(parser, comparison, error);
}

static gboolean parse_operator(Parser *parser, GError **error) {
  const char *at = parser->at;
  if (takes_a_list(parser) && take(parser, ",")) {
    end_argument(parser);
    return TRUE;
  }
  for (size_t k = 0; k < G_N_ELEMENTS(operators); k++) {
    if (!take(parser, operators[k].word))
      continue;
    Waiting waiting = {.operation = operators[k].operation, .at = at};
    int level = precedence(waiting.operation);
    /* Powers group from the right, and comparisons form chains. */
    release(parser, level + (level == POWER || level == COMPARISON));
    if (level == COMPARISON && innermost(parser) && is_comparison(innermost(parser)->operation))
      return continue_chain(parser, waiting, error);
    return postpone(parser, waiting, error);
  }
  return fail_at(parser, at, error,
                 *at == '='           ? "write == to compare,"
                 : strchr("&|,", *at) ? "write 'and' or 'or' to join conditions,"
                                      : "expected a comparison or one of * / ^ + -");
}

static gboolean parse(Parser *parser, GError **error) {
  for (;;) {
    if (!parse_operand(parser, error) || !parse_closings(parser, error))
      return FALSE;
    if (!*parser->at)
      break;
    if (!parse_operator(parser, error))
      return FALSE;
  }
  release(parser, EITHER);
  return !innermost(parser) ||
         fail_at(parser, innermost(parser)->at, error, "a '(' is never closed");
}

/* Walks from the result to the operands, which come before their operation. */
static void find_terms(GmExpression *expression) {
  guint length = expression->program->len;
  g_autofree gboolean *outermost = g_new0(gboolean, length);
  outermost[length - 1] = instruction_at(expression, length - 1)->decides = TRUE;
  for (guint k = length; k-- > 0;) {
    const Instruction *step = instruction_at(expression, k);
    if (outermost[k] && step->operation != AND)
      g_array_prepend_val(expression->terms, k);
    if (!step->decides || !is_logical(step->operation))
      continue;
    guint right = k - 1;
    guint left = step->operation == NOT ? right : instruction_at(expression, right)->start - 1;
    instruction_at(expression, left)->decides = instruction_at(expression, right)->decides = TRUE;
    outermost[left] = outermost[right] = outermost[k] && step->operation == AND;
  }
}

static gboolean check_text(const char *text, GError **error) {
  if (strlen(text) > GM_EXPRESSION_MAX_BYTES)
    return gm_fail(error, GM_ERROR_INPUT, "the expression is longer than the limit of %d bytes",
                   GM_EXPRESSION_MAX_BYTES);
  if (!*text)
    return gm_fail(error, GM_ERROR_INPUT, "the expression is empty");
  return g_utf8_validate(text, -1, NULL) ||
         gm_fail(error, GM_ERROR_INPUT, "the expression is not valid UTF-8");
}

GmExpression *gm_expression_new(const char *text, guint flags, GError **error) {
  g_autoptr(GmExpression) expression = g_new(GmExpression, 1);
  expression->program = g_array_sized_new(FALSE, FALSE, sizeof(Instruction), 8);
  expression->names = g_ptr_array_new_full(8, g_free);
  expression->terms = g_array_new(FALSE, FALSE, sizeof(guint));
  expression->flags = flags;
  Parser parser = {
      .expression = expression, .text = text, .at = text, .is_ascii = g_str_is_ascii(text)};
  if (!check_text(text, error) || !parse(&parser, error))
    return NULL;
  g_ptr_array_add(expression->names, NULL);
  find_terms(expression);
  return g_steal_pointer(&expression);
}

void gm_expression_free(GmExpression *expression) {
  g_array_unref(expression->program);
  g_ptr_array_unref(expression->names);
  g_array_unref(expression->terms);
  g_free(expression);
}

const char *const *gm_expression_names(const GmExpression *expression) {
  return (const char *const *)expression->names->pdata;
}

size_t gm_expression_place(const GmExpression *expression, size_t k) {
  return expression->places[k];
}

gboolean gm_expression_is_condition(const GmExpression *expression) {
  Operation last = instruction_at(expression, expression->program->len - 1)->operation;
  return is_comparison(last) || is_logical(last);
}

size_t gm_expression_n_terms(const GmExpression *expression) {
  return expression->terms->len;
}
