libraries += dependency('libcgraph', include_type: 'system')
sources += files('canvas.c', 'layout.c')
