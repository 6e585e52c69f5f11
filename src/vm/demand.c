#include "vm/demand.h"

#include "graph/walk.h"
#include "runtime/runtime.h"

/* Every question looks at so many vertices and then gives the cautious answer. That bounds both
   the time and the depth of recursion. */
enum { FUEL = 256, CHEAP_FUEL = 12, MOST_LETS = 16, MOST_ROUNDS = 16 };

bool has_flat_type(const Graph *graph, const Vertex *vertex) {
    const Vertex *type = vertex_type(vertex);
    const Vertex *declaration = type ? vertex_input(type, ROLE_DECLARATION) : NULL;
    return declaration == graph->int_type || declaration == graph->char_type ||
           declaration == graph->bool_type;
}

Value literal_value(const Vertex *expression) {
    expression = without_notes(expression);
    if (expression->kind == VERTEX_NAME) {
        const Vertex *binder = vertex_input(expression, ROLE_BINDER);
        if (binder->kind == VERTEX_DEFINITION && is_top_level(binder)) {
            return small_constant(without_notes(vertex_input(binder, ROLE_VALUE)));
        }
    }
    return small_constant(expression);
}

static const Vertex *operand(const Vertex *operation, size_t index) {
    return operation->out[index]->to;
}

/* Given its evaluated operands. */
static bool cannot_fail(const Graph *graph, const Vertex *operation) {
    Primitive primitive = operation->primitive;
    if (primitive_is_comparison(primitive)) {
        return has_flat_type(graph, operand(operation, 0));
    }
    if (primitive_is_arithmetic(primitive) && primitive >= PRIMITIVE_DIVIDE) {
        Value divisor = literal_value(operand(operation, 1));
        return divisor != VALUE_NONE && divisor != from_small(0);
    }
    return primitive != PRIMITIVE_HEAD && primitive != PRIMITIVE_TAIL &&
           primitive != PRIMITIVE_CHR && primitive != PRIMITIVE_ERROR;
}

static bool is_lazy_in_second(const Vertex *operation) {
    return operation->primitive == PRIMITIVE_AND || operation->primitive == PRIMITIVE_OR;
}

/* The call, if it gives a known function exactly its arguments. The caller clears it. */
static const Summary *summary_of_call(const Summaries *summaries, const Call *call) {
    return call->function && call->arity == call->operands->len
               ? summary_of(summaries, call->function)
               : NULL;
}

/* ---- What is demanded first. Each `scan` follows the order of evaluation, and returns whether
   the expression then has its value, so that what comes after it may be scanned too. */

typedef struct {
    const Summaries *summaries;
    int fuel;
    const Vertex *lets[MOST_LETS]; /* definitions made inside what is being scanned */
    size_t let_count;
} Scanner;

static bool scan(Scanner *scanner, const Vertex *expression, Demands *demands);

static bool demand(Demands *demands, const Vertex *binder) {
    for (size_t index = 0; index < demands->count; index++) {
        if (demands->binders[index] == binder) {
            return true;
        }
    }
    if (demands->count == MOST_DEMANDS) {
        return false;
    }
    demands->binders[demands->count++] = binder;
    return true;
}

static bool scan_name(Scanner *scanner, const Vertex *binder, Demands *demands) {
    for (size_t index = 0; index < scanner->let_count; index++) {
        if (scanner->lets[index] == binder) {
            return scan(scanner, vertex_input(binder, ROLE_VALUE), demands);
        }
    }
    return known_function(binder) || demand(demands, binder);
}

/* Of several ways on, only what all of them start with is sure. */
typedef struct {
    Demands before;
    bool first;
    bool finishes;
} Ways;

static void scan_way(Scanner *scanner, const Vertex *expression, Ways *ways, Demands *common) {
    Demands own = ways->before;
    ways->finishes &= !expression || scan(scanner, expression, &own);
    if (ways->first) {
        *common = own;
        ways->first = false;
    }
    size_t same = 0;
    while (same < MIN(own.count, common->count) && own.binders[same] == common->binders[same]) {
        same++;
    }
    ways->finishes &= same == own.count && same == common->count;
    common->count = same;
}

