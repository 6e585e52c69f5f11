/* A program's text in the REPL, typed or loaded: trying it, evaluating it, and keeping it. */
#include <errno.h>
#include <stdio.h>

#include "platform/process.h"
#include "repl.h"

/* Of a value that --take cannot cut, such as an endless tree. */
enum { MOST_BYTES_A_RESULT = 100000 };

typedef struct {
    AlexgSource *source;
    char *path; /* of a loaded file; NULL if it was typed */
} KeptSource;

static KeptSource *kept_at(const Repl *repl, size_t index) {
    return &g_array_index(repl->kept, KeptSource, index);
}

static void clear_kept(void *kept) {
    alexg_source_free(((KeptSource *)kept)->source);
    g_free(((KeptSource *)kept)->path);
}

void repl_init(Repl *repl, const Invocation *invocation) {
    *repl = (Repl){.options = invocation->options,
                   .output = invocation->output,
                   .kept = g_array_new(false, false, sizeof(KeptSource))};
    g_array_set_clear_func(repl->kept, clear_kept);
}

void repl_clear(Repl *repl) {
    g_array_unref(repl->kept);
    g_free(repl->unloaded);
}

static void keep(const Repl *repl, AlexgSource *source, const char *path) {
    KeptSource kept = {alexg_source_share(source), g_strdup(path)};
    g_array_append_val(repl->kept, kept);
}

void repl_init_copy(Repl *copy, const Repl *repl) {
    repl_init(copy, &(Invocation){.options = repl->options});
    for (size_t index = 0; index < repl->kept->len; index++) {
        keep(copy, kept_at(repl, index)->source, kept_at(repl, index)->path);
    }
}

static void finish_messages(AlexgMessages *messages) {
    flush_messages(messages);
    alexg_messages_free(messages);
}

/* Answers */

void answer(const Repl *repl, const char *format, ...) {
    g_autoptr(GString) text = g_string_new(NULL);
    va_list arguments;
    va_start(arguments, format);
    g_string_vprintf(text, format, arguments);
    va_end(arguments);
    g_string_append_c(text, '\n');
    output_write(repl->output, text->str, text->len);
}

InputResult refuse(const char *message, const char *hint) {
    AlexgMessages *messages = alexg_messages_new();
    alexg_report(messages, ALEXG_USAGE, "%s", message);
    if (hint) {
        alexg_hint(messages, "%s", hint);
    }
    finish_messages(messages);
    return INPUT_DONE;
}

static int perform(void *data) {
    Invocation *invocation = data;
    AlexgStatus status = invocation->options.command->run(invocation);
    AlexgStatus written =
        close_output(invocation->output, NULL, true, ALEXG_DONE, invocation->messages);
    flush_messages(invocation->messages);
    return (int)(status == ALEXG_DONE ? written : status);
}

AlexgStatus evaluate(const Repl *repl, AlexgProgram *program, const Command *command,
                     const char *output) {
    Invocation invocation = {.options = repl->options,
                             .messages = alexg_messages_new(),
                             .program = program,
                             .output = repl->output};
    Options *options = &invocation.options;
    options->command = command;
    options->output = output;
    /* The strategy is the prompt's, but `:compare` always shows all three. */
    options->evaluation.has_strategy = command != &compare_command;
    if (options->evaluation.take != ALEXG_UNLIMITED) {
        options->run.max_result_bytes = MOST_BYTES_A_RESULT;
    }
    ProcessEnding ending = {ALEXG_USAGE, NULL};
    if (!call_in_child_process(perform, &invocation, &ending)) {
        alexg_report(invocation.messages, ALEXG_LIMIT, "cannot start the evaluation: %s",
                     strerror(errno));
    } else if (ending.signal) {
        alexg_report(invocation.messages, ALEXG_LIMIT, "the evaluation was ended: %s",
                     ending.signal);
    }
    finish_messages(invocation.messages);
    return ending.signal || ending.status > ALEXG_LIMIT ? ALEXG_USAGE : (AlexgStatus)ending.status;
}

/* Typed programs */

