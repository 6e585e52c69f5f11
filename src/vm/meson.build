sources += files(
  'applications.c', 'closures.c', 'compile.c', 'demand.c', 'demand_first.c', 'demand_harmless.c',
  'disassemble.c', 'emit.c', 'execute.c', 'expressions.c', 'link.c', 'patterns.c', 'primitives.c',
  'slow.c', 'statements.c', 'vm.c',
)
