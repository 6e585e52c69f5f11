/* A head was read like a call. Here its arguments become patterns. */
#include "graph/walk.h"
#include "translate/seqor/parse.h"
#include "translate/seqor/program.h"

static void check_procedure_name(Translation *translation, const Vertex *head) {
    static const char *const statements[] = {"t", "f", "failed", NULL};
    static const char *const choices[] = {"if", "while", "switch", NULL};
    if (g_strv_contains(statements, head->name)) {
        Diagnostic *error =
            reject(translation, head->span,
                   "`%s` is a statement of seqor, so no procedure can have that name", head->name);
        diagnostic_hint(error, "choose another name");
    } else if (g_strv_contains(choices, head->name)) {
        Diagnostic *warning =
            report_warning(translation->diagnostics, head->span,
                           "this defines a procedure named `%s`, and does not run it", head->name);
        diagnostic_hint(warning, "%s", habit_hint(seqor_foreign_words, head->name));
    }
}

static void bind_parameter(SeqorProgram *program, Vertex *name) {
    Translation *translation = program->translation;
    const Vertex *first = scope_find(translation->values, name->name);
    if (first) {
        Diagnostic *error =
            reject(translation, name->span, "`%s` appears twice in this head", name->name);
        diagnostic_note(error, first->span, "the first is here");
        diagnostic_hint(error,
                        "to ask for equal values, use two names and start the body with `a == b`");
    }
    name->kind = VERTEX_VARIABLE;
    scope_bind(translation->values, name);
    g_ptr_array_add(program->parameters, name);
}

static void resolve_name(SeqorProgram *program, Vertex *name) {
    if (g_str_equal(name->name, "_")) {
        name->kind = VERTEX_WILDCARD;
        name->name = NULL;
    } else if (g_str_equal(name->name, "nil") && vertex_parent(name)->kind != VERTEX_TAG_PATTERN) {
        program_make_term(program, name, VERTEX_CONSTRUCT_PATTERN);
    } else {
        bind_parameter(program, name);
    }
}

static bool resolve_pattern(Vertex *pattern, void *data) {
    SeqorProgram *program = data;
    if (pattern->kind == VERTEX_NAME) {
        resolve_name(program, pattern);
        return true;
    }
    if (pattern->kind == VERTEX_CONSTRUCT) {
        program_make_term(program, pattern, VERTEX_CONSTRUCT_PATTERN);
        return true;
    }
    if (pattern->kind == VERTEX_TAG_PATTERN) {
        g_hash_table_add(program->symbols, (char *)pattern->name);
        return true;
    }
    if (pattern->kind == VERTEX_INTEGER) {
        return true;
    }
    /* The only other expression that seqor's grammar has is an OPERATION. */
    diagnostic_hint(reject(program->translation, pattern->span,
                           "`%s` is arithmetic, but a head holds patterns",
                           quote_span(program->translation, pattern->span)),
                    "take the value as a parameter, and test it in the body");
    return false;
}

void seqor_resolve_head(SeqorProgram *program, const Vertex *head) {
    check_procedure_name(program->translation, head);
    FOR_EACH_INPUT (pattern, head, ROLE_FIELD) {
        graph_walk(pattern, &(Visitor){.enter = resolve_pattern}, program);
    }
}

void seqor_warn_of_symbols_in_heads(const SeqorProgram *program) {
    FOR_EACH_POINTER (const Vertex, parameter, program->parameters) {
        if (binder_is_used(parameter) || vertex_parent(parameter)->kind == VERTEX_TAG_PATTERN ||
            !g_hash_table_contains(program->symbols, parameter->name)) {
            continue;
        }
        Diagnostic *warning = report_warning(
            program->translation->diagnostics, parameter->span,
            "in a head `%s` is a parameter, which matches anything, and not the symbol",
            parameter->name);
        diagnostic_hint(warning, "write `_:%s` to match the symbol, or `_` to match anything",
                        parameter->name);
    }
}
