/* The card of seqor's state. */
#include "show/walk/describe.h"

static const Change *undoing_of(const Step *step, const Vertex *variable) {
    for (size_t index = 0; index < step->change_count; index++) {
        if (step->changes[index].variable == variable) {
            return &step->changes[index];
        }
    }
    return NULL;
}

static Entry state_entry(Describer *describer, Part variable) {
    const Step *step = describer->step;
    const Change *undoing = undoing_of(step, variable.vertex);
    Entry entry = variable.value == VALUE_NONE
                      ? (Entry){.name = variable.vertex->name, .text = "(unassigned)"}
                      : describer_entry(describer, variable.vertex->name, variable.value);
    entry.undone = undoing ? describer_value(describer, undoing->before) : NULL;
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
    for (size_t index = 0; index < describer->step->change_count; index++) {
        const Change *change = &describer->step->changes[index];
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
    for (guint index = MAX(codes->len, 2) - 2; index < codes->len; index++) {
        g_string_append_printf(text, "%s %s", index ? "," : "",
                               describer_value(describer, g_array_index(codes, Value, index)));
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
    for (guint index = 0; index < variables->len && card.entry_count < MOST_VARIABLES; index++) {
        Entry entry = state_entry(describer, g_array_index(variables, Part, index));
        if (!crowded || entry.changed || index < MOST_VARIABLES - KEPT_FOR_CHANGES) {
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
