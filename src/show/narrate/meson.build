sources += files(
  'narrator.c', 'registers.c', 'sentences.c', 'sentences_handlers.c', 'sentences_seqor.c',
  'situation.c', 'speaker.c',
)
