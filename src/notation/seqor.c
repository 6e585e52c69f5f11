/* How seqor is spelt, in results, messages and views. Statements and calls are shown as they were
   written, and not as the graph encodes them. The table at the end has its data and operators. */
#include "show/term/syntax.h"

/* As seqor_parser.y has them, loosest first. */
enum { SEQUENCE, STATEMENT, COMPARISON, SUM, PRODUCT, NEGATIVE };

static Phrase *phrase_of_returned(Phrase *value) {
    Phrase *phrase = phrase_of_text(value->composition, "return ");
    phrase->fixity = (Fixity)INFIX(STATEMENT);
    put_phrase(phrase, value, ENCLOSED);
    return phrase;
}

static void put_procedure(Phrase *phrase) {
    const Vertex *body = phrase->vertex;
    put(phrase, "(");
    for (size_t count = 0; body->kind == VERTEX_LAMBDA; count++) {
        const Vertex *parameter = vertex_input(body, ROLE_PATTERN);
        if (parameter->kind != VERTEX_WILDCARD || !is_implicit(parameter)) {
            put_item(phrase, count ? ", " : "", part(phrase, parameter), ENCLOSED);
        }
        body = vertex_input(body, ROLE_BODY);
    }
    put(phrase, ") { ");
    put_phrase(phrase, part(phrase, body), ENCLOSED);
    put(phrase, " }");
}

static void put_sequence(Phrase *phrase) {
    Inputs statements = remaining_inputs(phrase, ROLE_STATEMENT);
    /* A translator's `t` after a call only drops the call's value. */
    const Vertex *last = input_at(statements, statements.count - 1);
    statements.count -= statements.count > 1 && last->kind == VERTEX_TUPLE && is_implicit(last);
    phrase->fixity = (Fixity)INFIX(statements.count > 1 ? SEQUENCE : STATEMENT);
    put_inputs(phrase, statements, "; ", ENCLOSED);
}

/* The test of one pattern in a clause's head. */
static void put_head_test(Phrase *phrase) {
    phrase->fixity = (Fixity)INFIX(SEQUENCE);
    put_input(phrase, "", ROLE_VALUE, ENCLOSED);
    put_input(phrase, " fits ", ROLE_ARM, ENCLOSED);
}

static void put_clause(Phrase *phrase) {
    put_input(phrase, "", ROLE_PATTERN, ENCLOSED);
    put_input(phrase, "; ", ROLE_BODY, ENCLOSED);
}

static void put_tag_pattern(Phrase *phrase) {
    put_input(phrase, "", ROLE_PATTERN, ENCLOSED);
    put(phrase, ":");
    put_copy(phrase, phrase->vertex->name);
}

static void put_definition(Phrase *phrase) {
    put_name(phrase, phrase->vertex);
    put_input(phrase, "", ROLE_VALUE, ENCLOSED);
}

static void put_assignment(Phrase *phrase) {
    phrase->fixity = (Fixity)INFIX(STATEMENT);
    put_name(phrase, vertex_input(phrase->vertex, ROLE_BINDER));
    put_input(phrase, " = ", ROLE_VALUE, (Placement){INFIX(SUM), BEFORE_OPERATOR});
}

/* A choice that nobody wrote is between the clauses of a procedure. */
static void put_choice(Phrase *phrase) {
    put(phrase, is_implicit(phrase->vertex) ? "seqand(" : "seqor(");
    put_inputs(phrase, remaining_inputs(phrase, ROLE_BRANCH), ", ", ENCLOSED);
    put(phrase, ")");
}

static void put_negation(Phrase *phrase) {
    phrase->fixity = (Fixity)INFIX(STATEMENT);
    put_input(phrase, "¬", ROLE_BODY, (Placement){INFIX(STATEMENT), BEFORE_KEYWORD});
}

/* `code` may be NULL. */
static void put_with_code(Phrase *phrase, const char *word, Phrase *code) {
    put(phrase, word);
    if (code) {
        put(phrase, "(");
        put_phrase(phrase, code, ENCLOSED);
        put(phrase, ")");
    }
}

static void put_fail(Phrase *phrase) {
    const Vertex *code = vertex_input(phrase->vertex, ROLE_OPERAND);
    put_with_code(phrase, "f", code ? part(phrase, code) : NULL);
}

static void put_failed(Phrase *phrase) {
    put_with_code(phrase, "failed", part(phrase, vertex_input(phrase->vertex, ROLE_OPERAND)));
}

