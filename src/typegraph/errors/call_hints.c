/* Hints and warnings for a call whose arguments are grouped or counted wrongly: a tuple for several
   arguments, `f -1`, `f n-1`, one argument too few or too many. Some of these are well typed, and
   are warned of once the whole program has its types. */
#include "typegraph/errors/errors.h"
#include "typegraph/errors/hints.h"

static bool takes_several(Vertex *type) {
    type = representative(type);
    return is_function(type) && is_function(representative(function_result(type)));
}

/* The application that the clash shows to pass a tuple for several arguments, or NULL. */
static const Vertex *call_with_tuple(const Mistake *mistake) {
    const Vertex *site = mistake->site;
    const Vertex *wanted = representative(mistake->clash->wanted.whole);
    if (is_argument(mistake) && site->kind == VERTEX_TUPLE) {
        bool may_mean_list = is_list(mistake->types, wanted) && *span_text(site->span) == '[';
        return is_tuple(wanted) || may_mean_list ? NULL : mistake->parent;
    }
    /* A parameter of any type takes the tuple, and then the call is short of arguments. */
    bool is_short = site->kind == VERTEX_APPLY && !is_function(wanted) &&
                    is_function(representative(mistake->clash->found.whole));
    return is_short ? site : NULL;
}

/* Whether it is written to take a tuple, whatever else its call lacks. */
static bool has_tuple_parameter(const Vertex *name) {
    const Vertex *binder = binder_of_name(name);
    if (!binder || (binder->kind != VERTEX_DEFINITION && binder->kind != VERTEX_FIX)) {
        return false;
    }
    const Vertex *value = input_number(binder, 0);
    return value->kind == VERTEX_LAMBDA &&
           vertex_input(value, ROLE_PATTERN)->kind == VERTEX_TUPLE_PATTERN;
}

static const char *say_one_by_one(Message *message, const char *name, const Vertex *tuple) {
    const char *mended = name;
    for (size_t index = 0; index < MIN(tuple->degree, MOST_SHOWN_ARGUMENTS); index++) {
        mended = say(message, "%s %s", mended, say_argument(message, input_number(tuple, index)));
    }
    return say(message,
               "this passes one tuple, but `%s` takes its arguments one by one: write `%s%s`", name,
               mended, tuple->degree > MOST_SHOWN_ARGUMENTS ? " …" : "");
}

/* The cure, if `call` passes a tuple to a function of several arguments; or NULL. What the call
   gives is then still a function, and the clashes of that are no further mistakes. */
static const char *blame_tupled_call(Message *message, const Vertex *call) {
    const Vertex *function = vertex_input(call, ROLE_OPERATOR);
    const Vertex *tuple = vertex_input(call, ROLE_OPERAND);
    if (tuple->kind != VERTEX_TUPLE || tuple->degree == 0 || function->kind == VERTEX_APPLY ||
        !takes_several(assumed_type(function)) || has_tuple_parameter(function)) {
        return NULL;
    }
    message->inference->short_call = representative(function_result(known_type(function)));
    const char *name = function->kind == VERTEX_NAME ? say_code(message, function->span, "f") : "f";
    return say_one_by_one(message, name, tuple);
}

const char *tuple_as_arguments(const Mistake *mistake) {
    const Vertex *call = call_with_tuple(mistake);
    return call ? blame_tupled_call(mistake->message, call) : NULL;
}

/* `max(a, b)` is well typed, and as a left side or a first branch it sets the type of the rest. */
bool word_tupled_call(Message *message, const Vertex *site, const Clash *clash) {
    const Vertex *parent = vertex_parent(site);
    bool must_agree =
        parent->kind == VERTEX_LIST || parent->kind == VERTEX_ARM ||
        vertex_owner(site)->role == ROLE_ELSE ||
        (parent->kind == VERTEX_OPERATION && primitive_is_comparison(parent->primitive));
    if (!must_agree || !is_function(clash->wanted.part) || is_function(clash->found.part)) {
        return false;
    }
    const Vertex *call = counterpart(site);
    if (call->kind != VERTEX_APPLY || !call->typing || known_type(call) != clash->wanted.part) {
        return false;
    }
    const Vertex *tuple = vertex_input(call, ROLE_OPERAND);
    const char *cure = *span_text(tuple->span) == '(' ? blame_tupled_call(message, call) : NULL;
    if (cure) {
        message_begin(message, tuple->span, "this is one argument, so the result is a function");
        note_vertex(message, site, "the result must have the type of this, `%s`",
                    say_type(message, clash->found.whole));
        diagnostic_hint(message->error, "%s", cure);
    }
    return cure != NULL;
}

