/* S, E, C and D as rows of short texts, such as `x = #1` in E and `update #1` in C. It is given how
   many items a row may have and how long each may be, and cuts the rest. */
#include "base/columns.h"
#include "runtime/control/handler.h"
#include "show/narrate/narration.h"
#include "show/term/syntax.h"

typedef struct {
    Narrator *narrator;
    const Frame *frame;
    size_t items;
    size_t most;
} RegisterWriter;

typedef void WriteItem(const RegisterWriter *writer, const void *source, size_t index,
                       GString *out);

static void fill(const RegisterWriter *writer, GPtrArray *texts, const void *source, size_t count,
                 WriteItem *write) {
    size_t shown = count > writer->items ? writer->items - 1 : count;
    g_ptr_array_set_size(texts, 0);
    for (size_t index = 0; index < shown; index++) {
        GString *text = g_string_new(NULL);
        write(writer, source, index, text);
        cut_text(text, 0, writer->most);
        g_ptr_array_add(texts, g_string_free(text, false));
    }
    if (shown < count) {
        g_ptr_array_add(texts, g_strdup_printf("… %zu more", count - shown));
    }
}

/* What is left of an item's length. */
static size_t room_after(const RegisterWriter *writer, const GString *text) {
    size_t used = (size_t)g_utf8_strlen(text->str, -1);
    return used < writer->most ? writer->most - used : 1;
}

static void write_stacked(const RegisterWriter *writer, const void *stack, size_t index,
                          GString *out) {
    const Narrator *narrator = writer->narrator;
    Value value = ((const Attribution *)stack)[index].value;
    if (!is_handler_list(writer->frame, index)) {
        write_value(narrator->wording, narrator->machine, value, writer->most, out);
        return;
    }
    g_string_append(out, "handlers {");
    for (Value rest = value; rest != VALUE_NIL; rest = as_object(rest)->fields[HANDLER_NEXT]) {
        g_string_append(out, rest == value ? "" : ", ");
        g_string_append(out, machine_handler(narrator->machine, rest).vertex->name);
    }
    g_string_append(out, "}");
}

static void write_binding(const RegisterWriter *writer, const void *bindings, size_t index,
                          GString *out) {
    const Narrator *narrator = writer->narrator;
    Attribution binding = ((const Attribution *)bindings)[index];
    g_string_append_printf(out, "%s = ", wording_name(narrator->wording, binding.vertex));
    write_value(narrator->wording, narrator->machine, binding.value, room_after(writer, out), out);
}

/* The word for an item that finishes a vertex. The paper writes `ap` so, and a primitive too. */
static const char *word_for(const Narrator *narrator, ControlItem item) {
    switch (item.rule) {
    case RULE_PRIMITIVE:
        return primitive_spelling(narrator->graph->language->notation, item.vertex->primitive);
    case RULE_S9A:
        return "signal";
    case RULE_CONSTRUCT:
        if (item.vertex->kind == VERTEX_CONSTRUCT) {
            const char *name = vertex_input(item.vertex, ROLE_CONSTRUCTOR)->name;
            return *name ? name : "tuple";
        }
        return item.vertex->kind == VERTEX_LIST ? "list" : "tuple";
    default:
        return rule_name(item.rule);
    }
}

static void write_control(const RegisterWriter *writer, const void *control, size_t index,
                          GString *out) {
    const Narrator *narrator = writer->narrator;
    ControlItem item = ((const ControlItem *)control)[index];
    bool names = item.rule == RULE_LET || item.rule == RULE_ASSIGN || item.rule == RULE_BIND ||
                 item.rule == RULE_HANDLE || item.rule == RULE_S9A;
    if (!item.whole) {
        g_string_append(out, word_for(narrator, item));
    }
    if (item.whole || item.rule == RULE_SUSPEND || item.rule == RULE_TEST) {
        g_string_append(out, item.whole ? "" : " ");
        write_expression(narrator->wording, item.vertex, room_after(writer, out), out);
    } else if (names && item.vertex->name) {
        g_string_append_printf(out, " %s", wording_name(narrator->wording, item.vertex));
    } else if (item.rule == RULE_UPDATE) {
        g_string_append_printf(
            out, " %s",
            wording_label(narrator->wording, narrator->machine, writer->frame->updates));
    }
}

static void write_hidden(const RegisterWriter *writer, const void *frame,
                         G_GNUC_UNUSED size_t index, GString *out) {
    g_string_printf(
        out, "the prelude's %s",
        wording_name(writer->narrator->wording, name_of_hidden_frame(writer->narrator, frame)));
}

static void write_saved(const RegisterWriter *writer, const void *frames, size_t index,
                        GString *out) {
    Narrator *narrator = writer->narrator;
    const Frame *frame = (const Frame *)frames + index + 1;
    if (frame->updates != VALUE_NONE) {
        g_string_printf(out, "%s ← ",
                        wording_label(narrator->wording, narrator->machine, frame->updates));
    }
    narrator_write_waiting(narrator, frame, writer->most, out);
}

const RegisterTexts *narrator_registers(Narrator *narrator, size_t items, size_t most) {
    narrator_read_frames(narrator);
    RegisterTexts *registers = &narrator->registers;
    const Frame *frame = narrator_frame(narrator, 0);
    RegisterWriter writer = {narrator, frame, MAX(items, 1), MAX(most, 1)};
    fill(&writer, registers->stack, frame->stack.entries, frame->stack.count, write_stacked);
    fill(&writer, registers->environment, frame->environment.entries, frame->environment.count,
         write_binding);
    if (narrator_hides(narrator, frame->code)) {
        fill(&writer, registers->control, frame, 1, write_hidden);
    } else {
        fill(&writer, registers->control, frame->control, frame->control_count, write_control);
    }
    g_autoptr(GArray) state = sorted_state(narrator->machine);
    fill(&writer, registers->state, state->data, state->len, write_binding);

    writer.items = MIN(writer.items, MOST_FRAMES - 1);
    fill(&writer, registers->dump, narrator->frames.entries, frame->depth, write_saved);
    registers->depth = frame->depth;
    return registers;
}
