/* The tokens of dPL, from folded text (translate/folding.h). */
%top{
#include "dpl_parser.h"
#include "translate/quoted.h"
}

%option reentrant prefix="dpl_" extra-type="Tokens *"
%option 8bit never-interactive nodefault noinput nounput noyywrap warn

%{
#define YY_DECL static void scan_tokens(yyscan_t yyscanner)
#define YY_USER_ACTION yyextra->span = folded_advance(&yyextra->text, yyleng);
#define yyterminate() return
#define YY_BREAK if (yyextra->broken || tokens_are_too_deep(yyextra)) { return; } break;
#define TOKEN(kind) tokens_add_text(yyextra, DPL_##kind)
%}

%x COMMENT

NAME    [A-Za-z_\x80][A-Za-z0-9_'\x80\x81]*

%%
    Span comment = {0};
    size_t comment_depth = 0;

[ \t\n\r\f\v]+      ;
"(*"                { comment = yyextra->span; comment_depth = 1; BEGIN(COMMENT); }
<COMMENT>{
    "(*"            comment_depth++;
    "*)"            if (--comment_depth == 0) { BEGIN(INITIAL); }
    [^(*]+|[(*]     ;
    <<EOF>>         { dpl_reject_open_comment(yyextra, comment); return; }
}

{NAME}              TOKEN(NAME);
'[^'\n]'            TOKEN(STRAY);
'{NAME}             TOKEN(TYPE_VARIABLE);
[0-9]+              TOKEN(INTEGER);

\"([^"\\\n]|\\.)*["\x8B]         |
\x8B([^"\x8B\\\n]|\\.)*["\x8B]   TOKEN(STRING);
["\x8B]([^"\x8B\\\n]|\\.)*       {
    reject_unclosed_string(yyextra->translation, yyextra->span);
    yyextra->broken = true;
}

"("                 TOKEN(OPEN);
")"                 TOKEN(CLOSE);
"{"                 TOKEN(OPEN_BRACE);
"}"                 TOKEN(CLOSE_BRACE);
";"                 TOKEN(SEMICOLON);
"->"|\x86           TOKEN(ARROW);
"|"                 TOKEN(BAR);
"&"                 TOKEN(AMPERSAND);
"="                 TOKEN(EQUAL);
"!="|\x83           TOKEN(UNEQUAL);
"<"                 TOKEN(LESS);
"<="|\x84           TOKEN(AT_MOST);
">"                 TOKEN(GREATER);
">="|\x85           TOKEN(AT_LEAST);
"+"                 TOKEN(PLUS);
"-"                 TOKEN(MINUS);
"*"|\x87            TOKEN(TIMES);
"/"                 TOKEN(SLASH);
"~"                 TOKEN(TILDE);
"\\"|"!"|\x8A       TOKEN(NOT);

    /* What other languages write, in one piece for the sake of the message. */
"=="|"<>"|"/="|"&&"|"||"|":="|"=>"|"::"|"++"|";;"|"//"|"/*"|"*)"    |
[0-9]+"."[0-9]+                                                     |
.                   TOKEN(STRAY);

%%

void dpl_scan(Tokens *tokens) {
    yyscan_t scanner = NULL;
    yylex_init_extra(tokens, &scanner);
    yy_scan_buffer(tokens->text.bytes, tokens->text.size, scanner);
    scan_tokens(scanner);
    yylex_destroy(scanner);
}
