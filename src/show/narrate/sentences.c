/* What each step says: one function for each rule, which sentence_of picks. For a `force` that is
   "‘+’ needs ‘x’, which is #1, so the suspended ‘1 + 2’ is evaluated now." The rules of handlers,
   exceptions and statements have their sentences in the three files beside this one. */
#include "graph/functions.h"
#include "show/narrate/speaker.h"
#include "show/term/names.h"
#include "show/term/syntax.h"

enum { END_OF_LINE_SHOWN = 40 };

static bool is_waiting(Value value) {
    return is_suspension(value_resolve(value));
}

/* Constants, names and closures */

static void say_constant(const Speaker *speaker) {
    speak(speaker, "%e is a constant, and goes on S as it is.", speaker->vertex);
}

static void say_definition(const Speaker *speaker, const Vertex *binder, Value value) {
    if (is_waiting(value)) {
        speak(speaker, "%n is defined in %@, and has no value yet.", binder, binder);
    } else if (has_kind(value_resolve(value), OBJECT_CLOSURE) && !is_suspension(value)) {
        speak(speaker, "%n is the function defined in %@.", binder, binder);
    } else {
        speak(speaker, "%n is defined in %@, and was evaluated earlier.", binder, binder);
    }
}

static void say_lookup(const Speaker *speaker) {
    const Vertex *binder = step_input(speaker, ROLE_BINDER);
    Value value = speaker->step->value;
    if (is_top_level(binder)) {
        say_definition(speaker, binder, value);
    } else if (is_waiting(value)) {
        speak(speaker, "%n stands for the suspension %l, which has no value yet.", binder, value);
    } else if (is_suspension(value)) {
        speak(speaker, "%n stands for %l, which was evaluated earlier.", binder, value);
    } else if (has_kind(value, OBJECT_CLOSURE) &&
               binder_of_expression(machine_code_of(speaker->narrator->machine, value)) == binder) {
        speak(speaker, "%n stands for the function defined in %@.", binder, binder);
    } else {
        speak(speaker, "%n stands for %v.", binder, value);
    }
}

static void say_closure(const Speaker *speaker) {
    g_auto(Arena) arena = {0};
    Attributions captures =
        machine_captures(speaker->narrator->machine, speaker->step->value, &arena);
    speak(speaker, "%e is a function, and so a value: a closure", speaker->vertex);
    speak(speaker, captures.count ? " that keeps " : " that needs nothing from E");
    for (size_t index = 0; say_next_item(speaker, index, captures.count); index++) {
        speak(speaker, "%n", captures.entries[index].vertex);
    }
    speak(speaker, ".");
    if (step_input(speaker, ROLE_SIGNALS)) {
        speak(speaker, " Each call will bring its own handler for %n.",
              step_input(speaker, ROLE_SIGNALS));
    }
}

static void say_knot(const Speaker *speaker) {
    speak(speaker, "%q ties a knot: within %e, the name %n stands for that very %s.",
          notation_of(speaker)->keywords.recursion, step_input(speaker, ROLE_BODY), speaker->vertex,
          is_suspension(speaker->step->value) ? "expression" : "function");
}

/* Starting on an expression */

static void say_conditional(const Speaker *speaker) {
    speak(speaker, "the %k needs its condition, %r, before it can choose.", speaker->vertex,
          step_input(speaker, ROLE_CONDITION));
}

static void say_application(const Speaker *speaker) {
    const Vertex *vertex = speaker->vertex;
    if (vertex->kind == VERTEX_APPEND) {
        speak(speaker, "%e is a call of the prelude's %q, which gets its two operands.", vertex,
              notation_of(speaker)->list.append.symbol);
        return;
    }
    speak(speaker, "the application %e starts with its function.", vertex);
    if (step_input(speaker, ROLE_HANDLER)) {
        speak(speaker, " The handler for %q will be passed to it along with the argument.",
              step_input(speaker, ROLE_HANDLER)->name);
    }
}

