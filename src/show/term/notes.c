#include "show/term/notes.h"

#include "graph/functions.h"
#include "show/term/names.h"

/* A copy of a waiting frame's note. Copies share those under them, as the dump's frames do. */
typedef struct SavedNote {
    FrameNote note;
    size_t depth;
    Attributions known;
    const Forced *forced;
    size_t forced_count;
    struct SavedNote *under;
} SavedNote;

/* What is the same at every call of a function. */
typedef struct CallFacts {
    const Vertex *definition; /* if it is the prelude's */
    const Vertex *body;
    bool has_signals;
    bool is_operator;
    size_t to_bind;
    size_t arity;
    const Vertex *patterns[];
} CallFacts;

bool is_operator_function(const Vertex *lambda) {
    const Vertex *body = function_body(lambda);
    if (body->kind == VERTEX_CONSTRUCT && is_implicit(lambda)) {
        return true;
    }
    if (!is_prelude(lambda) || (body->kind != VERTEX_OPERATION && body->kind != VERTEX_CONSTRUCT)) {
        return false;
    }
    const Vertex *binder = binder_of_expression(lambda);
    return binder && (*binder->name == '(' ||
                      (body->kind == VERTEX_OPERATION &&
                       g_str_equal(binder->name, primitive_spelling(body->primitive))));
}

bool is_in_pattern(const Vertex *vertex) {
    Role role = vertex_owner(vertex)->role;
    return role == ROLE_PATTERN ||
           (role == ROLE_FIELD && vertex_is(vertex_parent(vertex), SORT_PATTERN));
}

bool is_expression(const Vertex *vertex) {
    return vertex_is(vertex, SORT_EXPRESSION) && !is_in_pattern(vertex);
}

const Vertex *outermost_pattern(const Vertex *pattern) {
    while (vertex_is(vertex_parent(pattern), SORT_PATTERN)) {
        pattern = vertex_parent(pattern);
    }
    return pattern;
}

/* The stack of notes */

static FrameNote *push_note(Notes *notes, Origin origin) {
    FrameNote note = {.origin = origin,
                      .forced = VALUE_NONE,
                      .called = VALUE_NONE,
                      .passed = VALUE_NIL,
                      .first_known = notes->known->len,
                      .first_forced = notes->forced->len,
                      .first_examined = notes->forced->len};
    g_array_append_val(notes->frames, note);
    return newest_note(notes);
}

static void keep_notes(Notes *notes, size_t count) {
    if (count < notes->frames->len) {
        g_array_set_size(notes->known, note_at(notes, count)->first_known);
        g_array_set_size(notes->forced, note_at(notes, count)->first_forced);
        g_array_set_size(notes->frames, count);
    }
}

/* A tail call or a jump gives the newest frame other code, and the same place in the term. */
static FrameNote *restart_note(Notes *notes) {
    FrameNote old = *newest_note(notes);
    keep_notes(notes, notes->frames->len - 1);
    FrameNote *note = push_note(notes, old.origin);
    note->forced = old.forced;
    note->need = old.need;
    note->inherited = note->handlers = old.handlers;
    return note;
}

Notes *notes_new(const Graph *graph, Strategy strategy, bool follows_origins) {
    Notes *notes = g_new0(Notes, 1);
    notes->graph = graph;
    notes->strategy = strategy;
    notes->frames = g_array_new(false, false, sizeof(FrameNote));
    notes->known = g_array_sized_new(false, false, sizeof(Attribution), 1);
    notes->forced = g_array_sized_new(false, false, sizeof(Forced), 1);
    notes->call_facts = ARENA_NEW(&notes->arena, CallFacts *, graph->vertices->len);
    notes->instances = INSTANCE_OF_DEFINITIONS;
    notes->origins = follows_origins ? g_hash_table_new(NULL, NULL) : NULL;
    notes->returned = g_hash_table_new(NULL, NULL);
    notes->saved = g_hash_table_new(NULL, NULL);
    push_note(notes, (Origin){.identity = identity_of(INSTANCE_OF_RESULT, graph->program)});
    return notes;
}

void notes_free(Notes *notes) {
    g_array_unref(notes->frames);
    g_array_unref(notes->known);
    g_array_unref(notes->forced);
    g_clear_pointer(&notes->origins, g_hash_table_unref);
    g_hash_table_unref(notes->returned);
    g_hash_table_unref(notes->saved);
    arena_clear(&notes->arena);
    arena_clear(&notes->scratch);
    g_free(notes);
}

