/* Hints for mistakes with ALEX's lists: `::`, `||` and `+` taken for each other, an item where a
   list is due, and the prelude's functions on lists. */
#include "graph/walk.h"
#include "typegraph/errors/alex/alex_hints.h"

const char *other_operator(const Mistake *mistake) {
    if (is_function(mistake->found)) {
        return NULL; /* an argument is missing */
    }
    if (mistake->parent->kind == VERTEX_APPEND && mistake->found == mistake->types->bool_type) {
        return "`||` appends lists; for truth values write `or`";
    }
    if (is_operation(mistake->parent, PRIMITIVE_ADD) && is_list(mistake->types, mistake->found)) {
        return "`+` adds integers; lists and strings are joined by `||`";
    }
    if (is_operation(mistake->parent, PRIMITIVE_MULTIPLY) &&
        is_list(mistake->types, mistake->found)) {
        return "`*` multiplies integers; `concat (replicate n list)` repeats a list or a string";
    }
    if (mistake->found == mistake->types->int_type && is_string(mistake, mistake->wanted)) {
        return NULL; /* a conversion is missing */
    }
    bool is_cons = makes_cons(mistake->parent);
    if (is_cons && !is_list(mistake->types, representative(mistake->clash->found.whole))) {
        return "`::` puts one item before a list: end the chain with `<>`, or add at the end by "
               "`list || <item>`";
    }
    if (is_cons && is_list(mistake->types, mistake->wanted)) {
        return "`::` puts one item before a list; two lists are joined by `||`";
    }
    if (mistake->parent->kind == VERTEX_APPEND &&
        !is_list(mistake->types, representative(mistake->clash->found.whole))) {
        return "`||` joins two lists; write one item as `<item>`, or put it in front by `::`";
    }
    return NULL;
}

const char *item_or_list(const Mistake *mistake) {
    if (is_argument(mistake) &&
        names_prelude_function(vertex_input(mistake->parent, ROLE_OPERATOR)) &&
        g_str_equal(vertex_input(mistake->parent, ROLE_OPERATOR)->name, "concat")) {
        return "`concat` takes one list of lists; two lists are joined by `a || b`";
    }
    if (is_list_of(mistake, mistake->wanted, mistake->found)) {
        return "this is one item, where a list is needed: write `<item>`";
    }
    if (is_list_of(mistake, mistake->found, mistake->wanted)) {
        return "this is a list, where one item is needed: `head` gives the first, and `map` "
               "applies a function to each";
    }
    return NULL;
}

const char *extreme_of_list(const Mistake *mistake) {
    if (mistake->site->kind != VERTEX_APPLY || !is_function(mistake->found)) {
        return NULL;
    }
    const Vertex *function = vertex_input(mistake->site, ROLE_OPERATOR);
    const Vertex *list = vertex_input(mistake->site, ROLE_OPERAND);
    if (!names_prelude_function(function) ||
        !(g_str_equal(function->name, "max") || g_str_equal(function->name, "min"))) {
        return NULL;
    }
    const Vertex *type = known_type(list);
    if (type->kind != VERTEX_TYPE_VARIABLE && !is_list(mistake->types, type)) {
        return NULL;
    }
    return say(mistake->message,
               "`%s` takes two arguments; for the items of a list, write `%simum %s`",
               function->name, function->name, say_argument(mistake->message, list));
}

typedef struct {
    const Vertex *function;
    const Vertex *cons;
} ConsSearch;

static bool find_call_before_cons(Vertex *vertex, void *data) {
    ConsSearch *search = data;
    if (!search->cons && makes_cons(vertex) &&
        called_binder(vertex_input(vertex, ROLE_FIELD)) == search->function) {
        search->cons = vertex;
    }
    return !search->cons;
}

/* `f rest :: item` makes the result of `f` an item of itself, which shows only when `f` is done. */
bool word_list_before_cons(Message *message, const Vertex *site, const Clash *clash) {
    ConsSearch search = {vertex_parent(site), NULL};
    if (clash->kind == CLASH_INFINITE && vertex_is(search.function, SORT_BINDER)) {
        graph_walk(site, &(Visitor){.enter = find_call_before_cons}, &search);
    }
    if (!search.cons || known_type(search.cons) != final_result(clash->found.whole)) {
        return false;
    }
    const Vertex *call = vertex_input(search.cons, ROLE_FIELD);
    message_begin(message, call->span, "%s is a list, but `::` needs one item on its left",
                  say_quoted(message, call, "this"));
    diagnostic_hint(message->error,
                    "add an item at the end by `list || <item>`, and join two lists by `||`");
    return true;
}
