sources += files(
  'applications.c', 'assemble.c', 'closures.c', 'compile.c', 'demand.c', 'disassemble.c', 'emit.c',
  'execute.c', 'expressions.c', 'parameters.c', 'patterns.c', 'primitives.c', 'slow.c',
  'statements.c', 'vm.c',
)
