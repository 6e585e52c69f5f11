sources += files(
  'compare.c', 'failure.c', 'integer.c', 'line.c', 'literals.c', 'primitive.c', 'print.c',
  'runtime.c', 'task.c', 'seqor_terms.c', 'control/chains.c', 'control/dump.c', 'control/handler.c',
  'control/rewind.c', 'control/state.c', 'heap/collector.c', 'heap/count.c', 'heap/definitions.c',
  'heap/heap.c', 'heap/selection.c', 'runaway/census.c', 'runaway/runaway.c',
  'heap/boxes.c',
)
