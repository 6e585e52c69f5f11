/* Sets up what the engines share, and starts it afresh for each top-level expression. It also turns
   the graph's constants and literals into values. */
#include "runtime/runtime.h"

#include "runtime/failure.h"
#include "runtime/integer.h"

static void find_jumps(Runtime *runtime) {
    const Graph *graph = runtime->graph;
    FOR_EACH_POINTER (const Vertex, vertex, graph->vertices) {
        runtime->jumps |= vertex->kind == VERTEX_HANDLER && vertex->response != RESPONSE_RESUME;
        runtime->catches |= vertex->kind == VERTEX_TRY;
    }
}

void runtime_init(Runtime *runtime, const Graph *graph, const RunOptions *options, Frames frames) {
    *runtime = (Runtime){
        .graph = graph,
        .polls_left = POLLS_A_QUESTION,
        .options = *options,
        .globals = g_new0(Value, graph->vertices->len),
        .uncaught = diagnostics_new(),
        .unwritten = g_array_new(false, false, sizeof(Value)),
        .used_globals = g_array_new(false, false, sizeof(uint32_t)),
    };
    runtime->definitions = definitions_find(graph, &runtime->sets);
    find_jumps(runtime);
    heap_init(&runtime->heap);
    dump_init(&runtime->dump, frames);
    trail_init(&runtime->trail);
    line_init(&runtime->line);
    state_init(&runtime->state, graph);
    mpz_init(runtime->scratch);
}

void runtime_clear(Runtime *runtime) {
    heap_clear(&runtime->heap);
    dump_clear(&runtime->dump);
    trail_clear(&runtime->trail);
    line_clear(&runtime->line);
    state_clear(&runtime->state);
    mpz_clear(runtime->scratch);
    g_clear_pointer(&runtime->printed_types, g_hash_table_unref);
    g_clear_pointer(&runtime->constructors, g_hash_table_unref);
    diagnostics_free(runtime->uncaught);
    g_array_unref(runtime->unwritten);
    g_array_unref(runtime->used_globals);
    g_free(runtime->globals);
    definitions_clear(&runtime->definitions);
    index_sets_clear(&runtime->sets);
    arena_clear(&runtime->arena);
}

static void start_afresh(Runtime *runtime) {
    FOR_EACH_ELEMENT (const uint32_t, id, runtime->used_globals) {
        runtime->globals[*id] = 0;
    }
    g_array_set_size(runtime->used_globals, 0);
    runtime->old_globals = 0;
    runtime->handlers = VALUE_NIL;
    runtime->held = runtime->shown[0] = runtime->shown[1] = VALUE_NONE;
    runtime->statistics = (RunStatistics){0};
    runtime->status = STATUS_DONE;
    g_ptr_array_set_size(runtime->uncaught->items, 0);
    dump_reset(&runtime->dump);
    trail_reset(&runtime->trail);
    line_reset(&runtime->line);
    state_reset(&runtime->state);
    heap_reset(runtime);
}

/* Runs in a signal handler. Should the engine overwrite the count, it asks a little later. */
static void wake(void *run) {
    Runtime *runtime = run;
    runtime->polls_left = 1;
    if (runtime->start_polling) {
        runtime->start_polling(runtime);
    }
}

static void set_waker(Runtime *runtime, void (*waker)(void *run)) {
    if (runtime->options.cancellation.set_waker) {
        runtime->options.cancellation.set_waker(waker, runtime);
    }
}

Status runtime_run(Runtime *runtime, const Vertex *result, Diagnostics *diagnostics,
                   void (*evaluate)(void *engine), void *engine) {
    runtime->result = result;
    runtime->diagnostics = diagnostics;
    set_waker(runtime, wake);
    if (setjmp(runtime->stop) == 0) {
        start_afresh(runtime);
        evaluate(engine);
    }
    runtime->statistics.bytes_allocated += space_used(&runtime->heap.nursery) * sizeof(Value);
    if (runtime->status != STATUS_USAGE && !line_end(runtime)) {
        runtime->status = STATUS_USAGE;
    }
    set_waker(runtime, NULL);
    return runtime->status;
}

void runtime_set_global(Runtime *runtime, const Vertex *vertex, Value value) {
    runtime->globals[vertex->id] = value;
    g_array_append_val(runtime->used_globals, vertex->id);
}

Value follow_alias(Runtime *runtime, const Object *suspension) {
    if (object_kind(suspension) != OBJECT_ALIAS) {
        stop_at_black_hole(runtime);
    }
    return suspension->fields[SUSPENSION_RESULT];
}

Value small_constant(const Vertex *vertex) {
    VertexKind kind = vertex->kind;
    if (kind == VERTEX_INTEGER) {
        return integer_parse_small(vertex->digits);
    }
    if (kind == VERTEX_CHARACTER) {
        return from_character(vertex->code_point);
    }
    bool is_data = kind == VERTEX_TUPLE || kind == VERTEX_TUPLE_PATTERN ||
                   kind == VERTEX_CONSTRUCT || kind == VERTEX_CONSTRUCT_PATTERN;
    return is_data && !vertex_input(vertex, ROLE_FIELD) ? CONSTANT(constructor_tag(vertex))
                                                        : VALUE_NONE;
}

size_t constructor_tag(const Vertex *data) {
    if (data->kind == VERTEX_TUPLE || data->kind == VERTEX_TUPLE_PATTERN) {
        return CONSTRUCTOR_TUPLE;
    }
    return data->kind == VERTEX_LIST ? CONSTRUCTOR_CONS : vertex_input(data, ROLE_CONSTRUCTOR)->tag;
}

static Value build_string(Runtime *runtime, const Vertex *string) {
    Inputs declared = vertex_inputs(string, ROLE_CONSTRUCTOR);
    size_t nil = declared.count ? (size_t)input_at(declared, 0)->tag : CONSTRUCTOR_NIL;
    size_t cons = declared.count ? (size_t)input_at(declared, 1)->tag : CONSTRUCTOR_CONS;
    const char *end = string->string->text + string->string->length;
    size_t length = 0;
    for (const char *at = string->string->text; at < end; at = g_utf8_next_char(at)) {
        length++;
    }
    runtime_reserve(runtime, length * object_words(2));
    Value list = CONSTANT(nil);
    while (end > string->string->text) {
        end = g_utf8_prev_char(end);
        gunichar code = g_utf8_get_char(end);
        list = make_pair(&runtime->heap, cons,
                         declared.count ? from_small(code) : from_character(code), list);
    }
    return list;
}

static Value build_literal(Runtime *runtime, const Vertex *literal) {
    if (literal->kind == VERTEX_STRING) {
        return build_string(runtime, literal);
    }
    switch (literal->kind) {
    case VERTEX_INTEGER:
        return integer_parse(runtime, literal->digits);
    case VERTEX_CHARACTER: /* always a small constant */
    case ANY_OF(EXPRESSION_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_NON_EXPRESSION:
        break;
    }
    g_assert_not_reached();
}

Value runtime_literal(Runtime *runtime, const Vertex *literal) {
    if (!runtime->globals[literal->id]) {
        runtime_set_global(runtime, literal, build_literal(runtime, literal));
    }
    return runtime->globals[literal->id];
}
