/* The grammar of dPL. Its actions build graph vertices; resolve.c then ties up their names. */
%require "3.6"
%define api.pure full
%define api.prefix {dpl_}
%define api.token.prefix {DPL_}
%define api.token.raw
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {DplParse *parse}

%code requires {
#include "translate/dpl/parse.h"
}

%code {
#include "translate/grammar.h"

#define GRAPH (parse->tokens.translation->graph)
#define dpl_lex(value, span, parse) tokens_next(&(parse)->tokens, &(value)->text, span)
#define dpl_error(span, parse, message) reject_parser_failure(&(parse)->tokens, *(span), message)
}

%union {
    const char *text;
    Vertex *vertex;
}

%token <text> NAME "a name" TYPE_VARIABLE "a type variable" INTEGER "an integer"
%token STRING "a string" STRAY
%token CATCH "`catch`" ELSE "`else`" END "`end`" FALSE "`false`" FUN "`fun`" IF "`if`" IN "`in`"
%token LET "`let`" MATCH "`match`" RECFUN "`recfun`" THEN "`then`" THROW "`throw`" TRUE "`true`"
%token TRY "`try`" TYPE "`type`" WITH "`with`"
%token OPEN "`(`" CLOSE "`)`" OPEN_BRACE "`{`" CLOSE_BRACE "`}`" SEMICOLON "`;`" ARROW "`->`"
%token BAR "`|`" AMPERSAND "`&`" EQUAL "`=`" UNEQUAL LESS AT_MOST GREATER AT_LEAST
%token PLUS MINUS TIMES SLASH TILDE NOT
/* Added at the end of each of several sources, which may then hold only types or bindings. */
%token MORE_TO_COME

%type <vertex> declaration heading fields type applied_type field annotation optional_annotation
%type <vertex> expression operand application atom bindings binding annotated_binding function
%type <vertex> parameter arms arm pattern constructed simple_pattern

%left BAR
%left AMPERSAND
%left EQUAL UNEQUAL
%left LESS AT_MOST GREATER AT_LEAST
%left PLUS MINUS
%left TIMES SLASH

%%

source
    : declarations expression               { dpl_add_result(parse, $2); }
    | declarations expression MORE_TO_COME  { dpl_add_result(parse, $2); }
    | declarations LET bindings MORE_TO_COME { dpl_add_definitions(parse, span_join(@2, @3), $3); }
    | declarations declaration MORE_TO_COME { g_ptr_array_add(parse->data_types, $2); }
    | declarations MORE_TO_COME
    ;

/* Types */

declarations
    : %empty
    | declarations declaration SEMICOLON    { g_ptr_array_add(parse->data_types, $2); }
    | declarations error SEMICOLON          { yyerrok; }
    ;

declaration
    : heading EQUAL optional_bar fields     { $$ = dpl_add_alternative(parse, @$, $1, $4); }
    | declaration BAR fields                { $$ = dpl_add_alternative(parse, @$, $1, $3); }
    ;

heading
    : TYPE NAME                             { $$ = NAMED(DATA_TYPE, @$, $2); }
    | heading TYPE_VARIABLE
        { $$ = spanning(WITH($1, PARAMETER, NAMED(TYPE_VARIABLE, @2, $2)), @$); }
    ;

optional_bar: %empty | BAR;

/* A name with the types that follow it: a constructor, or a type with its arguments. */
fields
    : NAME                                  { $$ = NAMED(TYPE_NAMED, @$, $1); }
    | fields field                          { $$ = spanning(WITH($1, COMPONENT, $2), @$); }
    ;

field
    : NAME                                  { $$ = NAMED(TYPE_NAMED, @$, $1); }
    | TYPE_VARIABLE                         { $$ = NAMED(TYPE_VARIABLE, @$, $1); }
    | OPEN type CLOSE                       { $$ = $2; }
    | OPEN error CLOSE                      { $$ = DAMAGED(@$); }
    ;

applied_type
    : fields
    | TYPE_VARIABLE                         { $$ = NAMED(TYPE_VARIABLE, @$, $1); }
    | OPEN type CLOSE                       { $$ = $2; }
    | OPEN error CLOSE                      { $$ = DAMAGED(@$); }
    ;

type
    : applied_type
    | applied_type ARROW type               { $$ = ADD_WITH(TYPE_FUNCTION, @$, $1, $3); }
    ;

annotation
    : OPEN_BRACE type CLOSE_BRACE           { $$ = $2; }
    | OPEN_BRACE error CLOSE_BRACE          { $$ = DAMAGED(@$); }
    ;

optional_annotation
    : %empty                                { $$ = NULL; }
    | annotation
    ;

/* Expressions */

expression
    : operand
    | expression BAR expression             { $$ = BINARY(EITHER, @$, $1, $3); }
    | expression AMPERSAND expression       { $$ = BINARY(BOTH, @$, $1, $3); }
    | expression EQUAL expression           { $$ = BINARY(EQUAL, @$, $1, $3); }
    | expression UNEQUAL expression         { $$ = BINARY(UNEQUAL, @$, $1, $3); }
    | expression LESS expression            { $$ = BINARY(LESS, @$, $1, $3); }
    | expression AT_MOST expression         { $$ = BINARY(AT_MOST, @$, $1, $3); }
    | expression GREATER expression         { $$ = BINARY(GREATER, @$, $1, $3); }
    | expression AT_LEAST expression        { $$ = BINARY(AT_LEAST, @$, $1, $3); }
    | expression PLUS expression            { $$ = BINARY(ADD, @$, $1, $3); }
    | expression MINUS expression           { $$ = BINARY(SUBTRACT, @$, $1, $3); }
    | expression TIMES expression           { $$ = BINARY(MULTIPLY, @$, $1, $3); }
    | expression SLASH expression           { $$ = BINARY(QUOTIENT, @$, $1, $3); }
    ;

