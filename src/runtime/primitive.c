/* What each primitive gives for evaluated operands, with every check that it can fail. Both engines
   come here for all but the quick cases, which is why they fail alike. */
#include "runtime/primitive.h"

#include "runtime/failure.h"
#include "runtime/integer.h"
#include "runtime/seqor_terms.h"

static Value fault(Runtime *runtime, Fault kind) {
    raise_fault(runtime, kind);
    return VALUE_NONE;
}

Value primitive_arithmetic(Runtime *runtime, Primitive primitive, Value left, Value right) {
    if (!is_integer(left) || !is_integer(right)) {
        return fault(runtime, FAULT_NOT_A_NUMBER);
    }
    if (right == from_small(0) && primitive_failing(primitive) == FAILS_ON_ZERO) {
        return fault(runtime, FAULT_ZERO_DIVISOR);
    }
    return integer_arithmetic(runtime, primitive, left, right);
}

static Value field_of_list(Runtime *runtime, Primitive primitive, Value list) {
    if (list == VALUE_NIL) {
        const Notation *notation = runtime->graph->language->notation;
        char hint[LONGEST_HINT];
        g_snprintf(hint, sizeof hint, "test the list with `%s` first, or use `%s`",
                   primitive_spelling(notation, PRIMITIVE_NULL), notation->keywords.match);
        stop_with_error(runtime, hint, "`%s` of an empty list",
                        primitive_spelling(notation, primitive));
    }
    return as_object(list)->fields[primitive == PRIMITIVE_TAIL];
}

static Value character_of(Runtime *runtime, Value code) {
    static const char hint[] = "a character's code is from 0 to 1114111, but not 55296 to 57343";
    const char *name = primitive_spelling(runtime->graph->language->notation, PRIMITIVE_CHR);
    if (!is_small(code)) {
        stop_with_error(runtime, hint, "`%s` of a number that is the code of no character", name);
    }
    int64_t number = as_small(code);
    if (number < 0 || number > UINT32_MAX || !g_unichar_validate(number)) {
        stop_with_error(runtime, hint, "`%s` of %" G_GINT64_FORMAT ": no character has that code",
                        name, number);
    }
    return from_character(number);
}

Value primitive_unary(Runtime *runtime, Primitive primitive, Value operand) {
    switch (primitive) {
    case PRIMITIVE_NEGATE:
        return primitive_arithmetic(runtime, PRIMITIVE_SUBTRACT, from_small(0), operand);
    case PRIMITIVE_NOT:
        return from_bool(operand == VALUE_FALSE);
    case PRIMITIVE_NULL:
        return from_bool(operand == VALUE_NIL);
    case PRIMITIVE_HEAD:
    case PRIMITIVE_TAIL:
        return field_of_list(runtime, primitive, operand);
    case PRIMITIVE_CHR:
        return character_of(runtime, operand);
    case PRIMITIVE_ORD:
        return from_small(as_character(operand));
    case PRIMITIVE_VALUE_OF:
        return operand == VALUE_UNIT ? fault(runtime, FAULT_NO_VALUE) : operand;
    case ANY_PRIMITIVE(ARITHMETIC):
    case ANY_PRIMITIVE(COMPARISON):
    case ANY_PRIMITIVE(SEQUENTIAL):
    case ANY_PRIMITIVE(LOGICAL):
    case PRIMITIVE_ERROR:
        break;
    }
    g_assert_not_reached();
}

Value primitive_compare_seqor_terms(Runtime *runtime, Primitive primitive, Value left,
                                    Value right) {
    if (is_integer(left) && is_integer(right)) {
        return from_bool(comparison_holds(primitive, integer_compare(left, right)));
    }
    if (primitive != PRIMITIVE_EQUAL && primitive != PRIMITIVE_UNEQUAL) {
        return fault(runtime, FAULT_NOT_A_NUMBER);
    }
    return from_bool(comparison_holds(primitive, !seqor_terms_equal(left, right)));
}

bool pattern_fits(Runtime *runtime, const Vertex *pattern, const Value *slot) {
    switch (pattern->kind) {
    case VERTEX_TAG_PATTERN:
        return seqor_term_has_tag(runtime->graph, *slot, pattern);
    case VERTEX_INTEGER: {
        Value literal = runtime_literal(runtime, pattern);
        return is_integer(*slot) && integer_compare(*slot, literal) == 0;
    }
    case VERTEX_CHARACTER: /* the engines decide these themselves */
    case VERTEX_VARIABLE:
    case VERTEX_WILDCARD:
    case VERTEX_TUPLE_PATTERN:
    case VERTEX_CONSTRUCT_PATTERN:
    case ANY_NON_PATTERN:
        break;
    }
    g_assert_not_reached();
}
