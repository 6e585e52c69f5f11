/* Decides which transitions are reductions. One walk down the program graph finds what each vertex
   is by its place, and a switch on the rule then needs only that. In
       def abs n := if n < 0 then -n else n fi; 1 + (if true then abs 2 else 0 fi)
   the first `if` chooses an equation of `abs`, and the second is a reduction by itself. */
#include "interp/redexes.h"

#include "graph/context.h"
#include "graph/functions.h"
#include "graph/walk.h"

typedef struct {
    bool is_in_result; /* in a top-level expression, and in none of its functions */
    bool is_at_head;   /* of a function's body: only choices lie between it and the λ */
    bool is_equation;
    bool chooses;
    bool is_sharing;
    bool starts_body;  /* its step is the last before the body of an equation */
    bool body_chooses; /* and that body starts with a choice, so the equation is not yet known */
} VertexFacts;

struct Redexes {
    const Language *language;
    Strategy strategy;
    VertexFacts facts[]; /* by the id of a vertex */
};

/* What a vertex is */

/* seqor's tests are statements, each with a line of its own. */
static bool is_choice(const Redexes *redexes, const Vertex *vertex) {
    return !redexes->language->has_statements &&
           (vertex->kind == VERTEX_IF || vertex->kind == VERTEX_MATCH ||
            is_operation(vertex, PRIMITIVE_SEQ));
}

static bool is_at_head(const Redexes *redexes, const Edge *owner) {
    const Vertex *parent = owner->from;
    const VertexFacts *facts = &redexes->facts[parent->id];
    if (parent->kind == VERTEX_LAMBDA) {
        return owner->role == ROLE_BODY && facts->is_equation;
    }
    bool passes_on =
        facts->chooses || parent->kind == VERTEX_ARM || parent->kind == VERTEX_ANNOTATED;
    return facts->is_at_head && passes_on && is_tail_edge(owner);
}

/* The part of the pattern that is tested last: `[b, c]` of `[a, [b, c]]`. NULL if none is. */
static const Vertex *last_test(const Vertex *pattern) {
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    for (size_t index = fields.count; index-- > 0;) {
        if (!is_irrefutable(input_at(fields, index))) {
            return last_test(input_at(fields, index));
        }
    }
    return is_irrefutable(pattern) ? NULL : pattern;
}

/* A call is entered, binds its `signals` clauses, and then takes its last parameter apart. */
static void add_function(Redexes *redexes, const Vertex *lambda) {
    const Vertex *last = lambda;
    for (const Vertex *each = lambda; each; each = next_lambda(each)) {
        redexes->facts[each->id].is_equation = true;
        last = each;
    }
    Inputs clauses = vertex_inputs(last, ROLE_SIGNALS);
    const Vertex *test = last_test(vertex_input(last, ROLE_PATTERN));
    const Vertex *before_body = test            ? test
                                : clauses.count ? input_at(clauses, clauses.count - 1)
                                                : lambda;
    VertexFacts *facts = &redexes->facts[before_body->id];
    facts->starts_body = true;
    facts->body_chooses = is_choice(redexes, unannotated(vertex_input(last, ROLE_BODY)));
}

/* A variable of `let [a, b] := e` is a suspension that takes the tuple apart, except by value. */
static void add_selection(Redexes *redexes, const Vertex *variable) {
    const Vertex *pattern = outermost_pattern(variable);
    if (vertex_parent(pattern)->kind == VERTEX_UNPACK && pattern != variable &&
        redexes->strategy != STRATEGY_VALUE) {
        redexes->facts[variable->id].is_equation = true;
        redexes->facts[last_test(pattern)->id].starts_body = true;
    }
}

