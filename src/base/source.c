#include "base/source.h"

enum { BLOCK_SIZE = 256 };

static bool starts_character(char byte) {
    return ((unsigned char)byte & 0xC0) != 0x80;
}

static void index_text(Source *source) {
    uint32_t characters = 0;
    for (uint32_t offset = 0; offset <= source->length; offset++) {
        if (offset == 0 || source->text[offset - 1] == '\n') {
            g_array_append_val(source->line_starts, offset);
        }
        if (offset % BLOCK_SIZE == 0) {
            g_array_append_val(source->block_starts, characters);
        }
        characters += starts_character(source->text[offset]);
    }
}

Source *source_new(const char *name, const char *text, size_t length) {
    Source *source = g_atomic_rc_box_new(Source);
    *source = (Source){
        .name = g_strdup(name),
        .text = g_string_free(g_string_new_len(text, (gssize)length), false),
        .length = length,
        .line_starts = g_array_new(false, false, sizeof(uint32_t)),
        .block_starts = g_array_new(false, false, sizeof(uint32_t)),
    };
    index_text(source);
    return source;
}

Source *source_share(const Source *source) {
    return source ? g_atomic_rc_box_acquire((Source *)source) : NULL;
}

static void source_clear(void *data) {
    Source *source = data;
    g_free(source->name);
    g_free(source->text);
    g_array_unref(source->line_starts);
    g_array_unref(source->block_starts);
}

void source_free(Source *source) {
    if (source) {
        g_atomic_rc_box_release_full(source, source_clear);
    }
}

static uint32_t line_start(const Source *source, uint32_t line) {
    return g_array_index(source->line_starts, uint32_t, line - 1);
}

static uint32_t line_of(const Source *source, uint32_t offset) {
    uint32_t low = 1;
    uint32_t high = source->line_starts->len;
    while (low < high) {
        uint32_t middle = high - (high - low) / 2;
        if (line_start(source, middle) <= offset) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

static uint32_t characters_before(const Source *source, uint32_t offset) {
    uint32_t count = g_array_index(source->block_starts, uint32_t, offset / BLOCK_SIZE);
    for (uint32_t index = offset - offset % BLOCK_SIZE; index < offset; index++) {
        count += starts_character(source->text[index]);
    }
    return count;
}

Position span_position(Span span) {
    if (!span.source) {
        return (Position){0, 0};
    }
    uint32_t line = line_of(span.source, span.start);
    uint32_t before_line = characters_before(span.source, line_start(span.source, line));
    return (Position){line, characters_before(span.source, span.start) - before_line + 1};
}

Span span_join(Span first, Span last) {
    if (!first.source || first.source != last.source) {
        return first.source ? first : last;
    }
    return (Span){first.source, MIN(first.start, last.start), MAX(first.end, last.end)};
}

Span source_line(const Source *source, uint32_t line) {
    bool is_last = line == source->line_starts->len;
    uint32_t end = is_last ? source->length : line_start(source, line + 1) - 1;
    return (Span){source, line_start(source, line), end};
}
