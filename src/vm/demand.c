/* The two analyses of demand.h: what an expression demands first, and whether it can do any harm.
   Before any code is compiled, they give each function a Summary, for its callers to go by. */
#include "vm/demand.h"

#include "graph/walk.h"
#include "runtime/runtime.h"

/* Every question looks at so many vertices and then gives the cautious answer. That bounds both
   the time and the depth of recursion. A kind of vertex that is not named here gets that answer
   too. */
enum { FUEL = 256 };
enum { MOST_ROUNDS = 16 };

bool has_flat_type(const Graph *graph, const Vertex *vertex) {
    const Vertex *type = vertex_type(vertex);
    const Vertex *declaration = type ? vertex_input(type, ROLE_DECLARATION) : NULL;
    return declaration == graph->int_type || declaration == graph->char_type ||
           declaration == graph->bool_type;
}

/* The small constant that the expression is, or names at the top level; else VALUE_NONE. */
static Value literal_value(const Vertex *expression) {
    expression = unannotated(expression);
    if (expression->kind == VERTEX_NAME) {
        const Vertex *binder = vertex_input(expression, ROLE_BINDER);
        if (binder->kind == VERTEX_DEFINITION && is_top_level(binder)) {
            return small_constant(unannotated(vertex_input(binder, ROLE_VALUE)));
        }
    }
    return small_constant(expression);
}

/* The analyses below look at two operands, so they must be wary of a primitive that has more. */
static bool cannot_fail(const Graph *graph, const Vertex *operation) {
    if (operation->degree > 2) {
        return false;
    }
    switch (primitive_failing(operation->primitive)) {
    case FAILS_NEVER:
        return true;
    case FAILS_ON_ZERO: {
        Value divisor = literal_value(input_number(operation, 1));
        return divisor != VALUE_NONE && divisor != from_small(0);
    }
    case FAILS_ON_FUNCTIONS:
        return has_flat_type(graph, input_number(operation, 0));
    case FAILS_SOMETIMES:
        break;
    }
    return false;
}

static bool is_sequential(const Vertex *operation) {
    return primitive_is_sequential(operation->primitive);
}

static bool is_lazy_in_second(const Vertex *operation) {
    return is_sequential(operation) && operation->primitive != PRIMITIVE_SEQ;
}

bool may_end_in_tail_call(const Vertex *expression) {
    const Vertex *vertex = unannotated(expression);
    if (vertex->kind == VERTEX_OPERATION) {
        return is_sequential(vertex) || is_field_of_list(vertex);
    }
    return vertex->kind == VERTEX_NAME || !is_immediate(vertex);
}

/* The position of the binder among the function's parameters, or -1. */
static int parameter_index(const Vertex *function, const Vertex *binder) {
    for (int index = 0; function && index < MOST_TRACKED; index++) {
        if (vertex_input(function, ROLE_PATTERN) == binder) {
            return index;
        }
        function = next_lambda(function);
    }
    return -1;
}

/* What is demanded first. Each `scan` follows the order of evaluation, and returns whether
   the expression then has its value, so that what comes after it may be scanned too. */

enum { MOST_LETS = 16 };

typedef struct {
    const Summaries *summaries;
    int fuel;
    const Vertex *lets[MOST_LETS]; /* definitions made inside what is being scanned */
    size_t let_count;
    Tracked lets_started;
    /* In a function: its parameters, its captures, and the fields that it matches out of them. */
    const Vertex *tracked[MOST_TRACKED];
    size_t tracked_count;
} DemandScan;

/* The scan of a `let` tracks nothing, so it must stop wherever something may be dropped. */
static bool tracks_nothing(const DemandScan *scanner) {
    return scanner->tracked_count == 0;
}

/* Returns its bit, which is empty if there are too many. */
static Tracked track(DemandScan *scanner, const Vertex *binder) {
    if (scanner->tracked_count == MOST_TRACKED) {
        return 0;
    }
    scanner->tracked[scanner->tracked_count] = binder;
    return tracked_bit(scanner->tracked_count++);
}

