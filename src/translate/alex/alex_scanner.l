/* The tokens of ALEX. This reads folded text, in which \x80 and above stand for the characters
   that reader.h lists. What is wrong becomes a token that the grammar has no place for. */

%option reentrant prefix="alex_scanner_" extra-type="Scanner *" 8bit never-interactive
%option noyywrap noinput nounput nodefault warn

%{
#include "translate/alex/tokens.h"

#define YY_USER_ACTION                                        \
    if (scanner_is_too_deep(yyextra)) {                       \
        yyterminate();                                        \
    }                                                         \
    yyextra->span = reader_advance(&yyextra->reader, yyleng);

#define ADD(kind) scanner_add(yyextra, TOKEN_##kind)
#define COMPARISON(which) (ADD(COMPARISON)->primitive = PRIMITIVE_##which)
#define KEEP_ONE_CHARACTER()                             \
    yyless(1);                                           \
    yyextra->reader.offset = yyextra->span.start;        \
    yyextra->span = reader_advance(&yyextra->reader, 1)
%}

%x COMMENT

space        [ \t\n\v\f]
letter       [A-Za-z_\x80]
name_part    [A-Za-z_0-9\x80\x81]
curly        \x8B
in_straight  [^"\\\n]|\\.
in_curly     [^"\x8B\\\n]|\\.

%%

{space}+                    |
"#"[^\n\v]*                 yyextra->follows_space = true;
"/*"                        { yyextra->comment = yyextra->span; BEGIN(COMMENT); }
<COMMENT>"*/"               { yyextra->follows_space = true; BEGIN(INITIAL); }
<COMMENT>[^*]+|"*"          ;
<COMMENT><<EOF>>            { yyextra->span = yyextra->comment; ADD(UNCLOSED_COMMENT); return 0; }
("//"|"--").*               ADD(FOREIGN_COMMENT);

"_"                         ADD(UNDERSCORE);
{letter}({name_part}|')*    scanner_add_word(yyextra);
[0-9]+                      ADD(INTEGER)->text = graph_intern(yyextra->graph, yytext);
[0-9]+"."[0-9]+             ADD(FRACTION);

'([^\\\n]\x81*|\\.|\\u"{"[^}'\n]{0,16}"}")?'  ADD(CHARACTER);
'{letter}{name_part}*       ADD(TYPE_VARIABLE)->text = reader_name(yyextra->graph, yyextra->span);

\"{in_straight}*["\x8B]     |
{curly}{in_curly}*["\x8B]   ADD(STRING);
["\x8B]{in_curly}*          ADD(UNCLOSED_STRING);

    /* `<` compares only after an operand, and not if it is spaced as in `f <1>`. Directly inside
       a list, `>` is always its end, so `<1>=l` is an equation. */
"<>"                        ADD(EMPTY_LIST);
"<"/{space}*")"             COMPARISON(LESS);
"<"/{space}|"#"|"/*"        {
                                if (scanner_follows_operand(yyextra)) {
                                    COMPARISON(LESS);
                                } else {
                                    ADD(LIST_START);
                                }
                            }
"<"                         {
                                if (scanner_follows_operand(yyextra) && !yyextra->follows_space) {
                                    COMPARISON(LESS);
                                } else {
                                    ADD(LIST_START);
                                }
                            }
">"|">="                    {
                                if (scanner_is_in_list(yyextra)) {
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
":="                        ADD(IS);
"::"                        ADD(CONS);
"||"                        ADD(APPEND);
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

void run_alex_scanner(Scanner *scanner) {
    yyscan_t flex = NULL;
    if (yylex_init_extra(scanner, &flex) != 0) {
        g_error("no memory for the scanner");
    }
    yy_scan_buffer(scanner->reader.folded, scanner->reader.size, flex);
    yylex(flex);
    yylex_destroy(flex);
}
