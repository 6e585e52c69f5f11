/* What to do about a clash: the habits that people bring, and the mistakes that all of us make. */
#include "typegraph/errors/hints.h"

static bool is_list_of(const Mistake *mistake, const Vertex *type, const Vertex *item) {
    return is_list(mistake->types, type) &&
           representative(vertex_input(type, ROLE_COMPONENT)) == item;
}

static bool is_string(const Mistake *mistake, const Vertex *type) {
    return is_list_of(mistake, type, mistake->types->char_type);
}

static const char *restricted_binding(const Mistake *mistake) {
    const Clash *clash = mistake->clash;
    const Vertex *binding =
        clash->wanted.restricted ? clash->wanted.restricted : clash->found.restricted;
    if (!binding) {
        return NULL;
    }
    Message *message = mistake->message;
    const char *name = binding->name ? say(message, "`%s`", binding->name) : "this binding";
    diagnostic_note(message->error, binding->span,
                    "%s is not polymorphic, so all its uses must agree", name);
    return "its right side is computed and leads to a `terminate` or `retry` handler, so a late "
           "signal\ncould replace its value by one of a single type. Give it a parameter, so that "
           "each use\ncomputes its own, or bind it once for each type";
}

static const char *namesakes(const Mistake *mistake) {
    Message *message = mistake->message;
    const Vertex *found = vertex_input(mistake->found, ROLE_DECLARATION);
    const Vertex *wanted = vertex_input(mistake->wanted, ROLE_DECLARATION);
    if (!found || !wanted || found->name != wanted->name) {
        return NULL;
    }
    note_vertex(message, wanted, "the expected `%s` is this one", wanted->name);
    note_vertex(message, found, "the `%s` found is this one", found->name);
    return "each `type` makes a new type, whatever had that name before: rename one";
}

static const char *square_brackets(const Mistake *mistake) {
    const Vertex *tuple =
        is_list(mistake->types, mistake->wanted) ? mistake->found : mistake->wanted;
    if (tuple->kind != VERTEX_TYPE_TUPLE ||
        !(is_list(mistake->types, mistake->wanted) || is_list(mistake->types, mistake->found))) {
        return NULL;
    }
    if (tuple->degree == 0) {
        return "`[]` is the empty tuple; the empty list is written `<>`";
    }
    Span inside = mistake->site->span;
    inside.start++;
    inside.end--;
    bool written_here = mistake->site->kind == VERTEX_TUPLE && tuple == mistake->found &&
                        tuple == representative(mistake->clash->found.whole) &&
                        *span_text(mistake->site->span) == '[';
    const char *sample = "1, 2, 3";
    bool is_square = written_here || (tuple->span.source && *span_text(tuple->span) == '[');
    return say(mistake->message, "%s; a list is written `<%s>`",
               is_square ? "square brackets make a tuple" : "a tuple is no list",
               written_here ? say_code(mistake->message, inside, sample) : sample);
}

static const char *other_operator(const Mistake *mistake) {
    if (is_function(mistake->found)) {
        return NULL; /* an argument is missing */
    }
    if (mistake->parent->kind == VERTEX_APPEND && mistake->found == mistake->types->bool_type) {
        return "`||` appends lists; for truth values write `or`";
    }
    if (is_operation(mistake->parent, PRIMITIVE_ADD) && is_list(mistake->types, mistake->found)) {
        return "`+` adds integers; lists and strings are joined by `||`";
    }
    if (is_operation(mistake->parent, PRIMITIVE_MULTIPLY) &&
        is_list(mistake->types, mistake->found)) {
        return "`*` multiplies integers; `concat (replicate n list)` repeats a list or a string";
    }
    if (mistake->found == mistake->types->int_type && is_string(mistake, mistake->wanted)) {
        return NULL; /* a conversion is missing */
    }
    bool is_cons = makes_cons(mistake->parent);
    if (is_cons && !is_list(mistake->types, representative(mistake->clash->found.whole))) {
        return "`::` puts one item before a list: end the chain with `<>`, or add at the end by "
               "`list || <item>`";
    }
    if (is_cons && is_list(mistake->types, mistake->wanted)) {
        return "`::` puts one item before a list; two lists are joined by `||`";
    }
    if (mistake->parent->kind == VERTEX_APPEND &&
        !is_list(mistake->types, representative(mistake->clash->found.whole))) {
        return "`||` joins two lists; write one item as `<item>`, or put it in front by `::`";
    }
    return NULL;
}

static const char *quotes(const Mistake *mistake) {
    const Types *types = mistake->types;
    const Vertex *found = mistake->found;
    const Vertex *wanted = mistake->wanted;
    if ((found == types->char_type && is_string(mistake, wanted)) ||
        (wanted == types->char_type && is_string(mistake, found))) {
        return "'a' in single quotes is one character, and \"a\" in double quotes a list of them";
    }
    return NULL;
}

