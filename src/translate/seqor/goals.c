/* Gives each name in a goal its meaning. The parser reads parameters, variables, symbols, calls and
   compound seqor terms alike, and which one a name is shows only once all procedures are known.
   This walks the goal, changes each vertex into its kind, and records the calls. */
#include "graph/walk.h"
#include "translate/seqor/errors/goal_errors.h"

/* A `seqor`, or the clauses of a procedure, that the walk is in. */
typedef struct {
    Vertex *choice;
    bool in_first_branch;
} OpenChoice;

typedef struct {
    SeqorProgram *program;
    Procedure *procedure;
    GArray *choices;  /* of OpenChoice, innermost last */
    GHashTable *last; /* the statements after which the procedure has nothing left to do */
} GoalWalk;

static Graph *graph_of(const GoalWalk *goal) {
    return goal->program->translation->graph;
}

static OpenChoice *innermost_choice(const GoalWalk *goal) {
    return goal->choices->len > 0 ? &LAST_ELEMENT(goal->choices, OpenChoice) : NULL;
}

static void open_choice(GoalWalk *goal, Vertex *choice, bool in_first_branch) {
    APPEND_ELEMENT(goal->choices, OpenChoice, choice, in_first_branch);
}

static bool is_statement(const Vertex *vertex) {
    const Edge *owner = vertex_owner(vertex);
    bool in_place = owner->role == ROLE_STATEMENT || owner->role == ROLE_BRANCH ||
                    owner->role == ROLE_BODY || owner->from->kind == VERTEX_RESULT;
    return in_place && !(vertex->flags & VERTEX_RETURNED);
}

static bool has_name(const Vertex *vertex, const char *name) {
    return g_strcmp0(vertex->name, name) == 0;
}

/* p(a, b) is (p a) b, and p() is p applied to no value. */
static void make_call(GoalWalk *goal, Vertex *compound, Procedure *callee, bool wants_value) {
    Graph *graph = graph_of(goal);
    g_autoptr(GPtrArray) arguments = take_inputs(compound);
    if (arguments->len == 0) {
        g_ptr_array_add(arguments, implicit(graph_add(graph, VERTEX_TUPLE, compound->span)));
    }
    Vertex *function =
        graph_add_named(graph, VERTEX_NAME, seqor_name_span(compound), compound->name);
    graph_connect(graph, function, ROLE_BINDER, callee->definition);
    for (size_t index = 0; index + 1 < arguments->len; index++) {
        Vertex *argument = arguments->pdata[index];
        function = add_vertex(graph, VERTEX_APPLY, span_join(compound->span, argument->span),
                              function, argument);
    }
    compound->kind = VERTEX_APPLY;
    compound->name = NULL;
    graph_connect(graph, compound, ROLE_OPERATOR, function);
    graph_connect(graph, compound, ROLE_OPERAND, arguments->pdata[arguments->len - 1]);

    ProcedureCall *call = g_new(ProcedureCall, 1);
    *call = (ProcedureCall){compound, goal->procedure, callee, wants_value};
    g_ptr_array_add(goal->program->calls, call);
    callee->value_is_used |= wants_value;
    if (!wants_value && g_hash_table_contains(goal->last, compound)) {
        g_ptr_array_add(callee->last_calls, call);
    }
}

/* t, f, f(code) and failed(code) */
static void make_statement(Graph *graph, Vertex *written, VertexKind kind) {
    Vertex *code = vertex_input(written, ROLE_FIELD);
    vertex_disconnect(written);
    written->kind = kind;
    written->name = NULL;
    if (code) {
        graph_connect(graph, written, ROLE_OPERAND, code);
    }
}

static void resolve_failed(const GoalWalk *goal, Vertex *failed) {
    const OpenChoice *open = innermost_choice(goal);
    make_statement(graph_of(goal), failed, VERTEX_FAILED);
    if (open) {
        graph_connect(graph_of(goal), failed, ROLE_BINDER, open->choice);
    }
    if (!open || open->in_first_branch) {
        seqor_report_early_failed(goal->program, failed, open != NULL);
    }
}

/* A statement that was read as an expression. */
static void resolve_plain_statement(GoalWalk *goal, Vertex *statement) {
    bool is_name = statement->kind == VERTEX_NAME;
    bool is_compound = statement->kind == VERTEX_CONSTRUCT;
    bool has_code = is_compound && statement->degree == 1;
    Procedure *callee =
        is_compound ? program_procedure(goal->program, statement->name, statement->degree) : NULL;
    if (is_name && has_name(statement, "t")) {
        make_statement(graph_of(goal), statement, VERTEX_TUPLE);
    } else if ((is_name || has_code) && has_name(statement, "f")) {
        make_statement(graph_of(goal), statement, VERTEX_FAIL);
    } else if (has_code && has_name(statement, "failed")) {
        resolve_failed(goal, statement);
    } else if (callee) {
        make_call(goal, statement, callee, false);
    } else {
        seqor_reject_statement(goal->program, statement);
    }
}