static Tracked bit_of_binder(const DemandScan *scanner, const Vertex *binder) {
    for (size_t index = 0; index < scanner->tracked_count; index++) {
        if (scanner->tracked[index] == binder) {
            return tracked_bit(index);
        }
    }
    return 0;
}

static bool is_used_in(const DemandScan *scanner, const Vertex *binder, const Vertex *expression) {
    const Subtree *subtrees = scanner->summaries->subtrees;
    int fuel = FUEL;
    for (const Edge *edge = binder->first_in; edge && fuel-- > 0; edge = edge->next_in) {
        uint32_t place = subtrees[edge->from->id].first;
        if (edge->role == ROLE_BINDER && place >= subtrees[expression->id].first &&
            place <= subtrees[expression->id].last) {
            return true;
        }
    }
    return false;
}

static Tracked tracked_in(const DemandScan *scanner, const Vertex *expression) {
    Tracked used = 0;
    for (size_t index = 0; index < scanner->tracked_count; index++) {
        used |= is_used_in(scanner, scanner->tracked[index], expression) ? tracked_bit(index) : 0;
    }
    return used;
}

static void hold(const DemandScan *scanner, const Vertex *expression, Remainder *rest) {
    rest->live |= tracked_in(scanner, expression);
    rest->definitions =
        index_set_union(scanner->summaries->sets, rest->definitions,
                        definitions_used_by(scanner->summaries->definitions, expression));
}

/* What is left to do if the expression has to be evaluated too. */
static Remainder followed_by(const DemandScan *scanner, const Vertex *expression, Remainder rest) {
    hold(scanner, expression, &rest);
    for (size_t index = 0; !tracks_nothing(scanner) && index < scanner->let_count; index++) {
        if (!(scanner->lets_started & tracked_bit(index)) &&
            is_used_in(scanner, scanner->lets[index], expression)) {
            hold(scanner, scanner->lets[index], &rest);
        }
    }
    rest.returns = false;
    return rest;
}

static bool scan(DemandScan *scanner, const Vertex *expression, Remainder rest, Demands *demands);

static bool demand(Demands *demands, const Vertex *binder, Remainder rest) {
    for (size_t index = 0; index < demands->count; index++) {
        if (demands->binders[index] == binder) {
            return true;
        }
    }
    if (demands->count == MOST_DEMANDS) {
        return false;
    }
    demands->remainders[demands->count] = rest;
    demands->binders[demands->count++] = binder;
    return true;
}

static bool scan_name(DemandScan *scanner, const Vertex *binder, Remainder rest, Demands *demands) {
    for (size_t index = 0; index < scanner->let_count; index++) {
        if (scanner->lets[index] == binder) {
            scanner->lets_started |= tracked_bit(index);
            return scan(scanner, vertex_input(binder, ROLE_VALUE), rest, demands);
        }
    }
    return known_function(binder) || demand(demands, binder, rest);
}

/* Of several branches, only the demands that all of them start with are sure. */
typedef struct {
    Demands before;
    Remainder rest;
    bool first;
    bool finishes;
} Branches;

static Demands scan_branch(DemandScan *scanner, const Vertex *expression, Branches *branches) {
    Demands own = branches->before;
    branches->finishes &= !expression || scan(scanner, expression, branches->rest, &own);
    return own;
}

static void join_branch(const DemandScan *scanner, Branches *branches, const Demands *own,
                        Demands *common) {
    if (branches->first) {
        *common = *own;
        branches->first = false;
    }
    size_t same = 0;
    for (; same < MIN(own->count, common->count) && own->binders[same] == common->binders[same];
         same++) {
        common->remainders[same].live &= own->remainders[same].live;
        common->remainders[same].definitions =
            index_set_intersection(scanner->summaries->sets, common->remainders[same].definitions,
                                   own->remainders[same].definitions);
        common->remainders[same].returns |= own->remainders[same].returns;
    }
    branches->finishes &= same == own->count && same == common->count;
    common->count = same;
}

static bool scan_either(DemandScan *scanner, const Vertex *one, const Vertex *other, Remainder rest,
                        Demands *demands) {
    if (tracks_nothing(scanner)) {
        return false;
    }
    Branches branches = {*demands, rest, true, true};
    Demands own = scan_branch(scanner, one, &branches);
    join_branch(scanner, &branches, &own, demands);
    own = scan_branch(scanner, other, &branches);
    join_branch(scanner, &branches, &own, demands);
    return branches.finishes;
}