Attributions known_in_frame(const Notes *notes, size_t depth) {
    size_t first = note_at(notes, depth)->first_known;
    bool is_newest = depth + 1 == notes->frames->len;
    size_t end = is_newest ? notes->known->len : note_at(notes, depth + 1)->first_known;
    return (Attributions){&g_array_index(notes->known, Attribution, first), end - first};
}

Attributions known_in_newest(const Notes *notes) {
    return known_in_frame(notes, notes->frames->len - 1);
}

const Forced *forced_in_frame(const Notes *notes, size_t depth, size_t *count) {
    size_t first = note_at(notes, depth)->first_forced;
    bool is_newest = depth + 1 == notes->frames->len;
    *count = (is_newest ? notes->forced->len : note_at(notes, depth + 1)->first_forced) - first;
    return &g_array_index(notes->forced, Forced, first);
}

Value known_value(Attributions known, const Vertex *vertex) {
    for (size_t index = known.count; index-- > 0;) {
        if (known.entries[index].vertex == vertex) {
            return known.entries[index].value;
        }
    }
    return VALUE_NONE;
}

static void learn(Notes *notes, const Vertex *vertex, Value value) {
    APPEND_ELEMENT(notes->known, Attribution, vertex, value);
}

static void learn_all(Notes *notes, Attributions attributions) {
    g_array_append_vals(notes->known, attributions.entries, attributions.count);
}

/* Late signals */

static SavedNote *save_notes(Notes *notes) {
    size_t depth = notes->frames->len - 1;
    while (depth > 0 && !note_at(notes, depth - 1)->saved) {
        depth--;
    }
    for (; depth < notes->frames->len; depth++) {
        SavedNote *saved = ARENA_NEW(&notes->arena, SavedNote, 1);
        Attributions known = known_in_frame(notes, depth);
        const Forced *forced = forced_in_frame(notes, depth, &saved->forced_count);
        saved->known.entries =
            arena_copy(&notes->arena, known.entries, known.count * sizeof(Attribution));
        saved->known.count = known.count;
        saved->forced = arena_copy(&notes->arena, forced, saved->forced_count * sizeof(Forced));
        saved->depth = depth;
        saved->under = depth > 0 ? note_at(notes, depth - 1)->saved : NULL;
        note_at(notes, depth)->saved = saved;
        saved->note = *note_at(notes, depth);
    }
    return newest_note(notes)->saved;
}

static void restore_notes(Notes *notes, SavedNote *newest) {
    g_autoptr(GPtrArray) chain = g_ptr_array_new();
    for (SavedNote *saved = newest; saved; saved = saved->under) {
        g_ptr_array_add(chain, saved);
    }
    keep_notes(notes, 0);
    for (size_t index = chain->len; index-- > 0;) {
        const SavedNote *saved = chain->pdata[index];
        g_array_append_val(notes->frames, saved->note);
        g_array_append_vals(notes->known, saved->known.entries, saved->known.count);
        g_array_append_vals(notes->forced, saved->forced, saved->forced_count);
    }
}

size_t depth_of_jump(const Notes *notes, const Machine *machine, const Vertex *signal) {
    Value handler = known_value(known_in_newest(notes), vertex_input(signal, ROLE_BINDER));
    HandlerView view = machine_handler(machine, handler);
    if (view.return_point == VALUE_NONE) {
        return SIZE_MAX;
    }
    const SavedNote *saved = g_hash_table_lookup(notes->saved, as_object(handler));
    return view.late ? 0 : saved->depth;
}

/* Origins */

Origin origin_of(const Notes *notes, Value object) {
    const Origin *origin =
        notes && notes->origins ? g_hash_table_lookup(notes->origins, address_of(object)) : NULL;
    return origin ? *origin
                  : (Origin){INSTANCE_OF_DEFINITIONS, (uintptr_t)address_of(object), NULL};
}

static void set_origin(Notes *notes, Value object, Origin origin) {
    g_hash_table_insert(notes->origins, address_of(object),
                        arena_copy(&notes->arena, &origin, sizeof origin));
}

