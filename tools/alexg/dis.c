/* alexg dis: the VM's code. */
#include "command.h"

static const OptionRow option_rows[] = {
    OPTIONS_OF_PROGRAM, OPTION_OUTPUT, OPTION_PLAIN(dis), OPTION_PRELUDE, OPTION_STRATEGY, {0},
};

static AlexgStatus dis(Invocation *invocation) {
    AlexgDisOptions view = invocation->options.dis;
    view.evaluation = invocation->options.evaluation;
    view.prelude = invocation->options.prelude;
    return alexg_view_dis(invocation->program, &view, view_writer(invocation),
                          invocation->messages);
}

const Command dis_command = {
    .name = "dis",
    .summary = "list the VM's code",
    .details = "Lists the code that `alexg run --engine=vm` runs, with its source lines.\n",
    .options = option_rows,
    .needs = NEEDS_TYPES,
    .run = dis,
};
