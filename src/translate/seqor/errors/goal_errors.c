#include "translate/seqor/errors/goal_errors.h"

#include "graph/walk.h"
#include "translate/errors/suggestion.h"
#include "translate/seqor/parse.h"

enum { MOST_SPELLINGS_CHECKED = 50 }; /* each looks at every name */

static const Habit misused_statements[] = {
    {"t", "`t` is written without parentheses"},
    {"f",
     "write `f`, or `f(code)` with one code; a tuple such as `f((a, b))` holds several values"},
    {"failed", "`failed(code)` asks for one code"},
    {0},
};

static const char *hint_for_word(const char *word) {
    const char *hint = habit_hint(misused_statements, word);
    return hint ? hint : habit_hint(seqor_foreign_words, word);
}

static bool ends_name(const char *text) {
    unsigned char folded = fold_character(g_utf8_get_char(text));
    return g_ascii_isspace(folded) || folded == '(' || folded == '=' || folded == '%';
}

Span seqor_name_span(const Vertex *written) {
    Span span = written->span;
    const char *text = span.source->text;
    const char *end = span_text(span);
    while (end < text + span.end && !ends_name(end)) {
        end = g_utf8_next_char(end);
    }
    span.end = end - text;
    return span;
}

/* Returns whether a procedure has that name, which must then take another number of arguments. */
static bool reject_arity(const SeqorProgram *program, const Vertex *call) {
    const Vertex *definition = scope_find(program->procedure_names, call->name);
    if (!definition) {
        return false;
    }
    Diagnostic *error =
        reject(program->translation, call->span, "no clause of `%s` takes %u argument%s",
               call->name, call->degree, call->degree == 1 ? "" : "s");
    diagnostic_note(error, definition->span, "`%s` is defined here", call->name);
    diagnostic_hint(error, "give one argument for each pattern of the head");
    return true;
}

static void reject_call(const SeqorProgram *program, const Vertex *call) {
    static const char *const statements[] = {"failed", "seqor", "seqand", NULL};
    Translation *translation = program->translation;
    const char *keyword = keyword_in_other_case(call->name, seqor_vocabulary.keywords);
    const char *hint = hint_for_word(call->name);
    Diagnostic *error =
        reject(translation, seqor_name_span(call), "there is no procedure `%s`", call->name);
    if (keyword) {
        hint_at_keyword(error, keyword);
    } else if (hint) {
        diagnostic_hint(error, "%s", hint);
    } else if (!hint_at_closest(translation, error, call->name, program->procedure_names,
                                statements)) {
        diagnostic_hint(error, "define it above the goal, as `%s(…) { … }`", call->name);
    }
}

void seqor_reject_statement(const SeqorProgram *program, const Vertex *written) {
    Translation *translation = program->translation;
    if (written->kind == VERTEX_CONSTRUCT && written->name[0] != '\0') {
        if (!reject_arity(program, written)) {
            reject_call(program, written);
        }
        return;
    }
    Diagnostic *error =
        reject(translation, written->span, "`%s` is a value, but a statement must stand here",
               quote_span(translation, written->span));
    bool is_name = written->kind == VERTEX_NAME;
    const char *hint = is_name ? hint_for_word(written->name) : NULL;
    if (is_name && scope_find(program->procedure_names, written->name)) {
        diagnostic_hint(error, "a call needs parentheses: `%s(…)`", written->name);
    } else if (is_name && (g_str_equal(written->name, "T") || g_str_equal(written->name, "F"))) {
        diagnostic_hint(error, "success and failure are in lower case: `t` and `f`");
    } else {
        diagnostic_hint(error, "%s",
                        hint ? hint : "assign it, compare it, or give it back with `return`");
    }
}

void seqor_reject_pattern(const SeqorProgram *program, const Vertex *pattern) {
    Translation *translation = program->translation;
    Diagnostic *error =
        reject(translation, pattern->span, "`%s` is a pattern, so it stands only in a head",
               quote_span(translation, pattern->span));
    diagnostic_hint(error, "compare with `==`, or call a procedure whose head has this pattern");
}

void seqor_reject_return(const SeqorProgram *program, const Vertex *value, bool in_procedure) {
    if (in_procedure) {
        diagnostic_hint(
            reject(program->translation, value->span,
                   "this value is returned, but the procedure goes on after it"),
            "`return` stands last in a body, or last in a branch of a `seqor` that stands last");
    } else {
        diagnostic_hint(reject(program->translation, value->span,
                               "this value is returned outside any procedure"),
                        "a program prints its variables when it ends: assign one");
    }
}

