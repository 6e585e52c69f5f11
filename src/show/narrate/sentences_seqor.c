/* What seqor's steps say. They speak of statements, branches and the state, and not of how those
   are encoded: an `ap` is a procedure's call, and a `match` is the head of a clause. */
#include "graph/functions.h"
#include "show/narrate/speaker.h"

static bool is_of_clauses(const Vertex *choice) {
    return is_implicit(choice);
}

/* "branch 2 of the ‘seqor’", or "clause 2 of ‘draw’". */
static void say_branch(const Speaker *speaker, const Vertex *branch) {
    const Vertex *choice = vertex_parent(branch);
    size_t number = input_index(vertex_inputs(choice, ROLE_BRANCH), branch) + 1;
    g_autofree char *digits = g_strdup_printf("%zu", number);
    if (is_of_clauses(choice)) {
        speak(speaker, "clause %s of %n", digits, top_level_definition(choice));
    } else {
        speak(speaker, "branch %s of the ‘seqor’", digits);
    }
}

/* A negation that is a whole branch starts and is undone twice: as the branch, and as itself. */
static bool concerns_negation(const Speaker *speaker) {
    const Vertex *vertex = speaker->vertex;
    if (vertex->kind != VERTEX_NEGATION) {
        return false;
    }
    const Frame *frame = narrator_frame(speaker->narrator, 0);
    if (speaker->step->rule == RULE_CHOOSE) {
        return frame->covered_by == vertex;
    }
    const Edge *owner = vertex_owner(vertex);
    const Edge *next = vertex_owner(frame->vertex);
    return owner->role != ROLE_BRANCH || next->from != owner->from || next == owner;
}

void say_choice(const Speaker *speaker) {
    if (concerns_negation(speaker)) {
        speak(speaker, "‘¬’ tries %e, and will undo whatever that assigns.",
              step_input(speaker, ROLE_BODY));
        return;
    }
    say_branch(speaker, speaker->vertex);
    speak(speaker, is_tail_edge(vertex_owner(speaker->vertex))
                       ? " is tried. It is the last, so if it fails they all have."
                       : " is tried. If it fails, whatever it assigns will be undone.");
}

void say_undoing(const Speaker *speaker) {
    const Step *step = speaker->step;
    if (!concerns_negation(speaker)) {
        say_branch(speaker, speaker->vertex);
        speak(speaker, " has failed");
    } else if (fails_next(narrator_frame(speaker->narrator, 0))) {
        speak(speaker, "%e has succeeded", step_input(speaker, ROLE_BODY));
    } else {
        speak(speaker, "%e has failed, so ‘¬’ succeeds", step_input(speaker, ROLE_BODY));
    }
    speak(speaker, step->change_count ? ". Its assignments are undone: "
                                      : ". It assigned nothing, so there is nothing to undo");
    for (size_t index = 0; say_next_item(speaker, index, step->change_count); index++) {
        const Change *change = &step->changes[index];
        speak(speaker, "%n ", change->variable);
        if (change->after == VALUE_NONE) {
            speak(speaker, "is unassigned again");
        } else {
            speak(speaker, "goes back from %v to %v", change->before, change->after);
        }
    }
    speak(speaker, ".");
}

static void say_cause_of_failure(const Speaker *speaker) {
    const Vertex *vertex = speaker->vertex;
    if (vertex->kind == VERTEX_REQUIRE) {
        speak(speaker, "the condition %e is false, so the statement fails", vertex);
    } else if (vertex->kind == VERTEX_FAILED) {
        speak(speaker, "no earlier branch gave that code, so %e fails", vertex);
    } else if (vertex->kind == VERTEX_NEGATION) {
        speak(speaker, "the statement under ‘¬’ has succeeded, so %e fails", vertex);
    } else if (vertex->kind == VERTEX_MATCH) {
        speak(speaker, "the head of the clause does not fit the call, so the clause fails");
    } else if (vertex->kind == VERTEX_NAME) {
        speak(speaker, "%e is unassigned, so the statement fails", vertex);
    } else if (vertex->kind == VERTEX_FAIL) {
        speak(speaker, "%e fails", vertex);
    } else {
        speak(speaker, "%e has no value, so the statement fails", vertex);
    }
}

void say_failure(const Speaker *speaker) {
    say_cause_of_failure(speaker);
    if (speaker->step->value != VALUE_NONE) {
        speak(speaker, " with the code %v", speaker->step->value);
    }
    speak(speaker, ".");
}

