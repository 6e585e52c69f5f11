/* The control of constants, names, conditionals, primitives and data. */
#include "interp/layout.h"

Control *lay_force(Place place, const Vertex *vertex, const Control *next) {
    Control *force = new_step(pushed(place, vertex), OP_FORCE, RULE_FORCE, vertex, next);
    force->waiting.site.size = place.depth;
    return force;
}

/* An item that pushes a variable goes on with `other` if that is evaluated already. */
static Control *lay_load(Place place, Operation operation, const Vertex *vertex, bool demanded,
                         const Control *next) {
    Control *load = new_step(place, operation, RULE_S2, vertex,
                             demanded ? lay_force(place, vertex, next) : next);
    load->other = load->after = next;
    return load;
}

Control *lay_slot(Place place, const Vertex *vertex, uint32_t slot, bool demanded,
                  const Control *next) {
    Control *load = with_slot_read(
        lay_load(place, demanded ? OP_DEMAND : OP_LOCAL, vertex, demanded, next), slot);
    load->silent = true;
    return load;
}

/* A NAME, or an APPEND as the name of its definition. */
static const Control *lay_name(Place place, const Vertex *name, bool demanded,
                               const Control *next) {
    const Vertex *binder = vertex_input(name, ROLE_BINDER);
    if (binder->kind == VERTEX_STATE_VARIABLE) {
        Control *read = new_step(place, OP_READ, RULE_S2, name, next);
        read->cell = state_cell(&place.layout->runtime->state, binder);
        return read;
    }
    if (is_top_level(binder)) {
        Control *global = lay_load(place, OP_GLOBAL, name, demanded, next);
        global->slot = binder->id;
        global->silent = name->kind == VERTEX_APPEND;
        return global;
    }
    Control *local = lay_slot(place, name, slot_of(place, binder), demanded, next);
    local->silent = false;
    return local;
}

const Control *lay_operator(Place place, const Call *call, const Control *next) {
    return call->head->kind == VERTEX_APPEND && call->head == call->applications->pdata[0]
               ? lay_name(place, call->head, true, next)
               : lay_value(place, call->head, next);
}

Control *lay_closure(Place place, const Code *code, const Control *next) {
    const Vertex *vertex = code->vertex;
    Rule rule = vertex_input(vertex, ROLE_SIGNALS) ? RULE_S7 : RULE_S6;
    Control *item = code->kind == CODE_FUNCTION
                        ? new_step(place, OP_CLOSE, rule, vertex, next)
                        : new_step(place, OP_SUSPEND, RULE_SUSPEND, vertex, next);
    item->code = code;
    item->uses = slots_captured(code);
    return item;
}

typedef const Control *LayInput(Place place, const Vertex *input, const Control *next);

static Place with_inputs(Place place, Inputs inputs) {
    for (size_t index = 0; index < inputs.count; index++) {
        place = pushed(place, input_at(inputs, index));
    }
    return place;
}

static Place popped(Place place) {
    place.depth--;
    place.stack = place.stack ? place.stack->next : NULL;
    return place;
}

/* `after` is the place with all the inputs on S. */
static const Control *lay_inputs(Place after, Inputs inputs, LayInput *lay, const Control *next) {
    for (size_t index = inputs.count; index-- > 0;) {
        after = popped(after);
        next = lay(after, input_at(inputs, index), next);
    }
    return next;
}

static const Control *lay_data(Place place, const Vertex *data, const Control *next) {
    Inputs fields = vertex_inputs(data, ROLE_FIELD);
    Place after = with_inputs(place, fields);
    Operation operation = data->kind == VERTEX_LIST ? OP_LIST : OP_CONSTRUCT;
    Control *build = new_step(after, operation, RULE_CONSTRUCT, data, next);
    build->count = fields.count;
    build->constant = constructor_number(data);
    return new_pass(place, RULE_DESCEND, data, lay_inputs(after, fields, lay_operand, build));
}

