/* Words the error of a run that goes wrong, and ends the run. The dump gives the places: the
   innermost that the user wrote, and those that wait for its value. A throw or a failure is an
   error only if no frame catches it. */
#include "runtime/failure.h"

#include "graph/functions.h"
#include "graph/walk.h"
#include "runtime/literals.h"
#include "runtime/runaway/runaway.h"
#include "runtime/seqor_terms.h"

enum { DEMANDS_SHOWN = 3, SUSPECTS_SHOWN = 3, LONGEST_CYCLE = 16 };

_Noreturn void stop_run(Runtime *runtime, Status status) {
    runtime->status = status;
    longjmp(runtime->stop, 1);
}

static bool has_place(const Vertex *vertex) {
    return vertex && vertex->span.source;
}

static bool is_users(const Vertex *vertex) {
    return has_place(vertex) && !is_prelude(vertex);
}

static bool same_line(Span one, Span other) {
    return one.source == other.source && span_position(one).line == span_position(other).line;
}

/* Notes the places that wait for the value: the innermost few, and then the top-level expression,
   unless its line has just been shown. */
static void note_demands(const Runtime *runtime, Diagnostic *error, Cursor at,
                         const Vertex *last_shown) {
    size_t shown = 0;
    size_t hidden = 0;
    for (; at.site; dump_descend_to_caller(runtime, &at)) {
        const Vertex *demand = at.site->vertex;
        if (demand == last_shown || !is_users(demand) || demand->kind == VERTEX_RESULT) {
            continue;
        }
        if (shown++ < DEMANDS_SHOWN) {
            diagnostic_note(error, demand->span, "needed here");
            last_shown = demand;
        } else {
            hidden++;
        }
    }
    const Vertex *result = runtime->result;
    if (hidden > 0) {
        diagnostic_note(error, result->span, "needed to print this, through %zu more demand%s",
                        hidden, hidden == 1 ? "" : "s");
    } else if (is_users(result) && !same_line(result->span, last_shown->span)) {
        diagnostic_note(error, result->span, "needed to print this");
    }
}

static Cursor innermost_frame(const Runtime *runtime, bool (*wanted)(const Vertex *vertex)) {
    Cursor at = dump_top(runtime);
    while (at.site && !wanted(at.site->vertex)) {
        dump_descend_to_caller(runtime, &at);
    }
    return at;
}

static bool recurs(const Runtime *runtime, Cursor frame) {
    Cursor at = frame;
    for (size_t distance = 0; at.site && distance < LONGEST_CYCLE; distance++) {
        dump_descend(runtime, &at);
        if (at.site == frame.site) {
            return true;
        }
    }
    return false;
}

/* The user's call that repeats, or else their innermost place. Where in a cycle of calls a run is
   stopped is mere chance. */
static Span place_of_runaway(const Runtime *runtime) {
    Cursor innermost = innermost_frame(runtime, is_users);
    Cursor at = innermost;
    for (size_t seen = 0; at.site && seen < LONGEST_CYCLE; seen++, dump_descend(runtime, &at)) {
        if (is_users(at.site->vertex) && recurs(runtime, at)) {
            return at.site->vertex->span;
        }
    }
    return (innermost.site ? innermost.site->vertex : runtime->result)->span;
}

static Diagnostic *report_runaway(const Runtime *runtime, Diagnostics *diagnostics, Status status,
                                  const char *message) {
    Span place = place_of_runaway(runtime);
    Diagnostic *report = report_error(diagnostics, status, place, "%s", message);
    explain_runaway(runtime, report);
    if (is_users(runtime->result) && !same_line(runtime->result->span, place)) {
        diagnostic_note(report, runtime->result->span, "needed to print this");
    }
    return report;
}

/* In `map head l` it is `map` that calls `head`, so when that fails no frame of the dump stands at
   the user's `head`. The graph still knows where it was handed over. */
typedef struct {
    const Vertex *culprit; /* a DEFINITION of the prelude */
    size_t arity;
    GPtrArray *uses;
} UseSearch;

/* A use that gives it fewer arguments than it takes leaves the call to some other code. */
static bool find_passing_on(Vertex *vertex, void *data) {
    const UseSearch *search = data;
    if (binder_of_name(vertex) == search->culprit && arguments_given(vertex) < search->arity) {
        g_ptr_array_add(search->uses, vertex);
    }
    return true;
}

/* The place to blame. `innermost` is the user's nearest in the dump. Adds the NAMEs that may be at
   fault instead to `suspects`, from the code that `result` can reach. */
