/* JSON for the page. A text is stored once and given by its number, and a place in the source is
   counted in UTF-16 units, as JavaScript counts. */
#pragma once

#include <json.h>

#include "base/source.h"

typedef struct {
    json_object *texts; /* the caller's, like the next */
    json_object *sources;
    GHashTable *text_numbers;
    GPtrArray *known_sources;
    GPtrArray *offsets; /* for each source, of each of its bytes */
} Packer;

/* The main source gets the number 0. */
Packer packer_begin(const Source *main_source);
void packer_end(Packer *packer);

int pack_text(Packer *packer, const char *text);
/* [source, start, end], or null. */
json_object *pack_span(Packer *packer, Span span);
json_object *pack_numbers(const int *numbers, size_t count);
/* How many UTF-16 units the first `bytes` of the text make. */
int utf16_length(const char *text, size_t bytes);

#define PACK(...) pack_numbers((int[]){__VA_ARGS__}, sizeof((int[]){__VA_ARGS__}) / sizeof(int))
