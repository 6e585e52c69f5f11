/* How large a program is, counted by its scanner without building anything. */
#pragma once

#include <stdint.h>

struct Vocabulary;

typedef struct {
    uint64_t operands; /* names and literals */
    uint64_t operators;
    uint64_t depth; /* the operators of the longest chain, as a + b + c, which nest */

    int chain_operator; /* the token kind of the chain that is being counted */
    uint64_t chain_length;
} Census;

/* Counts one more token. */
void census_add(Census *census, const struct Vocabulary *vocabulary, int kind);
