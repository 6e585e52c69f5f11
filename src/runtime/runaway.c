#include "runtime/runaway.h"

#include "graph/functions.h"
#include "graph/walk.h"
#include "runtime/agenda.h"
#include "runtime/literals.h"

enum {
    FRAMES_SEARCHED = 32,
    VALUES_SEARCHED = 512,
    LONG_ENOUGH = 100000, /* no longer chain is looked for, as each takes time to measure */
};

/* ---- Counting frames */

/* The frames of one function: either its calls, or the suspensions that its body made. */
typedef struct {
    const Vertex *function; /* its first λ; NULL for code outside any function */
    bool suspended;
    size_t count;
} FrameGroup;

static const Vertex *parent_past_notes(const Vertex *vertex) {
    do {
        vertex = vertex_parent(vertex);
    } while (vertex && vertex->kind == VERTEX_NOTED);
    return vertex;
}

/* The first λ of the innermost function that holds the vertex, or NULL. */
static const Vertex *function_around(const Vertex *vertex) {
    while (vertex && vertex->kind != VERTEX_LAMBDA) {
        vertex = vertex_parent(vertex);
    }
    while (vertex && parent_past_notes(vertex)->kind == VERTEX_LAMBDA) {
        vertex = parent_past_notes(vertex);
    }
    return vertex;
}

/* By name a suspension's frame updates nothing, so only the graph tells it from a call's. */
static bool evaluates_suspension(const Runtime *runtime, const Site *site) {
    if (site->updates || runtime->options.strategy != STRATEGY_NAME) {
        return site->updates;
    }
    for (const Edge *edge = vertex_owner(site->vertex); edge; edge = vertex_owner(edge->from)) {
        Evaluation evaluation = edge_evaluation(edge);
        if (evaluation == EVALUATION_ENTERED || edge->to->kind == VERTEX_LAMBDA) {
            return false;
        }
        if (evaluation == EVALUATION_LAZY || evaluation == EVALUATION_SUSPENDED) {
            return true;
        }
    }
    return false;
}

/* Adds the group of this site if it is new, and returns its index. */
static size_t group_of(const Runtime *runtime, GArray *groups, const Site *site) {
    FrameGroup wanted = {function_around(site->vertex), evaluates_suspension(runtime, site), 0};
    for (size_t index = 0; index < groups->len; index++) {
        const FrameGroup *group = &g_array_index(groups, FrameGroup, index);
        if (group->function == wanted.function && group->suspended == wanted.suspended) {
            return index;
        }
    }
    g_array_append_val(groups, wanted);
    return groups->len - 1;
}

/* FrameGroups, in the order of their newest frames from the top of the dump. A dump may have a
   hundred million frames, but they stand at few sites. */
static GArray *group_frames(const Runtime *runtime) {
    GArray *groups = g_array_new(false, false, sizeof(FrameGroup));
    g_autoptr(GHashTable) groups_of_sites = g_hash_table_new(NULL, NULL);
    const Site *previous = NULL;
    void *index = NULL;
    for (Cursor at = dump_top(runtime); at.site; dump_descend_to_caller(runtime, &at)) {
        if (!at.site->vertex) {
            continue;
        }
        if (at.site != previous &&
            !g_hash_table_lookup_extended(groups_of_sites, at.site, NULL, &index)) {
            index = GSIZE_TO_POINTER(group_of(runtime, groups, at.site));
            g_hash_table_insert(groups_of_sites, (Site *)at.site, index);
        }
        previous = at.site;
        g_array_index(groups, FrameGroup, GPOINTER_TO_SIZE(index)).count++;
    }
    return groups;
}

/* The newest evaluated value of a parameter that a frame still has, or VALUE_NONE. */
static Value latest_argument(const Runtime *runtime, const Vertex *parameter) {
    Value value = VALUE_NONE;
    Cursor at = dump_top(runtime);
    for (size_t seen = 0; at.site && value == VALUE_NONE && seen < FRAMES_SEARCHED; seen++) {
        if (at.site->vertex) {
            value = runtime->dump.frames.parameter_in(runtime, at, parameter);
        }
        dump_descend(runtime, &at);
    }
    return value;
}

/* ---- Measuring chains */

/* Cells of one constructor, or unevaluated suspensions of one expression, each holding the next. */
typedef struct {
    Value first;
    size_t length;
    const Vertex *holder; /* a top-level binder, or the vertex at which a frame stands */
} HeldChain;

/* The object, if all its fields are values that the collector keeps up to date. */
static const Object *object_with_fields(Value value) {
    const Object *object = is_address(value) ? as_object(value & ~(Value)TAG_MASK) : NULL;
    ObjectKind kind = object ? object_kind(object) : OBJECT_BIG;
    bool has_fields = kind == OBJECT_DATA || kind == OBJECT_WAITING || kind == OBJECT_CLOSURE ||
                      kind == OBJECT_PARTIAL || kind == OBJECT_AGENDA;
    return has_fields ? object : NULL;
}

/* The last field that is of the same constructor or the same code as the object, or NULL. */
static const Object *next_link(const Object *link) {
    for (size_t index = object_size(link); index-- > 0;) {
        const Object *field = object_with_fields(value_resolve(link->fields[index]));
        if (field && object_kind(field) == object_kind(link) &&
            object_info(field) == object_info(link)) {
            return field;
        }
        if (object_kind(link) == OBJECT_DATA && object_info(link) == CONSTRUCTOR_CONS) {
            break; /* the head of a list is no part of it, even if it is a list too */
        }
    }
    return NULL;
}

