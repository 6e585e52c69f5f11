/* The interface of version 0.1, in which all views share AlexgOptions. Each function hands the
   fields that concern a view to that view, past its checks and its defaults. Nothing else in the
   project uses it, and a new view or option does not touch it. */
#include "session/session.h"

AlexgOptions alexg_default_options(AlexgLanguage language) {
    return (AlexgOptions){
        .strategy = alexg_language_facts(language).default_strategy,
        .max_steps = ALEXG_UNLIMITED,
        .max_heap = DEFAULT_MAX_HEAP,
        .take = ALEXG_UNLIMITED,
        .max_result_bytes = ALEXG_UNLIMITED,
        .picture_format = "dot",
        .columns = DEFAULT_COLUMNS,
        .last_step = ALEXG_UNLIMITED,
    };
}

static Request request_of(AlexgProgram *program, const AlexgOptions *options,
                          AlexgMessages *messages) {
    AlexgEvaluation evaluation = {
        .strategy = options->strategy,
        .max_steps = options->max_steps,
        .max_heap = options->max_heap,
        .take = options->take,
        .raw = options->raw,
        .supervisor = {options->is_cancelled, options->wants_progress, options->show_progress,
                       options->set_waker, options->cancellation_data},
    };
    return request_as_given(program, &evaluation, options->output, messages);
}

AlexgStatus alexg_run(AlexgProgram *program, const AlexgOptions *options, AlexgMessages *messages) {
    AlexgRunOptions own = {
        .engine = options->engine,
        .plain = options->plain,
        .max_result_bytes = options->max_result_bytes,
        .statistics = options->statistics,
    };
    return show_run(request_of(program, options, messages), &own);
}

AlexgStatus alexg_check(AlexgProgram *program, const AlexgOptions *options,
                        AlexgMessages *messages) {
    AlexgCheckOptions own = {
        .ascii = options->ascii,
    };
    return alexg_view_check(program, &own, options->output, messages);
}

AlexgStatus alexg_dot(AlexgProgram *program, const AlexgOptions *options, AlexgMessages *messages) {
    AlexgDotOptions own = {
        .expression = options->expression,
        .definition = options->definition,
        .prelude = options->prelude,
        .stage = options->stage,
        .step = options->step,
        .typing = options->typing,
        .format = options->picture_format,
    };
    return show_dot(request_of(program, options, messages), &own);
}

AlexgStatus alexg_reduce(AlexgProgram *program, const AlexgOptions *options,
                         AlexgMessages *messages) {
    AlexgReduceOptions own = {
        .expression = options->expression,
        .prelude = options->prelude,
        .derivations = {options->skip, options->has_beside, options->beside},
        .format = options->format,
        .terminal = {options->columns, options->colour},
        .tests = options->tests,
    };
    return show_reduce(request_of(program, options, messages), &own);
}

AlexgStatus alexg_trace(AlexgProgram *program, const AlexgOptions *options,
                        AlexgMessages *messages) {
    AlexgTraceOptions own = {
        .expression = options->expression,
        .prelude = options->prelude,
        .format = options->format,
        .terminal = {options->columns, options->colour},
    };
    return show_trace(request_of(program, options, messages), &own);
}

AlexgStatus alexg_walk(AlexgProgram *program, const AlexgOptions *options,
                       AlexgMessages *messages) {
    AlexgWalkOptions own = {
        .expression = options->expression,
        .prelude = options->prelude,
        .derivations = {options->skip, options->has_beside, options->beside},
        .medium = options->medium,
        .grain = options->grain,
        .exercise = options->exercise,
        .first_step = options->first_step,
        .last_step = options->last_step,
        .write_slide = options->write_slide,
    };
    return show_walk(request_of(program, options, messages), &own);
}

AlexgStatus alexg_explain(AlexgProgram *program, const AlexgOptions *options,
                          AlexgMessages *messages) {
    AlexgExplainOptions own = {
        .expression = options->expression,
        .definition = options->definition,
        .prelude = options->prelude,
        .format = options->format,
    };
    return alexg_view_explain(program, &own, options->output, messages);
}

AlexgStatus alexg_compare(AlexgProgram *program, const AlexgOptions *options,
                          AlexgMessages *messages) {
    AlexgCompareOptions own = {
        .evaluation.has_strategy = options->one_strategy,
        .expression = options->expression,
    };
    return show_compare(request_of(program, options, messages), &own);
}

AlexgStatus alexg_dis(AlexgProgram *program, const AlexgOptions *options, AlexgMessages *messages) {
    AlexgDisOptions own = {
        .plain = options->plain,
        .prelude = options->prelude,
    };
    return show_dis(request_of(program, options, messages), &own);
}
