/* What JavaScript calls: the command line, for Node.js, and the library, for the playground. A call
   frees nothing, since it has an instance of the module to itself. types.d.ts has the JSON. */
#include <json.h>
#include <stdio.h>
#include <string.h>

#define ALEXG_WITHOUT_VERSION_0_1
#include "alexg.h"
#include "platform/files.h"
#include "platform/interrupts.h"

#define EXPORT(name) __attribute__((export_name(#name))) name
#define PUT json_object_object_add
#define ADD json_object_array_add

/* Microseconds until a run first tells where it is, and between later reports. */
enum { FIRST_PROGRESS = 100000, LATER_PROGRESS = 1000000 };

int __main_void(void); /* wasi-libc's: fetches the arguments, and calls `main` */

int EXPORT(command)(void) {
    int status = __main_void();
    fflush(NULL);
    return status;
}

/* Messages */

static const char *source_name; /* a place in the prelude is left out */

static json_object *pack_remark(const char *text, AlexgPlace place) {
    json_object *packed = json_object_new_object();
    PUT(packed, "text", json_object_new_string(text));
    if (g_strcmp0(place.source, source_name) == 0) {
        json_object *numbers = json_object_new_array();
        ADD(numbers, json_object_new_int64(place.line));
        ADD(numbers, json_object_new_int64(place.column));
        ADD(numbers, json_object_new_int64(place.end_line));
        ADD(numbers, json_object_new_int64(place.end_column));
        PUT(packed, "lines", numbers);
    }
    return packed;
}

static json_object *pack_message(const AlexgMessages *messages, size_t index) {
    AlexgMessage message = alexg_message_at(messages, index);
    json_object *packed = pack_remark(message.text, message.place);
    json_object *remarks = json_object_new_array();
    for (size_t number = 0; number < message.remark_count; number++) {
        AlexgRemark remark = alexg_remark_at(messages, index, number);
        if (remark.plain) {
            ADD(remarks, pack_remark(remark.plain, remark.place));
        }
    }
    PUT(packed, "remarks", remarks);
    PUT(packed, "status", json_object_new_int(message.status));
    return packed;
}

/* As one line of standard error, which replaces any line before it. */
static void send_messages(const AlexgMessages *messages) {
    json_object *list = json_object_new_array();
    for (size_t index = 0; index < alexg_message_count(messages); index++) {
        ADD(list, pack_message(messages, index));
    }
    fprintf(stderr, "%s\n", json_object_to_json_string_ext(list, JSON_C_TO_STRING_PLAIN));
    json_object_put(list);
}

/* Inspection */

static bool add_to_list(const char *text, size_t length, void *list) {
    ADD(list, json_object_new_string_len(text, (int)length));
    return true;
}

static void add_phrase(AlexgPlace place, const char *type, void *list) {
    ADD(list, pack_remark(type, place));
}

/* The source or the program may be NULL, after an error. */
static void inspect(AlexgLanguageFacts facts, const AlexgSource *source, AlexgProgram *program,
                    AlexgMessages *messages) {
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
    PUT(inspection, "hasType", json_object_new_string(facts.is_typed ? facts.has_type : ""));
    PUT(inspection, "phrases", phrases);
    PUT(inspection, "words", words);
    PUT(inspection, "expressions", expressions);
    puts(json_object_to_json_string_ext(inspection, JSON_C_TO_STRING_PLAIN));
}

/* Views */

static const char *text_field(json_object *request, const char *key) {
    return json_object_get_string(json_object_object_get(request, key));
}

/* 0 if it is missing, which to the library means its default. */
static uint64_t number_field(json_object *request, const char *key) {
    return json_object_get_uint64(json_object_object_get(request, key));
}

/* The number of the language or the strategy that the field names, or -1. */
static int choice_field(json_object *request, const char *key, const char *(*name_of)(int)) {
    for (int number = 0; name_of(number); number++) {
        if (g_strcmp0(name_of(number), text_field(request, key)) == 0) {
            return number;
        }
    }
    return -1;
}

