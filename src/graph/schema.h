/* What may stand in a program graph: the kinds of vertices, and the named, ordered inputs of each.
   Every table about kinds and roles derives from the lists here. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "language/primitives.h"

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
    X(ANNOTATION, false)  \
    X(TYPE, false)        \
    X(SAME, false)

/* When a vertex evaluates an input that is an expression. */
typedef enum {
    EVALUATION_NONE,         /* the input is no expression */
    EVALUATION_STRICT,       /* before the vertex can go on */
    EVALUATION_TAIL,         /* last, if at all, and its value is the vertex's own */
    EVALUATION_LAST_IS_TAIL, /* of several inputs the last is TAIL, and the others STRICT */
    EVALUATION_LAZY,         /* on demand: it is suspended, unless it is a value already */
    EVALUATION_SUSPENDED,    /* on demand, and always as code of its own */
    EVALUATION_ENTERED,      /* when the function is applied, or the program is run */
} Evaluation;

/* X(kind, sorts, inputs...). An input is ONE, OPTIONAL, ANY or SOME (role, sort), and an EXPRESSION
   says its Evaluation. A comment names the attributes of the Vertex that the kind uses. The first
   row of each group is written FIRST, so that the group can also be a list of cases. */
// clang-format off
#define DECLARATION_KINDS(FIRST, X) \
    FIRST(PROGRAM, SORT_PROGRAM, ANY(ITEM, ITEM)) \
    /* A def, or with VERTEX_RECURSIVE a run of defrecs or all of seqor's procedures. */ \
    X(DEFINE, SORT_ITEM, SOME(BINDING, BINDING)) \
    /* A top-level expression, or seqor's goal. */ \
    X(RESULT, SORT_ITEM, ONE(VALUE, EXPRESSION(ENTERED))) \
    /* name */ \
    X(DATA_TYPE, SORT_ITEM | SORT_DATA_TYPE, ANY(PARAMETER, TYPE), ANY(ALTERNATIVE, CONSTRUCTOR)) \
    /* name, and tag: its index in the graph's constructors. */ \
    X(CONSTRUCTOR, SORT_CONSTRUCTOR, ANY(COMPONENT, TYPE)) \
    /* name */ \
    X(DEFINITION, SORT_BINDING | SORT_BINDER, ONE(VALUE, EXPRESSION(SUSPENDED))) \
    /* let [a, b] := e, or let _ := e */ \
    X(UNPACK, SORT_BINDING, ONE(PATTERN, PATTERN), ONE(VALUE, EXPRESSION(LAZY))) \
    /* name. One of seqor's global variables, which a NAME reads. */ \
    X(STATE_VARIABLE, SORT_ITEM | SORT_BINDER, NO_INPUTS)

/* The expressions that are also patterns. */
#define LITERAL_KINDS(FIRST, X) \
    /* digits: decimal, after "-" if it is negative. */ \
    FIRST(INTEGER, SORT_EXPRESSION | SORT_PATTERN, NO_INPUTS) \
    /* code_point */ \
    X(CHARACTER, SORT_EXPRESSION | SORT_PATTERN, NO_INPUTS)

