sources += files(
  'calls.c', 'code.c', 'examined.c', 'frame.c', 'handlers.c', 'heap.c', 'place.c', 'registers.c',
  'sharing.c', 'state.c',
)
