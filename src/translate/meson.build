sources += files(
  'building.c', 'data_types.c', 'folding.c', 'holes.c', 'quoted.c', 'scope.c',
  'tokens.c', 'translate.c', 'translation.c', 'errors/coverage.c', 'errors/missing_case.c',
  'errors/misspelt_patterns.c', 'errors/suggestion.c', 'errors/syntax_errors.c',
  'errors/token_errors.c',
)

# The parser's header stands beside it, so a scanner includes "NAME_parser.h" as it is.
flex = generator(find_program('flex', version: '>= 2.6'), output: '@BASENAME@.c',
  arguments: ['--outfile=@OUTPUT@', '@INPUT@'])
bison = generator(find_program('bison', version: '>= 3.6'),
  output: ['@BASENAME@.c', '@BASENAME@.h'],
  arguments: ['-Wall', '-Werror', '--output=@OUTPUT0@', '--defines=@OUTPUT1@', '@INPUT@'])

subdir('alex')
subdir('dpl')
subdir('seqor')
