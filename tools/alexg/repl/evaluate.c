#include "evaluate.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "../faults.h"
#include "interp/machine.h"

/* Of a value that --take cannot cut, such as an endless tree. */
enum { MOST_BYTES_A_RESULT = 100000 };

static void do_nothing(G_GNUC_UNUSED int number) {
}

void outlive_interrupts(void) {
    sigaction(SIGINT, &(struct sigaction){.sa_handler = do_nothing}, NULL);
}

static Status wait_for(pid_t child, Diagnostics *diagnostics) {
    int outcome = 0;
    while (waitpid(child, &outcome, 0) < 0 && errno == EINTR) {
        kill(child, SIGINT); /* a terminal tells the child as well, but `kill` does not */
    }
    if (WIFSIGNALED(outcome)) {
        report_error(diagnostics, STATUS_LIMIT, (Span){0}, "the evaluation was ended: %s",
                     strsignal(WTERMSIG(outcome)));
        return STATUS_USAGE;
    }
    bool interrupted = WEXITSTATUS(outcome) > STATUS_LIMIT;
    return interrupted ? STATUS_USAGE : (Status)WEXITSTATUS(outcome);
}

typedef Status Work(Invocation *invocation, const Attempt *attempt);

static Status in_child(Work *work, Invocation *invocation, const Attempt *attempt) {
    diagnostics_flush(attempt->diagnostics, stderr);
    fflush(stdout);
    pid_t child = fork();
    if (child < 0) {
        report_error(attempt->diagnostics, STATUS_LIMIT, (Span){0},
                     "cannot start the evaluation: %s", strerror(errno));
        return STATUS_USAGE;
    }
    if (child > 0) {
        return wait_for(child, attempt->diagnostics);
    }
    signal(SIGINT, SIG_DFL);
    catch_faults();
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
    Status status = work(invocation, attempt);
    Status written = output_close(invocation->output, STATUS_DONE, attempt->diagnostics);
    diagnostics_flush(attempt->diagnostics, stderr);
    _exit((int)(status == STATUS_DONE ? written : status));
}

static Invocation invocation_of(const Session *session, const Attempt *attempt) {
    return (Invocation){
        .options = session->options,
        .diagnostics = attempt->diagnostics,
        .source = (Source *)attempt->newest,
        .graph = attempt->graph,
        .output = session->output,
    };
}

typedef struct {
    Output *output;
    size_t room;
    bool cut;
} Line;

static bool write_what_fits(const char *text, size_t length, void *data) {
    Line *line = data;
    if (line->cut) {
        return false;
    }
    if (length <= line->room) {
        line->room -= length;
        return output_write(line->output, text, length);
    }
    const char *end = text;
    g_utf8_validate(text, (gssize)line->room, &end);
    line->cut = output_write(line->output, text, (size_t)(end - text)) &&
                output_write(line->output, "…\n", strlen("…\n"));
    return false;
}

static Status print_results(Invocation *invocation, const Attempt *attempt) {
    Line line = {.output = invocation->output};
    RunOptions options = chosen_run_options(invocation);
    options.sink = (Sink){write_what_fits, &line};
    Machine *machine = machine_new(invocation->graph, &options, NULL);
    Status status = STATUS_DONE;
    FOR_EACH_INPUT (item, invocation->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT && attempt_wrote(attempt, item) && status == STATUS_DONE) {
            line.room = options.take == UNLIMITED ? SIZE_MAX : MOST_BYTES_A_RESULT;
            line.cut = false;
            status = machine_run(machine, item, invocation->diagnostics);
            status = line.cut ? STATUS_DONE : status;
        }
    }
    machine_free(machine);
    return status;
}

Status evaluate_results(const Session *session, const Attempt *attempt) {
    Invocation invocation = invocation_of(session, attempt);
    return in_child(print_results, &invocation, attempt);
}

static Status run_command_in_child(Invocation *invocation, G_GNUC_UNUSED const Attempt *attempt) {
    return invocation->options.command->run(invocation);
}

Status evaluate_with(const Session *session, const Attempt *attempt, const Command *command,
                     const char *path) {
    Invocation invocation = invocation_of(session, attempt);
    invocation.options.command = command;
    invocation.options.output = path;
    invocation.options.given |= path ? TAKES(WALK_OUTPUT) : 0;
    if (!(invocation.options.given & TAKES(MAX_STEPS))) {
        invocation.options.max_steps = command->max_steps;
    }
    return in_child(run_command_in_child, &invocation, attempt);
}
