sources += files(
  'building.c', 'coverage.c', 'data_types.c', 'habit.c', 'holes.c', 'missing_case.c',
  'misspelt_patterns.c', 'quoted.c', 'reader.c', 'scope.c', 'suggestion.c', 'syntax.c',
  'token_errors.c', 'tokens.c', 'translate.c', 'translation.c',
)

# The parser's header stands beside it, so a scanner includes "NAME_parser.h" as it is.
flex = generator(find_program('flex'), output: '@BASENAME@.c',
  arguments: ['--outfile=@OUTPUT@', '@INPUT@'])
bison = generator(find_program('bison'), output: ['@BASENAME@.c', '@BASENAME@.h'],
  arguments: ['-Wall', '-Werror', '--output=@OUTPUT0@', '--defines=@OUTPUT1@', '@INPUT@'])

subdir('alex')
subdir('dpl')
subdir('seqor')
