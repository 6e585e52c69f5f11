sources += files('heap_dot.c')
sources += files(
  'program_view.c', 'recording.c', 'cards/card.c', 'cards/describe_frame.c', 'cards/describe_node.c',
  'cards/describer.c', 'cards/live_heap.c', 'drawing/lettering.c', 'drawing/scene.c',
  'drawing/shape.c', 'drawing/svg.c', 'equations/channels.c', 'equations/diagrams.c',
  'equations/layering.c', 'equations/layout.c', 'equations/ordering.c', 'equations/spacing.c',
  'layout/animation.c', 'layout/grid.c', 'layout/placement.c', 'layout/routing.c', 'page/packer.c',
  'page/page.c', 'page/page_data.c', 'scenes/builder.c', 'scenes/heap_view.c',
  'scenes/stack_view.c', 'page/program_data.c', 'slides/line_slide.c', 'slides/listing.c',
  'slides/pdf.c', 'slides/program_slide.c', 'slides/slide.c', 'slides/slide_text.c',
)
sources += viewer
libraries += meson.get_compiler('c').find_library('m', required: false)
