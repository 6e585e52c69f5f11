/* The control of constants, names, conditionals, primitives and data. link_by_kind is where every
   expression starts: it is given the vertex and the item that follows, and gives the first item. */
#include "interp/link/link.h"

Control *link_force(Context context, const Vertex *vertex, const Control *next) {
    Control *force = new_step(pushed(context, vertex), OP_FORCE, RULE_FORCE, vertex, next);
    force->waiting.site.size = context.depth;
    return force;
}

/* An item that pushes a variable goes on with `other` if that is evaluated already. */
static Control *link_load(Context context, Operation operation, const Vertex *vertex, bool demanded,
                          const Control *next) {
    Control *load = new_step(context, operation, RULE_S2, vertex,
                             demanded ? link_force(context, vertex, next) : next);
    load->other = load->after = next;
    return load;
}

Control *link_slot(Context context, const Vertex *vertex, uint32_t slot, bool demanded,
                   const Control *next) {
    Control *load = with_slot_read(
        link_load(context, demanded ? OP_DEMAND : OP_LOCAL, vertex, demanded, next), slot);
    load->silent = true;
    return load;
}

const Control *link_name(Context context, const Vertex *name, bool demanded, const Control *next) {
    const Vertex *binder = vertex_input(name, ROLE_BINDER);
    if (binder->kind == VERTEX_STATE_VARIABLE) {
        Control *read = new_step(context, OP_READ, RULE_S2, name, next);
        read->cell = state_cell(&context.linker->runtime->state, binder);
        return read;
    }
    if (is_top_level(binder)) {
        Control *global = link_load(context, OP_GLOBAL, name, demanded, next);
        global->definition = binder->id;
        global->silent = name->kind == VERTEX_APPEND;
        return global;
    }
    Control *local = link_slot(context, name, slot_of(context, binder), demanded, next);
    local->silent = false;
    return local;
}

const Control *link_constant(Context context, const Vertex *vertex, Value constant,
                             const Control *next) {
    Control *item = new_silent(context, OP_CONSTANT, vertex, next);
    item->constant = constant;
    return item;
}

Control *link_closure(Context context, const Code *code, const Control *next) {
    const Vertex *vertex = code->vertex;
    Rule rule = vertex_input(vertex, ROLE_SIGNALS) ? RULE_S7 : RULE_S6;
    Control *item = code->kind == CODE_FUNCTION
                        ? new_step(context, OP_CLOSE, rule, vertex, next)
                        : new_step(context, OP_SUSPEND, RULE_SUSPEND, vertex, next);
    item->code = code;
    add_captured_slots(context, item, code);
    return item;
}

typedef const Control *LinkInput(Context context, const Vertex *input, const Control *next);

static Context with_inputs(Context context, Inputs inputs) {
    for (size_t index = 0; index < inputs.count; index++) {
        context = pushed(context, input_at(inputs, index));
    }
    return context;
}

/* `after` is the context with all the inputs on S. */
static const Control *link_inputs(Context after, Inputs inputs, LinkInput *link,
                                  const Control *next) {
    for (size_t index = inputs.count; index-- > 0;) {
        after = popped(after);
        next = link(after, input_at(inputs, index), next);
    }
    return next;
}

static const Control *link_data(Context context, const Vertex *data, const Control *next) {
    Inputs fields = vertex_inputs(data, ROLE_FIELD);
    Context after = with_inputs(context, fields);
    Operation operation = data->kind == VERTEX_LIST ? OP_LIST : OP_CONSTRUCT;
    Control *build = new_step(after, operation, RULE_CONSTRUCT, data, next);
    build->count = fields.count;
    build->tag = constructor_tag(data);
    return with_rewrite(context, RULE_DESCEND, data,
                        link_inputs(after, fields, link_operand, build));
}

