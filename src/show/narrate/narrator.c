/* Runs the machine under an observer. For each transition it updates the shadow stack, asks steps.c
   whether a user sees it, and if so gives it a number and tells the listener. Sentences and rows
   are made only if the listener asks for them. */
#include "show/narrate/narrator.h"

#include <inttypes.h>
#include <string.h>

#include "show/narrate/narration.h"
#include "show/term/names.h"

/* Hidden transitions have a limit of their own, or a loop in the prelude would meet none. */
enum { FEWEST_HIDDEN = 10000000, HIDDEN_A_STEP = 100 };

enum { MOST_LABELLED = 16 };

static GPtrArray *new_texts(void) {
    return g_ptr_array_new_with_free_func(g_free);
}

Narrator *narrator_new(const Graph *graph, const RunOptions *options, bool open_prelude,
                       const Listener *listener) {
    Narrator *narrator = g_new0(Narrator, 1);
    narrator->listener = *listener;
    narrator->options = *options;
    narrator->shadow = shadow_stack_new(graph, options->strategy, listener->transition != NULL);
    narrator->graph = graph;
    narrator->open_prelude = open_prelude;
    narrator->wording = wording_new(graph, true);
    narrator->announced = g_hash_table_new(NULL, NULL);
    narrator->output = g_string_new(NULL);
    narrator->says = g_string_new(NULL);
    narrator->reading = g_string_new(NULL);
    narrator->registers =
        (RegisterTexts){new_texts(), new_texts(), new_texts(), new_texts(), new_texts(), 0};
    return narrator;
}

void narrator_free(Narrator *narrator) {
    machine_free(narrator->machine);
    wording_free(narrator->wording);
    shadow_stack_free(narrator->shadow);
    g_hash_table_unref(narrator->announced);
    g_string_free(narrator->output, true);
    g_string_free(narrator->says, true);
    g_string_free(narrator->reading, true);
    g_ptr_array_unref(narrator->registers.stack);
    g_ptr_array_unref(narrator->registers.environment);
    g_ptr_array_unref(narrator->registers.control);
    g_ptr_array_unref(narrator->registers.dump);
    g_ptr_array_unref(narrator->registers.state);
    for (size_t index = 0; index < WAITING_TEXTS; index++) {
        g_free(narrator->waiting_texts[index].text);
    }
    arena_clear(&narrator->arena);
    g_free(narrator);
}

void narrator_read_frames(Narrator *narrator) {
    if (narrator->frames.count == 0) {
        narrator->frames = machine_frames(narrator->machine, MOST_FRAMES, &narrator->arena);
    }
}

static void label_all(Narrator *narrator, const Value *values, size_t count) {
    for (size_t index = 0; index < MIN(count, MOST_LABELLED); index++) {
        if (is_suspension(value_resolve(values[index]))) {
            wording_label(narrator->wording, narrator->machine, values[index]);
        }
    }
}

/* Labels are given out here, so that they do not depend on what a view asks for. */
static void label_suspensions(Narrator *narrator, const Step *step) {
    label_all(narrator, &step->subject, 1);
    label_all(narrator, step->operands, step->operand_count);
    label_all(narrator, &step->value, 1);
    if (has_kind(step->value, OBJECT_DATA)) {
        label_all(narrator, as_object(step->value)->fields, object_size(as_object(step->value)));
    }
    if (step->rule == RULE_UPDATE && is_object(step->value)) {
        wording_label(narrator->wording, narrator->machine, step->subject);
        wording_pass_label(narrator->wording, (uintptr_t)address_of(step->subject),
                           (uintptr_t)address_of(step->value));
    }
}

static bool tell(Narrator *narrator, const Step *step) {
    label_suspensions(narrator, step);
    if (step->rule == RULE_FORCE) {
        g_hash_table_add(narrator->announced, as_suspension(step->subject));
    }
    narrator->place = place_of_step(narrator);
    Moment moment = {
        .number = ++narrator->steps,
        .machine = narrator->machine,
        .step = step,
        .rule = rule_name(step->rule),
        .place = narrator->place,
        .is_key = is_key_step(narrator, step),
    };
    bool goes_on = !narrator->listener.moment ||
                   narrator->listener.moment(narrator, &moment, narrator->listener.data);
    narrator->frames = (FrameList){0};
    arena_reuse(&narrator->arena);
    g_string_truncate(narrator->says, 0);
    narrator->follows_hidden = false;
    return goes_on;
}

