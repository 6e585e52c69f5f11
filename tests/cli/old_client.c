/* usage: old_client VIEW FILE [FIELD=VALUE...]
   A client of alexg.h as it was in version 0.1, which sets fields of AlexgOptions and calls a view.
   It stands for the clients of others, so it must go on compiling without any change. */
#include <glib.h>
#include <stdio.h>

#include "alexg.h"

// clang-format off
#define NUMBERS(X) \
    X(strategy) X(max_steps) X(max_heap) X(take) X(expression) X(prelude) X(format) X(engine) \
    X(plain) X(raw) X(max_result_bytes) X(ascii) X(stage) X(typing) X(step) X(colour) X(columns) \
    X(medium) X(grain) X(first_step) X(last_step) X(tests) X(has_beside) X(beside) X(one_strategy) \
    X(exercise)
#define TEXTS(X) X(definition) X(picture_format) X(skip)
#define VIEWS(X) X(run) X(check) X(dot) X(reduce) X(trace) X(walk) X(explain) X(compare) X(dis)
// clang-format on

static bool write_to(const char *text, size_t length, void *stream) {
    return fwrite(text, 1, length, stream) == length;
}

static bool write_slide(G_GNUC_UNUSED uint32_t step, const char *svg, size_t length, void *stream) {
    return write_to(svg, length, stream);
}

/* It wants to hear of the run's progress once, and then cancels it. */
static bool has_heard(void *heard) {
    return *(bool *)heard;
}

static bool wants_progress(void *heard) {
    return !has_heard(heard);
}

static void show_progress(AlexgMessages *messages, void *heard) {
    *(bool *)heard = true;
    alexg_messages_write(messages, false, (AlexgWriter){write_to, stderr});
}

static void set_waker(void (*wake)(void *run), void *run) {
    fputs(wake ? "started\n" : "ended\n", stderr);
    if (wake) {
        wake(run);
    }
}

static void set_field(AlexgOptions *options, const char *setting) {
#define X(name)                                                               \
    if (g_str_has_prefix(setting, #name "=")) {                               \
        options->name = g_ascii_strtoull(strchr(setting, '=') + 1, NULL, 10); \
    }
    NUMBERS(X)
#undef X
#define X(name)                                   \
    if (g_str_has_prefix(setting, #name "=")) {   \
        options->name = strchr(setting, '=') + 1; \
    }
    TEXTS(X)
#undef X
    if (g_str_equal(setting, "statistics")) {
        options->statistics = (AlexgWriter){write_to, stderr};
    } else if (g_str_equal(setting, "supervised")) {
        options->is_cancelled = has_heard;
        options->wants_progress = wants_progress;
        options->show_progress = show_progress;
        options->set_waker = set_waker;
    }
}

static AlexgView *view_named(const char *wanted) {
#define X(name)                       \
    if (g_str_equal(wanted, #name)) { \
        return alexg_##name;          \
    }
    VIEWS(X)
#undef X
    g_error("there is no view %s", wanted);
}

int main(int count, char **arguments) {
    g_autofree char *bytes = NULL;
    size_t length = 0;
    if (count < 3 || !g_file_get_contents(arguments[2], &bytes, &length, NULL)) {
        g_error("usage: old_client VIEW FILE [FIELD=VALUE...]");
    }
    AlexgLanguage language = alexg_language_of_file(arguments[2]);
    bool heard = false;
    AlexgOptions options = alexg_default_options(language);
    options.output = (AlexgWriter){write_to, stdout};
    options.write_slide = write_slide;
    options.cancellation_data = &heard;
    for (int index = 3; index < count; index++) {
        set_field(&options, arguments[index]);
    }
    AlexgMessages *messages = alexg_messages_new();
    AlexgSource *source = alexg_source_new(arguments[2], bytes, length, messages);
    AlexgProgram *program = alexg_translate(language, source, messages);
    AlexgStatus status = program ? view_named(arguments[1])(program, &options, messages)
                                 : alexg_messages_status(messages);
    alexg_messages_write(messages, false, (AlexgWriter){write_to, stderr});
    alexg_program_free(program);
    alexg_source_free(source);
    alexg_messages_free(messages);
    return (int)status;
}
