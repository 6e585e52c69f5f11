sources += files('arena.c', 'deep_stack.c')
