/* Errors about exceptions and their handlers, in the paper's words. */
#include <string.h>

#include "typegraph/errors.h"
#include "typegraph/message.h"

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
    if (vertex_input(type, ROLE_DECLARATION) == types->graph->list_type) {
        return "<>";
    }
    return say(message, "error \"%s\"", exception);
}

static const char *say_terminating_handler(Message *message, const Vertex *function,
                                           const char *exception) {
    return say(message, "handle %s := λx.%s terminate", exception,
               say_sample(message, function_result(function), exception));
}

static bool may_signal_at(const Vertex *vertex, const char *exception) {
    for (const Edge *edge = vertex_owner(vertex); edge; edge = vertex_owner(edge->from)) {
        Inputs clauses =
            edge->role == ROLE_BODY ? vertex_inputs(edge->from, ROLE_SIGNALS) : (Inputs){0};
        while (clauses.count > 0) {
            if (inputs_next(&clauses)->name == exception) {
                return true;
            }
        }
    }
    return false;
}

/* A handler for the exception that belongs to a later argument of the same call. */
static const Vertex *misplaced_handler(const Vertex *application, const char *exception) {
    for (const Edge *edge = vertex_owner(application); edge->role == ROLE_OPERATOR;
         edge = vertex_owner(edge->from)) {
        FOR_EACH_INPUT (handler, edge->from, ROLE_HANDLER) {
            if (handler->name == exception) {
                return handler;
            }
        }
    }
    return NULL;
}

static const char *say_called(Message *message, const Vertex *application) {
    return say_quoted(message, vertex_input(application, ROLE_OPERATOR), "this function");
}

static const Vertex *called_type(const Vertex *application) {
    return representative(assumed_type(vertex_input(application, ROLE_OPERATOR)));
}

static void note_exception(Message *message, const Vertex *exception) {
    note_place(message, exception->span, say(message, "`%s` comes from here", exception->name));
}

static void note_left_to_default(Message *message, const Vertex *exception) {
    note_place(message, type_origin(vertex_input(exception, ROLE_PRESENCE)),
               say(message, "here `%s` is left to its default", exception->name));
}

/* The call with one more handler, in brackets where the handler would go to a later argument. */
static const char *say_handled_call(Message *message, const Vertex *application,
                                    const char *handler) {
    const char *call = say_code(message, application->span);
    if (!call) {
        return handler;
    }
    bool inner = vertex_owner(application)->role == ROLE_OPERATOR;
    return say(message, inner ? "(%s %s)" : "%s %s", call, handler);
}

static void suggest_handler(Message *message, const Vertex *application, const char *exception) {
    const char *passing_on =
        say(message, "handle %s := λx.signal %s x resume", exception, exception);
    if (may_signal_at(application, exception)) {
        diagnostic_hint(message->error,
                        "an exception is never passed on by itself; to pass it on, write\n%s",
                        say_handled_call(message, application, passing_on));
        return;
    }
    const char *ending = say_terminating_handler(message, called_type(application), exception);
    diagnostic_hint(message->error, "the immediate caller must handle it, for example\n%s",
                    say_handled_call(message, application, ending));
    diagnostic_hint(message->error,
                    "`resume` goes on from the `signal` instead, and `retry` calls again with a "
                    "new argument");
}

void report_missing_handler(Inference *inference, const Vertex *application,
                            const Vertex *exception) {
    Message message = message_new(inference);
    const char *name = exception->name;
    message_begin(&message, application->span,
                  say(&message, "%s may signal `%s`, and this call has no handler for it",
                      say_called(&message, application), name));
    note_exception(&message, exception);
    Vertex *presence = vertex_input(exception, ROLE_PRESENCE);
    if (presence) {
        note_place(&message, type_origin(presence),
                   "it has a default, but here its callers were bound to give a handler");
    }
    const Vertex *handler = misplaced_handler(application, name);
    if (handler) {
        note_vertex(&message, handler, "this handler belongs to a later argument");
        diagnostic_hint(
            message.error, "bracket the call that signals with its handler:\n%s",
            say_handled_call(&message, application, say(&message, "handle %s := …", name)));
        g_array_append_val(inference->blamed, handler->span);
    } else {
        suggest_handler(&message, application, name);
    }
    message_send(&message);
}

