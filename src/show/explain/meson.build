sources += files('signatures.c')
