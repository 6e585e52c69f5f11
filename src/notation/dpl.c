/* How dPL is spelt, in results, messages and views. The table at the end has its data, operators,
   keywords and types, and before it come its constructs. Each of those ends in `end`, so only
   operators and calls need brackets. */
#include "graph/context.h"
#include "graph/functions.h"
#include "show/term/syntax.h"

/* As dpl_parser.y has them, loosest first. */
enum { EITHER, BOTH, EQUALITY, COMPARISON, SUM, PRODUCT, PREFIX };

/* The parameters of a chain of LAMBDAs, and the body of the last. */
static void put_function(Phrase *phrase, const Vertex *body) {
    for (size_t count = 0; unannotated(body)->kind == VERTEX_LAMBDA && has_room(phrase, count);
         count++) {
        put(phrase, " ");
        put_phrase(phrase, part(phrase, vertex_input(unannotated(body), ROLE_PATTERN)), ENCLOSED);
        body = vertex_input(unannotated(body), ROLE_BODY);
    }
    put(phrase, " -> ");
    put_phrase(phrase, part(phrase, body), ENCLOSED);
    put(phrase, " end");
}

/* dPL has no `letrec` for a `where` to be read as, so a recursive closure names itself. */
static void put_lambda(Phrase *phrase) {
    const Vertex *binder = binder_of_expression(phrase->vertex);
    bool is_recursive = phrase->term->name && binder && binder->kind == VERTEX_FIX;
    put(phrase, is_recursive ? "recfun " : "fun");
    put(phrase, is_recursive ? phrase->term->name : "");
    put_function(phrase, phrase->vertex);
}

static void put_fix(Phrase *phrase) {
    put(phrase, "recfun ");
    put_name(phrase, phrase->vertex);
    put_function(phrase, vertex_input(phrase->vertex, ROLE_BODY));
}

static void put_if(Phrase *phrase) {
    put_input(phrase, "if ", ROLE_CONDITION, ENCLOSED);
    put_input(phrase, " then ", ROLE_THEN, ENCLOSED);
    put_input(phrase, " else ", ROLE_ELSE, ENCLOSED);
    put(phrase, " end");
}

static void put_let(Phrase *phrase) {
    put(phrase, "let ");
    put_inputs(phrase, remaining_inputs(phrase, ROLE_BINDING), "; ", ENCLOSED);
    put_input(phrase, " in ", ROLE_BODY, ENCLOSED);
    put(phrase, " end");
}

static void put_definition(Phrase *phrase) {
    put_name(phrase, phrase->vertex);
    put_input(phrase, " = ", ROLE_VALUE, ENCLOSED);
}

static void put_match(Phrase *phrase) {
    put_input(phrase, "match ", ROLE_VALUE, ENCLOSED);
    put(phrase, " with ");
    put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_ARM), "; ", ENCLOSED);
    put(phrase, " end");
}

static void put_try(Phrase *phrase) {
    put_input(phrase, "try ", ROLE_BODY, ENCLOSED);
    put_input(phrase, " catch ", ROLE_PATTERN, ENCLOSED);
    put_input(phrase, " with ", ROLE_CATCH, ENCLOSED);
    put(phrase, " end");
}

/* A THROW of the program, or a TERM_RAISED that is under way. */
static void put_throw(Phrase *phrase) {
    phrase->fixity = (Fixity)INFIX(PREFIX);
    put(phrase, "throw ");
    put_phrase(phrase,
               phrase->vertex ? part(phrase, vertex_input(phrase->vertex, ROLE_OPERAND))
                              : child(phrase, 0),
               (Placement){INFIX(PREFIX), BEFORE_SAME});
}

