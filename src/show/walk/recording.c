/* Runs one expression under the narrator, and keeps what a walk-through shows of each step: its
   sentence, its registers, its scene and the values on the program graph. */
#include "show/walk/recording.h"

#include <string.h>

#include "show/dot/value_log.h"
#include "show/walk/drawing/lettering.h"
#include "show/walk/scenes/builder.h"

enum {
    REGISTER_LENGTH = 48,
    PRINTED_LENGTH = 80,
    ENDING_LENGTH = 400,
};

typedef struct {
    Recording *recording;
    GPtrArray *scenes;
    ValueLog *values;
    SceneBuilder *builder;
} Recorder;

static const char *keep(const Recording *recording, const char *text) {
    return g_string_chunk_insert_const(recording->texts, text);
}

static const char *keep_end(const Recording *recording, const char *text) {
    size_t length = strlen(text);
    if (length <= PRINTED_LENGTH) {
        return keep(recording, text);
    }
    g_autofree char *end =
        g_strconcat("…", g_utf8_find_next_char(text + length - PRINTED_LENGTH, NULL), NULL);
    return keep(recording, end);
}

static void record_registers(const Recording *recording, RecordedStep *recorded,
                             Narrator *narrator) {
    const RegisterTexts *texts = narrator_registers(narrator, REGISTER_ITEMS, REGISTER_LENGTH);
    const GPtrArray *registers[REGISTER_COUNT] = {texts->stack, texts->environment, texts->control,
                                                  texts->dump};
    for (size_t index = 0; index < REGISTER_COUNT; index++) {
        for (guint item = 0; item < registers[index]->len; item++) {
            recorded->registers[index][item] = keep(recording, registers[index]->pdata[item]);
        }
    }
    recorded->depth = texts->depth;
}

static void record_start(const Recorder *recorder, Narrator *narrator) {
    const Recording *recording = recorder->recording;
    const Vertex *expression = vertex_input(recording->result, ROLE_VALUE);
    g_autoptr(GString) text = g_string_new(NULL);
    write_expression(narrator_wording(narrator), expression, WALK_READING_LENGTH, text);
    RecordedStep start = {.rule = "start",
                          .says = "Nothing has been evaluated yet.",
                          .place = expression,
                          .reading.text = keep(recording, text->str),
                          .printed = "",
                          .is_key = true};
    g_array_append_val(recording->steps, start);
    g_ptr_array_add(recorder->scenes, scene_new());
}

static bool is_alarm(Rule rule) {
    return is_signal_rule(rule) || rule == RULE_THROW || rule == RULE_FAIL;
}

static bool enters_frame(const Step *step) {
    return step->rule == RULE_FORCE || (step->rule == RULE_AP && step->value == VALUE_NONE);
}

/* The place of an unwinding is in the frame that is dropped, but its sentence tells where the
   exception comes out. */
static const Vertex *place_spoken_of(const Moment *moment) {
    if (moment->step->rule != RULE_UNWIND) {
        return moment->place;
    }
    g_auto(Arena) arena = {0};
    const Vertex *waiting = machine_frames(moment->machine, 1, &arena).entries[0].vertex;
    return waiting->span.source && !is_prelude(waiting) ? waiting : moment->place;
}

static void record_valuations(const Recorder *recorder, const Narrator *narrator) {
    const Recording *recording = recorder->recording;
    const GPtrArray *changed = value_log_write_narrated(recorder->values, narrator);
    FOR_EACH_POINTER (const Vertex, vertex, changed) {
        APPEND_ELEMENT(recording->valuations, ValuationChange, (uint32_t)recording_steps(recording),
                       vertex, *vertex->valuation, value_log_has_jumped(recorder->values));
    }
}

static bool record_moment(Narrator *narrator, const Moment *moment, void *data) {
    const Recorder *recorder = data;
    const Recording *recording = recorder->recording;
    RecordedStep recorded = {.rule = keep(recording, moment->rule),
                             .says = keep(recording, narrator_says(narrator)),
                             .place = place_spoken_of(moment),
                             .handler =
                                 is_signal_rule(moment->step->rule) ? moment->step->handler : NULL,
                             .printed = keep_end(recording, machine_printed(moment->machine)),
                             .enters = enters_frame(moment->step),
                             .is_key = moment->is_key,
                             .alarm = is_alarm(moment->step->rule)};
    recorded.reading = narrator_reading(narrator, WALK_READING_LENGTH);
    recorded.reading.text = keep(recording, recorded.reading.text);
    record_registers(recording, &recorded, narrator);
    g_array_append_val(recording->steps, recorded);
    const Scene *previous = recorder->scenes->pdata[recorder->scenes->len - 1];
    g_ptr_array_add(recorder->scenes, scene_builder_next(recorder->builder, previous, moment));
    record_valuations(recorder, narrator);
    return true;
}

