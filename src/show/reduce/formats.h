/* Derivations as `reduce` prints them: one, or two side by side. */
#pragma once

#include "show/reduce/reduction.h"

typedef struct {
    Reduction *const *reductions;
    size_t count;
    size_t columns;
    bool colour;
    bool opens_tests;
    Sink sink;
} ReductionOutput;

/* Each returns false if the sink refuses. */
bool write_reduction_text(const ReductionOutput *output);
bool write_reduction_latex(const ReductionOutput *output);
bool write_reduction_json(const ReductionOutput *output);
