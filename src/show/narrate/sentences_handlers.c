/* What ALEX's handlers and dPL's exceptions say. */
#include "show/narrate/speaker.h"

/* ALEX */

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

static void say_resume(const Speaker *speaker) {
    say_signal(speaker);
    speak(speaker, "so %c is applied right here, and its result stands in for the signal.",
          signalled_handler(speaker).function);
}

static void say_jump(const Speaker *speaker) {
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

static void say_rewind(const Speaker *speaker) {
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

bool say_handler_step(const Speaker *speaker) {
    const Step *step = speaker->step;
    switch (step->rule) {
    case RULE_HANDLE:
        speak(speaker,
              is_default(step->handler)
                  ? "the call brought no handler for %q, so the default serves: %v."
                  : "the handler for %q is ready to be passed: %v.",
              step->handler->name, step->value);
        return true;
    case RULE_BIND:
        speak(speaker,
              "‘signals’ takes the handler that came with this call: here a signal of %n "
              "goes to %v.",
              speaker->vertex, step->value);
        return true;
    case RULE_S9A:
        say_resume(speaker);
        return true;
    case RULE_S9B:
    case RULE_S9C:
        say_jump(speaker);
        return true;
    case RULE_REWIND:
        say_rewind(speaker);
        return true;
    default:
        return false;
    }
}

/* dPL */

/* Where the search for a handler stands, after a throw or the dropping of a frame. */
static void say_search(const Speaker *speaker) {
    const Frame *frame = narrator_frame(speaker->narrator, 0);
    if (frame->covered_by) {
        speak(speaker, "the ‘try’ in %@ covers that place, so the search for a handler ends here.",
              frame->covered_by);
    } else if (frame->depth == 0) {
        speak(speaker, "no ‘try’ covers that place, and no frame is left to search.");
    } else {
        speak(speaker, "no ‘try’ of this frame covers that place, so the search for a handler goes "
                       "on to the next frame of the stack.");
    }
}

static void say_throw(const Speaker *speaker) {
    if (speaker->vertex->kind == VERTEX_THROW) {
        speak(speaker, "%v is thrown. ", speaker->step->value);
    } else if (speaker->vertex->kind == VERTEX_MATCH) {
        speak(speaker, "no arm of the %q fits, which throws 0. ",
              notation_of(speaker)->keywords.match);
    } else {
        speak(speaker, "%e %s, which throws 0. ", speaker->vertex,
              speaker->vertex->kind == VERTEX_OPERATION ? "divides by zero" : "fails");
    }
    say_search(speaker);
}

static void say_unwinding(const Speaker *speaker) {
    speak(speaker,
          "the frame is dropped, with all that it had left to do, and the exception comes out of "
          "%e in %@. ",
          narrator_frame(speaker->narrator, 0)->vertex,
          narrator_frame(speaker->narrator, 0)->vertex);
    say_search(speaker);
}

bool say_exception_step(const Speaker *speaker) {
    const Vertex *vertex = speaker->vertex;
    Value value = speaker->step->value;
    switch (speaker->step->rule) {
    case RULE_TRY:
        speak(speaker,
              "the ‘try’ starts on %r. Until that has a value, whatever is thrown comes "
              "here, however deep the calls.",
              vertex_input(vertex, ROLE_BODY));
        return true;
    case RULE_END_TRY:
        speak(speaker,
              "the body of the ‘try’ has come to %v, so its handler is no longer in force.", value);
        return true;
    case RULE_THROW:
        say_throw(speaker);
        return true;
    case RULE_UNWIND:
        say_unwinding(speaker);
        return true;
    case RULE_CATCH:
        speak(speaker,
              "the ‘try’ catches %v. The rest of its body is abandoned, and %e goes on in "
              "its place, with %v for %e.",
              value, vertex_input(vertex, ROLE_CATCH), value, vertex_input(vertex, ROLE_PATTERN));
        return true;
    default:
        return false;
    }
}