/* Whether the vertex's value is that of the whole frame, whose node it therefore overwrites. */
static bool is_frame_result(const Notes *notes, const Machine *machine, const Vertex *vertex) {
    const FrameNote *note = newest_note(notes);
    Value forced = note->called == VALUE_NONE && !note->has_jumped ? note->forced : VALUE_NONE;
    const Vertex *code = forced == VALUE_NONE ? NULL : machine_code_of(machine, forced);
    while (vertex != code && is_tail_edge(vertex_owner(vertex))) {
        vertex = vertex_parent(vertex);
    }
    return vertex == code || edge_evaluation(vertex_owner(vertex)) == EVALUATION_ENTERED;
}

static Origin origin_here(const Notes *notes, const Machine *machine, const Vertex *vertex) {
    Origin frame = newest_note(notes)->origin;
    bool overwrites = notes->origins && is_frame_result(notes, machine, vertex);
    return (Origin){frame.instance,
                    overwrites ? frame.identity : identity_of(frame.instance, vertex), vertex};
}

static void note_closed(Notes *notes, const Machine *machine, Value value) {
    uint32_t instance = newest_note(notes)->origin.instance;
    const Vertex *code = unannotated(machine_code_of(machine, value));
    set_origin(notes, value, (Origin){instance, identity_of(instance, code), code});
}

static void note_built(Notes *notes, const Machine *machine, const Vertex *vertex, Value value) {
    Origin origin = origin_here(notes, machine, vertex);
    set_origin(notes, value, origin);
    for (size_t index = 1; vertex->kind == VERTEX_LIST && index < vertex->degree; index++) {
        value = as_object(value)->fields[1];
        origin.identity = identity_of_cell(origin.instance, input_number(vertex, index));
        set_origin(notes, value, origin);
    }
}

static void note_births(Notes *notes, const Machine *machine, const Step *step) {
    Rule rule = step->rule;
    if (rule == RULE_SUSPEND || rule == RULE_S6 || rule == RULE_S7) {
        note_closed(notes, machine, step->value);
    } else if (rule == RULE_S8 || rule == RULE_LET) {
        for (size_t index = 0; index < step->operand_count; index++) {
            note_closed(notes, machine, step->operands[index]);
        }
    } else if ((rule == RULE_CONSTRUCT || rule == RULE_AP) && is_object(step->value)) {
        note_built(notes, machine, step->vertex, step->value);
    }
}

/* Calls, and how they choose */

static size_t tests_of(const Vertex *pattern) {
    size_t count = !is_irrefutable(pattern);
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        count += tests_of(field);
    }
    return count;
}

static bool decides(const Notes *notes, const Vertex *vertex) {
    return vertex && !notes->graph->language->has_statements &&
           (vertex->kind == VERTEX_IF || vertex->kind == VERTEX_MATCH ||
            is_operation(vertex, PRIMITIVE_SEQ));
}

static const CallFacts *facts_of(Notes *notes, const Vertex *lambda) {
    CallFacts *facts = notes->call_facts[lambda->id];
    if (facts) {
        return facts;
    }
    facts = notes->call_facts[lambda->id] =
        arena_allocate(&notes->arena, sizeof *facts + function_arity(lambda) * sizeof(Vertex *));
    facts->definition = is_prelude(lambda) ? top_level_definition(lambda) : NULL;
    facts->body = unannotated(function_body(lambda));
    facts->to_bind = vertex_inputs(lambda, ROLE_SIGNALS).count;
    facts->has_signals = facts->to_bind > 0;
    facts->is_operator = is_operator_function(lambda);
    for (; lambda; lambda = next_lambda(lambda)) {
        facts->patterns[facts->arity++] = vertex_input(lambda, ROLE_PATTERN);
        facts->to_bind += tests_of(vertex_input(lambda, ROLE_PATTERN));
    }
    return facts;
}

static void note_call(Notes *notes, const Machine *machine, const Step *step) {
    const CallFacts *facts = facts_of(notes, machine_code_of(machine, step->subject));
    const Vertex *entered = newest_note(notes)->entered;
    bool is_tail_call = machine_depth(machine) < notes->frames->len;
    FrameNote *note = is_tail_call ? restart_note(notes)
                                   : push_note(notes, origin_here(notes, machine, step->vertex));
    note->origin.instance = ++notes->instances;
    note->origin.vertex = step->vertex;
    note->called = step->subject;
    note->passed = facts->has_signals ? machine_passed_handlers(machine) : VALUE_NIL;
    if (facts->definition) {
        bool goes_on = is_tail_call && entered && is_prelude(step->vertex);
        note->entered = goes_on ? entered : facts->definition;
    }
    note->is_folded = !facts->is_operator;
    note->choosing = facts->body;
    note->to_bind = facts->to_bind;
    arena_reuse(&notes->scratch);
    learn_all(notes, machine_captures(machine, step->subject, &notes->scratch));
    for (size_t index = 0; index < facts->arity; index++) {
        learn(notes, facts->patterns[index], step->operands[index]);
    }
}

