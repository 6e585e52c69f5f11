/* What the steps of ALEX's handlers say: a handler is made and bound, a signal finds it, and the
   run resumes, jumps back to the handled call, or rewinds. */
#include "show/narrate/speaker.h"

static bool is_default(const Vertex *handler) {
    return vertex_parent(handler)->kind == VERTEX_SIGNALS;
}

static HandlerView signalled_handler(const Speaker *speaker) {
    return machine_handler(speaker->narrator->machine, speaker->step->subject);
}

static void say_handled_call(const Speaker *speaker) {
    const Vertex *handler = speaker->step->handler;
    if (is_default(handler)) {
        speak(speaker, "the call that the default serves");
        return;
    }
    const Vertex *function = vertex_parent(handler);
    while (function->kind == VERTEX_APPLY) {
        function = vertex_input(function, ROLE_OPERATOR);
    }
    speak(speaker, "the call of %e in %@", function, vertex_parent(handler));
}

static void say_signal(const Speaker *speaker) {
    const Step *step = speaker->step;
    speak(speaker, "%n is signalled", step_input(speaker, ROLE_BINDER));
    if (!is_implicit(step_input(speaker, ROLE_OPERAND))) {
        speak(speaker, " with %v", step->value);
    }
    speak(speaker, ", and its %s in %@ says %q. ",
          is_default(step->handler) ? "default" : "handler", step->handler,
          response_name(step->handler->response));
}

void say_resume(const Speaker *speaker) {
    say_signal(speaker);
    speak(speaker, "so %c is applied right here, and its result stands in for the signal.",
          signalled_handler(speaker).function);
}

void say_jump(const Speaker *speaker) {
    const Step *step = speaker->step;
    say_signal(speaker);
    speak(speaker, "so the work under way is dropped");
    if (step->frames > 1) {
        speak(speaker, " (%#)", step->frames, "frame");
    }
    speak(speaker, ", and ");
    say_handled_call(speaker);
    if (step->rule == RULE_S9B) {
        speak(speaker, " starts again, with the result of %c as its argument.",
              signalled_handler(speaker).function);
    } else {
        speak(speaker, " gives the result of %c instead.", signalled_handler(speaker).function);
    }
}

/* Names the suspensions that are unevaluated again, or those that have another value. */
static size_t say_changes(const Speaker *speaker, bool reset, const char *before) {
    const Step *step = speaker->step;
    size_t count = 0;
    for (size_t index = 0; index < step->change_count; index++) {
        count += (step->changes[index].after == VALUE_NONE) == reset;
    }
    speak(speaker, count ? before : "");
    const Change *change = step->changes;
    for (size_t index = 0; say_next_item(speaker, index, count); index++, change++) {
        while ((change->after == VALUE_NONE) != reset) {
            change++;
        }
        speak(speaker, "%l", change->suspension);
    }
    return count;
}

void say_rewind(const Speaker *speaker) {
    speak(speaker, "the signal %n comes late: ", step_input(speaker, ROLE_BINDER));
    say_handled_call(speaker);
    speak(speaker, " has returned already, and others may have seen its result. So the machine "
                   "rewinds to the moment of that return");
    size_t reset = say_changes(speaker, true, ": ");
    if (reset > 0) {
        speak(speaker, reset == 1 ? " is unevaluated again" : " are unevaluated again");
    }
    size_t restored = say_changes(speaker, false, reset ? ", and " : ": ");
    if (restored > 0) {
        speak(speaker, restored == 1 ? " has its old value back" : " have their old values back");
    }
    if (speaker->narrator->line_was_cut) {
        speak(speaker, ", and the printer drops what it has held back since then.");
    } else {
        speak(speaker, reset + restored ? "." : ", and finds nothing to undo.");
    }
}

void say_handle(const Speaker *speaker) {
    const Step *step = speaker->step;
    speak(speaker,
          is_default(step->handler)
              ? "the call brought no handler for %q, so the default serves: %v."
              : "the handler for %q is ready to be passed: %v.",
          step->handler->name, step->value);
}

void say_bind(const Speaker *speaker) {
    speak(speaker,
          "‘signals’ takes the handler that came with this call: here a signal of %n goes to %v.",
          speaker->vertex, speaker->step->value);
}
