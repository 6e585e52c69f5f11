/* Goes through the program's functions and suspensions, and gives each its Code: the first item of
   its control, and the size of its frame. Linking one may ask for more. The helpers here make the
   items and hand out the slots, for the files that link each kind of expression. */
#include "interp/link/link.h"

#include "platform/deep_stack.h"

Control *new_step(Context context, Operation operation, Rule rule, const Vertex *vertex,
                  const Control *next) {
    Linker *linker = context.linker;
    Control *item = ARENA_NEW(&linker->program->arena, Control, 1);
    Site site = {.vertex = vertex,
                 .catcher = context.catcher,
                 .size = context.depth,
                 .updates = linker->code->shared};
    *item = (Control){.operation = operation,
                      .rule = rule,
                      .next = next,
                      .after = next,
                      .before = {site, item},
                      .waiting = {site, item},
                      .read = NO_READ,
                      .owner = linker->code,
                      .covered_by = context.covered_by,
                      .stack = context.stack,
                      .environment = context.environment};
    g_ptr_array_add(linker->program->items, item);
    return item;
}

Control *new_silent(Context context, Operation operation, const Vertex *vertex,
                    const Control *next) {
    Control *item = new_step(context, operation, RULE_DESCEND, vertex, next);
    item->silent = true;
    return item;
}

const Control *with_rewrite(Context context, Rule rule, const Vertex *vertex,
                            const Control *first) {
    Control *item = (Control *)first;
    Rewrite *rewrite = ARENA_NEW(&context.linker->program->arena, Rewrite, 1);
    *rewrite = (Rewrite){rule, vertex, .covered_by = context.covered_by, .next = item->rewrites};
    item->rewrites = rewrite;
    return item;
}

Control *with_slot_read(Control *item, uint32_t slot) {
    item->slot = item->read = slot;
    return item;
}

Control *with_slots_set(Control *item, uint32_t first, uint32_t count) {
    item->slot = first;
    item->set_count = count;
    return item;
}

Control *with_slot_set(Control *item, uint32_t slot) {
    return with_slots_set(item, slot, 1);
}

static const NamedSlot *with_slot(const Linker *linker, const NamedSlot *slots,
                                  const Vertex *vertex, uint32_t index) {
    NamedSlot *slot = ARENA_NEW(&linker->program->arena, NamedSlot, 1);
    bool shares_leaf = slots && slots->index / LEAF_INDICES == index / LEAF_INDICES;
    *slot = (NamedSlot){vertex, index, slots, shares_leaf ? slots->past_leaf : slots};
    return slot;
}

Context pushed(Context context, const Vertex *vertex) {
    context.stack = with_slot(context.linker, context.stack, vertex, context.depth++);
    return context;
}

Context popped(Context context) {
    context.depth--;
    context.stack = context.stack->next;
    return context;
}

Context covered(Context context, const Vertex *vertex, const Control *catcher) {
    context.catcher = catcher;
    context.covered_by = vertex;
    return context;
}

uint32_t take_slots(Context *context, size_t count) {
    Code *code = context->linker->code;
    context->free_slot += count;
    code->variables = MAX(code->variables, context->free_slot);
    return context->free_slot - count;
}

void name_slot(Context *context, const Vertex *vertex, uint32_t slot) {
    context->linker->slot_of[vertex->id] = slot;
    context->environment = with_slot(context->linker, context->environment, vertex, slot);
}

uint32_t bind_new_slot(Context *context, const Vertex *vertex) {
    uint32_t slot = take_slots(context, 1);
    name_slot(context, vertex, slot);
    return slot;
}

Code *new_code(Context context, CodeKind kind, const Vertex *vertex, Captured captured) {
    LinkedProgram *program = context.linker->program;
    Code *code = ARENA_NEW(&program->arena, Code, 1);
    uint32_t *slots = ARENA_NEW(&program->arena, uint32_t, captured.count);
    for (size_t index = 0; index < captured.count; index++) {
        slots[index] = slot_of(context, captured.binders[index]);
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
        code->shared = context.linker->runtime->options.strategy != STRATEGY_NAME;
    }
    code->header = kind == CODE_FUNCTION
                       ? make_header(OBJECT_CLOSURE, captured.count, program->codes->len)
                       : make_header(OBJECT_WAITING, SUSPENSION_CAPTURES + captured.count,
                                     program->codes->len);
    g_ptr_array_add(program->codes, code);
    return code;
}

