/* alexg: options ─▶ source ─▶ program graph ─▶ types ─▶ a command. */
#include "command.h"
#include "platform/faults.h"

static AlexgStatus describe(const Invocation *invocation) {
    g_autoptr(GString) text = g_string_new(NULL);
    if (invocation->options.version) {
        g_string_append(text, "alexg " ALEXG_VERSION "\n");
    } else {
        write_help(text, invocation->options.command);
    }
    output_write(invocation->output, text->str, text->len);
    return ALEXG_DONE;
}

static bool names_language(const Options *options) {
    return options->has_language || options->text ||
           alexg_language_of_file(options->file) != ALEXG_NO_LANGUAGE;
}

/* Standard input, or a file such as exercise.txt, is read as ALEX only for want of a better idea.
 */
static void suggest_language(const Options *options, const AlexgSource *source,
                             AlexgMessages *messages) {
    AlexgLanguage guess = names_language(options) ? ALEXG_NO_LANGUAGE
                                                  : alexg_guess_language(source, options->language);
    if (guess != ALEXG_NO_LANGUAGE) {
        alexg_report(messages, ALEXG_DONE,
                     "this was read as %s, but is a %s program: add --lang=%s",
                     alexg_language_facts(options->language).title,
                     alexg_language_facts(guess).title, alexg_language_name(guess));
    }
}

static AlexgPurpose purpose_of(const Options *options) {
    const Command *command = options->command;
    if (command->needs < NEEDS_TYPES) {
        return ALEXG_FOR_GRAPH;
    }
    if (!takes_option(command, "strategy")) {
        return ALEXG_FOR_TYPES;
    }
    bool compiles = command == &dis_command || options->run.engine == ALEXG_VM;
    return compiles ? ALEXG_FOR_VM : ALEXG_FOR_MACHINE;
}

/* An editor may save div.dpl as div.dpl.txt, and some programs are valid in two languages. */
static void warn_of_inner_extension(const Options *options, AlexgMessages *messages) {
    const char *dot =
        options->file && !names_language(options) ? strrchr(options->file, '.') : NULL;
    g_autofree char *stem = dot ? g_strndup(options->file, dot - options->file) : NULL;
    AlexgLanguage named = alexg_language_of_file(stem);
    if (named != ALEXG_NO_LANGUAGE && named != options->language) {
        alexg_report(messages, ALEXG_DONE,
                     "this is read as %s, but its name looks like %s, where the result may "
                     "differ: add --lang=%s",
                     alexg_language_facts(options->language).title,
                     alexg_language_facts(named).title, alexg_language_name(named));
    }
}

static AlexgProgram *translate(const Options *options, AlexgMessages *messages) {
    g_autoptr(AlexgSource) source = source_of(options, messages);
    bool fits = source && alexg_check_size(options->language, source, purpose_of(options),
                                           messages) == ALEXG_DONE;
    AlexgProgram *program = fits ? alexg_translate(options->language, source, messages) : NULL;
    if (source && alexg_messages_status(messages) == ALEXG_REJECTED) {
        suggest_language(options, source, messages);
    } else if (program) {
        warn_of_inner_extension(options, messages);
    }
    return program;
}

static AlexgStatus perform(Invocation *invocation) {
    const Options *options = &invocation->options;
    if (options->help || options->version) {
        return describe(invocation);
    }
    if (options->command->needs >= NEEDS_GRAPH) {
        invocation->program = translate(options, invocation->messages);
    }
    if (invocation->program && options->command->needs >= NEEDS_TYPES) {
        alexg_infer_types(invocation->program, invocation->messages);
    }
    AlexgStatus status = alexg_messages_status(invocation->messages);
    flush_messages(invocation->messages); /* warnings come before a run that may not end */
    return status == ALEXG_DONE ? options->command->run(invocation) : status;
}

static AlexgStatus perform_with_output(Invocation *invocation) {
    const Options *options = &invocation->options;
    bool has_path = options->output && !options->help && !options->command->opens_output;
    const char *path = has_path ? options->output : NULL;
    invocation->output = open_output(path, options, invocation->messages);
    if (!invocation->output) {
        return ALEXG_USAGE;
    }
    AlexgStatus status = perform(invocation);
    bool is_explained = invocation->has_written && options->command->explains_failure;
    bool whole = status == ALEXG_DONE || (is_explained && status != ALEXG_CANCELLED);
    return close_output(invocation->output, path, whole, status, invocation->messages);
}

int main(int count, char **arguments) {
    reserve_standard_streams();
    catch_faults();
    Invocation invocation = {.messages = alexg_messages_new()};
    AlexgStatus status = options_parse(&invocation.options, count, arguments, invocation.messages);
    if (status == ALEXG_DONE) {
        status = perform_with_output(&invocation);
    }
    flush_messages(invocation.messages);
    alexg_messages_free(invocation.messages);
    alexg_program_free(invocation.program);
    return (int)status;
}
