/* The code of primitives, as values and as the conditions of jumps. With the optimiser, a constant
   operand goes into the instruction, and a comparison becomes one instruction with its jump. */
#include "vm/compiler.h"

/* The instructions of arithmetic, or the jumps of a comparison. */
typedef struct {
    Opcode on_slots;
    Opcode on_constant;
    Primitive mirrored; /* gives the same with the operands exchanged, where one does */
    Primitive negated;  /* of a comparison */
} BinaryCode;

static BinaryCode binary(Primitive primitive) {
    switch (primitive) {
    case PRIMITIVE_ADD:
        return (BinaryCode){DO_PLUS, DO_PLUSK, .mirrored = PRIMITIVE_ADD};
    case PRIMITIVE_SUBTRACT:
        return (BinaryCode){.on_slots = DO_MINUS};
    case PRIMITIVE_MULTIPLY:
        return (BinaryCode){DO_TIMES, DO_TIMESK, .mirrored = PRIMITIVE_MULTIPLY};
    case PRIMITIVE_DIVIDE:
    case PRIMITIVE_QUOTIENT:
        return (BinaryCode){DO_DIV, .on_constant = DO_DIVK};
    case PRIMITIVE_MODULO:
    case PRIMITIVE_REMAINDER:
        return (BinaryCode){DO_MOD, .on_constant = DO_MODK};
    case PRIMITIVE_EQUAL:
        return (BinaryCode){DO_JEQ, DO_JEQK, PRIMITIVE_EQUAL, PRIMITIVE_UNEQUAL};
    case PRIMITIVE_UNEQUAL:
        return (BinaryCode){DO_JNE, DO_JNEK, PRIMITIVE_UNEQUAL, PRIMITIVE_EQUAL};
    case PRIMITIVE_LESS:
        return (BinaryCode){DO_JLT, DO_JLTK, PRIMITIVE_GREATER, PRIMITIVE_AT_LEAST};
    case PRIMITIVE_AT_MOST:
        return (BinaryCode){DO_JLE, DO_JLEK, PRIMITIVE_AT_LEAST, PRIMITIVE_GREATER};
    case PRIMITIVE_GREATER:
        return (BinaryCode){DO_JGT, DO_JGTK, PRIMITIVE_LESS, PRIMITIVE_AT_MOST};
    case PRIMITIVE_AT_LEAST:
        return (BinaryCode){DO_JGE, DO_JGEK, PRIMITIVE_AT_MOST, PRIMITIVE_LESS};
    case ANY_PRIMITIVE(SEQUENTIAL):
    case ANY_PRIMITIVE(LOGICAL):
    case ANY_PRIMITIVE(UNARY):
    case PRIMITIVE_ERROR:
        break;
    }
    g_assert_not_reached();
}

static bool fits_word(Value constant) {
    return constant != VALUE_NONE && !is_object(constant) && (int64_t)constant == (int32_t)constant;
}

/* An instruction demands its left slot and then its right one. So the left may stay suspended only
   if getting the right one takes no evaluation. */
static Slots both_operands(Compiler *compiler, const Vertex *operation) {
    const Vertex *right = input_number(operation, 1);
    bool at_hand = !must_copy_to_demand(compiler) &&
                   (local_variable(compiler, right) || constant_of(compiler, right) != VALUE_NONE);
    Slots slots = {.c = operation->primitive, .d = compiler->top};
    slots.a = at_hand ? slot_to_demand(compiler, input_number(operation, 0))
                      : slot_evaluated(compiler, input_number(operation, 0));
    slots.b = slot_to_demand(compiler, right);
    return slots;
}

/* An operation with one small constant, rewritten to have that on the right. */
typedef struct {
    const Vertex *variable; /* NULL if there is no such form */
    Value constant;
    Primitive primitive;
} WithConstant;