operand
    : application
    | minus operand                         { $$ = add_negation(GRAPH, @$, $2); }
    | NOT operand                           { $$ = UNARY(NOT, @$, $2); }
    | THROW operand                         { $$ = WITH(ADD(THROW, @$), OPERAND, $2); }
    ;

minus: TILDE | MINUS;

application
    : atom
    | application atom                      { $$ = ADD_WITH(APPLY, @$, $1, $2); }
    ;

atom
    : NAME                                  { $$ = NAMED(NAME, @$, $1); }
    | INTEGER                               { $$ = add_integer(GRAPH, @$, $1, false); }
    | TRUE                                  { $$ = CONSTANT(CONSTRUCT, @$, TRUE); }
    | FALSE                                 { $$ = CONSTANT(CONSTRUCT, @$, FALSE); }
    | STRING                                { $$ = dpl_add_string(parse, @$); }
    | OPEN expression CLOSE                 { $$ = $2; }
    | LET bindings IN optional_annotation expression END
        { $$ = spanning(WITH($2, BODY, dpl_annotate(GRAPH, $5->span, $5, $4)), @$); }
    | FUN optional_annotation function END
        { $$ = dpl_annotate(GRAPH, @$, spanning($3, @$), $2); }
    | RECFUN optional_annotation NAME optional_annotation function END
        {
            Vertex *fix = WITH(NAMED(FIX, @$, $3), BODY, $5);
            $$ = dpl_annotate(GRAPH, @$, dpl_annotate(GRAPH, @$, fix, $4), $2);
        }
    | IF expression THEN expression ELSE expression END
        { $$ = add_if(GRAPH, @$, $2, $4, $6); }
    | TRY expression CATCH NAME WITH expression END
        { $$ = WITH(ADD_WITH(TRY, @$, $2, NAMED(VARIABLE, @4, $4)), CATCH, $6); }
    | MATCH expression WITH optional_bar arms END
        { $$ = spanning(WITH($5, VALUE, $2), @$); }
    | OPEN error CLOSE                      { $$ = DAMAGED(@$); }
    | LET error END                         { $$ = DAMAGED(@$); }
    | FUN error END                         { $$ = DAMAGED(@$); }
    | RECFUN error END                      { $$ = DAMAGED(@$); }
    | IF error END                          { $$ = DAMAGED(@$); }
    | TRY error END                         { $$ = DAMAGED(@$); }
    | MATCH error END                       { $$ = DAMAGED(@$); }
    ;

/* A LET that has no body yet. */
bindings
    : binding                               { $$ = WITH(ADD(LET, @$), BINDING, $1); }
    | bindings SEMICOLON binding            { $$ = spanning(WITH($1, BINDING, $3), @$); }
    | bindings annotated_binding            { $$ = spanning(WITH($1, BINDING, $2), @$); }
    ;

binding
    : NAME EQUAL expression                 { $$ = WITH(NAMED(DEFINITION, @$, $1), VALUE, $3); }
    | annotated_binding
    ;

annotated_binding
    : annotation NAME EQUAL expression
        {
            Vertex *value = dpl_annotate(GRAPH, $4->span, $4, $1);
            $$ = WITH(NAMED(DEFINITION, @$, $2), VALUE, value);
        }
    ;

/* x y -> e  is  λx. λy. e */
function
    : parameter ARROW expression            { $$ = ADD_WITH(LAMBDA, @$, $1, $3); }
    | parameter function                    { $$ = ADD_WITH(LAMBDA, @$, $1, $2); }
    ;

parameter: NAME                             { $$ = dpl_add_binder(GRAPH, @$, $1); };

/* A MATCH that has no value yet. */
arms
    : arm                                   { $$ = WITH(ADD(MATCH, @$), ARM, $1); }
    | arms SEMICOLON arm                    { $$ = spanning(WITH($1, ARM, $3), @$); }
    ;

arm: pattern ARROW expression               { $$ = ADD_WITH(ARM, @$, $1, $3); };

pattern
    : simple_pattern
    | constructed
    | minus INTEGER                         { $$ = add_integer(GRAPH, @$, $2, true); }
    ;

constructed
    : NAME simple_pattern
        { $$ = WITH(NAMED(CONSTRUCT_PATTERN, @$, $1), FIELD, $2); }
    | constructed simple_pattern            { $$ = spanning(WITH($1, FIELD, $2), @$); }
    ;

simple_pattern
    : NAME                                  { $$ = dpl_add_binder(GRAPH, @$, $1); }
    | INTEGER                               { $$ = add_integer(GRAPH, @$, $1, false); }
    | TRUE                                  { $$ = CONSTANT(CONSTRUCT_PATTERN, @$, TRUE); }
    | FALSE                                 { $$ = CONSTANT(CONSTRUCT_PATTERN, @$, FALSE); }
    | OPEN pattern CLOSE                    { $$ = $2; }
    | OPEN error CLOSE                      { $$ = DAMAGED(@$); }
    ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, DplParse *parse) {
    FIND_EXPECTED_TOKENS(context);
    dpl_reject_syntax(parse, expected, spellings);
    return 0;
}
