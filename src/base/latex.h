/* Users' text in LaTeX, for pdflatex, xelatex and lualatex alike. The output is all ASCII. */
#pragma once

#include <glib.h>

/* The \usepackage lines and definitions that escaped text needs. */
const char *latex_preamble(void);
/* Appends UTF-8 text for text mode, in any font. Greek letters, arrows and operators become
   mathematics, and a character that TeX's standard fonts lack becomes its code, as [U+4E2D].
   Every space is kept, and a line can break inside a long word. */
void latex_escape(GString *out, const char *text);
/* The same in typewriter type. */
void latex_code(GString *out, const char *text);
/* As latex_escape, underlined. */
void latex_underline(GString *out, const char *text);