static void say_operation_start(const Speaker *speaker) {
    const Vertex *operation = speaker->vertex;
    Primitive primitive = operation->primitive;
    if (primitive == PRIMITIVE_AND || primitive == PRIMITIVE_OR) {
        speak(speaker, "%k needs its left operand first, which may settle the matter.", operation);
    } else if (primitive == PRIMITIVE_SEQ) {
        speak(speaker, "%k has %e evaluated before it goes on.", operation,
              step_input(speaker, ROLE_OPERAND));
    } else if (primitive_arity(primitive) == 1) {
        speak(speaker, "%k needs the value of its operand.", operation);
    } else {
        speak(speaker, "%k needs the values of both its operands, the left one first.", operation);
    }
}

static void say_descent(const Speaker *speaker) {
    const Vertex *vertex = speaker->vertex;
    bool by_value = speaker->narrator->options.strategy == STRATEGY_VALUE;
    switch (vertex->kind) {
    case VERTEX_OPERATION:
        say_operation_start(speaker);
        break;
    case VERTEX_LET:
        speak(speaker, "the %q binds its names before it goes on with its body.",
              vertex->flags & VERTEX_RECURSIVE ? notation_of(speaker)->keywords.recursive_let
                                               : notation_of(speaker)->keywords.let);
        break;
    case VERTEX_MATCH:
        speak(speaker, "the %k will try its arms in order on %e.", vertex,
              step_input(speaker, ROLE_VALUE));
        break;
    case VERTEX_SIGNAL:
        speak(speaker, "before %n is signalled, its parameter is %s.",
              step_input(speaker, ROLE_BINDER), by_value ? "evaluated" : "made ready");
        break;
    case VERTEX_THROW:
        speak(speaker, "‘throw’ needs the number that it is to throw.");
        break;
    case VERTEX_CONSTRUCT:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
        speak(speaker,
              by_value ? "to build %e, its parts are evaluated from left to right."
                       : "%e can be built without evaluating its parts.",
              vertex);
        break;
    case VERTEX_STRING:
    case VERTEX_NAME:
    case VERTEX_IF:
    case VERTEX_APPLY:
    case VERTEX_LAMBDA:
    case VERTEX_FIX:
    case VERTEX_APPEND:
    case VERTEX_HOLE:
    case VERTEX_TRY:
    case VERTEX_ANNOTATED:
    case ANY_NON_EXPRESSION:
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(STATEMENT_KINDS):
        /* These start with a rule of their own, or are told in sentences_seqor.c. */
        speak(speaker, "the machine starts on %e.", vertex);
    }
}

/* Suspensions */

static void say_suspension(const Speaker *speaker) {
    Value suspension = speaker->step->value;
    if (speaker->vertex->kind == VERTEX_VARIABLE) {
        speak(speaker, "the tuple is not taken apart yet: its part %n becomes the suspension %l.",
              speaker->vertex, suspension);
    } else {
        speak(speaker,
              "nothing needs %c yet, so it is put aside unevaluated, as the suspension %l.",
              suspension, suspension);
    }
}

/* "‘+’ needs ‘x’". The demand comes from the frame of that index. */
static void say_demand(const Speaker *speaker, size_t frame) {
    const Vertex *vertex = speaker->vertex;
    Value suspension = speaker->step->subject;
    bool shown = !narrator_hides(speaker->narrator, vertex);
    if (shown && vertex->kind == VERTEX_SIGNAL) {
        speak(speaker, "the signal %n needs %l", step_input(speaker, ROLE_BINDER), suspension);
        return;
    }
    Primitive primitive = vertex->kind == VERTEX_OPERATION ? vertex->primitive : PRIMITIVE_ADD;
    if (shown && (primitive_is_comparison(primitive) || primitive == PRIMITIVE_ERROR)) {
        speak(speaker, "%k", vertex);
    } else {
        say_demander(speaker, vertex, frame);
    }
    const Vertex *binder = vertex->kind == VERTEX_NAME ? step_input(speaker, ROLE_BINDER) : NULL;
    if (shown && binder && !is_top_level(binder)) {
        speak(speaker, " needs %n, which is %l", binder, suspension);
    } else {
        speak(speaker, " needs %l", suspension);
    }
}

