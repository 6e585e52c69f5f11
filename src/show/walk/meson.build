libraries += dependency('json-c', include_type: 'system')
sources += files(
  'card.c', 'census.c', 'describe_frame.c', 'describe_node.c', 'describe_state.c', 'describer.c',
  'director.c', 'film.c', 'heap_dot.c', 'heap_view.c', 'lettering.c', 'listing.c', 'maze.c',
  'packer.c', 'page.c', 'page_data.c', 'pdf.c', 'placement.c', 'plan.c', 'recording.c', 'routing.c',
  'scene.c', 'set.c', 'shape.c', 'slide.c', 'stack_view.c', 'svg.c', 'tabs.c',
)
sources += embed.process(
  'page/camera.js',
  'page/derivation.js',
  'page/dom.js',
  'page/evaluation.js',
  'page/keys.js',
  'page/main.js',
  'page/navigation.js',
  'page/page.css',
  'page/page.html',
  'page/picture.css',
  'page/picture.js',
  'page/player.js',
  'page/program.js',
  'page/slide.css',
  'page/source.js',
  'page/theme.css',
)
