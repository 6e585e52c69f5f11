/* seqor's terms. They are always evaluated and finite, so plain loops serve. */
#pragma once

#include "runtime/runtime.h"

/* The number of the constructor for a symbol or tag that the translator declared. */
size_t seqor_term_constructor(Runtime *runtime, const char *name, size_t field_count);
bool seqor_terms_equal(Value one, Value other);
/* Whether it fits a TAG_PATTERN. */
bool seqor_term_has_tag(const Graph *graph, Value value, const Vertex *pattern);

/* Prints a line `name = value` for each assigned variable. */
void print_state(Runtime *runtime);
/* `[busy, timeout(30)]`. The caller frees it. */
char *describe_codes(Runtime *runtime);
