/* Records which code made each object of the heap, and so gives it its identity. With
   `f n := [n + 1, 0]`, the line after the call `f 2` shows `2 + 1` while that is only code. The
   suspension that the machine then makes of it gets the same identity. The pair is the call's
   result, which overwrites the call, so it gets the identity that `f 2` had. */
#include "graph/functions.h"
#include "show/term/names.h"
#include "show/term/shadow/updates.h"

Origin origin_of(const ShadowStack *shadow, Value object) {
    const Origin *origin =
        shadow && shadow->origins ? g_hash_table_lookup(shadow->origins, address_of(object)) : NULL;
    return origin ? *origin
                  : (Origin){INSTANCE_OF_DEFINITIONS, (uintptr_t)address_of(object), NULL};
}

static void set_origin(ShadowStack *shadow, Value object, Origin origin) {
    g_hash_table_insert(shadow->origins, address_of(object),
                        arena_copy(&shadow->arena, &origin, sizeof origin));
}

/* Whether the vertex is in tail position of the newest frame's function or suspension. */
static bool is_frame_result(const ShadowStack *shadow, const Machine *machine,
                            const Vertex *vertex) {
    const ShadowFrame *frame = newest_shadow_frame(shadow);
    bool runs_suspension =
        frame->suspension != VALUE_NONE && frame->closure == VALUE_NONE && !frame->has_jumped;
    const Vertex *suspended = runs_suspension ? machine_code_of(machine, frame->suspension) : NULL;
    while (vertex != suspended && is_tail_edge(vertex_owner(vertex))) {
        vertex = vertex_parent(vertex);
    }
    return vertex == suspended || edge_evaluation(vertex_owner(vertex)) == EVALUATION_ENTERED;
}

Origin origin_in_newest(const ShadowStack *shadow, const Machine *machine, const Vertex *vertex) {
    Origin frame = newest_shadow_frame(shadow)->origin;
    bool overwrites = shadow->origins && is_frame_result(shadow, machine, vertex);
    return (Origin){frame.instance,
                    overwrites ? frame.identity : identity_of(frame.instance, vertex), vertex};
}

/* Also of a suspension. */
void record_closure_origin(ShadowStack *shadow, const Machine *machine, Value closure) {
    if (shadow->origins) {
        uint32_t instance = newest_shadow_frame(shadow)->origin.instance;
        const Vertex *code = unannotated(machine_code_of(machine, closure));
        set_origin(shadow, closure, (Origin){instance, identity_of(instance, code), code});
    }
}

/* Also of a partial application. */
void record_data_origin(ShadowStack *shadow, const Machine *machine, const Vertex *vertex,
                        Value data) {
    if (!shadow->origins || !is_object(data)) {
        return;
    }
    Origin origin = origin_in_newest(shadow, machine, vertex);
    set_origin(shadow, data, origin);
    for (size_t index = 1; vertex->kind == VERTEX_LIST && index < vertex->degree; index++) {
        data = as_object(data)->fields[1];
        origin.identity = identity_of_cell(origin.instance, input_number(vertex, index));
        set_origin(shadow, data, origin);
    }
}
