/* Sets a machine up for a graph, by linking its control, and starts it on one top-level expression.
   In a watched run it also counts each step, and tells the observer before and after it. */
#include "interp/registers.h"
#include "runtime/failure.h"
#include "runtime/runaway/runaway.h"

/* A return word is the item at which the frame waits, and no item for the bottom of the stack. */
static const Site *site_of(Value return_word) {
    return &((const Control *)as_object(return_word))->waiting.site;
}

/* The runtime is the machine's first member. */
static const CodeTraits *traits_of(const Runtime *runtime, const Object *object) {
    return &((const Machine *)runtime)->codes[object_info(object)]->traits;
}

Machine *machine_new(const Graph *graph, const RunOptions *options, const Observer *observer) {
    Machine *machine = g_new0(Machine, 1);
    Runtime *runtime = &machine->runtime;
    runtime_init(runtime, graph, options,
                 (Frames){site_of, traits_of, SLOT_BIRTH + 1, parameter_in_frame});
    machine->watched = observer || options->count || options->max_steps != UNLIMITED;
    machine->awaited = awaited_new();
    machine->changes = g_array_new(false, false, sizeof(Change));
    machine->printed = g_string_new(NULL);
    runtime->counts_reuse = machine->watched;
    if (observer) {
        machine->observer = *observer;
        runtime->keeps_definitions = true;
        runtime->heap.is_kept = observer->keep_heap;
        runtime->trail.changes = runtime->state.changes = machine->changes;
        runtime->line.recent = g_string_new(NULL);
    }
    machine->ready = link_program(&machine->program, runtime);
    machine->codes = (const Code *const *)machine->program.codes->pdata;
    return machine;
}

void machine_free(Machine *machine) {
    if (!machine) {
        return;
    }
    linked_clear(&machine->program);
    runtime_clear(&machine->runtime);
    g_array_unref(machine->awaited);
    g_array_unref(machine->changes);
    g_string_free(machine->printed, true);
    g_free(machine);
}

static void evaluate(void *engine) {
    Machine *machine = engine;
    if (!machine->ready) {
        stop_without_memory(&machine->runtime);
    }
    machine->depth = 0;
    machine->previous = NULL;
    g_array_set_size(machine->awaited, 0);
    next_states(machine, machine->program.by_vertex[machine->runtime.result->id]);
}

Status machine_run(Machine *machine, const Vertex *result, Diagnostics *diagnostics) {
    return runtime_run(&machine->runtime, result, diagnostics, evaluate, machine);
}

RunStatistics machine_statistics(const Machine *machine) {
    return machine->runtime.statistics;
}

void machine_explain_limit(const Machine *machine, Diagnostic *error) {
    explain_runaway(&machine->runtime, error);
}

void machine_check_step_limit(Machine *machine) {
    Runtime *runtime = &machine->runtime;
    if (runtime->statistics.steps == runtime->options.max_steps) {
        if (machine->untold) { /* the message points at what comes next */
            machine->site_at_limit = *(const ItemSite *)runtime->dump.site;
            machine->site_at_limit.site.vertex = machine->untold->vertex;
            runtime->dump.site = &machine->site_at_limit.site;
        }
        stop_at_step_limit(runtime);
    }
}

void machine_tell(Machine *machine, Step *step) {
    Runtime *runtime = &machine->runtime;
    const Observer *observer = &machine->observer;
    machine_check_step_limit(machine);
    if (runtime->options.count) {
        heap_record_peak(runtime);
    }
    step->number = ++runtime->statistics.steps;
    if (observer->step && !observer->step(machine, step, observer->data)) {
        stop_run(runtime, STATUS_LIMIT);
    }
    runtime->shown[0] = runtime->shown[1] = VALUE_NONE;
}

static void tell_before(const Machine *machine, Rule rule, const Vertex *vertex) {
    if (machine->observer.before) {
        machine->observer.before(machine, rule, vertex, machine->observer.data);
    }
}

void machine_arrive(Registers registers) {
    const Registers *r = &registers;
    Machine *machine = r->machine;
    if (machine->observer.valued) {
        publish(r);
        attribute_finished(machine, r->c, r->s - 1);
    }
    for (const Rewrite *rewrite = r->c->rewrites; rewrite; rewrite = rewrite->next) {
        attribute_later(machine, rewrite->starts);
        publish(r);
        machine->untold = rewrite;
        tell_before(machine, rewrite->rule, rewrite->vertex);
        machine->untold = rewrite->next;
        Step step = step_of(rewrite->rule, rewrite->vertex);
        machine_tell(machine, &step);
    }
    machine->untold = NULL;
    attribute_later(machine, r->c->starts);
    if (!r->c->silent && machine->observer.before) {
        publish(r);
        tell_before(machine, r->c->rule, control_vertex(r->c));
    }
}
