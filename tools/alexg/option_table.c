/* How each option is spelt, read and described. */
#include "command.h"

#define FIELD(name) offsetof(Options, name)

static const OptionRow rows[OPTION_COUNT] = {
    [OPTION_TEXT] = {"eval", 'e', ARGUMENT_TEXT, FIELD(text), "TEXT",
                     .help = "the program itself, in place of a file"},
    [OPTION_LANGUAGE] = {"lang", 0, ARGUMENT_CHOICE, FIELD(language), NULL,
                         .help = "the language (by the extension, else alex)", alexg_language_name},
    [OPTION_OUTPUT] = {"output", 'o', ARGUMENT_TEXT, FIELD(output), "FILE",
                       .help = "write to FILE, whole or not at all"},
    [OPTION_WALK_OUTPUT] = {"output", 'o', ARGUMENT_TEXT, FIELD(output), "FILE",
                            .help = "x.html, x.pdf, or DIR/ for an SVG a step"},
    [OPTION_ENGINE] = {"engine", 0, ARGUMENT_CHOICE, FIELD(view.engine), "graph|vm",
                       .help = "the graph machine (default) or the faster VM"},
    [OPTION_PLAIN] = {"plain", 0, ARGUMENT_NONE, FIELD(view.plain), NULL,
                      .help = "the VM's code without optimisation"},
    [OPTION_TAKE] = {"take", 0, ARGUMENT_NUMBER, FIELD(view.take), "N",
                     .help = "cut each list after N items"},
    [OPTION_RAW] = {"raw", 0, ARGUMENT_NONE, FIELD(view.raw), NULL,
                    .help = "print a string result as its text"},
    [OPTION_STATS] = {"stats", 0, ARGUMENT_NONE, FIELD(stats), NULL,
                      .help = "count steps, suspensions and memory"},
    [OPTION_ASCII] = {"ascii", 0, ARGUMENT_NONE, FIELD(view.ascii), NULL,
                      .help = "write types in ASCII"},
    [OPTION_STAGE] = {"stage", 0, ARGUMENT_CHOICE, FIELD(view.stage),
                      "program|types|values|heap|term", .help = "what to draw (default: program)"},
    [OPTION_TYPING] = {"edges-to-types", 0, ARGUMENT_CHOICE, FIELD(view.typing), "few|all|none",
                       .help = "dotted edges of --stage=types (default: few)"},
    [OPTION_NO_PROGRAM] = {"no-program", 0, ARGUMENT_NONE, FIELD(view.no_program), NULL,
                           .help = "--stage=types draws the type subgraph alone"},
    [OPTION_BINDING_EDGES] = {"binding-edges", 0, ARGUMENT_CHOICE, FIELD(view.binding_edges),
                              "all|few|none", .help = "from names to their binders (default: all)"},
    [OPTION_STEP] = {"step", 0, ARGUMENT_POSITIVE, FIELD(view.step), "N",
                     .help = "the run after step N of `alexg trace`"},
    [OPTION_STEPS] = {"steps", 0, ARGUMENT_TEXT, FIELD(steps), "FIRST-LAST",
                      .help = "slides of these steps only"},
    [OPTION_BASE] = {"base", 0, ARGUMENT_TEXT, FIELD(base), "URL",
                     .help = "the page (default: playground.html)"},
    [OPTION_LINK_STEP] = {"step", 0, ARGUMENT_NUMBER, FIELD(view.step), "N",
                          .help = "open at step N of `alexg trace`"},
    [OPTION_EXERCISE] = {"exercise", 0, ARGUMENT_NONE, FIELD(view.exercise), NULL,
                         .help = "ask for each step before it is shown"},
    [OPTION_MACHINE] = {"machine", 0, ARGUMENT_NONE, FIELD(machine), NULL,
                        .help = "open on the stack and the heap"},
    [OPTION_COMPACT] = {"compact", 0, ARGUMENT_NONE, FIELD(compact), NULL,
                        .help = "fewer controls, for a course page's iframe"},
    [OPTION_GRAIN] = {"grain", 0, ARGUMENT_CHOICE, FIELD(view.grain),
                      "reductions|transitions|equations",
                      .help = "default: equations on a page, else reductions"},
    [OPTION_SLIDE_VIEW] = {"view", 0, ARGUMENT_CHOICE, FIELD(view.slide_view), "heap|program",
                           .help = "what slides of steps draw (default: heap)"},
    [OPTION_REGISTERS] = {"registers", 0, ARGUMENT_NONE, FIELD(view.registers), NULL,
                          .help = "slides of steps also show S, E, C and D"},
    [OPTION_PICTURE_FORMAT] = {"type", 'T', ARGUMENT_WORD, FIELD(view.picture_format),
                               "dot|svg|png|pdf",
                               .help = "the format (by the extension of -o, else dot)"},
    [OPTION_TRACE_FORMAT] = {"format", 0, ARGUMENT_CHOICE, FIELD(view.format), "text|latex|json",
                             .help = "the format (by the extension of -o, else text)"},
    [OPTION_EXPLAIN_FORMAT] = {"format", 0, ARGUMENT_CHOICE, FIELD(view.format), "text|latex",
                               .help = "the format (by the extension of -o, else text)"},
    [OPTION_DEFINITION] = {"def", 0, ARGUMENT_TEXT, FIELD(view.definition), "NAME",
                           .help = "only the definition of NAME"},
    [OPTION_EXPRESSION] = {"expr", 0, ARGUMENT_POSITIVE, FIELD(view.expression), "N",
                           .help = "the Nth top-level expression (default: last)"},
    [OPTION_ONLY_EXPRESSION] = {"expr", 0, ARGUMENT_POSITIVE, FIELD(view.expression), "N",
                                .help = "only the Nth top-level expression"},
    [OPTION_PRELUDE] = {"prelude", 0, ARGUMENT_NONE, FIELD(view.prelude), NULL,
                        .help = "open up the prelude's code"},
    [OPTION_SKIP] = {"skip", 0, ARGUMENT_TEXT, FIELD(view.skip), "NAME,...",
                     .help = "derive each call of these functions in one step"},
    [OPTION_TESTS] = {"tests", 0, ARGUMENT_NONE, FIELD(view.tests), NULL,
                      .help = "open the derivations within the reasons"},
    [OPTION_BESIDE] = {"beside", 0, ARGUMENT_CHOICE, FIELD(view.beside), NULL,
                       .help = "a second derivation, by this strategy", alexg_strategy_name},
    [OPTION_STRATEGY] = {"strategy", 0, ARGUMENT_CHOICE, FIELD(view.strategy), NULL,
                         .help = "by default need for ALEX, value for dPL", alexg_strategy_name},
    [OPTION_MAX_STEPS] = {"max-steps", 0, ARGUMENT_POSITIVE, FIELD(view.max_steps), "N",
                          .help = "stop an evaluation after N steps"},
    [OPTION_MAX_HEAP] = {"max-heap", 0, ARGUMENT_SIZE, FIELD(view.max_heap), "SIZE",
                         .help = "limit memory, as in 64M (default: 2G)"},
    [OPTION_HELP] = {"help", 'h', ARGUMENT_NONE, FIELD(help), NULL, .help = "show this help"},
};

const OptionRow *option_row(OptionName name) {
    return &rows[name];
}

const char *option_argument(const OptionRow *row) {
    if (!row->choice_name) {
        return row->argument;
    }
    g_autoptr(GString) choices = g_string_new(NULL);
    for (int number = 0; row->choice_name(number); number++) {
        g_string_append_printf(choices, "%s%s", number ? "|" : "", row->choice_name(number));
    }
    return g_intern_string(choices->str);
}