void say_assignment(const Speaker *speaker) {
    const Step *step = speaker->step;
    const Vertex *variable = step_input(speaker, ROLE_BINDER);
    if (step->subject == VALUE_NONE) {
        speak(speaker, "%n enters the state, with the value %v.", variable, step->value);
    } else {
        speak(speaker, "%n changes from %v to %v.", variable, step->subject, step->value);
    }
}

void say_commit(const Speaker *speaker) {
    say_branch(speaker, speaker->vertex);
    speak(speaker, " has succeeded. That choice is final: the later ones will never be tried.");
}

void say_requirement(const Speaker *speaker) {
    speak(speaker,
          speaker->vertex->kind == VERTEX_FAILED
              ? "an earlier branch failed with that code, so %e succeeds."
              : "the condition %e is true, so the statement succeeds.",
          speaker->vertex);
}

/* The rules that seqor shares with the other languages, in its own words */

/* Returns false for an expression, which starts as in any language. */
static bool say_start(const Speaker *speaker) {
    const Vertex *vertex = speaker->vertex;
    if (vertex->kind == VERTEX_SEQUENCE) {
        speak(speaker, "these %# run in order, as long as each succeeds.", (size_t)vertex->degree,
              "statement");
    } else if (vertex->kind == VERTEX_ASSIGN) {
        speak(speaker, "the assignment to %n starts with its right side, %e.",
              step_input(speaker, ROLE_BINDER), step_input(speaker, ROLE_VALUE));
    } else if (vertex->kind == VERTEX_REQUIRE) {
        speak(speaker, "%e is a condition: it succeeds if it is true, and fails if not.", vertex);
    } else if (vertex->kind == VERTEX_FAIL || vertex->kind == VERTEX_FAILED) {
        speak(speaker, "%e first needs the value of its code.", vertex);
    } else {
        return false;
    }
    return true;
}

static void say_procedure_call(const Speaker *speaker) {
    const Vertex *lambda = code_of_function(speaker->narrator->machine, speaker->step->subject);
    const Vertex *body = function_body(lambda);
    say_call(speaker);
    if (body->kind == VERTEX_CHOICE && is_of_clauses(body)) {
        speak(speaker, " is called. Its %# will be tried in order.", (size_t)body->degree,
              "clause");
    } else {
        speak(speaker, " is called, and its body runs.");
    }
}

bool say_as_statement(const Speaker *speaker) {
    const Step *step = speaker->step;
    const Vertex *vertex = speaker->vertex;
    switch (step->rule) {
    case RULE_S1:
        if (vertex->kind != VERTEX_TUPLE) {
            return false;
        }
        speak(speaker, "‘t’ succeeds.");
        break;
    case RULE_S2:
        speak(speaker,
              step_input(speaker, ROLE_BINDER)->kind == VERTEX_STATE_VARIABLE
                  ? "in the state, %n is %v."
                  : "the parameter %n is %v.",
              step_input(speaker, ROLE_BINDER), step->value);
        break;
    case RULE_DESCEND:
        return say_start(speaker);
    case RULE_PRIMITIVE:
        say_operation(speaker);
        speak(speaker, " is %v.", step->value);
        break;
    case RULE_TEST:
        speak(speaker, "%v %s the pattern %e in the head of the clause.", step->subject,
              step->value == VALUE_TRUE ? "fits" : "does not fit", vertex);
        break;
    case RULE_S4:
        speak(speaker, "the call %e first needs the values of its arguments.", vertex);
        break;
    case RULE_AP:
        say_procedure_call(speaker);
        break;
    case RULE_RETURN:
        speak(speaker,
              step->value == VALUE_UNIT ? "the call %e succeeds."
                                        : "the call %e succeeds, and returns %v.",
              vertex, step->value);
        break;
    case RULE_MATCH:
        speak(speaker, "the argument fits %e, so the clause goes on.",
              step_input(speaker, ROLE_PATTERN));
        break;
    case RULE_UNWIND:
        speak(speaker, "%n has no other way left to try, so the call %e fails too.",
              top_level_definition(vertex), narrator_frame(speaker->narrator, 0)->vertex);
        break;
    case RULE_PRINT:
        speak(speaker, "the goal has succeeded, and the state is its result.");
        break;
    default:
        return false;
    }
    return true;
}
