/* What may stand in a program graph: the kinds of vertices, and the named, ordered inputs of each.
   Every table about kinds, roles and primitives derives from the lists here. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* An input asks for a vertex of some sort. */
typedef enum {
    SORT_EXPRESSION = 1 << 0,
    SORT_PATTERN = 1 << 1,
    SORT_BINDER = 1 << 2,
    SORT_BINDING = 1 << 3,
    SORT_ITEM = 1 << 4,
    SORT_TYPE = 1 << 5,
    SORT_ARM = 1 << 6,
    SORT_HANDLER = 1 << 7,
    SORT_SIGNALS = 1 << 8,
    SORT_CONSTRUCTOR = 1 << 9,
    SORT_DATA_TYPE = 1 << 10,
    SORT_EXCEPTION = 1 << 11,
    SORT_CHOICE = 1 << 12,
    SORT_PROGRAM = 1 << 13,
} Sort;

/* X(role, owns). Owning edges form the syntax tree; the others are the dataflow. */
#define EDGE_ROLES(X)     \
    X(ITEM, true)         \
    X(BINDING, true)      \
    X(VALUE, true)        \
    X(BODY, true)         \
    X(PATTERN, true)      \
    X(CONDITION, true)    \
    X(THEN, true)         \
    X(ELSE, true)         \
    X(OPERATOR, true)     \
    X(OPERAND, true)      \
    X(FIELD, true)        \
    X(HANDLER, true)      \
    X(SIGNALS, true)      \
    X(ARM, true)          \
    X(CATCH, true)        \
    X(STATEMENT, true)    \
    X(BRANCH, true)       \
    X(ALTERNATIVE, true)  \
    X(BINDER, false)      \
    X(CONSTRUCTOR, false) \
    X(DECLARATION, false) \
    X(PARAMETER, false)   \
    X(COMPONENT, false)   \
    X(ARGUMENT, false)    \
    X(RESULT, false)      \
    X(EXCEPTION, false)   \
    X(RESUME, false)      \
    X(RETRY, false)       \
    X(TERMINATE, false)   \
    X(PRESENCE, false)    \
    X(NOTE, false)        \
    X(TYPE, false)        \
    X(SAME, false)

