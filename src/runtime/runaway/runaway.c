/* Says what a run was doing when a limit or Ctrl-C stopped it. It is given the message, and adds
   what the census of the dump and the heap shows: which function is deep in recursion and with what
   arguments, who holds a long chain, and how far the printer has come. */
#include "runtime/runaway/runaway.h"

#include "graph/functions.h"
#include "graph/walk.h"
#include "runtime/literals.h"
#include "runtime/runaway/census.h"

enum {
    FUNCTIONS_SHOWN = 3,
    ARGUMENTS_SHOWN = 4,
    ITEMS_SHOWN = 3,
    LIMBS_SHOWN = 2,
    FEWEST_REPEATS = 3,
    FEWEST_PRINTED = 10,
    SHORTEST_CHAIN = 100,
    VERY_DEEP = 100, /* then it matters little what the newest frames happen to be doing */
};

typedef struct {
    const Runtime *runtime;
    GString *text;
    size_t facts;
    size_t arguments; /* written for the current function */
} Account;

static GString *begin_fact(Account *account) {
    return g_string_append(account->text, account->facts++ ? "; " : ": ");
}

/* As in 1,234,567. */
static void write_count(GString *out, uint64_t count) {
    size_t start = out->len;
    g_string_append_printf(out, "%" G_GUINT64_FORMAT, count);
    for (size_t end = out->len; end > start + 3; end -= 3) {
        g_string_insert_c(out, (gssize)(end - 3), ',');
    }
}

/* Values, in a few words */

static bool is_cons(Value value) {
    return has_kind(value, OBJECT_DATA) && constructor_of(value) == CONSTRUCTOR_CONS;
}

/* What has no parts is written in full, and anything else as `…`. */
static void write_atom(const Graph *graph, GString *out, Value value) {
    if (has_kind(value, OBJECT_BIG) && object_size(as_object(value)) > LIMBS_SHOWN) {
        g_string_append(out, "a number of about ");
        write_count(out, object_size(as_object(value)) * sizeof(Value) * CHAR_BIT);
        g_string_append(out, " bits");
    } else if (is_integer(value)) {
        write_integer(out, value);
    } else if (is_character(value)) {
        write_quoted_character(graph->language->notation, out, as_character(value));
    } else {
        g_string_append(out, is_constant(value) ? constructor_spelling(graph, constructor_of(value))
                                                : "…");
    }
}

/* Data with fields, by its constructor alone. */
static void write_constructor(const Graph *graph, GString *out, const Vertex *constructor) {
    const Notation *notation = graph->language->notation;
    const Operator *infix = graph_infix(graph, constructor);
    if (constructor->tag == CONSTRUCTOR_TUPLE) {
        g_string_append_printf(out, "%s…%s", notation->tuple.brackets.open,
                               notation->tuple.brackets.close);
    } else if (infix) {
        g_string_append_printf(out, "… %s …", infix->symbol);
    } else if (notation->arguments.open) {
        g_string_append_printf(out, "%s%s…%s", constructor->name, notation->arguments.open,
                               notation->arguments.close);
    } else {
        g_string_append_printf(out, "%s …", constructor->name);
    }
}

static void write_briefly(const Graph *graph, GString *out, Value value) {
    for (size_t count = 0; is_cons(value) && count < ITEMS_SHOWN; count++) {
        write_atom(graph, out, value_resolve(as_object(value)->fields[0]));
        g_string_append_printf(out, " %s ", graph->language->notation->list.cons.symbol);
        value = value_resolve(as_object(value)->fields[1]);
    }
    if (!has_kind(value, OBJECT_DATA) || is_cons(value)) {
        write_atom(graph, out, value);
    } else {
        write_constructor(graph, out, graph_constructor(graph, constructor_of(value)));
    }
}

/* Functions */

static const char *name_of(const Vertex *function) {
    const Vertex *binder = function ? parent_past_annotations(function) : NULL;
    bool is_named = binder && (binder->kind == VERTEX_DEFINITION || binder->kind == VERTEX_FIX);
    return is_named ? binder->name : NULL;
}

static void write_function(GString *out, const Vertex *function) {
    if (name_of(function)) {
        g_string_append_printf(out, "`%s`", name_of(function));
    } else if (function && !is_prelude(function)) {
        g_string_append_printf(out, "the function in line %u", span_position(function->span).line);
    } else {
        g_string_append(out, function ? "a function of the prelude" : "the program");
    }
}

static bool write_argument(Vertex *parameter, void *data) {
    Account *account = data;
    bool is_wanted = parameter->kind == VERTEX_VARIABLE && account->arguments < ARGUMENTS_SHOWN;
    Value value = is_wanted ? latest_argument(account->runtime, parameter) : VALUE_NONE;
    if (value != VALUE_NONE && (!is_object(value) || is_data(value) || is_integer(value))) {
        g_string_append_printf(account->text, "%s%s = ",
                               account->arguments++ ? ", " : " (last seen: ", parameter->name);
        write_briefly(account->runtime->graph, account->text, value);
    }
    return true;
}

