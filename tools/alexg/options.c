/* Reads the arguments into Options, by the rows that the command lists. It reports what cannot be
   read. Whether a view's options go together is for the library to say. */
#include <getopt.h>

#include "command.h"

/* What getopt_long returns, beside letters. */
enum { FOUND_FILE = 1, FOUND_NO_ARGUMENT = ':', FOUND_UNKNOWN = '?', FOUND_FIRST_NAME = 256 };

bool has_extension(const char *path, const char *extension) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot && g_ascii_strcasecmp(dot + 1, extension) == 0;
}

/* Arguments */

const char *option_argument(const OptionRow *row) {
    if (!row->choice_name) {
        return row->argument;
    }
    g_autoptr(GString) choices = g_string_new(NULL);
    for (int number = 0; row->choice_name(number); number++) {
        g_string_append_printf(choices, "%s%s", number ? "|" : "", row->choice_name(number));
    }
    return g_intern_string(choices->str);
}

static bool read_choice(const char *choices, const char *text, int *choice) {
    g_auto(GStrv) words = g_strsplit(choices, "|", 0);
    for (*choice = 0; words[*choice]; ++*choice) {
        if (g_ascii_strcasecmp(words[*choice], text) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_number(const char *text, uint64_t least, uint64_t *number) {
    return g_ascii_string_to_unsigned(text, 10, least, UINT64_MAX, number, NULL);
}

/* 65536, 64k, 64M, 64MB, 64MiB, 1.5G. Every unit is a power of 1024. */
static bool read_size(const char *text, uint64_t *bytes) {
    static const char units[] = "KMGT";
    char *rest = NULL;
    double size = g_ascii_strtod(text, &rest);
    const char *unit = *rest ? strchr(units, g_ascii_toupper(*rest)) : NULL;
    if (unit) {
        size *= (double)((uint64_t)1024 << 10 * (unit - units));
        rest += g_ascii_tolower(rest[1]) == 'i' ? 2 : 1;
    }
    bool ends = !*rest || g_ascii_strcasecmp(rest, "B") == 0;
    if (!g_ascii_isdigit(*text) || !ends || size < 1 || size >= (double)INT64_MAX) {
        return false;
    }
    *bytes = (uint64_t)size;
    return true;
}

static bool read_argument(const OptionRow *row, const char *text, void *field) {
    int choice = 0;
    switch (row->kind) {
    case ARGUMENT_NONE:
        *(bool *)field = true;
        return true;
    case ARGUMENT_TEXT:
        *(const char **)field = text;
        return true;
    case ARGUMENT_WORD:
        *(const char **)field = text;
        return read_choice(option_argument(row), text, &choice);
    case ARGUMENT_CHOICE:
        return read_choice(option_argument(row), text, field);
    case ARGUMENT_NUMBER:
        return read_number(text, 0, field);
    case ARGUMENT_POSITIVE:
        return read_number(text, 1, field);
    case ARGUMENT_SIZE:
        return read_size(text, field);
    }
    return false;
}

static const char *describe_argument(const OptionRow *row) {
    switch (row->kind) {
    case ARGUMENT_NUMBER:
        return "a whole number";
    case ARGUMENT_POSITIVE:
        return "a whole number from 1";
    case ARGUMENT_SIZE:
        return "a size such as 500K, 64M or 2G";
    default:
        return option_argument(row);
    }
}

/* Options */

const OptionRow *option_at(const Command *command, size_t index) {
    static const OptionRow help = {"help", ARGUMENT_NONE, FIELD(help), .letter = 'h',
                                   .help = "show this help"};
    size_t count = 0;
    while (command->options[count].name) {
        count++;
    }
    if (index < count) {
        return &command->options[index];
    }
    return index == count ? &help : NULL;
}

bool takes_option(const Command *command, const char *name) {
    for (size_t index = 0; option_at(command, index); index++) {
        if (g_str_equal(option_at(command, index)->name, name)) {
            return true;
        }
    }
    return false;
}

static const OptionRow *option_found(const Command *command, int found) {
    for (size_t index = 0; option_at(command, index); index++) {
        if (option_at(command, index)->letter == found) {
            return option_at(command, index);
        }
    }
    return option_at(command, (size_t)(found - FOUND_FIRST_NAME));
}

static void list_for_getopt(const Command *command, GArray *names, GString *letters) {
    for (size_t index = 0; option_at(command, index); index++) {
        const OptionRow *row = option_at(command, index);
        bool has_argument = row->kind != ARGUMENT_NONE;
        struct option name = {row->name, has_argument, NULL, FOUND_FIRST_NAME + (int)index};
        g_array_append_val(names, name);
        if (row->letter) {
            g_string_append_c(letters, row->letter);
            g_string_append(letters, has_argument ? ":" : "");
        }
    }
}

static void set_option(Options *options, const OptionRow *row, const char *text,
                       AlexgMessages *messages) {
    if (row->field == FIELD(text) && options->text) {
        alexg_report(messages, ALEXG_USAGE, "-e is given twice");
        alexg_hint(messages, "give one program, with `;` between its parts");
    } else if (!read_argument(row, text, (char *)options + row->field)) {
        alexg_report(messages, ALEXG_USAGE, "--%s takes %s, not `%s`", row->name,
                     describe_argument(row), text);
    }
    if (row->given) {
        G_STRUCT_MEMBER(bool, options, row->given) = true;
    }
}

static void set_file(Options *options, const char *file, AlexgMessages *messages) {
    if (options->file) {
        alexg_report(messages, ALEXG_USAGE, "`alexg %s` takes one file, but got `%s` and `%s`",
                     options->command->name, options->file, file);
    }
    options->file = file;
}

/* `word` is where getopt_long stopped, and `optopt` what it made of it. */
static void refuse_option(const Command *command, const char *word, AlexgMessages *messages) {
    if (optopt >= FOUND_FIRST_NAME) {
        const OptionRow *row = option_found(command, optopt);
        alexg_report(messages, ALEXG_USAGE, "--%s takes no value", row->name);
    } else {
        alexg_report(messages, ALEXG_USAGE, "`alexg %s` has no option `%s`", command->name, word);
    }
    alexg_hint(messages, "`alexg %s --help` lists its options", command->name);
}

static void read_options(Options *options, int count, char **arguments, AlexgMessages *messages) {
    const Command *command = options->command;
    g_autoptr(GArray) names = g_array_new(true, true, sizeof(struct option));
    g_autoptr(GString) letters = g_string_new("-:"); /* files in their order, and no messages */
    list_for_getopt(command, names, letters);
    while (alexg_messages_status(messages) == ALEXG_DONE) {
        const char *word = arguments[optind];
        int found = getopt_long(count, arguments, letters->str, (struct option *)names->data, NULL);
        if (found == -1) {
            break;
        }
        if (found == FOUND_FILE) {
            set_file(options, optarg, messages);
        } else if (found == FOUND_UNKNOWN) {
            refuse_option(command, word, messages);
        } else if (found == FOUND_NO_ARGUMENT) {
            const OptionRow *row = option_found(command, optopt);
            alexg_report(messages, ALEXG_USAGE, "%s needs a value: %s", word,
                         describe_argument(row));
        } else {
            set_option(options, option_found(command, found), optarg, messages);
        }
    }
    while (optind < count && alexg_messages_status(messages) == ALEXG_DONE) {
        set_file(options, arguments[optind++], messages); /* what follows "--" */
    }
}

/* The strategy is chosen at once, so that a warning about it comes first, and only once. */
static void choose_language_and_strategy(Options *options, AlexgMessages *messages) {
    if (!options->has_language) {
        options->language = MAX(alexg_language_of_file(options->file), 0);
    }
    options->evaluation.strategy =
        alexg_choose_strategy(options->language, &options->evaluation, messages);
}

/* The command */

static void refuse_command(const char *word, AlexgMessages *messages) {
    alexg_report(messages, ALEXG_USAGE,
                 word[0] == '-' ? "a command must come before `%s`" : "there is no command `%s`",
                 word);
    if (g_file_test(word, G_FILE_TEST_IS_REGULAR)) {
        alexg_hint(messages, "to run that file: alexg run %s", word);
    } else {
        alexg_hint(messages, "`alexg --help` lists the commands");
    }
}

static void read_command(Options *options, char **arguments, AlexgMessages *messages) {
    const char *word = arguments[1];
    if (!word && !standard_input_is_terminal()) {
        alexg_report(messages, ALEXG_USAGE, "no command is given");
        alexg_hint(messages, "`alexg run` runs standard input; `alexg --help` lists the others");
    } else if (!word) {
        options->command = command_named("repl");
    } else if (g_str_equal(word, "--version")) {
        options->version = true;
    } else if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, word)) {
        options->help = true;
        options->command = arguments[2] ? command_named(arguments[2]) : NULL;
    } else {
        options->command = command_named(word);
        if (!options->command) {
            refuse_command(word, messages);
        }
    }
}

AlexgStatus options_parse(Options *options, int count, char **arguments, AlexgMessages *messages) {
    *options = (Options){0};
    read_command(options, arguments, messages);
    if (options->command && !options->help && count > 1) {
        read_options(options, count - 1, arguments + 1, messages);
    }
    if (options->command) {
        choose_language_and_strategy(options, messages);
    }
    if (options->file && options->text) {
        alexg_report(messages, ALEXG_USAGE, "both -e and the file `%s` are given", options->file);
        alexg_hint(messages, "a program with spaces needs quotes: -e \"1 + 2\"");
    }
    return alexg_messages_status(messages);
}
