# The viewer is embedded in the program, which copies it into each page.

# Its modules become one, each after those that it imports. So no two may declare the same name, and
# an import must stand on one line.
viewer_script = custom_target('viewer.js', output: 'viewer.js', capture: true,
  command: ['grep', '-hv', '^import ', '@INPUT@'],
  input: files(
    'viewer/dom.js',
    'viewer/place.js',
    'viewer/visits.js',
    'viewer/itinerary.js',
    'viewer/address.js',
    'viewer/keys.js',
    'viewer/panes.js',
    'viewer/player.js',
    'viewer/camera.js',
    'viewer/picture.js',
    'viewer/source.js',
    'viewer/message.js',
    'viewer/ending.js',
    'viewer/evaluation.js',
    'viewer/equation.js',
    'viewer/derivation.js',
    'viewer/typing.js',
    'viewer/program.js',
    'viewer/quiz.js',
    'viewer/exercise.js',
    'viewer/viewer.js',
    'viewer/main.js',
  ))

# pack.js puts this into the playground too.
viewer_style = custom_target('viewer.css', output: 'viewer.css', capture: true,
  command: ['cat', '@INPUT@'],
  input: files(
    'viewer/style/theme.css',
    'viewer/style/page.css',
    'viewer/style/panes.css',
    'viewer/style/source.css',
    'viewer/style/derivation.css',
    'viewer/style/picture.css',
    'viewer/style/program.css',
  ))

viewer = embed.process(viewer_script, viewer_style, files(
  'viewer/page.html',
  'viewer/viewer.html',
  'viewer/style/picture.css',
  'viewer/style/program.css',
  'viewer/style/slide.css',
  'viewer/style/theme.css',
))
