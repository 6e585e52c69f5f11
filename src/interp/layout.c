/* Codes, slots and liveness. */
#include "interp/layout.h"

#include "platform/deep_stack.h"

Control *new_step(Place place, Operation operation, Rule rule, const Vertex *vertex,
                  const Control *next) {
    Layout *layout = place.layout;
    Control *item = ARENA_NEW(&layout->program->arena, Control, 1);
    Site site = {.vertex = vertex,
                 .catcher = place.catcher,
                 .size = place.depth,
                 .updates = layout->code->shared};
    *item = (Control){.operation = operation,
                      .rule = rule,
                      .next = next,
                      .after = next,
                      .before = {site, item},
                      .waiting = {site, item},
                      .owner = layout->code,
                      .covered_by = place.covered_by,
                      .stack = place.stack,
                      .environment = place.environment};
    g_ptr_array_add(layout->items, item);
    return item;
}

Control *new_silent(Place place, Operation operation, const Vertex *vertex, const Control *next) {
    Control *item = new_step(place, operation, RULE_DESCEND, vertex, next);
    item->silent = true;
    return item;
}

const Control *new_pass(Place place, Rule rule, const Vertex *vertex, const Control *next) {
    return place.layout->watched ? new_step(place, OP_PASS, rule, vertex, next) : next;
}

Control *with_slot_read(Control *item, uint32_t slot) {
    item->slot = slot;
    item->uses |= slot_bit(slot);
    return item;
}

Control *with_slot_set(Control *item, uint32_t slot) {
    item->slot = slot;
    item->sets |= slot_bit(slot);
    return item;
}

static const Slot *with_slot(const Layout *layout, const Slot *slots, const Vertex *vertex,
                             uint32_t index) {
    if (!layout->watched) {
        return NULL;
    }
    Slot *slot = ARENA_NEW(&layout->program->arena, Slot, 1);
    *slot = (Slot){vertex, index, slots};
    return slot;
}

Place pushed(Place place, const Vertex *vertex) {
    place.stack = with_slot(place.layout, place.stack, vertex, place.depth++);
    return place;
}

Place covered(Place place, const Vertex *vertex, const Control *catcher) {
    place.catcher = catcher;
    place.covered_by = vertex;
    return place;
}

uint32_t take_slots(Place *place, size_t count) {
    Code *code = place->layout->code;
    place->free_slot += count;
    code->variables = MAX(code->variables, place->free_slot);
    return place->free_slot - count;
}

void name_slot(Place *place, const Vertex *vertex, uint32_t slot) {
    place->layout->slot_of[vertex->id] = slot;
    place->environment = with_slot(place->layout, place->environment, vertex, slot);
}

uint32_t bind_new_slot(Place *place, const Vertex *vertex) {
    uint32_t slot = take_slots(place, 1);
    name_slot(place, vertex, slot);
    return slot;
}

Code *new_code(Place place, CodeKind kind, const Vertex *vertex, Captured captured) {
    LaidOut *program = place.layout->program;
    Code *code = ARENA_NEW(&program->arena, Code, 1);
    uint32_t *slots = ARENA_NEW(&program->arena, uint32_t, captured.count);
    for (size_t index = 0; index < captured.count; index++) {
        slots[index] = slot_of(place, captured.binders[index]);
    }
    *code = (Code){.kind = kind,
                   .vertex = vertex,
                   .captured = captured.binders,
                   .captured_slots = slots,
                   .capture_count = captured.count};
    if (kind == CODE_FUNCTION) {
        code->arity = function_arity(vertex);
        code->first_capture = code->arity + 1;
    } else if (kind == CODE_SUSPENSION || kind == CODE_SELECTOR || kind == CODE_ANSWER) {
        code->first_capture = SLOT_BIRTH + 1;
        code->shared = place.layout->runtime->options.strategy != STRATEGY_NAME;
    }
    code->header = kind == CODE_FUNCTION
                       ? make_header(OBJECT_CLOSURE, captured.count, program->codes->len)
                       : make_header(OBJECT_WAITING, SUSPENSION_CAPTURES + captured.count,
                                     program->codes->len);
    g_ptr_array_add(program->codes, code);
    return code;
}

Code *code_of_expression(Place place, const Vertex *expression, bool shared) {
    expression = without_notes(expression);
    CodeKind kind = expression->kind == VERTEX_LAMBDA ? CODE_FUNCTION : CODE_SUSPENSION;
    Code *code = new_code(place, kind, expression,
                          captured_by(&place.layout->program->captures, expression));
    code->shared |= shared && kind == CODE_SUSPENSION;
    return code;
}

uint64_t slots_captured(const Code *code) {
    uint64_t slots = 0;
    for (size_t index = 0; index < code->capture_count; index++) {
        slots |= slot_bit(code->captured_slots[index]);
    }
    return slots;
}

static uint64_t live_before(const Control *item) {
    return item ? item->before.site.live : 0;
}

