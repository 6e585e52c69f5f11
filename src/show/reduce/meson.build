sources += files('diagram.c', 'format_json.c', 'format_rows.c', 'parts.c', 'reduction.c', 'wrapping.c')
