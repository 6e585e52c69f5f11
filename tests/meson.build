subdir('fuzz')

# Every tests/unit/test_TOPIC.c is an executable. A new file needs `meson setup --reconfigure`,
# which `tools/dev test` does.
check = dependency('check', required: false)
python = find_program('/usr/bin/python3', 'python3', required: false)
if not check.found() or not python.found()
  warning('The tests need Check and Python 3.')
  subdir_done()
endif

unit_main = static_library('unit_main', 'unit/main.c', dependencies: check,
  build_by_default: false)
unit_tests = []
foreach file : run_command('find', 'unit', '-name', 'test_*.c', check: true).stdout().split()
  unit_tests += executable(import('fs').stem(file), file, link_with: unit_main,
    dependencies: [core, check])
endforeach

# For the generated programs.
verify_stages = executable('verify_stages', 'generated/verify_stages.c', dependencies: core)

# For tests/cli/test_old_client.py.
old_client = executable('old_client', 'cli/old_client.c', dependencies: core)

foreach folder : ['tests/unit', 'tests/programs', 'examples', 'tests/cli']
  test(folder, python, args: [files('run.py'), meson.project_build_root(), folder],
    depends: [alexg, unit_tests, verify_stages, old_client, replays],
    is_parallel: false, timeout: 1200)
endforeach
