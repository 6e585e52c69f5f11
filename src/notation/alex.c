/* How ALEX is spelt, in results, messages and views. The table at the end has its data, operators,
   keywords and types. Before that come the constructs that take code to write, and the switch that
   gives each kind of vertex its label in pictures and its text in lines. */
#include "graph/context.h"
#include "show/term/syntax.h"

/* As alex_parser.y has them, loosest first. */
enum { OR, AND, NOT, COMPARISON, CONS, SUM, PRODUCT, NEGATION, SIGNAL, HANDLED };

/* Expressions */

static void put_branches(Phrase *phrase, const char *opening, const char *closing);

static void put_elsif(Phrase *phrase) {
    put_branches(phrase, "elsif ", "");
}

static void put_branches(Phrase *phrase, const char *opening, const char *closing) {
    put_input(phrase, opening, ROLE_CONDITION, ENCLOSED);
    put_input(phrase, " then ", ROLE_THEN, ENCLOSED);
    Phrase *otherwise = part(phrase, vertex_input(phrase->vertex, ROLE_ELSE));
    bool chained = otherwise->vertex && otherwise->vertex->kind == VERTEX_IF &&
                   !otherwise->term->is_in_heap && otherwise->turn == FOLDED && otherwise->unfold;
    if (chained) {
        otherwise->unfold = put_elsif;
    }
    put(phrase, chained ? " " : " else ");
    put_phrase(phrase, otherwise, ENCLOSED);
    put(phrase, closing);
}

static void put_if(Phrase *phrase) {
    put_branches(phrase, "if ", " fi");
}

static void put_lambda(Phrase *phrase) {
    Inputs clauses = vertex_inputs(phrase->vertex, ROLE_SIGNALS);
    const Vertex *pattern = vertex_input(phrase->vertex, ROLE_PATTERN);
    phrase->form = FORM_LAMBDA;
    put(phrase, "λ");
    if (!is_implicit(pattern)) {
        put_phrase(phrase, part(phrase, pattern), ENCLOSED);
    }
    put_input(phrase, ".", ROLE_BODY, clauses.count ? BEFORE(SIGNALS) : BEFORE(SAME));
    put(phrase, clauses.count ? " " : "");
    put_inputs(phrase, clauses, " ", ENCLOSED);
}

static void put_let(Phrase *phrase) {
    phrase->form = FORM_OPEN;
    put(phrase, phrase->vertex->flags & VERTEX_RECURSIVE ? "letrec " : "let ");
    put_inputs(phrase, remaining_inputs(phrase, ROLE_BINDING), "; ", BEFORE(KEYWORD));
    put_input(phrase, " in ", ROLE_BODY, BEFORE(SAME));
}

static void put_definition(Phrase *phrase) {
    put_name(phrase, phrase->vertex);
    put_input(phrase, " := ", ROLE_VALUE, BEFORE(SAME));
}

static void put_unpack(Phrase *phrase) {
    put_input(phrase, "", ROLE_PATTERN, ENCLOSED);
    put_input(phrase, " := ", ROLE_VALUE, BEFORE(SAME));
}

/* A variable of `let [a, b, c] := e` reads `let [a, b, c] := e in a`. */
static void put_selection(Phrase *phrase) {
    const Vertex *variable = phrase->term->vertex;
    Term *pattern =
        term_node(term_of_syntax(phrase->composition->graph, outermost_pattern(variable), NULL));
    phrase->form = FORM_OPEN;
    put(phrase, "let ");
    put_phrase(phrase, phrase_of_term(phrase->composition, pattern), ENCLOSED);
    put(phrase, " := ");
    put_phrase(phrase, child(phrase, 0), BEFORE(KEYWORD));
    put(phrase, " in ");
    put_name(phrase, variable);
}

static void put_fix(Phrase *phrase) {
    phrase->form = FORM_OPEN;
    put(phrase, "fix ");
    put_name(phrase, phrase->vertex);
    put_input(phrase, ".", ROLE_BODY, BEFORE(SAME));
}

static void put_match(Phrase *phrase) {
    put_input(phrase, "match ", ROLE_VALUE, ENCLOSED);
    put(phrase, " with ");
    put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_ARM), " | ", ENCLOSED);
    put(phrase, " end");
}

/* Signals and handlers, as the program has them */

static void put_response(Phrase *phrase, const Vertex *handler) {
    put(phrase, " ");
    put(phrase, response_name(handler->response));
}

static void put_signals_clause(Phrase *phrase) {
    const Vertex *handler = vertex_input(phrase->vertex, ROLE_HANDLER);
    put(phrase, "signals ");
    put_name(phrase, phrase->vertex);
    if (handler) {
        put(phrase, " default ");
        put_phrase(phrase, part(phrase, vertex_input(handler, ROLE_BODY)), BEFORE(KEYWORD));
        put_response(phrase, handler);
    }
}

static void put_handler(Phrase *phrase) {
    put(phrase, "handle ");
    put_copy(phrase, phrase->vertex->name);
    put_input(phrase, " := ", ROLE_BODY, BEFORE(KEYWORD));
    put_response(phrase, phrase->vertex);
}