static bool is_handled(const Vertex *application, const char *exception) {
    FOR_EACH_INPUT (handler, application, ROLE_HANDLER) {
        if (handler->name == exception) {
            return true;
        }
    }
    return false;
}

static const Vertex *first_unhandled(const Vertex *application, const Vertex *function) {
    Inputs exceptions = function_exceptions(function);
    while (exceptions.count > 0) {
        const Vertex *exception = inputs_next(&exceptions);
        if (exception_presence(exception) != PRESENCE_ABSENT &&
            !is_handled(application, exception->name)) {
            return exception;
        }
    }
    return NULL;
}

static void word_needless_handler(Message *message, const Vertex *application,
                                  const Vertex *handler) {
    const Vertex *function = called_type(application);
    const char *called = say_called(message, application);
    const Vertex *defaulted = function_exception(function, handler->name);
    if (defaulted) {
        message_begin(message, handler->span,
                      say(message,
                          "%s is also used without a handler for `%s`, so it cannot get "
                          "one here",
                          called, handler->name));
        note_left_to_default(message, defaulted);
        diagnostic_hint(message->error, "only a name that is polymorphic can be called both ways: "
                                        "give a handler in all its calls, or in none");
        return;
    }
    message_begin(message, handler->span,
                  say(message,
                      "%s does not signal `%s`, so this call cannot handle it\n"
                      "its type is: %s",
                      called, handler->name, say_type(message, function)));
    const Vertex *unhandled = first_unhandled(application, function);
    if (unhandled) {
        note_exception(message, unhandled);
        diagnostic_hint(message->error, "it may signal `%s`: did you mean that?", unhandled->name);
    } else {
        note_place(message, type_origin(assumed_type(vertex_input(application, ROLE_OPERATOR))),
                   "its type comes from here");
        diagnostic_hint(message->error,
                        "a handler serves only the function of its own call, not the argument; "
                        "remove it, or add `signals %s` to that function",
                        handler->name);
    }
}

void report_needless_handler(Inference *inference, const Vertex *application,
                             const Vertex *handler) {
    Message message = message_new(inference);
    if (!is_blamed(inference, handler->span)) {
        word_needless_handler(&message, application, handler);
    }
    message_send(&message);
}

void report_handler_no_function(Inference *inference, const Vertex *handler) {
    Message message = message_new(inference);
    const Vertex *body = vertex_input(handler, ROLE_BODY);
    message_begin(&message, body->span,
                  say(&message,
                      "a handler must be a function of the signal's parameter\n"
                      "expected: a function\n   found: %s",
                      say_type(&message, body)));
    const char *code = say_code(&message, body->span);
    diagnostic_hint(message.error, "to ignore the parameter, write `λ_.%s %s`", code ? code : "…",
                    response_name(handler->response));
    message_send(&message);
}

/* Unification goes from left to right, so it came to the results only if this holds. */
static bool takes_the_parameter(const Clash *clash) {
    const Vertex *found = representative(clash->found.whole);
    const Vertex *wanted = representative(clash->wanted.whole);
    return found->kind == VERTEX_TYPE_FUNCTION && wanted->kind == VERTEX_TYPE_FUNCTION &&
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
        const char *code = say_code(message, site->span);
        code = site->kind == VERTEX_NAME ? site->name : say(message, "(%s)", code ? code : "…");
        const char *argument = strstr(code, "arg") ? "arg'" : "arg";
        diagnostic_hint(
            message->error, "handle it in a function of your own, for example\n(λ%s.%s %s %s)",
            argument, code, argument, say_terminating_handler(message, clash->found.part, name));
        diagnostic_hint(message->error, "or give it a default: `signals %s default λx.… resume`",
                        name);
    } else {
        diagnostic_hint(message->error,
                        "a function's exceptions are part of its type: add "
                        "`signals %s` to the one that lacks it",
                        name);
    }
}
