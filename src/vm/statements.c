/* dPL's `try` and `throw`, and seqor's statements. Entering a `try` or a branch pushes no handler:
   the site of each instruction inside it names the code to go on with, where THROW finds it. */
#include "graph/walk.h"
#include "vm/compiler.h"

/* A throw or a failure in the expression goes on at `catcher`. A slot that is evaluated now is
   still evaluated there. */
static void compile_covered(Compiler *compiler, const Vertex *expression, Label *catcher) {
    Label *outer = compiler->catcher;
    catcher->suspended = compiler->suspended;
    compiler->catcher = catcher;
    compile_value(compiler, expression, false);
    compiler->catcher = outer;
}

void compile_try(Compiler *compiler, const Vertex *try, bool last) {
    uint32_t base = compiler->top;
    Label *catcher = new_label(compiler);
    Label *end = new_label(compiler);
    if (!compiler->optimise) {
        emit_jump(compiler, DO_TRY, try, (Slots){0}, catcher);
    }
    compile_covered(compiler, vertex_input(try, ROLE_BODY), catcher);
    emit_jump(compiler, DO_ENDTRY, try, (Slots){0}, end);
    place_label(compiler, catcher, base);
    emit(compiler, DO_CATCH, try, (Slots){.d = base});
    bind_slot(compiler, vertex_input(try, ROLE_PATTERN), base);
    compile_value(compiler, vertex_input(try, ROLE_CATCH), last);
    leave_scope(compiler, try, base, last, end);
    place_label(compiler, end, base + 1);
    finish_if_last(compiler, try, last);
}

void compile_raise(Compiler *compiler, const Vertex *vertex) {
    uint32_t base = compiler->top;
    const Vertex *operand = vertex_input(vertex, ROLE_OPERAND);
    Opcode opcode = vertex->kind == VERTEX_THROW ? DO_THROW : operand ? DO_FAILWITH : DO_FAIL;
    emit(compiler, opcode, vertex, (Slots){.a = operand ? slot_evaluated(compiler, operand) : 0});
    assume_value(compiler, base);
}

/* A failure without a code, in the frame that will catch it, is a plain jump. */
static void fail_unless(Compiler *compiler, const Vertex *vertex, const Vertex *condition) {
    uint32_t base = compiler->top;
    bool direct = compiler->optimise && compiler->catcher;
    Label *label = direct ? compiler->catcher : new_label(compiler);
    if (condition) {
        compile_jump(compiler, condition, !direct, label);
    } else {
        const Vertex *choice = vertex_input(vertex, ROLE_BINDER);
        uint32_t code = slot_evaluated(compiler, vertex_input(vertex, ROLE_OPERAND));
        emit(compiler, DO_FAILED, vertex,
             (Slots){code, binding_of(compiler, choice)->slot, .d = base});
        emit_jump(compiler, direct ? DO_JOF : DO_JEQK, vertex, (Slots){.a = base, .b = VALUE_TRUE},
                  label);
        compiler->top = base;
    }
    if (!direct) {
        emit(compiler, DO_FAIL, vertex, (Slots){0});
        place_label(compiler, label, base);
    }
}

static uint32_t save_codes(Compiler *compiler, const Vertex *owner) {
    bind_slot(compiler, owner, compiler->top);
    emit(compiler, DO_CODES, owner, (Slots){.d = compiler->top});
    return compiler->top - 1;
}

static void compile_negation(Compiler *compiler, const Vertex *negation) {
    uint32_t codes = save_codes(compiler, negation);
    Label *if_failed = new_label(compiler);
    emit(compiler, DO_OPEN, negation, (Slots){0});
    compile_covered(compiler, vertex_input(negation, ROLE_BODY), if_failed);
    emit(compiler, DO_UNDO, negation, (Slots){0});
    emit(compiler, DO_SETCODES, negation, (Slots){.a = codes});
    emit(compiler, DO_FAIL, negation, (Slots){0});
    place_label(compiler, if_failed, codes + 1);
    emit(compiler, DO_UNDO, negation, (Slots){0});
    emit(compiler, DO_SETCODES, negation, (Slots){.a = codes});
}

