/* The history is one list of entries in the order of time, in which each also points at the one
   before it of the same vertex. A jump takes the entries since its landing place was made off the
   list, and puts back those that survive. */
#include "show/dot/history.h"

#include "show/term/names.h"

enum { LEAST_TO_PRUNE = 100000 }; /* entries */

/* One evaluation of a suspension. */
typedef struct Forcing Forcing;

/* When something happened, and within which evaluation; NULL outside any. */
typedef struct {
    uint64_t time;
    Forcing *within;
} Occasion;

struct Forcing {
    Value suspension;
    Occasion birth; /* of the suspension. All zero if it is older than any landing place */
    Occasion start;
    size_t depth;
    bool survives; /* the last jump that concerned it */
};

typedef struct {
    Value value;
    Occasion occasion;
    uint64_t times;
    uint32_t vertex;
    uint32_t previous;  /* the number of the vertex's entry before this; 0 for none */
    uint32_t different; /* and of the last one with another value */
    bool is_foretold;
} HistoryEntry;

/* A `try`, or a branch of seqor, that has not ended. */
typedef struct {
    const Vertex *vertex;
    size_t depth;
    uint64_t time;
} OpenAttempt;

typedef struct {
    uint32_t newest; /* the number of its entry */
    uint64_t times;
} VertexHistory;

struct ValueHistory {
    GArray *entries; /* numbered from 1, after a blank one */
    size_t prune_at;
    VertexHistory *vertices; /* by id */
    Occasion now;
    uint64_t last_landing; /* when the newest place that a jump may land at was made; 0 for none */
    bool has_handlers;     /* a signal can come late, so their landing places last for ever */
    bool is_retrying;
    GArray *attempts;
    GHashTable *occasions; /* of the births of suspensions and of bound handlers, by address */
    GPtrArray *forcings;   /* by their start, without those that a jump has lost */
    Arena arena;
};

ValueHistory *history_new(const Graph *graph) {
    ValueHistory *history = g_new(ValueHistory, 1);
    *history = (ValueHistory){
        .entries = g_array_set_size(g_array_new(false, true, sizeof(HistoryEntry)), 1),
        .prune_at = LEAST_TO_PRUNE,
        .vertices = g_new0(VertexHistory, graph->vertices->len),
        .attempts = g_array_new(false, false, sizeof(OpenAttempt)),
        .occasions = g_hash_table_new(NULL, NULL),
        .forcings = g_ptr_array_new()};
    return history;
}

void history_free(ValueHistory *history) {
    g_array_unref(history->entries);
    g_free(history->vertices);
    g_array_unref(history->attempts);
    g_hash_table_unref(history->occasions);
    g_ptr_array_unref(history->forcings);
    arena_clear(&history->arena);
    g_free(history);
}

/* Entries */

static HistoryEntry *entry_at(const ValueHistory *history, size_t number) {
    return &g_array_index(history->entries, HistoryEntry, number);
}

static void link_entry(const ValueHistory *history, HistoryEntry entry, uint32_t number) {
    VertexHistory *vertex = &history->vertices[entry.vertex];
    const HistoryEntry *previous = entry_at(history, vertex->newest);
    entry.previous = vertex->newest;
    entry.different = previous->value == entry.value ? previous->different : vertex->newest;
    vertex->newest = number;
    *entry_at(history, number) = entry;
}

/* Keeps only those of the entries from `first` on for which `stays` is true. */
static void sift_entries(ValueHistory *history, uint32_t first, const bool *stays) {
    uint32_t end = history->entries->len;
    for (uint32_t number = end; number-- > first;) {
        const HistoryEntry *entry = entry_at(history, number);
        history->vertices[entry->vertex].newest = entry->previous;
    }
    uint32_t kept = first;
    for (uint32_t number = first; number < end; number++) {
        if (stays[number - first]) {
            link_entry(history, *entry_at(history, number), kept++);
        }
    }
    g_array_set_size(history->entries, kept);
}

static bool can_jump(const ValueHistory *history) {
    return history->has_handlers || history->attempts->len > 0;
}