static bool scan_either(Scanner *scanner, const Vertex *one, const Vertex *other,
                        Demands *demands) {
    Ways ways = {*demands, true, true};
    scan_way(scanner, one, &ways, demands);
    scan_way(scanner, other, &ways, demands);
    return ways.finishes;
}

/* Whether some arm is chosen on the outermost constructor alone. */
static bool chooses_at_once(Inputs arms) {
    uint64_t seen = 0;
    size_t alternatives = 1;
    for (size_t index = 0; index < arms.count; index++) {
        const Vertex *pattern = vertex_input(input_at(arms, index), ROLE_PATTERN);
        FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
            if (!is_irrefutable(field)) {
                return false;
            }
        }
        if (is_irrefutable(pattern) || pattern->kind == VERTEX_TUPLE_PATTERN) {
            return true;
        }
        if (pattern->kind == VERTEX_CONSTRUCT_PATTERN) {
            const Vertex *constructor = vertex_input(pattern, ROLE_CONSTRUCTOR);
            alternatives = vertex_inputs(vertex_parent(constructor), ROLE_ALTERNATIVE).count;
            seen |= UINT64_C(1) << (constructor->number % 64);
        }
    }
    return (size_t)__builtin_popcountll(seen) == alternatives;
}

static bool scan_match(Scanner *scanner, const Vertex *match, Demands *demands) {
    Inputs arms = vertex_inputs(match, ROLE_ARM);
    if (is_irrefutable(vertex_input(input_at(arms, 0), ROLE_PATTERN)) ||
        !scan(scanner, vertex_input(match, ROLE_VALUE), demands) || arms.count > FUEL ||
        !chooses_at_once(arms)) {
        return false;
    }
    Ways ways = {*demands, true, true};
    for (size_t index = 0; index < arms.count; index++) {
        scan_way(scanner, vertex_input(input_at(arms, index), ROLE_BODY), &ways, demands);
    }
    return ways.finishes;
}

static bool scan_operation(Scanner *scanner, const Vertex *operation, Demands *demands) {
    if (!scan(scanner, operand(operation, 0), demands)) {
        return false;
    }
    if (is_lazy_in_second(operation)) {
        return scan_either(scanner, operand(operation, 1), NULL, demands);
    }
    return (operation->degree == 1 || scan(scanner, operand(operation, 1), demands)) &&
           cannot_fail(scanner->summaries->graph, operation);
}

static bool scan_call(Scanner *scanner, const Vertex *application, Demands *demands) {
    Call call = call_of(application);
    if (call.function) {
        const Summary *summary = summary_of(scanner->summaries, call.function);
        for (size_t index = 0; index < summary->first_count; index++) {
            if (!scan(scanner, call.operands->pdata[summary->first[index]], demands)) {
                break;
            }
        }
    } else if (call.head != application) {
        scan(scanner, call.head, demands);
    }
    call_clear(&call);
    return false;
}

static bool scan_let(Scanner *scanner, const Vertex *let, Inputs bindings, size_t next,
                     Demands *demands) {
    if (!(let->flags & VERTEX_RECURSIVE)) {
        for (; next < bindings.count && scanner->let_count < MOST_LETS; next++) {
            scanner->lets[scanner->let_count++] = input_at(bindings, next);
        }
    }
    return scan(scanner, let->out[let->degree - 1]->to, demands);
}

static bool scan(Scanner *scanner, const Vertex *expression, Demands *demands) {
    const Vertex *vertex = without_notes(expression);
    if (--scanner->fuel < 0) {
        return false;
    }
    switch (vertex->kind) {
    case VERTEX_NAME:
        return literal_value(vertex) != VALUE_NONE ||
               scan_name(scanner, vertex_input(vertex, ROLE_BINDER), demands);
    case VERTEX_IF:
        return scan(scanner, operand(vertex, 0), demands) &&
               scan_either(scanner, operand(vertex, 1), operand(vertex, 2), demands);
    case VERTEX_MATCH:
        return scan_match(scanner, vertex, demands);
    case VERTEX_OPERATION:
        return scan_operation(scanner, vertex, demands);
    case VERTEX_APPLY:
    case VERTEX_APPEND:
        return scan_call(scanner, vertex, demands);
    case VERTEX_LET:
        return scan_let(scanner, vertex, vertex_inputs(vertex, ROLE_BINDING), 0, demands);
    default:
        return is_immediate(vertex);
    }
}

