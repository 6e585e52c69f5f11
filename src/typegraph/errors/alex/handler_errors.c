/* A call whose handlers are not those that its function needs: one is missing, or one too many. */
#include "typegraph/errors/errors.h"
#include "typegraph/errors/message.h"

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

static const Vertex *handler_for(const Vertex *application, const char *exception) {
    FOR_EACH_INPUT (handler, application, ROLE_HANDLER) {
        if (handler->name == exception) {
            return handler;
        }
    }
    return NULL;
}

/* A handler for the exception that belongs to a later argument of the same call. */
static const Vertex *misplaced_handler(const Vertex *application, const char *exception) {
    const Vertex *handler = NULL;
    while (!handler && is_applied(application)) {
        application = vertex_parent(application);
        handler = handler_for(application, exception);
    }
    return handler;
}

static const char *say_called(Message *message, const Vertex *application) {
    return say_quoted(message, vertex_input(application, ROLE_OPERATOR), "this function");
}

/* The call with one more handler, in brackets where the handler would go to a later argument. */
static const char *say_handled_call(Message *message, const Vertex *application,
                                    const char *handler) {
    const char *call = say_code(message, application->span, NULL);
    if (!call) {
        return handler;
    }
    bool inner = is_applied(application);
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

/* Whether an earlier argument of the call has the handler, and was refused it. */
static bool is_handled_too_early(const Vertex *application, const char *exception) {
    for (const Vertex *inner = vertex_input(application, ROLE_OPERATOR);
         inner->kind == VERTEX_APPLY; inner = vertex_input(inner, ROLE_OPERATOR)) {
        const Vertex *function = called_type(inner);
        if (is_function(function) && function_exception(function, exception)) {
            return false;
        }
        if (handler_for(inner, exception)) {
            return true;
        }
    }
    return false;
}

void report_missing_handler(Inference *inference, const Vertex *application,
                            const Vertex *exception) {
    Message message = message_new(inference);
    const char *name = exception->name;
    if (is_handled_too_early(application, name)) {
        message_send(&message);
        return;
    }
    message_begin(&message, application->span,
                  "%s may signal `%s`, and this call has no handler for it",
                  say_called(&message, application), name);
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

static const Vertex *first_unhandled(const Vertex *application, const Vertex *function) {
    Inputs exceptions = function_exceptions(function);
    while (exceptions.count > 0) {
        const Vertex *exception = inputs_next(&exceptions);
        if (exception_presence(exception) != PRESENCE_ABSENT &&
            !handler_for(application, exception->name)) {
            return exception;
        }
    }
    return NULL;
}

/* The call up to its `count`th argument, without handlers, and with "…" for what it lacks. */
static const char *say_call(Message *message, const Vertex *function, size_t count) {
    const char *call = say_argument(message, function);
    for (const Edge *edge = vertex_owner(function); count > 0; count--) {
        if (edge->role != ROLE_OPERATOR) {
            return say(message, "%s …", call);
        }
        call = say(message, "%s %s", call,
                   say_argument(message, vertex_input(edge->from, ROLE_OPERAND)));
        edge = vertex_owner(edge->from);
    }
    return call;
}

/* Words it, and returns true, if the exception comes only with a later argument. */
static bool word_early_handler(Message *message, const Vertex *application, const Vertex *handler) {
    size_t given = 0;
    const Vertex *function = called_function(application, &given);
    size_t needed = given;
    const Vertex *exception = NULL;
    for (const Vertex *type = called_type(application); is_function(type) && !exception;
         type = representative(function_result(type))) {
        exception = function_exception(type, handler->name);
        needed += !exception;
    }
    if (!exception || is_absent_exception(exception) || needed > MOST_SHOWN_ARGUMENTS) {
        return false;
    }
    message_begin(message, handler->span,
                  "`%s` belongs to the %s argument of %s, but this handler follows the %s",
                  handler->name, say_ordinal(message, needed),
                  say_quoted(message, function, "this function"), say_ordinal(message, given));
    note_exception(message, exception);
    diagnostic_hint(
        message->error, "put the handler after that argument:\n%s %s",
        say_call(message, function, needed),
        say_code(message, handler->span, say(message, "handle %s := …", handler->name)));
    return true;
}

static bool is_declared_anywhere(const Inference *inference, const char *exception) {
    /* The vertices of the program come before the first that inference made. */
    for (size_t id = 0; id < inference->types.int_type->id; id++) {
        const Vertex *vertex = graph_vertex(inference->graph, id);
        if (vertex->kind == VERTEX_SIGNALS && vertex->name == exception) {
            return true;
        }
    }
    return false;
}

static void advise_on_needless_handler(Message *message, const Vertex *application,
                                       const char *exception) {
    static const char *const failing[] = {"head",  "tail", "nth",   "last",  "chr",
                                          "error", "(/)",  "(div)", "(mod)", NULL};
    size_t count = 0;
    const Vertex *function = called_function(application, &count);
    bool of_prelude = names_prelude_function(function);
    if (of_prelude && g_strv_contains(failing, function->name)) {
        diagnostic_hint(message->error,
                        "a failure of `%s` ends the run, and no handler catches it: remove the "
                        "handler, and test with `if` or `match` before the call",
                        function->name);
        return;
    }
    diagnostic_hint(
        message->error,
        "a handler serves only the function of its own call, not the argument; remove it%s",
        of_prelude ? "" : say(message, ", or add `signals %s` to that function", exception));
    if (!is_declared_anywhere(message->inference, exception)) {
        diagnostic_hint(message->error,
                        "nothing declares `%s`, and no handler catches a failure such as `head <>` "
                        "or a zero divisor",
                        exception);
    }
}

static void word_needless_handler(Message *message, const Vertex *application,
                                  const Vertex *handler) {
    const Vertex *function = called_type(application);
    const char *called = say_called(message, application);
    const Vertex *defaulted = function_exception(function, handler->name);
    if (defaulted) {
        message_begin(message, handler->span,
                      "%s is also used without a handler for `%s`, so it cannot get "
                      "one here",
                      called, handler->name);
        note_left_to_default(message, defaulted);
        diagnostic_hint(message->error, "only a name that is polymorphic can be called both ways: "
                                        "give a handler in all its calls, or in none");
        return;
    }
    if (word_early_handler(message, application, handler)) {
        return;
    }
    message_begin(message, handler->span,
                  "%s does not signal `%s`, so this call cannot handle it\n"
                  "its type is: %s",
                  called, handler->name, say_type(message, function));
    const Vertex *unhandled = first_unhandled(application, function);
    if (unhandled) {
        note_exception(message, unhandled);
        diagnostic_hint(message->error, "it may signal `%s`: did you mean that?", unhandled->name);
    } else {
        note_place(message, type_origin(assumed_type(vertex_input(application, ROLE_OPERATOR))),
                   "its type comes from here");
        advise_on_needless_handler(message, application, handler->name);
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
