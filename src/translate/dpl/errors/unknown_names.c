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
           around->kind == VERTEX_NOTED) {
        around = vertex_parent(around);
    }
    return around->kind == VERTEX_DEFINITION;
}

/* The caller frees it. NULL if the name is more likely misspelt. */
static char *hint_for(const Vertex *name) {
    bool is_own = false;
    if (simultaneous_binding(name, &is_own)) {
        return is_own ? g_strdup_printf("a binding cannot see itself; a recursive function is "
                                        "written `recfun %s x -> … end`",
                                        name->name)
                      : g_strdup_printf("the bindings of one `let` cannot see each other: bind "
                                        "`%s` in a `let` around this one",
                                        name->name);
    }
    if (starts_binding(name)) {
        return g_strdup("if this starts another binding, put `;` before it");
    }
    const char *keyword = keyword_in_other_case(name->name, dpl_vocabulary.keywords);
    return keyword ? g_strdup_printf("keywords are in lower case: write `%s`", keyword)
                   : g_strdup(habit_hint(habits, name->name));
}

void dpl_reject_unknown_name(Translation *translation, const Vertex *name) {
    g_autofree char *hint = has_many_messages(translation) ? NULL : hint_for(name);
    if (hint) {
        diagnostic_hint(reject(translation, name->span, "`%s` is not defined", name->name), "%s",
                        hint);
        return;
    }
    Diagnostic *error =
        reject_unknown(translation, name, NULL, translation->values, dpl_vocabulary.keywords);
    if (error->remarks->len == 0 && g_unichar_isupper(g_utf8_get_char(name->name))) {
        diagnostic_hint(error, "a name is a constructor only if a `type` above declares it");
    }
}
