#include "show/walk/page/page.h"

#include <string.h>

#include "show/walk/page/packer.h"
#include "show/walk/page/tabs.h"

/* The data is all that the page knows, in the form that web/viewer/data.d.ts describes. */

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

static json_object *pack_registers(Packer *packer, const RecordedStep *recorded) {
    json_object *packed = json_object_new_array_ext(REGISTER_COUNT);
    for (size_t index = 0; index < REGISTER_COUNT; index++) {
        json_object *items = json_object_new_array_ext((int)recorded->registers[index]->len);
        for (guint item = 0; item < recorded->registers[index]->len; item++) {
            ADD(items,
                json_object_new_int(pack_text(packer, recorded->registers[index]->pdata[item])));
        }
        ADD(packed, items);
    }
    return packed;
}

static json_object *pack_step(Packer *packer, const RecordedStep *recorded,
                              const Viewport *viewport) {
    const Reading *reading = &recorded->reading;
    json_object *step = json_object_new_object();
    PUT(step, "rule", json_object_new_string(recorded->rule));
    PUT(step, "says", json_object_new_int(pack_text(packer, recorded->says)));
    PUT(step, "place", pack_span(packer, recorded->place->span));
    PUT(step, "vertices", PACK((int)recorded->place->id, (int)vertex_parent(recorded->place)->id));
    PUT(step, "reads",
        PACK(pack_text(packer, reading->text), utf16_length(reading->text, reading->mark_start),
             utf16_length(reading->text, reading->mark_end)));
    PUT(step, "printed", json_object_new_int(pack_text(packer, recorded->printed)));
    PUT(step, "registers", pack_registers(packer, recorded));
    PUT(step, "depth", json_object_new_int64((int64_t)recorded->depth));
    PUT(step, "reduction", json_object_new_boolean(recorded->reduction));
    PUT(step, "alarm", json_object_new_boolean(recorded->alarm));
    PUT(step, "changed", json_object_new_boolean(viewport->changed));
    PUT(step, "size", PACK(viewport->bounds.width, viewport->bounds.height));
    PUT(step, "focus", PACK(viewport->focus.x, viewport->focus.y));
    return step;
}

static json_object *pack_steps(Packer *packer, const Recording *recording) {
    json_object *steps = json_object_new_array();
    for (size_t index = 0; index <= recording_steps(recording); index++) {
        ADD(steps, pack_step(packer, recorded_step(recording, index),
                             &g_array_index(recording->animation->viewports, Viewport, index)));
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

static json_object *page_data(const Recording *recording, Graph *graph, Grain grain) {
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
    PUT(data, "sprites", pack_sprites(&packer, recording->animation->sprites));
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

extern const char embedded_page_html[], embedded_theme_css[], embedded_page_css[],
    embedded_picture_css[], embedded_dom_js[], embedded_camera_js[], embedded_picture_js[],
    embedded_source_js[], embedded_navigation_js[], embedded_evaluation_js[],
    embedded_derivation_js[], embedded_program_js[], embedded_player_js[], embedded_keys_js[],
    embedded_main_js[];

/* The modules become one, each after those that it imports. So no two may declare the same name,
   and an import must stand on one line. */
static GString *join_modules(void) {
    const char *modules[] = {embedded_dom_js,        embedded_camera_js,     embedded_picture_js,
                             embedded_source_js,     embedded_navigation_js, embedded_evaluation_js,
                             embedded_derivation_js, embedded_program_js,    embedded_player_js,
                             embedded_keys_js,       embedded_main_js};
    GString *script = g_string_new(NULL);
    for (size_t index = 0; index < G_N_ELEMENTS(modules); index++) {
        g_auto(GStrv) lines = g_strsplit(modules[index], "\n", -1);
        for (char **line = lines; *line; line++) {
            if (!g_str_has_prefix(*line, "import ")) {
                g_string_append_printf(script, "%s\n", *line);
            }
        }
    }
    return script;
}

/* The page's security policy lets no script run but the one with this hash. */
static char *hash_of(const GString *script) {
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    guint8 digest[32];
    gsize length = sizeof digest;
    g_checksum_update(checksum, (const guchar *)script->str, (gssize)script->len);
    g_checksum_get_digest(checksum, digest, &length);
    return g_base64_encode(digest, length);
}

/* Only a string of the JSON can hold a <. Without any, the program's text cannot end the script. */
static GString *data_of(const Recording *recording, Graph *graph, Grain grain) {
    json_object *data = page_data(recording, graph, grain);
    GString *text = g_string_new(NULL);
    int flags = JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE;
    for (const char *rest = json_object_to_json_string_ext(data, flags); *rest; rest++) {
        if (*rest == '<') {
            g_string_append(text, "\\u003c");
        } else {
            g_string_append_c(text, *rest);
        }
    }
    json_object_put(data);
    return text;
}

/* Copies the template up to a blank, fills that, and returns the rest. */
static const char *fill(GString *page, const char *template, const char *blank, const char *text) {
    const char *place = strstr(template, blank);
    g_string_append_len(page, template, place - template);
    g_string_append(page, text);
    return place + strlen(blank);
}

GString *page_write(const Recording *recording, Graph *graph, Grain grain) {
    g_autoptr(GString) script = join_modules();
    g_autoptr(GString) data = data_of(recording, graph, grain);
    g_autofree char *hash = hash_of(script);
    g_autofree char *style =
        g_strconcat(embedded_theme_css, embedded_page_css, embedded_picture_css, NULL);
    GString *page = g_string_new(NULL);
    const char *rest = fill(page, embedded_page_html, "@HASH@", hash);
    rest = fill(page, rest, "@STYLE@", style);
    rest = fill(page, rest, "@DATA@", data->str);
    rest = fill(page, rest, "@SCRIPT@", script->str);
    return g_string_append(page, rest);
}
