/* The tokens of ALEX. This reads folded text, in which \x80 and above stand for the characters
   that folding.h lists. What is wrong becomes a token that the grammar has no place for. */

%option reentrant prefix="alex_scanner_" extra-type="Tokens *" 8bit never-interactive
%option noyywrap noinput nounput nodefault warn

%{
#include "translate/alex/tokens.h"

#define YY_USER_ACTION                                        \
    if (tokens_are_too_deep(yyextra)) {                       \
        yyterminate();                                        \
    }                                                         \
    yyextra->span = folded_advance(&yyextra->text, yyleng);

#define ADD(kind) tokens_add(yyextra, TOKEN_##kind)
#define COMPARISON(which) (ADD(COMPARISON)->primitive = PRIMITIVE_##which)
#define KEEP_ONE_CHARACTER()                             \
    yyless(1);                                           \
    yyextra->text.offset = yyextra->span.start;        \
    yyextra->span = folded_advance(&yyextra->text, 1)
%}

%x COMMENT

space        [ \t\n\v\f]
letter       [A-Za-z_\x80]
name_part    [A-Za-z_0-9\x80\x81]
curly        \x8B
in_straight  [^"\\\n]|\\.
in_curly     [^"\x8B\\\n]|\\.

%%
    Span comment = {0}; /* the opening of the last one */
    uint32_t space_end = 0; /* of the last space or comment */

{space}+                    |
"#"[^\n\v]*                 space_end = yyextra->span.end;
"/*"                        { comment = yyextra->span; BEGIN(COMMENT); }
<COMMENT>"*/"               { space_end = yyextra->span.end; BEGIN(INITIAL); }
<COMMENT>[^*]+|"*"          ;
<COMMENT><<EOF>>            { yyextra->span = comment; ADD(UNCLOSED_COMMENT); return 0; }
("//"|"--").*               ADD(FOREIGN_COMMENT);

"_"                         ADD(UNDERSCORE);
{letter}({name_part}|')*    tokens_add_text(yyextra, TOKEN_NAME);
[0-9]+                      ADD(INTEGER)->text = graph_intern(yyextra->translation->graph, yytext);
[0-9]+"."[0-9]+             ADD(FRACTION);

'([^\\\n]\x81*|\\.|\\u"{"[^}'\n]{0,16}"}")?'  ADD(CHARACTER);
'{letter}{name_part}*       tokens_add_text(yyextra, TOKEN_TYPE_VARIABLE);

\"{in_straight}*["\x8B]     |
{curly}{in_curly}*["\x8B]   ADD(STRING);
["\x8B]{in_curly}*          ADD(UNCLOSED_STRING);

    /* `<` compares only after an operand, and not if it is spaced as in `f <1>`. Directly inside
       a list, `>` is always its end, so `<1>=l` is an equation. */
"<>"                        ADD(EMPTY_LIST);
"<"/{space}*")"             COMPARISON(LESS);
"<"/{space}|"#"|"/*"        {
                                if (follows_operand(yyextra)) {
                                    COMPARISON(LESS);
                                } else {
                                    ADD(LIST_START);
                                }
                            }
"<"                         {
                                if (follows_operand(yyextra) &&
                                    space_end < tokens_last(yyextra)->span.end) {
                                    COMPARISON(LESS);
                                } else {
                                    ADD(LIST_START);
                                }
                            }
">"|">="                    {
                                if (is_in_list(yyextra)) {
                                    KEEP_ONE_CHARACTER();
                                    ADD(LIST_END);
                                } else if (yyleng == 1) {
                                    COMPARISON(GREATER);
                                } else {
                                    COMPARISON(AT_LEAST);
                                }
                            }

"<="|\x84                   COMPARISON(AT_MOST);
\x85                        COMPARISON(AT_LEAST);
"!="|"/="|\x83              COMPARISON(UNEQUAL);
"="|"=="                    ADD(EQUAL);
"\\"|\x82                   ADD(LAMBDA);
"->"|\x86                   ADD(ARROW);
"*"|\x87                    ADD(TIMES);
\x88                        ADD(LEFT_ANGLE);
\x89                        ADD(RIGHT_ANGLE);
"("                         ADD(LEFT_PARENTHESIS);
")"                         ADD(RIGHT_PARENTHESIS);
"["                         ADD(LEFT_BRACKET);
"]"                         ADD(RIGHT_BRACKET);
":="|\x8C                   ADD(IS);
"::"|\x8D                   ADD(CONS);
"||"|\x8E                   ADD(APPEND);
"|"                         ADD(BAR);
"+"                         ADD(PLUS);
"-"                         ADD(MINUS);
"/"                         ADD(SLASH);
","                         ADD(COMMA);
";"                         ADD(SEMICOLON);
"."                         ADD(DOT);

"++"|"**"|"=>"|".."         ADD(FOREIGN_SYMBOL);
[$%&?@^`{}~\x81\x8A\xFF]+   |
.                           ADD(STRAY);

%%

void alex_scan(Tokens *tokens) {
    yyscan_t scanner = NULL;
    yylex_init_extra(tokens, &scanner);
    yy_scan_buffer(tokens->text.bytes, tokens->text.size, scanner);
    yylex(scanner);
    yylex_destroy(scanner);
    if (tokens_are_too_deep(tokens)) { /* as a token, so that the errors before it are found too */
        tokens_last(tokens)->kind = TOKEN_TOO_DEEP;
        g_array_set_size(tokens->open, 0);
    }
}
