#include "show/explain/sentences.h"

#include <string.h>

static bool is_pattern(const Vertex *vertex) {
    return vertex_owner(vertex)->role == ROLE_PATTERN;
}

static bool is_literal(const Language *language, const Vertex *vertex) {
    if (vertex->kind == VERTEX_CONSTRUCT) {
        size_t number = vertex_input(vertex, ROLE_CONSTRUCTOR)->tag;
        return number <= CONSTRUCTOR_TRUE ||
               (language->has_list_syntax && number == CONSTRUCTOR_NIL);
    }
    return vertex->kind == VERTEX_INTEGER || vertex->kind == VERTEX_CHARACTER ||
           vertex->kind == VERTEX_STRING || (vertex->kind == VERTEX_TUPLE && vertex->degree == 0);
}

static const char *application_rule(const Vertex *application) {
    static const char *const names[] = {"r4",  "r5a",   "r5b",   "r5a,b",
                                        "r5c", "r5a,c", "r5b,c", "r5a,b,c"};
    unsigned responses = 0;
    FOR_EACH_INPUT (handler, application, ROLE_HANDLER) {
        responses |= 1U << handler->response;
    }
    return names[responses];
}

typedef struct {
    const char *numbered; /* as Bretz and Ebert have it, for TYPE_NOTATION_POSTFIX */
    const char *named;    /* in the manner of Henz and Chin */
} RuleName;

static RuleName rule_of(const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_NAME:
        return (RuleName){"r2", "Var"};
    case VERTEX_IF:
        return (RuleName){"r3", "If"};
    case VERTEX_APPLY:
        return (RuleName){application_rule(vertex), "App"};
    case VERTEX_LAMBDA:
        return (RuleName){vertex_input(vertex, ROLE_SIGNALS) ? "r7" : "r6", "Fun"};
    case VERTEX_FIX:
        return (RuleName){"r8", "RecFun"};
    case VERTEX_SIGNAL:
        return (RuleName){"r9", NULL};
    case VERTEX_OPERATION:
    case VERTEX_APPEND:
        return (RuleName){"op", "Prim"};
    case VERTEX_CONSTRUCT:
        return (RuleName){"data", "Constr"};
    case VERTEX_TUPLE:
        return (RuleName){"tuple", NULL};
    case VERTEX_LIST:
        return (RuleName){"list", NULL};
    case VERTEX_MATCH:
        return (RuleName){"match", "Match"};
    case VERTEX_LET:
        return (RuleName){"let", "Let"};
    case VERTEX_TRY:
        return (RuleName){NULL, "Try"};
    case VERTEX_THROW:
        return (RuleName){NULL, "Throw"};
    case VERTEX_NOTED:
        return (RuleName){NULL, "Note"};
    case VERTEX_RESULT:
        return (RuleName){"result", "Result"};
    case VERTEX_DEFINITION:
    case VERTEX_UNPACK:
    case VERTEX_HOLE:
        return (RuleName){vertex_parent(vertex)->flags & VERTEX_RECURSIVE ? "r8" : "define",
                          "Define"};
    case VERTEX_PROGRAM:
    case VERTEX_DEFINE:
    case VERTEX_DATA_TYPE:
    case VERTEX_CONSTRUCTOR:
    case VERTEX_STATE_VARIABLE:
    case VERTEX_STRING:
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(CLAUSE_KINDS):
    case ANY_OF(PATTERN_KINDS):
    case ANY_OF(TYPE_KINDS):
        break;
    }
    return (RuleName){"r1", "Const"};
}

const char *typing_rule_name(const Language *language, const Vertex *vertex) {
    RuleName name = {"r1", "Const"};
    if (is_pattern(vertex)) {
        name = (RuleName){"assume", "Assume"};
    } else if (!is_literal(language, vertex)) {
        name = rule_of(vertex);
    }
    return language->type_notation == TYPE_NOTATION_PREFIX ? name.named : name.numbered;
}

