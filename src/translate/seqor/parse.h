/* One seqor source to vertices whose names are not yet tied to anything. */
#pragma once

#include "translate/building.h"
#include "translate/errors/token_errors.h"

typedef struct {
    Tokens tokens;
    GPtrArray *clauses;
    GPtrArray *goals;
} SeqorParse;

/* Adds to `clauses` an ARM for each, with the head as its pattern, and to `goals` the source's
   goal if it has one. Returns false after a syntax error. */
bool seqor_read(Translation *translation, const Source *source, GPtrArray *clauses,
                GPtrArray *goals);

extern const Vocabulary seqor_vocabulary;

/* seqor_scanner.l */
void seqor_scan(Tokens *tokens);

/* errors/syntax_errors.c */
extern const TokenClass seqor_phrases[];
extern const Habit seqor_habits[];
/* Words that are plain names here, and statements in other languages. */
extern const Habit seqor_foreign_words[];
/* Warns if the comment just scanned looks like a remainder. `names` holds the names before it. */
void seqor_check_comment(Tokens *tokens, GHashTable *names);
void seqor_reject_syntax(Tokens *tokens, TokenSet expected, const char *const *spellings);

/* The parser's actions. */
void seqor_add_clause(SeqorParse *parse, Span span, Vertex *head, Vertex *body);
/* The SEQUENCE of `before`, which may be one already, and `statement`. */
Vertex *seqor_add_statement(Graph *graph, Span span, Vertex *before, Vertex *statement);
/* Takes a CONSTRUCT without a name. Parentheses around one expression only group. */
Vertex *seqor_add_tuple(Graph *graph, Span span, Vertex *fields);
