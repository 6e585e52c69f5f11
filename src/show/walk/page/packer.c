#include "show/walk/page/packer.h"

/* A character counts at its first byte, and twice if it has four. */
static int units_at(char byte) {
    return (((guchar)byte & 0xC0) != 0x80) + ((guchar)byte >= 0xF0);
}

int utf16_length(const char *text, size_t bytes) {
    int length = 0;
    for (size_t index = 0; index < bytes; index++) {
        length += units_at(text[index]);
    }
    return length;
}

static guint source_number(Packer *packer, const Source *source) {
    guint number = 0;
    if (g_ptr_array_find(packer->known_sources, source, &number)) {
        return number;
    }
    int *offsets = g_new0(int, source->length + 1);
    for (uint32_t index = 0; index < source->length; index++) {
        offsets[index + 1] = offsets[index] + units_at(source->text[index]);
    }
    g_ptr_array_add(packer->known_sources, (gpointer)source);
    g_ptr_array_add(packer->offsets, offsets);
    /* A page is handed out, and should not tell where its author keeps things. */
    g_autofree char *name = g_filename_display_basename(source->name);
    json_object *packed = json_object_new_object();
    PUT_TEXT(packed, "name", name);
    PUT(packed, "text", json_object_new_string_len(source->text, (int)source->length));
    ADD(packer->sources, packed);
    return packer->known_sources->len - 1;
}

Packer packer_begin(const Source *main_source) {
    Packer packer = {
        .texts = json_object_new_array(),
        .sources = json_object_new_array(),
        .text_numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .known_sources = g_ptr_array_new(),
        .offsets = g_ptr_array_new_with_free_func(g_free),
    };
    source_number(&packer, main_source);
    return packer;
}

void packer_end(Packer *packer) {
    g_hash_table_unref(packer->text_numbers);
    g_ptr_array_unref(packer->known_sources);
    g_ptr_array_unref(packer->offsets);
}

int pack_text(Packer *packer, const char *text) {
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(packer->text_numbers, text, NULL, &known)) {
        return (int)GPOINTER_TO_SIZE(known);
    }
    size_t number = g_hash_table_size(packer->text_numbers);
    g_hash_table_insert(packer->text_numbers, g_strdup(text), GSIZE_TO_POINTER(number));
    ADD(packer->texts, json_object_new_string(text));
    return (int)number;
}

json_object *pack_span(Packer *packer, Span span) {
    if (!span.source) {
        return NULL;
    }
    guint number = source_number(packer, span.source);
    const int *offsets = packer->offsets->pdata[number];
    return PACK((int)number, offsets[span.start], offsets[span.end]);
}

/* Arrays as text */

PackedArray array_begin(void) {
    return (PackedArray){g_string_new("[")};
}

static GString *start_item(PackedArray array) {
    return array.text->len > 1 ? g_string_append_c(array.text, ',') : array.text;
}

void array_add(PackedArray array, json_object *item) {
    g_string_append(start_item(array), json_object_to_json_string_ext(item, PLAIN_JSON));
    json_object_put(item);
}

/* A page has millions, and printf would take most of the time. */
static void append_number(GString *text, int number) {
    char digits[sizeof "2147483648"];
    size_t count = 0;
    for (int rest = number; rest != 0 || count == 0; rest /= 10) {
        digits[count++] = (char)('0' + ABS(rest % 10));
    }
    if (number < 0) {
        g_string_append_c(text, '-');
    }
    while (count > 0) {
        g_string_append_c(text, digits[--count]);
    }
}

static GString *append_numbers(GString *text, const int *numbers, size_t count) {
    g_string_append_c(text, '[');
    for (size_t index = 0; index < count; index++) {
        append_number(index ? g_string_append_c(text, ',') : text, numbers[index]);
    }
    return g_string_append_c(text, ']');
}

void array_add_numbers(PackedArray array, const int *numbers, size_t count) {
    append_numbers(start_item(array), numbers, count);
}

/* An object that is written as this JSON. */
static json_object *verbatim(GString *text) {
    json_object *object = json_object_new_boolean(true);
    json_object_set_serializer(object, json_object_userdata_to_json_string,
                               g_string_free(text, false), json_object_free_userdata);
    return object;
}

json_object *array_end(PackedArray array) {
    return verbatim(g_string_append_c(array.text, ']'));
}

json_object *pack_numbers(const int *numbers, size_t count) {
    return verbatim(append_numbers(g_string_new(NULL), numbers, count));
}
