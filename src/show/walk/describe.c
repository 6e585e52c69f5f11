#include "show/walk/describe.h"

enum { CODE_LENGTH = 56, VALUE_LENGTH = 18, NAME_LENGTH = 16, FRAME_LENGTH = 38, MOST_HELD = 6 };

Describer *describer_new(const Graph *graph, bool open_prelude, size_t most) {
    Describer *describer = g_new0(Describer, 1);
    describer->graph = graph;
    describer->census = census_new(most);
    describer->texts = g_string_chunk_new(4096);
    describer->code = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    describer->open_prelude = open_prelude;
    return describer;
}

void describer_free(Describer *describer) {
    census_free(describer->census);
    g_string_chunk_free(describer->texts);
    g_hash_table_unref(describer->code);
    g_free(describer);
}

/* The picture gives out no labels, or its numbers would not be those of `trace`. */
static const char *label_of(const Describer *describer, Value value) {
    return wording_known_label(describer->wording, describer->census->machine, value);
}

void describer_begin(Describer *describer, Narrator *narrator, const Moment *moment) {
    g_string_chunk_clear(describer->texts);
    census_begin(describer->census, moment->machine);
    describer->wording = narrator_wording(narrator);
    describer->step = moment->step;
}

const char *describer_print(Describer *describer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_string_chunk_insert(describer->texts, text);
}

/* Texts */

static const char *code_text(Describer *describer, const Vertex *vertex) {
    char *text = g_hash_table_lookup(describer->code, vertex);
    if (!text) {
        GString *written = g_string_new(NULL);
        write_expression(describer->wording, vertex, CODE_LENGTH, written);
        text = g_string_free(written, FALSE);
        g_hash_table_insert(describer->code, (gpointer)vertex, text);
    }
    return text;
}

typedef void WriteValue(Wording *, const Machine *, Value, size_t, GString *);

static const char *value_text_by(WriteValue *write, Describer *describer, Value value,
                                 size_t most) {
    g_autoptr(GString) text = g_string_new(NULL);
    write(describer->wording, describer->census->machine, value, most, text);
    return g_string_chunk_insert(describer->texts, text->str);
}

static const char *value_text(Describer *describer, Value value) {
    return value_text_by(write_value, describer, value, VALUE_LENGTH);
}

/* The name under which a λ was defined, or else its code. */
static const char *function_name(Describer *describer, const Vertex *lambda) {
    const Vertex *owner = vertex_parent(lambda);
    while (owner->kind == VERTEX_LAMBDA || owner->kind == VERTEX_NOTED) {
        owner = vertex_parent(owner);
    }
    if (owner->kind == VERTEX_DEFINITION || owner->kind == VERTEX_FIX) {
        return owner->name;
    }
    return owner->kind == VERTEX_HANDLER ? describer_print(describer, "%s handler", owner->name)
                                         : code_text(describer, lambda);
}

/* Entries */

static Entry entry_of(Describer *describer, const char *name, Value value) {
    const Member *member = census_find(describer->census, value);
    if (member && member->drawn) {
        LinkKind kind = is_handler(member->value) ? LINK_HANDLER : LINK_VARIABLE;
        return (Entry){.name = name, .target = value, .kind = name ? kind : LINK_FIELD};
    }
    bool elided = node_value(describer->census->machine, value_resolve(value)) != VALUE_NONE;
    return (Entry){.name = name, .text = elided ? "…" : value_text(describer, value)};
}

static bool is_variable(const Vertex *vertex) {
    return vertex && vertex_is(vertex, SORT_BINDER | SORT_SIGNALS);
}

static const char *part_name(Describer *describer, Part part) {
    if (!part.vertex) {
        return "to print";
    }
    if (is_variable(part.vertex)) {
        return wording_name(describer->wording, part.vertex);
    }
    if (is_handler(part.value)) {
        return "handler";
    }
    if (part.vertex->kind == VERTEX_MATCH || part.vertex->kind == VERTEX_UNPACK ||
        vertex_is(part.vertex, SORT_PATTERN)) {
        return "to match";
    }
    if (part.vertex->kind == VERTEX_SIGNAL) {
        return "answer";
    }
    const char *code = code_text(describer, part.vertex);
    return g_utf8_strlen(code, -1) <= NAME_LENGTH ? code : "value";
}

