/* Packs a recording as the JSON that the page reads: its pictures, steps, derivations, ending and
   types. web/viewer/data.d.ts describes each field. */
#include "show/walk/page/page_data.h"

#include "show/explain/type_derivation.h"
#include "show/explain/type_lists.h"
#include "show/walk/page/program_data.h"

enum { MOST_JUDGEMENTS = 3000 };

/* The number of the text, as JSON. NULL stands for the empty text. */
static json_object *text_number(Packer *packer, const char *text) {
    return json_object_new_int(pack_text(packer, text ? text : ""));
}

/* null for what the user did not write. */
static json_object *pack_users_span(Packer *packer, const Vertex *vertex) {
    return vertex && !is_prelude(vertex) ? pack_span(packer, vertex->span) : NULL;
}

/* The pictures */

static json_object *pack_strokes(Packer *packer, const GPtrArray *strokes) {
    PackedArray packed = array_begin();
    FOR_EACH_POINTER (const Stroke, stroke, strokes) {
        array_add_numbers(packed,
                          NUMBERS(stroke->kind, pack_text(packer, stroke->style),
                                  pack_text(packer, stroke->text), stroke->box.x, stroke->box.y,
                                  stroke->box.width, stroke->box.height, stroke->radius));
    }
    return array_end(packed);
}

static json_object *pack_shapes(const GPtrArray *shapes) {
    PackedArray packed = array_begin();
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(int));
    FOR_EACH_POINTER (const Shape, shape, shapes) {
        const GPtrArray *strokes = shape->strokes;
        g_array_set_size(numbers, strokes->len);
        for (guint item = 0; item < strokes->len; item++) {
            g_array_index(numbers, int, item) = (int)((const Stroke *)strokes->pdata[item])->id;
        }
        array_add_numbers(packed, (const int *)numbers->data, numbers->len);
    }
    return array_end(packed);
}

static json_object *pack_sprites(Packer *packer, const GArray *sprites) {
    PackedArray packed = array_begin();
    FOR_EACH_ELEMENT (const Sprite, sprite, sprites) {
        array_add_numbers(packed, NUMBERS((int)sprite->first, (int)sprite->last, (int)sprite->node,
                                          (int)sprite->shape->id, pack_text(packer, sprite->style),
                                          sprite->at.x, sprite->at.y));
    }
    return array_end(packed);
}

/* The steps */

static json_object *pack_registers(Packer *packer, const RecordedStep *recorded) {
    PackedArray packed = array_begin();
    for (size_t index = 0; index < REGISTER_COUNT; index++) {
        const char *const *items = recorded->registers[index];
        int numbers[REGISTER_ITEMS];
        size_t count = 0;
        for (; count < REGISTER_ITEMS && items[count]; count++) {
            numbers[count] = pack_text(packer, items[count]);
        }
        array_add_numbers(packed, numbers, count);
    }
    return array_end(packed);
}

static json_object *pack_step(Packer *packer, const RecordedStep *recorded,
                              const Viewport *viewport) {
    const Reading *reading = &recorded->reading;
    json_object *step = json_object_new_object();
    PUT_TEXT(step, "rule", recorded->rule);
    PUT(step, "says", text_number(packer, recorded->says));
    PUT(step, "span", pack_span(packer, recorded->place->span));
    PUT(step, "reads",
        PACK(pack_text(packer, reading->text), utf16_length(reading->text, reading->mark_start),
             utf16_length(reading->text, reading->mark_end)));
    PUT(step, "printed", text_number(packer, recorded->printed));
    PUT(step, "registers", pack_registers(packer, recorded));
    PUT_NUMBER(step, "depth", recorded->depth);
    PUT(step, "enters", json_object_new_boolean(recorded->enters));
    PUT(step, "key", json_object_new_boolean(recorded->is_key));
    PUT(step, "alarm", json_object_new_boolean(recorded->alarm));
    PUT(step, "changed", json_object_new_boolean(viewport->changed));
    PUT(step, "size", PACK(viewport->bounds.width, viewport->bounds.height));
    PUT(step, "focus", PACK(viewport->focus.x, viewport->focus.y));
    return step;
}