/* Appends the text with a vertex in place of each mark: the type of it for %t, the name for %n. */
static void tell(const TypeSpeaker *speaker, GString *out, const char *text, ...) {
    va_list vertices;
    va_start(vertices, text);
    for (const char *mark = strchr(text, '%'); mark; text = mark + 2, mark = strchr(text, '%')) {
        const Vertex *vertex = va_arg(vertices, const Vertex *);
        g_string_append_len(out, text, mark - text);
        g_string_append_c(out, '`');
        if (mark[1] == 't') {
            type_write(speaker->types, out, vertex, MOST_TYPE_CHARACTERS);
        } else {
            bool binds = vertex_is(vertex, SORT_BINDER);
            g_string_append(out, binds ? wording_name(speaker->wording, vertex) : vertex->name);
        }
        g_string_append_c(out, '`');
    }
    g_string_append(out, text);
    va_end(vertices);
}

static void tell_of_pattern(const TypeSpeaker *speaker, GString *out, const Vertex *pattern) {
    VertexKind holder = vertex_parent(pattern)->kind;
    if (holder == VERTEX_LAMBDA) {
        tell(speaker, out, "The body is typed under this assumption, and its uses will say more.");
    } else if (holder == VERTEX_TRY) {
        tell(speaker, out, "What is thrown is always an `int`.");
    } else {
        tell(speaker, out, "A pattern has the type of the value that it meets.");
    }
}

static void tell_of_name(const TypeSpeaker *speaker, GString *out, const Vertex *name) {
    const Vertex *binder = vertex_input(name, ROLE_BINDER);
    if (is_prelude(binder)) {
        tell(speaker, out, "%n has its type a priori.", binder);
    } else if (vertex_type(binder) == vertex_type(name)) {
        tell(speaker, out, "The type assignment gives %n this type.", binder);
    } else {
        tell(speaker, out, "%n is polymorphic, so this use gets variables of its own.", binder);
    }
}

static void tell_of_handler(const TypeSpeaker *speaker, GString *out, const Vertex *handler) {
    static const char *const reasons[] = {
        [RESPONSE_RESUME] =
            " The handler for %n resumes (r5a), so its type %t is the first in `exc`.",
        [RESPONSE_RETRY] =
            " The handler for %n retries (r5b), so its type %t is the second in `exc`.",
        [RESPONSE_TERMINATE] =
            " The handler for %n terminates (r5c), so its type %t is the third in `exc`.",
    };
    tell(speaker, out, reasons[handler->response], handler, handler);
}

static void tell_of_application(const TypeSpeaker *speaker, GString *out,
                                const Vertex *application) {
    tell(speaker, out, "The function takes the argument's type %t, and gives %t.",
         vertex_input(application, ROLE_OPERAND), application);
    FOR_EACH_INPUT (handler, application, ROLE_HANDLER) {
        tell_of_handler(speaker, out, handler);
    }
}

static void tell_of_lambda(const TypeSpeaker *speaker, GString *out, const Vertex *lambda) {
    tell(speaker, out, "With a parameter of type %t, the body has type %t.",
         vertex_input(lambda, ROLE_PATTERN), vertex_input(lambda, ROLE_BODY));
    FOR_EACH_INPUT (clause, lambda, ROLE_SIGNALS) {
        tell(speaker, out,
             " So a handler for %n gives the first type to retry, and the second to terminate.",
             clause);
        if (vertex_input(clause, ROLE_HANDLER)) {
            tell(speaker, out, " Its default fits, so callers may leave the handler out: `exc?`.");
        }
    }
}

static void tell_of_operation(const TypeSpeaker *speaker, GString *out, const Vertex *operation) {
    Inputs operands = vertex_inputs(operation, ROLE_OPERAND);
    tell(speaker, out, "A priori, this operation takes %t", input_at(operands, 0));
    if (operands.count > 1) {
        tell(speaker, out, " and %t", input_at(operands, 1));
    }
    tell(speaker, out, " and gives %t.", operation);
}

