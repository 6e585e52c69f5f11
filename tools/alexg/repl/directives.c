#include "directives.h"

#include <glib/gstdio.h>
#include <glob.h>
#include <string.h>

#include "evaluate.h"

enum { USAGE_COLUMNS = 26 };

static const char *const strategies[] = {"need", "name", "value", NULL};

/* Files */

static InputResult reload(Input input) {
    int files = session_reload(input.session);
    if (files <= 0) {
        return files < 0 ? refuse("nothing was reloaded", "the earlier definitions still hold")
                         : refuse("no file is loaded", "`:load FILE` loads one");
    }
    if (input.echo) {
        answer(input.session, "reloaded %d file%s", files, files == 1 ? "" : "s");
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
    if (session_has_file(input.session, path)) {
        return reload(input);
    }
    g_autofree char *lower = g_ascii_strdown(path, -1);
    const Language *language = language_of_path(path);
    bool is_named = language->id != LANGUAGE_ALEX || g_str_has_suffix(lower, ".alex");
    load_file(input.session, path, is_named ? language : input.session->options.language);
    return INPUT_DONE;
}

/* Views of an expression */

static bool lacks_expression(const Attempt *attempt) {
    bool lacks = !attempt_has(attempt, VERTEX_RESULT);
    if (lacks) {
        refuse("there is no expression here", "`:help` shows what each directive takes");
    }
    return lacks;
}

static void use_type(Input input, Attempt *attempt) {
    if (attempt_has(attempt, VERTEX_DEFINE) || !lacks_expression(attempt)) {
        echo_definitions(input.session, attempt);
    }
    FOR_EACH_INPUT (item, attempt->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT && attempt_wrote(attempt, item)) {
            g_autofree char *text = g_strndup(span_text(item->span), span_length(item->span));
            answer_with_type(input.session, strchr(text, '\n') ? "-" : text,
                             vertex_input(item, ROLE_VALUE));
        }
    }
}

static InputResult type(Input input) {
    if (input.session->options.language->id == LANGUAGE_SEQOR) {
        answer(input.session, "seqor has no types");
        return INPUT_DONE;
    }
    return with_attempt(input, use_type);
}

static void use_trace(Input input, Attempt *attempt) {
    if (!lacks_expression(attempt)) {
        evaluate_with(input.session, attempt, &trace_command, NULL);
    }
}

static InputResult trace(Input input) {
    return with_attempt(input, use_trace);
}

static void use_compare(Input input, Attempt *attempt) {
    Session every_strategy = *input.session;
    every_strategy.options.given &= ~TAKES(STRATEGY);
    if (!lacks_expression(attempt)) {
        evaluate_with(&every_strategy, attempt, &compare_command, NULL);
    }
}

static InputResult compare(Input input) {
    return with_attempt(input, use_compare);
}

static void use_walk(Input input, Attempt *attempt) {
    if (lacks_expression(attempt)) {
        return;
    }
    g_autofree char *folder = input.path ? NULL : g_dir_make_tmp("alexg-XXXXXX", NULL);
    if (!input.path && !folder) {
        refuse("cannot make a temporary folder", "name a file: `:walk -o FILE EXPRESSION`");
        return;
    }
    g_autofree char *path =
        folder ? g_build_filename(folder, "walk.html", NULL) : g_strdup(input.path);
    Status status = evaluate_with(input.session, attempt, &walk_command, path);
    if (status != STATUS_USAGE && g_file_test(path, G_FILE_TEST_EXISTS)) {
        answer(input.session, "the walk-through is in %s", path);
    } else if (folder) {
        g_rmdir(folder);
    }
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
    if (path && session_has_file(input.session, path)) {
        return refuse("that is a loaded file, and is not overwritten", "give -o another name");
    }
    return with_attempt(input, use_walk);
}

/* Settings */

static InputResult strategy(Input input) {
    Options *options = &input.session->options;
    g_autofree char *word = g_strstrip(g_strdup(input.text));
    if (options->language->id == LANGUAGE_SEQOR) {
        answer(input.session, "seqor has no other strategy: its parameters are passed by value");
        return INPUT_DONE;
    }
    if (!*word) {
        answer(input.session, "by %s", strategies[options->strategy]);
        return INPUT_DONE;
    }
    for (size_t index = 0; strategies[index]; index++) {
        if (g_ascii_strcasecmp(word, strategies[index]) == 0) {
            options->strategy = (Strategy)index;
            return INPUT_DONE;
        }
    }
    return refuse("`:strategy` takes need, name or value", NULL);
}

