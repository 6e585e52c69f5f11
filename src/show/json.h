/* What the views that write JSON share. */
#pragma once

#include <json.h>

#include "base/diagnostics.h"
#include "base/visible.h"

enum { PLAIN_JSON = JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE };

/* The key is a literal that the object does not have yet. */
#define PUT(object, key, value)                   \
    json_object_object_add_ex(object, key, value, \
                              JSON_C_OBJECT_ADD_KEY_IS_NEW | JSON_C_OBJECT_KEY_IS_CONSTANT)
#define PUT_TEXT(object, key, text) PUT(object, key, json_object_new_string(text))
#define PUT_NUMBER(object, key, number) PUT(object, key, json_object_new_int64((int64_t)(number)))
#define ADD json_object_array_add

/* The marked part is given in bytes, and written in characters. */
static inline void put_expression(json_object *record, const char *text, size_t start, size_t end) {
    json_object *mark = json_object_new_array();
    ADD(mark, json_object_new_int64(g_utf8_strlen(text, (gssize)start)));
    ADD(mark, json_object_new_int64(g_utf8_strlen(text, (gssize)end)));
    PUT_TEXT(record, "expression", text);
    PUT(record, "mark", mark);
}

/* `problem` is the message of an error or a limit, or NULL. */
static inline void put_ending(json_object *record, Status status, const char *problem,
                              const char *printed) {
    if (status == STATUS_DONE) {
        PUT_TEXT(record, "result", printed);
    } else if (problem) {
        PUT_TEXT(record, status == STATUS_LIMIT ? "limit" : "error", problem);
        PUT_TEXT(record, "printed", printed);
    }
}

/* Frees the record. */
static inline void append_json_line(GString *out, json_object *record) {
    append_visible_json(out, json_object_to_json_string_ext(record, PLAIN_JSON));
    g_string_append_c(out, '\n');
    json_object_put(record);
}
