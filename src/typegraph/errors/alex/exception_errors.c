/* Clashes in the types of exceptions and their handlers, in the paper's words. */
#include <string.h>

#include "typegraph/errors/errors.h"
#include "typegraph/errors/message.h"

/* Some expression of that type, to put into a handler. */
static const char *say_sample(Message *message, Vertex *type, const char *exception) {
    const Types *types = &message->inference->types;
    type = representative(type);
    if (type == types->int_type) {
        return "0";
    }
    if (type == types->bool_type) {
        return "false";
    }
    if (type == types->char_type) {
        return "'?'";
    }
    if (type->kind == VERTEX_TYPE_TUPLE && type->degree == 0) {
        return "[]";
    }
    if (is_list(types, type)) {
        return "<>";
    }
    return say(message, "error \"%s\"", exception);
}

const char *say_terminating_handler(Message *message, const Vertex *function,
                                    const char *exception) {
    return say(message, "handle %s := λx.%s terminate", exception,
               say_sample(message, function_result(function), exception));
}

const Vertex *called_type(const Vertex *application) {
    return known_type(vertex_input(application, ROLE_OPERATOR));
}

void note_exception(Message *message, const Vertex *exception) {
    note_place(message, exception->span, "`%s` comes from here", exception->name);
}

void note_left_to_default(Message *message, const Vertex *exception) {
    note_place(message, type_origin(vertex_input(exception, ROLE_PRESENCE)),
               "here `%s` is left to its default", exception->name);
}

void report_handler_no_function(Inference *inference, const Vertex *handler) {
    Message message = message_new(inference);
    const Vertex *body = vertex_input(handler, ROLE_BODY);
    message_begin(&message, body->span,
                  "a handler must be a function of the signal's parameter\n"
                  "expected: a function\n   found: %s",
                  say_type(&message, body));
    diagnostic_hint(message.error, "to ignore the parameter, write `λ_.%s %s`",
                    say_code(&message, body->span, "…"), response_name(handler->response));
    message_send(&message);
}

/* Unification goes from left to right, so it came to the results only if this holds. */
static bool takes_the_parameter(const Clash *clash) {
    const Vertex *found = representative(clash->found.whole);
    const Vertex *wanted = representative(clash->wanted.whole);
    return is_function(found) && is_function(wanted) &&
           representative(function_argument(found)) == representative(function_argument(wanted));
}

const char *say_handler_headline(Message *message, const Vertex *handler, const Clash *clash) {
    if (!takes_the_parameter(clash)) {
        return say(message, "a handler for `%s` must take what `signal %s` passes", handler->name,
                   handler->name);
    }
    static const char *const headlines[] = {
        [RESPONSE_RESUME] = "a `resume` handler must give the type that the `signal` stands for",
        [RESPONSE_RETRY] = "a `retry` handler must give the function's argument type",
        [RESPONSE_TERMINATE] = "a `terminate` handler must give the function's result type",
    };
    return headlines[handler->response];
}

static bool look_alike(Message *message, Vertex *one, Vertex *other) {
    return g_str_equal(say_type(message, one), say_type(message, other));
}

static const Vertex *handled_exception(const Vertex *handler) {
    const Vertex *parent = vertex_parent(handler);
    return parent->kind == VERTEX_SIGNALS ? assumed_type(parent)
                                          : function_exception(called_type(parent), handler->name);
}

void add_handler_hints(Message *message, const Vertex *handler, const Clash *clash) {
    static const char *const effects[] = {
        [RESPONSE_RESUME] = "stands in for the `signal`",
        [RESPONSE_RETRY] = "is the argument of a new call",
        [RESPONSE_TERMINATE] = "is the result of the whole call",
    };
    const Vertex *exception = handled_exception(handler);
    note_exception(message, exception);
    if (!takes_the_parameter(clash)) {
        diagnostic_hint(message->error,
                        "a handler is a function of the signal's parameter; `λ_.…` ignores it");
        return;
    }
    diagnostic_hint(message->error, "with `%s`, the handler's value %s",
                    response_name(handler->response), effects[handler->response]);
    for (Response response = RESPONSE_RESUME; response <= RESPONSE_TERMINATE; response++) {
        if (response != handler->response &&
            look_alike(message, exception_handler(exception, response), clash->found.whole)) {
            diagnostic_hint(message->error, "this handler fits `%s`, where its value %s",
                            response_name(response), effects[response]);
        }
    }
}

static bool found_signals(const Clash *clash) {
    return function_exception(clash->found.part, clash->exception->name) == clash->exception;
}

static bool is_whole(const Clash *clash) {
    return clash->found.part == representative(clash->found.whole);
}

const char *say_exception_headline(Message *message, const Vertex *site, const Clash *clash) {
    const char *name = clash->exception->name;
    if (!is_whole(clash)) {
        return say(message, "one of two functions in these types has `%s`, and the other not",
                   name);
    }
    const char *subject = say_quoted(message, site, "this function");
    if (found_signals(clash)) {
        return say(message, "%s may signal `%s`, but it goes where no handler is given for that",
                   subject, name);
    }
    return say(message, "%s does not signal `%s`, but it goes where a handler is given for that",
               subject, name);
}

void add_exception_hints(Message *message, const Vertex *site, const Clash *clash) {
    const char *name = clash->exception->name;
    note_exception(message, clash->exception);
    const Vertex *lacking = found_signals(clash) ? clash->wanted.part : clash->found.part;
    const Vertex *defaulted = function_exception(lacking, name);
    if (defaulted) {
        note_left_to_default(message, defaulted);
        diagnostic_hint(message->error, "a function that has no default cannot stand for one whose "
                                        "default is used: give a handler there too");
    } else if (is_whole(clash) && found_signals(clash)) {
        const char *code = site->kind == VERTEX_NAME
                               ? site->name
                               : say(message, "(%s)", say_code(message, site->span, "…"));
        const char *argument = strstr(code, "arg") ? "arg'" : "arg";
        diagnostic_hint(
            message->error, "handle it in a function of your own, for example\n(λ%s.%s %s %s)",
            argument, code, argument, say_terminating_handler(message, clash->found.part, name));
        diagnostic_hint(message->error, "or give it a default: `signals %s default λx.… resume`",
                        name);
    } else if (is_whole(clash) && names_prelude_function(site)) {
        diagnostic_hint(
            message->error,
            "a function's exceptions are part of its type: write `(λx.%s x signals %s)`",
            site->name, name);
    } else {
        diagnostic_hint(message->error,
                        "a function's exceptions are part of its type: add "
                        "`signals %s` to the one that lacks it",
                        name);
    }
}
