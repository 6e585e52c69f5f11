sources += files(
  'applications.c', 'arguments.c', 'assemble.c', 'closures.c', 'compile.c', 'demand.c',
  'disassemble.c', 'emit.c', 'execute.c', 'expressions.c', 'inlining.c', 'jumps.c', 'liveness.c',
  'parameters.c', 'patterns.c', 'primitives.c', 'slow.c', 'speculation.c', 'statements.c',
  'versions.c', 'vm.c',
)
