#include "translate/translation.h"

#include "translate/errors/suggestion.h"

enum { MANY_MESSAGES = 50 };

Diagnostic *reject(Translation *translation, Span span, const char *format, ...) {
    g_autofree char *message = FORMATTED(format);
    translation->failed = true;
    cast_doubt(translation, span);
    return report_error(translation->diagnostics, STATUS_REJECTED, span, "%s", message);
}

Diagnostic *reject_at_limit(Translation *translation, Span span, const char *format, ...) {
    g_autofree char *message = FORMATTED(format);
    translation->failed = translation->reached_limit = true;
    return report_error(translation->diagnostics, STATUS_LIMIT, span, "%s", message);
}

void cast_doubt(Translation *translation, Span span) {
    g_array_append_val(translation->doubts, span);
}

void confine_to_name(Translation *translation) {
    drop_last_element(translation->doubts);
}

static void withdraw(GPtrArray *messages, Span text, bool errors_too) {
    for (size_t index = messages->len; index-- > 0;) {
        const Diagnostic *message = messages->pdata[index];
        if ((errors_too || message->status == STATUS_DONE) && span_contains(text, message->span)) {
            g_ptr_array_remove_index(messages, index);
        }
    }
}

void withdraw_messages(Translation *translation, Span text) {
    withdraw(translation->diagnostics->items, text, true);
}

void withdraw_warnings(Translation *translation, Span text) {
    withdraw(translation->diagnostics->items, text, false);
}

bool has_many_messages(const Translation *translation) {
    return translation->failed && translation->diagnostics->items->len > MANY_MESSAGES;
}

Diagnostic *hinted(Diagnostic *error, const char *hint) {
    if (hint) {
        diagnostic_hint(error, "%s", hint);
    }
    return error;
}

Diagnostic *reject_undefined(Translation *translation, const Vertex *use) {
    return reject(translation, use->span, "`%s` is not defined", use->name);
}

bool hint_at_closest(const Translation *translation, Diagnostic *error, const char *name,
                     const Scope *scope, const char *const *others) {
    if (has_many_messages(translation)) {
        return false;
    }
    Suggestion suggestion = {.word = name};
    suggestion_consider_scope(&suggestion, scope);
    if (others) {
        suggestion_consider_all(&suggestion, others);
    }
    if (!suggestion.best || g_str_equal(suggestion.best, name)) {
        return false;
    }
    diagnostic_hint(error, "did you mean `%s`?", suggestion.best);
    return true;
}

void bind_once(Translation *translation, Scope *scope, ScopeHeight height, Vertex *binder,
               const char *place) {
    const Vertex *first = scope_find_since(scope, height, binder->name);
    if (first) {
        Diagnostic *error =
            reject(translation, binder->span, "`%s` appears twice in %s", binder->name, place);
        diagnostic_note(error, first->span, "the first is here");
        diagnostic_hint(error, "rename or remove one of them");
    }
    scope_bind(scope, binder);
}
