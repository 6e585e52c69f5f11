/* A deck as PDF. librsvg converts it in a child process, as loading it would slow every start. */
#include <stdio.h>

#include "platform/faults.h"
#include "platform/process.h"
#include "show/walk/slides/slide.h"

static const char converter[] = "rsvg-convert";

/* Adds each file to `temporaries`, and its name within the folder to `arguments`. */
static bool write_slides(const Deck *deck, GPtrArray *temporaries, GPtrArray *arguments,
                         GError **error) {
    const char *folder = temporaries->pdata[0];
    for (guint index = 0; index < deck->steps->len; index++) {
        g_autoptr(GString) slide = deck_slide(deck, g_array_index(deck->steps, uint32_t, index));
        char *path = g_strdup_printf("%s/%u.svg", folder, index);
        g_ptr_array_add(temporaries, path);
        g_ptr_array_add(arguments, path + strlen(folder) + 1);
        remove_on_fault(path);
        if (!g_file_set_contents_full(path, slide->str, (gssize)slide->len,
                                      G_FILE_SET_CONTENTS_NONE, 0600, error)) {
            return false;
        }
    }
    return true;
}

static GString *convert(const Deck *deck, char *program, GPtrArray *temporaries, GError **error) {
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    g_ptr_array_add(arguments, program);
    g_ptr_array_add(arguments, "--format=pdf");
    bool written = write_slides(deck, temporaries, arguments, error);
    g_ptr_array_add(arguments, NULL);
    ProgramOutcome outcome;
    if (!written ||
        !run_program((char **)arguments->pdata, temporaries->pdata[0], "", 0, &outcome, error)) {
        return NULL;
    }
    g_autoptr(GString) pdf = outcome.output;
    g_autoptr(GString) complaint = outcome.errors;
    if (outcome.ending.status != 0 || pdf->len == 0) {
        g_autofree char *said = g_strstrip(g_utf8_make_valid(complaint->str, -1));
        g_set_error(error, G_SPAWN_ERROR, G_SPAWN_ERROR_FAILED, "%s",
                    outcome.ending.signal ? outcome.ending.signal
                    : *said               ? said
                                          : "it failed");
        return NULL;
    }
    return g_steal_pointer(&pdf);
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
    g_autoptr(GPtrArray) temporaries = g_ptr_array_new_with_free_func(g_free);
    char *folder = g_dir_make_tmp("alexg-XXXXXX", &error);
    GString *pdf = NULL;
    if (folder) {
        g_ptr_array_add(temporaries, folder);
        remove_on_fault(folder);
        pdf = convert(deck, program, temporaries, &error);
    }
    for (size_t index = temporaries->len; index-- > 0;) {
        remove(temporaries->pdata[index]);
        forget_newest_temporary();
    }
    if (!pdf) {
        report_usage(diagnostics, "cannot make a PDF with `%s`: %s", converter, error->message);
    }
    return pdf;
}