#define EXPRESSION_KINDS(FIRST, X) \
    /* string. In dPL it is a list of integers, built with the two constructors: Nil, then Cons. */ \
    FIRST(STRING, SORT_EXPRESSION, ANY(CONSTRUCTOR, CONSTRUCTOR)) \
    /* name */ \
    X(NAME, SORT_EXPRESSION, ONE(BINDER, BINDER)) \
    X(IF, SORT_EXPRESSION, ONE(CONDITION, EXPRESSION(STRICT)), ONE(THEN, EXPRESSION(TAIL)), ONE(ELSE, EXPRESSION(TAIL))) \
    X(APPLY, SORT_EXPRESSION, ONE(OPERATOR, EXPRESSION(STRICT)), ONE(OPERAND, EXPRESSION(LAZY)), ANY(HANDLER, HANDLER)) \
    /* Its pattern is a variable, a wildcard or a tuple of these. */ \
    X(LAMBDA, SORT_EXPRESSION, ONE(PATTERN, PATTERN), ONE(BODY, EXPRESSION(ENTERED)), ANY(SIGNALS, SIGNALS)) \
    /* name. Its uses point back at it, which closes the cycle. */ \
    X(FIX, SORT_EXPRESSION | SORT_BINDER, ONE(BODY, EXPRESSION(SUSPENDED))) \
    /* name: the exception. */ \
    X(SIGNAL, SORT_EXPRESSION, ONE(OPERAND, EXPRESSION(LAZY)), ONE(BINDER, SIGNALS)) \
    /* With VERTEX_RECURSIVE a letrec. */ \
    X(LET, SORT_EXPRESSION, SOME(BINDING, BINDING), ONE(BODY, EXPRESSION(TAIL))) \
    /* primitive, with all its operands. The last of `and`, `or` and `seq` is in tail position. */ \
    X(OPERATION, SORT_EXPRESSION, SOME(OPERAND, EXPRESSION(STRICT))) \
    /* a || b, a call of the prelude's definition of two curried parameters. */ \
    X(APPEND, SORT_EXPRESSION, SOME(OPERAND, EXPRESSION(LAZY)), ONE(BINDER, BINDER)) \
    /* A constructor with all its fields; also true, false, <> and a :: b. */ \
    X(CONSTRUCT, SORT_EXPRESSION, ANY(FIELD, EXPRESSION(LAZY)), ONE(CONSTRUCTOR, CONSTRUCTOR)) \
    X(TUPLE, SORT_EXPRESSION, ANY(FIELD, EXPRESSION(LAZY))) \
    X(LIST, SORT_EXPRESSION, SOME(FIELD, EXPRESSION(LAZY))) \
    /* Its value is suspended if the first pattern fits anything. */ \
    X(MATCH, SORT_EXPRESSION, ONE(VALUE, EXPRESSION(STRICT)), SOME(ARM, ARM)) \
    /* What a translator rejected. A graph that has one is typed, for its errors, but never run. */ \
    X(HOLE, SORT_EXPRESSION, NO_INPUTS) \
    /* These three are dPL's. The pattern of a try is a variable. */ \
    X(TRY, SORT_EXPRESSION, ONE(BODY, EXPRESSION(STRICT)), ONE(PATTERN, PATTERN), ONE(CATCH, EXPRESSION(TAIL))) \
    X(THROW, SORT_EXPRESSION, ONE(OPERAND, EXPRESSION(STRICT))) \
    X(ANNOTATED, SORT_EXPRESSION, ONE(BODY, EXPRESSION(TAIL)), ONE(ANNOTATION, TYPE))

/* seqor's. A statement is an expression that fails or gives a value, as a rule the empty tuple,
   which stands for "no value". seqor's symbols, terms and tuples are all CONSTRUCTs. */
#define STATEMENT_KINDS(FIRST, X) \
    /* name */ \
    FIRST(ASSIGN, SORT_EXPRESSION, ONE(VALUE, EXPRESSION(STRICT)), ONE(BINDER, BINDER)) \
    X(SEQUENCE, SORT_EXPRESSION, SOME(STATEMENT, EXPRESSION(LAST_IS_TAIL))) \
    /* seqor(…), or the clauses of one procedure. */ \
    X(CHOICE, SORT_EXPRESSION | SORT_CHOICE, SOME(BRANCH, EXPRESSION(LAST_IS_TAIL))) \
    /* f, or f(code) */ \
    X(FAIL, SORT_EXPRESSION, OPTIONAL(OPERAND, EXPRESSION(STRICT))) \
    /* A comparison as a statement. */ \
    X(REQUIRE, SORT_EXPRESSION, ONE(CONDITION, EXPRESSION(STRICT))) \
    X(NEGATION, SORT_EXPRESSION, ONE(BODY, EXPRESSION(STRICT))) \
    /* failed(code), with the innermost choice around it. */ \
    X(FAILED, SORT_EXPRESSION, ONE(OPERAND, EXPRESSION(STRICT)), ONE(BINDER, CHOICE))