/* Without `atoms`, only what is a node. */
static void add_variables(Describer *describer, Card *card, const GArray *parts, bool atoms) {
    for (guint i = 0; i < parts->len; i++) {
        Part part = g_array_index(parts, Part, i);
        Entry entry = entry_of(describer, part_name(describer, part), part.value);
        bool says_nothing = g_strcmp0(entry.name, entry.text) == 0; /* map = map */
        if (says_nothing || (entry.text && !(atoms && is_variable(part.vertex)))) {
            continue;
        }
        if (card->entry_count == MOST_HELD && i + 1 < parts->len) {
            const char *rest = describer_print(describer, "and %u more", parts->len - i);
            card_add_entry(card, (Entry){.text = rest});
            return;
        }
        card_add_entry(card, entry);
    }
}

static void add_fields(Describer *describer, Card *card, const GArray *parts) {
    for (guint i = 0; i < parts->len; i++) {
        if (i == MOST_HELD && i + 1 < parts->len) {
            card_add_entry(card,
                           (Entry){.text = describer_print(describer, "+%u", parts->len - i)});
            return;
        }
        card_add_entry(card, entry_of(describer, NULL, g_array_index(parts, Part, i).value));
    }
}

/* Nodes */

static const char *constructor_text(const Describer *describer, size_t number) {
    if (number == CONSTRUCTOR_TUPLE) {
        return "[]";
    }
    const char *name = graph_constructor(describer->graph, number)->name;
    return name && *name ? name : "()";
}

/* Cons, or a constructor of the program's own whose last field alone has the type that it makes. */
static bool is_list_like(const Describer *describer, size_t number) {
    if (number <= CONSTRUCTOR_TUPLE) {
        return number == CONSTRUCTOR_CONS;
    }
    const Vertex *constructor = graph_constructor(describer->graph, number);
    size_t recursive = 0;
    bool last = false;
    FOR_EACH_INPUT (field, constructor, ROLE_COMPONENT) {
        last = field->kind == VERTEX_TYPE_NAMED &&
               vertex_input(field, ROLE_DECLARATION) == vertex_parent(constructor);
        recursive += last;
    }
    return last && recursive == 1;
}

static void describe_data(Describer *describer, Card *card, Value value, const GArray *parts) {
    bool partial = has_kind(value, OBJECT_PARTIAL);
    card->look = LOOK_DATA;
    card->title = partial ? "@" : constructor_text(describer, constructor_of(value));
    add_fields(describer, card, parts);
    if (!partial && is_list_like(describer, constructor_of(value))) {
        card->entries[card->entry_count - 1].kind = LINK_TAIL;
    }
}

static void describe_handler(Describer *describer, Card *card, Value value, const GArray *parts) {
    HandlerView handler = machine_handler(describer->census->machine, value);
    card->look = LOOK_HANDLER;
    card->title = code_text(describer, vertex_input(handler.vertex, ROLE_BODY));
    card->caption = describer_print(describer, "handler of %s", handler.vertex->name);
    card_add_note(card, response_name(handler.vertex->response));
    if (handler.late && handler.vertex->response != RESPONSE_RESUME) {
        card_add_note(card, "its call has returned");
    }
    add_variables(describer, card, parts, true);
}

static void describe_code(Describer *describer, Card *card, Value value, const GArray *parts) {
    const Vertex *code = machine_code_of(describer->census->machine, value);
    card->look = is_suspension(value) ? LOOK_WAITING : LOOK_FUNCTION;
    card->title = code_text(describer, code);
    if (parts->len && !is_variable(g_array_index(parts, Part, 0).vertex)) {
        /* The machine made it, for a `retry` or a tuple in a `let`: its vertex would mislead. */
        card->title = value_text_by(write_contents, describer, value, CODE_LENGTH);
    }
    add_variables(describer, card, parts, true);
}

static const Change *change_of(const Describer *describer, const Member *member) {
    for (size_t i = 0; i < describer->step->change_count; i++) {
        const Change *change = &describer->step->changes[i];
        if (!change->variable && (change->suspension == member->value ||
                                  value_resolve(change->suspension) == member->value)) {
            return change;
        }
    }
    return NULL;
}

static bool is_member(const Describer *describer, const Member *member, Value value) {
    return value != VALUE_NONE && census_find(describer->census, value) == member;
}

bool step_concerns(const Describer *describer, const Member *member) {
    return is_member(describer, member, describer->step->subject) ||
           is_member(describer, member, describer->step->value) || change_of(describer, member);
}

static const char *joined(Describer *describer, const char *first, const char *separator,
                          const char *second) {
    if (!first || !second || g_str_equal(first, second)) {
        return first ? first : second;
    }
    return describer_print(describer, "%s%s%s", first, separator, second);
}

static const char *labelled(Describer *describer, Value suspension, const char *state) {
    return joined(describer, label_of(describer, suspension), " ", state);
}

