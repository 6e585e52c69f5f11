/* The grammar of ALEX. Its actions build the program graph; resolve.c then ties up the names. */

%require "3.6"
%define api.prefix {alex_}
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.token.raw
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *parser}
%expect 0

%code requires {
#include "graph/graph.h"

typedef struct Parser Parser;
}

%code {
#include "translate/alex/parse.h"
#include "translate/grammar.h"

#define alex_error(span, parser, message) reject_parser_failure(&(parser)->tokens, *(span), message)
#define GRAPH (parser->translation->graph)
}

%token EOF 0 "the end of the program"
%token <const char *> NAME "a name" INTEGER "an integer" TYPE_VARIABLE "a type variable"
%token CHARACTER "a character" STRING "a string"
%token <Primitive> COMPARISON "a comparison"
%token
    LEFT_PARENTHESIS "(" RIGHT_PARENTHESIS ")" LEFT_BRACKET "[" RIGHT_BRACKET "]"
    LIST_START "<" LIST_END ">" LEFT_ANGLE "⟨" RIGHT_ANGLE "⟩" EMPTY_LIST "<>"
    COMMA "," SEMICOLON ";" DOT "." IS ":=" ARROW "->" BAR "|" UNDERSCORE "_" LAMBDA "λ"
    EQUAL "=" CONS "::" APPEND "||" PLUS "+" MINUS "-" TIMES "*" SLASH "/"
    AND "and" OR "or" NOT "not" DIV "div" MOD "mod" TRUE "true" FALSE "false"
    DEF "def" DEFREC "defrec" TYPE "type" FIX "fix" LET "let" LETREC "letrec" IN "in"
    IF "if" THEN "then" ELSIF "elsif" ELSE "else" FI "fi" MATCH "match" WITH "with" END "end"
    SIGNAL "signal" SIGNALS "signals" DEFAULT "default" HANDLE "handle"
    RESUME "resume" RETRY "retry" TERMINATE "terminate"

/* Mistakes that the scanner sees. No rule has them. */
%token STRAY FOREIGN_SYMBOL FOREIGN_COMMENT FRACTION UNCLOSED_STRING UNCLOSED_COMMENT TOO_DEEP

/* Loosest first. OPEN is for what reaches as far to the right as it can. */
%precedence OPEN
%precedence "signals"
%right "or"
%right "and"
%precedence "not"
%nonassoc "=" COMPARISON
%right "::" "||"
%left "+" "-"
%left "*" "/" "div" "mod"
%precedence NEGATION
%right "->" /* in types */

%nterm <Vertex *> definition function body lambda binder binders tuple_binder
%nterm <Vertex *> expression let_bindings let_binding letrec_bindings
%nterm <Vertex *> call application handled handler atom literal fields items list otherwise arms arm
%nterm <Vertex *> pattern construction simple_pattern field_patterns item_patterns
%nterm <Vertex *> data_type type_head type_parameters type_parameter constructor
%nterm <Vertex *> field_type type factors applied_type type_arguments
%nterm <const char *> defined_name section
%nterm <Response> response

%%

/* After a syntax error, the tokens go on at the next item. */
source
    : skipped program
    ;

skipped
    : %empty
    | skipped error                 { yyerrok; yyclearin; }
    ;

program
    : %empty
    | program_items
    | program_items ";"
    ;

program_items
    : item
    | program_items ";" item
    ;

item
    : "def" definition              { parser_add_definition(parser, @$, $2, false); }
    | "defrec" definition           { parser_add_definition(parser, @$, $2, true); }
    | data_type                     { parser_add_item(parser, $1); }
    | expression                    { parser_add_item(parser, WITH(ADD(RESULT, @$), VALUE, $1)); }
    ;

/* Definitions and functions */

definition
    : defined_name is expression    { $$ = WITH(NAMED(DEFINITION, @$, $1), VALUE, $3); }
    | defined_name function         { $$ = WITH(NAMED(DEFINITION, @$, $1), VALUE, $2); }
    ;

defined_name
    : NAME
    | "(" section ")"               { $$ = $2; check_operator_definition(parser, @$); }
    ;

is  : ":=" | "=" ;

function
    : binder is body                { $$ = spanning(WITH($3, PATTERN, $1), @$); }
    | binder function               { $$ = ADD_WITH(LAMBDA, @$, $1, $2); }
    ;

lambda
    : binder "." body %prec OPEN    { $$ = spanning(WITH($3, PATTERN, $1), @$); }
    | binder lambda                 { $$ = ADD_WITH(LAMBDA, @$, $1, $2); }
    ;

