sources += files('derivation.c', 'formats.c', 'sentences.c', 'type_lists.c')
