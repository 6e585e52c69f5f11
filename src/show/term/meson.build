subdir('shadow')
subdir('read')
sources += files('explore.c', 'substitution.c', 'term.c')
sources += files(
  'names.c', 'occurrence.c', 'phrase.c',
  'syntax.c', 'syntax_alex.c', 'syntax_dpl.c', 'syntax_seqor.c',
  'write_term.c',
)
