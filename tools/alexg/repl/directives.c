/* The REPL's directives, such as `:type`, and completion. */
#include <stdio.h>

#include "repl.h"

enum { USAGE_COLUMNS = 26 };

/* Files */

static InputResult reload(Input input) {
    int files = reload_files(input.repl);
    if (files >= 0 && input.repl->unloaded) {
        load_file(input.repl, input.repl->unloaded, input.repl->unloaded_language);
        if (input.repl->unloaded) {
            return INPUT_DONE;
        }
        files++;
    }
    if (files <= 0) {
        return files < 0 ? refuse("nothing was reloaded", "the earlier definitions still hold")
                         : refuse("no file is loaded", "`:load FILE` loads one");
    }
    if (input.echo) {
        answer(input.repl, "reloaded %d file%s", files, files == 1 ? "" : "s");
    }
    return INPUT_DONE;
}

static char *path_in(const char *text) {
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    size_t length = strlen(trimmed);
    if (length > 1 && strchr("\"'", *trimmed) && trimmed[length - 1] == *trimmed) {
        return g_strndup(trimmed + 1, length - 2);
    }
    if (g_str_has_prefix(trimmed, "~/")) {
        return g_build_filename(g_get_home_dir(), trimmed + 2, NULL);
    }
    return g_steal_pointer(&trimmed);
}

static InputResult load(Input input) {
    g_autofree char *path = path_in(input.text);
    if (!*path || g_str_equal(path, "-")) {
        return refuse("`:load` needs a file", NULL);
    }
    if (has_loaded(input.repl, path)) {
        g_clear_pointer(&input.repl->unloaded, g_free);
        return reload(input);
    }
    AlexgLanguage language = alexg_language_of_file(path);
    load_file(input.repl, path,
              language == ALEXG_NO_LANGUAGE ? input.repl->options.language : language);
    return INPUT_DONE;
}

/* Views of an expression */

static bool has_expression(const AlexgProgram *program) {
    bool has = alexg_has_item(program, ALEXG_EXPRESSION);
    if (!has) {
        refuse("there is no expression here", "`:help` shows what each directive takes");
    }
    return has;
}

static bool use_type(Input input, AlexgProgram *program) {
    if (alexg_has_item(program, ALEXG_DEFINITION) || has_expression(program)) {
        alexg_write_types(program, ALEXG_DEFINITION, output_writer(input.repl->output));
        alexg_write_types(program, ALEXG_EXPRESSION, output_writer(input.repl->output));
    }
    return false;
}

static InputResult type(Input input) {
    AlexgLanguageFacts language = alexg_language_facts(input.repl->options.language);
    if (!language.is_typed) {
        answer(input.repl, "%s has no types", language.title);
        return INPUT_DONE;
    }
    return with_program(input, use_type);
}

static bool use_command(Input input, AlexgProgram *program) {
    if (has_expression(program)) {
        evaluate(input.repl, program, input.command, NULL);
    }
    return false;
}

static InputResult view(Input input) {
    return with_program(input, use_command);
}

static bool use_walk(Input input, AlexgProgram *program) {
    if (!has_expression(program)) {
        return false;
    }
    g_autofree char *folder = input.path ? NULL : g_dir_make_tmp("alexg-XXXXXX", NULL);
    if (!input.path && !folder) {
        refuse("cannot make a temporary folder", "name a file: `:walk -o FILE EXPRESSION`");
        return false;
    }
    g_autofree char *path =
        folder ? g_build_filename(folder, "walk.html", NULL) : g_strdup(input.path);
    AlexgStatus status = evaluate(input.repl, program, &walk_command, path);
    if (status != ALEXG_USAGE && g_file_test(path, G_FILE_TEST_EXISTS)) {
        answer(input.repl, "the walk-through is in %s", path);
    } else if (folder) {
        remove(folder);
    }
    return false;
}

/* Skips the input's first word and the blanks after it, and returns the word. */
static char *take_word(Input *input) {
    size_t length = strcspn(input->text, " \t\r\n");
    char *word = g_strndup(input->text, length);
    length += strspn(input->text + length, " \t");
    input->text += length;
    input->length -= length;
    return word;
}

static InputResult walk(Input input) {
    g_autofree char *path = NULL;
    if (g_str_has_prefix(input.text, "-o ")) {
        g_free(take_word(&input));
        g_autofree char *word = take_word(&input);
        input.path = path = path_in(word);
    }
    const char *unloaded = input.repl->unloaded;
    if (path && (has_loaded(input.repl, path) || (unloaded && is_same_file(path, unloaded)))) {
        return refuse("that is a loaded file, and is not overwritten", "give -o another name");
    }
    return with_program(input, use_walk);
}

/* Settings */

static InputResult strategy(Input input) {
    Options *options = &input.repl->options;
    g_autofree char *word = g_strstrip(g_strdup(input.text));
    AlexgLanguageFacts language = alexg_language_facts(options->language);
    if (!language.has_strategies) {
        answer(input.repl, "%s has no other strategy: its parameters are passed by %s",
               language.title, alexg_strategy_name(language.default_strategy));
        return INPUT_DONE;
    }
    if (!*word) {
        answer(input.repl, "by %s", alexg_strategy_name(options->evaluation.strategy));
        return INPUT_DONE;
    }
    for (int index = 0; alexg_strategy_name(index); index++) {
        if (g_ascii_strcasecmp(word, alexg_strategy_name(index)) == 0) {
            options->evaluation.strategy = (AlexgStrategy)index;
            return INPUT_DONE;
        }
    }
    return refuse("`:strategy` takes need, name or value", NULL);
}