static uint64_t most_hidden(const Narrator *narrator) {
    uint64_t steps = MIN(narrator->options.max_steps, UNLIMITED / HIDDEN_A_STEP);
    return MAX(steps * HIDDEN_A_STEP, FEWEST_HIDDEN);
}

static bool on_step(const Machine *machine, const Step *step, void *data) {
    Narrator *narrator = data;
    const Listener *listener = &narrator->listener;
    narrator->step = step;
    if (listener->stepped) {
        listener->stepped(machine, step, listener->data);
    }
    shadow_stack_follow(narrator->shadow, machine, step);
    if (step->rule == RULE_PRINT || step->rule == RULE_REWIND) {
        size_t length = strlen(machine_printed(machine));
        narrator->line_was_cut = length < narrator->line_length;
        narrator->line_length = length;
    }
    if (!is_visible(narrator, step)) {
        narrator->follows_hidden = true;
        narrator->progress = ++narrator->hidden > most_hidden(narrator) ? TOO_MANY_HIDDEN : GOING;
    } else if (narrator->steps == narrator->options.max_steps) {
        narrator->progress = TOO_MANY_STEPS;
    } else if (!tell(narrator, step)) {
        return false;
    }
    return narrator->progress == GOING &&
           (!listener->transition || listener->transition(narrator, step, listener->data));
}

static void on_before(G_GNUC_UNUSED const Machine *machine, Rule rule, const Vertex *vertex,
                      void *data) {
    Narrator *narrator = data;
    unfold_chosen_call(narrator->shadow);
    narrator->listener.before(narrator, rule, vertex, narrator->listener.data);
}

static void on_value(const Machine *machine, const Vertex *vertex, Value value, uint64_t times,
                     void *data) {
    const Listener *listener = &((Narrator *)data)->listener;
    listener->valued(machine, vertex, value, times, listener->data);
}

static bool on_output(const char *text, size_t length, void *output) {
    g_string_append_len(output, text, (gssize)length);
    return true;
}

static void report_limit(const Narrator *narrator, Diagnostics *diagnostics) {
    Span span = narrator->place->span;
    if (narrator->progress == TOO_MANY_STEPS) {
        Diagnostic *error = report_error(diagnostics, STATUS_LIMIT, span,
                                         "the limit of %" PRIu64 " step%s was reached",
                                         narrator->steps, narrator->steps == 1 ? "" : "s");
        diagnostic_option_hint(error, NULL,
                               "if the program is meant to run longer, raise --max-steps");
        machine_explain_limit(narrator->machine, error);
    } else if (narrator->progress == TOO_MANY_HIDDEN) {
        Diagnostic *error = report_error(
            diagnostics, STATUS_LIMIT, span,
            "the limit of %" PRIu64 " steps within the prelude was reached", most_hidden(narrator));
        diagnostic_option_hint(error, NULL,
                               "--prelude shows those steps; --max-steps=N allows %d times N",
                               HIDDEN_A_STEP);
        machine_explain_limit(narrator->machine, error);
    }
}

Status narrator_run(Narrator *narrator, const Vertex *result, Diagnostics *diagnostics) {
    RunOptions options = narrator->options;
    options.max_steps = UNLIMITED;
    options.sink = (Sink){on_output, narrator->output};
    Observer observer = {.step = on_step,
                         .valued = narrator->listener.valued ? on_value : NULL,
                         .before = narrator->listener.before ? on_before : NULL,
                         .keep_heap = true,
                         .data = narrator};
    narrator->place = result;
    narrator->machine = machine_new(narrator->graph, &options, &observer);
    Status status = machine_run(narrator->machine, result, diagnostics);
    report_limit(narrator, diagnostics);
    if (g_str_has_suffix(narrator->output->str, "\n")) {
        g_string_truncate(narrator->output, narrator->output->len - 1);
    }
    return status;
}

const char *narrator_output(const Narrator *narrator) {
    return narrator->output->str;
}

uint64_t narrator_steps(const Narrator *narrator) {
    return narrator->steps;
}

Wording *narrator_wording(Narrator *narrator) {
    return narrator->wording;
}

const Machine *narrator_machine(const Narrator *narrator) {
    return narrator->machine;
}

ShadowStack *narrator_shadow_stack(const Narrator *narrator) {
    return narrator->shadow;
}

bool narrator_met_limit(const Narrator *narrator) {
    return narrator->progress != GOING;
}
