sources += files('language.c')
