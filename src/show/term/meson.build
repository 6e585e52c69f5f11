sources += files(
  'names.c', 'syntax.c', 'syntax_alex.c', 'syntax_dpl.c', 'syntax_seqor.c', 'term.c', 'values.c',
)
