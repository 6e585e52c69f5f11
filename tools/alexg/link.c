/* alexg link: a program as a link to the playground. docs/playground.md gives the format. */
#include <zlib.h>

#include "command.h"

static const OptionRow option_rows[] = {
    OPTIONS_OF_PROGRAM,
    OPTION_OUTPUT,
    {"base", ARGUMENT_TEXT, FIELD(link.base), "URL", .help = "the page (default: playground.html)"},
    {"step", ARGUMENT_NUMBER, FIELD(link.step), "N", .help = "open at step N of `alexg trace`"},
    OPTION_EXERCISE(link),
    {"machine", ARGUMENT_NONE, FIELD(link.machine), .help = "open on the stack and the heap"},
    {"compact", ARGUMENT_NONE, FIELD(link.compact),
     .help = "fewer controls, for a course page's iframe"},
    OPTION_EXPRESSION(link),
    OPTION_STRATEGY,
    OPTION_BESIDE(link),
    {0},
};

enum { MOST_BYTES = 1 << 20 }; /* the page unpacks no more */

static void append_number(GString *link, const char *name, uint64_t number) {
    if (number) {
        g_string_append_printf(link, "&%s=%" G_GUINT64_FORMAT, name, number);
    }
}

/* Compressed, and in the Base64 that a URL can hold as it is. */
static void append_code(GString *link, const char *text) {
    uLongf length = compressBound(strlen(text));
    unsigned char *packed = g_malloc(length);
    if (compress2(packed, &length, (const unsigned char *)text, strlen(text), Z_BEST_COMPRESSION) !=
        Z_OK) {
        g_error("zlib failed to allocate its memory");
    }
    g_autofree char *code = g_base64_encode(packed, length);
    g_free(packed);
    g_strdelimit(g_strdelimit(code, "+", '-'), "/", '_');
    g_string_append_printf(link, "&code=%.*s", (int)strcspn(code, "="), code);
}

static AlexgStatus write_link(Invocation *invocation, const char *text) {
    const Options *options = &invocation->options;
    if (strlen(text) > MOST_BYTES) {
        return alexg_report(invocation->messages, ALEXG_LIMIT,
                            "the program is larger than the limit of 1 MiB for a link");
    }
    g_autoptr(GString) link =
        g_string_new(options->link.base ? options->link.base : "playground.html");
    g_string_truncate(link, strcspn(link->str, "#"));
    g_string_append_printf(link, "#v=1&lang=%s&strategy=%s", alexg_language_name(options->language),
                           alexg_strategy_name(options->evaluation.strategy));
    if (options->link.derivations.has_beside) {
        g_string_append_printf(link, "&beside=%s",
                               alexg_strategy_name(options->link.derivations.beside));
    }
    append_number(link, "expr", options->link.expression);
    append_number(link, "step", options->link.step);
    append_number(link, "machine", options->link.machine);
    append_number(link, "exercise", options->link.exercise);
    append_number(link, "compact", options->link.compact);
    append_code(link, text);
    g_string_append_c(link, '\n');
    output_write(invocation->output, link->str, link->len);
    return ALEXG_DONE;
}

static AlexgStatus print_link(Invocation *invocation) {
    g_autoptr(AlexgSource) source = source_of(&invocation->options, invocation->messages);
    return source ? write_link(invocation, alexg_source_text(source))
                  : alexg_messages_status(invocation->messages);
}

const Command link_command = {
    .name = "link",
    .summary = "print a link that opens the program in the playground",
    .details = "Prints a link to the playground's page at --base. The link holds the whole\n"
               "program, which is not checked, so that a mistake can be a lesson.\n",
    .options = option_rows,
    .needs = NEEDS_NOTHING,
    .run = print_link,
};