static const Vertex *find_blame(const Vertex *result, const Vertex *failed, const Vertex *innermost,
                                GPtrArray *suspects) {
    const Vertex *culprit = failed && is_prelude(failed) ? top_level_definition(failed) : NULL;
    const Vertex *function = culprit ? known_function(culprit) : NULL;
    if (!function) {
        return innermost;
    }
    graph_walk_used(result, find_passing_on,
                    &(UseSearch){culprit, function_arity(function), suspects});
    bool is_certain = suspects->len == 1 && !is_call_of(innermost, function);
    return is_certain ? g_ptr_array_steal_index(suspects, 0) : innermost;
}

/* The place is the innermost that the user wrote. `failed` is the operation at fault, if one is. */
static Diagnostic *report(const Runtime *runtime, Diagnostics *diagnostics, const char *message,
                          const Vertex *failed) {
    Cursor at = innermost_frame(runtime, is_users);
    g_autoptr(GPtrArray) suspects = g_ptr_array_new();
    const Vertex *place =
        find_blame(runtime->result, failed, at.site ? at.site->vertex : runtime->result, suspects);
    Diagnostic *error = report_error(diagnostics, STATUS_FAILED, place->span, "%s", message);
    for (size_t index = 0; index < MIN(suspects->len, SUSPECTS_SHOWN); index++) {
        const Vertex *name = suspects->pdata[index];
        diagnostic_note(error, name->span, "it may come from this `%s`, which is passed on here",
                        name->name);
    }
    note_demands(runtime, error, at, place);
    return error;
}

/* Frees the message. */
static _Noreturn void stop_at_limit(Runtime *runtime, char *message, const char *hint,
                                    const char *plain_hint) {
    diagnostic_option_hint(report_runaway(runtime, runtime->diagnostics, STATUS_LIMIT, message),
                           plain_hint, "%s", hint);
    g_free(message);
    stop_run(runtime, STATUS_LIMIT);
}

_Noreturn void stop_with_error(Runtime *runtime, const char *hint, const char *format, ...) {
    char *message = FORMATTED(format);
    const Site *site = innermost_frame(runtime, has_place).site;
    Diagnostic *error = report(runtime, runtime->diagnostics, message, site ? site->vertex : NULL);
    g_free(message);
    if (hint) {
        diagnostic_hint(error, "%s", hint);
    }
    stop_run(runtime, STATUS_FAILED);
}

_Noreturn void stop_at_heap_limit(Runtime *runtime) {
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB"};
    size_t limit = runtime->options.max_heap;
    size_t unit = 0;
    for (; unit + 1 < G_N_ELEMENTS(units) && limit >= 1024 && limit % 1024 == 0; unit++) {
        limit /= 1024;
    }
    bool could_be_lazy =
        runtime->options.strategy == STRATEGY_VALUE && runtime->graph->language->has_strategies;
    stop_at_limit(
        runtime, g_strdup_printf("the heap limit of %zu %s was reached", limit, units[unit]),
        could_be_lazy
            ? "look for a recursion without end, or raise --max-heap; an endless list needs "
              "--strategy=need"
            : "look for a recursion without end or a space leak, or raise --max-heap",
        could_be_lazy ? "look for a recursion without end; an endless list needs evaluation by need"
                      : "look for a recursion without end or a space leak");
}

_Noreturn void stop_at_step_limit(Runtime *runtime) {
    uint64_t limit = runtime->options.max_steps;
    stop_at_limit(runtime,
                  g_strdup_printf("the limit of %" G_GUINT64_FORMAT " step%s was reached", limit,
                                  limit == 1 ? "" : "s"),
                  "if the program is meant to run longer, raise --max-steps", NULL);
}

_Noreturn void stop_without_memory(Runtime *runtime) {
    const char *hint = "look for a recursion without end or a space leak";
    stop_at_limit(runtime, g_strdup("out of memory: the system refused a larger heap"), hint, hint);
}

static void show_progress(const Runtime *runtime) {
    const Cancellation *cancellation = &runtime->options.cancellation;
    g_autoptr(Diagnostics) messages = diagnostics_new();
    report_runaway(runtime, messages, STATUS_DONE, "still running");
    cancellation->show_progress(messages, cancellation->data);
}

void stop_if_cancelled(Runtime *runtime) {
    runtime->polls_left = POLLS_A_QUESTION;
    const Cancellation *cancellation = &runtime->options.cancellation;
    if (cancellation->is_requested && cancellation->is_requested(cancellation->data)) {
        report_runaway(runtime, runtime->diagnostics, STATUS_CANCELLED, "interrupted");
        stop_run(runtime, STATUS_CANCELLED);
    }
    if (cancellation->wants_progress && cancellation->wants_progress(cancellation->data)) {
        show_progress(runtime);
    }
}

