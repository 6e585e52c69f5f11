sources += files(
  'arena.c', 'columns.c', 'diagnostics.c', 'excerpt.c', 'latex.c', 'source.c', 'source_decode.c',
)