static InputResult take(Input input) {
    g_autofree char *word = g_strstrip(g_strdup(input.text));
    guint64 count = ALEXG_UNLIMITED;
    if (!g_str_equal(word, "all") &&
        !g_ascii_string_to_unsigned(word, 10, 0, ALEXG_UNLIMITED, &count, NULL)) {
        return refuse("`:take` takes a whole number, or `all`", NULL);
    }
    input.repl->options.evaluation.take = count;
    return INPUT_DONE;
}

static InputResult reset(Input input) {
    g_array_set_size(input.repl->kept, 0);
    g_clear_pointer(&input.repl->unloaded, g_free);
    return INPUT_DONE;
}

static InputResult quit(G_GNUC_UNUSED Input input) {
    return INPUT_QUIT;
}

static InputResult help(Input input);

/* A directive may be shortened, and then means the first that fits. */
static const struct {
    const char *name;
    const char *argument;
    const char *help;
    InputResult (*perform)(Input input);
    const Command *command; /* for `view` */
} directives[] = {
    {":type", "EXPR", "show its type", .perform = type},
    {":trace", "EXPR", "list the machine's steps", .perform = view, &trace_command},
    {":walk", "[-o FILE] EXPR", "write a walk-through, and say where it is", .perform = walk},
    {":compare", "EXPR", "evaluate it by value, by name and by need", .perform = view,
     &compare_command},
    {":load", "FILE", "keep a file's definitions, and evaluate its expressions", .perform = load},
    {":reload", "", "read the loaded files again", .perform = reload},
    {":reset", "", "forget all that was typed or loaded", .perform = reset},
    /* After those two, so that :r and :re stay short for :reload. */
    {":reduce", "EXPR", "derive its value, line by line", .perform = view, &reduce_command},
    {":strategy", "[NAME]", "show the strategy, or set it to need, name or value",
     .perform = strategy},
    {":take", "N|all", "cut each list after N items", .perform = take},
    {":help", "", "show this list", .perform = help},
    {":quit", "", "leave; so does Ctrl-D", .perform = quit},
};

static InputResult help(Input input) {
    answer(input.repl, "%s\n", alexg_language_facts(input.repl->options.language).prompt_help);
    for (size_t index = 0; index < G_N_ELEMENTS(directives); index++) {
        g_autofree char *usage =
            g_strconcat(directives[index].name, " ", directives[index].argument, NULL);
        answer(input.repl, "  %-*s%s", USAGE_COLUMNS, usage, directives[index].help);
    }
    answer(input.repl,
           "\nAn unfinished input goes on in the next line; so does all between `:{` and `:}`.\n"
           "Tab completes a name. Ctrl-C stops an evaluation, or drops the input.");
    return INPUT_DONE;
}

/* What other prompts take in place of a directive, as in `quit` or `exit()`. The program may have
   its own meaning for the word, and that comes first. */
static InputResult take_word_or_program(Input input) {
    static const struct {
        const char *word;
        const char *hint;
    } habits[] = {
        {"quit", "`:quit` leaves, and so does Ctrl-D"},
        {"exit", "`:quit` leaves, and so does Ctrl-D"},
        {"help", "`:help` lists what you can type"},
        {"?", "`:help` lists what you can type"},
    };
    g_autofree char *word =
        g_strstrip(g_strdelimit(g_strndup(input.text, input.length), "();#", ' '));
    for (size_t index = 0; index < G_N_ELEMENTS(habits); index++) {
        if (g_ascii_strcasecmp(word, habits[index].word) == 0 &&
            !try_text(input.repl, input.text, input.length, false).is_accepted) {
            g_autofree char *message =
                g_strdup_printf("`%s` is not defined; a directive starts with a colon", word);
            return refuse(message, habits[index].hint);
        }
    }
    return take_program(input);
}

InputResult take_input(Input input) {
    const char *start = input.text + strspn(input.text, " \t");
    if (*start != ':') {
        return take_word_or_program(input);
    }
    input.length -= (size_t)(start - input.text);
    input.text = start;
    g_autofree char *word = take_word(&input);
    for (size_t index = 0; word[1] && index < G_N_ELEMENTS(directives); index++) {
        if (g_str_has_prefix(directives[index].name, g_str_equal(word, ":?") ? ":help" : word)) {
            input.command = directives[index].command;
            return directives[index].perform(input);
        }
    }
    g_autofree char *valid = g_utf8_make_valid(word, -1);
    g_autofree char *message = g_strdup_printf("there is no directive `%s`", valid);
    return refuse(message, "`:help` lists them");
}

/* Completion */

static const char *start_of_last_name(const char *line) {
    const char *start = line + strlen(line);
    for (const char *before; (before = g_utf8_find_prev_char(line, start)); start = before) {
        gunichar character = g_utf8_get_char(before);
        if (character == U'λ' ||
            !(g_unichar_isalnum(character) || character == '_' || character == '\'')) {
            break;
        }
    }
    return start;
}

const char *complete_input(const char *line, GPtrArray *words, void *data) {
    const char *argument = line + strcspn(line, " ");
    if (*line == ':' && !*argument) {
        for (size_t index = 0; index < G_N_ELEMENTS(directives); index++) {
            g_ptr_array_add(words, g_strconcat(directives[index].name, " ", NULL));
        }
        return line;
    }
    argument += strspn(argument, " ");
    if (g_str_has_prefix(line, ":l")) {
        list_paths(argument, words);
        return argument;
    }
    if (g_str_has_prefix(line, ":s")) {
        for (int index = 0; alexg_strategy_name(index); index++) {
            g_ptr_array_add(words, g_strdup(alexg_strategy_name(index)));
        }
        return argument;
    }
    list_words(data, words);
    return start_of_last_name(line);
}