Demands demands_of_let(const Summaries *summaries, const Vertex *let, Inputs bindings,
                       size_t next) {
    Demands demands = {0};
    scan_let(&(Scanner){.summaries = summaries, .fuel = FUEL}, let, bindings, next, &demands);
    return demands;
}

/* The position of the binder among the function's parameters, or -1. */
static int parameter_index(const Vertex *function, const Vertex *binder) {
    for (int index = 0; function && index < TRACKED_SLOTS; index++) {
        if (vertex_input(function, ROLE_PATTERN) == binder) {
            return index;
        }
        function = next_lambda(function);
    }
    return -1;
}

static void find_first_demands(const Summaries *summaries, const Vertex *function) {
    const Vertex *last = vertex_parent(function_body(function));
    const Vertex *pattern = vertex_input(last, ROLE_PATTERN);
    Demands demands = {0};
    /* A signalling function binds its handlers first. */
    if (!is_irrefutable(pattern) && !vertex_input(last, ROLE_SIGNALS)) {
        demand(&demands, pattern);
    } else if (!vertex_input(last, ROLE_SIGNALS)) {
        scan(&(Scanner){.summaries = summaries, .fuel = FUEL}, function_body(function), &demands);
    }
    Summary *summary = summaries->by_lambda[function->id];
    size_t count = 0;
    for (; count < demands.count && parameter_index(function, demands.binders[count]) >= 0;
         count++) {
        summary->first[count] = parameter_index(function, demands.binders[count]);
    }
    summary->first_count = count;
}

/* ---- What is harmless. `needs` gives the parameters that an expression needs whenever it ends,
   and notes if it could do any harm. */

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
    const Summary *summary = summary_of_call(inspector->summaries, &call);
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
    uint64_t first = needs(inspector, operand(operation, 0));
    uint64_t second = operation->degree == 2 ? needs(inspector, operand(operation, 1)) : 0;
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
        uint64_t condition = needs(inspector, operand(vertex, 0));
        uint64_t then = needs(inspector, operand(vertex, 1));
        return condition | (then & needs(inspector, operand(vertex, 2)));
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

/* Returns whether that changed the summary. */
static bool inspect_function(const Summaries *summaries, const Vertex *function) {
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
    Size left = size_of(operand(vertex, 0));
    Size right = vertex->degree == 2 ? size_of(operand(vertex, 1)) : SIZE_BOUNDED;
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

static void collect_function(Vertex *vertex, void *functions) {
    if (vertex->kind != VERTEX_LAMBDA) {
        return;
    }
    const Vertex *parent = vertex_parent(vertex);
    if (parent->kind != VERTEX_LAMBDA || !next_lambda(parent)) {
        g_ptr_array_add(functions, vertex);
    }
}

/* Harmlessness starts from hope and loses it round by round; first demands start from nothing. */
static void settle(Summaries *summaries, const GPtrArray *functions) {
    bool changed = true;
    for (size_t round = 0; changed && round < MOST_ROUNDS; round++) {
        changed = false;
        for (size_t index = 0; index < functions->len; index++) {
            changed |= inspect_function(summaries, functions->pdata[index]);
        }
    }
    for (size_t index = 0; index < 2 * (size_t)functions->len; index++) {
        const Vertex *function = functions->pdata[index % functions->len];
        summaries->by_lambda[function->id]->harmless &= !changed;
        find_first_demands(summaries, function);
    }
}

Summaries summaries_find(const Graph *graph) {
    Summaries summaries = {.graph = graph, .by_lambda = g_new0(Summary *, graph->vertices->len)};
    GPtrArray *functions = g_ptr_array_new();
    graph_walk(graph->program, &(Visitor){.leave = collect_function}, functions);
    for (size_t index = 0; index < functions->len; index++) {
        Summary *summary = ARENA_NEW(&summaries.arena, Summary, 1);
        *summary = (Summary){.harmless = true, .needed = UINT64_MAX};
        summaries.by_lambda[((const Vertex *)functions->pdata[index])->id] = summary;
    }
    settle(&summaries, functions);
    g_ptr_array_unref(functions);
    return summaries;
}

void summaries_clear(Summaries *summaries) {
    g_free(summaries->by_lambda);
    arena_clear(&summaries->arena);
}