static void put_handled_application(Phrase *phrase) {
    phrase->fixity = (Fixity)INFIX(HANDLED);
    put_input(phrase, "", ROLE_OPERATOR, AS_FUNCTION);
    put_input(phrase, " ", ROLE_OPERAND, AS_ARGUMENT);
    put(phrase, " ");
    put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_HANDLER), " ", ENCLOSED);
}

static void put_signal(Phrase *phrase) {
    phrase->fixity = (Fixity)INFIX(SIGNAL);
    put(phrase, "signal ");
    const Term *handler = term_child(phrase->term, 1);
    if (handler && handler->kind == TERM_HANDLER) {
        put_copy(phrase, handler->text);
    } else {
        put_name(phrase, vertex_input(phrase->vertex, ROLE_BINDER));
    }
    if (!is_implicit(vertex_input(phrase->vertex, ROLE_OPERAND))) {
        put_input(phrase, " ", ROLE_OPERAND, ((Placement){INFIX(HANDLED), BEFORE_OPERATOR}));
    }
}

/* Handlers, as the machine has them */

static void put_handler_function(Phrase *phrase, Term *handler) {
    put_phrase(phrase, phrase_of_term(phrase->composition, term_child(handler, 0)),
               BEFORE(KEYWORD));
    put_response(phrase, handler->vertex);
}

static void put_named_handler(Phrase *phrase, Term *handler) {
    put(phrase, "handle ");
    put_copy(phrase, handler->text);
    put(phrase, " := ");
    put_handler_function(phrase, handler);
}

static void put_handler_clause(Phrase *phrase, Term *handler) {
    put(phrase, " ");
    put_named_handler(phrase, handler);
}

/* Once the call has begun, its body stands in a bracket with the handlers that it can reach. */
static void put_handled(Phrase *phrase) {
    Term *term = phrase->term;
    phrase->fixity = term->is_entered ? ATOM_FIXITY : (Fixity)INFIX(HANDLED);
    put(phrase, term->is_entered ? "⟪" : "");
    put_phrase(phrase, child(phrase, 0), term->is_entered ? ENCLOSED : AS_FUNCTION);
    for (size_t index = 1; index < term->count; index++) {
        if (!term->is_entered || term_child(term, index)->bracket == term) {
            put_handler_clause(phrase, term_child(term, index));
        }
    }
    put(phrase, term->is_entered ? "⟫" : "");
}

static void put_failure(Phrase *phrase) {
    if (phrase->term->kind == TERM_HANDLED) {
        put_handled(phrase);
    } else if (phrase->composition->text->manner == WRITE_NODE && phrase->term->node) {
        put_named_handler(phrase, phrase->term); /* a node of its own has to say what it is */
    } else {
        put_handler_function(phrase, phrase->term);
    }
}

/* Every kind */

static const char *picture_of_definition(const Vertex *definition) {
    const Vertex *holder = vertex_parent(definition);
    if (!holder || holder->kind != VERTEX_DEFINE) {
        return "$ := #0";
    }
    return holder->flags & VERTEX_RECURSIVE ? "defrec $ := #0" : "def $ := #0";
}

static Construct alex_construct(const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_DATA_TYPE:
        return (Construct){.picture = "type #0, $ = #1|"};
    case VERTEX_DEFINITION:
        return (Construct){picture_of_definition(vertex), put_definition};
    case VERTEX_UNPACK:
        return (Construct){"#0 := #1", put_unpack};
    case VERTEX_IF:
        return (Construct){"if #0 then #1 else #2", put_if};
    case VERTEX_APPLY:
        return (Construct){"apply #0 #1 handle#2", put_handled_application};
    case VERTEX_LAMBDA:
        return (Construct){"λ #0 . #1 signals#2", put_lambda};
    case VERTEX_FIX:
        return (Construct){"fix $ . #0", put_fix};
    case VERTEX_LET:
        return (Construct){vertex->flags & VERTEX_RECURSIVE ? "letrec #0; in #1" : "let #0; in #1",
                           put_let};
    case VERTEX_MATCH:
        return (Construct){"match #0 with #1|", put_match};
    case VERTEX_SIGNAL:
        return (Construct){"signal #1 #0", put_signal};
    case VERTEX_HANDLER:
        return (Construct){"$ := #0 @", put_handler};
    case VERTEX_SIGNALS:
        return (Construct){"$ default#0", put_signals_clause};
    case VERTEX_APPEND:
        return (Construct){.picture = "#0||"};
    case VERTEX_TUPLE:
    case VERTEX_TUPLE_PATTERN:
        return (Construct){.picture = "[ #0, ]"};
    case VERTEX_LIST: /* beside a hole, < and > would read as comparisons */
        return (Construct){.picture = "⟨ #0, ⟩"};
    case VERTEX_TYPE_NAMED:
        return (Construct){.picture = "#0, $"};
    case VERTEX_TYPE_TUPLE:
        return (Construct){.picture = vertex->degree == 0 ? "$" : "#0×"};
    case VERTEX_TYPE_FUNCTION:
        return (Construct){.picture = "#0 → #1"};
    case VERTEX_TYPE_SIGNALLING:
        return (Construct){.picture = "#0 ⊗#1"};
    case VERTEX_TYPE_EXCEPTION:
        return (Construct){.picture = vertex_input(vertex, ROLE_PRESENCE)
                                          ? "exc? $ resume #0 retry #1 terminate #2"
                                          : "exc $ resume #0 retry #1 terminate #2"};
    case ANY_COMMON_KIND:
    case VERTEX_RESULT:
    case VERTEX_ARM:
    case VERTEX_TYPE_PRESENCE:
    case VERTEX_TRY: /* ALEX has none of the rest */
    case VERTEX_THROW:
    case VERTEX_ANNOTATED:
    case VERTEX_TAG_PATTERN:
    case ANY_OF(STATEMENT_KINDS):
        break;
    }
    return (Construct){0};
}