/* Parts of an expression that have no value by themselves. */
#define CLAUSE_KINDS(FIRST, X) \
    FIRST(ARM, SORT_ARM, ONE(PATTERN, PATTERN), ONE(BODY, EXPRESSION(TAIL))) \
    /* name: the exception, and response. */ \
    X(HANDLER, SORT_HANDLER, ONE(BODY, EXPRESSION(SUSPENDED))) \
    /* name: the exception. The handler is its default. */ \
    X(SIGNALS, SORT_SIGNALS, OPTIONAL(HANDLER, HANDLER))

#define PATTERN_KINDS(FIRST, X) \
    /* name */ \
    FIRST(VARIABLE, SORT_PATTERN | SORT_BINDER, NO_INPUTS) \
    X(WILDCARD, SORT_PATTERN, NO_INPUTS) \
    X(TUPLE_PATTERN, SORT_PATTERN, ANY(FIELD, PATTERN)) \
    /* List and string patterns are chains of these. ends_string: it is the <> that ends a string. */ \
    X(CONSTRUCT_PATTERN, SORT_PATTERN, ANY(FIELD, PATTERN), ONE(CONSTRUCTOR, CONSTRUCTOR)) \
    /* seqor's X:tag. name: the tag, "int" for integers. Its pattern is a variable or a wildcard. */ \
    X(TAG_PATTERN, SORT_PATTERN, ONE(PATTERN, PATTERN))

/* Translators make the types of fields and annotations, and inference makes the rest. Each has a
   level, which only inference uses. */
#define TYPE_KINDS(FIRST, X) \
    FIRST(TYPE_VARIABLE, SORT_TYPE, NO_INPUTS) \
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

#define VERTEX_KINDS(X) \
    DECLARATION_KINDS(X, X) LITERAL_KINDS(X, X) EXPRESSION_KINDS(X, X) STATEMENT_KINDS(X, X) \
    CLAUSE_KINDS(X, X) PATTERN_KINDS(X, X) TYPE_KINDS(X, X)

/* A switch that must handle every kind has no `default`, so the compiler finds each one that a new
   kind is missing from. `case ANY_OF(TYPE_KINDS):` stands for a group that it has no use for. */
#define ANY_OF(group) group(FIRST_CASE, NEXT_CASE)
#define ANY_NON_EXPRESSION \
    ANY_OF(DECLARATION_KINDS): case ANY_OF(CLAUSE_KINDS): case ANY_OF(PATTERN_KINDS): case ANY_OF(TYPE_KINDS)
#define ANY_NON_PATTERN \
    ANY_OF(DECLARATION_KINDS): case ANY_OF(CLAUSE_KINDS): case ANY_OF(EXPRESSION_KINDS): \
    case ANY_OF(STATEMENT_KINDS): case ANY_OF(TYPE_KINDS)
#define ANY_NON_TYPE \
    ANY_OF(DECLARATION_KINDS): case ANY_OF(CLAUSE_KINDS): case ANY_OF(LITERAL_KINDS): \
    case ANY_OF(EXPRESSION_KINDS): case ANY_OF(STATEMENT_KINDS): case ANY_OF(PATTERN_KINDS)
#define FIRST_CASE(kind, ...) VERTEX_##kind
#define NEXT_CASE(kind, ...) : case VERTEX_##kind
// clang-format on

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

enum {
#define X(...) +1 // NOLINT(bugprone-macro-parentheses): part of a sum
    VERTEX_KIND_COUNT = 0 VERTEX_KINDS(X),
#undef X
};

typedef enum { RESPONSE_RESUME, RESPONSE_RETRY, RESPONSE_TERMINATE } Response;

enum { MOST_INPUTS = 4 };

typedef struct {
    Role role;
    Sort sort; /* 0 after the last input */
    Evaluation evaluation;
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

static inline bool is_literal_kind(VertexKind kind) {
#define X(literal, ...) kind == VERTEX_##literal ||
    return LITERAL_KINDS(X, X) kind == VERTEX_STRING;
#undef X
}

bool role_owns(Role role);

const char *response_name(Response response);