static void write_arguments(Account *account, const Vertex *lambda) {
    account->arguments = 0;
    for (; lambda && lambda->kind == VERTEX_LAMBDA;
         lambda = unannotated(vertex_input(lambda, ROLE_BODY))) {
        graph_walk(vertex_input(lambda, ROLE_PATTERN), &(Visitor){.enter = write_argument},
                   account);
    }
    g_string_append(account->text, account->arguments ? ")" : "");
}

/* The facts */

static const FrameGroup *group_at(const GArray *groups, size_t index) {
    return &g_array_index(groups, FrameGroup, index);
}

static bool is_among_first(const GArray *groups, size_t count, const Vertex *function) {
    for (size_t index = 0; index < count; index++) {
        if (group_at(groups, index)->function == function) {
            return true;
        }
    }
    return false;
}

static bool repeats(const GArray *groups, const Vertex *function) {
    FOR_EACH_ELEMENT (const FrameGroup, group, groups) {
        if (group->function == function && group->count >= FEWEST_REPEATS) {
            return true;
        }
    }
    return false;
}

/* The named functions whose frames lie above any that repeat, the innermost first. */
static void tell_place(Account *account, const GArray *groups) {
    size_t shown = 0;
    for (size_t index = 0; index < groups->len && shown < FUNCTIONS_SHOWN; index++) {
        const FrameGroup *group = group_at(groups, index);
        if (repeats(groups, group->function)) {
            break;
        }
        if (name_of(group->function) && !is_among_first(groups, index, group->function)) {
            g_string_append(shown ? account->text : begin_fact(account),
                            shown ? ", within " : "the run is in ");
            write_function(account->text, group->function);
            write_arguments(account, group->function);
            shown++;
        }
    }
}

static void tell_repeats(Account *account, const FrameGroup *group, bool with_arguments) {
    GString *text = begin_fact(account);
    g_string_append(text, group->suspended ? "suspensions made by " : "");
    write_function(text, group->function);
    g_string_append(text, group->suspended ? " are " : " is ");
    write_count(text, group->count);
    g_string_append(text, group->suspended ? " deep" : " calls deep");
    if (with_arguments) {
        write_arguments(account, group->function);
    }
}

static bool is_tuple(const Graph *graph, Value data) {
    return constructor_of(data) == CONSTRUCTOR_TUPLE ||
           !*graph_constructor(graph, constructor_of(data))->name;
}

static void tell_chain(Account *account, HeldChain chain) {
    const Graph *graph = account->runtime->graph;
    GString *text = begin_fact(account);
    if (chain.holder && is_top_level(chain.holder)) {
        g_string_append_printf(text, "`%s`", chain.holder->name);
    } else {
        write_function(text, function_around(chain.holder));
    }
    bool is_list = is_cons(chain.first);
    g_string_append(text, is_list ? " holds a list of " : " holds a chain of ");
    write_count(text, chain.length);
    if (!is_object(chain.first) || is_list) {
        g_string_append(text, is_list ? " items" : " unevaluated suspensions");
    } else if (is_tuple(graph, chain.first)) {
        g_string_append(text, " tuples");
    } else {
        g_string_append_printf(text, " `%s` cells",
                               graph_constructor(graph, constructor_of(chain.first))->name);
    }
}

static int deepest_first(const void *one, const void *other) {
    size_t first = ((const FrameGroup *)one)->count;
    size_t second = ((const FrameGroup *)other)->count;
    return (first < second) - (first > second);
}

/* Returns the depth of the deepest recursion. */
static size_t tell_frames(Account *account) {
    g_autoptr(GArray) groups = group_frames(account->runtime);
    g_autoptr(GArray) ranked = g_array_copy(groups);
    g_array_sort(ranked, deepest_first);
    size_t deepest = ranked->len ? group_at(ranked, 0)->count : 0;
    if (deepest < VERY_DEEP) {
        tell_place(account, groups);
    }
    for (size_t index = 0; index < MIN(ranked->len, FUNCTIONS_SHOWN); index++) {
        const FrameGroup *group = group_at(ranked, index);
        if (group->count >= MAX(FEWEST_REPEATS, deepest / VERY_DEEP)) {
            tell_repeats(account, group, !is_among_first(ranked, index, group->function));
        }
    }
    return deepest;
}

void explain_runaway(const Runtime *runtime, Diagnostic *message) {
    Account account = {.runtime = runtime, .text = g_string_new(message->message)};
    size_t depth = tell_frames(&account);
    HeldChain chain = longest_chain(runtime);
    if (chain.length >= MAX(SHORTEST_CHAIN, depth / 2)) {
        tell_chain(&account, chain);
    }
    uint64_t printed = items_printed(runtime);
    if (printed >= FEWEST_PRINTED) {
        write_count(g_string_append(begin_fact(&account), "printing has come to item "), printed);
        g_string_append(account.text, " of a list");
    }
    g_free(message->message);
    message->message = g_string_free(account.text, false);
}
