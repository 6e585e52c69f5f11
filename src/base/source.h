/* Program text, decoded to UTF-8 with "\n" line ends, and places in it. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { SOURCE_LIMIT = 64 * 1024 * 1024 }; /* bytes */

typedef struct Source {
    char *name; /* as messages print it */
    char *text; /* valid UTF-8, with a NUL after it */
    uint32_t length;
    GArray *line_starts;  /* of uint32_t */
    GArray *block_starts; /* of uint32_t: characters before each block, to find columns quickly */
    bool has_guessed_encoding; /* it was not Unicode, and was taken for Windows-1252 */
} Source;

/* The bytes from `start` up to `end`. What nobody wrote has no source. */
typedef struct {
    const Source *source;
    uint32_t start;
    uint32_t end;
} Span;

/* Both count from 1; a column counts characters. */
typedef struct {
    uint32_t line;
    uint32_t column;
} Position;

typedef struct Diagnostics Diagnostics;

/* Decodes bytes in any of the encodings that people save. NULL after reporting an error. */
Source *source_decode(const char *name, const char *bytes, size_t length, Diagnostics *diagnostics);
/* Copies text that is clean already. */
Source *source_new(const char *name, const char *text, size_t length);
/* Counts one more owner, and returns it. Each owner calls source_free. Both accept NULL. */
Source *source_share(const Source *source);
void source_free(Source *source);

Position span_position(Span span);
Span span_join(Span first, Span last);
/* A line without its "\n". Lines count from 1. */
Span source_line(const Source *source, uint32_t line);

static inline Span source_span(const Source *source) {
    return (Span){source, 0, source->length};
}

static inline const char *span_text(Span span) {
    return span.source->text + span.start;
}

static inline uint32_t span_length(Span span) {
    return span.end - span.start;
}

static inline bool span_contains(Span outer, Span inner) {
    return outer.source == inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

/* For sorting spans of one source by their starts. */
static inline int span_order(Span first, Span second) {
    return (first.start > second.start) - (first.start < second.start);
}