/* A slot of E is live if some path reads it before it sets it. Until here, sites counted S alone.
 */
static void finish_item(Code *code, Control *item) {
    Site *before = &item->before.site;
    Site *waiting = &item->waiting.site;
    uint64_t always = live_before(before->catcher) | (code->shared ? slots_before(2) : 0);
    uint64_t later = (live_before(item->next) & ~item->sets) | live_before(item->other) | always;
    uint64_t stack = ~slots_before(code->variables);
    before->live = later | item->uses | stack;
    waiting->live = later | stack;
    waiting->passes_on =
        item->next && (item->next->operation == OP_RETURN || item->next->operation == OP_UPDATE);
    before->size += code->variables;
    waiting->size += code->variables;
    code->frame_size = MAX(code->frame_size, before->size + 1);
}

static const Control *lay_result(Place place) {
    const Vertex *result = place.layout->code->vertex;
    const Vertex *value = vertex_input(result, ROLE_VALUE);
    if (place.layout->runtime->graph->language->id == LANGUAGE_SEQOR) {
        return lay_value(place, value,
                         new_step(pushed(place, value), OP_HALT, RULE_PRINT, result, NULL));
    }
    Place with_agenda = pushed(place, NULL);
    const Control *halt = new_silent(with_agenda, OP_HALT, result, NULL);
    const Control *print = new_silent(pushed(with_agenda, value), OP_BEGIN_TASK, result,
                                      lay_task(place, RULE_PRINT, result, halt));
    Control *agenda = new_silent(place, OP_CONSTANT, result, lay_value(with_agenda, value, print));
    agenda->constant = VALUE_NIL;
    return agenda;
}

static const Control *lay_body(Place place) {
    const Code *code = place.layout->code;
    if (code->kind == CODE_RESULT) {
        return lay_result(place);
    }
    const Vertex *body = code->kind == CODE_FUNCTION ? function_body(code->vertex) : code->vertex;
    Place at_end = pushed(place, body);
    const Control *end = code->shared ? new_step(at_end, OP_UPDATE, RULE_UPDATE, body, NULL)
                                      : new_step(at_end, OP_RETURN, RULE_RETURN, body, NULL);
    switch (code->kind) {
    case CODE_FUNCTION:
        return lay_function(place, end);
    case CODE_SUSPENSION:
        return lay_value(place, body, end);
    case CODE_SELECTOR:
        return lay_selector(place, end);
    default:
        return lay_after_signal(place, end);
    }
}

static void lay_code(Layout *layout, Code *code) {
    Place place = {.layout = layout};
    layout->code = code;
    g_ptr_array_set_size(layout->items, 0);
    take_slots(&place, code->first_capture);
    for (size_t index = 0; index < code->capture_count; index++) {
        bind_new_slot(&place, code->captured[index]);
    }
    code->entry = lay_body(place);
    size_t filled = code->kind == CODE_RESULT ? 0 : code->arity + 1;
    code->entry_site = (Site){.vertex = code->vertex, .live = UINT64_MAX, .size = filled};
    for (size_t index = 0; index < layout->items->len; index++) {
        finish_item(code, g_ptr_array_index(layout->items, index));
    }
}

static void lay_program(void *data) {
    Layout *layout = data;
    LaidOut *program = layout->program;
    Place top = {.layout = layout};
    FOR_EACH_INPUT (item, layout->runtime->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT) {
            program->by_vertex[item->id] = new_code(top, CODE_RESULT, item, (Captured){0});
        }
        FOR_EACH_INPUT (definition, item, ROLE_BINDING) {
            program->by_vertex[definition->id] =
                code_of_expression(top, vertex_input(definition, ROLE_VALUE), true);
        }
    }
    for (size_t number = 0; number < program->codes->len; number++) {
        lay_code(layout, g_ptr_array_index(program->codes, number));
    }
}

bool lay_out_program(LaidOut *program, Runtime *runtime, bool watched, bool valued) {
    size_t vertices = runtime->graph->vertices->len;
    *program = (LaidOut){.codes = g_ptr_array_new(),
                         .by_vertex = g_new0(const Code *, vertices),
                         .captures = captures_find(runtime->graph)};
    Layout layout = {.program = program,
                     .runtime = runtime,
                     .watched = watched,
                     .valued = valued,
                     .by_value = runtime->options.strategy == STRATEGY_VALUE,
                     .slot_of = g_new0(uint32_t, vertices),
                     .items = g_ptr_array_new()};
    bool done = call_with_deep_stack(program->captures.depth, lay_program, &layout);
    g_ptr_array_unref(layout.items);
    g_free(layout.slot_of);
    return done;
}

void laid_out_clear(LaidOut *program) {
    arena_clear(&program->arena);
    g_ptr_array_unref(program->codes);
    g_free(program->by_vertex);
    captures_clear(&program->captures);
}
