/* What an observer may read of the machine. A frame is only slots and an item, so this pairs the
   slots with the vertices that linking named them after, and gives S, E and C as the paper has
   them. */
#include "interp/calls.h"
#include "runtime/control/handler.h"
#include "runtime/task.h"

/* A step must cost an observer little, even in a frame with a huge list or `let`. */
enum { MOST_ITEMS = 256, MOST_PRINTED = 4096 };

const char *rule_name(Rule rule) {
    static const char *const names[] = {
#define X(rule, name) name,
        RULES(X)
#undef X
    };
    return names[rule];
}

static GArray *new_attributions(void) {
    return g_array_new(false, false, sizeof(Attribution));
}

static void attribute(GArray *attributions, const Vertex *vertex, Value value) {
    APPEND_ELEMENT(attributions, Attribution, vertex, value);
}

static Attributions keep_attributions(Arena *arena, const Attribution *entries, size_t count) {
    return (Attributions){arena_copy(arena, entries, count * sizeof *entries), count};
}

static void read_stack(Frame *frame, const Control *item, Cursor at, Arena *arena) {
    Attribution stack[MOST_ITEMS];
    size_t count = 0;
    for (const NamedSlot *slot = item->stack; slot && count < MOST_ITEMS; slot = slot->next) {
        size_t index = item->owner->variables + slot->index;
        if (slot->vertex && index < at.site->size) {
            stack[count++] = (Attribution){slot->vertex, at.slots[index]};
        }
    }
    frame->stack = keep_attributions(arena, stack, count);
}

/* From this one on, the first that is live. Many dead ones in a row are passed over at once. */
static const NamedSlot *past_dead(const NamedSlot *slot, const Site *site) {
    while (slot && !site_keeps(site, slot->index)) {
        slot = index_set_leaf(site->live, slot->index) ? slot->next : slot->past_leaf;
    }
    return slot;
}

static void read_environment(Frame *frame, const Control *item, Cursor at, Arena *arena) {
    Attribution variables[MOST_ITEMS];
    Attribution matched[MOST_ITEMS];
    size_t variable_count = 0;
    size_t matched_count = 0;
    size_t seen = 0;
    for (const NamedSlot *slot = past_dead(item->environment, at.site); slot && seen++ < MOST_ITEMS;
         slot = past_dead(slot->next, at.site)) {
        if (at.slots[slot->index] != VALUE_NONE && slot->vertex->kind != VERTEX_WILDCARD) {
            bool named = vertex_is(slot->vertex, SORT_BINDER | SORT_SIGNALS);
            *(named ? &variables[variable_count++] : &matched[matched_count++]) =
                (Attribution){slot->vertex, at.slots[slot->index]};
        }
    }
    frame->environment = keep_attributions(arena, variables, variable_count);
    frame->matched = keep_attributions(arena, matched, matched_count);
}

/* An expression that is still to be evaluated is one entry, whatever its items. */
static void read_control(Frame *frame, const Control *item, const Rewrite *rewrite, size_t most,
                         Arena *arena) {
    ControlItem control[MOST_ITEMS];
    while (item && frame->control_count < most) {
        const Vertex *starts = rewrite ? rewrite->starts : item->starts;
        const Vertex *vertex = rewrite ? rewrite->vertex : control_vertex(item);
        if (rewrite || starts || !item->silent) {
            control[frame->control_count++] = (ControlItem){
                starts ? starts : vertex, rewrite ? rewrite->rule : item->rule, starts != NULL};
        }
        if (rewrite && !starts) {
            rewrite = rewrite->next;
        } else {
            item = rewrite ? rewrite->after : item->operation == OP_TASK ? item->next : item->after;
            rewrite = item ? item->rewrites : NULL;
        }
    }
    frame->control = arena_copy(arena, control, frame->control_count * sizeof *control);
}

/* A frame that does not wait is the machine's own, and stands before the untold rewrites. */
static Frame read_frame(const Machine *machine, Cursor at, size_t depth, Arena *arena) {
    const Control *item = item_at(at.site);
    bool waits = at.site == &item->waiting.site;
    bool lies_on_saved = !at.on_stack || at.slots == machine->runtime.dump.base;
    const Rewrite *untold = waits ? NULL : machine->untold;
    Frame frame = {
        .depth = depth,
        .code = item->owner->vertex,
        .vertex = untold ? untold->vertex : control_vertex(item),
        .updates =
            at.site->updates ? from_suspension(as_object(at.slots[SLOT_SUSPENSION])) : VALUE_NONE,
        .return_point =
            lies_on_saved && has_kind(at.below, OBJECT_RETURN_POINT) ? at.below : VALUE_NONE,
        .covered_by = untold ? untold->covered_by : item->covered_by,
    };
    read_stack(&frame, item, at, arena);
    read_environment(&frame, item, at, arena);
    read_control(&frame, waits ? item->next : item, waits ? item->next->rewrites : untold,
                 depth == machine->depth ? MOST_ITEMS : 1, arena);
    return frame;
}

