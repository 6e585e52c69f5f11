# Each folder adds its files to `sources`, and its libraries to `libraries`.
sources = []
libraries = [glib, gmp, json, threads]

subdir('platform')
subdir('base')
subdir('language')
subdir('graph')
subdir('translate')
subdir('typegraph')
subdir('runtime')
subdir('interp')
subdir('vm')
subdir('show')
subdir('notation')
subdir('session')

includes = include_directories('.')
core = declare_dependency(
  link_with: static_library('alexg', sources, include_directories: includes,
    dependencies: libraries),
  include_directories: includes,
  dependencies: libraries)
