/* alexg repl: reads inputs, of one line or several, until the end. */
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "repl/directives.h"
#include "repl/editor.h"
#include "repl/evaluate.h"

enum { ITEMS_SHOWN = 100 };

typedef struct {
    Session session;
    Editor *editor;
    GString *text; /* of the input so far */
    bool in_block; /* between :{ and :} */
} Repl;

static bool is_line(const char *line, const char *expected) {
    g_autofree char *trimmed = g_strstrip(g_strdup(line));
    return g_str_equal(trimmed, expected);
}

static InputResult take_text(Repl *repl, bool may_go_on) {
    InputResult result = take_input((Input){
        .session = &repl->session,
        .text = repl->text->str,
        .length = repl->text->len,
        .may_go_on = may_go_on,
        .echo = editor_is_interactive(repl->editor),
    });
    if (result != INPUT_UNFINISHED) {
        g_string_truncate(repl->text, 0);
    }
    return result;
}

/* The text has grown by the line that starts at byte `start`. */
static InputResult take_line(Repl *repl, size_t start) {
    const char *line = repl->text->str + start;
    if (is_line(line, repl->in_block ? ":}" : ":{")) {
        repl->in_block = !repl->in_block;
        g_string_truncate(repl->text, start);
        return repl->in_block ? INPUT_UNFINISHED : take_text(repl, false);
    }
    if (repl->in_block) {
        return INPUT_UNFINISHED;
    }
    if (start > 0 && line[0] == ':' && g_ascii_isalpha(line[1])) {
        /* A directive such as `:quit` gives up the unfinished input before it. */
        g_autofree char *directive = g_strdup(line);
        g_string_truncate(repl->text, start);
        take_text(repl, false);
        g_string_assign(repl->text, directive);
        return take_text(repl, true);
    }
    bool is_blank = is_line(line, "");
    if (is_blank && start == 0) {
        g_string_truncate(repl->text, 0);
        return INPUT_DONE;
    }
    /* A program may read on although it could end here, as before a `signals` or a `handle`. */
    if (*repl->text->str != ':' && editor_has_indented_line(repl->editor)) {
        return INPUT_UNFINISHED;
    }
    return take_text(repl, !is_blank || !editor_is_interactive(repl->editor));
}

static LineResult read_line(Repl *repl) {
    const char *language = language_name(repl->session.options.language);
    g_autofree char *prompt = repl->text->len > 0 || repl->in_block
                                  ? g_strdup_printf("%*s| ", (int)strlen(language), "")
                                  : g_strdup_printf("%s> ", language);
    LineResult result = editor_read(repl->editor, prompt, repl->text);
    if (result != LINE_READ && editor_is_interactive(repl->editor)) {
        output_write(repl->session.output, "\n", 1);
    }
    return result;
}

/* Only a child writes results, so the loop must find out for itself that nobody reads them. */
static bool reader_has_gone(void) {
    struct pollfd output = {.fd = STDOUT_FILENO};
    return poll(&output, 1, 0) == 1;
}

static void converse(Repl *repl) {
    while (!reader_has_gone()) {
        size_t start = repl->text->len;
        LineResult result = read_line(repl);
        if (result == LINE_INTERRUPTED) {
            g_string_truncate(repl->text, 0);
            repl->in_block = false;
        } else if (result == LINE_END) {
            if (repl->text->len > 0) {
                take_text(repl, false);
            }
            return;
        } else if (take_line(repl, start) == INPUT_QUIT) {
            return;
        }
    }
}

static Status run(Invocation *invocation) {
    const Options *options = &invocation->options;
    Repl repl = {.text = g_string_new(NULL)};
    session_init(&repl.session, invocation);
    if (!(options->given & TAKES(TAKE))) {
        repl.session.options.take = ITEMS_SHOWN;
    }
    outlive_interrupts();
    repl.editor = editor_new(complete_input, &repl.session);
    if (editor_is_interactive(repl.editor)) {
        puts("alexg " ALEXG_VERSION ". `:help` lists what you can type, and Ctrl-D leaves.");
    }
    if (options->file && !g_str_equal(options->file, "-")) {
        load_file(&repl.session, options->file, options->language);
    }
    converse(&repl);
    editor_free(repl.editor);
    session_clear(&repl.session);
    g_string_free(repl.text, true);
    return STATUS_DONE;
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