void seqor_report_early_failed(const SeqorProgram *program, const Vertex *failed, bool in_choice) {
    Translation *translation = program->translation;
    Diagnostic *message =
        in_choice ? report_warning(translation->diagnostics, failed->span,
                                   "this `failed` always fails: no branch comes before it")
                  : reject(translation, failed->span, "`failed` stands outside any `seqor`");
    diagnostic_hint(message,
                    "it asks about the earlier branches of the innermost `seqor` around it, as in\n"
                    "`seqor(attempt(), failed(busy); wait())`");
}

/* Any arithmetic may fail, and so may reading a variable, which may be unassigned. */
static bool look_for_failure(Vertex *vertex, void *data) {
    bool *may_fail = data;
    VertexKind kind = vertex->kind;
    const Vertex *binder = binder_of_name(vertex);
    *may_fail |= !(kind == VERTEX_SEQUENCE || kind == VERTEX_ASSIGN || kind == VERTEX_TUPLE ||
                   kind == VERTEX_INTEGER || kind == VERTEX_CONSTRUCT ||
                   (binder && binder->kind == VERTEX_VARIABLE));
    return !*may_fail;
}

void seqor_check_branches(const SeqorProgram *program, const Vertex *choice) {
    Inputs branches = vertex_inputs(choice, ROLE_BRANCH);
    for (size_t index = 0; index + 1 < branches.count && !program->translation->failed; index++) {
        const Vertex *branch = input_at(branches, index);
        const Vertex *start = branch->kind == VERTEX_SEQUENCE ? input_number(branch, 0) : branch;
        bool may_fail = start->kind != VERTEX_ASSIGN;
        graph_walk(branch, &(Visitor){.enter = look_for_failure}, &may_fail);
        if (may_fail) {
            continue;
        }
        Diagnostic *warning =
            report_warning(program->translation->diagnostics, input_at(branches, index + 1)->span,
                           "this branch cannot be reached");
        diagnostic_note(warning, branch->span, "the one before it always succeeds");
        diagnostic_hint(warning, "`=` assigns; to compare, write `==`");
        return;
    }
}

bool seqor_check_assignment(const SeqorProgram *program, const Vertex *assignment) {
    Translation *translation = program->translation;
    const char *name = assignment->name;
    const Vertex *parameter = scope_find(translation->values, name);
    if (parameter) {
        Diagnostic *error = reject(translation, seqor_name_span(assignment),
                                   "`%s` is a parameter, so it cannot be assigned", name);
        diagnostic_note(error, parameter->span, "it gets its value here");
        diagnostic_hint(
            error, "assign another name, or pass the new value in a call; to compare, write `==`");
        return false;
    }
    if (g_str_equal(name, "nil") || g_str_equal(name, "_")) {
        diagnostic_hint(reject(translation, seqor_name_span(assignment),
                               "`%s` has a meaning in patterns, so it cannot be assigned", name),
                        "choose another name");
        return false;
    }
    return true;
}

static bool must_be_integer(const Vertex *operand) {
    const Vertex *operation = vertex_parent(operand);
    return operation->kind == VERTEX_OPERATION && operation->primitive != PRIMITIVE_EQUAL &&
           operation->primitive != PRIMITIVE_UNEQUAL;
}

/* Any misspelt name is a symbol and any misspelt call a seqor term. In arithmetic that shows. */
static void warn_if_misspelt(const SeqorProgram *program, const Vertex *written) {
    Translation *translation = program->translation;
    Suggestion suggestion = {.word = written->name};
    bool is_name = written->kind == VERTEX_NAME;
    if (is_name) {
        suggestion_consider_scope(&suggestion, translation->values);
        suggestion_consider_scope(&suggestion, program->variables);
    } else {
        suggestion_consider_scope(&suggestion, program->procedure_names);
    }
    if (suggestion.best) {
        Diagnostic *warning = report_warning(
            translation->diagnostics, written->span,
            is_name ? "`%s` is never assigned, so it is a symbol, and not a number"
                    : "there is no procedure `%s`, so this is a term, and not a number",
            written->name);
        diagnostic_hint(warning, "did you mean `%s`?", suggestion.best);
    }
}

void seqor_check_term(SeqorProgram *program, const Vertex *written) {
    if (written->kind == VERTEX_CONSTRUCT && reject_arity(program, written)) {
        return;
    }
    if (written->kind == VERTEX_NAME && g_str_equal(written->name, "_")) {
        seqor_reject_pattern(program, written);
    } else if (must_be_integer(written) && program->spellings_checked++ < MOST_SPELLINGS_CHECKED) {
        warn_if_misspelt(program, written);
    }
}
