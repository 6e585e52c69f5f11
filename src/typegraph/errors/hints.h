/* A clash, and what the advisers that word its hint can ask about it. */
#pragma once

#include "typegraph/errors/message.h"

typedef struct {
    Message *message;
    const Types *types;
    const Clash *clash;
    const Vertex *site;
    const Edge *place;
    const Vertex *parent;
    const Vertex *found; /* the parts that differ */
    const Vertex *wanted;
} Mistake;

/* Returns what to do, or NULL if this is not the mistake that it knows. */
typedef const char *Adviser(const Mistake *mistake);

/* Hints quote code, which goes with the notation of the types: `end` and `~1`, or `fi` and `-1`. */
static inline bool has_prefix_notation(const Mistake *mistake) {
    return mistake->message->language->type_notation == TYPE_NOTATION_PREFIX;
}

static inline bool is_tuple(const Vertex *type) {
    return type->kind == VERTEX_TYPE_TUPLE && type->degree > 0;
}

static inline bool is_argument(const Mistake *mistake) {
    return mistake->parent->kind == VERTEX_APPLY && mistake->place->role == ROLE_OPERAND;
}

/* call_hints.c */
Adviser tuple_as_arguments;
Adviser arguments_as_tuple;
Adviser head_for_tail;
Adviser extreme_of_list;
Adviser negative_argument;
Adviser one_type_for_a_parameter;
Adviser argument_order;
Adviser argument_count;

/* angle_hints.c */
Adviser list_after_less;
Adviser less_before_list;
