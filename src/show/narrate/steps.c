/* Which transitions a user sees as steps, and which of those are key steps. In `sum <1, 2>` the
   call of `sum` is a step, and the prelude's work inside it is none. In `1 + 2` the `primitive` is
   a key step, and the pushing of 1 and of 2 are not. Each step also gets a place in the source. */
#include "show/narrate/narration.h"

const Vertex *code_of_function(const Machine *machine, Value function) {
    bool is_partial = has_kind(function, OBJECT_PARTIAL);
    return machine_code_of(machine, is_partial ? as_object(function)->fields[0] : function);
}

/* What only seqor's encoding needs: the names of procedures, and the vertices that nobody wrote. */
static bool is_encoding(const Step *step) {
    const Vertex *vertex = step->vertex;
    if (step->rule == RULE_S2 && vertex_input(vertex, ROLE_BINDER)->kind == VERTEX_DEFINITION) {
        return true;
    }
    bool only_moves = step->rule == RULE_S1 || step->rule == RULE_S2 ||
                      step->rule == RULE_DESCEND || step->rule == RULE_PRIMITIVE;
    return (only_moves && is_implicit(vertex)) ||
           (step->rule == RULE_DESCEND && vertex_parent(vertex)->kind == VERTEX_REQUIRE);
}

/* The code that a transition of the prelude starts or ends, or NULL. */
static const Vertex *code_concerned(const Machine *machine, const Step *step) {
    if (step->rule == RULE_AP && step->value == VALUE_NONE) {
        return code_of_function(machine, step->subject);
    }
    bool is_suspension_step = step->rule == RULE_FORCE || step->rule == RULE_UPDATE;
    return is_suspension_step ? machine_code_of(machine, step->subject) : NULL;
}

/* Of the prelude's transitions, only those show that enter the user's code, and the update of a
   suspension whose forcing was shown. */
bool is_visible(const Narrator *narrator, const Step *step) {
    if (narrator->graph->language->has_statements) {
        return !is_encoding(step);
    }
    if (!narrator_hides(narrator, step->vertex)) {
        return true;
    }
    if (step->rule == RULE_UPDATE) {
        return g_hash_table_contains(narrator->announced, as_suspension(step->subject));
    }
    const Vertex *code = code_concerned(narrator->machine, step);
    return code && !is_prelude(code);
}

/* Every reduction that is a step is a key step. So is each move that a student would draw: forcing,
   updating, passing over an arm, printing. */
bool is_key_step(const Narrator *narrator, const Step *step) {
    switch (step->rule) {
    case RULE_AP:
        return step->value == VALUE_NONE;
    case RULE_TEST:
        return step->value == VALUE_FALSE;
    case RULE_COMPARE:
    case RULE_PRIMITIVE:
        return !has_parts_left(step);
    case RULE_RETURN: /* the only sight of what the prelude worked out */
        return narrator->follows_hidden && !narrator->graph->language->has_statements;
    case RULE_FORCE:
    case RULE_REUSE:
    case RULE_UPDATE:
    case RULE_SELECT:
    case RULE_LET:
    case RULE_MATCH:
    case RULE_PRINT:
    case RULE_S9A:
    case RULE_S9B:
    case RULE_S9C:
    case RULE_REWIND:
    case RULE_END_TRY:
    case RULE_THROW:
    case RULE_UNWIND:
    case RULE_CATCH:
    case RULE_ASSIGN:
    case RULE_CHOOSE:
    case RULE_COMMIT:
    case RULE_REQUIRE:
    case RULE_FAIL:
    case RULE_UNDO:
        return true;
    case RULE_S1:
    case RULE_S2:
    case RULE_S3:
    case RULE_S4:
    case RULE_S5:
    case RULE_S6:
    case RULE_S7:
    case RULE_S8:
    case RULE_DESCEND:
    case RULE_SUSPEND:
    case RULE_HANDLE:
    case RULE_BIND:
    case RULE_CONSTRUCT:
    case RULE_TRY:
        break;
    }
    return false;
}

static bool can_be_shown(const Narrator *narrator, const Vertex *vertex) {
    return vertex && vertex->span.source && !narrator_hides(narrator, vertex);
}

/* A step of the prelude is placed at the user's code that it enters, or else at what comes next. */
const Vertex *place_of_step(Narrator *narrator) {
    if (can_be_shown(narrator, narrator->step->vertex)) {
        return narrator->step->vertex;
    }
    const Vertex *code = code_concerned(narrator->machine, narrator->step);
    if (can_be_shown(narrator, code)) {
        return code;
    }
    narrator_read_frames(narrator);
    const Vertex *next = narrator_frame(narrator, 0)->vertex;
    return can_be_shown(narrator, next) ? next : narrator->place;
}
