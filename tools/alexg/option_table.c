#include "option_table.h"

#define FIELD(name) offsetof(Options, name)

static const OptionRow rows[OPTION_COUNT] = {
    [OPTION_TEXT] = {"eval", 'e', ARGUMENT_TEXT, FIELD(text), "TEXT",
                     "the program itself, in place of a file"},
    [OPTION_LANGUAGE] = {"lang", 0, ARGUMENT_CHOICE, FIELD(language), "alex|dpl|seqor",
                         "the language (by the extension, else alex)"},
    [OPTION_OUTPUT] = {"output", 'o', ARGUMENT_TEXT, FIELD(output), "FILE",
                       "write to FILE, whole or not at all"},
    [OPTION_WALK_OUTPUT] = {"output", 'o', ARGUMENT_TEXT, FIELD(output), "FILE",
                            "x.html, x.pdf, or DIR/ for an SVG a step"},
    [OPTION_ENGINE] = {"engine", 0, ARGUMENT_CHOICE, FIELD(engine), "graph|vm",
                       "the graph machine (default) or the faster VM"},
    [OPTION_PLAIN] = {"plain", 0, ARGUMENT_NONE, FIELD(plain), NULL,
                      "the VM's code without optimisation"},
    [OPTION_TAKE] = {"take", 0, ARGUMENT_NUMBER, FIELD(take), "N", "cut each list after N items"},
    [OPTION_STATS] = {"stats", 0, ARGUMENT_NONE, FIELD(stats), NULL,
                      "count steps, suspensions and memory"},
    [OPTION_ASCII] = {"ascii", 0, ARGUMENT_NONE, FIELD(ascii), NULL, "write types in ASCII"},
    [OPTION_STAGE] = {"stage", 0, ARGUMENT_CHOICE, FIELD(stage), "program|types|values|heap",
                      "what to draw (default: program)"},
    [OPTION_STEP] = {"step", 0, ARGUMENT_POSITIVE, FIELD(step), "N",
                     "values or heap after step N of `alexg trace`"},
    [OPTION_STEPS] = {"steps", 0, ARGUMENT_TEXT, FIELD(steps), "FIRST-LAST",
                      "slides of these steps only"},
    [OPTION_GRAIN] = {"grain", 0, ARGUMENT_CHOICE, FIELD(grain), "reductions|transitions",
                      "which steps to show (default: reductions)"},
    [OPTION_PICTURE_FORMAT] = {"type", 'T', ARGUMENT_WORD, FIELD(picture_format), "dot|svg|png|pdf",
                               "the format (by the extension of -o, else dot)"},
    [OPTION_TRACE_FORMAT] = {"format", 0, ARGUMENT_CHOICE, FIELD(format), "text|latex|json",
                             "the format (by the extension of -o, else text)"},
    [OPTION_EXPLAIN_FORMAT] = {"format", 0, ARGUMENT_CHOICE, FIELD(format), "text|latex",
                               "the format (by the extension of -o, else text)"},
    [OPTION_DEFINITION] = {"def", 0, ARGUMENT_TEXT, FIELD(definition), "NAME",
                           "only the definition of NAME"},
    [OPTION_EXPRESSION] = {"expr", 0, ARGUMENT_POSITIVE, FIELD(expression), "N",
                           "the Nth top-level expression (default: last)"},
    [OPTION_PRELUDE] = {"prelude", 0, ARGUMENT_NONE, FIELD(prelude), NULL,
                        "open up the prelude's code"},
    [OPTION_STRATEGY] = {"strategy", 0, ARGUMENT_CHOICE, FIELD(strategy), "need|name|value",
                         "by default need for ALEX, value for dPL"},
    [OPTION_MAX_STEPS] = {"max-steps", 0, ARGUMENT_POSITIVE, FIELD(max_steps), "N",
                          "stop an evaluation after N steps"},
    [OPTION_MAX_HEAP] = {"max-heap", 0, ARGUMENT_SIZE, FIELD(max_heap), "SIZE",
                         "limit memory, as in 64M (default: 2G)"},
    [OPTION_HELP] = {"help", 'h', ARGUMENT_NONE, FIELD(help), NULL, "show this help"},
};

const OptionRow *option_row(OptionName name) {
    return &rows[name];
}