static json_object *pack_steps(Packer *packer, const Recording *recording) {
    PackedArray steps = array_begin();
    for (size_t index = 0; index <= recording_steps(recording); index++) {
        array_add(steps,
                  pack_step(packer, recorded_step(recording, index),
                            &g_array_index(recording->animation->viewports, Viewport, index)));
    }
    return array_end(steps);
}

static json_object *pack_remark(Packer *packer, const char *text, Span span) {
    json_object *remark = json_object_new_object();
    PUT_TEXT(remark, "text", text);
    PUT(remark, "span", pack_span(packer, span));
    return remark;
}

static json_object *pack_message(Packer *packer, const Diagnostic *error) {
    json_object *message = pack_remark(packer, error->message, error->span);
    json_object *remarks = json_object_new_array();
    FOR_EACH_ELEMENT (const Remark, remark, error->remarks) {
        if (remark->plain) {
            ADD(remarks, pack_remark(packer, remark->plain, remark->span));
        }
    }
    PUT(message, "remarks", remarks);
    PUT_NUMBER(message, "status", error->status);
    return message;
}

static json_object *pack_ending(Packer *packer, const Diagnostics *messages, const char *result,
                                bool lacks_steps) {
    const Diagnostic *error = diagnostics_first_error(messages);
    json_object *ending = json_object_new_object();
    PUT(ending, "message", error ? pack_message(packer, error) : NULL);
    PUT_TEXT(ending, "result", error ? "" : result);
    PUT(ending, "lacksSteps", json_object_new_boolean(lacks_steps));
    return ending;
}

static json_object *pack_code(Packer *packer, const GArray *spans) {
    json_object *code = json_object_new_array();
    FOR_EACH_ELEMENT (const Span, span, spans) {
        if (g_ptr_array_find(packer->known_sources, span->source, NULL)) {
            ADD(code, pack_span(packer, *span));
        }
    }
    return code;
}

/* The derivations */

static json_object *pack_lines(Packer *packer, const Equations *lines, size_t depth);

static json_object *pack_test(Packer *packer, const Test *test, size_t depth) {
    json_object *packed = json_object_new_object();
    PUT(packed, "says", text_number(packer, test->says));
    PUT(packed, "lines",
        pack_lines(packer, depth < DEEPEST_TEST ? &test->lines : &(Equations){0}, depth + 1));
    return packed;
}

static json_object *pack_extents(const Equation *line) {
    PackedArray extents = array_begin();
    for (size_t index = 0; line->diagram && index < line->extent_count; index++) {
        TermExtent extent = line->extents[index];
        if (extent.standing != STANDING_NONE && extent.end <= line->brief_end) {
            array_add_numbers(extents, NUMBERS(utf16_length(line->text, extent.start),
                                               utf16_length(line->text, extent.end),
                                               (int)extent.node - 1, extent.standing));
        }
    }
    return array_end(extents);
}

static json_object *pack_standings(void) {
    json_object *names = json_object_new_array();
    for (Standing standing = 0; standing < STANDING_NONE; standing++) {
        ADD(names, json_object_new_string(standing_name(standing)));
    }
    return names;
}

/* Where in the user's program each node of the line's picture comes from, and its standing. */
static json_object *pack_nodes(Packer *packer, const Diagram *diagram) {
    json_object *nodes = json_object_new_array();
    for (size_t index = 0; diagram && index < diagram->count; index++) {
        json_object *node = json_object_new_array();
        ADD(node, pack_users_span(packer, diagram->nodes[index].source));
        ADD(node, json_object_new_int(diagram->nodes[index].standing));
        ADD(nodes, node);
    }
    return nodes;
}

static char *text_of_definition(const Vertex *definition) {
    Span span = span_join(definition->span, vertex_input(definition, ROLE_VALUE)->span);
    return g_strndup(span_text(span), span_length(span));
}

