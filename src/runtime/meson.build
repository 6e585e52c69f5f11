sources += files(
  'blame.c', 'compare.c', 'failure.c', 'integer.c', 'line.c', 'notation.c', 'primitive.c',
  'print.c', 'runtime.c', 'shape.c', 'task.c', 'terms.c', 'control/dump.c', 'control/handler.c',
  'control/rewind.c', 'control/state.c', 'heap/census.c', 'heap/collector.c', 'heap/heap.c',
)
