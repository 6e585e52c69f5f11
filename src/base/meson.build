sources += files(
  'arena.c', 'columns.c', 'diagnostics.c', 'diagnostics_text.c', 'latex.c', 'normal_form.c',
  'source.c', 'source_decode.c', 'visible.c',
)
