sources += files('choosing.c', 'follow.c', 'origins.c', 'shadow_stack.c', 'snapshots.c')
