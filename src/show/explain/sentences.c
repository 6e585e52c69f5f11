/* The words of a type derivation. For each kind of vertex it has the name of the typing rule, in
   either manner of naming, and the sentence that says why the vertex has its type. */
#include "show/explain/sentences.h"

#include <string.h>

/* Appends the text with code in place of each directive. %t takes a vertex and writes its type, %n
   takes one and writes its name, and %q takes a string. */
static void tell(const TypeSpeaker *speaker, GString *out, const char *text, ...) {
    va_list arguments;
    va_start(arguments, text);
    for (const char *at = strchr(text, '%'); at; text = at + 2, at = strchr(text, '%')) {
        g_string_append_len(out, text, at - text);
        g_string_append_c(out, '`');
        if (at[1] == 'q') {
            g_string_append(out, va_arg(arguments, const char *));
        } else if (at[1] == 't') {
            type_write(speaker->types, out, va_arg(arguments, const Vertex *),
                       MOST_TYPE_CHARACTERS);
        } else {
            const Vertex *vertex = va_arg(arguments, const Vertex *);
            bool binds = vertex_is(vertex, SORT_BINDER);
            g_string_append(out, binds ? wording_name(speaker->wording, vertex) : vertex->name);
        }
        g_string_append_c(out, '`');
    }
    g_string_append(out, text);
    va_end(arguments);
}

static void tell_of_conditional(const TypeSpeaker *speaker, GString *out,
                                G_GNUC_UNUSED const Vertex *conditional) {
    tell(speaker, out, "The condition is a %q, and both branches have this type.",
         speaker->language->notation->types.bool_name);
}

static void tell_of_let(const TypeSpeaker *speaker, GString *out, G_GNUC_UNUSED const Vertex *let) {
    tell(speaker, out, "A %q has the type of its body.", speaker->language->notation->keywords.let);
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

static void tell_of_signal(const TypeSpeaker *speaker, GString *out, const Vertex *signal) {
    tell(speaker, out, "Every handler for %n takes %t, and one that resumes gives %t.", signal,
         vertex_input(signal, ROLE_OPERAND), signal);
}

static void tell_of_data(const TypeSpeaker *speaker, GString *out, const Vertex *data) {
    tell(speaker, out, "The fields have the types that %n is declared with.",
         vertex_input(data, ROLE_CONSTRUCTOR));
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

/* The truth values, and the empty list where lists are built in. */
static bool is_constant_data(const Language *language, const Vertex *data) {
    size_t tag = vertex_input(data, ROLE_CONSTRUCTOR)->tag;
    return tag <= CONSTRUCTOR_TRUE ||
           (has_list_syntax(language->notation) && tag == CONSTRUCTOR_NIL);
}

typedef struct {
    const char *numbered; /* its name for RULES_NUMBERED */
    const char *named;    /* and for RULES_NAMED */
    /* It has either a sentence, in which %n is the vertex's name, or a function that writes one. */
    const char *sentence;
    void (*tell)(const TypeSpeaker *speaker, GString *out, const Vertex *vertex);
} TypingRule;

static TypingRule rule_of(const Language *language, const Vertex *vertex) {
    const TypingRule constant = {"r1", "Const", .sentence = "A constant has its type a priori."};
    const char *recursion = "%n has the type that its recursive uses assumed.";
    if (vertex_owner(vertex)->role == ROLE_PATTERN) {
        return (TypingRule){"assume", "Assume", .tell = tell_of_pattern};
    }
    switch (vertex->kind) {
    case VERTEX_STRING:
    case ANY_OF(LITERAL_KINDS):
        return constant;
    case VERTEX_NAME:
        return (TypingRule){"r2", "Var", .tell = tell_of_name};
    case VERTEX_IF:
        return (TypingRule){"r3", "If", .tell = tell_of_conditional};
    case VERTEX_APPLY:
        return (TypingRule){application_rule(vertex), "App", .tell = tell_of_application};
    case VERTEX_LAMBDA:
        return (TypingRule){vertex_input(vertex, ROLE_SIGNALS) ? "r7" : "r6", "Fun",
                            .tell = tell_of_lambda};
    case VERTEX_FIX:
        return (TypingRule){"r8", "RecFun", .sentence = recursion};
    case VERTEX_SIGNAL:
        return (TypingRule){"r9", "Signal", .tell = tell_of_signal};
    case VERTEX_OPERATION:
    case VERTEX_APPEND:
        return (TypingRule){"op", "Prim", .tell = tell_of_operation};
    case VERTEX_CONSTRUCT:
        return is_constant_data(language, vertex)
                   ? constant
                   : (TypingRule){"data", "Constr", .tell = tell_of_data};
    case VERTEX_TUPLE:
        if (vertex->degree == 0) {
            return constant;
        }
        return (TypingRule){"tuple", "Tuple",
                            .sentence = "A tuple has the product of its parts' types."};
    case VERTEX_LIST:
        return (TypingRule){"list", "List", .sentence = "All the items have one type."};
    case VERTEX_MATCH:
        return (TypingRule){"match", "Match",
                            .sentence =
                                "Each pattern fits the value, and each arm gives this type."};
    case VERTEX_LET:
        return (TypingRule){"let", "Let", .tell = tell_of_let};
    case VERTEX_TRY:
        return (TypingRule){"try", "Try",
                            .sentence = "The body and the handler both have this type."};
    case VERTEX_THROW:
        return (TypingRule){"throw", "Throw",
                            .sentence =
                                "`throw` takes an `int` and never returns, so it fits any type."};
    case VERTEX_ANNOTATED:
        return (TypingRule){"note", "Note", .sentence = "The type inferred agrees with the note."};
    case VERTEX_RESULT:
        return (TypingRule){"result", "Result",
                            .sentence = "This is the type of the whole expression."};
    case VERTEX_DEFINITION:
    case VERTEX_UNPACK: /* only a recursive binding has a conclusion before it is generalised */
        return (TypingRule){vertex_parent(vertex)->flags & VERTEX_RECURSIVE ? "r8" : "define",
                            "Define", .sentence = recursion};
    case VERTEX_PROGRAM:
    case VERTEX_DEFINE:
    case VERTEX_DATA_TYPE:
    case VERTEX_CONSTRUCTOR:
    case VERTEX_STATE_VARIABLE:
    case VERTEX_HOLE:
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(CLAUSE_KINDS):
    case ANY_OF(PATTERN_KINDS):
    case ANY_OF(TYPE_KINDS):
        break; /* no step of a derivation is about one of these */
    }
    return constant;
}

const char *typing_rule_name(const Language *language, const Vertex *vertex) {
    TypingRule rule = rule_of(language, vertex);
    return language->rule_names == RULES_NAMED ? rule.named : rule.numbered;
}

void write_conclusion(const TypeSpeaker *speaker, const Vertex *vertex, GString *out) {
    TypingRule rule = rule_of(speaker->language, vertex);
    if (rule.tell) {
        rule.tell(speaker, out, vertex);
    } else {
        tell(speaker, out, rule.sentence, vertex);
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
