sources += files(
  'names.c', 'phrase.c', 'syntax.c', 'syntax_alex.c', 'syntax_dpl.c', 'syntax_seqor.c', 'values.c',
)