_Noreturn void stop_at_black_hole(Runtime *runtime) {
    bool by_value = runtime->options.strategy == STRATEGY_VALUE;
    Diagnostic *error =
        report(runtime, runtime->diagnostics,
               "this value needs itself: it was demanded while it was being evaluated", NULL);
    if (by_value) {
        diagnostic_option_hint(error, "by value only a function can be recursive; try it by need",
                               "by value only a function can be recursive; try --strategy=need");
    } else {
        diagnostic_hint(error,
                        "a recursive value must build a part of itself before it uses that part");
    }
    stop_run(runtime, STATUS_FAILED);
}

static bool has_catcher(const Runtime *runtime) {
    Cursor at = dump_top(runtime);
    while (at.site && !at.site->catcher) {
        dump_descend(runtime, &at);
    }
    return at.site != NULL;
}

/* The message of an uncaught throw is written at once, while the frames are there to explain it.
   It waits in runtime->uncaught until they have been dropped, since an observer may stop the run
   before that. */
void drop_frame_or_stop(Runtime *runtime) {
    const Dump *dump = &runtime->dump;
    if (dump->frame == dump->base && dump->saved == VALUE_NONE) {
        g_ptr_array_add(runtime->diagnostics->items,
                        g_ptr_array_steal_index(runtime->uncaught->items, 0));
        stop_run(runtime, STATUS_FAILED);
    }
    dump_drop_frame(runtime);
}

static void throw_because(Runtime *runtime, Value number, const char *cause) {
    runtime->thrown = number;
    if (!has_catcher(runtime)) {
        g_autoptr(GString) message = g_string_new("uncaught exception ");
        write_integer(message, number);
        g_string_append_printf(message, "%s%s", *cause ? ": " : "", cause);
        diagnostic_hint(
            report(runtime, runtime->uncaught, message->str, NULL),
            "`try … catch n with … end` catches what is thrown while its body is evaluated");
    }
}

void raise_exception(Runtime *runtime, Value number) {
    throw_because(runtime, number, "");
}

void raise_failure(Runtime *runtime, Value code) {
    runtime->thrown = VALUE_NONE;
    if (code != VALUE_NONE) {
        state_add_code(runtime, code);
        runtime->thrown = as_object(runtime->state.codes)->fields[0];
    }
    if (!has_catcher(runtime)) {
        g_autofree char *codes = describe_codes(runtime);
        Span place = runtime->dump.site->vertex->span;
        Diagnostic *error =
            report_error(runtime->uncaught, STATUS_FAILED, place, "failure: %s", codes);
        error->bare = true;
        diagnostic_note(error, place, "this failed, and no branch was left to try");
    }
}

static const struct {
    const char *code, *message, *hint;
} faults[] = {
#define X(fault, code, message, hint) {code, message, hint},
    FAULTS(X)
#undef X
};

/* `unassigned(x)` names its variable; any other code is a symbol. */
static Value code_of_fault(Runtime *runtime, Fault fault) {
    const char *name = faults[fault].code;
    if (fault != FAULT_UNASSIGNED) {
        return name ? CONSTANT(seqor_term_constructor(runtime, name, 0)) : VALUE_NONE;
    }
    runtime_reserve(runtime, object_words(1));
    Object *code =
        heap_take(&runtime->heap, OBJECT_DATA, 1, seqor_term_constructor(runtime, name, 1));
    code->fields[0] =
        CONSTANT(seqor_term_constructor(runtime, runtime->dump.site->vertex->name, 0));
    return from_object(code);
}

void raise_fault(Runtime *runtime, Fault fault) {
    const char *message = faults[fault].message;
    const char *hint = faults[fault].hint;
    char about_match[2][LONGEST_HINT];
    const Notation *notation = runtime->graph->language->notation;
    if (fault == FAULT_NO_MATCH && notation->keywords.match) {
        g_snprintf(about_match[0], LONGEST_HINT, "no arm of this `%s` fits the value",
                   notation->keywords.match);
        g_snprintf(about_match[1], LONGEST_HINT,
                   "add an arm for the missing case, or a last arm `%s_%s…`", notation->arm.lead,
                   notation->arm.arrow);
        message = about_match[0];
        hint = about_match[1];
    }
    switch (runtime->graph->language->failure) {
    case FAILURE_SIGNALS:
        stop_with_error(runtime, hint, "%s", message);
    case FAILURE_UNWINDS:
        throw_because(runtime, from_small(0), message);
        break;
    case FAILURE_ROLLS_BACK:
        raise_failure(runtime, code_of_fault(runtime, fault));
        break;
    }
}
