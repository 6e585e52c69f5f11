sources += files(
  'build.c', 'clause_errors.c', 'habits.c', 'list_errors.c', 'name_errors.c', 'parse.c',
  'prelude.c', 'recovery.c', 'resolve.c', 'syntax_errors.c', 'syntax_hints.c', 'tokens.c',
  'translate_alex.c',
)
sources += [
  bison.process('alex_parser.y'),
  flex.process('alex_scanner.l'),
  embed.process('prelude.alex'),
]
