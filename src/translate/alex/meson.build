sources += files(
  'alex.c', 'parse.c', 'prelude.c', 'recovery.c', 'resolve.c', 'tokens.c',
  'errors/clause_errors.c', 'errors/forms.c', 'errors/habits.c', 'errors/list_errors.c',
  'errors/name_errors.c', 'errors/syntax_errors.c', 'errors/syntax_hints.c',
)
sources += [
  bison.process('alex_parser.y'),
  flex.process('alex_scanner.l'),
  embed.process('prelude.alex'),
]
