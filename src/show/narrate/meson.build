sources += files(
  'narrator.c', 'reading.c', 'registers.c', 'sentences.c', 'sentences_handlers.c',
  'sentences_seqor.c', 'speaker.c',
)
