sources += files(
  'bindings.c', 'data_rules.c', 'dependencies.c', 'infer.c', 'levels.c', 'rules.c', 'type_text.c',
  'types.c', 'unify.c', 'errors/call_hints.c', 'errors/clashes.c', 'errors/distant_causes.c',
  'errors/hints.c', 'errors/message.c', 'errors/recursive_calls.c',
  'errors/alex/advice.c', 'errors/alex/angle_hints.c', 'errors/alex/exception_errors.c',
  'errors/alex/handler_errors.c', 'errors/alex/list_hints.c', 'errors/alex/square_brackets.c',
  'errors/dpl/advice.c',
)