/* (s3) [S, E, if a then b else c :: C, D]  →  [S, E, a :: select :: C, D] */
static const Control *s3_link_if(Context context, const Vertex *conditional, const Control *next) {
    const Vertex *condition = vertex_input(conditional, ROLE_CONDITION);
    const Control *otherwise = link_value(context, vertex_input(conditional, ROLE_ELSE), next);
    Control *select = new_step(pushed(context, condition), OP_SELECT, RULE_SELECT, conditional,
                               link_value(context, vertex_input(conditional, ROLE_THEN), next));
    select->other = otherwise;
    select->after = next;
    return with_rewrite(context, RULE_S3, conditional, link_value(context, condition, select));
}

/* `and`, `or` and `seq`: a first operand that is `deciding` is the result. Otherwise the second is,
   which is in tail position if they are. */
static const Control *link_sequential(Context context, const Vertex *operation, Value deciding,
                                      const Control *next) {
    Inputs operands = vertex_inputs(operation, ROLE_OPERAND);
    Control *decide = new_step(pushed(context, input_at(operands, 0)), OP_DECIDE, RULE_SELECT,
                               operation, link_value(context, input_at(operands, 1), next));
    decide->other = decide->after = next;
    decide->constant = deciding;
    return link_value(context, input_at(operands, 0), decide);
}

/* The loop of a task, whose two slots `context` does not count. */
static const Control *link_task_loop(Context context, Rule rule, const Vertex *vertex,
                                     const Control *next) {
    Context with_agenda = pushed(context, NULL);
    Control *task = new_step(pushed(with_agenda, vertex), OP_TASK, rule, vertex, next);
    /* This is the only cycle in C. It reads no slot of E, so one backward pass still finds which
       slots are live. */
    return task->other = link_force(with_agenda, vertex, task);
}

const Control *link_task(Context context, Rule rule, const Vertex *vertex, const Control *next) {
    const Vertex *subject = input_number(vertex, 0);
    Context with_agenda = pushed(context, NULL);
    const Control *begin = new_silent(pushed(with_agenda, subject), OP_BEGIN_TASK, vertex,
                                      link_task_loop(context, rule, vertex, next));
    return link_constant(context, vertex, VALUE_NIL, link_value(with_agenda, subject, begin));
}

/* The commonest primitives have an operation to themselves, which saves a second dispatch. */
static Operation operation_of(Primitive primitive) {
    if (primitive_is_arithmetic(primitive)) {
        return primitive == PRIMITIVE_ADD        ? OP_ADD
               : primitive == PRIMITIVE_SUBTRACT ? OP_SUBTRACT
                                                 : OP_ARITHMETIC;
    }
    if (primitive_is_comparison(primitive)) {
        return primitive == PRIMITIVE_EQUAL  ? OP_EQUAL
               : primitive == PRIMITIVE_LESS ? OP_LESS
                                             : OP_COMPARE;
    }
    return OP_PRIMITIVE;
}

static const Control *link_strict(Context context, const Vertex *operation, const Control *next) {
    Primitive primitive = operation->primitive;
    Inputs operands = vertex_inputs(operation, ROLE_OPERAND);
    Context after = with_inputs(context, operands);
    const Control *deep = primitive_is_comparison(primitive)
                              ? link_task_loop(context, RULE_COMPARE, operation, next)
                              : NULL;
    Control *apply =
        new_step(after, operation_of(primitive), RULE_PRIMITIVE, operation,
                 is_field_of_list(operation) ? link_force(context, operation, next) : next);
    apply->other = deep;
    apply->primitive = primitive;
    apply->after = next;
    return link_inputs(after, operands, link_value, apply);
}

static const Control *link_operation(Context context, const Vertex *operation,
                                     const Control *next) {
    switch (operation->primitive) {
    case PRIMITIVE_AND:
        return link_sequential(context, operation, VALUE_FALSE, next);
    case PRIMITIVE_OR:
        return link_sequential(context, operation, VALUE_TRUE, next);
    case PRIMITIVE_SEQ:
        return link_sequential(context, operation, VALUE_NONE, next);
    case PRIMITIVE_ERROR:
        return link_task(context, RULE_PRIMITIVE, operation, next);
    case ANY_PRIMITIVE(ARITHMETIC):
    case ANY_PRIMITIVE(COMPARISON):
    case ANY_PRIMITIVE(LOGICAL):
    case ANY_PRIMITIVE(UNARY):
        break;
    }
    return link_strict(context, operation, next);
}

