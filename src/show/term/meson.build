sources += files(
  'names.c', 'notes.c', 'occurrence.c', 'phrase.c', 'read_code.c', 'read_heap.c',
  'read_state.c', 'syntax.c', 'syntax_alex.c', 'syntax_dpl.c', 'syntax_seqor.c', 'term.c',
  'write_term.c',
)
