/* What is harmless. `needs` gives the parameters that an expression needs whenever it ends,
   and notes if it could do any harm. */
#include "runtime/runtime.h"
#include "vm/demand_rules.h"

enum { CHEAP_FUEL = 12 };

typedef struct {
    const Summaries *summaries;
    const Vertex *function; /* whose parameters count as harmless, or NULL */
    Evaluated evaluated;
    int fuel;
    bool harmless;
} Inspector;

static uint64_t needs(Inspector *inspector, const Vertex *expression);

static uint64_t name_needs(Inspector *inspector, const Vertex *name) {
    const Vertex *binder = vertex_input(name, ROLE_BINDER);
    int index = parameter_index(inspector->function, binder);
    if (index >= 0) {
        return slot_bit(index);
    }
    if (inspector->function && binder->kind == VERTEX_DEFINITION &&
        !(vertex_parent(binder)->flags & VERTEX_RECURSIVE)) {
        return needs(inspector, vertex_input(binder, ROLE_VALUE));
    }
    Evaluated evaluated = inspector->evaluated;
    inspector->harmless &= evaluated.holds && evaluated.holds(binder, evaluated.data);
    return 0;
}

static uint64_t call_needs(Inspector *inspector, const Vertex *application) {
    Call call = call_of(application);
    bool saturated = call.function && call.arity == call.operands->len;
    const Summary *summary = saturated ? summary_of(inspector->summaries, call.function) : NULL;
    uint64_t needed = 0;
    inspector->harmless &= summary && summary->harmless;
    for (size_t index = 0; summary && inspector->harmless && index < call.arity; index++) {
        uint64_t own = needs(inspector, call.operands->pdata[index]);
        needed |= summary->needed & slot_bit(index) ? own : 0;
    }
    call_clear(&call);
    return needed;
}

static uint64_t operation_needs(Inspector *inspector, const Vertex *operation) {
    uint64_t first = needs(inspector, input_number(operation, 0));
    uint64_t second = operation->degree == 2 ? needs(inspector, input_number(operation, 1)) : 0;
    inspector->harmless &= cannot_fail(inspector->summaries->graph, operation);
    return is_lazy_in_second(operation) ? first : first | second;
}

static uint64_t needs(Inspector *inspector, const Vertex *expression) {
    const Vertex *vertex = without_notes(expression);
    inspector->harmless &= --inspector->fuel >= 0;
    if (!inspector->harmless || literal_value(vertex) != VALUE_NONE) {
        return 0;
    }
    switch (vertex->kind) {
    case VERTEX_NAME:
        return name_needs(inspector, vertex);
    case VERTEX_IF: {
        uint64_t condition = needs(inspector, input_number(vertex, 0));
        uint64_t then = needs(inspector, input_number(vertex, 1));
        return condition | (then & needs(inspector, input_number(vertex, 2)));
    }
    case VERTEX_OPERATION:
        return operation_needs(inspector, vertex);
    case VERTEX_APPLY:
        return call_needs(inspector, vertex);
    case VERTEX_LET:
        /* A definition is inspected where it is used. */
        inspector->harmless &= inspector->function != NULL;
        return needs(inspector, vertex->out[vertex->degree - 1]->to);
    default:
        inspector->harmless = false;
        return 0;
    }
}

bool is_harmless(const Summaries *summaries, const Vertex *expression, Evaluated evaluated) {
    Inspector inspector = {summaries, NULL, evaluated, FUEL, true};
    needs(&inspector, expression);
    return inspector.harmless;
}

bool inspect_function(const Summaries *summaries, const Vertex *function) {
    Summary *summary = summaries->by_lambda[function->id];
    if (!summary->harmless) {
        return false;
    }
    const Vertex *last = vertex_parent(function_body(function));
    bool plain =
        !vertex_input(last, ROLE_SIGNALS) && is_irrefutable(vertex_input(last, ROLE_PATTERN));
    Inspector inspector = {summaries, function, {0}, FUEL, plain};
    uint64_t needed = summary->needed & needs(&inspector, function_body(function));
    bool changed = !inspector.harmless || needed != summary->needed;
    summary->harmless = inspector.harmless;
    summary->needed = needed;
    return changed;
}

/* How large a number can be, next to the variables in it. */
typedef enum { SIZE_BOUNDED, SIZE_ALIKE, SIZE_GROWING, SIZE_NOT_CHEAP } Size;

static Size size_of(const Vertex *expression) {
    const Vertex *vertex = without_notes(expression);
    if (literal_value(vertex) != VALUE_NONE) {
        return SIZE_BOUNDED;
    }
    if (vertex->kind != VERTEX_OPERATION) {
        return vertex->kind == VERTEX_NAME ? SIZE_ALIKE : SIZE_NOT_CHEAP;
    }
    Size left = size_of(input_number(vertex, 0));
    Size right = vertex->degree == 2 ? size_of(input_number(vertex, 1)) : SIZE_BOUNDED;
    Size larger = MAX(left, right);
    switch (larger == SIZE_NOT_CHEAP ? PRIMITIVE_SEQ : vertex->primitive) {
    case PRIMITIVE_ADD:
    case PRIMITIVE_SUBTRACT:
    case PRIMITIVE_NEGATE:
    case PRIMITIVE_DIVIDE:
    case PRIMITIVE_QUOTIENT:
        return MIN(left, right) == SIZE_BOUNDED ? larger : SIZE_GROWING;
    case PRIMITIVE_MULTIPLY:
        return larger == SIZE_BOUNDED ? larger : SIZE_GROWING;
    case PRIMITIVE_SEQ:
        return SIZE_NOT_CHEAP;
    default:
        return SIZE_BOUNDED;
    }
}

bool is_cheap(const Summaries *summaries, const Vertex *expression, Evaluated evaluated) {
    Inspector inspector = {summaries, NULL, evaluated, CHEAP_FUEL, true};
    needs(&inspector, expression);
    return inspector.harmless && size_of(expression) <= SIZE_ALIKE;
}
