/* Mistakes that are well typed where they stand, and clash somewhere else. Each function words the
   error at the mistake, and returns true, if it finds the one that it knows. */
#include "typegraph/errors/hints.h"

/* How many more arguments make the function give a type of the same shape as `other`, or 0. */
static size_t arguments_lacking(const Vertex *function, const Vertex *other) {
    size_t count = 0;
    for (; is_function(function); count++) {
        function = representative(function_result(function));
    }
    return have_same_shape(function, other) ? count : 0;
}

/* The first item, branch or arm sets the type for the others, so if it is a call that lacks an
   argument, the clash comes elsewhere. */
bool word_short_call(Message *message, const Vertex *site, const Clash *clash) {
    VertexKind around = vertex_parent(site)->kind;
    bool is_expected = is_function(clash->wanted.part);
    const Vertex *call = NULL;
    if (is_expected && (around == VERTEX_LIST || around == VERTEX_IF || around == VERTEX_ARM)) {
        call = counterpart(site);
    } else if (!is_expected && site->kind == VERTEX_LIST) {
        call = vertex_input(site, ROLE_FIELD);
    }
    const Vertex *function = is_expected ? clash->wanted.part : clash->found.part;
    const Vertex *other = is_expected ? clash->found.part : clash->wanted.part;
    size_t lacking = arguments_lacking(function, other);
    if (!call || call->kind != VERTEX_APPLY || clash->kind != CLASH_DIFFERENT || lacking == 0 ||
        known_type(call) != function) {
        return false;
    }
    message->inference->short_call = function;
    size_t given = 0;
    const char *name = say_quoted(message, called_function(call, &given), "this function");
    message_begin(message, call->span, "%s lacks %s\nexpected: %s\n   found: %s", name,
                  lacking == 1 ? "an argument" : say(message, "%zu arguments", lacking),
                  say_type(message, other), say_type(message, function));
    if (is_expected) {
        note_vertex(message, site, "it must have the type of this");
    }
    diagnostic_hint(message->error, "give it a %s argument, of type `%s`",
                    say_ordinal(message, given + 1),
                    say_type(message, function_argument(function)));
    return true;
}

/* `if x then` has made a `bool` of a parameter that is none. */
bool word_bare_condition(Message *message, const Vertex *site, const Clash *clash) {
    const Types *types = &message->inference->types;
    Span origin = clash->found.origin;
    bool wants_list = is_list(types, clash->wanted.part);
    if (site->kind != VERTEX_NAME || representative(clash->found.whole) != types->bool_type ||
        !(wants_list || clash->wanted.part == types->int_type) || same_place(origin, site->span) ||
        !g_str_equal(say_code(message, origin, ""), site->name)) {
        return false;
    }
    message_begin(message, origin, "`%s` stands as a condition, but %s is no truth value",
                  site->name, wants_list ? "a list" : "a number");
    note_vertex(message, site, "here it must have type `%s`",
                say_type(message, clash->wanted.whole));
    if (wants_list) {
        diagnostic_hint(message->error, "`%s %s` tells whether it is empty",
                        primitive_spelling(message->language->notation, PRIMITIVE_NULL),
                        site->name);
    } else {
        diagnostic_hint(message->error, "compare it, as in `%s %s 0`", site->name,
                        message->language->advice->typed_unequal);
    }
    return true;
}

bool word_distant_cause(Message *message, const Vertex *site, const Clash *clash) {
    /* A derivation tells why its own rule does not apply. */
    if (message->inference->observer) {
        return false;
    }
    CauseFinder *const *finder = message->language->advice->cause_finders;
    while (*finder && !(*finder)(message, site, clash)) {
        finder++;
    }
    return *finder != NULL;
}
