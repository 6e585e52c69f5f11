/* The parser reads the head of a clause like a call. Here its arguments become patterns: a name is
   a parameter, unless it is `_` or `nil`, and what has fields tests for that constructor. The
   parameters are bound for the clause's body. */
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
        make_seqor_term(program, name, VERTEX_CONSTRUCT_PATTERN);
    } else {
        bind_parameter(program, name);
    }
}

static bool resolve_pattern(Vertex *pattern, void *data) {
    SeqorProgram *program = data;
    switch (pattern->kind) {
    case VERTEX_NAME:
        resolve_name(program, pattern);
        return true;
    case VERTEX_CONSTRUCT:
        make_seqor_term(program, pattern, VERTEX_CONSTRUCT_PATTERN);
        return true;
    case VERTEX_TAG_PATTERN:
        g_hash_table_add(program->symbols, (char *)pattern->name);
        return true;
    case VERTEX_INTEGER:
        return true;
    case VERTEX_OPERATION:
        diagnostic_hint(reject(program->translation, pattern->span,
                               "`%s` is arithmetic, but a head holds patterns",
                               quote_span(program->translation, pattern->span)),
                        "take the value as a parameter, and test it in the body");
        return false;
    case VERTEX_CHARACTER: /* seqor's grammar has none of these in a head */
    case VERTEX_STRING:
    case VERTEX_IF:
    case VERTEX_APPLY:
    case VERTEX_LAMBDA:
    case VERTEX_FIX:
    case VERTEX_SIGNAL:
    case VERTEX_LET:
    case VERTEX_APPEND:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
    case VERTEX_MATCH:
    case VERTEX_HOLE:
    case VERTEX_TRY:
    case VERTEX_THROW:
    case VERTEX_ANNOTATED:
    case VERTEX_VARIABLE:
    case VERTEX_WILDCARD:
    case VERTEX_TUPLE_PATTERN:
    case VERTEX_CONSTRUCT_PATTERN:
    case ANY_OF(DECLARATION_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(CLAUSE_KINDS):
    case ANY_OF(TYPE_KINDS):
        break;
    }
    g_assert_not_reached();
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
