/* Derivations as `reduce` prints them: one, or two side by side. */
#pragma once

#include "show/reduce/derivation.h"

typedef struct {
    Derivation *const *derivations;
    size_t count;
    size_t columns;
    bool colour;
    bool opens_tests;
    Sink sink;
} DerivationOutput;

/* Each returns false if the sink refuses. */
bool write_derivation_text(const DerivationOutput *output);
bool write_derivation_latex(const DerivationOutput *output);
bool write_derivation_json(const DerivationOutput *output);
