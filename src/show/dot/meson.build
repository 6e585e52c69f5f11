libraries += dependency('libcgraph', include_type: 'system')
sources += files(
  'canvas.c', 'chart_dot.c', 'graphviz.c', 'history.c', 'rehearsal.c',
  'stages.c', 'term_dot.c', 'value_log.c', 'chart/chart.c', 'chart/curves.c', 'chart/label.c',
  'chart/layout.c', 'chart/packing.c', 'chart/trees.c', 'chart/type_nodes.c', 'chart/wiring.c',
)
