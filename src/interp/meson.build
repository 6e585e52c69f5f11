sources += files(
  'attribution.c', 'calls.c', 'data.c', 'failures.c', 'handlers.c', 'layout.c', 'layout_binding.c',
  'layout_call.c', 'layout_expression.c', 'layout_failure.c', 'machine.c', 'next_state.c',
  'observer.c',
)