static const Control *lay_if(Place place, const Vertex *conditional, const Control *next) {
    const Vertex *condition = vertex_input(conditional, ROLE_CONDITION);
    const Control *otherwise = lay_value(place, vertex_input(conditional, ROLE_ELSE), next);
    Control *select = new_step(pushed(place, condition), OP_SELECT, RULE_SELECT, conditional,
                               lay_value(place, vertex_input(conditional, ROLE_THEN), next));
    select->other = otherwise;
    select->after = next;
    return new_pass(place, RULE_S3, conditional, lay_value(place, condition, select));
}

/* `and`, `or` and `seq`: the second operand is in tail position if they are. */
static const Control *lay_sequential(Place place, const Vertex *operation, const Control *next) {
    Inputs operands = vertex_inputs(operation, ROLE_OPERAND);
    Control *decide = new_step(pushed(place, input_at(operands, 0)), OP_DECIDE, RULE_SELECT,
                               operation, lay_value(place, input_at(operands, 1), next));
    decide->other = decide->after = next;
    decide->constant = operation->primitive == PRIMITIVE_SEQ
                           ? VALUE_NONE
                           : from_bool(operation->primitive == PRIMITIVE_OR);
    return lay_value(place, input_at(operands, 0), decide);
}

const Control *lay_task(Place place, Rule rule, const Vertex *vertex, const Control *next) {
    Place with_agenda = pushed(place, NULL);
    Control *task = new_step(pushed(with_agenda, vertex), OP_TASK, rule, vertex, next);
    /* The only cycle in any control. It reads no slot, so one pass finds the liveness. */
    return task->other = lay_force(with_agenda, vertex, task);
}

static const Control *lay_error(Place place, const Vertex *error, const Control *next) {
    const Vertex *message = vertex_input(error, ROLE_OPERAND);
    Place with_agenda = pushed(place, NULL);
    const Control *begin = new_silent(pushed(with_agenda, message), OP_BEGIN_TASK, error,
                                      lay_task(place, RULE_PRIMITIVE, error, next));
    Control *agenda = new_silent(place, OP_CONSTANT, error, lay_value(with_agenda, message, begin));
    agenda->constant = VALUE_NIL;
    return agenda;
}

static Operation operation_of(Primitive primitive) {
    if (primitive_is_arithmetic(primitive)) {
        return primitive == PRIMITIVE_ADD        ? OP_ADD
               : primitive == PRIMITIVE_SUBTRACT ? OP_SUBTRACT
                                                 : OP_ARITHMETIC;
    }
    if (primitive_is_comparison(primitive)) {
        return OP_COMPARE;
    }
    return primitive_arity(primitive) == 1 ? OP_UNARY : OP_LOGIC;
}

static const Vertex *local_binder(const Vertex *expression) {
    const Vertex *binder =
        expression->kind == VERTEX_NAME ? vertex_input(expression, ROLE_BINDER) : NULL;
    return binder && !is_top_level(binder) ? binder : NULL;
}

/* Puts an item before `first` that links directly to a variable and a variable or constant. */
static const Control *lay_directly(Place place, const Vertex *operation, const Control *first,
                                   const Control *next) {
    Primitive primitive = operation->primitive;
    bool selects = primitive_is_comparison(primitive) && next->operation == OP_SELECT;
    if (place.layout->watched || !(selects || primitive_is_arithmetic(primitive))) {
        return first;
    }
    const Vertex *left = local_binder(input_number(operation, 0));
    const Vertex *right = local_binder(input_number(operation, 1));
    Value constant = small_constant(input_number(operation, 1));
    if (!left || (!right && !is_small(constant))) {
        return first;
    }
    Operation direct =
        selects ? OP_SELECT_DIRECTLY : operation_of(primitive) - OP_ADD + OP_ADD_DIRECTLY;
    Control *item =
        with_slot_read(new_silent(place, direct, operation, first), slot_of(place, left));
    item->other = next;
    item->count = primitive;
    item->constant = constant;
    item->source = right ? slot_of(place, right) : 0;
    return item;
}

