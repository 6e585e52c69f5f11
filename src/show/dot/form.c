#include "show/dot/form.h"

/* ALEX's notation, and where it differs, dPL's and seqor's. */
static const char *const forms[][LANGUAGE_COUNT] = {
    [VERTEX_RESULT] = {"result #0", NULL, "goal #0"},
    [VERTEX_DATA_TYPE] = {"type #0, $ = #1|", "type $ #0 = #1|"},
    [VERTEX_CONSTRUCTOR] = {"$ #0"},
    [VERTEX_DEFINITION] = {"$ := #0", "$ = #0", "procedure $ #0"},
    [VERTEX_UNPACK] = {"#0 := #1"},
    [VERTEX_IF] = {"if #0 then #1 else #2"},
    [VERTEX_APPLY] = {"apply #0 #1 handle#2", NULL, "call #0 #1"},
    [VERTEX_HANDLER] = {"$ := #0 @"},
    [VERTEX_LAMBDA] = {"λ #0 . #1 signals#2", "fun #0 -> #1", "( #0 ) { #1 }"},
    [VERTEX_SIGNALS] = {"$ default#0"},
    [VERTEX_FIX] = {"fix $ . #0", "recfun $ #0"},
    [VERTEX_SIGNAL] = {"signal #1 #0"},
    [VERTEX_LET] = {"let #0; in #1"},
    [VERTEX_APPEND] = {"#0||"},
    [VERTEX_CONSTRUCT] = {"$ #0"},
    [VERTEX_TUPLE] = {"[ #0, ]", NULL, "( #0, )"},
    [VERTEX_LIST] = {"⟨ #0, ⟩"},
    [VERTEX_MATCH] = {"match #0 with #1|", "match #0 with #1;", "#0 fits #1"},
    [VERTEX_ARM] = {"#0 → #1", "#0 -> #1", "#0 { #1 }"},
    [VERTEX_WILDCARD] = {"_"},
    [VERTEX_TUPLE_PATTERN] = {"[ #0, ]", NULL, "( #0, )"},
    [VERTEX_CONSTRUCT_PATTERN] = {"$ #0"},
    [VERTEX_TRY] = {"try #0 catch #1 with #2"},
    [VERTEX_THROW] = {"throw #0"},
    [VERTEX_NOTED] = {"{ #1 } #0"},
    [VERTEX_ASSIGN] = {"#1 = #0"},
    [VERTEX_SEQUENCE] = {"#0;"},
    [VERTEX_CHOICE] = {"seqor( #0, )"},
    [VERTEX_FAIL] = {"f( #0 )"},
    [VERTEX_REQUIRE] = {"require #0"},
    [VERTEX_NEGATION] = {"¬ #0"},
    [VERTEX_FAILED] = {"failed( #0 )"},
    [VERTEX_TAG_PATTERN] = {"#0 : $"},
    [VERTEX_TYPE_NAMED] = {"#0, $", "$ #0"},
    [VERTEX_TYPE_TUPLE] = {"#0×"},
    [VERTEX_TYPE_FUNCTION] = {"#0 → #1", "#0 -> #1", "#0 { #1 }"},
    [VERTEX_TYPE_SIGNALLING] = {"#0 ⊗#1"},
    [VERTEX_TYPE_EXCEPTION] = {"exc $ resume #0 retry #1 terminate #2"},
};

static const char *form_of_data(const Language *language, const Vertex *vertex) {
    if (vertex_input(vertex, ROLE_CONSTRUCTOR)->tag == CONSTRUCTOR_CONS &&
        language->id == LANGUAGE_ALEX) {
        return "#0::";
    }
    bool is_term = language->id == LANGUAGE_SEQOR && vertex_input(vertex, ROLE_FIELD);
    return is_term ? "$ ( #0, )" : NULL;
}

static const char *form_of_definition(const Language *language, const Vertex *definition) {
    const Vertex *holder = vertex_parent(definition);
    if (language->id != LANGUAGE_ALEX || !holder || holder->kind != VERTEX_DEFINE) {
        return NULL;
    }
    return holder->flags & VERTEX_RECURSIVE ? "defrec $ := #0" : "def $ := #0";
}

/* Where the kind alone does not decide. */
static const char *special_form(const Language *language, const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_OPERATION:
        return primitive_arity(vertex->primitive) == 1 || vertex->primitive == PRIMITIVE_SEQ
                   ? "$ #0"
                   : "#0$";
    case VERTEX_CONSTRUCT:
    case VERTEX_CONSTRUCT_PATTERN:
        return form_of_data(language, vertex);
    case VERTEX_DEFINITION:
        return form_of_definition(language, vertex);
    case VERTEX_LET:
        return vertex->flags & VERTEX_RECURSIVE ? "letrec #0; in #1" : NULL;
    case VERTEX_CHOICE: /* among the clauses of one procedure */
        return is_implicit(vertex) ? "seqand( #0, )" : NULL;
    case VERTEX_FAIL:
        return vertex->degree == 0 ? "f" : NULL;
    case VERTEX_TYPE_TUPLE:
        return vertex->degree == 0 ? "$" : NULL;
    case VERTEX_TYPE_EXCEPTION:
        return vertex_input(vertex, ROLE_PRESENCE) ? "exc? $ resume #0 retry #1 terminate #2"
                                                   : NULL;
    default:
        return NULL;
    }
}

const char *form_of(const Language *language, const Vertex *vertex) {
    const char *form = special_form(language, vertex);
    if (!form && vertex->kind < G_N_ELEMENTS(forms)) {
        const char *const *row = forms[vertex->kind];
        form = row[language->id] ? row[language->id] : row[LANGUAGE_ALEX];
    }
    return form ? form : "$";
}
