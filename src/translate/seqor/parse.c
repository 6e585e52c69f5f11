#include "translate/seqor/parse.h"

#include "seqor_parser.h"

bool seqor_read(Translation *translation, const Source *source, GPtrArray *clauses,
                GPtrArray *goals) {
    SeqorParse parse = {tokens_open(translation, &seqor_vocabulary, source), clauses, goals};
    seqor_scan(&parse.tokens);
    bool parsed = tokens_finish(&parse.tokens) && seqor_parse(&parse) == 0 && !parse.tokens.broken;
    tokens_close(&parse.tokens);
    return parsed;
}

void seqor_add_clause(SeqorParse *parse, Span span, Vertex *head, Vertex *body) {
    Graph *graph = parse->tokens.translation->graph;
    g_ptr_array_add(parse->clauses, add_vertex(graph, VERTEX_ARM, span, head, body));
}

Vertex *seqor_add_statement(Graph *graph, Span span, Vertex *before, Vertex *statement) {
    return before->kind == VERTEX_SEQUENCE
               ? extend(graph, span, before, ROLE_STATEMENT, statement)
               : add_vertex(graph, VERTEX_SEQUENCE, span, before, statement);
}

Vertex *seqor_add_tuple(Graph *graph, Span span, Vertex *fields) {
    if (fields->degree == 1) {
        Vertex *only = vertex_input(fields, ROLE_FIELD);
        vertex_disconnect(fields);
        return only;
    }
    fields->name = graph_intern(graph, "");
    fields->span = span;
    return fields;
}