static void add_equation(Redexes *redexes, const Vertex *code) {
    VertexFacts *facts = &redexes->facts[code->id];
    if (code->kind == VERTEX_LAMBDA) {
        bool continues_function = facts->is_equation; /* as the λb of `λa. λb. e` does */
        if (!continues_function && !is_operator_function(code)) {
            add_function(redexes, code);
        }
    } else if (code->kind == VERTEX_VARIABLE) {
        add_selection(redexes, code);
    } else if (binder_of_expression(code) && is_top_level(binder_of_expression(code))) {
        facts->is_equation = facts->starts_body = true;
    }
}

/* A call puts its `let`s into the graph at once, as sharing; but by value one must be evaluated
   first, unless it is a function. A `let` of the top-level expression takes a step, so that the
   first line is as it was written. dPL has no other way to define functions, so those take none. */
static bool binding_is_sharing(const Redexes *redexes, const Vertex *binding) {
    bool is_function = binding->kind == VERTEX_DEFINITION && known_function(binding);
    return redexes->facts[binding->id].is_in_result
               ? is_function && redexes->language->is_one_expression
               : is_function || redexes->strategy != STRATEGY_VALUE;
}

static bool find_facts(Vertex *vertex, void *data) {
    Redexes *redexes = data;
    const Edge *owner = vertex_owner(vertex);
    if (!owner) {
        return true;
    }
    VertexFacts *facts = &redexes->facts[vertex->id];
    VertexFacts *outer = &redexes->facts[owner->from->id];
    facts->is_in_result = vertex->kind == VERTEX_RESULT ||
                          (outer->is_in_result && owner->from->kind != VERTEX_LAMBDA);
    add_equation(redexes, vertex);
    facts->is_at_head = is_at_head(redexes, owner);
    facts->chooses = facts->is_at_head && is_choice(redexes, vertex);
    if (vertex->kind == VERTEX_LET) {
        facts->is_sharing = true; /* until one of its bindings is not */
    } else if (vertex_is(vertex, SORT_BINDING)) {
        facts->is_sharing = binding_is_sharing(redexes, vertex);
        outer->is_sharing &= facts->is_sharing;
    }
    return true;
}

Redexes *redexes_new(const Graph *graph, Strategy strategy) {
    Redexes *redexes = g_malloc0(sizeof *redexes + graph->vertices->len * sizeof(VertexFacts));
    redexes->language = graph->language;
    redexes->strategy = strategy;
    graph_walk(graph->program, &(Visitor){.enter = find_facts}, redexes);
    return redexes;
}

void redexes_free(Redexes *redexes) {
    g_free(redexes);
}

bool is_equation(const Redexes *redexes, const Vertex *code) {
    return redexes->facts[code->id].is_equation;
}

bool chooses_equation(const Redexes *redexes, const Vertex *vertex) {
    return redexes->facts[vertex->id].chooses;
}

bool is_only_sharing(const Redexes *redexes, const Vertex *binding) {
    return redexes->facts[binding->id].is_sharing;
}

/* What a step is */

/* The facts of the code that the step enters, or of the clause or pattern that it gets past. */
static VertexFacts facts_of_entry(const Redexes *redexes, const Machine *machine,
                                  const Step *step) {
    if (step->rule == RULE_FORCE || (step->rule == RULE_AP && step->value == VALUE_NONE)) {
        return redexes->facts[machine_code_of(machine, step->subject)->id];
    }
    bool is_in_entry = step->rule == RULE_BIND || step->rule == RULE_TEST;
    return is_in_entry ? redexes->facts[step->vertex->id] : (VertexFacts){0};
}

bool starts_body(const Redexes *redexes, const Machine *machine, const Step *step) {
    return facts_of_entry(redexes, machine, step).starts_body;
}

/* `seq a b` goes on with its input 1, as an `if` does with its `then`. */
const Vertex *branch_taken(const Step *step) {
    if (step->rule == RULE_MATCH) {
        return unannotated(vertex_input(step->vertex, ROLE_BODY));
    }
    bool takes_else = step->vertex->kind == VERTEX_IF && step->value == VALUE_FALSE;
    return unannotated(input_number(step->vertex, takes_else ? 2 : 1));
}