static const char *fixed_sentence(const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_IF:
        return "The condition is a `bool`, and both branches have this type.";
    case VERTEX_TUPLE:
        return "A tuple has the product of its parts' types.";
    case VERTEX_LIST:
        return "All the items have one type.";
    case VERTEX_MATCH:
        return "Each pattern fits the value, and each arm gives this type.";
    case VERTEX_LET:
        return "A `let` has the type of its body.";
    case VERTEX_TRY:
        return "The body and the handler both have this type.";
    case VERTEX_THROW:
        return "`throw` takes an `int` and never returns, so it fits any type.";
    case VERTEX_NOTED:
        return "The type inferred agrees with the note.";
    case VERTEX_STRING:
    case VERTEX_NAME:
    case VERTEX_APPLY:
    case VERTEX_LAMBDA:
    case VERTEX_FIX:
    case VERTEX_SIGNAL:
    case VERTEX_OPERATION:
    case VERTEX_APPEND:
    case VERTEX_CONSTRUCT:
    case VERTEX_HOLE:
    case ANY_NON_EXPRESSION:
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(STATEMENT_KINDS):
        break;
    }
    return "This is the type of the whole expression.";
}

void write_conclusion(const TypeSpeaker *speaker, const Vertex *vertex, GString *out) {
    if (is_pattern(vertex)) {
        tell_of_pattern(speaker, out, vertex);
    } else if (is_literal(speaker->language, vertex)) {
        tell(speaker, out, "A constant has its type a priori.");
    } else if (vertex->kind == VERTEX_NAME) {
        tell_of_name(speaker, out, vertex);
    } else if (vertex->kind == VERTEX_APPLY) {
        tell_of_application(speaker, out, vertex);
    } else if (vertex->kind == VERTEX_LAMBDA) {
        tell_of_lambda(speaker, out, vertex);
    } else if (vertex->kind == VERTEX_OPERATION || vertex->kind == VERTEX_APPEND) {
        tell_of_operation(speaker, out, vertex);
    } else if (vertex->kind == VERTEX_FIX || vertex->kind == VERTEX_DEFINITION) {
        tell(speaker, out, "%n has the type that its recursive uses assumed.", vertex);
    } else if (vertex->kind == VERTEX_SIGNAL) {
        tell(speaker, out, "Every handler for %n takes %t, and one that resumes gives %t.", vertex,
             vertex_input(vertex, ROLE_OPERAND), vertex);
    } else if (vertex->kind == VERTEX_CONSTRUCT) {
        tell(speaker, out, "The fields have the types that %n is declared with.",
             vertex_input(vertex, ROLE_CONSTRUCTOR));
    } else {
        tell(speaker, out, fixed_sentence(vertex));
    }
}

void write_generalisation(const TypeSpeaker *speaker, const Vertex *binding, bool restricted,
                          GString *out) {
    g_autofree char *generics = type_writer_generics(speaker->types, binding, MOST_TYPE_CHARACTERS);
    if (restricted) {
        tell(speaker, out,
             "This is computed and leads to a `terminate` or `retry` handler, so it "
             "is not generalised: all its uses must agree.");
    } else if (generics) {
        g_string_append_printf(out,
                               "Nothing outside mentions `%s`, so each use may choose anew: "
                               "the binding is polymorphic.",
                               generics);
    } else {
        tell(speaker, out, "There is no variable to generalise, so every use has this type.");
    }
}

/* Only the headline of the message is kept, since the rest names variables in its own way. */
void write_failure(const TypeSpeaker *speaker, const char *message, const Vertex *found,
                   const Vertex *wanted, GString *out) {
    g_string_append_printf(out, "The rule does not apply: %.*s.", (int)strcspn(message, "\n"),
                           message);
    if (found) {
        tell(speaker, out, " %t clashes with %t.", found, wanted);
    }
}