static void resolve_assignment(const GoalWalk *goal, Vertex *assignment) {
    if (seqor_check_assignment(goal->program, assignment)) {
        Vertex *variable = scope_find(goal->program->variables, assignment->name);
        graph_connect(graph_of(goal), assignment, ROLE_BINDER, variable);
    }
}

static void resolve_statement(GoalWalk *goal, Vertex *statement) {
    switch (statement->kind) {
    case VERTEX_CHOICE:
        seqor_check_branches(goal->program, statement);
        drop_last_element(goal->choices);
        return;
    case VERTEX_SEQUENCE:
        return;
    case VERTEX_ASSIGN:
        resolve_assignment(goal, statement);
        break;
    case VERTEX_REQUIRE:
    case VERTEX_NEGATION:
        break;
    case VERTEX_FAIL: /* the parser reads these two, like calls, as expressions */
    case VERTEX_FAILED:
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(EXPRESSION_KINDS):
    case ANY_NON_EXPRESSION:
        resolve_plain_statement(goal, statement);
    }
    /* What a last call gives is for results.c to find out. */
    if (statement->kind != VERTEX_FAIL && statement->kind != VERTEX_APPLY &&
        g_hash_table_contains(goal->last, statement)) {
        goal->procedure->may_give_none = true;
    }
}

/* The code unassigned(x) names the variable. To read x there would be to fail with that code. */
static bool names_variable(const SeqorProgram *program, const Vertex *name) {
    const Vertex *compound = vertex_parent(name);
    return compound->kind == VERTEX_CONSTRUCT && compound->degree == 1 &&
           has_name(compound, "unassigned") &&
           !scope_find(program->procedure_names, compound->name);
}

static void resolve_name(SeqorProgram *program, Vertex *name) {
    Vertex *binder = scope_find(program->translation->values, name->name);
    if (!binder && !names_variable(program, name)) {
        binder = scope_find(program->variables, name->name);
    }
    if (binder) {
        graph_connect(program->translation->graph, name, ROLE_BINDER, binder);
    } else {
        seqor_check_term(program, name);
        make_seqor_term(program, name, VERTEX_CONSTRUCT);
    }
}

static void resolve_expression(GoalWalk *goal, Vertex *expression) {
    SeqorProgram *program = goal->program;
    if (expression->kind == VERTEX_NAME) {
        resolve_name(program, expression);
    } else if (expression->kind == VERTEX_CONSTRUCT) {
        Procedure *callee = program_procedure(program, expression->name, expression->degree);
        if (callee) {
            make_call(goal, expression, callee, true);
        } else {
            seqor_check_term(program, expression);
            make_seqor_term(program, expression, VERTEX_CONSTRUCT);
        }
    }
}

static void resolve_return(const GoalWalk *goal, const Vertex *value) {
    if (g_hash_table_contains(goal->last, value)) {
        goal->procedure->may_give_value = true;
    } else {
        seqor_reject_return(goal->program, value, goal->procedure != NULL);
    }
}

/* Last in a last sequence, or any branch of a last `seqor`. */
static void add_last_parts(const GoalWalk *goal, const Vertex *statement) {
    if (statement->kind == VERTEX_SEQUENCE) {
        g_hash_table_add(goal->last, input_number(statement, statement->degree - 1));
    }
    FOR_EACH_INPUT (branch, statement, ROLE_BRANCH) {
        g_hash_table_add(goal->last, branch);
    }
}

static bool enter(Vertex *vertex, void *data) {
    GoalWalk *goal = data;
    if (vertex->kind == VERTEX_TAG_PATTERN) {
        seqor_reject_pattern(goal->program, vertex);
        return false;
    }
    if (g_hash_table_contains(goal->last, vertex)) {
        add_last_parts(goal, vertex);
    }
    if (vertex->kind == VERTEX_CHOICE) {
        open_choice(goal, vertex, true);
    }
    return true;
}

static void after_input(Edge *edge, void *data) {
    if (edge->role == ROLE_BRANCH) {
        innermost_choice(data)->in_first_branch = false;
    }
}

/* A vertex gets its meaning after its parts, because that may change its inputs. */
static void leave(Vertex *vertex, void *data) {
    GoalWalk *goal = data;
    if (is_statement(vertex)) {
        resolve_statement(goal, vertex);
    } else {
        resolve_expression(goal, vertex);
    }
    if (vertex->flags & VERTEX_RETURNED) {
        resolve_return(goal, vertex);
    }
}

void seqor_resolve_goal(SeqorProgram *program, Procedure *procedure, Vertex *root) {
    GoalWalk goal = {program, procedure, g_array_new(false, false, sizeof(OpenChoice)),
                     g_hash_table_new(NULL, NULL)};
    if (procedure) {
        g_hash_table_add(goal.last, root);
        if (procedure->choice) {
            open_choice(&goal, procedure->choice,
                        vertex_parent(root) == procedure->clauses->pdata[0]);
        }
    }
    graph_walk(root, &(Visitor){enter, after_input, leave}, &goal);
    g_array_unref(goal.choices);
    g_hash_table_unref(goal.last);
}