/* Whether some arm is chosen on the outermost constructor alone. */
static bool chooses_at_once(Inputs arms) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    size_t alternatives = 1;
    for (size_t index = 0; index < arms.count; index++) {
        const Vertex *pattern = vertex_input(input_at(arms, index), ROLE_PATTERN);
        for (size_t part = 0; part < pattern->degree; part++) {
            if (role_owns(pattern->out[part]->role) &&
                !is_irrefutable(input_number(pattern, part))) {
                return false;
            }
        }
        if (is_irrefutable(pattern) || pattern->kind == VERTEX_TUPLE_PATTERN) {
            return true;
        }
        if (pattern->kind == VERTEX_CONSTRUCT_PATTERN) {
            Vertex *constructor = vertex_input(pattern, ROLE_CONSTRUCTOR);
            alternatives = vertex_inputs(vertex_parent(constructor), ROLE_ALTERNATIVE).count;
            g_hash_table_add(seen, constructor);
        }
    }
    return g_hash_table_size(seen) == alternatives;
}

/* To hold all the fields of the subject is as good as to hold the subject. */
static Demands scan_arm(DemandScan *scanner, const Vertex *arm, Tracked subject,
                        Branches *branches) {
    const Vertex *pattern = vertex_input(arm, ROLE_PATTERN);
    size_t tracked_before = scanner->tracked_count;
    Tracked parts = 0;
    if (subject && is_irrefutable(pattern)) {
        parts = track(scanner, pattern);
    }
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        parts |= subject ? track(scanner, field) : 0;
    }
    bool all_tracked = scanner->tracked_count < MOST_TRACKED;
    Demands own = scan_branch(scanner, vertex_input(arm, ROLE_BODY), branches);
    for (size_t index = branches->before.count; all_tracked && index < own.count; index++) {
        own.remainders[index].live |= (own.remainders[index].live & parts) == parts ? subject : 0;
    }
    scanner->tracked_count = tracked_before;
    return own;
}

static bool scan_match(DemandScan *scanner, const Vertex *match, Remainder rest, Demands *demands) {
    const Vertex *value = unannotated(vertex_input(match, ROLE_VALUE));
    Inputs arms = vertex_inputs(match, ROLE_ARM);
    Remainder with_arms = rest;
    for (size_t index = 0; index < MIN(arms.count, FUEL); index++) {
        with_arms = followed_by(scanner, input_at(arms, index), with_arms);
    }
    if (suspends_subject(match) || !scan(scanner, value, with_arms, demands) ||
        tracks_nothing(scanner) || arms.count > FUEL || !chooses_at_once(arms)) {
        return false;
    }
    Tracked subject =
        value->kind == VERTEX_NAME ? bit_of_binder(scanner, vertex_input(value, ROLE_BINDER)) : 0;
    Branches branches = {*demands, rest, true, true};
    for (size_t index = 0; index < arms.count; index++) {
        Demands own = scan_arm(scanner, input_at(arms, index), subject, &branches);
        join_branch(scanner, &branches, &own, demands);
    }
    return branches.finishes;
}

static bool scan_operation(DemandScan *scanner, const Vertex *operation, Remainder rest,
                           Demands *demands) {
    const Vertex *second = operation->degree == 2 ? input_number(operation, 1) : NULL;
    rest.returns &= is_sequential(operation);
    if (!scan(scanner, input_number(operation, 0),
              second ? followed_by(scanner, second, rest) : rest, demands)) {
        return false;
    }
    if (is_lazy_in_second(operation)) {
        return scan_either(scanner, second, NULL, rest, demands);
    }
    return (!second || scan(scanner, second, rest, demands)) &&
           cannot_fail(scanner->summaries->graph, operation);
}