/* A started suspension has dropped its variables, so they are taken from its frame. */
static void note_force(Notes *notes, const Machine *machine, const Step *step) {
    Value suspension = step->subject;
    arena_reuse(&notes->scratch);
    const Frame *frame = machine_frames(machine, 1, &notes->scratch).entries;
    FrameNote *note = push_note(notes, origin_of(notes, suspension));
    note->forced = suspension;
    note->need = step->vertex;
    if (frame->code->kind == VERTEX_VARIABLE) { /* it selects from a tuple */
        const Vertex *pattern = outermost_pattern(frame->code);
        note->is_folded = true;
        note->to_bind = tests_of(pattern);
        learn(notes, vertex_parent(pattern), known_value(frame->matched, pattern));
    } else {
        note->is_folded = definition_of_suspension(machine, suspension) != NULL;
        learn_all(notes, machine_entered_captures(machine, &notes->scratch));
    }
}

static void note_forced(Notes *notes, Forced forced) {
    if (notes->strategy == STRATEGY_NAME && forced.suspension != VALUE_NONE) {
        g_array_append_val(notes->forced, forced);
    }
}

static void note_return(Notes *notes, const Step *step) {
    FrameNote left = *newest_note(notes);
    keep_notes(notes, notes->frames->len - 1);
    note_forced(notes, (Forced){left.forced, step->value, left.need});
    if (left.handlers && has_kind(step->value, OBJECT_DATA)) {
        g_hash_table_insert(notes->returned, as_object(step->value), (void *)left.handlers);
        notes->heap_changed_at = step->number;
    }
}

/* By name each arm evaluates the fields anew, so what earlier arms got is no longer their value. */
static void note_arm_tried(Notes *notes, const Vertex *arm) {
    FrameNote *note = newest_note(notes);
    if (arm != vertex_input(vertex_parent(arm), ROLE_ARM)) {
        g_array_set_size(notes->forced, note->first_examined);
    }
    note->first_examined = notes->forced->len;
}

static void note_test(Notes *notes, const Step *step) {
    FrameNote *note = newest_note(notes);
    const Vertex *pattern = step->vertex;
    note->to_bind -= note->to_bind > 0;
    if (vertex_parent(pattern)->kind == VERTEX_ARM) {
        learn(notes, pattern, step->subject);
        note_arm_tried(notes, vertex_parent(pattern));
    }
    if (step->value != VALUE_TRUE) {
        return;
    }
    if (pattern->kind == VERTEX_TAG_PATTERN) {
        learn(notes, vertex_input(pattern, ROLE_PATTERN), step->subject);
    }
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    for (size_t index = 0; index < fields.count; index++) {
        learn(notes, input_at(fields, index), as_object(step->subject)->fields[index]);
    }
}

static void note_arm(Notes *notes, const Machine *machine, const Vertex *arm) {
    const Vertex *pattern = vertex_input(arm, ROLE_PATTERN);
    const Vertex *first = vertex_input(vertex_input(vertex_parent(arm), ROLE_ARM), ROLE_PATTERN);
    if (pattern->kind == VERTEX_VARIABLE) { /* no test of its own has shown its value */
        learn(notes, pattern,
              pattern == first ? machine_bound_value(machine, pattern)
                               : known_value(known_in_newest(notes), first));
    }
    if (newest_note(notes)->choosing == vertex_parent(arm)) {
        newest_note(notes)->choosing = unannotated(vertex_input(arm, ROLE_BODY));
    }
}

static void note_selection(FrameNote *note, const Step *step) {
    if (note->is_folded && note->choosing == step->vertex) {
        bool takes_else = step->vertex->kind == VERTEX_IF && step->value == VALUE_FALSE;
        note->choosing = unannotated(input_number(step->vertex, takes_else ? 2 : 1));
    }
}

static void note_binding(Notes *notes, const Step *step) {
    if (step->vertex->kind != VERTEX_LET) {
        learn(notes, step->vertex, step->value);
        return;
    }
    for (size_t index = 0; index < step->operand_count; index++) { /* a letrec binds all at once */
        learn(notes, input_number(step->vertex, index), step->operands[index]);
    }
}

