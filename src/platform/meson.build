# The folder is POSIX. Each of these extras is used only if the system has it.
compiler = meson.get_compiler('c')
extras = configuration_data()
foreach symbol, header : {'MADV_HUGEPAGE': 'sys/mman.h', 'MAP_NORESERVE': 'sys/mman.h',
    'PR_SET_PDEATHSIG': 'sys/prctl.h', 'memfd_create': 'sys/mman.h'}
  extras.set10('HAVE_' + symbol.to_upper(),
    compiler.has_header_symbol(header, symbol, args: '-D_GNU_SOURCE'))
endforeach
configure_file(output: 'config.h', configuration: extras)

# libedit itself is loaded only when a prompt starts, so the build needs just its header.
libedit = dependency('libedit', required: false).partial_dependency(compile_args: true)
if not compiler.has_header('histedit.h', dependencies: libedit)
  error('alexg needs histedit.h of libedit, which Debian has in libedit-dev')
endif
libraries += [libedit, compiler.find_library('dl', required: false)]

sources += files(
  'deep_stack.c', 'faults.c', 'files.c', 'interrupts.c', 'line_editor.c', 'memory.c', 'process.c',
)
