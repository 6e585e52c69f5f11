/* From the bytes that editors save to UTF-8 with "\n" line ends. */
#include "base/diagnostics.h"
#include "base/source.h"

typedef struct {
    const char *start;
    size_t length;
} Bytes;

// clang-format off
#define BYTES(literal) {literal, sizeof(literal) - 1}
// clang-format on

static const char utf8[] = "UTF-8";
static const char windows_1252[] = "WINDOWS-1252";

/* UTF-32's marks come first, since one starts with UTF-16's. */
static const struct {
    Bytes mark;
    const char *encoding;
} byte_order_marks[] = {
    {BYTES("\xFF\xFE\0\0"), "UTF-32LE"}, {BYTES("\0\0\xFE\xFF"), "UTF-32BE"},
    {BYTES("\xFF\xFE"), "UTF-16LE"},     {BYTES("\xFE\xFF"), "UTF-16BE"},
    {BYTES("\xEF\xBB\xBF"), utf8},
};

static const struct {
    Bytes mark;
    const char *format;
} document_marks[] = {
    {BYTES("%PDF-"), "a binary file (a PDF document)"},
    {BYTES("PK\3\4"), "a binary file (a ZIP archive or an office document)"},
    {BYTES("{\\rtf"), "a rich-text document"},
};

static bool starts_with(Bytes bytes, Bytes mark) {
    return bytes.length >= mark.length && memcmp(bytes.start, mark.start, mark.length) == 0;
}

static const char *marked_encoding(Bytes *bytes) {
    for (size_t index = 0; index < G_N_ELEMENTS(byte_order_marks); index++) {
        Bytes mark = byte_order_marks[index].mark;
        if (starts_with(*bytes, mark)) {
            *bytes = (Bytes){bytes->start + mark.length, bytes->length - mark.length};
            return byte_order_marks[index].encoding;
        }
    }
    return NULL;
}

