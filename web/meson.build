# The viewer is embedded in the program, which copies it into each page.
viewer = files(
  'viewer/camera.js',
  'viewer/derivation.js',
  'viewer/dom.js',
  'viewer/evaluation.js',
  'viewer/keys.js',
  'viewer/main.js',
  'viewer/navigation.js',
  'viewer/page.css',
  'viewer/page.html',
  'viewer/picture.css',
  'viewer/picture.js',
  'viewer/player.js',
  'viewer/program.js',
  'viewer/slide.css',
  'viewer/source.js',
  'viewer/theme.css',
)
