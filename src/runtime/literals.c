#include "runtime/literals.h"

#include "runtime/integer.h"

void write_integer(GString *out, Value integer) {
    mpz_t view;
    mp_limb_t limb = 0;
    mpz_srcptr number = integer_view(integer, view, &limb);
    size_t start = out->len;
    g_string_set_size(out, start + mpz_sizeinbase(number, 10) + 1);
    mpz_get_str(out->str + start, 10, number);
    g_string_truncate(out, start + strlen(out->str + start));
}

static bool is_invisible(uint32_t code) {
    GUnicodeType type = g_unichar_type(code);
    return type == G_UNICODE_CONTROL || type == G_UNICODE_LINE_SEPARATOR ||
           type == G_UNICODE_PARAGRAPH_SEPARATOR || (code & 0xFFFE) == 0xFFFE;
}

void write_character(GString *out, uint32_t code, char quote) {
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

void write_quoted_character(GString *out, Value character) {
    g_string_append_c(out, '\'');
    write_character(out, as_character(character), '\'');
    g_string_append_c(out, '\'');
}
