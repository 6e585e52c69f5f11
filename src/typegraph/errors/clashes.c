/* Puts a clash into words: what the place asks for, both types, and where each was learnt. It is
   given the vertex that does not have the type which its parent's rule needs, and reports one
   error, unless an earlier one had the same cause. */
#include "typegraph/errors/errors.h"

#include <string.h>

#include "graph/functions.h"
#include "typegraph/errors/hints.h"

/* What a place in the program asks of the vertex that stands there. */
typedef struct {
    const char *headline;
    const Vertex *reason; /* the other vertex that decided the expected type, if there is one */
    const char *reason_is;
} Demand;

static Demand of_argument(Message *message, const Vertex *application) {
    size_t count = 0;
    const char *name = say_quoted(message, called_function(application, &count), "this function");
    const Vertex *callee = vertex_input(application, ROLE_OPERATOR);
    const Edge *owner = vertex_owner(application);
    bool several = count > 1 || owner->role == ROLE_OPERATOR;
    const char *which = several ? say(message, "%s ", say_ordinal(message, count)) : "";
    return (Demand){say(message, "the %sargument of %s has the wrong type", which, name), callee,
                    say_quoted(message, callee, "the function")};
}

static Demand of_operand(Message *message, const Edge *place) {
    const Vertex *operation = place->from;
    const char *name = say_operator(message, operation);
    Inputs operands = vertex_inputs(operation, ROLE_OPERAND);
    if (operands.count == 1) {
        return (Demand){.headline = say(message, "the operand of `%s` has the wrong type", name)};
    }
    bool right = input_position(place) == 1;
    if (right &&
        (operation->kind == VERTEX_APPEND || primitive_is_comparison(operation->primitive))) {
        return (Demand){say(message, "the two sides of `%s` have different types", name),
                        input_at(operands, 0), "the left side"};
    }
    return (Demand){.headline = say(message, "the %s side of `%s` has the wrong type",
                                    right ? "right" : "left", name)};
}

static Demand of_field(Message *message, const Edge *place) {
    const Vertex *constructor = vertex_input(place->from, ROLE_CONSTRUCTOR);
    if (constructor->tag == CONSTRUCTOR_CONS) {
        return (Demand){
            say(message, "`%s` needs a list on its right, with items of the type of its left side",
                constructor->name),
            vertex_input(place->from, ROLE_FIELD), "the left side"};
    }
    const char *which = constructor->degree == 1
                            ? ""
                            : say(message, "%s ", say_ordinal(message, input_position(place) + 1));
    return (Demand){.headline = say(message, "the %sfield of `%s` has the wrong type", which,
                                    constructor->name)};
}

static Demand of_pattern(const Vertex *pattern) {
    const Vertex *holder = vertex_parent(pattern);
    while (vertex_is(holder, SORT_PATTERN | SORT_ARM)) {
        holder = vertex_parent(holder);
    }
    return (Demand){"this pattern cannot match a value of the type that it meets",
                    vertex_input(holder, ROLE_VALUE), "the value"};
}