/* While no jump can uncover older entries, only those that can be recalled are needed. */
static void prune(ValueHistory *history) {
    bool *stays = g_new0(bool, history->entries->len);
    for (uint32_t last = 1; last < history->entries->len; last++) {
        uint32_t number =
            history->vertices[entry_at(history, last)->vertex].newest == last ? last : 0;
        for (size_t count = 0; number && count < MOST_RECALLED; count++) {
            stays[number - 1] = true;
            number = entry_at(history, number)->different;
        }
    }
    sift_entries(history, 1, stays);
    g_free(stays);
    history->prune_at = MAX(2 * (size_t)history->entries->len, LEAST_TO_PRUNE);
}

static void add_entry(ValueHistory *history, HistoryEntry entry) {
    VertexHistory *vertex = &history->vertices[entry.vertex];
    HistoryEntry *newest = entry_at(history, vertex->newest);
    vertex->times += entry.times;
    /* No jump can come between these two, so they need not be apart. */
    if (vertex->newest && newest->value == entry.value &&
        newest->occasion.time >= history->last_landing &&
        newest->occasion.within == history->now.within) {
        newest->times += entry.times;
        newest->is_foretold = entry.is_foretold;
        return;
    }
    if (history->entries->len >= history->prune_at && !can_jump(history)) {
        prune(history);
    }
    entry.occasion = history->now;
    g_array_set_size(history->entries, history->entries->len + 1);
    link_entry(history, entry, history->entries->len - 1);
}

void history_add(ValueHistory *history, const Vertex *vertex, Value value, uint64_t times) {
    add_entry(history, (HistoryEntry){.value = value, .times = times, .vertex = vertex->id});
}

void history_foretell(ValueHistory *history, const Vertex *vertex, Value value) {
    add_entry(history, (HistoryEntry){.value = value, .vertex = vertex->id, .is_foretold = true});
}

RecentValues history_recall(const ValueHistory *history, const Vertex *vertex) {
    const VertexHistory *own = &history->vertices[vertex->id];
    RecentValues recent = {.times = own->times + entry_at(history, own->newest)->is_foretold};
    for (uint32_t number = own->newest; number && recent.count < MOST_RECALLED;
         number = entry_at(history, number)->different) {
        recent.values[recent.count++] = entry_at(history, number)->value;
    }
    return recent;
}

/* Jumps */

static bool survives(Occasion occasion, uint64_t landing) {
    const Forcing *within = occasion.within;
    return occasion.time < landing || (within && within->start.time >= landing && within->survives);
}

/* An evaluation survives as a part of one that does, or if it ended and its suspension survives. */
static void sift_forcings(const ValueHistory *history, uint64_t landing) {
    GPtrArray *forcings = history->forcings;
    guint first = forcings->len;
    while (first > 0 && ((Forcing *)forcings->pdata[first - 1])->start.time >= landing) {
        first--;
    }
    guint kept = first;
    for (guint index = first; index < forcings->len; index++) {
        Forcing *forcing = forcings->pdata[index];
        bool is_evaluated = !is_suspension(value_resolve(forcing->suspension));
        forcing->survives = survives(forcing->start, landing) ||
                            (is_evaluated && survives(forcing->birth, landing));
        forcings->pdata[kept] = forcing;
        kept += forcing->survives;
    }
    g_ptr_array_set_size(forcings, (gint)kept);
}

static void lose_since(ValueHistory *history, uint64_t landing) {
    sift_forcings(history, landing);
    uint32_t first = history->entries->len;
    while (first > 1 && entry_at(history, first - 1)->occasion.time >= landing) {
        first--;
    }
    bool *stays = g_new(bool, history->entries->len - first + 1);
    for (uint32_t number = first; number < history->entries->len; number++) {
        const HistoryEntry *entry = entry_at(history, number);
        stays[number - first] = survives(entry->occasion, landing);
        history->vertices[entry->vertex].times -= stays[number - first] ? 0 : entry->times;
    }
    sift_entries(history, first, stays);
    g_free(stays);
}

