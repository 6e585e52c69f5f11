#include "translate/census.h"

#include "translate/tokens.h"

void census_add(Census *census, const Vocabulary *vocabulary, int kind) {
    if (TOKEN_BIT(kind) & vocabulary->operands) {
        census->operands++;
    } else if (TOKEN_BIT(kind) & vocabulary->operators) {
        census->operators++;
        census->chain_length = kind == census->chain_operator ? census->chain_length + 1 : 1;
        census->chain_operator = kind;
        census->depth = MAX(census->depth, census->chain_length);
    } else {
        census->chain_length = 0;
    }
}