/* X(kind, sorts, inputs...). An input is ONE, OPTIONAL, ANY or SOME (role, sort). */
// clang-format off
#define VERTEX_KINDS(X) \
    X(PROGRAM, SORT_PROGRAM, ANY(ITEM, ITEM)) \
    /* A def, or with VERTEX_RECURSIVE a run of defrecs or all of seqor's procedures. */ \
    X(DEFINE, SORT_ITEM, SOME(BINDING, BINDING)) \
    /* A top-level expression, or seqor's goal. */ \
    X(RESULT, SORT_ITEM, ONE(VALUE, EXPRESSION)) \
    /* name */ \
    X(DATA_TYPE, SORT_ITEM | SORT_DATA_TYPE, ANY(PARAMETER, TYPE), ANY(ALTERNATIVE, CONSTRUCTOR)) \
    /* name, and number: its index in the graph's constructors. */ \
    X(CONSTRUCTOR, SORT_CONSTRUCTOR, ANY(COMPONENT, TYPE)) \
    /* name */ \
    X(DEFINITION, SORT_BINDING | SORT_BINDER, ONE(VALUE, EXPRESSION)) \
    /* let [a, b] := e, or let _ := e */ \
    X(UNPACK, SORT_BINDING, ONE(PATTERN, PATTERN), ONE(VALUE, EXPRESSION)) \
    \
    /* name: its decimal digits, after "-" if it is negative. */ \
    X(INTEGER, SORT_EXPRESSION | SORT_PATTERN, NO_INPUTS) \
    /* number: its code point. */ \
    X(CHARACTER, SORT_EXPRESSION | SORT_PATTERN, NO_INPUTS) \
    /* name: its UTF-8, number: how many bytes. In dPL it is a list of integers, \
       built with the two constructors, Nil and then Cons. */ \
    X(STRING, SORT_EXPRESSION, ANY(CONSTRUCTOR, CONSTRUCTOR)) \
    /* name */ \
    X(NAME, SORT_EXPRESSION, ONE(BINDER, BINDER)) \
    X(IF, SORT_EXPRESSION, ONE(CONDITION, EXPRESSION), ONE(THEN, EXPRESSION), ONE(ELSE, EXPRESSION)) \
    X(APPLY, SORT_EXPRESSION, ONE(OPERATOR, EXPRESSION), ONE(OPERAND, EXPRESSION), ANY(HANDLER, HANDLER)) \
    /* name: the exception, and response. */ \
    X(HANDLER, SORT_HANDLER, ONE(BODY, EXPRESSION)) \
    /* Its pattern is a variable, a wildcard or a tuple of these. */ \
    X(LAMBDA, SORT_EXPRESSION, ONE(PATTERN, PATTERN), ONE(BODY, EXPRESSION), ANY(SIGNALS, SIGNALS)) \
    /* name: the exception. The handler is its default. */ \
    X(SIGNALS, SORT_SIGNALS, OPTIONAL(HANDLER, HANDLER)) \
    /* name. Its uses point back at it, which closes the cycle. */ \
    X(FIX, SORT_EXPRESSION | SORT_BINDER, ONE(BODY, EXPRESSION)) \
    /* name: the exception. */ \
    X(SIGNAL, SORT_EXPRESSION, ONE(OPERAND, EXPRESSION), ONE(BINDER, SIGNALS)) \
    /* With VERTEX_RECURSIVE a letrec. */ \
    X(LET, SORT_EXPRESSION, SOME(BINDING, BINDING), ONE(BODY, EXPRESSION)) \
    /* primitive, with all its operands. */ \
    X(OPERATION, SORT_EXPRESSION, SOME(OPERAND, EXPRESSION)) \
    /* a || b, a call of the prelude's definition of two curried parameters. */ \
    X(APPEND, SORT_EXPRESSION, SOME(OPERAND, EXPRESSION), ONE(BINDER, BINDER)) \
    /* A constructor with all its fields; also true, false, <> and a :: b. */ \
    X(CONSTRUCT, SORT_EXPRESSION, ANY(FIELD, EXPRESSION), ONE(CONSTRUCTOR, CONSTRUCTOR)) \
    X(TUPLE, SORT_EXPRESSION, ANY(FIELD, EXPRESSION)) \
    X(LIST, SORT_EXPRESSION, SOME(FIELD, EXPRESSION)) \
    X(MATCH, SORT_EXPRESSION, ONE(VALUE, EXPRESSION), SOME(ARM, ARM)) \
    X(ARM, SORT_ARM, ONE(PATTERN, PATTERN), ONE(BODY, EXPRESSION)) \
    /* What a translator rejected. A graph that has one is typed, for its errors, but never run. */ \
    X(HOLE, SORT_EXPRESSION, NO_INPUTS) \
    \
    /* name */ \
    X(VARIABLE, SORT_PATTERN | SORT_BINDER, NO_INPUTS) \
    X(WILDCARD, SORT_PATTERN, NO_INPUTS) \
    X(TUPLE_PATTERN, SORT_PATTERN, ANY(FIELD, PATTERN)) \
    /* List and string patterns are chains of these. Only the <> that ends a string has a name. */ \
    X(CONSTRUCT_PATTERN, SORT_PATTERN, ANY(FIELD, PATTERN), ONE(CONSTRUCTOR, CONSTRUCTOR)) \
    \
    /* dPL. The pattern of a try is a variable. */ \
    X(TRY, SORT_EXPRESSION, ONE(BODY, EXPRESSION), ONE(PATTERN, PATTERN), ONE(CATCH, EXPRESSION)) \
    X(THROW, SORT_EXPRESSION, ONE(OPERAND, EXPRESSION)) \
    X(NOTED, SORT_EXPRESSION, ONE(BODY, EXPRESSION), ONE(NOTE, TYPE)) \
    \
    /* seqor. A statement is an expression that fails or gives a value, as a rule the empty tuple, \
       which stands for "no value". Symbols, terms and tuples are all CONSTRUCTs. */ \
    /* name. A NAME reads it. */ \
    X(STATE_VARIABLE, SORT_ITEM | SORT_BINDER, NO_INPUTS) \
    /* name */ \
    X(ASSIGN, SORT_EXPRESSION, ONE(VALUE, EXPRESSION), ONE(BINDER, BINDER)) \
    /* Gives the value of the last. */ \
    X(SEQUENCE, SORT_EXPRESSION, SOME(STATEMENT, EXPRESSION)) \
    /* seqor(…), or the clauses of one procedure. */ \
    X(CHOICE, SORT_EXPRESSION | SORT_CHOICE, SOME(BRANCH, EXPRESSION)) \
    /* f, or f(code) */ \
    X(FAIL, SORT_EXPRESSION, OPTIONAL(OPERAND, EXPRESSION)) \
    /* A comparison as a statement. */ \
    X(REQUIRE, SORT_EXPRESSION, ONE(CONDITION, EXPRESSION)) \
    X(NEGATION, SORT_EXPRESSION, ONE(BODY, EXPRESSION)) \
    /* failed(code), with the innermost choice around it. */ \
    X(FAILED, SORT_EXPRESSION, ONE(OPERAND, EXPRESSION), ONE(BINDER, CHOICE)) \
    /* X:tag. name: the tag, "int" for integers. Its pattern is a variable or a wildcard. */ \
    X(TAG_PATTERN, SORT_PATTERN, ONE(PATTERN, PATTERN)) \
    \
    /* Types. Translators make those of fields and notes; inference makes the rest. \
       number: the level, which is inference's own. */ \
    X(TYPE_VARIABLE, SORT_TYPE, NO_INPUTS) \
    /* int, α list, and what a program declares. */ \
    X(TYPE_NAMED, SORT_TYPE, ANY(COMPONENT, TYPE), ONE(DECLARATION, DATA_TYPE)) \
    X(TYPE_TUPLE, SORT_TYPE, ANY(COMPONENT, TYPE)) \
    X(TYPE_FUNCTION, SORT_TYPE, ONE(ARGUMENT, TYPE), ONE(RESULT, TYPE)) \
    /* τ ⊗ exc(…), as the argument of a function. */ \
    X(TYPE_SIGNALLING, SORT_TYPE, ONE(ARGUMENT, TYPE), SOME(EXCEPTION, EXCEPTION)) \
    /* name: exc({name}, resume, retry, terminate). Only one with a default has a presence: \
       a variable until it is known whether callers give a handler. */ \
    X(TYPE_EXCEPTION, SORT_TYPE | SORT_EXCEPTION, ONE(RESUME, TYPE), ONE(RETRY, TYPE), ONE(TERMINATE, TYPE), OPTIONAL(PRESENCE, TYPE)) \
    /* name: "present" or "absent". An absent exception is no longer part of its function's type. */ \
    X(TYPE_PRESENCE, SORT_TYPE, NO_INPUTS)
