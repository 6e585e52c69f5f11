/* Makes the card of one node of the live heap: data, a function, a handler or a suspension. The
   card has a title, an entry for each field or variable, and a caption with the node's names and
   with what the current step has done to it. */
#include "show/walk/cards/describer.h"

static void add_fields(Describer *describer, Card *card, const GArray *parts) {
    for (guint index = 0; index < parts->len; index++) {
        if (index == MOST_HELD && index + 1 < parts->len) {
            card_add_entry(
                card, (CardEntry){.text = describer_print(describer, "+%u", parts->len - index)});
            return;
        }
        card_add_entry(card,
                       describer_entry(describer, NULL, g_array_index(parts, Part, index).value));
    }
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
    card->kind = CARD_DATA;
    card->title = partial ? "@" : constructor_spelling(describer->graph, constructor_of(value));
    add_fields(describer, card, parts);
    if (!partial && is_list_like(describer, constructor_of(value))) {
        card->entries[card->entry_count - 1].kind = LINK_TAIL;
    }
}

static void describe_handler(Describer *describer, Card *card, Value value, const GArray *parts) {
    HandlerView handler = machine_handler(describer->live->machine, value);
    card->kind = CARD_HANDLER;
    card->title = describer_code(describer, vertex_input(handler.vertex, ROLE_BODY));
    card->caption = describer_print(describer, "handler of %s", handler.vertex->name);
    card_add_aside(card, response_name(handler.vertex->response));
    if (handler.late && handler.vertex->response != RESPONSE_RESUME) {
        card_add_aside(card, "its call has returned");
    }
    describer_add_variables(describer, card, parts, true);
}

static void describe_code(Describer *describer, Card *card, Value value, const GArray *parts) {
    const Vertex *code = machine_code_of(describer->live->machine, value);
    card->kind = is_suspension(value) ? CARD_WAITING : CARD_FUNCTION;
    card->title = describer_code(describer, code);
    if (parts->len && !names_variable(g_array_index(parts, Part, 0).vertex)) {
        /* The machine made it, for a `retry` or a tuple in a `let`: its vertex would mislead. */
        card->title = describer_contents(describer, value);
    }
    describer_add_variables(describer, card, parts, true);
}

static const Change *change_of(const Describer *describer, const LiveNode *live_node) {
    for (size_t index = 0; index < describer->step->change_count; index++) {
        const Change *change = &describer->step->changes[index];
        if (!change->variable && (change->suspension == live_node->value ||
                                  value_resolve(change->suspension) == live_node->value)) {
            return change;
        }
    }
    return NULL;
}

static bool is_member(const Describer *describer, const LiveNode *live_node, Value value) {
    return value != VALUE_NONE && live_find(describer->live, value) == live_node;
}

bool step_concerns(const Describer *describer, const LiveNode *live_node) {
    return is_member(describer, live_node, describer->step->subject) ||
           is_member(describer, live_node, describer->step->value) ||
           change_of(describer, live_node);
}

static const char *labelled(Describer *describer, Value suspension, const char *state) {
    return describer_join(describer, describer_label(describer, suspension), " ", state);
}

/* A sentence may still call a value by a suspension that it has replaced. Two names at most. */
static const char *names_of(Describer *describer, const LiveNode *live_node) {
    const char *own = describer_label(describer, live_node->value);
    const char *other = NULL;
    for (size_t index = 0;
         index < G_N_ELEMENTS(live_node->through) && live_node->through[index] != VALUE_NONE;
         index++) {
        const char *label = describer_label(describer, live_node->through[index]);
        other = label && g_strcmp0(label, own) != 0 ? label : other;
    }
    return describer_join(describer, own, ", ", other);
}

/* Its names, and in words what its outline also tells. */
static const char *caption_of(Describer *describer, const LiveNode *live_node, const Card *card) {
    const Step *step = describer->step;
    const Change *change = change_of(describer, live_node);
    if (change) {
        return labelled(describer, change->suspension,
                        change->after == VALUE_NONE ? "↺ reset" : "↺ restored");
    }
    if ((step->rule == RULE_UPDATE || step->rule == RULE_REUSE) &&
        is_member(describer, live_node, step->subject)) {
        return labelled(describer, step->subject, step->rule == RULE_UPDATE ? "updated" : "reused");
    }
    if (is_suspension(live_node->value)) {
        return labelled(describer, live_node->value, card->kind == CARD_WAITING ? "waiting" : NULL);
    }
    if (live_node->definition) {
        return live_node->definition->name;
    }
    return names_of(describer, live_node);
}

static bool has_label(const char *caption, const char *label) {
    const char *found = caption ? strstr(caption, label) : NULL;
    return found && !g_ascii_isdigit(found[strlen(label)]);
}

Card describe_node(Describer *describer, const LiveNode *live_node) {
    Value value = live_node->value;
    Card card = {.updates = VALUE_NONE};
    const GArray *parts = live_parts(describer->live, value);
    if (is_handler(value)) {
        describe_handler(describer, &card, value, parts);
        return card;
    }
    if (is_in_state(value, OBJECT_UPDATED)) {
        card.kind = CARD_UPDATED;
        card.title = describer_value(describer, value_resolve(value));
    } else if (is_in_state(value, OBJECT_RUNNING)) {
        card.kind = CARD_RUNNING; /* its frame shows its code */
        card.title = "running";
    } else if (is_suspension(value) || has_kind(value, OBJECT_CLOSURE)) {
        describe_code(describer, &card, value, parts);
    } else {
        describe_data(describer, &card, value, parts);
    }
    card.just_updated = describer->step->rule == RULE_UPDATE &&
                        is_member(describer, live_node, describer->step->subject);
    card.caption = caption_of(describer, live_node, &card);
    if (live_node->named_as && !has_label(card.caption, live_node->named_as)) {
        card.caption = describer_join(describer, live_node->named_as, ", ", card.caption);
    }
    return card;
}
