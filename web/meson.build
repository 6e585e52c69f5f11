# The viewer is embedded in the program, which copies it into each page.

# Its modules become one, each after those that it imports. So no two may declare the same name, and
# an import must stand on one line.
viewer_script = custom_target('viewer.js', output: 'viewer.js', capture: true,
  command: ['grep', '-hv', '^import ', '@INPUT@'],
  input: files(
    'viewer/dom.js',
    'viewer/camera.js',
    'viewer/picture.js',
    'viewer/source.js',
    'viewer/navigation.js',
    'viewer/evaluation.js',
    'viewer/equation.js',
    'viewer/reduction.js',
    'viewer/derivation.js',
    'viewer/program.js',
    'viewer/player.js',
    'viewer/keys.js',
    'viewer/quiz.js',
    'viewer/exercise.js',
    'viewer/main.js',
  ))

viewer = embed.process(viewer_script, files(
  'viewer/page.html',
  'viewer/style/page.css',
  'viewer/style/picture.css',
  'viewer/style/program.css',
  'viewer/style/reduction.css',
  'viewer/style/slide.css',
  'viewer/style/theme.css',
))
