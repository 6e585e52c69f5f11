/* Speculation: an expression that would be suspended is computed at once, if that takes only values
   which are at hand. It is compiled as usual, but each instruction that would have to evaluate a
   suspension, fail or work on a big integer gives up, and goes to the code that suspends it.

   A recursive call is unrolled a few times. So `map f rest` makes several cells if those of `rest`
   are evaluated, and a pipeline passes on its cells in batches, with one suspension for each batch.

   Speculation cannot fail, loop or call, so it changes no result and no order of errors. It leaves
   the value that the suspension would have had. That holds nothing which the suspension would not,
   apart from the new objects themselves: a few cells, as a recursion that branches is not
   unrolled. */
#include "vm/compiler.h"

enum {
    MOST_DEPTH = 5,          /* of speculations within speculations that may inline a call */
    MOST_INSTRUCTIONS = 160, /* after which one inlines no further call */
};

static Speculation *outermost(Speculation *speculation) {
    while (speculation->outer) {
        speculation = speculation->outer;
    }
    return speculation;
}

bool speculation_has_room(const Compiler *compiler) {
    return compiler->speculation->depth <= MOST_DEPTH &&
           compiler->code->len - outermost(compiler->speculation)->start < MOST_INSTRUCTIONS;
}

bool is_in_speculated_call(const Compiler *compiler) {
    return compiler->speculation &&
           compiler->inlining != outermost(compiler->speculation)->inlining;
}

Speculable how_to_speculate(const Compiler *compiler, Opcode opcode) {
    static const Speculable by_opcode[] = {
#define X(name, effects, speculable, action) SPECULABLE_##speculable,
        OPCODES(X)
#undef X
    };
    if (by_opcode[opcode] == SPECULABLE_NO_JUMPS) {
        /* A rewind goes by when a suspension was made, so none may be made early. */
        return compiler->vm->runtime.jumps ? SPECULABLE_NEVER : SPECULABLE_ALWAYS;
    }
    return by_opcode[opcode];
}

void give_up(Compiler *compiler, const Vertex *vertex) {
    emit_jump(compiler, DO_GOTO, vertex, (Slots){0}, compiler->speculation->fallback);
}

void give_up_at_call(Compiler *compiler, const Vertex *application, const Call *call) {
    bool recurs = call->function && is_being_inlined(compiler, call->function);
    compiler->speculation->stops_at_recursion |= recurs;
    compiler->speculation->stops_at_other_call |= !recurs;
    give_up(compiler, application);
    assume_value(compiler, compiler->top);
}

void begin_speculation(Compiler *compiler, Speculation *speculation) {
    Speculation *outer = compiler->speculation;
    *speculation = (Speculation){.fallback = new_label(compiler),
                                 .inlining = compiler->inlining,
                                 .outer = outer,
                                 .depth = outer ? outer->depth + 1 : 1,
                                 .start = compiler->code->len,
                                 .top = compiler->top,
                                 .suspended = compiler->suspended,
                                 .reachable = compiler->reachable};
    compiler->speculation = speculation;
}

/* If some branch has to give up at a call, that is usually the branch taken, and trying would be
   wasted. The exception is a function such as `filter`, which either makes a cell or recurs. */
static bool is_worth_trying(const Compiler *compiler, const Speculation *speculation) {
    return compiler->reachable && !speculation->stops_at_other_call &&
           (!speculation->stops_at_recursion || speculation->builds_data);
}

bool end_speculation(Compiler *compiler, const Vertex *vertex, Label *done) {
    const Speculation *speculation = compiler->speculation;
    bool is_kept = is_worth_trying(compiler, speculation);
    compiler->speculation = speculation->outer;
    if (!is_kept) {
        g_array_set_size(compiler->code, speculation->start);
        compiler->top = speculation->top;
        compiler->suspended = speculation->suspended;
        compiler->reachable = speculation->reachable;
        return true;
    }
    if (speculation->fallback->used) {
        emit_jump(compiler, DO_GOTO, vertex, (Slots){0}, done);
        place_label(compiler, speculation->fallback, speculation->top);
    }
    return speculation->fallback->used;
}

bool speculate(Compiler *compiler, const Vertex *expression, Label *done) {
    Speculation speculation;
    begin_speculation(compiler, &speculation);
    /* A field can stand for itself, evaluated or not, as when the collector selects it. */
    if (is_field_of_list(expression) && !compiler->keeps_suspensions) {
        push_field_of_list(compiler, expression);
    } else {
        compile_value(compiler, expression, false);
    }
    return end_speculation(compiler, expression, done);
}
