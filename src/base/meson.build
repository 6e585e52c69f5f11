sources += files(
  'arena.c', 'columns.c', 'diagnostics.c', 'diagnostics_text.c', 'latex.c', 'normal_form.c',
  'index_set.c', 'source.c', 'source_decode.c', 'visible.c',
)