static Construct dpl_construct(const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_DATA_TYPE:
        return (Construct){.picture = "type $ #0 = #1|"};
    case VERTEX_DEFINITION:
        return (Construct){"$ = #0", put_definition};
    case VERTEX_IF:
        return (Construct){"if #0 then #1 else #2", put_if};
    case VERTEX_LAMBDA:
        return (Construct){"fun #0 -> #1", put_lambda};
    case VERTEX_FIX:
        return (Construct){"recfun $ #0", put_fix};
    case VERTEX_LET:
        return (Construct){"let #0; in #1", put_let};
    case VERTEX_MATCH:
        return (Construct){"match #0 with #1;", put_match};
    case VERTEX_TRY:
        return (Construct){"try #0 catch #1 with #2", put_try};
    case VERTEX_THROW:
        return (Construct){"throw #0", put_throw};
    case VERTEX_ANNOTATED: /* a line leaves it out */
        return (Construct){.picture = "{ #1 } #0"};
    case VERTEX_TYPE_NAMED:
        return (Construct){.picture = "$ #0"};
    case VERTEX_TYPE_FUNCTION:
        return (Construct){.picture = "#0 -> #1"};
    case ANY_COMMON_KIND:
    case VERTEX_RESULT:
    case VERTEX_APPLY:
    case VERTEX_ARM:
    case VERTEX_UNPACK: /* dPL has none of the rest */
    case VERTEX_SIGNAL:
    case VERTEX_APPEND:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
    case VERTEX_HANDLER:
    case VERTEX_SIGNALS:
    case VERTEX_TUPLE_PATTERN:
    case VERTEX_TAG_PATTERN:
    case VERTEX_TYPE_TUPLE:
    case VERTEX_TYPE_SIGNALLING:
    case VERTEX_TYPE_EXCEPTION:
    case VERTEX_TYPE_PRESENCE:
    case ANY_OF(STATEMENT_KINDS):
        break;
    }
    return (Construct){0};
}

/* ('a -> 'b) -> list 'a */
static const TypeStyle types = {
    .variable_letters = "abcdefghijklmnopqrstuvwxyz",
    .variable_prefix = "'",
    .arrow = " -> ",
    .cut = "...",
};

// clang-format off
const Notation dpl_notation = {
    .false_name = "false", .true_name = "true",
    .list = {.declared_as = "list"},
    .write_character = write_escaped_character,
    .operators = {
        [PRIMITIVE_EITHER]   = {"|",  OPERATOR_INFIX,  INFIXL(EITHER)},
        [PRIMITIVE_BOTH]     = {"&",  OPERATOR_INFIX,  INFIXL(BOTH)},
        [PRIMITIVE_EQUAL]    = {"=",  OPERATOR_INFIX,  INFIXL(EQUALITY)},
        [PRIMITIVE_UNEQUAL]  = {"!=", OPERATOR_INFIX,  INFIXL(EQUALITY)},
        [PRIMITIVE_LESS]     = {"<",  OPERATOR_INFIX,  INFIXL(COMPARISON)},
        [PRIMITIVE_AT_MOST]  = {"<=", OPERATOR_INFIX,  INFIXL(COMPARISON)},
        [PRIMITIVE_GREATER]  = {">",  OPERATOR_INFIX,  INFIXL(COMPARISON)},
        [PRIMITIVE_AT_LEAST] = {">=", OPERATOR_INFIX,  INFIXL(COMPARISON)},
        [PRIMITIVE_ADD]      = {"+",  OPERATOR_INFIX,  INFIXL(SUM)},
        [PRIMITIVE_SUBTRACT] = {"-",  OPERATOR_INFIX,  INFIXL(SUM)},
        [PRIMITIVE_MULTIPLY] = {"*",  OPERATOR_INFIX,  INFIXL(PRODUCT)},
        [PRIMITIVE_QUOTIENT] = {"/",  OPERATOR_INFIX,  INFIXL(PRODUCT)},
        [PRIMITIVE_NEGATE]   = {"~",  OPERATOR_PREFIX, INFIX(PREFIX)},
        [PRIMITIVE_NOT]      = {"\\", OPERATOR_PREFIX, INFIX(PREFIX)},
    },
    .keywords = {.conditional = "if", .function = "fun", .recursion = "recfun", .let = "let",
                 .match = "match", .data_type = "type"},
    .arm = {.lead = "; ", .arrow = " -> "},
    .types = {.int_name = "int", .bool_name = "bool",
              .has_type = " : ", .assignment = "Γ", .in_latex = "\\Gamma",
              .style = &types, .ascii_style = &types},
    .construct = dpl_construct,
    .put_failure = put_throw,
};
// clang-format on