static void say_force(const Speaker *speaker) {
    Value suspension = speaker->step->subject;
    const Vertex *code = machine_code_of(speaker->narrator->machine, suspension);
    say_demand(speaker, 1);
    if (definition_of_suspension(speaker->narrator->machine, suspension)) {
        speak(speaker, ", so its definition %c is evaluated now.", suspension);
    } else if (narrator_hides(speaker->narrator, code)) {
        speak(speaker, ", so %c, which the prelude's %n put aside, is evaluated now.", suspension,
              top_level_definition(code));
    } else {
        speak(speaker, ", so the suspended %c is evaluated now.", suspension);
    }
}

static void say_reuse(const Speaker *speaker) {
    say_demand(speaker, 0);
    speak(speaker, ". That was evaluated before, so its value %v is reused at no cost.",
          speaker->step->value);
}

static void say_update(const Speaker *speaker) {
    const Step *step = speaker->step;
    speak(speaker, "%l is overwritten with its value, %c, which all its users now share.",
          step->subject, step->value);
}

/* Calls */

static void say_parameters(const Speaker *speaker, const Vertex *lambda) {
    const Step *step = speaker->step;
    for (size_t index = 0; say_next_item(speaker, index, step->operand_count); index++) {
        speak(speaker, "%v for %e", step->operands[index], vertex_input(lambda, ROLE_PATTERN));
        lambda = next_lambda(lambda);
    }
}

static void say_ap(const Speaker *speaker) {
    const Step *step = speaker->step;
    const Vertex *lambda = code_of_function(speaker->narrator->machine, step->subject);
    if (step->value != VALUE_NONE) {
        speak(speaker, "%v gets the argument %v, and waits for more.", step->subject,
              step->operands[0]);
        return;
    }
    if (narrator_hides(speaker->narrator, lambda)) {
        say_call(speaker);
        speak(speaker, " is a call into the prelude, whose own steps are not shown. ");
    } else if (narrator_hides(speaker->narrator, speaker->vertex)) {
        speak(speaker, "the prelude's %n applies %v, with ", top_level_definition(speaker->vertex),
              step->subject);
        say_parameters(speaker, lambda);
        speak(speaker, ".");
        return;
    } else {
        speak(speaker, "%v is applied, so its body is evaluated with ", step->subject);
        say_parameters(speaker, lambda);
        speak(speaker, ". ");
    }
    const Frame *caller = narrator_frame(speaker->narrator, 1);
    say_demander(speaker, caller->vertex, 1);
    speak(speaker, " needs the result.");
}

static void say_return(const Speaker *speaker) {
    const Vertex *vertex = speaker->vertex;
    Value value = speaker->step->value;
    if (vertex->kind == VERTEX_APPLY || vertex->kind == VERTEX_APPEND) {
        speak(speaker, "the call %e returns %v.", vertex, value);
    } else if (vertex->kind == VERTEX_SIGNAL) {
        speak(speaker, "the handler for %n returns %v.", step_input(speaker, ROLE_BINDER), value);
    } else if (speaker->narrator->options.strategy == STRATEGY_NAME) {
        speak(speaker,
              "the suspension has come to %v. By name that is not kept, so the next use "
              "will evaluate it again.",
              value);
    } else {
        speak(speaker, "%v is returned.", value);
    }
}

/* Decisions and data */