/* Translates and types the source after the kept ones, or in another language by itself. */
static AlexgProgram *try_source(const Repl *repl, AlexgLanguage language, const AlexgSource *source,
                                AlexgMessages *messages) {
    size_t count = language == repl->options.language ? repl->kept->len : 0;
    g_autofree const AlexgSource **earlier = g_new(const AlexgSource *, count);
    for (size_t index = 0; index < count; index++) {
        earlier[index] = kept_at(repl, index)->source;
    }
    AlexgProgram *program = alexg_translate_input(language, earlier, count, source, messages);
    if (program && alexg_infer_types(program, messages) != ALEXG_DONE) {
        g_clear_pointer(&program, alexg_program_free);
    }
    return program;
}

static bool ends_early(const AlexgMessages *messages) {
    for (size_t index = 0; index < alexg_message_count(messages); index++) {
        AlexgMessage message = alexg_message_at(messages, index);
        if (message.status != ALEXG_DONE) {
            return message.ends_early;
        }
    }
    return false;
}

static bool defines_something(const AlexgProgram *program) {
    return alexg_has_item(program, ALEXG_DEFINITION) || alexg_has_item(program, ALEXG_DATA_TYPE);
}

Reception try_text(const Repl *repl, const char *text, size_t length, bool keeps) {
    g_autoptr(AlexgMessages) messages = alexg_messages_new();
    g_autoptr(AlexgSource) source = alexg_source_new("<input>", text, length, messages);
    g_autoptr(AlexgProgram) program =
        source ? try_source(repl, repl->options.language, source, messages) : NULL;
    Reception reception = {program != NULL, ends_early(messages),
                           program ? alexg_count_items(program, ALEXG_EXPRESSION) : 0};
    bool has_state = alexg_language_facts(repl->options.language).has_state;
    if (program && keeps && (has_state || defines_something(program))) {
        keep(repl, source, NULL);
    }
    return reception;
}

/* A definition typed by itself cannot wait for the next one, as it would in a file. */
static void hint_at_blocks(Input input, AlexgMessages *messages) {
    size_t count = alexg_message_count(messages);
    const char *error = count > 0 ? alexg_message_at(messages, count - 1).text : "";
    g_autofree char *text = g_strstrip(g_strndup(input.text, input.length));
    bool calls_later = (g_str_has_prefix(text, "defrec") && strstr(error, "is not defined")) ||
                       (g_str_has_suffix(text, "}") && strstr(error, "there is no procedure"));
    if (input.may_go_on && (calls_later || *text == '|')) {
        alexg_hint(
            messages,
            "%s go in one input: paste them together, or type them between the lines `:{` and `:}`",
            calls_later ? "definitions that call each other" : "the lines of one definition");
    }
}

InputResult with_program(Input input, bool (*use)(Input input, AlexgProgram *program)) {
    Repl *repl = input.repl;
    AlexgMessages *messages = alexg_messages_new();
    g_autofree char *name = g_strdup_printf("<input %u>", repl->inputs + 1);
    g_autoptr(AlexgSource) source = alexg_source_new(name, input.text, input.length, messages);
    g_autoptr(AlexgProgram) program =
        source ? try_source(repl, repl->options.language, source, messages) : NULL;
    bool goes_on = input.may_go_on && ends_early(messages);
    if (goes_on) {
        alexg_messages_clear(messages);
    } else if (source) {
        repl->inputs++;
        if (!program) {
            hint_at_blocks(input, messages);
        }
    }
    finish_messages(messages);
    if (program && use(input, program)) {
        keep(repl, source, NULL);
    }
    return goes_on ? INPUT_UNFINISHED : INPUT_DONE;
}

/* Prints its results, and returns whether to keep it. A state lasts because the goals that
   succeeded are kept, and run again before each new one. */
static bool run_input(const Repl *repl, AlexgProgram *program, bool is_file) {
    bool succeeds = !alexg_has_item(program, ALEXG_EXPRESSION) ||
                    evaluate(repl, program, &run_command, NULL) == ALEXG_DONE;
    if (alexg_language_facts(repl->options.language).has_state) {
        return succeeds;
    }
    return is_file || defines_something(program);
}