static ReductionKind only_if(bool counts, ReductionKind kind) {
    return counts ? kind : REDUCTION_NONE;
}

/* The only reduction that a step by this rule can be. */
static ReductionKind possible_reduction(const Redexes *redexes, Rule rule, const Vertex *vertex) {
    switch (rule) {
    case RULE_AP:
    case RULE_FORCE:
    case RULE_BIND:
    case RULE_TEST:
        return REDUCTION_EQUATION;
    case RULE_SELECT:
        return chooses_equation(redexes, vertex) ? REDUCTION_EQUATION : REDUCTION_OPERATOR;
    case RULE_MATCH:
        return chooses_equation(redexes, vertex_parent(vertex)) ? REDUCTION_EQUATION
                                                                : REDUCTION_OPERATOR;
    case RULE_PRIMITIVE:
    case RULE_COMPARE:
        return only_if(!is_transparent(vertex), REDUCTION_OPERATOR);
    case RULE_LET: /* the variables of `let [a, b] := e` are bound too, as a part of that step */
        return only_if(vertex->kind != VERTEX_VARIABLE && !is_only_sharing(redexes, vertex),
                       REDUCTION_OPERATOR);
    case RULE_END_TRY:
    case RULE_ASSIGN:
        return REDUCTION_OPERATOR;
    /* The statement `x < 1` succeeds or fails as a part of its comparison, which has counted. */
    case RULE_REQUIRE:
        return only_if(vertex->kind != VERTEX_REQUIRE, REDUCTION_OPERATOR);
    case RULE_FAIL:
        return only_if(vertex->kind != VERTEX_REQUIRE, REDUCTION_JUMP);
    /* `1 / 0` reduces to `throw 0`. A throw is reduced when it is caught. */
    case RULE_THROW:
        return only_if(vertex->kind != VERTEX_THROW, REDUCTION_JUMP);
    case RULE_CATCH:
    case RULE_S9A:
    case RULE_S9B:
    case RULE_S9C:
        return REDUCTION_JUMP;
    case RULE_REWIND: /* a part of the s9b or s9c that follows */
    case RULE_S1:
    case RULE_S2:
    case RULE_S3:
    case RULE_S4:
    case RULE_S5:
    case RULE_S6:
    case RULE_S7:
    case RULE_S8:
    case RULE_DESCEND:
    case RULE_SUSPEND:
    case RULE_HANDLE:
    case RULE_REUSE:
    case RULE_UPDATE:
    case RULE_RETURN:
    case RULE_CONSTRUCT:
    case RULE_PRINT:
    case RULE_TRY:
    case RULE_UNWIND:
    case RULE_CHOOSE:
    case RULE_COMMIT:
    case RULE_UNDO:
        break;
    }
    return REDUCTION_NONE;
}

bool applies_operator(const Redexes *redexes, Rule rule, const Vertex *vertex) {
    return possible_reduction(redexes, rule, vertex) == REDUCTION_OPERATOR;
}

/* An equation is used by the step after which no choice is left to make. That need not be the `ap`:
   a call may fail in its tests, or choose a second time after a late signal's rewind. */
static bool uses_equation(const Redexes *redexes, const Machine *machine, const Step *step) {
    if (step->rule == RULE_SELECT || step->rule == RULE_MATCH) {
        return !chooses_equation(redexes, branch_taken(step));
    }
    VertexFacts facts = facts_of_entry(redexes, machine, step);
    return facts.starts_body && !facts.body_chooses;
}

ReductionKind reduction_by(const Redexes *redexes, const Machine *machine, const Step *step) {
    ReductionKind kind = possible_reduction(redexes, step->rule, step->vertex);
    return only_if(kind == REDUCTION_EQUATION ? uses_equation(redexes, machine, step)
                                              : !has_parts_left(step),
                   kind);
}