/* By itself, whatever its inputs do. */
static bool may_assign(const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_ASSIGN:
        return true;
    case ANY_OF(EXPRESSION_KINDS):
        return vertex->kind == VERTEX_APPLY;
    case VERTEX_SEQUENCE:
    case VERTEX_CHOICE:
    case VERTEX_FAIL:
    case VERTEX_REQUIRE:
    case VERTEX_NEGATION:
    case VERTEX_FAILED:
    case ANY_OF(LITERAL_KINDS):
    case ANY_NON_EXPRESSION:
        break;
    }
    return false;
}

static bool spend_on_reading(Vertex *vertex, void *budget) {
    *(int *)budget = may_assign(vertex) ? -1 : *(int *)budget - 1;
    return *(int *)budget >= 0;
}

/* A short branch that assigns nothing and calls nothing has nothing to undo. */
static bool needs_log(const Compiler *compiler, const Vertex *branch) {
    int budget = 64;
    graph_walk(branch, &(Visitor){.enter = spend_on_reading}, &budget);
    return budget < 0 || !compiler->optimise;
}

static void emit_if(Compiler *compiler, bool wanted, Opcode opcode, const Vertex *vertex) {
    if (wanted) {
        emit(compiler, opcode, vertex, (Slots){0});
    }
}

/* The last branch needs no catcher, so it is in tail position if the choice is. */
void compile_choice(Compiler *compiler, const Vertex *choice, bool last) {
    Inputs branches = vertex_inputs(choice, ROLE_BRANCH);
    uint32_t codes = compiler->top;
    if (!last || !compiler->optimise || binder_is_used(choice)) { /* by a `failed` */
        save_codes(compiler, choice);
    }
    uint32_t top = compiler->top;
    Label *end = new_label(compiler);
    while (branches.count > 1) {
        const Vertex *branch = inputs_next(&branches);
        Label *if_failed = new_label(compiler);
        bool logs = needs_log(compiler, branch);
        emit_if(compiler, logs, DO_OPEN, branch);
        compile_covered(compiler, branch, if_failed);
        emit_if(compiler, logs, DO_COMMIT, branch);
        last ? finish_if_last(compiler, branch, true)
             : (void)emit_jump(compiler, DO_GOTO, branch, (Slots){0}, end);
        place_label(compiler, if_failed, top);
        emit_if(compiler, logs, DO_UNDO, branch);
    }
    compile_value(compiler, input_at(branches, 0), last);
    if (!last) {
        place_label(compiler, end, codes + 2);
        emit(compiler, DO_SETCODES, choice, (Slots){.a = codes});
        emit(compiler, DO_LD, choice, (Slots){.a = codes + 1, .d = codes});
    }
}

bool compile_effect(Compiler *compiler, const Vertex *statement) {
    uint32_t base = compiler->top;
    if (statement->kind == VERTEX_ASSIGN) {
        Slots slots = {.a = slot_evaluated(compiler, vertex_input(statement, ROLE_VALUE))};
        emit(compiler, DO_ASSIGN, statement, slots)->cell =
            state_cell(&compiler->vm->runtime.state, vertex_input(statement, ROLE_BINDER));
    } else if (statement->kind == VERTEX_REQUIRE || statement->kind == VERTEX_FAILED) {
        fail_unless(compiler, statement, vertex_input(statement, ROLE_CONDITION));
    } else if (statement->kind == VERTEX_NEGATION) {
        compile_negation(compiler, statement);
    } else {
        return false;
    }
    compiler->top = base;
    return true;
}

void compile_sequence(Compiler *compiler, const Vertex *sequence, bool last) {
    Inputs statements = vertex_inputs(sequence, ROLE_STATEMENT);
    uint32_t base = compiler->top;
    while (statements.count > 1) {
        const Vertex *statement = inputs_next(&statements);
        if (!compile_effect(compiler, statement)) {
            compile_value(compiler, statement, false);
        }
        compiler->top = base;
    }
    compile_value(compiler, input_at(statements, 0), last);
}