static const Control *link_by_kind(Context context, const Vertex *vertex, const Control *next) {
    Value constant = small_constant(vertex);
    if (constant != VALUE_NONE) {
        Control *item = new_step(context, OP_CONSTANT, RULE_S1, vertex, next);
        item->constant = constant;
        return item;
    }
    switch (vertex->kind) {
    case VERTEX_INTEGER:
    case VERTEX_STRING:
        return new_step(context, OP_LITERAL, RULE_S1, vertex, next);
    case VERTEX_NAME:
        return link_name(context, vertex, true, next);
    case VERTEX_IF:
        return s3_link_if(context, vertex, next);
    case VERTEX_APPLY:
    case VERTEX_APPEND:
        return s4_s5_link_call(context, vertex, next);
    case VERTEX_LAMBDA:
        return link_closure(context, code_of_expression(context, vertex, false), next);
    case VERTEX_FIX:
        return link_fix(context, vertex, next);
    case VERTEX_SIGNAL:
        return with_rewrite(context, RULE_DESCEND, vertex, link_signal(context, vertex, next));
    case VERTEX_LET:
        return with_rewrite(context, RULE_DESCEND, vertex, link_let(context, vertex, next));
    case VERTEX_MATCH:
        return with_rewrite(context, RULE_DESCEND, vertex, link_match(context, vertex, next));
    case VERTEX_OPERATION:
        return with_rewrite(context, RULE_DESCEND, vertex, link_operation(context, vertex, next));
    case VERTEX_CONSTRUCT:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
        return link_data(context, vertex, next);
    case VERTEX_TRY:
        return link_try(context, vertex, next);
    case VERTEX_THROW:
        return link_action(context, OP_THROW, RULE_THROW, vertex, next);
    case VERTEX_ASSIGN:
        return link_action(context, OP_ASSIGN, RULE_ASSIGN, vertex, next);
    case VERTEX_REQUIRE:
        return link_action(context, OP_REQUIRE, RULE_REQUIRE, vertex, next);
    case VERTEX_FAILED:
        return link_action(context, OP_FAILED, RULE_REQUIRE, vertex, next);
    case VERTEX_FAIL:
        return link_action(context, OP_FAIL, RULE_FAIL, vertex, next);
    case VERTEX_SEQUENCE:
        return link_sequence(context, vertex, next);
    case VERTEX_CHOICE:
        return link_choice(context, vertex, next);
    case VERTEX_NEGATION:
        return link_negation(context, vertex, next);
    case VERTEX_CHARACTER: /* always a constant */
    case VERTEX_ANNOTATED: /* link_value has looked through it */
    case VERTEX_HOLE:
    case ANY_NON_EXPRESSION:
        break;
    }
    g_assert_not_reached();
}

/* Records where the expression starts and ends in C, so that an observer can show it as one entry.
 */
static const Control *starting(const Control *first, const Vertex *vertex, const Control *next) {
    Control *item = (Control *)first;
    if (item->rewrites) {
        item->rewrites->starts = vertex;
        item->rewrites->after = next;
    } else {
        item->starts = vertex;
        item->after = next;
    }
    return item;
}

const Control *link_value(Context context, const Vertex *expression, const Control *next) {
    const Vertex *vertex = unannotated(expression);
    context.linker->program->continuations[vertex->id] = next;
    return starting(link_by_kind(context, vertex, next), vertex, next);
}

const Control *link_delayed(Context context, const Vertex *expression, bool shared,
                            const Control *next) {
    const Vertex *vertex = unannotated(expression);
    if (vertex->kind == VERTEX_NAME) {
        return starting(link_name(context, vertex, false, next), vertex, next);
    }
    return is_immediate(vertex)
               ? link_value(context, vertex, next)
               : link_closure(context, code_of_expression(context, vertex, shared), next);
}

const Control *link_operand(Context context, const Vertex *expression, const Control *next) {
    return context.linker->by_value ? link_value(context, expression, next)
                                    : link_delayed(context, expression, false, next);
}
