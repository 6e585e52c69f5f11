sources += files(
  'narrator.c', 'notes.c', 'phrases.c', 'reader.c', 'reading.c', 'registers.c', 'scene.c',
  'sentences.c', 'sentences_handlers.c', 'sentences_seqor.c',
)
