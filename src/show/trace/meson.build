sources += files('trace.c', 'trace_json.c', 'trace_latex.c', 'trace_text.c')