Code *code_of_expression(Context context, const Vertex *expression, bool shared) {
    expression = unannotated(expression);
    CodeKind kind = expression->kind == VERTEX_LAMBDA ? CODE_FUNCTION : CODE_SUSPENSION;
    Code *code = new_code(context, kind, expression,
                          captured_by(&context.linker->program->captures, expression));
    code->shared |= shared && kind == CODE_SUSPENSION;
    return code;
}

void add_captured_slots(Context context, Control *item, const Code *code) {
    for (size_t index = 0; index < code->capture_count; index++) {
        item->captured = index_set_with(&context.linker->runtime->sets, item->captured,
                                        code->captured_slots[index], 1);
    }
}

static const Control *link_result(Context context) {
    const Vertex *result = context.linker->code->vertex;
    const Vertex *value = vertex_input(result, ROLE_VALUE);
    if (context.linker->runtime->graph->language->has_state) {
        return link_value(context, value,
                          new_step(pushed(context, value), OP_HALT, RULE_PRINT, result, NULL));
    }
    return link_task(context, RULE_PRINT, result,
                     new_silent(pushed(context, NULL), OP_HALT, result, NULL));
}

static const Control *link_body(Context context) {
    const Code *code = context.linker->code;
    if (code->kind == CODE_RESULT) {
        return link_result(context);
    }
    const Vertex *body = code->kind == CODE_FUNCTION ? function_body(code->vertex) : code->vertex;
    Context at_end = pushed(context, body);
    const Control *end = code->shared ? new_step(at_end, OP_UPDATE, RULE_UPDATE, body, NULL)
                                      : new_step(at_end, OP_RETURN, RULE_RETURN, body, NULL);
    switch (code->kind) {
    case CODE_FUNCTION:
        return link_function(context, end);
    case CODE_SUSPENSION:
        return link_value(context, body, end);
    case CODE_SELECTOR:
        return link_selector(context, end);
    case CODE_ANSWER:
    case CODE_RETRY:
    case CODE_TERMINATE:
        return link_after_signal(context, end);
    case CODE_RESULT: /* it has no such end */
        break;
    }
    g_assert_not_reached();
}

static void link_code(Linker *linker, Code *code) {
    Context context = {.linker = linker};
    linker->code = code;
    size_t first_item = linker->program->items->len;
    take_slots(&context, code->first_capture);
    for (size_t index = 0; index < code->capture_count; index++) {
        bind_new_slot(&context, code->captured[index]);
    }
    code->entry = link_body(context);
    size_t filled = code->kind == CODE_RESULT ? 0 : code->arity + 1;
    code->entry_site = (Site){.vertex = code->vertex, .size = filled};
    site_set_live(&code->entry_site, (IndexSet){0}, 0);
    find_live(linker, first_item);
    if (code->kind == CODE_SUSPENSION || code->kind == CODE_SELECTOR) {
        code->traits.selection = selection_find(linker->runtime, code->vertex,
                                                (Captured){code->captured, code->capture_count});
    }
}

static void link_codes(void *data) {
    Linker *linker = data;
    LinkedProgram *program = linker->program;
    Context top = {.linker = linker};
    FOR_EACH_INPUT (item, linker->runtime->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT) {
            program->by_vertex[item->id] = new_code(top, CODE_RESULT, item, (Captured){0});
        }
        FOR_EACH_INPUT (definition, item, ROLE_BINDING) {
            program->by_vertex[definition->id] =
                code_of_expression(top, vertex_input(definition, ROLE_VALUE), true);
        }
    }
    FOR_EACH_POINTER (Code, code, program->codes) {
        link_code(linker, code);
    }
}

bool link_program(LinkedProgram *program, Runtime *runtime) {
    size_t vertices = runtime->graph->vertices->len;
    *program = (LinkedProgram){.codes = g_ptr_array_new(),
                               .items = g_ptr_array_new(),
                               .by_vertex = g_new0(const Code *, vertices),
                               .continuations = g_new0(const Control *, vertices),
                               .captures = captures_find(runtime->graph)};
    Linker linker = {.program = program,
                     .runtime = runtime,
                     .by_value = runtime->options.strategy == STRATEGY_VALUE,
                     .slot_of = g_new0(uint32_t, vertices)};
    bool done = call_with_deep_stack(program->captures.depth, link_codes, &linker);
    g_free(linker.slot_of);
    return done;
}

void linked_clear(LinkedProgram *program) {
    arena_clear(&program->arena);
    g_ptr_array_unref(program->codes);
    g_ptr_array_unref(program->items);
    g_free(program->by_vertex);
    g_free(program->continuations);
    captures_clear(&program->captures);
}
