/* An expression is a program for a small stack, in postfix order. */
#pragma once

#include <gmrun/expression.h>

typedef enum {
  PUSH_NUMBER,
  PUSH_NAME,
  /* These take one operand. Those before NEGATE wait for their ')'. */
  GROUP,
  ABS,
  SQRT,
  EXP,
  LOG,
  LOG10,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  NEGATE,
  NOT,
  /* These take two. */
  LEAST,
  GREATEST,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  RAISE,
  /* These give 0 or 1. */
  BELOW,
  AT_MOST,
  ABOVE,
  AT_LEAST,
  EQUAL,
  UNEQUAL,
  AND,
  OR,
} Operation;

static inline gboolean is_comparison(Operation operation) {
  return operation >= BELOW && operation <= UNEQUAL;
}

static inline gboolean is_logical(Operation operation) {
  return operation == NOT || operation == AND || operation == OR;
}

typedef struct {
  Operation operation;
  guint start; /* the first instruction of its first operand */
  guint name;
  gboolean decides; /* only `and`, `or` and `not` stand between it and the result */
  double number;
} Instruction;

struct GmExpression {
  GArray *program;
  GPtrArray *names;
  guint16 places[GM_EXPRESSION_MAX_NAMES];
  GArray *terms; /* the last instruction of each, as guint */
  guint flags;
};

/* Each value below the top one has an operator that waited for it, and a chain of comparisons keeps
 * one more. */
#define STACK_HEIGHT (2 * GM_EXPRESSION_MAX_DEPTH + 2)