/* (α × α list) ⊗ exc({I}, …) → β. Without λ, which is no name, and ο, which looks like o. */
static const TypeStyle types = {
    .variable_letters = "αβγδεζηθικμνξπρστυφχψω",
    .variable_prefix = "",
    .is_postfix = true,
    .product = " × ",
    .unit = "unit",
    .arrow = " → ",
    .with_exception = " ⊗ ",
    .cut = "…",
};

static const TypeStyle ascii_types = {
    .variable_letters = "abcdefghijklmnopqrstuvwxyz",
    .variable_prefix = "'",
    .is_postfix = true,
    .product = " * ",
    .unit = "unit",
    .arrow = " -> ",
    .with_exception = " (x) ",
    .cut = "...",
};

// clang-format off
const Notation alex_notation = {
    .false_name = "false", .true_name = "true",
    .separator = ", ",
    .list = {.brackets = {"<", ">"}, .empty = "<>",
             .cons = {"::", OPERATOR_INFIX, INFIXR(CONS)},
             .append = {"||", OPERATOR_INFIX, INFIXR(CONS)}},
    .tuple = {.brackets = {"[", "]"}, .empty = "[]", .first = "fst", .second = "snd"},
    .write_character = write_escaped_character,
    .operators = {
        [PRIMITIVE_OR]       = {"or",    OPERATOR_INFIX,  INFIXR(OR)},
        [PRIMITIVE_AND]      = {"and",   OPERATOR_INFIX,  INFIXR(AND)},
        [PRIMITIVE_NOT]      = {"not",   OPERATOR_PREFIX, INFIXR(NOT)},
        [PRIMITIVE_EQUAL]    = {"=",     OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_UNEQUAL]  = {"≠",     OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_LESS]     = {"<",     OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_AT_MOST]  = {"≤",     OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_GREATER]  = {">",     OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_AT_LEAST] = {"≥",     OPERATOR_INFIX,  INFIX(COMPARISON)},
        [PRIMITIVE_ADD]      = {"+",     OPERATOR_INFIX,  INFIXL(SUM)},
        [PRIMITIVE_SUBTRACT] = {"-",     OPERATOR_INFIX,  INFIXL(SUM)},
        [PRIMITIVE_MULTIPLY] = {"*",     OPERATOR_INFIX,  INFIXL(PRODUCT)},
        [PRIMITIVE_DIVIDE]   = {"div",   OPERATOR_INFIX,  INFIXL(PRODUCT)},
        [PRIMITIVE_MODULO]   = {"mod",   OPERATOR_INFIX,  INFIXL(PRODUCT)},
        [PRIMITIVE_NEGATE]   = {"-",     OPERATOR_PREFIX, INFIX(NEGATION)},
        [PRIMITIVE_SEQ]      = {"seq",   .form = OPERATOR_NAMED},
        [PRIMITIVE_NULL]     = {"null",  .form = OPERATOR_NAMED},
        [PRIMITIVE_HEAD]     = {"head",  .form = OPERATOR_NAMED},
        [PRIMITIVE_TAIL]     = {"tail",  .form = OPERATOR_NAMED},
        [PRIMITIVE_CHR]      = {"chr",   .form = OPERATOR_NAMED},
        [PRIMITIVE_ORD]      = {"ord",   .form = OPERATOR_NAMED},
        [PRIMITIVE_ERROR]    = {"error", .form = OPERATOR_NAMED},
    },
    .keywords = {.conditional = "if", .function = "λ", .recursion = "fix", .let = "let",
                 .recursive_let = "letrec", .match = "match", .data_type = "type"},
    .arm = {.lead = "| ", .arrow = " -> "},
    .types = {.int_name = "int", .char_name = "char", .bool_name = "bool", .list_name = "list",
              .has_type = " : ", .assignment = "π", .in_latex = "\\pi",
              .style = &types, .ascii_style = &ascii_types},
    .construct = alex_construct,
    .put_selection = put_selection,
    .put_failure = put_failure,
    .put_handler_clause = put_handler_clause,
};
// clang-format on
