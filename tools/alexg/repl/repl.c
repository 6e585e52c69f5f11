/* alexg repl: reads inputs, of one line or several, until the end. */
#include <stdio.h>

#include "platform/faults.h"
#include "platform/line_editor.h"
#include "repl.h"

enum { ITEMS_SHOWN = 100 };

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

static InputResult take_text(Prompt *prompt, bool may_go_on) {
    InputResult result = take_input((Input){
        .repl = &prompt->repl,
        .text = prompt->text->str,
        .length = prompt->text->len,
        .may_go_on = may_go_on,
        .echo = editor_is_interactive(prompt->editor),
    });
    if (result != INPUT_UNFINISHED) {
        g_string_truncate(prompt->text, 0);
    }
    return result;
}

/* The text has grown by the line that starts at byte `start`. */
static InputResult take_line(Prompt *prompt, size_t start) {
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
    if (*prompt->text->str != ':' && editor_has_indented_line(prompt->editor)) {
        return INPUT_UNFINISHED;
    }
    return take_text(prompt, !is_blank || !editor_is_interactive(prompt->editor));
}

static LineResult read_line(Prompt *prompt) {
    const char *language = alexg_language_name(prompt->repl.options.language);
    g_autofree char *shown = prompt->text->len > 0 || prompt->in_block
                                 ? g_strdup_printf("%*s| ", (int)strlen(language), "")
                                 : g_strdup_printf("%s> ", language);
    LineResult result = editor_read(prompt->editor, shown, prompt->text);
    if (result != LINE_READ && editor_is_interactive(prompt->editor)) {
        output_write(prompt->repl.output, "\n", 1);
    }
    return result;
}

/* Only a child writes results, so the loop must find out for itself that nobody reads them. */
static void converse(Prompt *prompt) {
    while (!standard_output_is_closed()) {
        size_t start = prompt->text->len;
        LineResult result = read_line(prompt);
        if (result == LINE_INTERRUPTED) {
            g_string_truncate(prompt->text, 0);
            prompt->in_block = false;
        } else if (result == LINE_END) {
            if (prompt->text->len > 0) {
                take_text(prompt, false);
            }
            return;
        } else if (take_line(prompt, start) == INPUT_QUIT) {
            return;
        }
    }
}

static AlexgStatus run(Invocation *invocation) {
    const Options *options = &invocation->options;
    Prompt prompt = {.text = g_string_new(NULL)};
    repl_init(&prompt.repl, invocation);
    if (!(options->given & TAKES(TAKE))) {
        prompt.repl.options.view.take = ITEMS_SHOWN;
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

const Command repl_command = {
    .name = "repl",
    .summary = "evaluate what you type; also a bare `alexg`",
    .details = "Reads definitions and expressions from the terminal or a pipe, after loading FILE\n"
               "if one is given. Lists are cut after 100 items. `:help` lists the directives.\n",
    .options = TAKES(LANGUAGE) | TAKES(TAKE) | TAKES(PRELUDE) | TAKES_EVALUATION,
    .needs = NEEDS_NOTHING,
    .run = run,
};