static WithConstant with_constant(Compiler *compiler, const Vertex *operation) {
    Primitive primitive = operation->primitive;
    Value left = constant_of(compiler, input_number(operation, 0));
    Value right = constant_of(compiler, input_number(operation, 1));
    bool commutes = primitive == PRIMITIVE_ADD || primitive == PRIMITIVE_MULTIPLY ||
                    primitive_is_comparison(primitive);
    if (!compiler->optimise) {
        return (WithConstant){0};
    }
    if (primitive == PRIMITIVE_SUBTRACT && is_small(right) && fits_word(right)) {
        return (WithConstant){input_number(operation, 0), from_small(-as_small(right)),
                              PRIMITIVE_ADD};
    }
    if (right != VALUE_NONE && primitive != PRIMITIVE_SUBTRACT) {
        return (WithConstant){input_number(operation, 0), right, primitive};
    }
    if (left != VALUE_NONE && commutes) {
        return (WithConstant){input_number(operation, 1), left, binary(primitive).mirrored};
    }
    return (WithConstant){0};
}

static void compile_arithmetic(Compiler *compiler, const Vertex *operation) {
    WithConstant form = with_constant(compiler, operation);
    if (form.variable) {
        Slots slots = {.c = form.primitive, .d = compiler->top};
        slots.a = slot_to_demand(compiler, form.variable);
        emit(compiler, binary(form.primitive).on_constant, operation, slots)->k = form.constant;
    } else {
        emit(compiler, binary(operation->primitive).on_slots, operation,
             both_operands(compiler, operation));
    }
}

void compile_task(Compiler *compiler, Opcode opcode, const Vertex *vertex) {
    uint32_t base = compiler->top - 1;
    emit(compiler, opcode, vertex, (Slots){.a = base, .d = base});
    claim_slots(compiler, 1);
    emit(compiler, DO_TASK, vertex, (Slots){.a = base, .b = base + 1, .d = base});
}

void push_field_of_list(Compiler *compiler, const Vertex *operation) {
    Primitive primitive = operation->primitive;
    Slots slots = {.b = primitive == PRIMITIVE_TAIL, .c = primitive, .d = compiler->top};
    slots.a = slot_to_demand(compiler, input_number(operation, 0));
    emit(compiler, DO_FIELD, operation, slots);
}

static void compile_unary(Compiler *compiler, const Vertex *operation) {
    Primitive primitive = operation->primitive;
    Slots slots = {.c = primitive, .d = compiler->top};
    if (is_field_of_list(operation)) {
        push_field_of_list(compiler, operation);
        ensure_evaluated(compiler, operation, slots.d);
    } else {
        slots.a = slot_evaluated(compiler, input_number(operation, 0));
        emit(compiler, DO_UNARY, operation, slots);
    }
}

/* The second operand of `and` and `or` is in tail position if they are. */
static void compile_shortcut(Compiler *compiler, const Vertex *operation, bool last) {
    uint32_t base = compiler->top;
    bool deciding = operation->primitive == PRIMITIVE_OR;
    Label *decided = new_label(compiler);
    Label *end = new_label(compiler);
    compile_jump(compiler, input_number(operation, 0), deciding, decided);
    compile_value(compiler, input_number(operation, 1), last);
    if (!last) {
        emit_jump(compiler, DO_GOTO, operation, (Slots){0}, end);
    }
    place_label(compiler, decided, base);
    compile_constant(compiler, operation, from_bool(deciding), last);
    if (!last) {
        place_label(compiler, end, base + 1);
    }
}

static void compile_logical(Compiler *compiler, const Vertex *operation, Opcode opcode) {
    Slots slots = {.d = compiler->top};
    slots.a = slot_evaluated(compiler, input_number(operation, 0));
    slots.b = slot_evaluated(compiler, input_number(operation, 1));
    emit(compiler, opcode, operation, slots);
}

