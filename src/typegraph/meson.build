sources += files(
  'bindings.c',
  'data_rules.c',
  'dependencies.c',
  'errors.c',
  'infer.c',
  'levels.c',
  'rules.c',
  'type_text.c',
  'types.c',
  'unify.c',
)
