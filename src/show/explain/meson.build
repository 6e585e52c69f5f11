sources += files('type_derivation.c', 'formats.c', 'sentences.c', 'type_lists.c')
