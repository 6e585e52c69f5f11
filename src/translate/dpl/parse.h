/* One dPL source to vertices whose names are not yet tied to anything. */
#pragma once

#include "translate/building.h"
#include "translate/errors/token_errors.h"

typedef struct {
    Tokens tokens;
    GPtrArray *data_types;
    Scope *constructors; /* the names of those read so far */
    Vertex *item;        /* the RESULT or DEFINE after the types, if there is one */
} DplParse;

/* With `more_to_come`, the source may stop after its types, or after the bindings of a `let`.
   Returns false after a syntax error. Either way the caller clears `parse`. */
bool dpl_read(DplParse *parse, Translation *translation, const Source *source, bool more_to_come);
void dpl_parse_clear(DplParse *parse);

extern const Vocabulary dpl_vocabulary;

/* dpl_scanner.l */
void dpl_scan(Tokens *tokens);

/* errors/syntax_errors.c */
extern const TokenClass dpl_phrases[];
extern const Habit dpl_habits[];
void dpl_reject_open_comment(Tokens *tokens, Span opening);
void dpl_reject_syntax(DplParse *parse, TokenSet expected, const char *const *spellings);

/* The parser's actions. */
void dpl_add_result(DplParse *parse, Vertex *expression);
/* The bindings of a LET without a body become a DEFINE. */
void dpl_add_definitions(DplParse *parse, Span span, Vertex *let);
/* `written` is the constructor's name and fields, read as a TYPE_NAMED. Returns the data type. */
Vertex *dpl_add_alternative(DplParse *parse, Span span, Vertex *data_type, Vertex *written);
Vertex *dpl_add_string(DplParse *parse, Span span);
/* A VARIABLE, or for `_` a WILDCARD. */
Vertex *dpl_add_binder(Graph *graph, Span span, const char *name);
/* Just the expression, if `annotation` is NULL. */
Vertex *dpl_annotate(Graph *graph, Span span, Vertex *expression, Vertex *annotation);