static void record_value(G_GNUC_UNUSED const Machine *machine, const Vertex *vertex, Value value,
                         uint64_t times, void *data) {
    value_log_add(((Recorder *)data)->values, vertex, value, times);
}

static void record_transition(const Machine *machine, const Step *step, void *data) {
    value_log_step(((Recorder *)data)->values, machine, step);
}

static const char *headline_of(const Recording *recording) {
    if (recording->status == STATUS_DONE) {
        return recording->graph->language->has_statements ? "Success" : "Result";
    }
    if (recording->status == STATUS_LIMIT) {
        return "Stopped at the limit";
    }
    if (!recording->fault.source) {
        return "Error";
    }
    Position position = span_position(recording->fault);
    g_autofree char *headline =
        g_strdup_printf("Error at line %u, column %u", position.line, position.column);
    return keep(recording, headline);
}

static void record_ending(Recording *recording, const char *output,
                          const Diagnostics *diagnostics) {
    for (guint index = 0; recording->status != STATUS_DONE && index < diagnostics->items->len;
         index++) {
        const Diagnostic *diagnostic = diagnostics->items->pdata[index];
        if (diagnostic->status == recording->status) {
            output = report_copy(recording->messages, diagnostic)->message;
            recording->fault = diagnostic->span;
        }
    }
    g_autofree char *start = text_fitted(output, ENDING_LENGTH);
    g_autoptr(GString) ending = g_string_new(start);
    g_string_replace(ending, "\n", ", ", 0); /* seqor prints a line for each variable */
    recording->headline = headline_of(recording);
    recording->ending = keep(recording, ending->str);
}

static GArray *spans_of_code(const Graph *graph, const Vertex *result) {
    GArray *spans = g_array_new(false, false, sizeof(Span));
    FOR_EACH_INPUT (item, graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_DEFINE) {
            FOR_EACH_INPUT (binding, item, ROLE_BINDING) {
                Span span = span_join(binding->span, vertex_input(binding, ROLE_VALUE)->span);
                g_array_append_val(spans, span);
            }
        } else if (item == result || item->kind == VERTEX_DATA_TYPE) {
            g_array_append_val(spans, item->span);
        }
    }
    return spans;
}

Recording *recording_new(const Graph *graph, const Vertex *result, const RunOptions *options,
                         bool open_prelude, Diagnostics *diagnostics) {
    Recording *recording = g_new(Recording, 1);
    *recording = (Recording){
        .graph = graph,
        .result = result,
        .strategy = options->strategy,
        .open_prelude = open_prelude,
        .code = spans_of_code(graph, result),
        .steps = g_array_new(false, false, sizeof(RecordedStep)),
        .valuations = g_array_new(false, false, sizeof(ValuationChange)),
        .catalogue = catalogue_new(),
        .messages = diagnostics_new(),
        .texts = g_string_chunk_new(4096),
    };
    g_autoptr(GPtrArray) scenes = g_ptr_array_new_with_free_func(scene_free);
    Recorder recorder = {recording, scenes, .values = value_log_new(graph, result, open_prelude)};
    Listener listener = {.moment = record_moment,
                         .valued = record_value,
                         .stepped = record_transition,
                         .data = &recorder};
    Narrator *narrator = narrator_new(graph, options, open_prelude, &listener);
    recorder.builder = scene_builder_new(graph, narrator, recording->catalogue);
    record_start(&recorder, narrator);
    recording->status = narrator_run(narrator, result, diagnostics);
    value_log_free(recorder.values);
    record_ending(recording, narrator_output(narrator), diagnostics);
    recording->lacks_steps = narrator_met_limit(narrator);
    scene_builder_free(recorder.builder);
    narrator_free(narrator);
    recording->animation = animate_scenes(scenes, recording->catalogue);
    return recording;
}

void recording_add_derivation(Recording *recording, Derivation *derivation) {
    recording->derivations[recording->derivation_count] = derivation;
    recording->diagrams[recording->derivation_count++] =
        animate_diagrams(derivation, recording->catalogue);
}

void recording_free(Recording *recording) {
    for (size_t index = 0; index < recording->derivation_count; index++) {
        derivation_free(recording->derivations[index]);
        animation_free(recording->diagrams[index]);
    }
    g_array_unref(recording->code);
    g_array_unref(recording->steps);
    g_array_unref(recording->valuations);
    animation_free(recording->animation);
    catalogue_free(recording->catalogue);
    diagnostics_free(recording->messages);
    g_string_chunk_free(recording->texts);
    g_free(recording);
}
