/* Hints for a call whose arguments are grouped or counted wrongly. */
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
        bool may_mean_list = is_list(mistake, wanted) && *span_text(site->span) == '[';
        return is_tuple(wanted) || may_mean_list ? NULL : mistake->parent;
    }
    /* A parameter of any type takes the tuple, and then the call is short of arguments. */
    bool is_short = site->kind == VERTEX_APPLY && !is_function(wanted) &&
                    is_function(representative(mistake->clash->found.whole));
    return is_short ? site : NULL;
}

/* Whether it is written to take a tuple, whatever else its call lacks. */
static bool has_tuple_parameter(const Vertex *name) {
    const Vertex *binder = name->kind == VERTEX_NAME ? vertex_input(name, ROLE_BINDER) : NULL;
    if (!binder || (binder->kind != VERTEX_DEFINITION && binder->kind != VERTEX_FIX)) {
        return false;
    }
    const Vertex *value = input_number(binder, 0);
    return value->kind == VERTEX_LAMBDA &&
           vertex_input(value, ROLE_PATTERN)->kind == VERTEX_TUPLE_PATTERN;
}

const char *tuple_as_arguments(const Mistake *mistake) {
    const Vertex *call = call_with_tuple(mistake);
    if (!call) {
        return NULL;
    }
    const Vertex *function = vertex_input(call, ROLE_OPERATOR);
    const Vertex *tuple = vertex_input(call, ROLE_OPERAND);
    if (tuple->kind != VERTEX_TUPLE || tuple->degree == 0 || function->kind == VERTEX_APPLY ||
        !takes_several(assumed_type(function)) || has_tuple_parameter(function)) {
        return NULL;
    }
    Message *message = mistake->message;
    const char *name = function->kind == VERTEX_NAME ? say_code_or(mistake, function, "f") : "f";
    const char *mended = name;
    for (size_t index = 0; index < MIN(tuple->degree, MOST_SHOWN_ARGUMENTS); index++) {
        mended = say(message, "%s %s", mended, say_argument(message, input_number(tuple, index)));
    }
    return say(message,
               "this passes one tuple, but `%s` takes its arguments one by one: write `%s%s`", name,
               mended, tuple->degree > MOST_SHOWN_ARGUMENTS ? " …" : "");
}

const char *arguments_as_tuple(const Mistake *mistake) {
    if (!is_argument(mistake) || !is_tuple(mistake->wanted) || is_tuple(mistake->found) ||
        vertex_owner(mistake->parent)->role != ROLE_OPERATOR) {
        return NULL;
    }
    Message *message = mistake->message;
    const char *parts = "a";
    for (unsigned index = 1; index < MIN(mistake->wanted->degree, MOST_SHOWN_ARGUMENTS); index++) {
        parts = say(message, "%s, %c", parts, 'a' + index);
    }
    const char *name = say_code_or(mistake, vertex_input(mistake->parent, ROLE_OPERATOR), "f");
    return say(message, "`%s` takes one tuple: write `%s(%s%s)`", name, name, parts,
               mistake->wanted->degree > MOST_SHOWN_ARGUMENTS ? ", …" : "");
}

const char *head_for_tail(const Mistake *mistake) {
    const Vertex *site = mistake->site;
    if (!is_argument(mistake) || site->kind != VERTEX_OPERATION ||
        site->primitive != PRIMITIVE_HEAD) {
        return NULL;
    }
    const Vertex *list = vertex_input(site, ROLE_OPERAND);
    if (representative(assumed_type(list)) != representative(mistake->clash->wanted.whole)) {
        return NULL;
    }
    return say(mistake->message, "`head` gives the first item; the rest of the list is `tail %s`",
               say_argument(mistake->message, list));
}

const char *negative_argument(const Mistake *mistake) {
    if (!is_operand_of(mistake, PRIMITIVE_SUBTRACT) || !is_function(mistake->found) ||
        input_position(mistake->place) != 0) {
        return NULL;
    }
    const Vertex *right = input_at(vertex_inputs(mistake->parent, ROLE_OPERAND), 1);
    return say(mistake->message,
               "this is a subtraction; a negative argument needs brackets: "
               "`%s (%s%s)`",
               say_code_or(mistake, mistake->site, "f"), has_prefix_notation(mistake) ? "~" : "-",
               say_code_or(mistake, right, "1"));
}

const char *one_type_for_a_parameter(const Mistake *mistake) {
    if (!is_argument(mistake)) {
        return NULL;
    }
    size_t count = 0;
    const Vertex *function = called_function(mistake->parent, &count);
    const Vertex *binder =
        function->kind == VERTEX_NAME ? vertex_input(function, ROLE_BINDER) : NULL;
    if (!binder || binder->kind != VERTEX_VARIABLE || binder->typing->to != function->typing->to) {
        return NULL;
    }
    return say(mistake->message,
               "`%s` has one type in all its uses; only what %s binds is "
               "polymorphic",
               binder->name, has_prefix_notation(mistake) ? "`let`" : "`def` or `let`");
}

const char *argument_count(const Mistake *mistake) {
    if (mistake->place->role == ROLE_OPERATOR) {
        if (mistake->site->kind == VERTEX_APPLY) {
            return "an argument that is itself a call needs brackets, as in `f (g x)`";
        }
        return has_prefix_notation(mistake) ? "is an operator missing after it?"
                                            : "is an operator, a `,` or a `;` missing after it?";
    }
    if (is_function(mistake->found) && !is_function(mistake->wanted) &&
        mistake->site->kind != VERTEX_LAMBDA &&
        mistake->found == representative(mistake->clash->found.whole)) {
        bool continues = mistake->parent->kind == VERTEX_APPLY &&
                         vertex_owner(mistake->parent)->role == ROLE_OPERATOR;
        return continues ? "an argument that is itself a call needs brackets, as in `f (g x)`"
                         : say(mistake->message, "%s is a function: is an argument missing?",
                               say_quoted(mistake->message, mistake->site, "this"));
    }
    return NULL;
}