static InputResult take(Input input) {
    g_autofree char *word = g_strstrip(g_strdup(input.text));
    guint64 count = UNLIMITED;
    if (!g_str_equal(word, "all") &&
        !g_ascii_string_to_unsigned(word, 10, 0, UNLIMITED, &count, NULL)) {
        return refuse("`:take` takes a whole number, or `all`", NULL);
    }
    input.session->options.take = count;
    return INPUT_DONE;
}

static InputResult reset(Input input) {
    g_ptr_array_set_size(input.session->entries, 0);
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
} directives[] = {
    {":type", "EXPR", "show its type", type},
    {":trace", "EXPR", "list the machine's steps", trace},
    {":walk", "[-o FILE] EXPR", "write a walk-through, and say where it is", walk},
    {":compare", "EXPR", "evaluate it by value, by name and by need", compare},
    {":load", "FILE", "keep a file's definitions, and evaluate its expressions", load},
    {":reload", "", "read the loaded files again", reload},
    {":reset", "", "forget all that was typed or loaded", reset},
    {":strategy", "[NAME]", "show the strategy, or set it to need, name or value", strategy},
    {":take", "N|all", "cut each list after N items", take},
    {":help", "", "show this list", help},
    {":quit", "", "leave; so does Ctrl-D", quit},
};

static InputResult help(Input input) {
    static const char *const definitions[] = {
        [LANGUAGE_ALEX] = "Type an expression, or a `def`, `defrec` or `type` to keep.",
        [LANGUAGE_DPL] = "Type an expression, or a `type` or a `let x = 1` without `in` to keep.",
        [LANGUAGE_SEQOR] = "Type a goal or a procedure. The state lasts from goal to goal.",
    };
    answer(input.session, "%s\n", definitions[input.session->options.language->id]);
    for (size_t index = 0; index < G_N_ELEMENTS(directives); index++) {
        g_autofree char *usage =
            g_strconcat(directives[index].name, " ", directives[index].argument, NULL);
        answer(input.session, "  %-*s%s", USAGE_COLUMNS, usage, directives[index].help);
    }
    answer(input.session,
           "\nAn unfinished input goes on in the next line; so does all between `:{` and `:}`.\n"
           "Tab completes a name. Ctrl-C stops an evaluation, or drops the input.");
    return INPUT_DONE;
}

InputResult take_input(Input input) {
    const char *start = input.text + strspn(input.text, " \t");
    if (*start != ':') {
        return take_program(input);
    }
    input.length -= (size_t)(start - input.text);
    input.text = start;
    g_autofree char *word = take_word(&input);
    for (size_t index = 0; word[1] && index < G_N_ELEMENTS(directives); index++) {
        if (g_str_has_prefix(directives[index].name, g_str_equal(word, ":?") ? ":help" : word)) {
            return directives[index].perform(input);
        }
    }
    g_autofree char *valid = g_utf8_make_valid(word, -1);
    g_autofree char *message = g_strdup_printf("there is no directive `%s`", valid);
    return refuse(message, "`:help` lists them");
}

/* Completion */

static void list_files(const char *start, GPtrArray *words) {
    g_autofree char *pattern = g_strconcat(start, "*", NULL);
    glob_t found;
    if (glob(pattern, GLOB_MARK, NULL, &found) == 0) {
        for (size_t index = 0; index < found.gl_pathc; index++) {
            g_ptr_array_add(words, g_strdup(found.gl_pathv[index]));
        }
        globfree(&found);
    }
}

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
        list_files(argument, words);
        return argument;
    }
    if (g_str_has_prefix(line, ":s")) {
        for (size_t index = 0; strategies[index]; index++) {
            g_ptr_array_add(words, g_strdup(strategies[index]));
        }
        return argument;
    }
    session_list_names(data, words);
    return start_of_last_name(line);
}
