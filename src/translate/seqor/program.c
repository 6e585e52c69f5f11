#include "translate/seqor/program.h"

static void free_procedure(void *item) {
    Procedure *procedure = item;
    g_ptr_array_unref(procedure->clauses);
    g_ptr_array_unref(procedure->last_calls);
    g_free(procedure);
}

SeqorProgram program_new(Translation *translation) {
    const Span nowhere = {0};
    Graph *graph = translation->graph;
    SeqorProgram program = {
        .translation = translation,
        .procedures = g_ptr_array_new_with_free_func(free_procedure),
        .by_signature = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .procedure_names = scope_new(),
        .calls = g_ptr_array_new_with_free_func(g_free),
        .variables = scope_new(),
        .data_type = implicit(graph_add_named(graph, VERTEX_DATA_TYPE, nowhere, "term")),
        .field_type = implicit(graph_add(graph, VERTEX_TYPE_VARIABLE, nowhere)),
        .constructors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .symbols = g_hash_table_new(NULL, NULL),
        .parameters = g_ptr_array_new(),
    };
    /* The engines fail with these codes. */
    program_constructor(&program, "division_by_zero", 0);
    program_constructor(&program, "not_a_number", 0);
    program_constructor(&program, "no_value", 0);
    program_constructor(&program, "unassigned", 1);
    return program;
}

void program_clear(SeqorProgram *program) {
    g_ptr_array_unref(program->procedures);
    g_hash_table_unref(program->by_signature);
    scope_free(program->procedure_names);
    g_ptr_array_unref(program->calls);
    scope_free(program->variables);
    g_hash_table_unref(program->constructors);
    g_hash_table_unref(program->symbols);
    g_ptr_array_unref(program->parameters);
}

static char *signature(const char *name, size_t arity) {
    return g_strdup_printf("%s/%zu", name, arity);
}

Procedure *program_procedure(const SeqorProgram *program, const char *name, size_t arity) {
    g_autofree char *key = signature(name, arity);
    return g_hash_table_lookup(program->by_signature, key);
}

static Procedure *add_procedure(SeqorProgram *program, const Vertex *head, Span span) {
    Procedure *procedure = g_new(Procedure, 1);
    *procedure = (Procedure){
        .definition =
            graph_add_named(program->translation->graph, VERTEX_DEFINITION, span, head->name),
        .arity = head->degree,
        .clauses = g_ptr_array_new(),
        .last_calls = g_ptr_array_new(),
    };
    g_ptr_array_add(program->procedures, procedure);
    g_hash_table_insert(program->by_signature, signature(head->name, head->degree), procedure);
    scope_bind(program->procedure_names, procedure->definition);
    return procedure;
}

void program_add_clause(SeqorProgram *program, Vertex *clause) {
    const Vertex *head = vertex_input(clause, ROLE_PATTERN);
    Procedure *procedure = program_procedure(program, head->name, head->degree);
    if (!procedure) {
        procedure = add_procedure(program, head, clause->span);
    } else if (!procedure->choice) {
        procedure->choice =
            implicit(graph_add(program->translation->graph, VERTEX_CHOICE, clause->span));
    }
    g_ptr_array_add(procedure->clauses, clause);
    if (clause->span.source == procedure->definition->span.source) {
        procedure->definition->span.end = clause->span.end;
    }
}

Vertex *program_constructor(SeqorProgram *program, const char *name, size_t arity) {
    Graph *graph = program->translation->graph;
    g_autofree char *key = signature(name, arity);
    Vertex *constructor = g_hash_table_lookup(program->constructors, key);
    if (!constructor) {
        constructor = implicit(graph_add_constructor(graph, program->data_type, (Span){0}, name));
        for (size_t index = 0; index < arity; index++) {
            graph_connect(graph, constructor, ROLE_COMPONENT, program->field_type);
        }
        g_hash_table_insert(program->constructors, g_steal_pointer(&key), constructor);
    }
    return constructor;
}

void make_seqor_term(SeqorProgram *program, Vertex *vertex, VertexKind kind) {
    Vertex *constructor = program_constructor(program, vertex->name, vertex->degree);
    if (vertex->degree == 0) {
        g_hash_table_add(program->symbols, (char *)vertex->name);
    }
    vertex->kind = kind;
    vertex->name = NULL;
    graph_connect(program->translation->graph, vertex, ROLE_CONSTRUCTOR, constructor);
}