/* The innermost λ, as yet without its parameter. */
body
    : expression %prec OPEN         { $$ = WITH(ADD(LAMBDA, @$), BODY, $1); }
    | body "signals" NAME {
          $$ = WITH($1, SIGNALS, NAMED(SIGNALS, span_join(@2, @3), $3));
      }
    | body "signals" NAME "default" expression response {
          Vertex *handler = add_handler(GRAPH, span_join(@4, @6), $3, $5, $6);
          $$ = WITH($1, SIGNALS, WITH(NAMED(SIGNALS, span_join(@2, @6), $3), HANDLER, handler));
      }
    ;

binder
    : NAME                          { $$ = NAMED(VARIABLE, @$, $1); }
    | "_"                           { $$ = ADD(WILDCARD, @$); }
    | "(" binder ")"                { $$ = $2; }
    | tuple_binder
    ;

tuple_binder
    : "[" "]"                       { $$ = ADD(TUPLE_PATTERN, @$); }
    | "(" ")"                       { $$ = ADD(TUPLE_PATTERN, @$); }
    | "[" binder "]"                { $$ = $2; reject_one_field(parser, @$, @2); }
    | "[" binders "]"               { $$ = spanning($2, @$); }
    | "(" binders ")"               { $$ = spanning($2, @$); }
    ;

binders
    : binder "," binder             { $$ = ADD_WITH(TUPLE_PATTERN, @$, $1, $3); }
    | binders "," binder            { $$ = WITH($1, FIELD, $3); }
    ;

/* Expressions */

expression
    : "λ" lambda                    { $$ = spanning($2, @$); }
    | "λ" "." body %prec OPEN {
          $$ = spanning(WITH($3, PATTERN, implicit(ADD(TUPLE_PATTERN, @2))), @$);
      }
    | "fix" NAME "." expression %prec OPEN            { $$ = WITH(NAMED(FIX, @$, $2), BODY, $4); }
    | "let" let_bindings "in" expression %prec OPEN   { $$ = spanning(WITH($2, BODY, $4), @$); }
    | "letrec" letrec_bindings "in" expression %prec OPEN { $$ = spanning(WITH($2, BODY, $4), @$); }
    | expression "or" expression    { $$ = BINARY(OR, @$, $1, $3); }
    | expression "and" expression   { $$ = BINARY(AND, @$, $1, $3); }
    | "not" expression              { $$ = UNARY(NOT, @$, $2); }
    | expression "=" expression     { $$ = BINARY(EQUAL, @$, $1, $3); }
    | expression COMPARISON expression { $$ = add_operation(GRAPH, @$, $2, $1, $3); }
    | expression "::" expression    { $$ = add_cons(GRAPH, VERTEX_CONSTRUCT, @$, $1, $3); }
    | expression "||" expression    { $$ = ADD_WITH(APPEND, @$, $1, $3); }
    | expression "+" expression     { $$ = BINARY(ADD, @$, $1, $3); }
    | expression "-" expression     { $$ = BINARY(SUBTRACT, @$, $1, $3); }
    | expression "*" expression     { $$ = BINARY(MULTIPLY, @$, $1, $3); }
    | expression "/" expression     { $$ = BINARY(DIVIDE, @$, $1, $3); }
    | expression "div" expression   { $$ = BINARY(DIVIDE, @$, $1, $3); }
    | expression "mod" expression   { $$ = BINARY(MODULO, @$, $1, $3); }
    | "-" expression %prec NEGATION { $$ = add_negation(GRAPH, @$, $2); }
    | "signal" NAME {
          Vertex *unit = implicit(ADD(TUPLE, @$));
          $$ = WITH(NAMED(SIGNAL, @$, $2), OPERAND, unit);
      }
    | "signal" NAME call            { $$ = WITH(NAMED(SIGNAL, @$, $2), OPERAND, $3); }
    | call
    ;

let_bindings
    : let_binding                   { $$ = WITH(ADD(LET, @$), BINDING, $1); }
    | let_bindings ";" let_binding  { $$ = WITH($1, BINDING, $3); }
    ;

let_binding
    : definition
    | "_" is expression             { $$ = ADD_WITH(UNPACK, @$, ADD(WILDCARD, @1), $3); }
    | tuple_binder is expression    { $$ = ADD_WITH(UNPACK, @$, $1, $3); }
    ;

letrec_bindings
    : definition                    { $$ = WITH(recursive(ADD(LET, @$)), BINDING, $1); }
    | letrec_bindings ";" definition { $$ = WITH($1, BINDING, $3); }
    ;

call
    : atom
    | handled
    ;

handled
    : application
    | handled handler               { $$ = spanning(WITH($1, HANDLER, $2), @$); }
    ;

