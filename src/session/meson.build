sources += files(
  'compare.c', 'dot.c', 'messages.c', 'options.c', 'program.c', 'reduce.c', 'run.c', 'size.c',
  'trace.c', 'types.c', 'version_0_1.c', 'walk.c',
)
