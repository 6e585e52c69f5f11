sources += files('graph.c', 'schema.c', 'verify.c', 'walk.c')
