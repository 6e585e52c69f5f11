/* What can be wrong in a seqor goal that has parsed, and what to do about it. */
#pragma once

#include "translate/seqor/program.h"

/* Where the name of `name(…)` or `name = …` stands. */
Span seqor_name_span(const Vertex *written);

/* An expression that stands as a statement, and is neither t, f, `failed` nor a call. */
void seqor_reject_statement(const SeqorProgram *program, const Vertex *written);
void seqor_reject_pattern(const SeqorProgram *program, const Vertex *pattern);
void seqor_reject_return(const SeqorProgram *program, const Vertex *value, bool in_procedure);
/* A `failed` with no earlier branch to ask about. */
void seqor_report_early_failed(const SeqorProgram *program, const Vertex *failed, bool in_choice);
/* Warns if a branch but the last starts with an assignment and cannot fail. They are resolved. */
void seqor_check_branches(const SeqorProgram *program, const Vertex *choice);
/* Returns whether the name can be assigned. */
bool seqor_check_assignment(const SeqorProgram *program, const Vertex *assignment);
/* Looks for a mistake in a NAME or named CONSTRUCT that is about to become a seqor term. */
void seqor_check_term(SeqorProgram *program, const Vertex *written);