/* A sentence may still call a value by a suspension that it has replaced. Two names at most. */
static const char *names_of(Describer *describer, const Member *member) {
    const char *own = label_of(describer, member->value);
    const char *other = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(member->through) && member->through[i] != VALUE_NONE; i++) {
        const char *label = label_of(describer, member->through[i]);
        other = label && g_strcmp0(label, own) != 0 ? label : other;
    }
    return joined(describer, own, ", ", other);
}

/* Its names, and in words what its outline also tells. */
static const char *caption_of(Describer *describer, const Member *member, const Card *card) {
    const Step *step = describer->step;
    const Change *change = change_of(describer, member);
    if (change) {
        return labelled(describer, change->suspension,
                        change->after == VALUE_NONE ? "↺ reset" : "↺ restored");
    }
    if ((step->rule == RULE_UPDATE || step->rule == RULE_REUSE) &&
        is_member(describer, member, step->subject)) {
        return labelled(describer, step->subject, step->rule == RULE_UPDATE ? "updated" : "reused");
    }
    if (is_suspension(member->value)) {
        return labelled(describer, member->value, card->look == LOOK_WAITING ? "waiting" : NULL);
    }
    if (member->definition) {
        return member->definition->name;
    }
    return names_of(describer, member);
}

Card describe_member(Describer *describer, const Member *member) {
    Value value = member->value;
    Card card = {.updates = VALUE_NONE};
    g_autoptr(GArray) parts = census_parts(describer->census, value);
    if (is_handler(value)) {
        describe_handler(describer, &card, value, parts);
        return card;
    }
    if (is_in_state(value, OBJECT_UPDATED)) {
        card.look = LOOK_UPDATED;
        card.title = value_text(describer, value_resolve(value));
    } else if (is_in_state(value, OBJECT_RUNNING)) {
        card.look = LOOK_RUNNING; /* its frame shows its code */
        card.title = "running";
    } else if (is_suspension(value) || has_kind(value, OBJECT_CLOSURE)) {
        describe_code(describer, &card, value, parts);
    } else {
        describe_data(describer, &card, value, parts);
    }
    card.just_updated = describer->step->rule == RULE_UPDATE &&
                        is_member(describer, member, describer->step->subject);
    card.caption = caption_of(describer, member, &card);
    return card;
}

/* Frames */

static const char *frame_title(Describer *describer, const Frame *frame) {
    if (frame->code->kind == VERTEX_RESULT) {
        return describer->graph->language == LANGUAGE_SEQOR ? "the goal" : "the result";
    }
    if (frame->code->kind == VERTEX_LAMBDA) {
        return function_name(describer, frame->code);
    }
    if (frame->code->kind == VERTEX_SIGNAL && frame->mark != VALUE_NONE) {
        return "back at the call";
    }
    return joined(describer, "evaluate", " ",
                  frame->updates == VALUE_NONE ? NULL : label_of(describer, frame->updates));
}

static void note_marks(Describer *describer, Card *card, const Frame *frame) {
    const Census *census = describer->census;
    for (guint i = 0; frame->mark != VALUE_NONE && i < census->members->len; i++) {
        if (is_handler(census_member(census, i)->value)) {
            HandlerView handler = machine_handler(census->machine, census_member(census, i)->value);
            if (handler.mark == frame->mark) {
                card_add_note(card, describer_print(describer, "⚑ %s: %s", handler.vertex->name,
                                                    response_name(handler.vertex->response)));
            }
        }
    }
}

/* The branch of the choice in which the frame stands, from 1. 0 between branches. */
static size_t branch_number(const Vertex *choice, const Vertex *vertex) {
    while (vertex && vertex_parent(vertex) != choice) {
        vertex = vertex_parent(vertex);
    }
    Inputs branches = vertex_inputs(choice, ROLE_BRANCH);
    for (size_t i = 0; i < branches.count; i++) {
        if (input_at(branches, i) == vertex) {
            return i + 1;
        }
    }
    return 0;
}

static const char *cover_note(Describer *describer, const Frame *frame) {
    const Vertex *cover = frame->covered_by;
    if (cover->kind == VERTEX_TRY) {
        const char *name = code_text(describer, vertex_input(cover, ROLE_PATTERN));
        return describer_print(describer, "⚑ try … catch %s", name);
    }
    if (cover->kind == VERTEX_NEGATION) {
        return "⚑ within ¬";
    }
    size_t number = branch_number(cover, frame->vertex);
    return number ? describer_print(describer, "⚑ trying branch %zu of %zu", number,
                                    vertex_inputs(cover, ROLE_BRANCH).count)
                  : NULL;
}

static bool is_hidden(const Describer *describer, const Frame *frame) {
    return !describer->open_prelude && is_prelude(frame->code);
}

