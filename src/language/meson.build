sources += files('language.c', 'notation.c', 'primitives.c')