static void record_occasion(ValueHistory *history, Value object) {
    g_hash_table_insert(history->occasions, address_of(object),
                        arena_copy(&history->arena, &history->now, sizeof history->now));
}

static Occasion occasion_of(const ValueHistory *history, Value object) {
    const Occasion *occasion = g_hash_table_lookup(history->occasions, address_of(object));
    return occasion ? *occasion : (Occasion){0};
}

/* A top-level definition's suspension counts as older than everything. The one that a `retry` makes
   first shows as the argument of the call that follows. */
static void record_births(ValueHistory *history, const Step *step, bool follows_retry) {
    if (step->rule == RULE_SUSPEND && is_suspension(step->value)) {
        record_occasion(history, step->value);
    }
    bool made_operands = step->rule == RULE_S8 || step->rule == RULE_LET || follows_retry;
    for (size_t index = 0; made_operands && index < step->operand_count; index++) {
        if (is_suspension(step->operands[index])) {
            record_occasion(history, step->operands[index]);
        }
    }
}

static void start_forcing(ValueHistory *history, Value suspension, size_t depth) {
    Forcing *forcing = ARENA_NEW(&history->arena, Forcing, 1);
    *forcing = (Forcing){suspension, occasion_of(history, suspension), history->now, depth, false};
    g_ptr_array_add(history->forcings, forcing);
    history->now.within = forcing;
}

/* Also ends the attempts within it, which a throw or a failure has left. Returns when it began. */
static uint64_t end_attempt(const ValueHistory *history, const Vertex *vertex, size_t depth) {
    while (history->attempts->len > 0) {
        OpenAttempt attempt = LAST_ELEMENT(history->attempts, OpenAttempt);
        drop_last_element(history->attempts);
        if (attempt.vertex == vertex && attempt.depth == depth) {
            return attempt.time;
        }
    }
    return history->now.time;
}

/* The last branch of a choice is never undone by itself, and no step tells of its end. */
static bool is_last_branch(const Vertex *vertex) {
    const Vertex *choice = vertex_parent(vertex);
    return choice->kind == VERTEX_CHOICE && input_number(choice, choice->degree - 1) == vertex;
}

static void record_landing(ValueHistory *history, const Step *step, size_t depth) {
    if (step->rule == RULE_BIND && has_kind(step->value, OBJECT_BOUND)) {
        /* A handler that is passed on is bound again, but still returns to its own application. */
        if (!g_hash_table_contains(history->occasions, address_of(step->value))) {
            record_occasion(history, step->value);
            history->has_handlers = true;
            history->last_landing = history->now.time;
        }
    } else if (step->rule == RULE_TRY ||
               (step->rule == RULE_CHOOSE &&
                (step->vertex->kind == VERTEX_NEGATION || !is_last_branch(step->vertex)))) {
        APPEND_ELEMENT(history->attempts, OpenAttempt, step->vertex, depth, history->now.time);
        history->last_landing = history->now.time;
    } else if (step->rule == RULE_END_TRY || step->rule == RULE_COMMIT) {
        end_attempt(history, step->vertex, depth);
    }
}

bool history_follow(ValueHistory *history, const Machine *machine, const Step *step) {
    size_t depth = machine_depth(machine);
    bool follows_retry = history->is_retrying;
    history->is_retrying = step->rule == RULE_S9B;
    history->now.time++;
    while (history->now.within && history->now.within->depth > depth) {
        history->now.within = history->now.within->start.within;
    }
    record_landing(history, step, depth);
    if (step->rule == RULE_CATCH || step->rule == RULE_UNDO) {
        lose_since(history, end_attempt(history, step->vertex, depth));
        return true;
    }
    if (is_signal_rule(step->rule) && step->rule != RULE_S9A) {
        Occasion landing = occasion_of(history, step->subject);
        lose_since(history, landing.time);
        history->now.within = landing.within;
        return true;
    }
    if (can_jump(history) && step->rule == RULE_FORCE) {
        start_forcing(history, step->subject, depth);
    } else if (can_jump(history)) {
        record_births(history, step, follows_retry);
    }
    return false;
}
