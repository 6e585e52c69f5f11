#include "show/walk/cards/describer.h"

enum { CODE_LENGTH = 56, VALUE_LENGTH = 18, NAME_LENGTH = 16 };

Describer *describer_new(const Graph *graph, Narrator *narrator, size_t most) {
    Describer *describer = g_new0(Describer, 1);
    describer->graph = graph;
    describer->live = live_new(most);
    describer->texts = g_string_chunk_new(4096);
    describer->code = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    describer->narrator = narrator;
    describer->wording = narrator_wording(narrator);
    return describer;
}

void describer_free(Describer *describer) {
    live_free(describer->live);
    g_string_chunk_free(describer->texts);
    g_hash_table_unref(describer->code);
    g_free(describer);
}

void describer_begin(Describer *describer, const Moment *moment) {
    g_string_chunk_clear(describer->texts);
    live_begin(describer->live, moment->machine);
    describer->step = moment->step;
}

const char *describer_print(Describer *describer, const char *format, ...) {
    g_autofree char *text = FORMATTED(format);
    return g_string_chunk_insert(describer->texts, text);
}

/* Texts */

const char *describer_join(Describer *describer, const char *first, const char *separator,
                           const char *second) {
    if (!first || !second || g_str_equal(first, second)) {
        return first ? first : second;
    }
    return describer_print(describer, "%s%s%s", first, separator, second);
}

const char *describer_label(const Describer *describer, Value value) {
    return wording_known_label(describer->wording, describer->live->machine, value);
}

const char *describer_code(Describer *describer, const Vertex *vertex) {
    char *text = g_hash_table_lookup(describer->code, vertex);
    if (!text) {
        GString *written = g_string_new(NULL);
        write_expression(describer->wording, vertex, CODE_LENGTH, written);
        text = g_string_free(written, false);
        g_hash_table_insert(describer->code, (gpointer)vertex, text);
    }
    return text;
}

typedef void WriteValue(Wording *, const Machine *, Value, size_t, GString *);

static const char *value_text_by(WriteValue *write, Describer *describer, Value value,
                                 size_t most) {
    g_autoptr(GString) text = g_string_new(NULL);
    write(describer->wording, describer->live->machine, value, most, text);
    return g_string_chunk_insert(describer->texts, text->str);
}

const char *describer_value(Describer *describer, Value value) {
    return value_text_by(write_value, describer, value, VALUE_LENGTH);
}

const char *describer_contents(Describer *describer, Value value) {
    return value_text_by(write_contents, describer, value, CODE_LENGTH);
}

/* Entries */

CardEntry describer_entry(Describer *describer, const char *name, Value value) {
    const LiveNode *live_node = live_find(describer->live, value);
    if (live_node && live_node->drawn) {
        LinkKind kind = is_handler(live_node->value) ? LINK_HANDLER : LINK_VARIABLE;
        return (CardEntry){.name = name, .target = value, .kind = name ? kind : LINK_FIELD};
    }
    bool elided = node_value(describer->live, value_resolve(value)) != VALUE_NONE;
    return (CardEntry){.name = name, .text = elided ? "…" : describer_value(describer, value)};
}

bool names_variable(const Vertex *vertex) {
    return vertex && vertex_is(vertex, SORT_BINDER | SORT_SIGNALS);
}

static const char *part_name(Describer *describer, Part part) {
    if (!part.vertex) {
        return "to print";
    }
    if (part.vertex->kind == VERTEX_RESULT || vertex_parent(part.vertex)->kind == VERTEX_RESULT) {
        return "printing";
    }
    if (part.vertex->kind == VERTEX_OPERATION && primitive_is_comparison(part.vertex->primitive)) {
        return "comparing";
    }
    if (names_variable(part.vertex)) {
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
    const char *code = describer_code(describer, part.vertex);
    return g_utf8_strlen(code, -1) <= NAME_LENGTH ? code : "value";
}

void describer_add_variables(Describer *describer, Card *card, const GArray *parts, bool atoms) {
    for (guint index = 0; index < parts->len; index++) {
        Part part = g_array_index(parts, Part, index);
        CardEntry entry = describer_entry(describer, part_name(describer, part), part.value);
        bool says_nothing = g_strcmp0(entry.name, entry.text) == 0; /* map = map */
        if (says_nothing || (entry.text && !(atoms && names_variable(part.vertex)))) {
            continue;
        }
        if (card->entry_count == MOST_HELD && index + 1 < parts->len) {
            const char *rest = describer_print(describer, "and %u more", parts->len - index);
            card_add_entry(card, (CardEntry){.text = rest});
            return;
        }
        card_add_entry(card, entry);
    }
}