static json_object *pack_line(Packer *packer, const Equation *line, size_t depth) {
    static const char *const jumps[] = {[JUMP_RESUME] = "resume",
                                        [JUMP_RETRY] = "retry",
                                        [JUMP_TERMINATE] = "terminate",
                                        [JUMP_CATCH] = "catch"};
    const Reason *reason = &line->reason;
    json_object *packed = json_object_new_object();
    json_object *tests = json_object_new_array();
    g_autofree char *brief = g_strndup(line->text, line->brief_end);
    g_autofree char *state = line->state ? g_strjoinv(", ", (char **)line->state) : NULL;
    g_autofree char *definition =
        reason->prelude_function ? text_of_definition(reason->prelude_function) : NULL;
    g_autoptr(GPtrArray) opened = tests_with_lines(reason);
    FOR_EACH_POINTER (const Test, test, opened) {
        ADD(tests, pack_test(packer, test, depth));
    }
    PUT_NUMBER(packed, "step", reason->step);
    PUT(packed, "reason", text_number(packer, reason->text));
    PUT_NUMBER(packed, "leftOut", line->left_out);
    PUT(packed, "rewind", json_object_new_boolean(reason->is_rewind));
    PUT(packed, "alarm", json_object_new_boolean(reason->is_alarm));
    PUT(packed, "jump", jumps[reason->jump] ? json_object_new_string(jumps[reason->jump]) : NULL);
    PUT(packed, "span", pack_users_span(packer, reason->place));
    PUT(packed, "definition", text_number(packer, definition));
    PUT(packed, "reads",
        PACK(pack_text(packer, brief), utf16_length(line->text, line->mark_start),
             utf16_length(line->text, line->mark_end)));
    PUT(packed, "state", text_number(packer, state));
    PUT(packed, "extents", pack_extents(line));
    PUT(packed, "nodes", pack_nodes(packer, line->diagram));
    PUT(packed, "tests", tests);
    return packed;
}

static json_object *pack_lines(Packer *packer, const Equations *lines, size_t depth) {
    PackedArray packed = array_begin();
    for (const Equation *line = lines->first; line; line = line->next) {
        array_add(packed, pack_line(packer, line, depth));
    }
    return array_end(packed);
}

static json_object *pack_derivation(Packer *packer, const Derivation *derivation,
                                    const Animation *diagrams) {
    json_object *packed = json_object_new_object();
    json_object *pictures = json_object_new_array();
    FOR_EACH_ELEMENT (const Viewport, viewport, diagrams->viewports) {
        ADD(pictures, PACK(viewport->bounds.width, viewport->bounds.height, viewport->focus.x,
                           viewport->focus.y));
    }
    PUT_TEXT(packed, "strategy", strategy_name(derivation->strategy));
    PUT(packed, "lines", pack_lines(packer, &derivation->lines, 0));
    PUT_NUMBER(packed, "count", derivation->reductions);
    PUT(packed, "sprites", pack_sprites(packer, diagrams->sprites));
    PUT(packed, "pictures", pictures);
    PUT(packed, "ending", pack_ending(packer, derivation->messages, "", derivation->lacks_steps));
    PUT(packed, "cut", json_object_new_boolean(derivation->is_cut));
    PUT(packed, "unfinished",
        derivation->unfinished ? pack_test(packer, derivation->unfinished, 0) : NULL);
    return packed;
}

/* The tab of the types */

typedef struct {
    Packer *packer;
    json_object *types;
} PackedTypes;

static void pack_type(Span span, const char *type, void *data) {
    const PackedTypes *packed = data;
    json_object *typed = json_object_new_object();
    PUT(typed, "span", pack_span(packed->packer, span));
    PUT(typed, "type", text_number(packed->packer, type));
    ADD(packed->types, typed);
}

/* The type of each phrase of the source. */
static json_object *pack_types(Packer *packer, const Graph *graph) {
    PackedTypes packed = {packer, json_object_new_array()};
    list_phrase_types(graph, pack_type, &packed);
    return packed.types;
}

static json_object *pack_assignment(Packer *packer, const TypingStep *step, const char *has_type) {
    json_object *assignment = json_object_new_array();
    FOR_EACH_ELEMENT (const Assumption, assumption, step->assignment) {
        g_autofree char *text = g_strconcat(assumption->name, has_type, assumption->type, NULL);
        ADD(assignment, text_number(packer, text));
    }
    if (step->unlisted) {
        g_autofree char *text = g_strdup_printf("… and %zu more", step->unlisted);
        ADD(assignment, text_number(packer, text));
    }
    return assignment;
}