static void say_selection(const Speaker *speaker) {
    const Vertex *vertex = speaker->vertex;
    Value value = speaker->step->value;
    if (vertex->kind == VERTEX_IF) {
        bool holds = value == VALUE_TRUE;
        speak(speaker, "the condition is %v, so the %k goes on with its %q branch, %r.", value,
              vertex, holds ? "then" : "else", step_input(speaker, holds ? ROLE_THEN : ROLE_ELSE));
    } else if (vertex->kind != VERTEX_OPERATION) {
        speak(speaker, "the condition of %k is %v.", vertex, value);
    } else if (vertex->primitive == PRIMITIVE_SEQ) {
        speak(speaker, "%k has seen its first operand evaluated, and goes on with %r.", vertex,
              input_number(vertex, 1));
    } else if (value == from_bool(vertex->primitive == PRIMITIVE_OR)) {
        speak(speaker, "the left operand is %v, which settles %k: %e is never evaluated.", value,
              vertex, input_number(vertex, 1));
    } else {
        speak(speaker, "the left operand is %v, so the value of %k is that of %r.", value, vertex,
              input_number(vertex, 1));
    }
}

static void say_primitive(const Speaker *speaker) {
    const Step *step = speaker->step;
    if (speaker->vertex->primitive == PRIMITIVE_ERROR) {
        speak(speaker, "%k reads one more part of its message.", speaker->vertex);
        return;
    }
    say_operation(speaker);
    if (step->value == VALUE_NONE) {
        speak(speaker, " is decided part by part, from left to right.");
        return;
    }
    speak(speaker, is_waiting(step->value) ? " is the suspension %v, which " : " is %v, which ",
          step->value);
    say_demander(speaker, speaker->vertex, 0);
    speak(speaker, " needs.");
}

static void say_comparison(const Speaker *speaker) {
    const Step *step = speaker->step;
    if (step->value == VALUE_NONE) {
        speak(speaker, "%k looks at the next part, %v, and cannot tell yet.", step->vertex,
              step->subject);
    } else {
        speak(speaker, "%k has seen enough: the comparison is %v.", step->vertex, step->value);
    }
}

static void say_construction(const Speaker *speaker) {
    speak(speaker, "%v is built in the heap.", speaker->step->value);
}

static void say_binding(const Speaker *speaker) {
    const Vertex *vertex = speaker->vertex;
    Value value = speaker->step->value;
    if (vertex->kind == VERTEX_LET) {
        Inputs bindings = vertex_inputs(vertex, ROLE_BINDING);
        speak(speaker, "%q binds ", notation_of(speaker)->keywords.recursive_let);
        for (size_t index = 0; say_next_item(speaker, index, bindings.count); index++) {
            speak(speaker, "%n", input_at(bindings, index));
        }
        speak(speaker, bindings.count == 1 ? " so that it can refer to itself."
                                           : " together, so that each can refer to all.");
    } else if (vertex->kind == VERTEX_UNPACK) {
        speak(speaker, "%e is to match %v.", step_input(speaker, ROLE_PATTERN), value);
    } else if (is_waiting(value)) {
        speak(speaker, "%n now stands for %l, the unevaluated %c.", vertex, value, value);
    } else {
        speak(speaker, "%n now stands for %c.", vertex, value);
    }
}

static void say_test(const Speaker *speaker) {
    const Step *step = speaker->step;
    const Vertex *pattern = speaker->vertex;
    if (step->value == VALUE_FALSE) {
        speak(speaker, "%v does not fit the pattern %e, so this arm is passed over.", step->subject,
              pattern);
    } else if (pattern->kind == VERTEX_TUPLE_PATTERN) {
        speak(speaker, "%v is taken apart by the pattern %e.", step->subject, pattern);
    } else {
        speak(speaker,
              step_input(speaker, ROLE_FIELD) ? "%v has the constructor of the pattern %e."
                                              : "%v fits the pattern %e.",
              step->subject, pattern);
    }
}

