subdir('shadow')
subdir('read')
sources += files('explore.c', 'substitution.c', 'term.c')
sources += files(
  'names.c', 'occurrence.c', 'phrase.c',
  'syntax.c', 'write_term.c',
)
