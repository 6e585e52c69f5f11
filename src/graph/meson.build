sources += files('captures.c', 'context.c', 'functions.c', 'graph.c', 'schema.c', 'verify.c', 'walk.c')