static const Control *lay_strict(Place place, const Vertex *operation, const Control *next) {
    Primitive primitive = operation->primitive;
    Inputs operands = vertex_inputs(operation, ROLE_OPERAND);
    Place after = with_inputs(place, operands);
    bool selects = primitive == PRIMITIVE_HEAD || primitive == PRIMITIVE_TAIL;
    const Control *deep =
        primitive_is_comparison(primitive) ? lay_task(place, RULE_COMPARE, operation, next) : NULL;
    Control *apply = new_step(after, operation_of(primitive), RULE_PRIMITIVE, operation,
                              selects ? lay_force(place, operation, next) : next);
    apply->other = deep;
    apply->count = primitive;
    apply->after = next;
    return lay_directly(place, operation, lay_inputs(after, operands, lay_value, apply), next);
}

static const Control *lay_operation(Place place, const Vertex *operation, const Control *next) {
    switch (operation->primitive) {
    case PRIMITIVE_AND:
    case PRIMITIVE_OR:
    case PRIMITIVE_SEQ:
        return lay_sequential(place, operation, next);
    case PRIMITIVE_ERROR:
        return lay_error(place, operation, next);
    default:
        return lay_strict(place, operation, next);
    }
}

static const Control *lay_by_kind(Place place, const Vertex *vertex, const Control *next) {
    Value constant = small_constant(vertex);
    if (constant != VALUE_NONE) {
        Control *item = new_step(place, OP_CONSTANT, RULE_S1, vertex, next);
        item->constant = constant;
        return item;
    }
    switch (vertex->kind) {
    case VERTEX_INTEGER:
    case VERTEX_STRING:
        return new_step(place, OP_LITERAL, RULE_S1, vertex, next);
    case VERTEX_NAME:
        return lay_name(place, vertex, true, next);
    case VERTEX_IF:
        return lay_if(place, vertex, next);
    case VERTEX_APPLY:
    case VERTEX_APPEND:
        return lay_call(place, vertex, next);
    case VERTEX_LAMBDA:
        return lay_closure(place, code_of_expression(place, vertex, false), next);
    case VERTEX_FIX:
        return lay_fix(place, vertex, next);
    case VERTEX_SIGNAL:
        return new_pass(place, RULE_DESCEND, vertex, lay_signal(place, vertex, next));
    case VERTEX_LET:
        return new_pass(place, RULE_DESCEND, vertex, lay_let(place, vertex, next));
    case VERTEX_MATCH:
        return new_pass(place, RULE_DESCEND, vertex, lay_match(place, vertex, next));
    case VERTEX_OPERATION:
        return new_pass(place, RULE_DESCEND, vertex, lay_operation(place, vertex, next));
    case VERTEX_CONSTRUCT:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
        return lay_data(place, vertex, next);
    default:
        return lay_failing(place, vertex, next);
    }
}

static const Control *starting(const Control *first, const Vertex *vertex, const Control *next) {
    Control *item = (Control *)first;
    item->starts = vertex;
    item->after = next;
    return item;
}

const Control *lay_value(Place place, const Vertex *expression, const Control *next) {
    const Vertex *vertex = without_notes(expression);
    bool valued = place.layout->valued;
    bool tail = next->operation == OP_RETURN;
    if (valued && !tail) {
        next = new_silent(pushed(place, vertex), OP_VALUED, vertex, next);
    }
    const Control *first = starting(lay_by_kind(place, vertex, next), vertex, next);
    return valued && tail ? new_silent(place, OP_AWAIT, vertex, first) : first;
}

const Control *lay_delayed(Place place, const Vertex *expression, bool shared,
                           const Control *next) {
    const Vertex *vertex = without_notes(expression);
    if (vertex->kind == VERTEX_NAME) {
        return starting(lay_name(place, vertex, false, next), vertex, next);
    }
    return is_immediate(vertex)
               ? lay_value(place, vertex, next)
               : lay_closure(place, code_of_expression(place, vertex, shared), next);
}

const Control *lay_operand(Place place, const Vertex *expression, const Control *next) {
    return place.layout->by_value ? lay_value(place, expression, next)
                                  : lay_delayed(place, expression, false, next);
}
