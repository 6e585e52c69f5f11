/* A derivation as `explain` prints it: numbered judgements, each after its premises. */
#pragma once

#include "show/explain/derivation.h"

void write_derivation_text(GString *out, const Derivation *derivation, const Language *language);
/* A whole document. */
void write_derivation_latex(GString *out, const Derivation *derivation, const Language *language);
