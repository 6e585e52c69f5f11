sources += files(
  'attribution.c', 'calls.c', 'data.c', 'failures.c', 'handlers.c', 'machine.c', 'next_state.c',
  'observer.c', 'parameters.c', 'redexes.c', 'link/bindings.c', 'link/calls.c',
  'link/expressions.c', 'link/failures.c', 'link/link.c', 'link/liveness.c',
)
