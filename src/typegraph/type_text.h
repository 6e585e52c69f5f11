/* Types as text, in the notation of their language. */
#pragma once

#include "graph/graph.h"

static inline const TypeStyle *type_style(const Language *language, bool ascii) {
    return ascii ? language->notation->types.ascii_style : language->notation->types.style;
}

/* Names variables by first appearance, and keeps the names for every type that it writes. */
typedef struct TypeWriter TypeWriter;

/* `style` is NULL for a language without types, whose writer has nothing to write. */
TypeWriter *type_writer_new(const TypeStyle *style);
/* No variable will take this letter: in a derivation, that of the type assignment. */
void type_writer_avoid(TypeWriter *writer, const char *letter);
void type_writer_free(TypeWriter *writer);

/* `typed` is a type, or a vertex that has one. Shared parts are written out each time, so the
   text can be exponentially longer than the graph: after about `most` characters it ends in "…",
   and the result is false. */
bool type_write(TypeWriter *writer, GString *out, const Vertex *typed, size_t most);
/* The same as a new string. */
char *type_writer_text(TypeWriter *writer, const Vertex *typed, size_t most);
/* One type by itself, with names of its own. */
char *type_text(const TypeStyle *style, const Vertex *typed, size_t most);

/* The names of its generalised variables, as "α β"; or NULL if it has none. */
char *type_writer_generics(TypeWriter *writer, const Vertex *typed, size_t most);
/* What inference has learnt of the named variables since the last call, as "α = int, β = γ list";
   or NULL. A variable that was merged with a nameless one hands its name on instead. */
char *type_writer_news(TypeWriter *writer, size_t most);

/* Whether the type, written out, has at most `most` vertices. */
bool type_fits(const TypeStyle *style, const Vertex *typed, size_t most);
