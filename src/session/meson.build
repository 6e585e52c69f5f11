sources += files(
  'compare.c', 'dot.c', 'messages.c', 'options.c', 'program.c', 'reduce.c', 'run.c', 'size.c',
  'steps.c', 'types.c',
)
