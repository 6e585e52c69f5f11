#include "show/walk/pdf.h"

#include <sys/wait.h>
#include <unistd.h>

static const char converter[] = "rsvg-convert";
static const char pdf_name[] = "deck.pdf";

static bool write_slides(const Deck *deck, const char *folder, GPtrArray *names, GError **error) {
    for (guint index = 0; index < deck->steps->len; index++) {
        g_autoptr(GString) slide = deck_slide(deck, g_array_index(deck->steps, uint32_t, index));
        g_ptr_array_add(names, g_strdup_printf("%u.svg", index));
        g_autofree char *path = g_build_filename(folder, names->pdata[names->len - 1], NULL);
        if (!g_file_set_contents_full(path, slide->str, (gssize)slide->len,
                                      G_FILE_SET_CONTENTS_NONE, 0600, error)) {
            return false;
        }
    }
    return true;
}

static GString *convert(const Deck *deck, const char *program, const char *folder, GError **error) {
    g_autoptr(GPtrArray) arguments = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(arguments, g_strdup(program));
    g_ptr_array_add(arguments, g_strdup("--format=pdf"));
    g_ptr_array_add(arguments, g_strconcat("--output=", pdf_name, NULL));
    if (!write_slides(deck, folder, arguments, error)) {
        return NULL;
    }
    g_ptr_array_add(arguments, NULL);
    g_autofree char *path = g_build_filename(folder, pdf_name, NULL);
    g_autofree char *pdf = NULL;
    gsize length = 0;
    int ending = 0;
    bool made = g_spawn_sync(folder, (char **)arguments->pdata, NULL, G_SPAWN_DEFAULT, NULL, NULL,
                             NULL, NULL, &ending, error) &&
                g_spawn_check_wait_status(ending, error) &&
                g_file_get_contents(path, &pdf, &length, error);
    return made ? g_string_new_len(pdf, (gssize)length) : NULL;
}

typedef struct {
    GPid shell;
    int input;
} Janitor;

/* A shell that removes the folder when its input ends: so also if we are interrupted or killed. */
static bool janitor_start(Janitor *janitor, char *folder, GError **error) {
    char *arguments[] = {"/bin/sh", "-c",
                         "trap '' INT HUP TERM; read -r _; command -p rm -rf \"$0\"", folder, NULL};
    return g_spawn_async_with_pipes(NULL, arguments, NULL, G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL,
                                    &janitor->shell, &janitor->input, NULL, NULL, error);
}

static void janitor_finish(const Janitor *janitor) {
    close(janitor->input);
    waitpid(janitor->shell, NULL, 0);
}

GString *deck_pdf(const Deck *deck, Diagnostics *diagnostics) {
    g_autofree char *program = g_find_program_in_path(converter);
    if (!program) {
        diagnostic_hint(
            report_usage(diagnostics, "cannot make a PDF: there is no `%s` on the PATH", converter),
            "install the package `librsvg2-bin`, or write SVGs with `-o DIR/`");
        return NULL;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *folder = g_dir_make_tmp("alexg-XXXXXX", &error);
    GString *pdf = NULL;
    Janitor janitor = {0};
    if (folder && janitor_start(&janitor, folder, &error)) {
        pdf = convert(deck, program, folder, &error);
        janitor_finish(&janitor);
    }
    if (!pdf) {
        report_usage(diagnostics, "cannot make a PDF with `%s`: %s", converter, error->message);
    }
    return pdf;
}
