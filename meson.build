project('alexg', 'c',
  version: '0.1.0',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'])

add_project_arguments('-D_GNU_SOURCE', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes',
  '-Werror=switch',
  language: 'c')
# Left to itself, the compiler packs the engines' registers into a vector, and merges the jumps
# that end their instructions into one. Either makes them up to three times slower.
add_project_arguments(meson.get_compiler('c').get_supported_arguments(
    '-fno-tree-slp-vectorize', '-fno-crossjumping', '-fno-tree-tail-merge', '-fno-gcse'),
  language: 'c')
add_project_arguments('-DALEXG_VERIFIES=@0@'.format(get_option('debug').to_int()), language: 'c')
if get_option('eager_collector')
  add_project_arguments('-DALEXG_EAGER_COLLECTOR', language: 'c')
endif

if not meson.get_compiler('c').compiles('''unsigned __int128 set;
    void jump(void) { void *place = &&end; goto *place; end:; }''', name: 'GNU C')
  error('alexg needs labels as values and __int128, which GCC and Clang have on 64-bit machines')
endif

# With these two, GLib warns of a function that is newer than this version, and does not warn of
# one that only a later version deprecates.
add_project_arguments('-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_72',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_72',
  language: 'c')
glib = dependency('glib-2.0', version: '>= 2.72')
gmp = dependency('gmp', version: '>= 6.2')
json = dependency('json-c', version: '>= 0.15', include_type: 'system')
threads = dependency('threads')

# `sources += embed.process('page.html')` defines `const char embedded_page_html[]`.
embed = generator(find_program('tools/embed'), arguments: '@INPUT@', output: '@PLAINNAME@.c',
  capture: true)

subdir('web')
subdir('src')
subdir('tools/alexg')

alexg = executable('alexg', command_sources,
  c_args: '-DALEXG_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [core, dependency('zlib')],
  install: true)

subdir('share')
subdir('tests')