static json_object *pack_judgement(Packer *packer, const TypingStep *step, const char *has_type) {
    json_object *judgement = json_object_new_object();
    PUT_TEXT(judgement, "rule", step->rule);
    PUT(judgement, "span", pack_span(packer, step->vertex->span));
    PUT_NUMBER(judgement, "depth", step->depth);
    PUT(judgement, "phrase", text_number(packer, step->phrase));
    PUT(judgement, "type", text_number(packer, step->type ? step->type : "?"));
    PUT(judgement, "says", text_number(packer, step->sentence));
    json_object *premises = json_object_new_array();
    FOR_EACH_ELEMENT (const size_t, premise, step->premises) {
        ADD(premises, json_object_new_int64((int64_t)*premise - 1));
    }
    PUT(judgement, "premises", premises);
    PUT(judgement, "assignment", pack_assignment(packer, step, has_type));
    return judgement;
}

static json_object *pack_typing(Packer *packer, Graph *graph) {
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    TypeDerivationOptions options = {.most_steps = MOST_JUDGEMENTS};
    TypeDerivation *derivation = type_derivation_new(graph, &options, diagnostics);
    json_object *judgements = json_object_new_array();
    FOR_EACH_ELEMENT (const TypingStep, step, derivation->steps) {
        ADD(judgements, pack_judgement(packer, step, graph->language->notation->types.has_type));
    }
    json_object *packed = json_object_new_object();
    PUT(packed, "judgements", judgements);
    PUT(packed, "cut", json_object_new_boolean(derivation->cut));
    type_derivation_free(derivation);
    return packed;
}

/* The whole */

static json_object *pack_language(const Language *language) {
    static const char *const alarms[] = {[FAILURE_SIGNALS] = "Signal",
                                         [FAILURE_UNWINDS] = "Throw",
                                         [FAILURE_ROLLS_BACK] = "Failure"};
    json_object *facts = json_object_new_object();
    PUT_TEXT(facts, "title", language->title);
    PUT_TEXT(facts, "alarm", alarms[language->failure]);
    PUT_TEXT(facts, "hasType", language->is_typed ? language->notation->types.has_type : "");
    PUT(facts, "hasStrategies", json_object_new_boolean(language->has_strategies));
    PUT(facts, "hasState", json_object_new_boolean(language->has_state));
    PUT(facts, "hasStatements", json_object_new_boolean(language->has_statements));
    return facts;
}

json_object *page_data(const Recording *recording, Graph *graph, Grain grain, bool exercise) {
    static const char *const grains[] = {[GRAIN_REDUCTIONS] = "reductions",
                                         [GRAIN_TRANSITIONS] = "transitions",
                                         [GRAIN_EQUATIONS] = "equations"};
    Packer packer = packer_begin(recording->result->span.source);
    json_object *data = json_object_new_object();
    PUT(data, "language", pack_language(graph->language));
    PUT_TEXT(data, "strategy", strategy_name(recording->strategy));
    PUT_TEXT(data, "grain", grains[grain]);
    PUT(data, "strokes", pack_strokes(&packer, recording->catalogue->strokes));
    PUT(data, "shapes", pack_shapes(recording->catalogue->shapes));
    PUT(data, "sprites", pack_sprites(&packer, recording->animation->sprites));
    PUT(data, "steps", pack_steps(&packer, recording));
    json_object *derivations = json_object_new_array();
    for (size_t index = 0; index < recording->derivation_count; index++) {
        ADD(derivations,
            pack_derivation(&packer, recording->derivations[index], recording->diagrams[index]));
    }
    PUT(data, "derivations", derivations);
    PUT(data, "standings", pack_standings());
    PUT(data, "ending",
        pack_ending(&packer, recording->messages, recording->ending, recording->lacks_steps));
    PUT(data, "code", pack_code(&packer, recording->code));
    PUT(data, "program", program_data(&packer, recording));
    PUT(data, "types", pack_types(&packer, graph));
    PUT(data, "typing", pack_typing(&packer, graph));
    PUT(data, "texts", packer.texts);
    PUT(data, "sources", packer.sources);
    PUT(data, "exercise", json_object_new_boolean(exercise));
    packer_end(&packer);
    return data;
}
