/* Watching over a run: Ctrl-C stops it, and on a terminal a long silence gets a word. */
#include <stdio.h>

#include "command.h"
#include "platform/interrupts.h"

enum { SILENT_SECONDS = 3 };

/* A terminal has echoed ^C, in the middle of a line or at its start. */
static bool is_cancelled(void *data) {
    const Invocation *invocation = data;
    bool cancelled = take_interrupt();
    if (cancelled && !invocation->silence.in_line && standard_error_is_terminal()) {
        fputc('\n', stderr);
    }
    return cancelled;
}

static bool wants_progress(void *data) {
    const Silence *silence = &((Invocation *)data)->silence;
    return !silence->is_reported &&
           g_get_monotonic_time() - silence->since >= (gint64)SILENT_SECONDS * G_USEC_PER_SEC;
}

static void show_progress(AlexgMessages *messages, void *data) {
    Silence *silence = &((Invocation *)data)->silence;
    fputs(silence->in_line ? "\n" : "", stderr);
    silence->is_reported = true;
    alexg_hint(messages, "nothing has been printed for %d seconds; Ctrl-C stops the run",
               SILENT_SECONDS);
    flush_messages(messages);
}

AlexgEvaluation supervised_evaluation(Invocation *invocation) {
    invocation->silence = (Silence){.since = g_get_monotonic_time(),
                                    .on_terminal = output_is_terminal(invocation->output)};
    AlexgEvaluation evaluation = invocation->options.evaluation;
    evaluation.supervisor = (AlexgSupervisor){
        .is_cancelled = is_cancelled,
        .wants_progress = standard_error_is_terminal() ? wants_progress : NULL,
        .show_progress = show_progress,
        .set_waker = interrupts_can_wake() ? wake_on_interrupt : NULL,
        .data = invocation,
    };
    return evaluation;
}

/* It is reported once for each result, however often the result pauses. */
void break_silence(Silence *silence, const char *text, size_t length) {
    bool ends_line = length > 0 && text[length - 1] == '\n';
    silence->since = g_get_monotonic_time();
    silence->in_line = silence->on_terminal && !ends_line;
    silence->is_reported &= !ends_line;
}
