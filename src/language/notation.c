/* Reads a Notation for those who write code: the operator of a primitive, the fixity of a number,
   and a character between its quotes. */
#include "language/notation.h"

#include <string.h>

const Operator *primitive_operator(const Notation *notation, Primitive primitive) {
    g_assert(notation->operators[primitive].symbol);
    return &notation->operators[primitive];
}

const char *primitive_spelling(const Notation *notation, Primitive primitive) {
    return primitive_operator(notation, primitive)->symbol;
}

Fixity integer_fixity(const Notation *notation, const char *digits) {
    return *digits == '-' ? primitive_operator(notation, PRIMITIVE_NEGATE)->fixity : ATOM_FIXITY;
}

void write_quoted_character(const Notation *notation, GString *out, uint32_t code) {
    g_string_append_c(out, '\'');
    notation->write_character(out, code, '\'');
    g_string_append_c(out, '\'');
}

static bool is_invisible(uint32_t code) {
    GUnicodeType type = g_unichar_type(code);
    return type == G_UNICODE_CONTROL || type == G_UNICODE_LINE_SEPARATOR ||
           type == G_UNICODE_PARAGRAPH_SEPARATOR || (code & 0xFFFE) == 0xFFFE;
}

void write_escaped_character(GString *out, uint32_t code, char quote) {
    static const char escaped[] = {'\n', '\t', '\r', '\0', '\\'};
    const char *escape = code < 0x80 ? memchr(escaped, (int)code, sizeof escaped) : NULL;
    if (escape) {
        g_string_append_c(out, '\\');
        g_string_append_c(out, "ntr0\\"[escape - escaped]);
    } else if (code == (uint32_t)quote) {
        g_string_append_c(out, '\\');
        g_string_append_c(out, quote);
    } else if (is_invisible(code)) {
        g_string_append_printf(out, "\\u{%x}", code);
    } else {
        g_string_append_unichar(out, code);
    }
}