application
    : atom atom                     { $$ = ADD_WITH(APPLY, @$, $1, $2); }
    | application atom              { $$ = ADD_WITH(APPLY, @$, $1, $2); }
    ;

handler
    : "handle" NAME ":=" expression response { $$ = add_handler(GRAPH, @$, $2, $4, $5); }
    ;

response
    : "resume"                      { $$ = RESPONSE_RESUME; }
    | "retry"                       { $$ = RESPONSE_RETRY; }
    | "terminate"                   { $$ = RESPONSE_TERMINATE; }
    ;

atom
    : NAME                          { $$ = NAMED(NAME, @$, $1); }
    | literal
    | STRING                        { $$ = add_string(parser->translation, @$); }
    | "true"                        { $$ = CONSTANT(CONSTRUCT, @$, TRUE); }
    | "false"                       { $$ = CONSTANT(CONSTRUCT, @$, FALSE); }
    | "(" expression ")"            { $$ = $2; }
    | "(" section ")"               { $$ = NAMED(NAME, @$, $2); }
    | "[" "]"                       { $$ = ADD(TUPLE, @$); }
    | "(" ")"                       { $$ = ADD(TUPLE, @$); }
    | "[" expression "]"            { $$ = $2; reject_one_item(parser, @$, @2); }
    | "[" fields "]"                { $$ = spanning($2, @$); }
    | "(" fields ")"                { $$ = spanning($2, @$); }
    | empty_list                    { $$ = CONSTANT(CONSTRUCT, @$, NIL); }
    | list                          { $$ = spanning($1, @$); }
    | "if" expression "then" expression otherwise "fi" { $$ = add_if(GRAPH, @$, $2, $4, $5); }
    | "match" expression "with" arms "end" { $$ = spanning(WITH($4, VALUE, $2), @$); }
    ;

literal
    : INTEGER                       { $$ = add_integer(GRAPH, @$, $1, false); }
    | CHARACTER                     { $$ = add_character(parser->translation, @$); }
    ;

/* The name under which the prelude defines an operator. */
section
    : "or"                          { $$ = "(or)"; }
    | "and"                         { $$ = "(and)"; }
    | "not"                         { $$ = "(not)"; }
    | "="                           { $$ = "(=)"; }
    | COMPARISON                    { $$ = comparison_section(GRAPH, $1); }
    | "::"                          { $$ = "(::)"; }
    | "||"                          { $$ = "(||)"; }
    | "+"                           { $$ = "(+)"; }
    | "-"                           { $$ = "(-)"; }
    | "*"                           { $$ = "(*)"; }
    | "/"                           { $$ = "(/)"; }
    | "div"                         { $$ = "(div)"; }
    | "mod"                         { $$ = "(mod)"; }
    ;

fields
    : expression "," expression     { $$ = ADD_WITH(TUPLE, @$, $1, $3); }
    | fields "," expression         { $$ = WITH($1, FIELD, $3); }
    ;

empty_list : "<>" | "<" ">" | "⟨" "⟩" ;

list
    : "<" items ">"                 { $$ = $2; }
    | "⟨" items "⟩"                 { $$ = $2; }
    ;

items
    : expression                    { $$ = WITH(ADD(LIST, @$), FIELD, $1); }
    | items "," expression          { $$ = WITH($1, FIELD, $3); }
    ;

otherwise
    : "else" expression             { $$ = $2; }
    | "elsif" expression "then" expression otherwise { $$ = add_if(GRAPH, @$, $2, $4, $5); }
    ;

/* Patterns */

arms
    : arm                           { $$ = WITH(ADD(MATCH, @$), ARM, $1); }
    | "|" arm                       { $$ = WITH(ADD(MATCH, @$), ARM, $2); }
    | arms "|" arm                  { $$ = WITH($1, ARM, $3); }
    ;

arm : pattern "->" expression       { $$ = ADD_WITH(ARM, @$, $1, $3); }
    ;

pattern
    : simple_pattern
    | "-" INTEGER                   { $$ = add_integer(GRAPH, @$, $2, true); }
    | construction
    | pattern "::" pattern          { $$ = add_cons(GRAPH, VERTEX_CONSTRUCT_PATTERN, @$, $1, $3); }
    ;

construction
    : NAME simple_pattern           { $$ = WITH(NAMED(CONSTRUCT_PATTERN, @$, $1), FIELD, $2); }
    | construction simple_pattern   { $$ = spanning(WITH($1, FIELD, $2), @$); }
    ;

