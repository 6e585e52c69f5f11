sources += files(
  'diagram.c', 'ending.c', 'format_json.c', 'format_rows.c', 'jumps.c', 'lines.c', 'parts.c',
  'read_line.c', 'reasons.c', 'derivation.c', 'wrapping.c',
)
