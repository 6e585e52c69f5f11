command_sources = files(
  'check.c',
  'commands.c',
  'dot.c',
  'explain.c',
  'faults.c',
  'help.c',
  'invocation.c',
  'main.c',
  'option_table.c',
  'options.c',
  'output.c',
  'run.c',
)