void compile_operation(Compiler *compiler, const Vertex *operation, bool last) {
    uint32_t base = compiler->top;
    switch (operation->primitive) {
    case PRIMITIVE_AND:
    case PRIMITIVE_OR:
        compile_shortcut(compiler, operation, last);
        return;
    case PRIMITIVE_SEQ:
        slot_evaluated(compiler, input_number(operation, 0));
        compiler->top = base;
        compile_value(compiler, input_number(operation, 1), last);
        return;
    case ANY_PRIMITIVE(ARITHMETIC):
        compile_arithmetic(compiler, operation);
        break;
    case ANY_PRIMITIVE(COMPARISON):
        emit(compiler, DO_COMPARE, operation, both_operands(compiler, operation));
        break;
    case PRIMITIVE_BOTH:
        compile_logical(compiler, operation, DO_AND);
        break;
    case PRIMITIVE_EITHER:
        compile_logical(compiler, operation, DO_OR);
        break;
    case ANY_PRIMITIVE(UNARY):
        compile_unary(compiler, operation);
        break;
    case PRIMITIVE_ERROR:
        compile_value(compiler, input_number(operation, 0), false);
        compile_task(compiler, DO_ERROR, operation);
        break;
    }
    finish_if_last(compiler, operation, last);
}

/* A value equals a constant exactly if the words are equal, whatever the type. Any other comparison
   is fused with its jump only if it will never have to look into data. */
static bool jump_on_comparison(Compiler *compiler, const Vertex *comparison, bool wanted,
                               Label *label) {
    bool flat = !compiler->graph->language->is_typed ||
                has_flat_type(compiler->graph, input_number(comparison, 0));
    WithConstant form = with_constant(compiler, comparison);
    if (form.variable && fits_word(form.constant) &&
        (flat || form.primitive == PRIMITIVE_EQUAL || form.primitive == PRIMITIVE_UNEQUAL)) {
        Slots slots = {.b = form.constant,
                       .c = wanted ? form.primitive : binary(form.primitive).negated};
        slots.a = slot_to_demand(compiler, form.variable);
        emit_jump(compiler, binary(slots.c).on_constant, comparison, slots, label);
        return true;
    }
    if (flat) {
        Slots slots = both_operands(compiler, comparison);
        slots.c = wanted ? slots.c : binary(slots.c).negated;
        emit_jump(compiler, binary(slots.c).on_slots, comparison, slots, label);
    }
    return flat;
}

static void jump_on_shortcut(Compiler *compiler, const Vertex *operation, bool wanted,
                             Label *label) {
    uint32_t base = compiler->top;
    bool deciding = operation->primitive == PRIMITIVE_OR;
    Label *past = new_label(compiler);
    compile_jump(compiler, input_number(operation, 0), deciding, deciding == wanted ? label : past);
    compile_jump(compiler, input_number(operation, 1), wanted, label);
    place_label(compiler, past, base);
}

static bool jump_on_operation(Compiler *compiler, const Vertex *operation, bool wanted,
                              Label *label) {
    switch (operation->primitive) {
    case PRIMITIVE_AND:
    case PRIMITIVE_OR:
        jump_on_shortcut(compiler, operation, wanted, label);
        return true;
    case PRIMITIVE_NOT:
        compile_jump(compiler, input_number(operation, 0), !wanted, label);
        return true;
    case PRIMITIVE_NULL:
        emit_jump(
            compiler, wanted ? DO_JEQK : DO_JNEK, operation,
            (Slots){.a = slot_to_demand(compiler, input_number(operation, 0)), .b = VALUE_NIL},
            label);
        return true;
    default:
        return primitive_is_comparison(operation->primitive) &&
               jump_on_comparison(compiler, operation, wanted, label);
    }
}

void compile_jump(Compiler *compiler, const Vertex *condition, bool wanted, Label *label) {
    const Vertex *vertex = unannotated(condition);
    uint32_t base = compiler->top;
    bool is_fused = vertex->kind == VERTEX_APPLY
                        ? inline_jump(compiler, vertex, wanted, label)
                        : compiler->optimise && vertex->kind == VERTEX_OPERATION &&
                              jump_on_operation(compiler, vertex, wanted, label);
    if (!is_fused) {
        Slots slots = {.a = slot_to_demand(compiler, vertex), .b = VALUE_TRUE};
        emit_jump(compiler, wanted ? DO_JEQK : DO_JOF, vertex, slots, label);
    }
    compiler->top = base;
}