static void put_failure(Phrase *phrase) {
    put_with_code(phrase, "f", phrase->term->count > 0 ? child(phrase, 0) : NULL);
}

static Construct seqor_construct(const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_RESULT:
        return (Construct){.picture = "goal #0"};
    case VERTEX_DEFINITION:
        return (Construct){"procedure $ #0", put_definition};
    case VERTEX_APPLY:
        return (Construct){.picture = "call #0 #1"};
    case VERTEX_LAMBDA:
        return (Construct){"( #0 ) { #1 }", put_procedure};
    case VERTEX_TUPLE: /* the statement `t`, or what a call without arguments passes */
        return (Construct){.picture = vertex_owner(vertex)->role == ROLE_OPERAND ? "( )" : "t"};
    case VERTEX_MATCH:
        return (Construct){"#0 fits #1", put_head_test};
    case VERTEX_ARM:
        return (Construct){"#0 { #1 }", put_clause};
    case VERTEX_TAG_PATTERN:
        return (Construct){"#0 : $", put_tag_pattern};
    case VERTEX_ASSIGN:
        return (Construct){"#1 = #0", put_assignment};
    case VERTEX_SEQUENCE:
        return (Construct){"#0;", put_sequence};
    case VERTEX_CHOICE:
        return (Construct){is_implicit(vertex) ? "seqand( #0, )" : "seqor( #0, )", put_choice};
    case VERTEX_FAIL:
        return (Construct){vertex->degree == 0 ? "f" : "f( #0 )", put_fail};
    case VERTEX_REQUIRE: /* a line has only its comparison */
        return (Construct){.picture = "require #0"};
    case VERTEX_NEGATION:
        return (Construct){"¬ #0", put_negation};
    case VERTEX_FAILED:
        return (Construct){"failed( #0 )", put_failed};
    case ANY_COMMON_KIND:
    case VERTEX_DATA_TYPE: /* it holds the symbols, and is never shown */
    case VERTEX_UNPACK:    /* seqor has none of the rest */
    case VERTEX_IF:
    case VERTEX_FIX:
    case VERTEX_SIGNAL:
    case VERTEX_LET:
    case VERTEX_APPEND:
    case VERTEX_LIST:
    case VERTEX_TRY:
    case VERTEX_THROW:
    case VERTEX_ANNOTATED:
    case VERTEX_HANDLER:
    case VERTEX_SIGNALS:
    case VERTEX_TUPLE_PATTERN:
    case VERTEX_TYPE_NAMED:
    case VERTEX_TYPE_TUPLE:
    case VERTEX_TYPE_FUNCTION:
    case VERTEX_TYPE_SIGNALLING:
    case VERTEX_TYPE_EXCEPTION:
    case VERTEX_TYPE_PRESENCE:
        break;
    }
    return (Construct){0};
}

// clang-format off
const Notation seqor_notation = {
    .false_name = "false", .true_name = "true",
    .separator = ", ",
    .tuple = {.empty = "t"}, /* the graph's only tuple. Those of seqor are nameless constructors */
    .arguments = {"(", ")"},
    .write_character = write_escaped_character,
    .operators = {
        [PRIMITIVE_EQUAL]     = {"==",       OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_UNEQUAL]   = {"≠",        OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_LESS]      = {"<",        OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_AT_MOST]   = {"≤",        OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_GREATER]   = {">",        OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_AT_LEAST]  = {"≥",        OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_ADD]       = {"+",        OPERATOR_INFIX,  INFIXL(SUM)},
        [PRIMITIVE_SUBTRACT]  = {"-",        OPERATOR_INFIX,  INFIXL(SUM)},
        [PRIMITIVE_MULTIPLY]  = {"*",        OPERATOR_INFIX,  INFIXL(PRODUCT)},
        [PRIMITIVE_QUOTIENT]  = {"/",        OPERATOR_INFIX,  INFIXL(PRODUCT)},
        [PRIMITIVE_REMAINDER] = {"mod",      OPERATOR_INFIX,  INFIXL(PRODUCT)},
        [PRIMITIVE_NEGATE]    = {"-",        OPERATOR_PREFIX, INFIX(NEGATIVE)},
        [PRIMITIVE_VALUE_OF]  = {"value of", .form = OPERATOR_NAMED},
    },
    .keywords = {.function = "call", .match = "fits"},
    .construct = seqor_construct,
    .put_failure = put_failure,
    .phrase_of_returned = phrase_of_returned,
};
// clang-format on