/* While one part of a call is evaluated, the operands wait, but for those that are `gone`. */
static Remainder with_operands(const DemandScan *scanner, const Call *call, Tracked gone,
                               Remainder rest) {
    rest.returns = false;
    for (size_t index = 0; index < MIN(call->operands->len, MOST_TRACKED); index++) {
        if (!(gone & tracked_bit(index))) {
            rest = followed_by(scanner, call->operands->pdata[index], rest);
        }
    }
    return rest;
}

static void scan_first_demands(DemandScan *scanner, const Call *call, Remainder rest,
                               Demands *demands) {
    const Summary *summary = summary_of(scanner->summaries, call->function);
    DefinitionSet used = definitions_used_by(scanner->summaries->definitions, call->function);
    IndexSets *sets = scanner->summaries->sets;
    Tracked started = 0;
    for (size_t index = 0; index < summary->first_count; index++) {
        FirstDemand first = summary->first[index];
        const Vertex *operand = call->operands->pdata[first.parameter];
        started |= is_immediate(operand) ? 0 : tracked_bit(first.parameter);
        Remainder own = with_operands(scanner, call,
                                      first.dropped | started | tracked_bit(first.parameter), rest);
        own.returns = rest.returns && first.returned;
        own.definitions = index_set_union(sets, own.definitions, first.definitions);
        bool may_drop = first.dropped || first.drops_captures ||
                        !index_set_includes(sets, first.definitions, used);
        if ((may_drop && tracks_nothing(scanner)) || !scan(scanner, operand, own, demands)) {
            break;
        }
    }
}

static bool scan_call(DemandScan *scanner, const Vertex *application, Remainder rest,
                      Demands *demands) {
    g_auto(Call) call = call_of(application);
    if (call.function) {
        scan_first_demands(scanner, &call, rest, demands);
    } else if (call.head != application) {
        scan(scanner, call.head, with_operands(scanner, &call, 0, rest), demands);
    }
    return false;
}

static bool has_used_variable(const Vertex *pattern) {
    bool has = pattern->kind == VERTEX_VARIABLE && binder_is_used(pattern);
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        has = has || has_used_variable(field);
    }
    return has;
}

/* A binding that nothing uses is dropped as soon as it is made, with all that it holds. */
static bool may_drop_a_binding(const DemandScan *scanner, const Vertex *let, Inputs bindings,
                               size_t next) {
    bool may = bindings.count - next > FUEL;
    for (; !may && next < bindings.count; next++) {
        const Vertex *binding = input_at(bindings, next);
        const Vertex *pattern = vertex_input(binding, ROLE_PATTERN);
        may = let->flags & VERTEX_RECURSIVE
                  ? !is_used_in(scanner, binding, let->out[let->degree - 1]->to)
                  : !(pattern ? has_used_variable(pattern) : binder_is_used(binding));
    }
    return may;
}

static bool scan_let(DemandScan *scanner, const Vertex *let, Inputs bindings, size_t next,
                     Remainder rest, Demands *demands) {
    if (tracks_nothing(scanner) && may_drop_a_binding(scanner, let, bindings, next)) {
        return false;
    }
    if (!(let->flags & VERTEX_RECURSIVE)) {
        for (; next < bindings.count && scanner->let_count < MOST_LETS; next++) {
            scanner->lets[scanner->let_count++] = input_at(bindings, next);
        }
    }
    return scan(scanner, let->out[let->degree - 1]->to, rest, demands);
}

static bool scan_if(DemandScan *scanner, const Vertex *conditional, Remainder rest,
                    Demands *demands) {
    const Vertex *then = input_number(conditional, 1);
    const Vertex *otherwise = input_number(conditional, 2);
    Remainder with_branches = followed_by(scanner, then, followed_by(scanner, otherwise, rest));
    return scan(scanner, input_number(conditional, 0), with_branches, demands) &&
           scan_either(scanner, then, otherwise, rest, demands);
}

