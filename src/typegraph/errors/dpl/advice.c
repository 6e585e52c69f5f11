/* dPL's advice on type errors: which advisers are asked, and in what order. It has no tuples, no
   built-in lists and no prelude, so those that suit any language are all that it needs. */
#include "typegraph/errors/hints.h"

// clang-format off
static Adviser *const advisers[] = {
    namesakes, infinite_type, recursive_uses, negative_argument, one_type_for_a_parameter,
    argument_order, argument_count, mixed_types, truth_values, NULL,
};
// clang-format on

static CauseFinder *const cause_finders[] = {word_ungrouped, word_short_call, word_bare_condition,
                                             NULL};

const Advice dpl_advice = {
    .advisers = advisers,
    .cause_finders = cause_finders,
    .truth_as_number = "if b then 1 else 0 end",
    .typed_unequal = "!=",
    .polymorphic_binders = "`let`",
    .between_operands = "an operator",
};