simple_pattern
    : "_"                           { $$ = ADD(WILDCARD, @$); }
    | NAME                          { $$ = NAMED(VARIABLE, @$, $1); }
    | literal
    | STRING                        { $$ = add_string_pattern(parser->translation, @$); }
    | "true"                        { $$ = CONSTANT(CONSTRUCT_PATTERN, @$, TRUE); }
    | "false"                       { $$ = CONSTANT(CONSTRUCT_PATTERN, @$, FALSE); }
    | "(" pattern ")"               { $$ = $2; }
    | "[" "]"                       { $$ = ADD(TUPLE_PATTERN, @$); }
    | "(" ")"                       { $$ = ADD(TUPLE_PATTERN, @$); }
    | "[" pattern "]"               { $$ = $2; reject_one_field(parser, @$, @2); }
    | "[" field_patterns "]"        { $$ = spanning($2, @$); }
    | "(" field_patterns ")"        { $$ = spanning($2, @$); }
    | empty_list                    { $$ = CONSTANT(CONSTRUCT_PATTERN, @$, NIL); }
    | "<" item_patterns ">"         { $$ = spanning($2, @$); }
    | "⟨" item_patterns "⟩"         { $$ = spanning($2, @$); }
    ;

field_patterns
    : pattern "," pattern           { $$ = ADD_WITH(TUPLE_PATTERN, @$, $1, $3); }
    | field_patterns "," pattern    { $$ = WITH($1, FIELD, $3); }
    ;

item_patterns
    : pattern {
          Vertex *nil = CONSTANT(CONSTRUCT_PATTERN, @$, NIL);
          $$ = add_cons(GRAPH, VERTEX_CONSTRUCT_PATTERN, @$, $1, implicit(nil));
      }
    | pattern "," item_patterns     { $$ = add_cons(GRAPH, VERTEX_CONSTRUCT_PATTERN, @$, $1, $3); }
    ;

/* Types */

data_type
    : type_head is constructor      { $$ = spanning(with_constructor(GRAPH, $1, $3), @$); }
    | type_head is "|" constructor  { $$ = spanning(with_constructor(GRAPH, $1, $4), @$); }
    | data_type "|" constructor     { $$ = spanning(with_constructor(GRAPH, $1, $3), @$); }
    ;

type_head
    : "type" NAME                   { $$ = NAMED(DATA_TYPE, @$, $2); }
    | "type" type_parameter NAME    { $$ = WITH(NAMED(DATA_TYPE, @$, $3), PARAMETER, $2); }
    | "type" "(" type_parameters ")" NAME { $$ = $3; $$->name = $5; }
    ;

type_parameters
    : type_parameter                { $$ = WITH(ADD(DATA_TYPE, @$), PARAMETER, $1); }
    | type_parameters "," type_parameter { $$ = WITH($1, PARAMETER, $3); }
    ;

type_parameter
    : NAME                          { $$ = NAMED(TYPE_VARIABLE, @$, $1); }
    | TYPE_VARIABLE                 { $$ = NAMED(TYPE_VARIABLE, @$, $1); }
    ;

constructor
    : NAME                          { $$ = NAMED(CONSTRUCTOR, @$, $1); }
    | constructor field_type        { $$ = spanning(WITH($1, COMPONENT, $2), @$); }
    ;

field_type
    : NAME                          { $$ = NAMED(TYPE_NAMED, @$, $1); }
    | TYPE_VARIABLE                 { $$ = NAMED(TYPE_VARIABLE, @$, $1); }
    | "(" type ")"                  { $$ = $2; }
    ;

type
    : applied_type
    | factors
    | type "->" type                { $$ = ADD_WITH(TYPE_FUNCTION, @$, $1, $3); }
    ;

factors
    : applied_type "*" applied_type { $$ = ADD_WITH(TYPE_TUPLE, @$, $1, $3); }
    | factors "*" applied_type      { $$ = spanning(WITH($1, COMPONENT, $3), @$); }
    ;

applied_type
    : field_type
    | applied_type NAME             { $$ = WITH(NAMED(TYPE_NAMED, @$, $2), COMPONENT, $1); }
    | "(" type_arguments ")" NAME   { $$ = spanning($2, @$); $$->name = $4; }
    ;

type_arguments
    : type "," type                 { $$ = ADD_WITH(TYPE_NAMED, @$, $1, $3); }
    | type_arguments "," type       { $$ = WITH($1, COMPONENT, $3); }
    ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
    FIND_EXPECTED_TOKENS(context);
    (void)spellings;
    report_syntax_error(parser, expected);
    parser_recover(parser);
    return 0;
}

const char *token_name(TokenKind kind) {
    return yysymbol_name((yysymbol_kind_t)kind);
}
