/* alexg repl: reads inputs, of one line or several, until the end. */
#include <stdio.h>

#include "platform/faults.h"
#include "platform/line_editor.h"
#include "repl.h"

enum {
    ITEMS_SHOWN = 100,
    MOST_BYTES_AT_ONCE = 256 * 1024, /* or an endless pipe would get no answer */
};

typedef struct {
    Repl repl;
    Editor *editor;
    GString *text; /* of the input so far */
    bool in_block; /* between :{ and :} */
} Prompt;

static bool is_line(const char *line, const char *expected) {
    g_autofree char *trimmed = g_strstrip(g_strdup(line));
    return g_str_equal(trimmed, expected);
}

static bool starts_directive(const char *line) {
    line += strspn(line, " \t");
    return line[0] == ':' && (g_ascii_isalpha(line[1]) || (line[1] && strchr("{}?", line[1])));
}

static Input input_of(Prompt *prompt, bool may_go_on) {
    return (Input){
        .repl = &prompt->repl,
        .text = prompt->text->str,
        .length = prompt->text->len,
        .may_go_on = may_go_on,
        .echo = editor_is_interactive(prompt->editor),
    };
}

static InputResult take_text(Prompt *prompt, bool may_go_on) {
    InputResult result = take_input(input_of(prompt, may_go_on));
    if (result != INPUT_UNFINISHED) {
        g_string_truncate(prompt->text, 0);
    }
    return result;
}

/* The text has grown by the line that starts at byte `start`. `following` is the first byte of
   the next line if that has arrived, or else 0. */
static InputResult take_line(Prompt *prompt, size_t start, char following) {
    const char *line = prompt->text->str + start;
    if (is_line(line, prompt->in_block ? ":}" : ":{")) {
        prompt->in_block = !prompt->in_block;
        g_string_truncate(prompt->text, start);
        return prompt->in_block ? INPUT_UNFINISHED : take_text(prompt, false);
    }
    if (prompt->in_block) {
        return INPUT_UNFINISHED;
    }
    if (start > 0 && line[0] == ':' && g_ascii_isalpha(line[1])) {
        /* A directive such as `:quit` gives up the unfinished input before it. */
        g_autofree char *directive = g_strdup(line);
        g_string_truncate(prompt->text, start);
        take_text(prompt, false);
        g_string_assign(prompt->text, directive);
        return take_text(prompt, true);
    }
    bool is_blank = is_line(line, "");
    if (is_blank && start == 0) {
        g_string_truncate(prompt->text, 0);
        return INPUT_DONE;
    }
    /* A program may read on although it could end here, as before a `signals` or a `handle`. */
    if (*prompt->text->str != ':' && (following == ' ' || following == '\t')) {
        return INPUT_UNFINISHED;
    }
    return take_text(prompt, !is_blank || following || !editor_is_interactive(prompt->editor));
}

/* Takes the first `length` bytes of the lines if, with the input so far, they are one program. */
static bool take_as_program(Prompt *prompt, const char *lines, size_t length) {
    size_t before = prompt->text->len;
    g_string_append_len(prompt->text, lines, (gssize)length);
    bool is_program = length > 0 && !prompt->in_block && is_one_program(input_of(prompt, false));
    if (is_program) {
        take_text(prompt, false);
    } else {
        g_string_truncate(prompt->text, before);
    }
    return is_program;
}

static InputResult take_each_line(Prompt *prompt, const char *line, const char *end) {
    InputResult result = INPUT_DONE;
    while (line < end && result != INPUT_QUIT && !standard_output_is_closed()) {
        const char *newline = memchr(line, '\n', (size_t)(end - line));
        const char *next = newline ? newline + 1 : end;
        size_t start = prompt->text->len;
        g_string_append_len(prompt->text, line, next - line);
        result = take_line(prompt, start, *next);
        line = next;
    }
    return result;
}

static LineResult read_line(Prompt *prompt, GString *lines) {
    const char *language = alexg_language_name(prompt->repl.options.language);
    g_autofree char *shown = lines->len > 0 || prompt->text->len > 0 || prompt->in_block
                                 ? g_strdup_printf("%*s| ", (int)strlen(language), "")
                                 : g_strdup_printf("%s> ", language);
    LineResult result = editor_read(prompt->editor, shown, lines);
    if (result != LINE_READ && editor_is_interactive(prompt->editor)) {
        output_write(prompt->repl.output, "\n", 1);
    }
    return result;
}

/* Reads a line and those that arrive with it, up to and with a directive. `program_length` gets the
   bytes before that. */
static LineResult read_lines(Prompt *prompt, GString *lines, size_t *program_length) {
    for (;;) {
        LineResult result = read_line(prompt, lines);
        if (result != LINE_READ || starts_directive(lines->str + *program_length)) {
            return result;
        }
        *program_length = lines->len;
        if (lines->len > MOST_BYTES_AT_ONCE || !more_input_arrives()) {
            return result;
        }
    }
}

/* Only a child writes results, so the loop must find out for itself that nobody reads them. */
static void converse(Prompt *prompt) {
    LineResult result = LINE_READ;
    while (result != LINE_END && !standard_output_is_closed()) {
        g_autoptr(GString) lines = g_string_new(NULL);
        size_t program_length = 0;
        result = read_lines(prompt, lines, &program_length);
        if (result == LINE_INTERRUPTED) {
            g_string_truncate(prompt->text, 0);
            prompt->in_block = false;
            continue;
        }
        size_t taken = take_as_program(prompt, lines->str, program_length) ? program_length : 0;
        if (take_each_line(prompt, lines->str + taken, lines->str + lines->len) == INPUT_QUIT) {
            return;
        }
    }
    if (prompt->text->len > 0) {
        take_text(prompt, false);
    }
}

static AlexgStatus run(Invocation *invocation) {
    const Options *options = &invocation->options;
    Prompt prompt = {.text = g_string_new(NULL)};
    repl_init(&prompt.repl, invocation);
    AlexgEvaluation *evaluation = &prompt.repl.options.evaluation;
    if (!evaluation->has_take) {
        evaluation->has_take = true;
        evaluation->take = ITEMS_SHOWN;
    }
    outlive_interrupts();
    prompt.editor = editor_new(complete_input, &prompt.repl);
    if (editor_is_interactive(prompt.editor)) {
        puts("alexg " ALEXG_VERSION ". `:help` lists what you can type, and Ctrl-D leaves.");
    }
    if (options->file && !g_str_equal(options->file, "-")) {
        load_file(&prompt.repl, options->file, options->language);
    }
    converse(&prompt);
    editor_free(prompt.editor);
    repl_clear(&prompt.repl);
    g_string_free(prompt.text, true);
    return ALEXG_DONE;
}

static const OptionRow option_rows[] = {
    OPTION_LANGUAGE, OPTION_TAKE, OPTION_RAW, OPTION_PRELUDE, OPTIONS_OF_EVALUATION, {0},
};

const Command repl_command = {
    .name = "repl",
    .summary = "evaluate what you type; also a bare `alexg`",
    .details = "Reads definitions and expressions from the terminal or a pipe, after loading\n"
               "FILE if one is given. Lists are cut after 100 items. `:help` lists the\n"
               "directives.\n",
    .options = option_rows,
    .needs = NEEDS_NOTHING,
    .run = run,
};
