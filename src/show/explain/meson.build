sources += files('derivation.c', 'formats.c', 'phrase_types.c', 'sentences.c', 'signatures.c')
