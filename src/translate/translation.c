#include "translate/translation.h"

#include "translate/suggestion.h"

enum { MANY_MESSAGES = 50 };

Diagnostic *reject(Translation *translation, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    Diagnostic *error =
        report_error(translation->diagnostics, STATUS_REJECTED, span, "%s", message);
    g_free(message);
    translation->failed = true;
    return error;
}

bool has_many_messages(const Translation *translation) {
    return translation->failed && translation->diagnostics->items->len > MANY_MESSAGES;
}

Diagnostic *reject_unknown(Translation *translation, const Vertex *use, const char *noun,
                           const Scope *scope, const char *const *others) {
    Diagnostic *error = noun
                            ? reject(translation, use->span, "there is no %s `%s`", noun, use->name)
                            : reject(translation, use->span, "`%s` is not defined", use->name);
    if (has_many_messages(translation)) {
        return error;
    }
    Suggestion suggestion = {.word = use->name};
    suggestion_consider_scope(&suggestion, scope);
    if (others) {
        suggestion_consider_all(&suggestion, others);
    }
    if (suggestion.best && !g_str_equal(suggestion.best, use->name)) {
        diagnostic_hint(error, "did you mean `%s`?", suggestion.best);
    }
    return error;
}

void bind_once(Translation *translation, Scope *scope, ScopeMark mark, Vertex *binder,
               const char *place) {
    const Vertex *first = scope_find_since(scope, mark, binder->name);
    if (first) {
        Diagnostic *error =
            reject(translation, binder->span, "`%s` appears twice in %s", binder->name, place);
        diagnostic_note(error, first->span, "the first is here");
        diagnostic_hint(error, "rename or remove one of them");
    }
    scope_bind(scope, binder);
}