static bool use_program(Input input, AlexgProgram *program) {
    if (input.echo) {
        alexg_write_types(program, ALEXG_DEFINITION, output_writer(input.repl->output));
    }
    return run_input(input.repl, program, false);
}

InputResult take_program(Input input) {
    return with_program(input, use_program);
}

static bool add_word(const char *word, size_t length, void *words) {
    g_ptr_array_add(words, g_strndup(word, length));
    return true;
}

void list_words(const Repl *repl, GPtrArray *words) {
    g_autoptr(AlexgMessages) ignored = alexg_messages_new();
    g_autoptr(AlexgSource) nothing = alexg_source_new("<input>", "", 0, ignored);
    g_autoptr(AlexgProgram) program = try_source(repl, repl->options.language, nothing, ignored);
    if (program) {
        alexg_list_words(program, (AlexgWriter){add_word, words});
    }
}

/* Files */

static void change_language(Repl *repl, AlexgLanguage language) {
    AlexgLanguageFacts facts = alexg_language_facts(language);
    fprintf(stderr, "the language is now %s, and earlier definitions are forgotten\n",
            alexg_language_name(language));
    g_array_set_size(repl->kept, 0);
    repl->options.language = language;
    if (!repl->options.evaluation.has_strategy || !facts.has_strategies) {
        repl->options.evaluation.strategy = facts.default_strategy;
    }
}

void load_file(Repl *repl, const char *path, AlexgLanguage language) {
    AlexgMessages *messages = alexg_messages_new();
    g_autoptr(AlexgSource) source = read_source(path, messages);
    g_autoptr(AlexgProgram) program = source ? try_source(repl, language, source, messages) : NULL;
    if (program && language != repl->options.language) {
        change_language(repl, language);
    }
    finish_messages(messages);
    bool is_kept = program && run_input(repl, program, true);
    if (is_kept) {
        keep(repl, source, path);
    }
    char *unloaded = !is_kept && g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_strdup(path) : NULL;
    g_free(repl->unloaded); /* only now, as `path` may be this very text */
    repl->unloaded = unloaded;
    repl->unloaded_language = language;
}

bool has_loaded(const Repl *repl, const char *path) {
    g_autofree char *wanted = g_canonicalize_filename(path, NULL);
    for (size_t index = 0; index < repl->kept->len; index++) {
        const char *kept = kept_at(repl, index)->path;
        g_autofree char *loaded = kept ? g_canonicalize_filename(kept, NULL) : NULL;
        if (g_strcmp0(loaded, wanted) == 0) {
            return true;
        }
    }
    return false;
}

/* False if it is a file, and cannot be taken. */
static bool take_again(const Repl *repl, const KeptSource *old) {
    AlexgMessages *messages = alexg_messages_new();
    g_autoptr(AlexgSource) source =
        old->path ? read_source(old->path, messages) : alexg_source_share(old->source);
    g_autoptr(AlexgProgram) program =
        source ? try_source(repl, repl->options.language, source, messages) : NULL;
    bool accepted = program != NULL;
    if (accepted) {
        keep(repl, source, old->path);
    }
    if (accepted && !old->path) {
        alexg_messages_clear(messages); /* its warnings were shown when it was typed */
    } else if (!old->path) {
        alexg_warn_of_source(messages, source, "this input no longer fits, and is forgotten");
    }
    finish_messages(messages);
    return accepted || !old->path;
}

int reload_files(Repl *repl) {
    Repl fresh;
    repl_init(&fresh, &(Invocation){.options = repl->options});
    int files = 0;
    for (size_t index = 0; index < repl->kept->len && files >= 0; index++) {
        const KeptSource *old = kept_at(repl, index);
        files = take_again(&fresh, old) ? files + (old->path != NULL) : -1;
    }
    if (files >= 0) {
        g_array_unref(repl->kept);
        repl->kept = g_array_ref(fresh.kept);
    }
    repl_clear(&fresh);
    return files;
}