const char *describe_waiting(Describer *describer, const Frame *frame) {
    if (is_hidden(describer, frame)) {
        return frame->code->kind == VERTEX_LAMBDA ? NULL : code_text(describer, frame->code);
    }
    Frame bare = *frame;
    bare.updates = VALUE_NONE; /* the title tells that */
    g_autoptr(GString) text = g_string_new(NULL);
    write_frame(describer->wording, describer->census->machine, &bare, FRAME_LENGTH, text);
    return g_str_equal(text->str, "□") ? NULL : g_string_chunk_insert(describer->texts, text->str);
}

Card describe_frame(Describer *describer, const Frame *frame) {
    Card card = {.look = LOOK_FRAME, .title = frame_title(describer, frame), .updates = VALUE_NONE};
    const Member *running = census_find(describer->census, frame->updates);
    if (running && running->drawn) {
        card.updates = frame->updates;
    }
    bool waits = frame->depth < machine_depth(describer->census->machine) ||
                 describer->step->rule == RULE_UNWIND;
    if (waits) {
        card.detail = describe_waiting(describer, frame);
    } else if (frame->code->kind != VERTEX_LAMBDA && frame->code->kind != VERTEX_RESULT &&
               frame->code->kind != VERTEX_SIGNAL) {
        card.detail = code_text(describer, frame->code);
    }
    note_marks(describer, &card, frame);
    if (frame->covered_by) {
        card_add_note(&card, cover_note(describer, frame));
    }
    g_autoptr(GArray) parts = census_frame_parts(describer->census, frame);
    add_variables(describer, &card, parts, !waits);
    return card;
}

/* seqor's state */

static const Change *undoing_of(const Step *step, const Vertex *variable) {
    for (size_t i = 0; i < step->change_count; i++) {
        if (step->changes[i].variable == variable) {
            return &step->changes[i];
        }
    }
    return NULL;
}

static Entry state_entry(Describer *describer, Part variable) {
    const Step *step = describer->step;
    const Change *undoing = undoing_of(step, variable.vertex);
    Entry entry = variable.value == VALUE_NONE
                      ? (Entry){.name = variable.vertex->name, .text = "(unassigned)"}
                      : entry_of(describer, variable.vertex->name, variable.value);
    entry.undone = undoing ? value_text(describer, undoing->before) : NULL;
    entry.changed = undoing || (step->rule == RULE_ASSIGN &&
                                vertex_input(step->vertex, ROLE_BINDER) == variable.vertex);
    return entry;
}

static gint by_name(gconstpointer first, gconstpointer second) {
    return g_strcmp0(((const Part *)first)->vertex->name, ((const Part *)second)->vertex->name);
}

/* Those that the step has just left unassigned too. */
static GArray *state_variables(const Describer *describer) {
    GArray *variables = machine_state(describer->census->machine);
    for (size_t i = 0; i < describer->step->change_count; i++) {
        const Change *change = &describer->step->changes[i];
        if (change->variable && change->after == VALUE_NONE) {
            g_array_append_val(variables, ((Part){change->variable, VALUE_NONE}));
        }
    }
    g_array_sort(variables, by_name);
    return variables;
}

static void add_codes(Describer *describer, Card *card) {
    g_autoptr(GArray) codes = machine_codes(describer->census->machine);
    g_autoptr(GString) text = g_string_new(codes->len > 2 ? "codes: …" : "codes:");
    for (guint i = MAX(codes->len, 2) - 2; i < codes->len; i++) {
        g_string_append_printf(text, "%s %s", i ? "," : "",
                               value_text(describer, g_array_index(codes, Value, i)));
    }
    if (codes->len) {
        card_add_entry(card, (Entry){.text = describer_print(describer, "%s", text->str)});
    }
}

Card describe_state(Describer *describer) {
    enum { MOST_VARIABLES = MOST_ENTRIES - 2, KEPT_FOR_CHANGES = 3 };
    Card card = {.look = LOOK_STATE, .title = "the state", .updates = VALUE_NONE};
    g_autoptr(GArray) variables = state_variables(describer);
    bool crowded = variables->len > MOST_VARIABLES;
    for (guint i = 0; i < variables->len && card.entry_count < MOST_VARIABLES; i++) {
        Entry entry = state_entry(describer, g_array_index(variables, Part, i));
        if (!crowded || entry.changed || i < MOST_VARIABLES - KEPT_FOR_CHANGES) {
            card_add_entry(&card, entry);
        }
    }
    if (crowded) {
        size_t rest = variables->len - card.entry_count;
        card_add_entry(&card, (Entry){.text = describer_print(describer, "… and %zu more", rest)});
    }
    add_codes(describer, &card);
    return card;
}
