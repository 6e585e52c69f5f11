sources += files('latex.c')
