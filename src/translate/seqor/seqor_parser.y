/* The grammar of seqor. Its actions build graph vertices.

   Heads, calls, compound seqor terms and `f(code)` all look alike until more is known. So each is
   read as a named CONSTRUCT, a tuple being one with the name "", and heads.c and goals.c tell them
   apart. */
%require "3.6"
%define api.pure full
%define api.prefix {seqor_}
%define api.token.prefix {SEQOR_}
%define api.token.raw
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {SeqorParse *parse}

%code requires {
#include "translate/seqor/parse.h"
}

%code {
#include "translate/grammar.h"

#define GRAPH (parse->tokens.translation->graph)
#define seqor_lex(value, span, parse) tokens_next(&(parse)->tokens, &(value)->text, span)
#define seqor_error(span, parse, message) reject_parser_failure(&(parse)->tokens, *(span), message)
}

%union {
    const char *text;
    Vertex *vertex;
    Primitive primitive;
}

%token <text> NAME "a name" INTEGER "an integer"
%token STRAY
%token MOD PROCEDURE RETURN SEQAND SEQOR
%token OPEN "`(`" OPEN_BODY "`{`" BECOMES "`=`" SEMICOLON "`;`" COMMA "`,`" CLOSE "`)`"
%token CLOSE_BODY "`}`" COLON EQUAL UNEQUAL LESS AT_MOST GREATER AT_LEAST PLUS MINUS TIMES SLASH NOT

%type <vertex> body goal statements statement condition branches
%type <vertex> expression compound fields some_fields
%type <primitive> comparison

%left PLUS MINUS
%left TIMES SLASH MOD
%precedence NEGATIVE

%%

source
    : clauses
    | clauses goal                          { g_ptr_array_add(parse->goals, $2); }
    ;

/* Procedures */

clauses
    : %empty
    | clauses clause
    | clauses SEQAND OPEN group CLOSE
    | clauses SEQAND OPEN error CLOSE       { yyerrok; }
    | clauses error SEMICOLON               { yyerrok; }
    ;

clause
    : compound body                         { seqor_add_clause(parse, @$, $1, $2); }
    | PROCEDURE compound body               { seqor_add_clause(parse, @$, $2, $3); }
    ;

body
    : OPEN_BODY goal CLOSE_BODY             { $$ = $2; }
    | OPEN_BODY error CLOSE_BODY            { $$ = DAMAGED(@$); }
    ;

group: grouped_clause | group COMMA grouped_clause;

grouped_clause
    : clause
    | compound BECOMES goal                 { seqor_add_clause(parse, @$, $1, $3); }
    ;

/* Statements */

goal
    : statements
    | statements SEMICOLON
    ;

statements
    : statement
    | statements SEMICOLON statement        { $$ = seqor_add_statement(GRAPH, @$, $1, $3); }
    ;

statement
    : expression
    | condition
    | NAME BECOMES expression               { $$ = WITH(NAMED(ASSIGN, @$, $1), VALUE, $3); }
    | NOT statement                         { $$ = WITH(ADD(NEGATION, @$), BODY, $2); }
    | RETURN expression                     { $$ = $2; $$->flags |= VERTEX_RETURNED; }
    | SEQOR OPEN branches CLOSE             { $$ = spanning($3, @$); }
    | SEQOR OPEN error CLOSE                { $$ = DAMAGED(@$); }
    ;

condition
    : expression comparison expression
        { $$ = ADD_WITH(REQUIRE, @$, add_operation(GRAPH, @$, $2, $1, $3), NULL); }
    | OPEN condition CLOSE                  { $$ = $2; }
    ;

comparison
    : EQUAL                                 { $$ = PRIMITIVE_EQUAL; }
    | UNEQUAL                               { $$ = PRIMITIVE_UNEQUAL; }
    | LESS                                  { $$ = PRIMITIVE_LESS; }
    | AT_MOST                               { $$ = PRIMITIVE_AT_MOST; }
    | GREATER                               { $$ = PRIMITIVE_GREATER; }
    | AT_LEAST                              { $$ = PRIMITIVE_AT_LEAST; }
    ;

branches
    : goal                                  { $$ = WITH(ADD(CHOICE, @$), BRANCH, $1); }
    | branches COMMA goal                   { $$ = spanning(WITH($1, BRANCH, $3), @$); }
    ;

/* Expressions and patterns */

expression
    : INTEGER                               { $$ = add_integer(GRAPH, @$, $1, false); }
    | NAME                                  { $$ = NAMED(NAME, @$, $1); }
    | NAME COLON NAME
        {
            Vertex *name = NAMED(NAME, @1, $1);
            $$ = WITH(NAMED(TAG_PATTERN, @$, $3), PATTERN, name);
        }
    | compound
    | OPEN fields CLOSE                     { $$ = seqor_add_tuple(GRAPH, @$, $2); }
    | OPEN error CLOSE                      { $$ = DAMAGED(@$); }
    | MINUS expression %prec NEGATIVE       { $$ = add_negation(GRAPH, @$, $2); }
    | expression PLUS expression            { $$ = BINARY(ADD, @$, $1, $3); }
    | expression MINUS expression           { $$ = BINARY(SUBTRACT, @$, $1, $3); }
    | expression TIMES expression           { $$ = BINARY(MULTIPLY, @$, $1, $3); }
    | expression SLASH expression           { $$ = BINARY(QUOTIENT, @$, $1, $3); }
    | expression MOD expression             { $$ = BINARY(REMAINDER, @$, $1, $3); }
    ;

compound
    : NAME OPEN fields CLOSE                { $$ = spanning($3, @$); $$->name = $1; }
    | NAME OPEN error CLOSE                 { $$ = DAMAGED(@$); }
    ;

fields
    : %empty                                { $$ = ADD(CONSTRUCT, @$); }
    | some_fields
    ;

some_fields
    : expression                            { $$ = WITH(ADD(CONSTRUCT, @$), FIELD, $1); }
    | some_fields COMMA expression          { $$ = spanning(WITH($1, FIELD, $3), @$); }
    ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, SeqorParse *parse) {
    FIND_EXPECTED_TOKENS(context);
    seqor_reject_syntax(&parse->tokens, expected, spellings);
    return 0;
}
