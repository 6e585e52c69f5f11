sources += files(
  'dpl.c', 'parse.c', 'resolve.c', 'errors/syntax_errors.c', 'errors/unknown_names.c',
)
sources += [flex.process('dpl_scanner.l'), bison.process('dpl_parser.y')]
