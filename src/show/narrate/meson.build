sources += files(
  'demand.c', 'narrator.c', 'reading.c', 'registers.c', 'sentences.c', 'sentences_dpl.c',
  'sentences_handlers.c', 'sentences_seqor.c', 'speaker.c', 'steps.c',
)
