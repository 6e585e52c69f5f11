sources += files(
  'blame.c', 'census.c', 'collector.c', 'compare.c', 'dump.c', 'failure.c', 'handler.c', 'heap.c', 'integer.c',
  'line.c', 'notation.c', 'primitive.c', 'print.c', 'rewind.c', 'runtime.c', 'shape.c',
  'state.c', 'task.c', 'terms.c',
)
