libraries += dependency('libcgraph', include_type: 'system')
sources += files(
  'canvas.c', 'graphviz.c', 'heap_dot.c', 'label.c', 'packing.c', 'picture.c', 'rows.c',
  'stages.c', 'term_dot.c', 'value_log.c',
)
