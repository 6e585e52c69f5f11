/* The typing rules that the paper takes for granted, and those that dPL adds: primitives, data,
   patterns and `match`, then `try`, `throw` and annotations. Each is given a vertex, types its
   inputs, and returns its type. The rule stands above the code. */
#include "typegraph/inference.h"

/* The a priori type of a primitive. */
typedef struct {
    Vertex *operands[2];
    Vertex *result;
} Signature;

static Signature list_signature(Types *types, const Vertex *operation) {
    Vertex *item = new_variable(types);
    Vertex *list = new_list(types, item, operation);
    if (operation->primitive == PRIMITIVE_NULL) {
        return (Signature){{list}, types->bool_type};
    }
    return (Signature){{list}, operation->primitive == PRIMITIVE_HEAD ? item : list};
}

static Signature signature_of(Types *types, const Vertex *operation) {
    switch (operation->primitive) {
    case ANY_PRIMITIVE(ARITHMETIC):
    case PRIMITIVE_NEGATE:
        return (Signature){{types->int_type, types->int_type}, types->int_type};
    case ANY_PRIMITIVE(COMPARISON): {
        Vertex *any = new_variable(types);
        return (Signature){{any, any}, types->bool_type};
    }
    case PRIMITIVE_AND:
    case PRIMITIVE_OR:
    case PRIMITIVE_BOTH:
    case PRIMITIVE_EITHER:
    case PRIMITIVE_NOT:
        return (Signature){{types->bool_type, types->bool_type}, types->bool_type};
    case PRIMITIVE_SEQ: {
        Vertex *second = new_variable(types);
        return (Signature){{new_variable(types), second}, second};
    }
    case PRIMITIVE_NULL:
    case PRIMITIVE_HEAD:
    case PRIMITIVE_TAIL:
        return list_signature(types, operation);
    case PRIMITIVE_CHR:
        return (Signature){{types->int_type}, types->char_type};
    case PRIMITIVE_ORD:
        return (Signature){{types->char_type}, types->int_type};
    case PRIMITIVE_ERROR:
        return (Signature){{new_list(types, types->char_type, operation)}, new_variable(types)};
    case PRIMITIVE_VALUE_OF: /* only seqor has it, which is not typed */
        break;
    }
    g_assert_not_reached();
}

/* op : τ1 × … × τn → τ     π ⊢ e1 : τ1  …  π ⊢ en : τn
   ────────────────────────────────────────────────────
                   π ⊢ op e1 … en : τ                     */
Vertex *infer_operation(Inference *inference, const Vertex *operation) {
    Signature signature = signature_of(&inference->types, operation);
    Vertex *const *wanted = signature.operands;
    FOR_EACH_INPUT (operand, operation, ROLE_OPERAND) {
        expect(inference, operand, *wanted++);
    }
    return signature.result;
}

/* π ⊢ e1 : τ list     π ⊢ e2 : τ list
   ───────────────────────────────────
          π ⊢ e1 || e2 : τ list          */
Vertex *infer_append(Inference *inference, const Vertex *append) {
    Vertex *list = new_list(&inference->types, new_variable(&inference->types), append);
    FOR_EACH_INPUT (operand, append, ROLE_OPERAND) {
        expect(inference, operand, list);
    }
    return list;
}

static Vertex *new_instance_for(Types *types, const Vertex *constructor, const Vertex *origin) {
    return new_instance_of(types, vertex_parent(constructor), origin);
}

/* C t1 … tn belongs to the type t     π ⊢ e1 : t1  …  π ⊢ en : tn
   ───────────────────────────────────────────────────────────────
                         π ⊢ C e1 … en : t

   with new variables for the parameters of t */
Vertex *infer_construct(Inference *inference, const Vertex *construct) {
    Types *types = &inference->types;
    const Vertex *constructor = vertex_input(construct, ROLE_CONSTRUCTOR);
    Vertex *type = new_instance_for(types, constructor, construct);
    Inputs declared = vertex_inputs(constructor, ROLE_COMPONENT);
    FOR_EACH_INPUT (field, construct, ROLE_FIELD) {
        expect(inference, field, instantiate_field(types, inputs_next(&declared), type, construct));
    }
    return type;
}

/* In dPL a string stands for Cons 97 (Cons 98 Nil), in a type that the translator found fit. */
Vertex *infer_string(Inference *inference, const Vertex *string) {
    Types *types = &inference->types;
    Inputs constructors = vertex_inputs(string, ROLE_CONSTRUCTOR);
    if (constructors.count == 0) {
        return new_list(types, types->char_type, string);
    }
    const Vertex *cons = input_at(constructors, 1);
    Vertex *type = new_instance_for(types, cons, string);
    require(inference, string, types->int_type,
            instantiate_field(types, vertex_input(cons, ROLE_COMPONENT), type, string));
    return type;
}

