sources += files(
  'arena.c',
  'columns.c',
  'deep_stack.c',
  'diagnostics.c',
  'excerpt.c',
  'memory.c',
  'source.c',
  'source_decode.c',
)
