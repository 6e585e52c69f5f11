/* The syntax errors that all languages word alike, and the limit on nesting. */
#pragma once

#include "translate/translation.h"

enum { NESTING_LIMIT = 10000 };

/* For a scanner that has counted more than NESTING_LIMIT open brackets. */
void reject_nesting(Translation *translation, Span span);
/* Rejects, and returns false, if binders stand more than NESTING_LIMIT deep below `root`. */
bool check_binder_nesting(Translation *translation, const Vertex *root);

/* For `%define parse.error custom`: "expected A, B or C, but found `x`". `expected` holds phrases
   such as "`then`" and "an expression". An empty span is the end of the program. */
Diagnostic *reject_unexpected(Translation *translation, Span found, const char *const *expected,
                              size_t count);
/* A character that starts no token. */
Diagnostic *reject_character(Translation *translation, Span span);
/* These two are for a name that is `keyword` but for its letter case. */
void hint_at_keyword(Diagnostic *error, const char *keyword);
Diagnostic *reject_keyword_case(Translation *translation, Span span, const char *keyword);

/* Whether only spaces and tabs stand before it on its line. */
bool span_starts_line(Span span);
/* The text of a span on one line, cut with "…" if it is long. It lives as long as the graph. */
const char *quote_span(Translation *translation, Span span);
