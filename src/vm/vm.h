/* The bytecode engine: the same results as the graph machine, sooner. */
#pragma once

#include "graph/graph.h"
#include "runtime/run.h"

typedef struct Vm Vm;

/* Compiles a typed graph. Returns NULL after reporting a limit. */
Vm *vm_new(const Graph *graph, const RunOptions *options, bool optimise, Diagnostics *diagnostics);
void vm_free(Vm *vm);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Vm, vm_free)

/* As machine_run, but a step is an entry into a function or a suspension. */
Status vm_run(Vm *vm, const Vertex *result, Diagnostics *diagnostics);
RunStatistics vm_statistics(const Vm *vm);

/* Lists the code with its source lines; that of the prelude only if asked. */
void vm_disassemble(const Vm *vm, bool with_prelude, GString *out);
