sources += files(
  'deep_stack.c',
  'memory.c',
)
