/* alexg link: a program as a link to the playground. docs/playground.md gives the format. */
#include <zlib.h>

#include "command.h"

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
    g_autoptr(GString) link = g_string_new(options->base ? options->base : "playground.html");
    g_string_truncate(link, strcspn(link->str, "#"));
    g_string_append_printf(link, "#v=1&lang=%s&strategy=%s", alexg_language_name(options->language),
                           alexg_strategy_name(options->view.strategy));
    if (options->view.has_beside) {
        g_string_append_printf(link, "&beside=%s", alexg_strategy_name(options->view.beside));
    }
    append_number(link, "expr", options->view.expression);
    append_number(link, "step", options->view.step);
    append_number(link, "machine", options->machine);
    append_number(link, "exercise", options->view.exercise);
    append_number(link, "compact", options->compact);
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
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(BASE) | TAKES(LINK_STEP) | TAKES(EXERCISE) |
               TAKES(MACHINE) | TAKES(COMPACT) | TAKES(EXPRESSION) | TAKES(STRATEGY) |
               TAKES(BESIDE),
    .needs = NEEDS_NOTHING,
    .run = print_link,
};
