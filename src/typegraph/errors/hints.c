/* Adds the hint to a type error: it asks the advisers of the language in turn. Those here know the
   mistakes that people make in any language, such as a number where a truth value is due. */
#include "typegraph/errors/hints.h"

const char *namesakes(const Mistake *mistake) {
    Message *message = mistake->message;
    const Vertex *found = vertex_input(mistake->found, ROLE_DECLARATION);
    const Vertex *wanted = vertex_input(mistake->wanted, ROLE_DECLARATION);
    if (!found || !wanted || found->name != wanted->name) {
        return NULL;
    }
    note_vertex(message, wanted, "the expected `%s` is this one", wanted->name);
    note_vertex(message, found, "the `%s` found is this one", found->name);
    return say(message, "each `%s` makes a new type, whatever had that name before: rename one",
               notation_of(mistake)->keywords.data_type);
}

const char *quotes(const Mistake *mistake) {
    const Types *types = mistake->types;
    const Vertex *found = mistake->found;
    const Vertex *wanted = mistake->wanted;
    if ((found == types->char_type && is_string(mistake, wanted)) ||
        (wanted == types->char_type && is_string(mistake, found))) {
        return "'a' in single quotes is one character, and \"a\" in double quotes a list of them";
    }
    return NULL;
}

const char *truth_values(const Mistake *mistake) {
    const Types *types = mistake->types;
    const Vertex *found = mistake->found;
    const Vertex *wanted = mistake->wanted;
    if (found == types->int_type && wanted == types->bool_type) {
        return say(mistake->message, "a number is no truth value: compare it, as in `n %s 0`",
                   primitive_spelling(notation_of(mistake), PRIMITIVE_UNEQUAL));
    }
    if (is_list(mistake->types, found) && wanted == types->bool_type) {
        return say(mistake->message,
                   "a list is no truth value: `%s list` tells whether it is empty",
                   primitive_spelling(notation_of(mistake), PRIMITIVE_NULL));
    }
    if (found == types->bool_type && wanted == types->int_type) {
        return say(mistake->message, "a truth value is no number: `%s` makes one",
                   advice_of(mistake)->truth_as_number);
    }
    return NULL;
}

const char *infinite_type(const Mistake *mistake) {
    if (mistake->clash->kind != CLASH_INFINITE) {
        return NULL;
    }
    const Vertex *outer =
        mistake->found->kind == VERTEX_TYPE_VARIABLE ? mistake->wanted : mistake->found;
    if (is_function(outer)) {
        return "a function that takes or gives itself has no type: is an argument missing, or "
               "one too many?";
    }
    return say(
        mistake->message,
        "a value is used both as a whole and as one of its own parts; data that nests without "
        "bound needs a `%s`",
        notation_of(mistake)->keywords.data_type);
}

/* No one call is at fault, so nothing tells which side is right. */
const char *recursive_uses(const Mistake *mistake) {
    if (!vertex_is(mistake->parent, SORT_BINDER)) {
        return NULL;
    }
    return say(mistake->message,
               "inside its own definition `%s` has one type: make its uses and its body agree",
               mistake->parent->name);
}

const char *tuple_sizes(const Mistake *mistake) {
    if (!is_tuple(mistake->found) || !is_tuple(mistake->wanted)) {
        return NULL;
    }
    const Notation *notation = notation_of(mistake);
    return say(mistake->message,
               "the tuple has %u parts where %u are expected; for a sequence of "
               "any length use a list, `%s1%s2%s3%s`",
               mistake->found->degree, mistake->wanted->degree, notation->list.brackets.open,
               notation->separator, notation->separator, notation->list.brackets.close);
}

const char *mixed_types(const Mistake *mistake) {
    VertexKind kind = mistake->parent->kind;
    if (kind == VERTEX_ANNOTATED) {
        return "mend the code or the note; a note may also be left out";
    }
    if (mistake->place->role == ROLE_ELSE || kind == VERTEX_LIST || kind == VERTEX_TRY ||
        (kind == VERTEX_ARM && mistake->place->role == ROLE_BODY)) {
        return say(mistake->message,
                   "make them agree, or declare a `%s` with a constructor for each kind of value",
                   notation_of(mistake)->keywords.data_type);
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
    for (Adviser *const *adviser = advice_of(&mistake)->advisers; *adviser && !advice; adviser++) {
        advice = (*adviser)(&mistake);
    }
    advice = advice ? advice : last_resort(&mistake);
    if (advice) {
        diagnostic_hint(message->error, "%s", advice);
    }
}
