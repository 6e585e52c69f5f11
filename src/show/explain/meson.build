sources += files('derivation.c', 'formats.c', 'sentences.c', 'signatures.c')