const char *arguments_as_tuple(const Mistake *mistake) {
    if (!is_argument(mistake) || !is_tuple(mistake->wanted) || is_tuple(mistake->found) ||
        !is_applied(mistake->parent)) {
        return NULL;
    }
    Message *message = mistake->message;
    const char *parts = "a";
    for (unsigned index = 1; index < MIN(mistake->wanted->degree, MOST_SHOWN_ARGUMENTS); index++) {
        parts = say(message, "%s, %c", parts, 'a' + index);
    }
    const char *name = say_code(message, vertex_input(mistake->parent, ROLE_OPERATOR)->span, "f");
    return say(message, "`%s` takes one tuple: write `%s(%s%s)`", name, name, parts,
               mistake->wanted->degree > MOST_SHOWN_ARGUMENTS ? ", …" : "");
}

const char *head_for_tail(const Mistake *mistake) {
    const Vertex *site = mistake->site;
    if (!is_argument(mistake) || !is_operation(site, PRIMITIVE_HEAD)) {
        return NULL;
    }
    const Vertex *list = vertex_input(site, ROLE_OPERAND);
    if (known_type(list) != representative(mistake->clash->wanted.whole)) {
        return NULL;
    }
    return say(mistake->message, "`%s` gives the first item; the rest of the list is `%s %s`",
               primitive_spelling(notation_of(mistake), PRIMITIVE_HEAD),
               primitive_spelling(notation_of(mistake), PRIMITIVE_TAIL),
               say_argument(mistake->message, list));
}

const char *negative_argument(const Mistake *mistake) {
    if (!is_operation(mistake->parent, PRIMITIVE_SUBTRACT) || !is_function(mistake->found) ||
        input_position(mistake->place) != 0) {
        return NULL;
    }
    const Vertex *right = input_at(vertex_inputs(mistake->parent, ROLE_OPERAND), 1);
    return say(mistake->message,
               "this is a subtraction; a negative argument needs brackets: "
               "`%s (%s%s)`",
               say_code(mistake->message, mistake->site->span, "f"),
               primitive_spelling(notation_of(mistake), PRIMITIVE_NEGATE),
               say_code(mistake->message, right->span, "1"));
}

/* The `f n` of `f n-1`: a call whose last argument is an integer that touches the operator, and is
   spaced as if the two belonged together. NULL for any other vertex. */
static const Vertex *call_before_tight_operator(const Graph *graph, const Vertex *operation) {
    if (operation->kind != VERTEX_OPERATION || !primitive_is_arithmetic(operation->primitive) ||
        operation->degree != 2) {
        return NULL;
    }
    const Vertex *call = input_number(operation, 0);
    const Vertex *right = input_number(operation, 1);
    while (call->kind == VERTEX_OPERATION && primitive_is_arithmetic(call->primitive)) {
        call = input_number(call, call->degree - 1);
    }
    if (call->kind != VERTEX_APPLY ||
        (right->kind != VERTEX_INTEGER && right->kind != VERTEX_NAME)) {
        return NULL;
    }
    const Vertex *argument = vertex_input(call, ROLE_OPERAND);
    const Vertex *declaration =
        argument->typing ? vertex_input(known_type(argument), ROLE_DECLARATION) : NULL;
    bool is_tight = argument->span.end < right->span.start &&
                    g_utf8_next_char(argument->span.source->text + argument->span.end) ==
                        span_text(right->span);
    return is_tight && declaration == graph->int_type ? call : NULL;
}

static const char *say_grouping(Message *message, const Vertex *call, const Vertex *operation) {
    Span function = vertex_input(call, ROLE_OPERATOR)->span;
    Span argument =
        span_join(vertex_input(call, ROLE_OPERAND)->span, input_number(operation, 1)->span);
    return say(message,
               "a call binds tighter than any operator, however it is spaced: to pass the "
               "result, write `%s (%s)`",
               say_code(message, function, "…"), say_code(message, argument, "…"));
}

static const char *say_reading(Message *message, const Vertex *call, const Vertex *operation) {
    const Vertex *right = input_number(operation, 1);
    const char *code = say_code(message, span_join(call->span, right->span), NULL);
    return say(message, "%s is read as `%s %s %s`", code ? say(message, "`%s`", code) : "this",
               say_argument(message, call), say_operator(message, operation),
               say_argument(message, right));
}

/* A call that gives an integer is no cause of a clash, but a recursive one may only seem to. */
bool word_ungrouped(Message *message, const Vertex *site, G_GNUC_UNUSED const Clash *clash) {
    const Vertex *operation = site->kind == VERTEX_APPLY ? vertex_parent(site) : site;
    const Vertex *call = call_before_tight_operator(message->inference->graph, operation);
    if (!call || (known_type(call) == message->inference->types.int_type &&
                  !g_hash_table_contains(message->inference->outlined, called_binder(call)))) {
        return false;
    }
    Span whole = span_join(call->span, input_number(operation, 1)->span);
    /* Both the call and the operation may clash. The right operand stands for their one cause. */
    if (!is_blamed(message->inference, input_number(operation, 1)->span)) {
        message_begin(message, whole, "%s, and so its types do not fit",
                      say_reading(message, call, operation));
        diagnostic_hint(message->error, "%s", say_grouping(message, call, operation));
    }
    return true;
}

