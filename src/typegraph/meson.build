sources += files(
  'angle_hints.c', 'bindings.c', 'call_hints.c', 'data_rules.c', 'dependencies.c', 'errors.c',
  'exception_errors.c', 'handler_errors.c', 'hints.c', 'infer.c', 'levels.c', 'message.c',
  'recursive_calls.c', 'rules.c', 'type_text.c', 'types.c', 'unify.c',
)
