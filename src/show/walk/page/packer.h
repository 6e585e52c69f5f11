/* JSON for the page. A text is stored once and given by its number, and a place in the source is
   counted in UTF-16 units, as JavaScript counts. */
#pragma once

#include "show/json.h"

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

/* A long array, kept as its text: as json-c's objects it would take twenty times the memory. */
typedef struct {
    GString *text;
} PackedArray;

PackedArray array_begin(void);
/* Frees the item. */
void array_add(PackedArray array, json_object *item);
void array_add_numbers(PackedArray array, const int *numbers, size_t count);
json_object *array_end(PackedArray array);

/* How many UTF-16 units the first `bytes` of the text make. */
int utf16_length(const char *text, size_t bytes);

#define NUMBERS(...) (int[]){__VA_ARGS__}, G_N_ELEMENTS(((int[]){__VA_ARGS__}))
#define PACK(...) pack_numbers(NUMBERS(__VA_ARGS__))