FrameList machine_frames(const Machine *machine, size_t most, Arena *arena) {
    const Runtime *runtime = &machine->runtime;
    most = MIN(most, machine->depth + 1);
    Frame *frames = ARENA_NEW(arena, Frame, most);
    size_t count = 0;
    for (Cursor at = dump_top(runtime); at.site && count < most; dump_descend(runtime, &at)) {
        frames[count] = read_frame(machine, at, machine->depth - count, arena);
        count++;
    }
    return (FrameList){frames, count};
}

size_t machine_depth(const Machine *machine) {
    return machine->depth;
}

GArray *machine_definitions(const Machine *machine) {
    const Runtime *runtime = &machine->runtime;
    GArray *definitions = new_attributions();
    FOR_EACH_ELEMENT (const uint32_t, id, runtime->used_globals) {
        if (graph_vertex(runtime->graph, *id)->kind == VERTEX_DEFINITION) {
            attribute(definitions, graph_vertex(runtime->graph, *id), runtime->globals[*id]);
        }
    }
    return definitions;
}

Value machine_definition(const Machine *machine, const Vertex *definition) {
    Value value = machine->runtime.globals[definition->id];
    return value ? value : VALUE_NONE;
}

Value machine_passed_handlers(const Machine *machine) {
    return machine->runtime.handlers;
}

GArray *machine_state(const Machine *machine) {
    const State *state = &machine->runtime.state;
    GArray *variables = new_attributions();
    for (size_t index = 0; index < state->cell_count; index++) {
        if (state->cells[index].value != VALUE_NONE) {
            attribute(variables, state->cells[index].variable, state->cells[index].value);
        }
    }
    return variables;
}

GArray *machine_codes(const Machine *machine) {
    GArray *codes = g_array_new(false, false, sizeof(Value));
    for (Value rest = machine->runtime.state.codes; rest != VALUE_NIL && codes->len < MOST_ITEMS;
         rest = as_object(rest)->fields[1]) {
        g_array_prepend_val(codes, as_object(rest)->fields[0]);
    }
    return codes;
}

const char *machine_printed(const Machine *machine) {
    const Line *line = &machine->runtime.line;
    size_t held = MIN(line->text->len, MOST_PRINTED);
    g_string_assign(machine->printed, held == line->text->len ? line->recent->str : "");
    g_string_append(machine->printed, line->text->str + line->text->len - held);
    const char *text = machine->printed->str;
    return g_utf8_validate(text, -1, NULL) ? text : g_utf8_find_next_char(text, NULL);
}

GArray *machine_unprinted(const Machine *machine, size_t most) {
    const Runtime *runtime = &machine->runtime;
    GArray *parts = g_array_new(false, false, sizeof(Value));
    if (runtime->graph->language->has_state || machine->depth > MOST_ITEMS) {
        return parts;
    }
    Cursor at = dump_top(runtime);
    for (size_t depth = machine->depth; depth > 0; depth--) {
        dump_descend(runtime, &at);
    }
    size_t agenda = item_at(at.site)->owner->variables + TASK_AGENDA;
    if (agenda < at.site->size) {
        print_list_unprinted(at.slots[agenda], most, parts);
    }
    return parts;
}

static const Object *closed_object(Value value) {
    return is_suspension(value) ? as_suspension(value) : as_object(value);
}

const Vertex *machine_code_of(const Machine *machine, Value value) {
    return code_of(machine, closed_object(value))->vertex;
}

static Attributions name_captures(const Code *code, const Value *values, Arena *arena) {
    Attribution *captures = ARENA_NEW(arena, Attribution, code->capture_count);
    size_t count = 0;
    for (size_t index = 0; index < code->capture_count; index++) {
        if (values[index] != VALUE_NONE) {
            captures[count++] = (Attribution){code->captured[index], values[index]};
        }
    }
    return (Attributions){captures, count};
}

Attributions machine_captures(const Machine *machine, Value value, Arena *arena) {
    return name_captures(code_of(machine, closed_object(value)), captures_of(value), arena);
}

Attributions machine_entered_captures(const Machine *machine, Arena *arena) {
    const Code *code = item_at(machine->runtime.dump.site)->owner;
    return name_captures(code, machine->runtime.dump.frame + code->first_capture, arena);
}

Value machine_bound_value(const Machine *machine, const Vertex *binder) {
    const NamedSlot *slot = item_at(machine->runtime.dump.site)->environment;
    while (slot && slot->vertex != binder) {
        slot = slot->next;
    }
    return slot ? machine->runtime.dump.frame[slot->index] : VALUE_NONE;
}

HandlerView machine_handler(const Machine *machine, Value value) {
    Value return_point =
        has_kind(value, OBJECT_BOUND) ? as_object(value)->fields[BOUND_POINT] : VALUE_NONE;
    return (HandlerView){handler_vertex(&machine->runtime, value), handler_function(value),
                         return_point,
                         return_point != VALUE_NONE && return_point_is_left(return_point)};
}