/* Programs are rich in ASCII, which in UTF-16 has a zero for every other byte. */
static const char *unmarked_wide_encoding(Bytes bytes) {
    size_t zeros[2] = {0, 0};
    for (size_t index = 0; index < bytes.length; index++) {
        zeros[index % 2] += bytes.start[index] == 0;
    }
    size_t most = MAX(zeros[0], zeros[1]);
    if (bytes.length % 2 != 0 || most <= bytes.length / 16 || most < 4 * MIN(zeros[0], zeros[1])) {
        return NULL;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* Windows-1252 forms a UTF-8 sequence only by rare chance, and never means λ by "Î»". */
static bool is_mostly_utf8(Bytes bytes) {
    size_t sequences = 0;
    size_t strays = 0;
    for (size_t index = 0; index < bytes.length; index++) {
        if ((unsigned char)bytes.start[index] < 0x80) {
            continue;
        }
        const char *start = bytes.start + index;
        gunichar character = g_utf8_get_char_validated(start, (gssize)(bytes.length - index));
        if (character == U'λ') {
            return true;
        }
        if (g_unichar_validate(character)) {
            sequences++;
            index += g_utf8_next_char(start) - start - 1;
        } else {
            strays++;
        }
    }
    return sequences > strays || strays == 0;
}

/* Takes the byte-order mark off the bytes. */
static const char *find_encoding(Bytes *bytes) {
    const char *encoding = marked_encoding(bytes);
    encoding = encoding ? encoding : unmarked_wide_encoding(*bytes);
    if (encoding) {
        return encoding;
    }
    return is_mostly_utf8(*bytes) ? utf8 : windows_1252;
}

static bool looks_binary(Bytes text) {
    size_t controls = 0;
    for (size_t index = 0; index < text.length; index++) {
        char byte = text.start[index];
        controls += g_ascii_iscntrl(byte) && !g_ascii_isspace(byte) && byte != '\033';
    }
    return controls > 2 && controls > text.length / 16;
}

/* Also drops the Ctrl-Z with which DOS ended a file. */
static Source *source_with_plain_line_ends(const char *name, Bytes text) {
    g_autoptr(GString) plain = g_string_sized_new(text.length);
    for (size_t index = 0; index < text.length; index++) {
        char byte = text.start[index];
        bool ends_crlf = byte == '\n' && index > 0 && text.start[index - 1] == '\r';
        bool ends_file = byte == '\x1A' && index + 1 == text.length;
        if (!ends_crlf && !ends_file) {
            g_string_append_c(plain, byte == '\r' ? '\n' : byte);
        }
    }
    return source_new(name, plain->str, plain->len);
}

static Source *refuse(const char *name, const char *format, Diagnostics *diagnostics) {
    Diagnostic *error = report_usage(diagnostics, "%s is %s, not a program's text", name, format);
    diagnostic_hint(error, "save the program as plain text, best in UTF-8");
    return NULL;
}

static Source *refuse_damaged(const char *name, Bytes sound, Diagnostics *diagnostics) {
    Source *before = source_with_plain_line_ends(name, sound);
    Position place = span_position((Span){before, before->length, before->length});
    unsigned char byte = sound.start[sound.length];
    Diagnostic *error =
        report_usage(diagnostics, "%s %s the byte 0x%02X at line %u, column %u", name,
                     byte == 0 ? "is a binary file or damaged: no text holds"
                               : "mixes encodings: it is UTF-8 but for",
                     byte, place.line, place.column);
    diagnostic_hint(error, "type that place again, and save the file as UTF-8");
    source_free(before);
    return NULL;
}

static Source *decode_utf8(const char *name, Bytes text, Diagnostics *diagnostics) {
    const char *end = NULL;
    if (looks_binary(text)) {
        return refuse(name, "a binary file", diagnostics);
    }
    if (!g_utf8_validate_len(text.start, text.length, &end)) {
        return refuse_damaged(name, (Bytes){text.start, end - text.start}, diagnostics);
    }
    return source_with_plain_line_ends(name, text);
}

/* Windows-1252 is Latin-1 but for the bytes 0x80 to 0x9F. Windows and the web read its five
   unassigned bytes as controls, where iconv refuses them. */
static char *convert_windows_1252(Bytes bytes, gsize *length) {
    static const gunichar from_0x80[] = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    GString *text = g_string_sized_new(bytes.length);
    for (size_t index = 0; index < bytes.length; index++) {
        unsigned char byte = bytes.start[index];
        g_string_append_unichar(text, byte >= 0x80 && byte <= 0x9F ? from_0x80[byte - 0x80] : byte);
    }
    *length = text->len;
    return g_string_free(text, false);
}

static Source *decode(const char *name, Bytes bytes, Diagnostics *diagnostics) {
    const char *encoding = find_encoding(&bytes);
    if (encoding == utf8) {
        return decode_utf8(name, bytes, diagnostics);
    }
    gsize length = 0;
    g_autofree char *text =
        encoding == windows_1252
            ? convert_windows_1252(bytes, &length)
            : g_convert(bytes.start, (gssize)bytes.length, utf8, encoding, NULL, &length, NULL);
    Source *source = text ? decode_utf8(name, (Bytes){text, length}, diagnostics)
                          : refuse(name, "a binary file or in an unknown encoding", diagnostics);
    if (source) {
        source->has_guessed_encoding = encoding == windows_1252;
    }
    return source;
}

Source *source_decode(const char *name, const char *bytes, size_t length,
                      Diagnostics *diagnostics) {
    if (length > SOURCE_LIMIT) {
        report_error(diagnostics, STATUS_LIMIT, (Span){0},
                     "%s is larger than the limit of 64 MiB for a source", name);
        return NULL;
    }
    for (size_t index = 0; index < G_N_ELEMENTS(document_marks); index++) {
        if (starts_with((Bytes){bytes, length}, document_marks[index].mark)) {
            return refuse(name, document_marks[index].format, diagnostics);
        }
    }
    return decode(name, (Bytes){bytes, length}, diagnostics);
}
