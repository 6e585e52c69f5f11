/* ALEX's advice on type errors: which advisers are asked, and in what order. Two that belong to no
   other file are here too. */
#include "typegraph/errors/alex/alex_hints.h"

static const char *restricted_binding(const Mistake *mistake) {
    const Clash *clash = mistake->clash;
    const Vertex *binding =
        clash->wanted.restricted ? clash->wanted.restricted : clash->found.restricted;
    if (!binding) {
        return NULL;
    }
    Message *message = mistake->message;
    const char *name = binding->name ? say(message, "`%s`", binding->name) : "this binding";
    diagnostic_note(message->error, binding->span,
                    "%s is not polymorphic, so all its uses must agree", name);
    return "its right side is computed and leads to a `terminate` or `retry` handler, so a late "
           "signal\ncould replace its value by one of a single type. Give it a parameter, so that "
           "each use\ncomputes its own, or bind it once for each type";
}

static const char *conversion(const Mistake *mistake) {
    const Types *types = mistake->types;
    const Vertex *found = mistake->found;
    const Vertex *wanted = mistake->wanted;
    if ((found == types->char_type && wanted == types->int_type) ||
        (found == types->int_type && wanted == types->char_type)) {
        return "`ord` gives the number of a character, and `chr` the character of a number";
    }
    if (found == types->int_type && is_string(mistake, wanted)) {
        return "`show_int` turns a number into a string";
    }
    return NULL;
}

// clang-format off
static Adviser *const advisers[] = {
    namesakes, restricted_binding, list_after_less, less_before_list, tuple_as_arguments,
    head_for_tail, extreme_of_list, infinite_type, recursive_uses, arguments_as_tuple,
    square_brackets, negative_argument, other_operator, one_type_for_a_parameter, argument_order,
    argument_count, tuple_sizes, quotes, mixed_types, truth_values, conversion, item_or_list, NULL,
};

static CauseFinder *const cause_finders[] = {
    word_unequal, word_ungrouped, word_tupled_call, word_short_call, word_square_brackets,
    word_bare_condition, word_list_before_cons, NULL,
};
// clang-format on

const Advice alex_advice = {
    .advisers = advisers,
    .cause_finders = cause_finders,
    .misread_code = misread_unequal,
    .warn_if_misread = warn_if_compared_with_unit,
    .truth_as_number = "if b then 1 else 0 fi",
    .typed_unequal = "!=",
    .polymorphic_binders = "`def` or `let`",
    .between_operands = "an operator, a `,` or a `;`",
};
