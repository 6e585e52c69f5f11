/* The front end for seqor. The clauses and goals of all its sources make one program. */
#include "graph/walk.h"
#include "translate/seqor/errors/goal_errors.h"
#include "translate/seqor/parse.h"

static Vertex *join_goals(Graph *graph, const GPtrArray *goals) {
    Vertex *last = goals->pdata[goals->len - 1];
    if (goals->len == 1) {
        return last;
    }
    Vertex *sequence = implicit(graph_add(graph, VERTEX_SEQUENCE, last->span));
    FOR_EACH_POINTER (Vertex, goal, goals) {
        graph_connect(graph, sequence, ROLE_STATEMENT, goal);
    }
    return sequence;
}

/* A name that is assigned anywhere is a variable everywhere. */
static bool declare_if_assigned(Vertex *vertex, void *data) {
    SeqorProgram *program = data;
    if (vertex->kind == VERTEX_ASSIGN && !scope_find(program->variables, vertex->name)) {
        Vertex *variable = graph_add_named(program->translation->graph, VERTEX_STATE_VARIABLE,
                                           seqor_name_span(vertex), vertex->name);
        scope_bind(program->variables, implicit(variable));
        program_constructor(program, vertex->name, 0); /* for the code unassigned(name) */
        g_ptr_array_add(program->translation->items, variable);
    }
    return vertex->kind != VERTEX_ASSIGN && vertex->kind != VERTEX_REQUIRE;
}

static void declare_variables(SeqorProgram *program, const Vertex *root) {
    graph_walk(root, &(Visitor){.enter = declare_if_assigned}, program);
}

static void resolve_clause(SeqorProgram *program, const Vertex *clause) {
    const Vertex *head = vertex_input(clause, ROLE_PATTERN);
    seqor_resolve_head(program, head);
    seqor_resolve_goal(program, program_procedure(program, head->name, head->degree),
                       vertex_input(clause, ROLE_BODY));
    scope_leave(program->translation->values, 0);
}

/* The goals before the last have run already in a REPL, so a symbol in one stays a symbol there
   when a later goal assigns that name. */
static void resolve_names(SeqorProgram *program, const GPtrArray *clauses, const GPtrArray *goals) {
    FOR_EACH_POINTER (Vertex, clause, clauses) {
        program_add_clause(program, clause);
        declare_variables(program, clause);
    }
    for (size_t index = 0; index + 1 < goals->len; index++) {
        declare_variables(program, goals->pdata[index]);
        seqor_resolve_goal(program, NULL, goals->pdata[index]);
    }
    Vertex *last_goal = goals->pdata[goals->len - 1];
    declare_variables(program, last_goal);
    FOR_EACH_POINTER (Vertex, clause, clauses) {
        resolve_clause(program, clause);
    }
    seqor_resolve_goal(program, NULL, last_goal);
    seqor_warn_of_symbols_in_heads(program);
}

/* All in one item, since any may call any other. */
static void define_procedures(const SeqorProgram *program) {
    Translation *translation = program->translation;
    Vertex *item = NULL;
    FOR_EACH_POINTER (const Procedure, procedure, program->procedures) {
        Span span = procedure->definition->span;
        seqor_join_clauses(translation->graph, procedure);
        if (!item) {
            item = recursive(graph_add(translation->graph, VERTEX_DEFINE, span));
            g_ptr_array_add(translation->items, item);
        } else if (span.source == item->span.source) {
            item->span.end = MAX(item->span.end, span.end);
        }
        graph_connect(translation->graph, item, ROLE_BINDING, procedure->definition);
    }
    if (item) {
        check_binder_nesting(translation, item);
    }
}

static void build_program(Translation *translation, const GPtrArray *clauses,
                          const GPtrArray *goals) {
    Vertex *goal = join_goals(translation->graph, goals);
    Vertex *result = add_vertex(translation->graph, VERTEX_RESULT, goal->span, goal, NULL);
    SeqorProgram program = program_new(translation);
    g_ptr_array_add(translation->items, program.data_type);
    resolve_names(&program, clauses, goals);
    if (!translation->failed) {
        seqor_settle_results(&program);
        define_procedures(&program);
        g_ptr_array_add(translation->items, result);
    }
    program_clear(&program);
}

static void translate_seqor(Translation *translation, const Source *const *sources, size_t count) {
    g_autoptr(GPtrArray) clauses = g_ptr_array_new();
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    for (size_t index = 0; index < count; index++) {
        if (!seqor_read(translation, sources[index], clauses, goals)) {
            return;
        }
    }
    if (goals->len == 0) {
        const Source *last = sources[count - 1];
        Span end = {last, last->length, last->length};
        g_ptr_array_add(goals,
                        implicit(graph_add_named(translation->graph, VERTEX_NAME, end, "t")));
    }
    build_program(translation, clauses, goals);
}

const FrontEnd seqor_front_end = {translate_seqor, &seqor_vocabulary, NULL};
