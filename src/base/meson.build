sources += files('arena.c', 'deep_stack.c')
sources += files('diagnostics.c', 'excerpt.c', 'source.c', 'source_decode.c')
