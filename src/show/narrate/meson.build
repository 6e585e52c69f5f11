sources += files(
  'narrator.c', 'notes.c', 'reader.c', 'reading.c', 'registers.c', 'sentences.c',
  'sentences_handlers.c', 'sentences_seqor.c', 'situation.c', 'speaker.c',
)
