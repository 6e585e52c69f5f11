project('alexg', 'c',
  version: '0.1.0',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'])

add_project_arguments('-D_GNU_SOURCE', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes',
  language: 'c')
if get_option('eager_collector')
  add_project_arguments('-DALEXG_EAGER_COLLECTOR', language: 'c')
endif

glib = dependency('glib-2.0')
gmp = dependency('gmp')
threads = dependency('threads')

subdir('src')
