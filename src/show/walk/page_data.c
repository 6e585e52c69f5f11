#include "show/walk/page_data.h"

#include "show/walk/packer.h"
#include "show/walk/tabs.h"

#define PUT json_object_object_add
#define ADD json_object_array_add

static json_object *pack_marks(Packer *packer, const GPtrArray *marks) {
    json_object *packed = json_object_new_array();
    for (guint index = 0; index < marks->len; index++) {
        const Mark *mark = marks->pdata[index];
        ADD(packed,
            PACK(mark->kind, pack_text(packer, mark->style), pack_text(packer, mark->text),
                 mark->box.x, mark->box.y, mark->box.width, mark->box.height, mark->radius));
    }
    return packed;
}

static json_object *pack_shapes(const GPtrArray *shapes) {
    json_object *packed = json_object_new_array();
    for (guint index = 0; index < shapes->len; index++) {
        const GPtrArray *marks = ((const Shape *)shapes->pdata[index])->marks;
        json_object *numbers = json_object_new_array_ext((int)marks->len);
        for (guint item = 0; item < marks->len; item++) {
            ADD(numbers, json_object_new_int64(((const Mark *)marks->pdata[item])->id));
        }
        ADD(packed, numbers);
    }
    return packed;
}

static json_object *pack_sprites(Packer *packer, const GArray *sprites) {
    json_object *packed = json_object_new_array();
    for (guint index = 0; index < sprites->len; index++) {
        const Sprite *sprite = &g_array_index(sprites, Sprite, index);
        ADD(packed,
            PACK((int)sprite->first, (int)sprite->last, (int)sprite->node, (int)sprite->shape->id,
                 pack_text(packer, sprite->style), sprite->at.x, sprite->at.y));
    }
    return packed;
}

static json_object *pack_registers(Packer *packer, const Beat *beat) {
    json_object *packed = json_object_new_array_ext(REGISTER_COUNT);
    for (size_t index = 0; index < REGISTER_COUNT; index++) {
        json_object *items = json_object_new_array_ext((int)beat->registers[index]->len);
        for (guint item = 0; item < beat->registers[index]->len; item++) {
            ADD(items, json_object_new_int(pack_text(packer, beat->registers[index]->pdata[item])));
        }
        ADD(packed, items);
    }
    return packed;
}

static json_object *pack_step(Packer *packer, const Beat *beat, const Shot *shot) {
    const Reading *reading = &beat->reading;
    json_object *step = json_object_new_object();
    PUT(step, "rule", json_object_new_string(beat->rule));
    PUT(step, "says", json_object_new_int(pack_text(packer, beat->says)));
    PUT(step, "place", pack_span(packer, beat->place->span));
    PUT(step, "vertices", PACK((int)beat->place->id, (int)vertex_parent(beat->place)->id));
    PUT(step, "reads",
        PACK(pack_text(packer, reading->text), utf16_length(reading->text, reading->mark_start),
             utf16_length(reading->text, reading->mark_end)));
    PUT(step, "printed", json_object_new_int(pack_text(packer, beat->printed)));
    PUT(step, "registers", pack_registers(packer, beat));
    PUT(step, "depth", json_object_new_int64((int64_t)beat->depth));
    PUT(step, "reduction", json_object_new_boolean(beat->reduction));
    PUT(step, "alarm", json_object_new_boolean(beat->alarm));
    PUT(step, "changed", json_object_new_boolean(shot->changed));
    PUT(step, "size", PACK(shot->bounds.width, shot->bounds.height));
    PUT(step, "focus", PACK(shot->focus.x, shot->focus.y));
    return step;
}

static json_object *pack_steps(Packer *packer, const Recording *recording) {
    json_object *steps = json_object_new_array();
    for (size_t index = 0; index <= recording_steps(recording); index++) {
        ADD(steps, pack_step(packer, recording_beat(recording, index),
                             &g_array_index(recording->film->shots, Shot, index)));
    }
    return steps;
}

static json_object *pack_ending(Packer *packer, const Recording *recording) {
    json_object *ending = json_object_new_object();
    PUT(ending, "done", json_object_new_boolean(recording->status == STATUS_DONE));
    PUT(ending, "headline", json_object_new_string(recording->headline));
    PUT(ending, "text", json_object_new_string(recording->ending));
    PUT(ending, "place", pack_span(packer, recording->fault));
    return ending;
}

static json_object *pack_code(Packer *packer, const GArray *spans) {
    json_object *code = json_object_new_array();
    for (guint index = 0; index < spans->len; index++) {
        Span span = g_array_index(spans, Span, index);
        if (g_ptr_array_find(packer->known_sources, span.source, NULL)) {
            ADD(code, pack_span(packer, span));
        }
    }
    return code;
}

json_object *page_data(const Recording *recording, Graph *graph, Grain grain) {
    static const char *const strategies[] = {
        [STRATEGY_NEED] = "need", [STRATEGY_NAME] = "name", [STRATEGY_VALUE] = "value"};
    Packer packer = packer_begin(recording->result->span.source);
    json_object *data = json_object_new_object();
    PUT(data, "language", json_object_new_string(graph->language->title));
    PUT(data, "strategy", json_object_new_string(strategies[recording->options.strategy]));
    PUT(data, "grain",
        json_object_new_string(grain == GRAIN_REDUCTIONS ? "reductions" : "transitions"));
    PUT(data, "marks", pack_marks(&packer, recording->catalogue->marks));
    PUT(data, "shapes", pack_shapes(recording->catalogue->shapes));
    PUT(data, "sprites", pack_sprites(&packer, recording->film->sprites));
    PUT(data, "steps", pack_steps(&packer, recording));
    PUT(data, "ending", pack_ending(&packer, recording));
    PUT(data, "code", pack_code(&packer, recording->code));
    PUT(data, "program", pack_program(recording));
    PUT(data, "types", pack_types(&packer, graph));
    PUT(data, "derivation", pack_derivation(&packer, graph));
    PUT(data, "texts", packer.texts);
    PUT(data, "sources", packer.sources);
    packer_end(&packer);
    return data;
}
