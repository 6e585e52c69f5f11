/* Unicode for flex, which knows only bytes. A scanner runs over a folded copy of the source, with
   one byte for each visible character:

   - ASCII stands for itself. Other spaces become ' ', dashes and minus signs '-', curly single
     quotes '\'', full-width forms their ASCII. Zero-width characters vanish. Unicode's own line
     separators become '\v', which should end a comment but is mere text in a string.
   - Any other character becomes one of the FOLDED_ bytes, which a scanner names as \x80 and so on.
   - A first line that starts with `#!` is for the system, and becomes spaces.

   So ASCII tokens can be read from yytext. Names and strings are read from the source, by span:

       #define YY_USER_ACTION *yylloc = folded_advance(&yyextra->text, yyleng);
       yy_scan_buffer(folded.bytes, folded.size, scanner);  */
#pragma once

#include "graph/graph.h"

enum {
    FOLDED_LETTER = 0x80,    /* also a ligature, so look keywords up after normal_name */
    FOLDED_NAME_PART = 0x81, /* an accent or a foreign digit, which cannot start a name */
    FOLDED_LAMBDA = 0x82,
    FOLDED_UNEQUAL = 0x83,
    FOLDED_AT_MOST = 0x84,
    FOLDED_AT_LEAST = 0x85,
    FOLDED_ARROW = 0x86,
    FOLDED_TIMES = 0x87,
    FOLDED_LEFT_ANGLE = 0x88,
    FOLDED_RIGHT_ANGLE = 0x89,
    FOLDED_NOT = 0x8A,
    FOLDED_DOUBLE_QUOTE = 0x8B, /* curly; mere text in a string that a straight quote opened */
    FOLDED_IS = 0x8C,
    FOLDED_CONS = 0x8D,
    FOLDED_APPEND = 0x8E,
    FOLDED_OTHER = 0xFF,
};

typedef struct {
    const Source *source;
    char *bytes; /* ends with the two NULs that flex wants */
    size_t size; /* with them */
    uint32_t start;
    uint32_t offset; /* in the source, of the first character not yet scanned */
} FoldedText;

/* The byte that stands for a character, or 0 if it vanishes. */
unsigned char fold_character(gunichar character);

/* Reads the text of a span, as a rule a whole source. */
FoldedText fold_text(Span text);
void folded_clear(FoldedText *folded);
/* The span of the next `count` folded bytes. To take some back, set `offset` and advance anew. */
Span folded_advance(FoldedText *folded, size_t count);

/* The interned name there, in one form however its accents and ligatures were typed. NULL if it
   has more combining marks than base/normal_form.h allows. */
const char *normal_name(Graph *graph, Span span);