/* π ⊢ e1 : τ1  …  π ⊢ en : τn
   ─────────────────────────────
   π ⊢ [e1, …, en] : τ1 × … × τn */
Vertex *infer_tuple(Inference *inference, const Vertex *tuple) {
    Vertex *type = new_tuple(&inference->types, tuple);
    FOR_EACH_INPUT (field, tuple, ROLE_FIELD) {
        add_component(&inference->types, type, infer(inference, field));
    }
    return type;
}

/* π ⊢ e1 : τ  …  π ⊢ en : τ
   ─────────────────────────
   π ⊢ <e1, …, en> : τ list    */
Vertex *infer_list(Inference *inference, const Vertex *list) {
    Inputs items = vertex_inputs(list, ROLE_FIELD);
    Vertex *type = infer(inference, inputs_next(&items));
    while (items.count > 0) {
        expect(inference, inputs_next(&items), type);
    }
    return new_list(&inference->types, type, list);
}

static void bind_tuple_pattern(Inference *inference, const Vertex *pattern, Vertex *type) {
    Types *types = &inference->types;
    Vertex *tuple = new_tuple(types, pattern);
    for (size_t field = 0; field < pattern->degree; field++) {
        add_component(types, tuple, new_variable(types));
    }
    require(inference, pattern, tuple, type);
    Inputs components = vertex_inputs(tuple, ROLE_COMPONENT);
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        bind_pattern(inference, field, inputs_next(&components));
    }
}

static void bind_construct_pattern(Inference *inference, const Vertex *pattern, Vertex *type) {
    Types *types = &inference->types;
    const Vertex *constructor = vertex_input(pattern, ROLE_CONSTRUCTOR);
    bool ends_string = pattern->ends_string;
    Vertex *instance = ends_string ? new_list(types, types->char_type, pattern)
                                   : new_instance_for(types, constructor, pattern);
    require(inference, pattern, instance, type);
    Inputs declared = vertex_inputs(constructor, ROLE_COMPONENT);
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        bind_pattern(inference, field,
                     instantiate_field(types, inputs_next(&declared), instance, pattern));
    }
}

void bind_pattern(Inference *inference, Vertex *pattern, Vertex *type) {
    begin_rule(inference, pattern);
    switch (pattern->kind) {
    case VERTEX_TUPLE_PATTERN:
        bind_tuple_pattern(inference, pattern, type);
        break;
    case VERTEX_CONSTRUCT_PATTERN:
        bind_construct_pattern(inference, pattern, type);
        break;
    case VERTEX_INTEGER:
    case VERTEX_CHARACTER:
        require(inference, pattern, r1_constant(inference, pattern), type);
        break;
    case VERTEX_VARIABLE:
    case VERTEX_WILDCARD:
    case VERTEX_TAG_PATTERN:
    case ANY_NON_PATTERN:
        break;
    }
    conclude(inference, pattern, type);
}

/* π ⊢ e : τ0     π # (p1 : τ0) ⊢ e1 : τ  …  π # (pn : τ0) ⊢ en : τ
   ────────────────────────────────────────────────────────────────
            π ⊢ match e with p1 -> e1 | … | pn -> en end : τ          */
Vertex *infer_match(Inference *inference, const Vertex *match) {
    Vertex *subject = infer(inference, vertex_input(match, ROLE_VALUE));
    Vertex *type = new_variable(&inference->types);
    FOR_EACH_INPUT (arm, match, ROLE_ARM) {
        bind_pattern(inference, vertex_input(arm, ROLE_PATTERN), subject);
        expect(inference, vertex_input(arm, ROLE_BODY), type);
        graph_set_type(inference->graph, arm, type);
    }
    return type;
}

/* π ⊢ e1 : τ     π # [n : int] ⊢ e2 : τ
   ─────────────────────────────────────
    π ⊢ try e1 catch n with e2 end : τ     */
Vertex *infer_try(Inference *inference, const Vertex *try) {
    Vertex *type = infer(inference, vertex_input(try, ROLE_BODY));
    bind_pattern(inference, vertex_input(try, ROLE_PATTERN), inference->types.int_type);
    expect(inference, vertex_input(try, ROLE_CATCH), type);
    return type;
}

/*   π ⊢ e : int
   ───────────────
   π ⊢ throw e : τ        for any τ */
Vertex *infer_throw(Inference *inference, const Vertex *throw) {
    expect(inference, vertex_input(throw, ROLE_OPERAND), inference->types.int_type);
    return new_variable(&inference->types);
}

/*   π ⊢ e : τ
   ─────────────
   π ⊢ {τ} e : τ        where each annotation has its own variables, which may turn out any type */
Vertex *infer_annotated(Inference *inference, const Vertex *annotated) {
    Vertex *annotation = vertex_input(annotated, ROLE_ANNOTATION);
    Vertex *type = instantiate(&inference->types, annotation, annotation);
    expect(inference, vertex_input(annotated, ROLE_BODY), type);
    return type;
}