static void say_arm(const Speaker *speaker) {
    const Vertex *pattern = step_input(speaker, ROLE_PATTERN);
    Attributions environment = narrator_frame(speaker->narrator, 0)->environment;
    const Attribution *entries = environment.entries;
    size_t count = 0; /* E has the innermost variables first */
    while (count < environment.count && entries[count].vertex->kind == VERTEX_VARIABLE &&
           outermost_pattern(entries[count].vertex) == pattern) {
        count++;
    }
    speak(speaker, "the pattern %e fits, so its arm is chosen%s", pattern, count ? ", with " : "");
    for (size_t index = 0; say_next_item(speaker, index, count); index++) {
        Attribution entry = entries[count - 1 - index];
        speak(speaker, "%v for %n", entry.value, entry.vertex);
    }
    speak(speaker, ".");
}

static void say_print(const Speaker *speaker) {
    const char *line = machine_printed(speaker->narrator->machine);
    glong length = g_utf8_strlen(line, -1);
    g_autofree char *end =
        length <= END_OF_LINE_SHOWN
            ? g_strdup(line)
            : g_strconcat("…", g_utf8_offset_to_pointer(line, length - END_OF_LINE_SHOWN), NULL);
    Value subject = speaker->step->subject;
    if (narrator_frame(speaker->narrator, 0)->control_count == 0) {
        speak(speaker, "the printer has all that it needs. The result is %q.", end);
    } else if (has_kind(subject, OBJECT_DATA)) {
        speak(speaker, "the printer reaches %v, and will ask for its parts in turn.", subject);
    } else {
        speak(speaker, "the printer writes %v. The line so far is %q.", subject, end);
    }
}

/* Any step */

static Sentence *sentence_of(Rule rule) {
    switch (rule) {
    case RULE_S1:
        return say_constant;
    case RULE_S2:
        return say_lookup;
    case RULE_S3:
        return say_conditional;
    case RULE_S4:
    case RULE_S5:
        return say_application;
    case RULE_S6:
    case RULE_S7:
        return say_closure;
    case RULE_S8:
        return say_knot;
    case RULE_DESCEND:
        return say_descent;
    case RULE_SUSPEND:
        return say_suspension;
    case RULE_FORCE:
        return say_force;
    case RULE_REUSE:
        return say_reuse;
    case RULE_UPDATE:
        return say_update;
    case RULE_AP:
        return say_ap;
    case RULE_RETURN:
        return say_return;
    case RULE_SELECT:
        return say_selection;
    case RULE_PRIMITIVE:
        return say_primitive;
    case RULE_COMPARE:
        return say_comparison;
    case RULE_CONSTRUCT:
        return say_construction;
    case RULE_LET:
        return say_binding;
    case RULE_TEST:
        return say_test;
    case RULE_MATCH:
        return say_arm;
    case RULE_PRINT:
        return say_print;
    case RULE_HANDLE:
        return say_handle;
    case RULE_BIND:
        return say_bind;
    case RULE_S9A:
        return say_resume;
    case RULE_S9B:
    case RULE_S9C:
        return say_jump;
    case RULE_REWIND:
        return say_rewind;
    case RULE_TRY:
        return say_try;
    case RULE_END_TRY:
        return say_end_of_try;
    case RULE_THROW:
        return say_throw;
    case RULE_UNWIND:
        return say_unwinding;
    case RULE_CATCH:
        return say_catch;
    case RULE_ASSIGN:
        return say_assignment;
    case RULE_CHOOSE:
        return say_choice;
    case RULE_COMMIT:
        return say_commit;
    case RULE_REQUIRE:
        return say_requirement;
    case RULE_FAIL:
        return say_failure;
    case RULE_UNDO:
        return say_undoing;
    }
    g_assert_not_reached();
}

const char *narrator_says(Narrator *narrator) {
    if (narrator->says->len == 0) {
        narrator_read_frames(narrator);
        Speaker speaker = {narrator, narrator->step, narrator->step->vertex, narrator->says};
        if (!narrator->graph->language->has_statements || !say_as_statement(&speaker)) {
            sentence_of(narrator->step->rule)(&speaker);
        }
    }
    return narrator->says->str;
}