static const char *conversion(const Mistake *mistake) {
    const Types *types = mistake->types;
    const Vertex *found = mistake->found;
    const Vertex *wanted = mistake->wanted;
    if (found == types->int_type && wanted == types->bool_type) {
        return has_prefix_notation(mistake)
                   ? "a number is no truth value: compare it, as in `n != 0`"
                   : "a number is no truth value: compare it, as in `n ≠ 0`";
    }
    if (is_list(mistake->types, found) && wanted == types->bool_type) {
        return "a list is no truth value: `null list` tells whether it is empty";
    }
    if (found == types->bool_type && wanted == types->int_type) {
        return say(mistake->message,
                   "a truth value is no number: `if b then 1 else 0 %s` makes one",
                   has_prefix_notation(mistake) ? "end" : "fi");
    }
    if ((found == types->char_type && wanted == types->int_type) ||
        (found == types->int_type && wanted == types->char_type)) {
        return "`ord` gives the number of a character, and `chr` the character of a number";
    }
    if (found == types->int_type && is_string(mistake, wanted)) {
        return "`show_int` turns a number into a string";
    }
    return NULL;
}

static const char *item_or_list(const Mistake *mistake) {
    if (is_argument(mistake) &&
        names_prelude_function(vertex_input(mistake->parent, ROLE_OPERATOR)) &&
        g_str_equal(vertex_input(mistake->parent, ROLE_OPERATOR)->name, "concat")) {
        return "`concat` takes one list of lists; two lists are joined by `a || b`";
    }
    if (is_list_of(mistake, mistake->wanted, mistake->found)) {
        return "this is one item, where a list is needed: write `<item>`";
    }
    if (is_list_of(mistake, mistake->found, mistake->wanted)) {
        return "this is a list, where one item is needed: `head` gives the first, and `map` "
               "applies a function to each";
    }
    return NULL;
}

static const char *infinite_type(const Mistake *mistake) {
    if (mistake->clash->kind != CLASH_INFINITE) {
        return NULL;
    }
    const Vertex *outer =
        mistake->found->kind == VERTEX_TYPE_VARIABLE ? mistake->wanted : mistake->found;
    if (is_function(outer)) {
        return "a function that takes or gives itself has no type: is an argument missing, or "
               "one too many?";
    }
    return "a value is used both as a whole and as one of its own parts; data that nests without "
           "bound needs a `type`";
}

/* No one call is at fault, so nothing tells which side is right. */
static const char *recursive_uses(const Mistake *mistake) {
    if (!vertex_is(mistake->parent, SORT_BINDER)) {
        return NULL;
    }
    return say(mistake->message,
               "inside its own definition `%s` has one type: make its uses and its body agree",
               mistake->parent->name);
}

static const char *tuple_sizes(const Mistake *mistake) {
    if (!is_tuple(mistake->found) || !is_tuple(mistake->wanted)) {
        return NULL;
    }
    return say(mistake->message,
               "the tuple has %u parts where %u are expected; for a sequence of "
               "any length use a list, `<1, 2, 3>`",
               mistake->found->degree, mistake->wanted->degree);
}

static const char *mixed_types(const Mistake *mistake) {
    VertexKind kind = mistake->parent->kind;
    if (kind == VERTEX_ANNOTATED) {
        return "mend the code or the note; a note may also be left out";
    }
    if (mistake->place->role == ROLE_ELSE || kind == VERTEX_LIST || kind == VERTEX_TRY ||
        (kind == VERTEX_ARM && mistake->place->role == ROLE_BODY)) {
        return "make them agree, or declare a `type` with a constructor for each kind of value";
    }
    return NULL;
}

static const char *last_resort(const Mistake *mistake) {
    if (mistake->parent->kind == VERTEX_HANDLER) {
        return NULL;
    }
    return say(mistake->message, "make this give `%s`, or change what expects that",
               say_type(mistake->message, mistake->clash->wanted.whole));
}

void add_hints(Message *message, const Vertex *site, const Clash *clash) {
    /* The most particular first. */
    static Adviser *const advisers[] = {
        namesakes,          restricted_binding,
        list_after_less,    less_before_list,
        tuple_as_arguments, head_for_tail,
        extreme_of_list,    infinite_type,
        recursive_uses,     arguments_as_tuple,
        square_brackets,    negative_argument,
        other_operator,     one_type_for_a_parameter,
        argument_order,     argument_count,
        tuple_sizes,        quotes,
        mixed_types,        conversion,
        item_or_list,       last_resort,
    };
    const Edge *place = vertex_owner(site);
    if (clash->kind == CLASH_EXCEPTION) {
        add_exception_hints(message, site, clash);
        return;
    }
    if (place->from->kind == VERTEX_HANDLER) {
        add_handler_hints(message, place->from, clash);
    }
    Mistake mistake = {
        message,           &message->inference->types, clash, site, place, place->from,
        clash->found.part, clash->wanted.part};
    const char *advice = NULL;
    for (size_t index = 0; index < G_N_ELEMENTS(advisers) && !advice; index++) {
        advice = advisers[index](&mistake);
    }
    if (advice) {
        diagnostic_hint(message->error, "%s", advice);
    }
}
