/* What JavaScript calls: the command line, and what an editor asks about a text. */
#include <json.h>
#include <stdio.h>

#include "alexg.h"
#include "platform/files.h"

#define EXPORT(name) __attribute__((export_name(#name))) name
#define PUT json_object_object_add
#define ADD json_object_array_add

int __main_void(void); /* wasi-libc's: fetches the arguments, and calls `main` */

int EXPORT(command)(void) {
    int status = __main_void();
    fflush(NULL);
    return status;
}

static json_object *pack_remark(const char *text, AlexgPlace place, const char *source) {
    json_object *packed = json_object_new_object();
    PUT(packed, "text", json_object_new_string(text));
    if (g_strcmp0(place.source, source) == 0) {
        json_object *numbers = json_object_new_array();
        ADD(numbers, json_object_new_int64(place.line));
        ADD(numbers, json_object_new_int64(place.column));
        ADD(numbers, json_object_new_int64(place.end_line));
        ADD(numbers, json_object_new_int64(place.end_column));
        PUT(packed, "place", numbers);
    }
    return packed;
}

static json_object *pack_messages(const AlexgMessages *messages, const char *source) {
    json_object *list = json_object_new_array();
    for (size_t index = 0; index < alexg_message_count(messages); index++) {
        AlexgMessage message = alexg_message_at(messages, index);
        json_object *packed = pack_remark(message.text, message.place, source);
        json_object *remarks = json_object_new_array();
        for (size_t number = 0; number < message.remark_count; number++) {
            AlexgRemark remark = alexg_remark_at(messages, index, number);
            ADD(remarks, pack_remark(remark.text, remark.place, source));
        }
        PUT(packed, "remarks", remarks);
        PUT(packed, "status", json_object_new_int(message.status));
        ADD(list, packed);
    }
    return list;
}

static bool add_to_list(const char *text, size_t length, void *list) {
    ADD(list, json_object_new_string_len(text, (int)length));
    return true;
}

static void add_phrase(AlexgPlace place, const char *type, void *list) {
    ADD(list, pack_remark(type, place, place.source));
}

/* Reads a file's bytes from standard input, and prints the Inspection of types.d.ts. It frees
   nothing, since each call has an instance of the module to itself. */
int EXPORT(inspect)(AlexgLanguage language) {
    static const char name[] = "the file";
    GString *bytes = g_string_new(NULL);
    read_file("-", ALEXG_MOST_SOURCE_BYTES, bytes);
    AlexgMessages *messages = alexg_messages_new();
    AlexgSource *source = alexg_source_new(name, bytes->str, bytes->len, messages);
    AlexgProgram *program = source ? alexg_translate(language, source, messages) : NULL;
    json_object *inspection = json_object_new_object();
    json_object *words = json_object_new_array();
    json_object *expressions = json_object_new_array();
    if (source) {
        PUT(inspection, "text", json_object_new_string(alexg_source_text(source)));
    }
    if (program) {
        alexg_list_words(program, (AlexgWriter){add_to_list, words});
        alexg_list_expressions(program, (AlexgWriter){add_to_list, expressions});
    }
    json_object *phrases = json_object_new_array();
    if (program && alexg_infer_types(program, messages) == ALEXG_DONE) {
        alexg_list_phrases(program, add_phrase, phrases);
    }
    PUT(inspection, "phrases", phrases);
    PUT(inspection, "words", words);
    PUT(inspection, "expressions", expressions);
    PUT(inspection, "messages", pack_messages(messages, name));
    puts(json_object_to_json_string_ext(inspection, JSON_C_TO_STRING_PLAIN));
    fflush(stdout);
    return alexg_messages_status(messages);
}
