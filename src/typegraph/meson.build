sources += files(
  'bindings.c', 'data_rules.c', 'dependencies.c', 'infer.c', 'levels.c', 'rules.c', 'type_text.c',
  'types.c', 'unify.c', 'errors/angle_hints.c', 'errors/call_hints.c', 'errors/clashes.c',
  'errors/distant_causes.c', 'errors/exception_errors.c', 'errors/handler_errors.c',
  'errors/hints.c', 'errors/message.c', 'errors/recursive_calls.c', 'errors/square_brackets.c',
)