// clang-format on

/* X(primitive, spelling in ALEX where it has one, operands) */
#define PRIMITIVES(X)                                           \
    X(ADD, "+", 2)                                              \
    X(SUBTRACT, "-", 2)                                         \
    X(MULTIPLY, "*", 2)                                         \
    X(DIVIDE, "div", 2)    /* rounds down */                    \
    X(MODULO, "mod", 2)    /* has the divisor's sign */         \
    X(QUOTIENT, "/", 2)    /* truncates: dPL and seqor */       \
    X(REMAINDER, "mod", 2) /* has the dividend's sign: seqor */ \
    X(EQUAL, "=", 2)                                            \
    X(UNEQUAL, "≠", 2)                                          \
    X(LESS, "<", 2)                                             \
    X(AT_MOST, "≤", 2)                                          \
    X(GREATER, ">", 2)                                          \
    X(AT_LEAST, "≥", 2)                                         \
    X(AND, "and", 2)                                            \
    X(OR, "or", 2)                                              \
    X(BOTH, "&", 2)   /* evaluates both sides: dPL */           \
    X(EITHER, "|", 2) /* likewise */                            \
    X(SEQ, "seq", 2)                                            \
    X(NEGATE, "-", 1)                                           \
    X(NOT, "not", 1)                                            \
    X(NULL, "null", 1)                                          \
    X(HEAD, "head", 1)                                          \
    X(TAIL, "tail", 1)                                          \
    X(CHR, "chr", 1)                                            \
    X(ORD, "ord", 1)                                            \
    X(ERROR, "error", 1)                                        \
    X(VALUE_OF, "value of", 1) /* seqor: fails with no_value on a call that returned none */

typedef enum {
#define X(kind, ...) VERTEX_##kind,
    VERTEX_KINDS(X)
#undef X
} VertexKind;

typedef enum {
#define X(role, ...) ROLE_##role,
    EDGE_ROLES(X)
#undef X
} Role;

typedef enum {
#define X(primitive, ...) PRIMITIVE_##primitive,
    PRIMITIVES(X)
#undef X
} Primitive;

typedef enum { RESPONSE_RESUME, RESPONSE_RETRY, RESPONSE_TERMINATE } Response;

enum { MOST_INPUTS = 4 };

typedef struct {
    Role role;
    Sort sort; /* 0 after the last input */
    bool optional;
    bool repeats;
} InputSchema;

typedef struct {
    const char *name;
    unsigned sorts;
    InputSchema inputs[MOST_INPUTS + 1];
} KindSchema;

const KindSchema *kind_schema(VertexKind kind);
/* Where the role stands among the inputs of the kind, or -1. */
int kind_input_position(VertexKind kind, Role role);

bool role_owns(Role role);

const char *primitive_spelling(Primitive primitive);
size_t primitive_arity(Primitive primitive);

static inline bool primitive_is_arithmetic(Primitive primitive) {
    return primitive <= PRIMITIVE_REMAINDER;
}

static inline bool primitive_is_comparison(Primitive primitive) {
    return primitive >= PRIMITIVE_EQUAL && primitive <= PRIMITIVE_AT_LEAST;
}

const char *response_name(Response response);
