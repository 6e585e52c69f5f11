/* What is demanded first. Each `scan` follows the order of evaluation, and returns whether
   the expression then has its value, so that what comes after it may be scanned too. */
#include "runtime/runtime.h"
#include "vm/demand_rules.h"

enum { MOST_LETS = 16 };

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
            seen |= UINT64_C(1) << (constructor->tag % 64);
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
    if (!scan(scanner, input_number(operation, 0), demands)) {
        return false;
    }
    if (is_lazy_in_second(operation)) {
        return scan_either(scanner, input_number(operation, 1), NULL, demands);
    }
    return (operation->degree == 1 || scan(scanner, input_number(operation, 1), demands)) &&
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
        return scan(scanner, input_number(vertex, 0), demands) &&
               scan_either(scanner, input_number(vertex, 1), input_number(vertex, 2), demands);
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

void find_first_demands(const Summaries *summaries, const Vertex *function) {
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
