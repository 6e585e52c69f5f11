libraries += dependency('libcgraph', include_type: 'system')
sources += files('canvas.c', 'effort.c', 'form.c', 'label.c', 'layout.c', 'picture.c', 'stages.c', 'value_log.c')
