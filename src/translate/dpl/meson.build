sources += files('dpl.c', 'parse.c', 'resolve.c', 'syntax_errors.c', 'unknown_names.c')
sources += [flex.process('dpl_scanner.l'), bison.process('dpl_parser.y')]