static Demand demand_of(Message *message, const Edge *place, const Clash *clash) {
    const Vertex *parent = place->from;
    const Notation *notation = message->language->notation;
    if (place->role == ROLE_PATTERN || vertex_is(parent, SORT_PATTERN)) {
        return of_pattern(place->to);
    }
    switch (parent->kind) {
    case VERTEX_IF:
        if (place->role == ROLE_CONDITION) {
            return (Demand){.headline =
                                say(message, "the condition of an `%s` must be a `%s`",
                                    notation->keywords.conditional, notation->types.bool_name)};
        }
        return (Demand){say(message, "the branches of this `%s` have different types",
                            notation->keywords.conditional),
                        vertex_input(parent, ROLE_THEN), "the branch before it"};
    case VERTEX_APPLY:
        return of_argument(message, parent);
    case VERTEX_OPERATION:
    case VERTEX_APPEND:
        return of_operand(message, place);
    case VERTEX_CONSTRUCT:
        return of_field(message, place);
    case VERTEX_LIST:
        return (Demand){"the items of a list must all have one type",
                        vertex_input(parent, ROLE_FIELD), "the first item"};
    case VERTEX_ARM:
        return (Demand){
            say(message, "the arms of this `%s` give different types", notation->keywords.match),
            counterpart(place->to), "the first arm"};
    case VERTEX_HANDLER:
        return (Demand){.headline = say_handler_headline(message, parent, clash)};
    case VERTEX_SIGNAL:
        return (Demand){.headline = say(message,
                                        "every `signal %s` of one function must pass the "
                                        "same type",
                                        parent->name)};
    case VERTEX_TRY:
        return (Demand){"the two parts of this `try` have different types",
                        vertex_input(parent, ROLE_BODY), "the part before `catch`"};
    case VERTEX_THROW:
        return (Demand){.headline = "`throw` takes an `int`"};
    case VERTEX_ANNOTATED:
        return (Demand){.headline = "this does not have the type that its note gives"};
    case VERTEX_FIX:
    case VERTEX_DEFINITION:
        return (Demand){.headline = say(message,
                                        "`%s` does not have the type that its recursive "
                                        "uses need",
                                        parent->name)};
    case VERTEX_PROGRAM:
    case VERTEX_DEFINE:
    case VERTEX_RESULT:
    case VERTEX_DATA_TYPE:
    case VERTEX_CONSTRUCTOR:
    case VERTEX_UNPACK:
    case VERTEX_STATE_VARIABLE:
    case VERTEX_STRING:
    case VERTEX_NAME:
    case VERTEX_LAMBDA:
    case VERTEX_LET:
    case VERTEX_TUPLE:
    case VERTEX_MATCH:
    case VERTEX_HOLE:
    case VERTEX_SIGNALS:
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(PATTERN_KINDS):
    case ANY_OF(TYPE_KINDS):
        break;
    }
    return (Demand){.headline = "this does not have the type that its place needs"};
}

static void note_origin(Message *message, const ClashSide *side) {
    note_place(message, side->origin, "`%s` comes from here", say_type(message, side->part));
}

/* For a name whose type the place of its use does not show. */
static void note_binder(Message *message, const Vertex *name) {
    if (name->kind == VERTEX_NAME) {
        const Vertex *binder = vertex_input(name, ROLE_BINDER);
        note_vertex(message, binder, "`%s` gets its type here", binder->name);
    }
}

static void note_sources(Message *message, const Vertex *site, Demand demand, const Clash *clash) {
    const Vertex *parent = vertex_parent(site);
    if (demand.reason) {
        note_vertex(message, demand.reason, "%s has type `%s`", demand.reason_is,
                    say_type(message, demand.reason));
    } else if (parent->kind == VERTEX_ANNOTATED) {
        note_vertex(message, vertex_input(parent, ROLE_ANNOTATION), "the note stands here");
    } else if (parent->kind == VERTEX_CONSTRUCT) {
        const Vertex *constructor = vertex_input(parent, ROLE_CONSTRUCTOR);
        note_vertex(message, constructor, "`%s` is declared here", constructor->name);
    }
    if (clash->kind != CLASH_DIFFERENT) {
        return;
    }
    Span origin = clash->wanted.origin;
    bool shown = demand.reason && origin.start == demand.reason->span.start;
    if (!shown && !span_contains(origin, site->span) && parent->kind != VERTEX_ANNOTATED) {
        note_origin(message, &clash->wanted);
    }
    if (clash->found.origin.source && clash->found.origin.start != site->span.start) {
        note_origin(message, &clash->found);
    } else {
        note_binder(message, site);
    }
}

static const char *say_both_types(Message *message, const Clash *clash) {
    const char *wanted = say_type(message, clash->wanted.whole);
    const char *found = say_type(message, clash->found.whole);
    const char *both = say(message, "expected: %s\n   found: %s", wanted, found);
    const char *wanted_part = say_type(message, clash->wanted.part);
    const char *found_part = say_type(message, clash->found.part);
    if (clash->kind == CLASH_INFINITE) {
        bool found_is_inside = clash->found.part->kind == VERTEX_TYPE_VARIABLE;
        return say(message, "%s\n`%s` would have to be `%s`, and no type can contain itself", both,
                   found_is_inside ? found_part : wanted_part,
                   found_is_inside ? wanted_part : found_part);
    }
    if (clash->kind == CLASH_DIFFERENT && strcmp(found, found_part) != 0) {
        return say(message, "%s\nso `%s` stands where `%s` should", both, found_part, wanted_part);
    }
    return both;
}