static bool scan(DemandScan *scanner, const Vertex *expression, Remainder rest, Demands *demands) {
    const Vertex *vertex = unannotated(expression);
    if (--scanner->fuel < 0) {
        return false;
    }
    if (vertex->kind == VERTEX_NAME) {
        return literal_value(vertex) != VALUE_NONE ||
               scan_name(scanner, vertex_input(vertex, ROLE_BINDER), rest, demands);
    }
    if (vertex->kind == VERTEX_IF) {
        return scan_if(scanner, vertex, rest, demands);
    }
    if (vertex->kind == VERTEX_MATCH) {
        return scan_match(scanner, vertex, rest, demands);
    }
    if (vertex->kind == VERTEX_OPERATION) {
        return scan_operation(scanner, vertex, rest, demands);
    }
    if (vertex->kind == VERTEX_APPLY || vertex->kind == VERTEX_APPEND) {
        return scan_call(scanner, vertex, rest, demands);
    }
    if (vertex->kind == VERTEX_LET) {
        return scan_let(scanner, vertex, vertex_inputs(vertex, ROLE_BINDING), 0, rest, demands);
    }
    return is_immediate(vertex);
}

Demands demands_of_let(const Summaries *summaries, const Vertex *let, Inputs bindings,
                       size_t next) {
    Demands demands = {0};
    scan_let(&(DemandScan){.summaries = summaries, .fuel = FUEL}, let, bindings, next,
             (Remainder){.returns = true}, &demands);
    return demands;
}

static Demands scan_function(DemandScan *scanner, const Vertex *function) {
    const Vertex *body = function_body(function);
    const Vertex *pattern = vertex_input(vertex_parent(body), ROLE_PATTERN);
    Demands demands = {0};
    /* A signalling function binds its handlers first. */
    if (vertex_input(vertex_parent(body), ROLE_SIGNALS)) {
        return demands;
    }
    if (is_irrefutable(pattern)) {
        scan(scanner, body, (Remainder){.returns = true}, &demands);
    } else {
        demand(&demands, pattern, followed_by(scanner, body, (Remainder){0}));
    }
    return demands;
}

static void find_first_demands(const Summaries *summaries, const Vertex *function,
                               Captured captured) {
    DemandScan scanner = {.summaries = summaries, .fuel = FUEL};
    Tracked parameters = 0;
    Tracked captures = 0;
    for (const Vertex *lambda = function; lambda; lambda = next_lambda(lambda)) {
        parameters |= track(&scanner, vertex_input(lambda, ROLE_PATTERN));
    }
    for (size_t index = 0; index < captured.count; index++) {
        if (known_function(captured.binders[index]) != function) {
            captures |= track(&scanner, captured.binders[index]);
        }
    }
    Demands demands =
        scanner.tracked_count < MOST_TRACKED ? scan_function(&scanner, function) : (Demands){0};
    Summary *summary = summaries->by_lambda[function->id];
    size_t count = 0;
    for (; count < demands.count && parameter_index(function, demands.binders[count]) >= 0;
         count++) {
        size_t parameter = parameter_index(function, demands.binders[count]);
        Remainder rest = demands.remainders[count];
        summary->first[count] =
            (FirstDemand){parameter, parameters & ~rest.live & ~tracked_bit(parameter),
                          (captures & ~rest.live) != 0, rest.definitions, rest.returns};
        /* An evaluated number holds nothing, so it does not matter when it is dropped. */
        if (has_flat_type(summaries->graph, demands.binders[count])) {
            parameters &= ~tracked_bit(parameter);
        }
    }
    summary->first_count = count;
}

/* What is harmless. `needs` gives the parameters that an expression needs whenever it ends,
   and records if it could do any harm. */

enum { CHEAP_FUEL = 12 };

typedef struct {
    const Summaries *summaries;
    const Vertex *function; /* whose parameters count as harmless, or NULL */
    EvaluatedTest evaluated;
    int fuel;
    bool harmless;
} HarmCheck;

static Tracked needs(HarmCheck *check, const Vertex *expression);

static Tracked name_needs(HarmCheck *check, const Vertex *name) {
    const Vertex *binder = vertex_input(name, ROLE_BINDER);
    int index = parameter_index(check->function, binder);
    if (index >= 0) {
        return tracked_bit(index);
    }
    if (check->function && binder->kind == VERTEX_DEFINITION &&
        !(vertex_parent(binder)->flags & VERTEX_RECURSIVE)) {
        return needs(check, vertex_input(binder, ROLE_VALUE));
    }
    EvaluatedTest evaluated = check->evaluated;
    check->harmless &= evaluated.holds && evaluated.holds(binder, evaluated.data);
    return 0;
}

