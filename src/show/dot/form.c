#include "show/dot/form.h"

#include "show/term/syntax.h"

static const char *form_of_data(const Language *language, const Vertex *vertex) {
    if (vertex_input(vertex, ROLE_CONSTRUCTOR)->tag == CONSTRUCTOR_CONS &&
        language->has_list_syntax) {
        return "#0::";
    }
    return !language->is_typed && vertex_input(vertex, ROLE_FIELD) ? "$ ( #0, )" : "$ #0";
}

static const char *form_of_definition(const Vertex *definition) {
    const Vertex *holder = vertex_parent(definition);
    if (!holder || holder->kind != VERTEX_DEFINE) {
        return "$ := #0";
    }
    return holder->flags & VERTEX_RECURSIVE ? "defrec $ := #0" : "def $ := #0";
}

const char *form_of(const Language *language, const Vertex *vertex) {
    const char *own = notation_of(language)->picture_labels[vertex->kind];
    if (own) {
        return own;
    }
    switch (vertex->kind) {
    case VERTEX_RESULT:
        return "result #0";
    case VERTEX_DATA_TYPE:
        return "type #0, $ = #1|";
    case VERTEX_CONSTRUCTOR:
        return "$ #0";
    case VERTEX_DEFINITION:
        return form_of_definition(vertex);
    case VERTEX_UNPACK:
        return "#0 := #1";
    case VERTEX_IF:
        return "if #0 then #1 else #2";
    case VERTEX_APPLY:
        return "apply #0 #1 handle#2";
    case VERTEX_HANDLER:
        return "$ := #0 @";
    case VERTEX_LAMBDA:
        return "λ #0 . #1 signals#2";
    case VERTEX_SIGNALS:
        return "$ default#0";
    case VERTEX_FIX:
        return "fix $ . #0";
    case VERTEX_SIGNAL:
        return "signal #1 #0";
    case VERTEX_LET:
        return vertex->flags & VERTEX_RECURSIVE ? "letrec #0; in #1" : "let #0; in #1";
    case VERTEX_APPEND:
        return "#0||";
    case VERTEX_CONSTRUCT:
    case VERTEX_CONSTRUCT_PATTERN:
        return form_of_data(language, vertex);
    case VERTEX_TUPLE:
    case VERTEX_TUPLE_PATTERN:
        return "[ #0, ]";
    case VERTEX_LIST:
        return "⟨ #0, ⟩";
    case VERTEX_MATCH:
        return "match #0 with #1|";
    case VERTEX_ARM:
        return "case #0 ⇒ #1";
    case VERTEX_TYPE_FUNCTION:
        return "#0 → #1";
    case VERTEX_WILDCARD:
        return "_";
    case VERTEX_TRY:
        return "try #0 catch #1 with #2";
    case VERTEX_THROW:
        return "throw #0";
    case VERTEX_ANNOTATED:
        return "{ #1 } #0";
    case VERTEX_ASSIGN:
        return "#1 = #0";
    case VERTEX_SEQUENCE:
        return "#0;";
    case VERTEX_CHOICE:
        return is_implicit(vertex) ? "seqand( #0, )" : "seqor( #0, )";
    case VERTEX_FAIL:
        return vertex->degree == 0 ? "f" : "f( #0 )";
    case VERTEX_REQUIRE:
        return "require #0";
    case VERTEX_NEGATION:
        return "¬ #0";
    case VERTEX_FAILED:
        return "failed( #0 )";
    case VERTEX_TAG_PATTERN:
        return "#0 : $";
    case VERTEX_TYPE_NAMED:
        return "#0, $";
    case VERTEX_TYPE_TUPLE:
        return vertex->degree == 0 ? "$" : "#0×";
    case VERTEX_TYPE_SIGNALLING:
        return "#0 ⊗#1";
    case VERTEX_TYPE_EXCEPTION:
        return vertex_input(vertex, ROLE_PRESENCE) ? "exc? $ resume #0 retry #1 terminate #2"
                                                   : "exc $ resume #0 retry #1 terminate #2";
    case VERTEX_OPERATION:
        return primitive_arity(vertex->primitive) == 1 || vertex->primitive == PRIMITIVE_SEQ
                   ? "$ #0"
                   : "#0$";
    case VERTEX_PROGRAM:
    case VERTEX_DEFINE:
    case VERTEX_STATE_VARIABLE:
    case VERTEX_STRING:
    case VERTEX_NAME:
    case VERTEX_HOLE:
    case VERTEX_VARIABLE:
    case VERTEX_TYPE_VARIABLE:
    case VERTEX_TYPE_PRESENCE:
    case ANY_OF(LITERAL_KINDS):
        break;
    }
    return "$";
}
