/* The error for a dPL name that nothing binds. Its hint may be a habit of another language, a
   binding that is not in scope yet, or a name that is spelt nearly alike. */
#include "translate/dpl/resolve.h"

#include "translate/dpl/parse.h"
#include "translate/errors/suggestion.h"

static const Habit habits[] = {
    {"_", "`_` stands for a value that is not used, so it cannot be read"},
    {"head tail hd tl", "dPL has no library: take a list apart with\n"
                        "`match xs with Cons first rest -> … ; Nil -> … end`"},
    {"map fold filter length append reverse", "dPL has no library: define it with `recfun`"},
    {"not", "\"not\" is written `\\`"},
    {"and", "\"and\" is written `&`, and the bindings of a `let` are separated by `;`"},
    {"or", "\"or\" is written `|`"},
    {"div", "division is written `/`"},
    {"mod", "dPL has no remainder: write `a - a / b * b`"},
    {"raise", "an exception is raised with `throw`"},
    {"Nil Cons", "this program declares a `list` of its own, so the usual one is not there"},
    {0},
};

/* let f = … f … in: the DEFINITION of that name in a `let` whose values the use stands in. */
static const Vertex *simultaneous_binding(const Vertex *name, bool *is_own) {
    for (const Vertex *vertex = name; vertex; vertex = vertex_parent(vertex)) {
        if (vertex->kind != VERTEX_DEFINITION) {
            continue;
        }
        FOR_EACH_INPUT (definition, vertex_parent(vertex), ROLE_BINDING) {
            if (definition->name == name->name) {
                *is_own = definition == vertex;
                return definition;
            }
        }
    }
    return NULL;
}

/* let x = 1 y = 2 in: without its `;`, the second binding reads as (1 y) = 2. */
static bool starts_binding(const Vertex *name) {
    const Edge *use = vertex_owner(name);
    const char *after = name->span.source->text + name->span.end;
    if (use->from->kind != VERTEX_APPLY || use->role != ROLE_OPERAND ||
        after[strspn(after, " \t")] != '=') {
        return false;
    }
    const Vertex *around = use->from;
    while (around->kind == VERTEX_APPLY || around->kind == VERTEX_OPERATION ||
           around->kind == VERTEX_ANNOTATED) {
        around = vertex_parent(around);
    }
    return around->kind == VERTEX_DEFINITION;
}

/* Adds a hint if it sees a cause other than a misspelling. */
static void explain_name(const Vertex *name, Diagnostic *error) {
    bool is_own = false;
    const char *keyword = keyword_in_other_case(name->name, dpl_vocabulary.keywords);
    if (simultaneous_binding(name, &is_own)) {
        diagnostic_hint(error,
                        is_own ? "a binding cannot see itself; a recursive function is "
                                 "written `recfun %s x -> … end`"
                               : "the bindings of one `let` cannot see each other: bind "
                                 "`%s` in a `let` around this one",
                        name->name);
    } else if (starts_binding(name)) {
        diagnostic_hint(error, "if this starts another binding, put `;` before it");
    } else if (keyword) {
        hint_at_keyword(error, keyword);
    } else {
        hinted(error, habit_hint(habits, name->name));
    }
}

void dpl_reject_unknown_name(Translation *translation, const Vertex *name) {
    bool is_worth_explaining = !has_many_messages(translation);
    Diagnostic *error = reject_undefined(translation, name);
    if (is_worth_explaining) {
        explain_name(name, error);
    }
    if (error->remarks->len == 0 &&
        !hint_at_closest(translation, error, name->name, translation->values,
                         dpl_vocabulary.keywords) &&
        g_unichar_isupper(g_utf8_get_char(name->name))) {
        diagnostic_hint(error, "a name is a constructor only if a `type` above declares it");
    }
}
