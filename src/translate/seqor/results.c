/* A procedure gives a value only by `return`. In the graph a body gives whatever its last statement
   does, so this pass adds a check that a call gave a value, and drops a value that was not
   returned. It does each only where it can matter, so that a loop stays a tail call. */
#include "translate/seqor/program.h"

/* Puts `outer`, which has no inputs yet, in the place of `inner`. */
static void wrap(Graph *graph, Vertex *inner, Vertex *outer, Role role) {
    edge_retarget(vertex_owner(inner), implicit(outer));
    graph_connect(graph, outer, role, inner);
    outer->flags |= inner->flags & VERTEX_RETURNED;
    inner->flags &= ~(uint32_t)VERTEX_RETURNED;
}

/* x = p()  fails with no_value if p returned none. */
static void require_value(Graph *graph, Vertex *call) {
    Vertex *check = graph_add(graph, VERTEX_OPERATION, call->span);
    check->primitive = PRIMITIVE_VALUE_OF;
    wrap(graph, call, check, ROLE_OPERAND);
}

/* q() { p() }  returns nothing, whatever p does. */
static void drop_value(Graph *graph, Vertex *call) {
    Vertex *sequence = graph_add(graph, VERTEX_SEQUENCE, call->span);
    wrap(graph, call, sequence, ROLE_STATEMENT);
    graph_connect(graph, sequence, ROLE_STATEMENT,
                  implicit(graph_add(graph, VERTEX_TUPLE, call->span)));
}

/* A last call passes its value on to its caller. Where that caller's value is used, a value that
   it did not `return` must be dropped. */
static void drop_unreturned_values(const SeqorProgram *program) {
    g_autoptr(GPtrArray) givers = g_ptr_array_new();
    FOR_EACH_POINTER (Procedure, procedure, program->procedures) {
        if (procedure->may_give_value) {
            g_ptr_array_add(givers, procedure);
        }
    }
    FOR_EACH_POINTER (const Procedure, giver, givers) {
        FOR_EACH_POINTER (const ProcedureCall, call, giver->last_calls) {
            if (call->caller->value_is_used) {
                drop_value(program->translation->graph, call->vertex);
            } else if (!call->caller->may_give_value) {
                call->caller->may_give_value = true;
                g_ptr_array_add(givers, call->caller);
            }
        }
    }
}

/* A last call succeeds without a value, unless its procedure can only fail. */
static void follow_last_calls(const SeqorProgram *program) {
    g_autoptr(GPtrArray) succeeding = g_ptr_array_new();
    FOR_EACH_POINTER (Procedure, procedure, program->procedures) {
        if (procedure->may_give_value || procedure->may_give_none) {
            g_ptr_array_add(succeeding, procedure);
        }
    }
    FOR_EACH_POINTER (const Procedure, callee, succeeding) {
        FOR_EACH_POINTER (const ProcedureCall, call, callee->last_calls) {
            Procedure *caller = call->caller;
            if (!caller->may_give_value && !caller->may_give_none) {
                g_ptr_array_add(succeeding, caller);
            }
            caller->may_give_none = true;
        }
    }
}

void seqor_settle_results(const SeqorProgram *program) {
    follow_last_calls(program);
    drop_unreturned_values(program);
    FOR_EACH_POINTER (const ProcedureCall, call, program->calls) {
        if (call->wants_value && call->callee->may_give_none) {
            require_value(program->translation->graph, call->vertex);
        }
    }
}
