/* What a typed language says about a clash, beyond the two types. Its Advice lists the advisers
   that may word a hint, and the finders of causes that lie elsewhere. Those declared here suit any
   language, and take what they quote from its notation. The rest are in the language's own
   folder. */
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

/* Words the error at its cause and returns true, if it finds the mistake that it knows. */
typedef bool CauseFinder(Message *message, const Vertex *site, const Clash *clash);

typedef struct Advice {
    /* The first that knows the mistake speaks, so the most particular come first. NULL ends each.
     */
    Adviser *const *advisers;
    CauseFinder *const *cause_finders;
    /* These two may be NULL. The first gives a misread piece of code that is behind the clash, if
       there is one, so that it is blamed only once. The second is asked of each well-typed vertex.
     */
    const Vertex *(*misread_code)(const Types *types, const Vertex *site, const Clash *clash);
    void (*warn_if_misread)(Inference *inference, const Vertex *vertex);

    /* For the hints of the advisers below. */
    const char *truth_as_number;     /* code that makes a number of the truth value `b` */
    const char *typed_unequal;       /* the operator, as a keyboard has it */
    const char *polymorphic_binders; /* the keywords whose bindings are polymorphic */
    const char *between_operands;    /* what may be missing if a value is given an argument */
} Advice;

static inline const Notation *notation_of(const Mistake *mistake) {
    return mistake->message->language->notation;
}

static inline const Advice *advice_of(const Mistake *mistake) {
    return mistake->message->language->advice;
}

static inline bool is_list_of(const Mistake *mistake, const Vertex *type, const Vertex *item) {
    return is_list(mistake->types, type) &&
           representative(vertex_input(type, ROLE_COMPONENT)) == item;
}

static inline bool is_string(const Mistake *mistake, const Vertex *type) {
    return is_list_of(mistake, type, mistake->types->char_type);
}

static inline bool is_tuple(const Vertex *type) {
    return type->kind == VERTEX_TYPE_TUPLE && type->degree > 0;
}

static inline bool is_argument(const Mistake *mistake) {
    return mistake->parent->kind == VERTEX_APPLY && mistake->place->role == ROLE_OPERAND;
}

/* hints.c */
Adviser namesakes;
Adviser infinite_type;
Adviser recursive_uses;
Adviser tuple_sizes;
Adviser quotes;
Adviser mixed_types;
Adviser truth_values;

/* call_hints.c */
Adviser tuple_as_arguments;
Adviser arguments_as_tuple;
Adviser head_for_tail;
Adviser negative_argument;
Adviser one_type_for_a_parameter;
Adviser argument_order;
Adviser argument_count;
/* The `f n-1` that `site` is, or starts. */
CauseFinder word_ungrouped;
/* An `f(a, b)` that has set the type which `site` must have. */
CauseFinder word_tupled_call;

/* distant_causes.c */
CauseFinder word_short_call;
CauseFinder word_bare_condition;