static Tracked call_needs(HarmCheck *check, const Vertex *application) {
    g_auto(Call) call = call_of(application);
    bool saturated = call.function && call.arity == call.operands->len;
    const Summary *summary = saturated ? summary_of(check->summaries, call.function) : NULL;
    Tracked needed = 0;
    check->harmless &= summary && summary->harmless;
    for (size_t index = 0; summary && check->harmless && index < call.arity; index++) {
        Tracked own = needs(check, call.operands->pdata[index]);
        needed |= summary->needed & tracked_bit(index) ? own : 0;
    }
    return needed;
}

static Tracked operation_needs(HarmCheck *check, const Vertex *operation) {
    Tracked first = needs(check, input_number(operation, 0));
    Tracked second = operation->degree == 2 ? needs(check, input_number(operation, 1)) : 0;
    check->harmless &= cannot_fail(check->summaries->graph, operation);
    return is_lazy_in_second(operation) ? first : first | second;
}

static Tracked needs(HarmCheck *check, const Vertex *expression) {
    const Vertex *vertex = unannotated(expression);
    check->harmless &= --check->fuel >= 0;
    if (!check->harmless || literal_value(vertex) != VALUE_NONE) {
        return 0;
    }
    if (vertex->kind == VERTEX_NAME) {
        return name_needs(check, vertex);
    }
    if (vertex->kind == VERTEX_IF) {
        Tracked condition = needs(check, input_number(vertex, 0));
        Tracked then = needs(check, input_number(vertex, 1));
        return condition | (then & needs(check, input_number(vertex, 2)));
    }
    if (vertex->kind == VERTEX_OPERATION) {
        return operation_needs(check, vertex);
    }
    if (vertex->kind == VERTEX_APPLY) {
        return call_needs(check, vertex);
    }
    if (vertex->kind == VERTEX_LET) {
        /* A definition is checked where it is used. */
        check->harmless &= check->function != NULL;
        return needs(check, vertex->out[vertex->degree - 1]->to);
    }
    check->harmless = false;
    return 0;
}

bool is_harmless(const Summaries *summaries, const Vertex *expression, EvaluatedTest evaluated) {
    HarmCheck check = {summaries, NULL, evaluated, FUEL, true};
    needs(&check, expression);
    return check.harmless;
}

/* Brings the function's summary up to date, and returns whether that changed it. */
static bool check_harm(const Summaries *summaries, const Vertex *function) {
    Summary *summary = summaries->by_lambda[function->id];
    if (!summary->harmless) {
        return false;
    }
    const Vertex *last = vertex_parent(function_body(function));
    bool plain =
        !vertex_input(last, ROLE_SIGNALS) && is_irrefutable(vertex_input(last, ROLE_PATTERN));
    HarmCheck check = {summaries, function, {0}, FUEL, plain};
    Tracked needed = summary->needed & needs(&check, function_body(function));
    bool changed = !check.harmless || needed != summary->needed;
    summary->harmless = check.harmless;
    summary->needed = needed;
    return changed;
}

/* How large a number can be, next to the variables in it. */
typedef enum { GROWTH_BOUNDED, GROWTH_SLOW, GROWTH_FAST, GROWTH_UNKNOWN } Growth;

