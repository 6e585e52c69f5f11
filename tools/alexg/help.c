/* The text of --help: the list of all commands, or one command's description and options. All of it
   comes from the commands' own tables. */
#include "command.h"

enum { HELP_COLUMN = 32 };

static void write_option(GString *out, const OptionRow *row) {
    size_t start = out->len;
    if (row->letter) {
        g_string_append_printf(out, "  -%c, --%s", row->letter, row->name);
    } else {
        g_string_append_printf(out, "  --%s", row->name);
    }
    if (option_argument(row)) {
        g_string_append_printf(out, "=%s", option_argument(row));
    }
    int width = (int)(out->len - start);
    if (width + 2 > HELP_COLUMN) {
        g_string_append_c(out, '\n');
        width = 0;
    }
    g_string_append_printf(out, "%*s%s\n", HELP_COLUMN - width, "", row->help);
}

static void write_command_help(GString *out, const Command *command) {
    g_string_append_printf(out, "usage: alexg %s [OPTION...] [FILE]\n\n%s\n", command->name,
                           command->details);
    for (size_t index = 0; option_at(command, index); index++) {
        write_option(out, option_at(command, index));
    }
    if (command->max_steps) {
        g_string_append_printf(
            out, "\nWithout --max-steps it stops after %" G_GUINT64_FORMAT " steps.\n",
            command->max_steps);
    }
}

static void write_overview(GString *out) {
    g_string_append(out,
                    "usage: alexg COMMAND [OPTION...] [FILE]\n\n"
                    "Runs, types, draws and steps through programs in ALEX, dPL and seqor.\n\n");
    for (size_t index = 0; command_at(index); index++) {
        const Command *command = command_at(index);
        g_string_append_printf(out, "  %-9s%s\n", command->name, command->summary);
    }
    /* Double quotes are the only ones that every shell knows, cmd.exe among them. */
    g_string_append(out, "\nThe program comes from FILE, from standard input, or from -e TEXT:\n\n"
                         "  alexg run -e \"take 5 (from 1)\"\n\n"
                         "`alexg COMMAND --help` lists a command's options, and `alexg --version`\n"
                         "prints the version.\n");
}

void write_help(GString *out, const Command *command) {
    if (command) {
        write_command_help(out, command);
    } else {
        write_overview(out);
    }
}