static void note_handler(Notes *notes, const Machine *machine, const Step *step) {
    FrameNote *note = newest_note(notes);
    BoundHandler bound = {step->value, note->handlers};
    note->handlers = arena_copy(&notes->arena, &bound, sizeof bound);
    note->to_bind--;
    learn(notes, step->vertex, step->value);
    if (machine_handler(machine, step->value).return_point != VALUE_NONE) {
        g_hash_table_insert(notes->saved, as_object(step->value), save_notes(notes));
    }
}

static void note_signal(Notes *notes, const Machine *machine, const Step *step) {
    if (step->rule != RULE_S9A) {
        keep_notes(notes, machine_depth(machine) + 1);
        restart_note(notes)->has_jumped = true;
    }
    if (step->rule == RULE_S9A || step->rule == RULE_S9C) {
        learn(notes, vertex_input(step->vertex, ROLE_OPERAND), step->value);
        learn(notes, step->vertex, machine_handler(machine, step->subject).function);
    }
}

/* Printing, comparing and `error` go through values part by part, and keep only what is left. */
static void note_task(Notes *notes, const Step *step) {
    if (step->value != VALUE_NONE || newest_note(notes)->task == step->vertex) {
        return;
    }
    newest_note(notes)->task = step->vertex;
    for (size_t index = 0; index < MAX(step->operand_count, 1); index++) {
        learn(notes, input_number(step->vertex, index),
              step->operand_count ? step->operands[index] : step->subject);
    }
    newest_note(notes)->first_examined = notes->forced->len;
}

static void note_step(Notes *notes, const Machine *machine, const Step *step) {
    switch (step->rule) {
    case RULE_AP:
        if (step->value == VALUE_NONE) {
            note_call(notes, machine, step);
        }
        break;
    case RULE_FORCE:
        note_force(notes, machine, step);
        break;
    case RULE_RETURN:
    case RULE_UPDATE:
        note_return(notes, step);
        break;
    case RULE_REUSE:
        note_forced(notes, (Forced){step->subject, step->value, step->vertex});
        break;
    case RULE_TEST:
        note_test(notes, step);
        break;
    case RULE_MATCH:
        note_arm(notes, machine, step->vertex);
        break;
    case RULE_SELECT:
        note_selection(newest_note(notes), step);
        break;
    case RULE_LET:
    case RULE_S8:
        note_binding(notes, step);
        break;
    case RULE_CATCH:
        learn(notes, vertex_input(step->vertex, ROLE_PATTERN), step->value);
        break;
    case RULE_BIND:
        note_handler(notes, machine, step);
        break;
    case RULE_REWIND:
        restore_notes(notes, g_hash_table_lookup(notes->saved, as_object(step->subject)));
        restart_note(notes)->has_jumped = true;
        break;
    case RULE_S9A:
    case RULE_S9B:
    case RULE_S9C:
        note_signal(notes, machine, step);
        break;
    case RULE_PRIMITIVE:
    case RULE_PRINT:
        note_task(notes, step);
        break;
    default:
        keep_notes(notes, machine_depth(machine) + 1);
    }
}

void notes_unfold_chosen(Notes *notes) {
    if (notes->has_chosen) {
        newest_note(notes)->is_folded = notes->has_chosen = false;
    }
}

static bool overwrites_objects(Rule rule) {
    return rule == RULE_FORCE || rule == RULE_UPDATE || rule == RULE_S8 || rule == RULE_LET ||
           rule == RULE_REWIND || rule == RULE_ASSIGN || rule == RULE_UNDO;
}

static FrameNote *touch_newest(Notes *notes, const Step *step) {
    FrameNote *note = newest_note(notes);
    note->saved = NULL;
    note->changed_at = step->number;
    return note;
}

void notes_take(Notes *notes, const Machine *machine, const Step *step) {
    notes_unfold_chosen(notes);
    touch_newest(notes, step);
    if (overwrites_objects(step->rule)) {
        notes->heap_changed_at = step->number;
    }
    if (notes->origins) {
        note_births(notes, machine, step);
    }
    note_step(notes, machine, step);
    FrameNote *note = touch_newest(notes, step);
    notes->has_chosen = note->is_folded && !note->to_bind && !decides(notes, note->choosing);
    notes->step = (Step){.rule = step->rule, .vertex = step->vertex, .value = step->value};
}