static void warn_if_ungrouped(Inference *inference, const Vertex *operation) {
    const Vertex *call = call_before_tight_operator(inference->graph, operation);
    if (!call) {
        return;
    }
    Message message = message_new(inference);
    Span whole = span_join(call->span, input_number(operation, 1)->span);
    Diagnostic *warning =
        report_warning(inference->diagnostics, whole, "%s", say_reading(&message, call, operation));
    diagnostic_hint(warning, "%s", say_grouping(&message, call, operation));
    message_clear(&message);
}

/* `max(1, 2)` is well typed, since `max` takes any type, but prints only that it is a function. */
static void warn_if_tupled(Inference *inference, const Vertex *call) {
    if (call->kind != VERTEX_APPLY || vertex_parent(call)->kind != VERTEX_RESULT ||
        !is_function(known_type(call))) {
        return;
    }
    const Vertex *function = vertex_input(call, ROLE_OPERATOR);
    const Vertex *tuple = vertex_input(call, ROLE_OPERAND);
    if (function->kind != VERTEX_NAME || has_tuple_parameter(function) ||
        tuple->kind != VERTEX_TUPLE || tuple->degree == 0 || *span_text(tuple->span) != '(') {
        return;
    }
    Message message = message_new(inference);
    Diagnostic *warning = report_warning(inference->diagnostics, tuple->span,
                                         "this is one argument, so the result is a function");
    diagnostic_hint(warning, "%s", say_one_by_one(&message, function->name, tuple));
    message_clear(&message);
}

void warn_of_misreadings(Inference *inference) {
    const Advice *advice = inference->graph->language->advice;
    /* The vertices of the program come before the first that inference made. */
    for (size_t id = 0; id < inference->types.int_type->id; id++) {
        const Vertex *vertex = graph_vertex(inference->graph, id);
        if (vertex->typing && !is_prelude(vertex)) {
            warn_if_ungrouped(inference, vertex);
            warn_if_tupled(inference, vertex);
            if (advice->warn_if_misread) {
                advice->warn_if_misread(inference, vertex);
            }
        }
    }
}

const char *one_type_for_a_parameter(const Mistake *mistake) {
    if (!is_argument(mistake)) {
        return NULL;
    }
    size_t count = 0;
    const Vertex *function = called_function(mistake->parent, &count);
    const Vertex *binder = called_binder(function);
    if (!binder || binder->kind != VERTEX_VARIABLE || binder->typing->to != function->typing->to) {
        return NULL;
    }
    return say(mistake->message,
               "`%s` has one type in all its uses; only what %s binds is "
               "polymorphic",
               binder->name, advice_of(mistake)->polymorphic_binders);
}

const char *argument_order(const Mistake *mistake) {
    if (!is_argument(mistake) || mistake->found != representative(mistake->clash->found.whole)) {
        return NULL;
    }
    size_t position = 0;
    called_function(mistake->parent, &position);
    const Vertex *type = called_type(mistake->parent);
    for (const Vertex *call = mistake->parent; is_function(type) && is_applied(call);
         call = vertex_parent(call)) {
        type = representative(function_result(type));
        position++;
        if (is_function(type) &&
            have_same_shape(representative(function_argument(type)), mistake->found)) {
            return say(mistake->message,
                       "this would fit as the %s argument: are they in the wrong order?",
                       say_ordinal(mistake->message, position));
        }
    }
    return NULL;
}

const char *argument_count(const Mistake *mistake) {
    if (mistake->place->role == ROLE_OPERATOR) {
        if (mistake->site->kind == VERTEX_APPLY) {
            return "an argument that is itself a call needs brackets, as in `f (g x)`";
        }
        return say(mistake->message, "is %s missing after it?",
                   advice_of(mistake)->between_operands);
    }
    if (is_function(mistake->found) && !is_function(mistake->wanted) &&
        mistake->site->kind != VERTEX_LAMBDA &&
        mistake->found == representative(mistake->clash->found.whole)) {
        bool continues = mistake->parent->kind == VERTEX_APPLY && is_applied(mistake->parent);
        return continues ? "an argument that is itself a call needs brackets, as in `f (g x)`"
                         : say(mistake->message, "%s is a function: is an argument missing?",
                               say_quoted(mistake->message, mistake->site, "this"));
    }
    return NULL;
}