static bool write_output(const char *text, size_t length, void *data) {
    return fwrite(text, 1, length, stdout) == length && fflush(stdout) == 0;
}

/* Asking the host runs JavaScript, and only then can WebKit end a Worker. */
static bool is_cancelled(void *due) {
    return take_interrupt();
}

/* A page stops a run by ending its Worker, and then has only the last such report to show. */
static bool wants_progress(void *due) {
    return g_get_monotonic_time() >= *(gint64 *)due;
}

static void show_progress(AlexgMessages *messages, void *due) {
    send_messages(messages);
    *(gint64 *)due = g_get_monotonic_time() + LATER_PROGRESS;
}

static AlexgEvaluation evaluation_of(json_object *request, gint64 *due) {
    int strategy = choice_field(request, "strategy", alexg_strategy_name);
    return (AlexgEvaluation){
        .has_strategy = strategy >= 0,
        .strategy = (AlexgStrategy)MAX(strategy, 0),
        .max_steps = number_field(request, "mostSteps"),
        .max_heap = number_field(request, "mostHeap"),
        .has_take = json_object_object_get(request, "mostItems") != NULL,
        .take = number_field(request, "mostItems"),
        .supervisor = {is_cancelled, wants_progress, show_progress, .data = due},
    };
}

static AlexgStatus show_view(json_object *request, AlexgProgram *program, AlexgMessages *messages) {
    const char *view = text_field(request, "view");
    gint64 due = g_get_monotonic_time() + FIRST_PROGRESS;
    AlexgEvaluation evaluation = evaluation_of(request, &due);
    uint64_t expression = number_field(request, "expression");
    int beside = choice_field(request, "beside", alexg_strategy_name);
    AlexgDerivations derivations = {.has_beside = beside >= 0,
                                    .beside = (AlexgStrategy)MAX(beside, 0)};
    AlexgWriter output = {write_output, NULL};
    if (g_str_equal(view, "run")) {
        AlexgRunOptions options = {evaluation, .engine = ALEXG_VM};
        return alexg_view_run(program, &options, output, messages);
    }
    if (g_str_equal(view, "walk")) {
        AlexgWalkOptions options = {evaluation, expression, .derivations = derivations};
        return alexg_view_walk(program, &options, output, messages);
    }
    if (g_str_equal(view, "latex")) {
        AlexgReduceOptions options = {evaluation, expression, .derivations = derivations,
                                      .format = ALEXG_LATEX};
        return alexg_view_reduce(program, &options, output, messages);
    }
    if (g_str_equal(view, "compare")) {
        evaluation.has_strategy = false; /* all of them */
        return alexg_view_compare(program, &(AlexgCompareOptions){evaluation, expression}, output,
                                  messages);
    }
    return alexg_report(messages, ALEXG_USAGE, "there is no such view");
}

/* Standard input has a LibraryRequest on its first line, and then the bytes of a file. */
int EXPORT(library)(void) {
    GString *input = g_string_new(NULL);
    read_file("-", ALEXG_MOST_SOURCE_BYTES, input);
    char *bytes = strchr(input->str, '\n');
    *bytes++ = '\0';
    json_object *request = json_tokener_parse(input->str);
    AlexgLanguage language = choice_field(request, "language", alexg_language_name);
    AlexgMessages *messages = alexg_messages_new();
    source_name = text_field(request, "name");
    AlexgSource *source =
        alexg_source_new(source_name, bytes, input->len - (bytes - input->str), messages);
    AlexgProgram *program = source ? alexg_translate(language, source, messages) : NULL;
    AlexgStatus status = ALEXG_DONE;
    if (g_str_equal(text_field(request, "view"), "inspect")) {
        inspect(alexg_language_facts(language), source, program, messages);
    } else if (program) {
        status = show_view(request, program, messages);
    }
    fflush(stdout);
    send_messages(messages);
    return status == ALEXG_DONE ? alexg_messages_status(messages) : status;
}
