/* What the three bison grammars share. Each defines GRAPH as the graph that it builds. */
#pragma once

#include "translate/building.h"
#include "translate/errors/token_errors.h"

/* For `%define api.location.type {Span}`. An empty rule stands at the end of what precedes it. */
#define YYLLOC_DEFAULT(result, parts, count)                                        \
    ((result) = (Span){YYRHSLOC(parts, count).source,                               \
                       (count) ? YYRHSLOC(parts, 1).start : YYRHSLOC(parts, 0).end, \
                       YYRHSLOC(parts, count).end})

/* A chain of right-associative operators waits on bison's stack, which lives on the heap. */
#define YYMAXDEPTH (2L * SOURCE_LIMIT)

/* For yyreport_syntax_error: declares the TokenSet `expected`, and their `spellings`. */
#define FIND_EXPECTED_TOKENS(context)                                                       \
    G_STATIC_ASSERT((int)YYNTOKENS <= (int)MOST_TOKEN_KINDS);                               \
    yysymbol_kind_t kinds[YYNTOKENS];                                                       \
    const char *spellings[YYNTOKENS];                                                       \
    TokenSet expected = 0;                                                                  \
    for (int index = yypcontext_expected_tokens(context, kinds, YYNTOKENS); index-- > 0;) { \
        expected |= TOKEN_BIT(kinds[index]);                                                \
        spellings[kinds[index]] = yysymbol_name(kinds[index]);                              \
    }

/* For the actions: graph.h and building.h, without the prefixes of kinds, roles and primitives. */
#define ADD(kind, span) graph_add(GRAPH, VERTEX_##kind, span)
#define NAMED(kind, span, name) graph_add_named(GRAPH, VERTEX_##kind, span, name)
#define ADD_WITH(kind, span, first, second) add_vertex(GRAPH, VERTEX_##kind, span, first, second)
#define CONSTANT(kind, span, tag) add_constant(GRAPH, VERTEX_##kind, span, CONSTRUCTOR_##tag)
#define WITH(vertex, role, input) with_input(GRAPH, vertex, ROLE_##role, input)
#define BINARY(primitive, span, left, right) \
    add_operation(GRAPH, span, PRIMITIVE_##primitive, left, right)
#define UNARY(primitive, span, operand) \
    add_operation(GRAPH, span, PRIMITIVE_##primitive, operand, NULL)
/* Stands for a bracket with a syntax error in it. */
#define DAMAGED(span) (yyerrok, ADD(TUPLE, span))