static Growth growth_of(const Vertex *expression) {
    const Vertex *vertex = unannotated(expression);
    if (literal_value(vertex) != VALUE_NONE) {
        return GROWTH_BOUNDED;
    }
    if (vertex->kind != VERTEX_OPERATION) {
        return vertex->kind == VERTEX_NAME ? GROWTH_SLOW : GROWTH_UNKNOWN;
    }
    Growth left = growth_of(input_number(vertex, 0));
    Growth right = vertex->degree == 2 ? growth_of(input_number(vertex, 1)) : GROWTH_BOUNDED;
    Growth larger = MAX(left, right);
    if (larger == GROWTH_UNKNOWN) {
        return GROWTH_UNKNOWN;
    }
    switch (vertex->primitive) {
    case PRIMITIVE_ADD:
    case PRIMITIVE_SUBTRACT:
    case PRIMITIVE_NEGATE:
    case PRIMITIVE_DIVIDE:
    case PRIMITIVE_QUOTIENT:
        return MIN(left, right) == GROWTH_BOUNDED ? larger : GROWTH_FAST;
    case PRIMITIVE_MULTIPLY:
        return larger == GROWTH_BOUNDED ? larger : GROWTH_FAST;
    case PRIMITIVE_MODULO:
    case PRIMITIVE_REMAINDER:
    case ANY_PRIMITIVE(COMPARISON):
    case ANY_PRIMITIVE(LOGICAL):
    case PRIMITIVE_AND:
    case PRIMITIVE_OR:
    case PRIMITIVE_NOT:
    case PRIMITIVE_NULL:
    case PRIMITIVE_CHR:
    case PRIMITIVE_ORD:
        return GROWTH_BOUNDED;
    case PRIMITIVE_SEQ:
    case PRIMITIVE_HEAD:
    case PRIMITIVE_TAIL:
    case PRIMITIVE_VALUE_OF:
    case PRIMITIVE_ERROR:
        break;
    }
    return GROWTH_UNKNOWN;
}

bool is_cheap(const Summaries *summaries, const Vertex *expression, EvaluatedTest evaluated) {
    HarmCheck check = {summaries, NULL, evaluated, CHEAP_FUEL, true};
    needs(&check, expression);
    return check.harmless && growth_of(expression) <= GROWTH_SLOW;
}

/* The summaries of all functions */

typedef struct {
    Summaries *summaries;
    uint32_t count; /* of the vertices entered so far */
    GPtrArray *functions;
} Survey;

static bool number_vertex(Vertex *vertex, void *data) {
    Survey *survey = data;
    survey->summaries->subtrees[vertex->id].first = ++survey->count;
    return true;
}

static void collect_function(Vertex *vertex, void *data) {
    const Survey *survey = data;
    survey->summaries->subtrees[vertex->id].last = survey->count;
    if (vertex->kind != VERTEX_LAMBDA) {
        return;
    }
    const Vertex *parent = vertex_parent(vertex);
    if (parent->kind != VERTEX_LAMBDA || !next_lambda(parent)) {
        Summary *summary = ARENA_NEW(&survey->summaries->arena, Summary, 1);
        *summary = (Summary){.harmless = true, .needed = UINT64_MAX};
        survey->summaries->by_lambda[vertex->id] = summary;
        g_ptr_array_add(survey->functions, vertex);
    }
}

/* Each function is taken to be harmless until a round shows otherwise, and to demand nothing first
   until one shows what it does. If the rounds run out, none counts as harmless. */
static void settle(Summaries *summaries, const GPtrArray *functions, const Captures *captures) {
    bool changed = true;
    for (size_t round = 0; changed && round < MOST_ROUNDS; round++) {
        changed = false;
        FOR_EACH_POINTER (const Vertex, function, functions) {
            changed |= check_harm(summaries, function);
        }
    }
    /* Twice through them, so that each can also use what the later ones demand first. */
    for (size_t index = 0; index < 2 * (size_t)functions->len; index++) {
        const Vertex *function = functions->pdata[index % functions->len];
        summaries->by_lambda[function->id]->harmless &= !changed;
        find_first_demands(summaries, function, captured_by(captures, function));
    }
}

Summaries summaries_find(const Graph *graph, const Captures *captures,
                         const Definitions *definitions, IndexSets *sets) {
    Summaries summaries = {.graph = graph,
                           .definitions = definitions,
                           .sets = sets,
                           .by_lambda = g_new0(Summary *, graph->vertices->len),
                           .subtrees = g_new0(Subtree, graph->vertices->len)};
    g_autoptr(GPtrArray) functions = g_ptr_array_new();
    graph_walk(graph->program, &(Visitor){.enter = number_vertex, .leave = collect_function},
               &(Survey){&summaries, 0, functions});
    settle(&summaries, functions, captures);
    return summaries;
}

void summaries_clear(Summaries *summaries) {
    g_free(summaries->by_lambda);
    g_free(summaries->subtrees);
    arena_clear(&summaries->arena);
}
