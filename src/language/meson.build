sources += files(
  'language.c',
)
