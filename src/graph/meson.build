sources += files('captures.c', 'functions.c', 'graph.c', 'schema.c', 'verify.c', 'walk.c')
