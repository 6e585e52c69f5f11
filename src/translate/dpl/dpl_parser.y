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
#define GRAPH (parse->tokens.translation->graph)
#define dpl_lex(value, span, parse) tokens_next(&(parse)->tokens, &(value)->text, span)
#define dpl_error(span, parse, message) reject_parser_failure(&(parse)->tokens, *(span), message)

#define NAMED(kind, span, name) graph_add_named(GRAPH, VERTEX_##kind, span, name)
#define BINARY(primitive, span, left, right) \
    add_operation(GRAPH, span, PRIMITIVE_##primitive, left, right)
/* Stands for a bracket with a syntax error in it. */
#define DAMAGED(span) (yyerrok, graph_add(GRAPH, VERTEX_TUPLE, span))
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
%token OPEN "`(`" CLOSE "`)`" OPEN_NOTE "`{`" CLOSE_NOTE "`}`" SEMICOLON "`;`" ARROW "`->`"
%token BAR "`|`" AMPERSAND "`&`" EQUAL "`=`" UNEQUAL LESS AT_MOST GREATER AT_LEAST
%token PLUS MINUS TIMES SLASH TILDE NOT
/* Ends a source in place of nothing, where it may leave its definitions to the next. */
%token MORE_TO_COME

%type <vertex> declaration heading fields type applied_type field note optional_note
%type <vertex> expression operand application atom bindings binding noted_binding function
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
        { $$ = extend(GRAPH, @$, $1, ROLE_PARAMETER, NAMED(TYPE_VARIABLE, @2, $2)); }
    ;

optional_bar: %empty | BAR;

/* A name with the types that follow it: a constructor, or a type with its arguments. */
fields
    : NAME                                  { $$ = NAMED(TYPE_NAMED, @$, $1); }
    | fields field                          { $$ = extend(GRAPH, @$, $1, ROLE_COMPONENT, $2); }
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
    | applied_type ARROW type
        { $$ = add_vertex(GRAPH, VERTEX_TYPE_FUNCTION, @$, $1, $3); }
    ;

note
    : OPEN_NOTE type CLOSE_NOTE             { $$ = $2; }
    | OPEN_NOTE error CLOSE_NOTE            { $$ = DAMAGED(@$); }
    ;

optional_note
    : %empty                                { $$ = NULL; }
    | note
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
    | NOT operand
        { $$ = add_operation(GRAPH, @$, PRIMITIVE_NOT, $2, NULL); }
    | THROW operand                         { $$ = add_vertex(GRAPH, VERTEX_THROW, @$, $2, NULL); }
    ;

minus: TILDE | MINUS;

application
    : atom
    | application atom                      { $$ = add_vertex(GRAPH, VERTEX_APPLY, @$, $1, $2); }
    ;

atom
    : NAME                                  { $$ = NAMED(NAME, @$, $1); }
    | INTEGER                               { $$ = add_integer(GRAPH, @$, $1, false); }
    | TRUE
        { $$ = dpl_add_truth(GRAPH, VERTEX_CONSTRUCT, @$, true); }
    | FALSE
        { $$ = dpl_add_truth(GRAPH, VERTEX_CONSTRUCT, @$, false); }
    | STRING                                { $$ = dpl_add_string(parse, @$); }
    | OPEN expression CLOSE                 { $$ = $2; }
    | LET bindings IN optional_note expression END
        { $$ = extend(GRAPH, @$, $2, ROLE_BODY, dpl_add_note(GRAPH, $5->span, $5, $4)); }
    | FUN optional_note function END
        { $3->span = @$; $$ = dpl_add_note(GRAPH, @$, $3, $2); }
    | RECFUN optional_note NAME optional_note function END
        {
            Vertex *fix = extend(GRAPH, @$, NAMED(FIX, @$, $3), ROLE_BODY, $5);
            $$ = dpl_add_note(GRAPH, @$, dpl_add_note(GRAPH, @$, fix, $4), $2);
        }
    | IF expression THEN expression ELSE expression END
        { $$ = extend(GRAPH, @$, add_vertex(GRAPH, VERTEX_IF, @$, $2, $4), ROLE_ELSE, $6); }
    | TRY expression CATCH NAME WITH expression END
        {
            $$ = add_vertex(GRAPH, VERTEX_TRY, @$, $2, NAMED(VARIABLE, @4, $4));
            graph_connect(GRAPH, $$, ROLE_CATCH, $6);
        }
    | MATCH expression WITH optional_bar arms END
        { $$ = extend(GRAPH, @$, $5, ROLE_VALUE, $2); }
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
    : binding                               { $$ = add_vertex(GRAPH, VERTEX_LET, @$, $1, NULL); }
    | bindings SEMICOLON binding            { $$ = extend(GRAPH, @$, $1, ROLE_BINDING, $3); }
    | bindings noted_binding                { $$ = extend(GRAPH, @$, $1, ROLE_BINDING, $2); }
    ;

binding
    : NAME EQUAL expression
        { $$ = extend(GRAPH, @$, NAMED(DEFINITION, @$, $1), ROLE_VALUE, $3); }
    | noted_binding
    ;

noted_binding
    : note NAME EQUAL expression
        {
            Vertex *value = dpl_add_note(GRAPH, $4->span, $4, $1);
            $$ = extend(GRAPH, @$, NAMED(DEFINITION, @$, $2), ROLE_VALUE, value);
        }
    ;

/* x y -> e  is  λx. λy. e */
function
    : parameter ARROW expression            { $$ = add_vertex(GRAPH, VERTEX_LAMBDA, @$, $1, $3); }
    | parameter function                    { $$ = add_vertex(GRAPH, VERTEX_LAMBDA, @$, $1, $2); }
    ;

parameter: NAME                             { $$ = dpl_add_binder(GRAPH, @$, $1); };

/* A MATCH that has no value yet. */
arms
    : arm
        { $$ = extend(GRAPH, @$, graph_add(GRAPH, VERTEX_MATCH, @$), ROLE_ARM, $1); }
    | arms SEMICOLON arm                    { $$ = extend(GRAPH, @$, $1, ROLE_ARM, $3); }
    ;

arm: pattern ARROW expression               { $$ = add_vertex(GRAPH, VERTEX_ARM, @$, $1, $3); };

pattern
    : simple_pattern
    | constructed
    | minus INTEGER                         { $$ = add_integer(GRAPH, @$, $2, true); }
    ;

constructed
    : NAME simple_pattern
        { $$ = extend(GRAPH, @$, NAMED(CONSTRUCT_PATTERN, @$, $1), ROLE_FIELD, $2); }
    | constructed simple_pattern            { $$ = extend(GRAPH, @$, $1, ROLE_FIELD, $2); }
    ;

simple_pattern
    : NAME                                  { $$ = dpl_add_binder(GRAPH, @$, $1); }
    | INTEGER                               { $$ = add_integer(GRAPH, @$, $1, false); }
    | TRUE
        { $$ = dpl_add_truth(GRAPH, VERTEX_CONSTRUCT_PATTERN, @$, true); }
    | FALSE
        { $$ = dpl_add_truth(GRAPH, VERTEX_CONSTRUCT_PATTERN, @$, false); }
    | OPEN pattern CLOSE                    { $$ = $2; }
    | OPEN error CLOSE                      { $$ = DAMAGED(@$); }
    ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, DplParse *parse) {
    FIND_EXPECTED_TOKENS(context);
    dpl_reject_syntax(parse, expected, spellings);
    return 0;
}
