sources += files(
  'goals.c', 'heads.c', 'parse.c', 'procedures.c', 'program.c', 'results.c', 'seqor.c',
  'errors/goal_errors.c', 'errors/syntax_errors.c',
)
sources += [flex.process('seqor_scanner.l'), bison.process('seqor_parser.y')]
