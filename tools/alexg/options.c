#include "options.h"

#include <getopt.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "option_table.h"

/* What getopt_long returns, beside letters. */
enum { FOUND_FILE = 1, FOUND_NO_ARGUMENT = ':', FOUND_UNKNOWN = '?', FOUND_FIRST_NAME = 256 };

bool has_extension(const char *path, const char *extension) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot && g_ascii_strcasecmp(dot + 1, extension) == 0;
}

const Language *language_of_path(const char *path) {
    const Language *language = language_of_file(path);
    return language ? language : &languages[0];
}

Strategy default_strategy(const Language *language) {
    return language->id == LANGUAGE_ALEX ? STRATEGY_NEED : STRATEGY_VALUE;
}

/* Arguments */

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
        return read_choice(row->argument, text, &choice);
    case ARGUMENT_CHOICE:
        return read_choice(row->argument, text, field);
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
        return row->argument;
    }
}

/* Options */

static bool takes(const Command *command, OptionName name) {
    return name == OPTION_HELP || (command->options >> name & 1);
}

static OptionName option_found(const Command *command, int found) {
    for (OptionName name = 0; name < OPTION_COUNT; name++) {
        if (takes(command, name) && option_row(name)->letter == found) {
            return name;
        }
    }
    return (OptionName)(found - FOUND_FIRST_NAME);
}

static void list_for_getopt(const Command *command, struct option *names, GString *letters) {
    for (OptionName name = 0; name < OPTION_COUNT; name++) {
        const OptionRow *row = option_row(name);
        if (!takes(command, name)) {
            continue;
        }
        bool has_argument = row->kind != ARGUMENT_NONE;
        *names++ = (struct option){row->name, has_argument, NULL, FOUND_FIRST_NAME + (int)name};
        if (row->letter) {
            g_string_append_c(letters, row->letter);
            g_string_append(letters, has_argument ? ":" : "");
        }
    }
}

static void set_option(Options *options, OptionName name, const char *text,
                       Diagnostics *diagnostics) {
    const OptionRow *row = option_row(name);
    if (name == OPTION_TEXT && options->text) {
        Diagnostic *error = report_usage(diagnostics, "-e is given twice");
        diagnostic_hint(error, "give one program, with `;` between its parts");
    } else if (name == OPTION_LANGUAGE && language_named(text)) {
        options->language = language_named(text);
    } else if (name == OPTION_LANGUAGE || !read_argument(row, text, (char *)options + row->field)) {
        report_usage(diagnostics, "--%s takes %s, not `%s`", row->name, describe_argument(row),
                     text);
    }
    options->given |= (OptionSet)1 << name;
}

static void set_file(Options *options, const char *file, Diagnostics *diagnostics) {
    if (options->file) {
        report_usage(diagnostics, "`alexg %s` takes one file, but got `%s` and `%s`",
                     options->command->name, options->file, file);
    }
    options->file = file;
}

/* `word` is where getopt_long stopped, and `optopt` what it made of it. */
static void refuse_option(const Command *command, const char *word, Diagnostics *diagnostics) {
    Diagnostic *error = NULL;
    if (optopt >= FOUND_FIRST_NAME) {
        const OptionRow *row = option_row(option_found(command, optopt));
        error = report_usage(diagnostics, "--%s takes no value", row->name);
    } else {
        error = report_usage(diagnostics, "`alexg %s` has no option `%s`", command->name, word);
    }
    diagnostic_hint(error, "`alexg %s --help` lists its options", command->name);
}

static void read_options(Options *options, int count, char **arguments, Diagnostics *diagnostics) {
    const Command *command = options->command;
    struct option names[OPTION_COUNT + 1] = {0};
    g_autoptr(GString) letters = g_string_new("-:"); /* files in their order, and no messages */
    list_for_getopt(command, names, letters);
    while (diagnostics_status(diagnostics) == STATUS_DONE) {
        const char *word = arguments[optind];
        int found = getopt_long(count, arguments, letters->str, names, NULL);
        if (found == -1) {
            break;
        }
        if (found == FOUND_FILE) {
            set_file(options, optarg, diagnostics);
        } else if (found == FOUND_UNKNOWN) {
            refuse_option(command, word, diagnostics);
        } else if (found == FOUND_NO_ARGUMENT) {
            const OptionRow *row = option_row(option_found(command, optopt));
            report_usage(diagnostics, "%s needs a value: %s", word, describe_argument(row));
        } else {
            set_option(options, option_found(command, found), optarg, diagnostics);
        }
    }
    while (optind < count && diagnostics_status(diagnostics) == STATUS_DONE) {
        set_file(options, arguments[optind++], diagnostics); /* what follows "--" */
    }
}

static Format format_of_file(const char *path) {
    if (has_extension(path, "json") || has_extension(path, "jsonl")) {
        return FORMAT_JSON;
    }
    return has_extension(path, "tex") ? FORMAT_LATEX : FORMAT_TEXT;
}

static void fill_defaults(Options *options, Diagnostics *diagnostics) {
    if (!(options->given & (TAKES(TRACE_FORMAT) | TAKES(EXPLAIN_FORMAT)))) {
        options->format = format_of_file(options->output);
    }
    if (!(options->given & TAKES(LANGUAGE)) && options->file) {
        options->language = language_of_path(options->file);
    }
    if (!(options->given & TAKES(STRATEGY))) {
        options->strategy = default_strategy(options->language);
    } else if (options->language->id == LANGUAGE_SEQOR && options->strategy != STRATEGY_VALUE) {
        report_warning(diagnostics, (Span){0},
                       "seqor has no other strategy: its parameters are passed by value");
        options->strategy = STRATEGY_VALUE;
    }
    if (!(options->given & TAKES(MAX_STEPS)) && options->command->max_steps) {
        options->max_steps = options->command->max_steps;
    }
}

/* The command */

static void refuse_command(const char *word, Diagnostics *diagnostics) {
    Diagnostic *error = word[0] == '-'
                            ? report_usage(diagnostics, "a command must come before `%s`", word)
                            : report_usage(diagnostics, "there is no command `%s`", word);
    if (g_file_test(word, G_FILE_TEST_IS_REGULAR)) {
        diagnostic_hint(error, "to run that file: alexg run %s", word);
    } else {
        diagnostic_hint(error, "`alexg --help` lists the commands");
    }
}

static void read_command(Options *options, char **arguments, Diagnostics *diagnostics) {
    const char *word = arguments[1];
    if (!word && !isatty(STDIN_FILENO)) {
        Diagnostic *error = report_usage(diagnostics, "no command is given");
        diagnostic_hint(error, "`alexg run` runs standard input; `alexg --help` lists the others");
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
            refuse_command(word, diagnostics);
        }
    }
}

Status options_parse(Options *options, int count, char **arguments, Diagnostics *diagnostics) {
    *options = (Options){.language = &languages[0],
                         .take = UNLIMITED,
                         .max_steps = UNLIMITED,
                         .max_heap = DEFAULT_MAX_HEAP};
    read_command(options, arguments, diagnostics);
    if (options->command && !options->help && count > 1) {
        read_options(options, count - 1, arguments + 1, diagnostics);
    }
    if (options->command) {
        fill_defaults(options, diagnostics);
    }
    if (options->file && options->text) {
        Diagnostic *error =
            report_usage(diagnostics, "both -e and the file `%s` are given", options->file);
        diagnostic_hint(error, "a program with spaces needs quotes: -e '1 + 2'");
    }
    return diagnostics_status(diagnostics);
}
