#include "translate/quoted.h"

#include "translate/errors/syntax_errors.h"
#include "translate/folding.h"

enum { MOST_HEX_DIGITS = 6 };

/* Reads the "{…}" of a \u, and extends `escape` over it. */
static void read_code_point(Translation *translation, Span *escape, GString *out) {
    const char *text = escape->source->text + escape->end;
    size_t digits = text[0] == '{' ? strspn(text + 1, "0123456789abcdefABCDEF") : 0;
    if (digits == 0 || text[digits + 1] != '}') {
        Diagnostic *error =
            reject(translation, *escape, "`\\u` needs hexadecimal digits between braces");
        diagnostic_hint(error, "`\\u{3BB}` is λ");
        return;
    }
    escape->end += digits + 2;
    gunichar code = g_ascii_strtoull(text + 1, NULL, 16);
    if (digits > MOST_HEX_DIGITS || !g_unichar_validate(code)) {
        Diagnostic *error = reject(translation, *escape, "`%s` is no Unicode character",
                                   quote_span(translation, *escape));
        diagnostic_hint(error, "codes run from 0 to 10FFFF, without D800 to DFFF");
        return;
    }
    g_string_append_unichar(out, code);
}

/* Returns the offset after the escape that starts at `start`. */
static uint32_t read_escape(Translation *translation, const Source *source, uint32_t start,
                            GString *out) {
    static const char letters[] = "ntr0\\'\"";
    static const char meanings[] = "\n\t\r\0\\'\"";
    const char *text = source->text + start + 1;
    Span escape = {source, start, g_utf8_next_char(text) - source->text};
    unsigned char letter = fold_character(g_utf8_get_char(text));
    const char *known =
        letter ? strchr(letters, letter == FOLDED_DOUBLE_QUOTE ? '"' : letter) : NULL;
    if (known) {
        g_string_append_c(out, meanings[known - letters]);
    } else if (letter == 'u') {
        read_code_point(translation, &escape, out);
    } else {
        Diagnostic *error =
            reject(translation, escape, "there is no escape `%s`", quote_span(translation, escape));
        diagnostic_hint(error, "write `\\\\` for a backslash; the other escapes are "
                               "\\n \\t \\r \\0 \\' \\\" and \\u{…}");
    }
    return escape.end;
}

GString *read_quoted(Translation *translation, Span literal) {
    const char *text = literal.source->text;
    uint32_t offset = g_utf8_next_char(span_text(literal)) - text;
    uint32_t end = g_utf8_prev_char(text + literal.end) - text;
    GString *out = g_string_new(NULL);
    while (offset < end) {
        if (text[offset] == '\\' && !has_many_messages(translation)) {
            offset = read_escape(translation, literal.source, offset, out);
        } else {
            g_string_append_c(out, text[offset++]);
        }
    }
    return out;
}

Diagnostic *reject_unclosed_string(Translation *translation, Span span) {
    Diagnostic *error = reject(translation, span, "this string is not closed on its line");
    diagnostic_hint(error, "end it with `\"`; inside a string, write `\\n` for a line break and "
                           "`\\\"` for a quote");
    return error;
}