/* A cycle does not grow, and counts as 0. Brent's method finds it. */
static size_t chain_length(const Object *link) {
    const Object *landmark = NULL;
    size_t length = 0;
    for (; link; link = next_link(link)) {
        if (link == landmark) {
            return 0;
        }
        length++;
        landmark = (length & (length - 1)) == 0 ? link : landmark;
    }
    return length;
}

static void add_candidate(GArray *candidates, Value value, const Vertex *holder) {
    HeldChain candidate = {value_resolve(value), 0, holder};
    if (candidates->len < VALUES_SEARCHED && object_with_fields(candidate.first)) {
        g_array_append_val(candidates, candidate);
    }
}

static void add_roots(const Runtime *runtime, GArray *candidates) {
    for (size_t index = 0; index < runtime->state.cell_count; index++) {
        const Cell *cell = &runtime->state.cells[index];
        add_candidate(candidates, cell->value, cell->variable);
    }
    FOR_EACH_ELEMENT (const uint32_t, id, runtime->used_globals) {
        const Vertex *global = graph_vertex(runtime->graph, *id);
        if (global->kind == VERTEX_DEFINITION) {
            add_candidate(candidates, runtime->globals[*id], global);
        }
    }
    Cursor at = dump_top(runtime);
    for (size_t seen = 0; at.site && seen < FRAMES_SEARCHED; seen++, dump_descend(runtime, &at)) {
        for (size_t slot = 0; slot < at.site->size; slot++) {
            if (site_keeps(at.site, slot)) {
                add_candidate(candidates, at.slots[slot], at.site->vertex);
            }
        }
    }
}

/* The longest that lies within a few links of a definition, a variable or a recent frame. */
static HeldChain longest_chain(const Runtime *runtime) {
    g_autoptr(GArray) candidates = g_array_new(false, false, sizeof(HeldChain));
    add_roots(runtime, candidates);
    HeldChain longest = {0};
    for (size_t next = 0; next < candidates->len && longest.length < LONG_ENOUGH; next++) {
        HeldChain chain = g_array_index(candidates, HeldChain, next);
        const Object *object = object_with_fields(chain.first);
        if (object_kind(object) == OBJECT_DATA || object_kind(object) == OBJECT_WAITING) {
            chain.length = chain_length(object);
            longest = chain.length > longest.length ? chain : longest;
        }
        for (size_t index = 0; index < object_size(object); index++) {
            add_candidate(candidates, object->fields[index], chain.holder);
        }
    }
    return longest;
}

/* ---- Counting what is printed */

static uint64_t items_on_agenda(Value agenda) {
    uint64_t most = 0;
    for (Value task[TASK_SLOTS] = {agenda}; task[TASK_AGENDA] != VALUE_NIL;) {
        AgendaItem item = agenda_pop(task);
        if (item.kind == PRINT_ITEMS || item.kind == PRINT_CHARACTERS ||
            item.kind == PRINT_LIST_REST) {
            most = MAX(most, item.count);
        }
    }
    return most;
}

/* How far the printer has come in the longest list that it is within. */
static uint64_t items_printed(const Runtime *runtime) {
    Cursor at = dump_top(runtime);
    for (size_t seen = 0; at.site && seen < FRAMES_SEARCHED; seen++, dump_descend(runtime, &at)) {
        for (size_t slot = 0; at.site->vertex == runtime->result && slot < at.site->size; slot++) {
            if (site_keeps(at.site, slot) && has_kind(at.slots[slot], OBJECT_AGENDA)) {
                return items_on_agenda(at.slots[slot]);
            }
        }
    }
    return 0;
}

/* ---- The words for all that */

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
        write_quoted_character(out, value);
    } else if (value == VALUE_NIL || value == VALUE_UNIT) {
        g_string_append(out, value == VALUE_NIL ? "<>" : "[]");
    } else {
        g_string_append(
            out, is_constant(value) ? graph_constructor(graph, constructor_of(value))->name : "…");
    }
}

static void write_briefly(const Graph *graph, GString *out, Value value) {
    for (size_t count = 0; is_cons(value) && count < ITEMS_SHOWN; count++) {
        write_atom(graph, out, value_resolve(as_object(value)->fields[0]));
        g_string_append(out, " :: ");
        value = value_resolve(as_object(value)->fields[1]);
    }
    if (!has_kind(value, OBJECT_DATA) || is_cons(value)) {
        write_atom(graph, out, value);
    } else if (constructor_of(value) == CONSTRUCTOR_TUPLE) {
        g_string_append(out, "[…]");
    } else {
        g_string_append_printf(out, "%s%s", graph_constructor(graph, constructor_of(value))->name,
                               graph->language->has_statements ? "(…)" : " …");
    }
}

/* Functions */

static const char *name_of(const Vertex *function) {
    const Vertex *binder = function ? parent_past_notes(function) : NULL;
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
         lambda = without_notes(vertex_input(lambda, ROLE_BODY))) {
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

static void tell_chain(Account *account, HeldChain chain) {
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
    } else if (constructor_of(chain.first) == CONSTRUCTOR_TUPLE) {
        g_string_append(text, " tuples");
    } else {
        const Graph *graph = account->runtime->graph;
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