static void word_mismatch(Message *message, const Vertex *site, const Clash *clash) {
    Demand demand = demand_of(message, vertex_owner(site), clash);
    const char *headline = clash->kind == CLASH_EXCEPTION
                               ? say_exception_headline(message, site, clash)
                               : demand.headline;
    message_begin(message, site->span, "%s\n%s", headline, say_both_types(message, clash));
    note_sources(message, site, demand, clash);
}

static void word_no_function(Message *message, const Vertex *callee, const Clash *clash) {
    size_t taken = 0;
    const Vertex *function = called_function(callee, &taken);
    size_t given = taken + arguments_given(callee);
    const char *name = say_quoted(message, function, "this");
    const char *type = say_type(message, function);
    if (taken > 0) {
        message_begin(message, vertex_parent(callee)->span,
                      "%s takes %zu argument%s, but is given %zu\nits type is: %s", name, taken,
                      taken == 1 ? "" : "s", given, type);
    } else {
        message_begin(message, callee->span,
                      "%s is given an argument, but it is not a function\n"
                      "expected: a function\n   found: %s",
                      name, type);
    }
    if (clash->found.origin.source) {
        note_origin(message, &clash->found);
    } else {
        note_binder(message, function);
    }
}

/* What a reader takes as one thing: a call with all its arguments, an `if` with all its `elsif`s.
 */
static const Vertex *whole_around(const Vertex *site) {
    const Edge *place = vertex_owner(site);
    const Vertex *whole = place->from;
    if (whole->kind == VERTEX_ARM) {
        return vertex_parent(whole);
    }
    if (whole->kind == VERTEX_APPLY || place->role == ROLE_ELSE) {
        Role link = whole->kind == VERTEX_APPLY ? ROLE_OPERATOR : ROLE_ELSE;
        while (vertex_owner(whole)->role == link) {
            whole = vertex_parent(whole);
        }
    }
    return whole;
}

/* One odd item of a list, or one odd use of a variable, is at odds with all the others. */
static bool repeats_an_error(Inference *inference, const Vertex *site, const Clash *clash) {
    bool same_whole = is_blamed(inference, whole_around(site)->span);
    bool same_origin = site->kind == VERTEX_NAME && is_blamed(inference, clash->found.origin);
    const Advice *advice = inference->graph->language->advice;
    const Vertex *misread =
        advice->misread_code ? advice->misread_code(&inference->types, site, clash) : NULL;
    bool same_misreading = misread && is_blamed(inference, misread->span);
    bool same_call = inference->short_call && (clash->found.part == inference->short_call ||
                                               clash->wanted.part == inference->short_call);
    return same_whole || same_origin || same_misreading || same_call;
}

void report_clash(Inference *inference, const Vertex *site, const Clash *clash) {
    Message message = message_new(inference);
    if (!repeats_an_error(inference, site, clash) && !word_distant_cause(&message, site, clash)) {
        if (is_applied(site)) {
            word_no_function(&message, site, clash);
        } else {
            message.clash = clash;
            word_mismatch(&message, site, clash);
        }
        add_hints(&message, site, clash);
    }
    message_send(&message);
}

void check_type_sizes(Inference *inference, const Vertex *vertex) {
    SizeVerdict verdict = inference->types.verdict;
    if (verdict == SIZE_FINE || inference->stopped) {
        return;
    }
    Message message = message_new(inference);
    message_begin(&message, vertex->span, "%s",
                  verdict == SIZE_ONE_TYPE_TOO_LARGE
                      ? "the type of this passes the limit of 1,000,000 vertices"
                      : say(&message,
                            "here the uses of polymorphic names together pass the limit "
                            "of %zu type vertices",
                            inference->types.most_copies));
    message.error->status = STATUS_LIMIT;
    diagnostic_hint(message.error, "a definition that uses the one before it twice can double "
                                   "the size of its type each time");
    message_send(&message);
    inference->stopped = true;
}
