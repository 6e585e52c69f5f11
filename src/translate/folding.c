#include "translate/folding.h"

#include "base/normal_form.h"

enum { INVISIBLE = 0 }; /* no source holds a NUL */

static const char long_solidus[] = "\u0338"; /* after "=", a decomposed "≠" */

/* Text that is copied from a PDF has the Symbol font's characters at U+F020 to U+F0FF. */
static const struct {
    const gunichar *characters;
    unsigned char byte;
} stand_ins[] = {
    {U"λ𝜆𝛌𝝀𝝺𝞴\uF06C", FOLDED_LAMBDA},
    {U"≠\uF0B9", FOLDED_UNEQUAL},
    {U"≤⩽\uF0A3", FOLDED_AT_MOST},
    {U"≥⩾\uF0B3", FOLDED_AT_LEAST},
    {U"→⟶\uF0AE", FOLDED_ARROW},
    {U"×\uF0B4", FOLDED_TIMES},
    {U"⟨\u2329\u3008\uF0E1", FOLDED_LEFT_ANGLE},
    {U"⟩\u232A\u3009\uF0F1", FOLDED_RIGHT_ANGLE},
    {U"≔", FOLDED_IS},
    {U"∷", FOLDED_CONS},
    {U"‖∥", FOLDED_APPEND},
    {U"¬", FOLDED_NOT},
    {U"“”„‟″«»", FOLDED_DOUBLE_QUOTE},
    {U"‘’‚‛′ʼ", '\''},
    {U"−", '-'},
    {U"∗", '*'},
    {U"˜∼", '~'},
    {U"∣", '|'},
    {U"\x85\u2028\u2029", '\v'},
};

static unsigned char fold_by_category(gunichar character) {
    GUnicodeType category = g_unichar_type(character);
    if (category == G_UNICODE_FORMAT) {
        return INVISIBLE;
    }
    if (category == G_UNICODE_DASH_PUNCTUATION) {
        return '-';
    }
    if (g_unichar_isspace(character)) {
        return ' ';
    }
    if (g_unichar_isalpha(character)) {
        return FOLDED_LETTER;
    }
    bool is_subscript = character >= U'₀' && character <= U'₉'; /* as views write x₂ */
    bool continues_name =
        g_unichar_ismark(character) || g_unichar_isdigit(character) || is_subscript;
    return continues_name ? FOLDED_NAME_PART : FOLDED_OTHER;
}

unsigned char fold_character(gunichar character) {
    if (character < 0x80) {
        return character;
    }
    if (character >= U'！' && character <= U'～') {
        return character - U'！' + '!';
    }
    for (size_t index = 0; index < G_N_ELEMENTS(stand_ins); index++) {
        for (const gunichar *member = stand_ins[index].characters; *member; member++) {
            if (*member == character) {
                return stand_ins[index].byte;
            }
        }
    }
    return fold_by_category(character);
}

/* Moves `text` past one character. */
static unsigned char fold_next(const char **text) {
    unsigned char first = **text;
    unsigned char byte = first < 0x80 ? first : fold_character(g_utf8_get_char(*text));
    *text = g_utf8_next_char(*text);
    if (byte == '=' && strncmp(*text, long_solidus, strlen(long_solidus)) == 0) {
        *text += strlen(long_solidus);
        return FOLDED_UNEQUAL;
    }
    return byte;
}

FoldedText fold_text(Span text) {
    char *folded = g_malloc(span_length(text) + 2);
    size_t size = 0;
    const char *end = span_text(text) + span_length(text);
    for (const char *next = span_text(text); next < end;) {
        folded[size] = (char)fold_next(&next);
        size += folded[size] != INVISIBLE;
    }
    folded[size++] = '\0';
    folded[size++] = '\0';
    if (text.start == 0 && g_str_has_prefix(folded, "#!")) {
        memset(folded, ' ', strcspn(folded, "\n\v"));
    }
    return (FoldedText){text.source, folded, size, text.start, text.start};
}

void folded_clear(FoldedText *folded) {
    g_clear_pointer(&folded->bytes, g_free);
}

Span folded_advance(FoldedText *folded, size_t count) {
    const char *text = folded->source->text;
    const char *next = text + folded->offset;
    uint32_t start = folded->offset;
    for (size_t seen = 0; seen < count;) {
        seen += fold_next(&next) != INVISIBLE;
        if (seen == 0) {
            start = next - text;
        }
    }
    folded->offset = next - text;
    return (Span){folded->source, start, folded->offset};
}

const char *normal_name(Graph *graph, Span span) {
    g_autoptr(GString) typed = g_string_sized_new(span_length(span));
    const char *end = span_text(span) + span_length(span);
    for (const char *next = span_text(span); next < end;) {
        const char *character = next;
        unsigned char byte = fold_next(&next);
        if (byte >= 0x80) {
            g_string_append_len(typed, character, next - character);
        } else if (byte != INVISIBLE) {
            g_string_append_c(typed, (char)byte);
        }
    }
    if (g_str_is_ascii(typed->str)) {
        return graph_intern(graph, typed->str);
    }
    g_autofree char *normal = normal_form(typed->str, G_NORMALIZE_NFKC);
    return normal ? graph_intern(graph, normal) : NULL;
}
