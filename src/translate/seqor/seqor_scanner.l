/* The tokens of seqor, from folded text (translate/folding.h). */
%top{
#include "seqor_parser.h"
}

%option reentrant prefix="seqor_" extra-type="Tokens *"
%option 8bit never-interactive nodefault noinput nounput noyywrap warn

%{
#define YY_DECL static void scan_tokens(yyscan_t yyscanner, GHashTable *names)
#define YY_USER_ACTION yyextra->span = folded_advance(&yyextra->text, yyleng);
#define yyterminate() return
#define YY_BREAK if (yyextra->broken || tokens_are_too_deep(yyextra)) { return; } break;
#define TOKEN(kind) tokens_add_text(yyextra, SEQOR_##kind)
%}

NAME    [A-Za-z_\x80][A-Za-z0-9_'\x80\x81]*

%%

[ \t\n\r\f\v]+      ;
"%"[^\n\v]*         seqor_check_comment(yyextra, names);

{NAME}              { TOKEN(NAME); g_hash_table_add(names, (char *)tokens_last(yyextra)->text); }
[0-9]+              TOKEN(INTEGER);

"("                 TOKEN(OPEN);
")"                 TOKEN(CLOSE);
"{"                 TOKEN(OPEN_BODY);
"}"                 TOKEN(CLOSE_BODY);
","                 TOKEN(COMMA);
";"                 TOKEN(SEMICOLON);
":"                 TOKEN(COLON);
"="                 TOKEN(BECOMES);
"=="                TOKEN(EQUAL);
"!="|\x83           TOKEN(UNEQUAL);
"<"                 TOKEN(LESS);
"<="|\x84           TOKEN(AT_MOST);
">"                 TOKEN(GREATER);
">="|\x85           TOKEN(AT_LEAST);
"+"                 TOKEN(PLUS);
"-"                 TOKEN(MINUS);
"*"|\x87            TOKEN(TIMES);
"/"                 TOKEN(SLASH);
"!"|\x8A            TOKEN(NOT);

    /* What other languages write, in one piece for the sake of the message. */
":="|":-"|"<>"|"=<"|"&&"|"||"|"++"|[-+*/]"="|"//"|"/*"  |
[0-9]+"."[0-9]+                                         |
["\x8B][^"\x8B\n]*["\x8B]                               |
.                   TOKEN(STRAY);

%%

void seqor_scan(Tokens *tokens) {
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
    yyscan_t scanner = NULL;
    yylex_init_extra(tokens, &scanner);
    yy_scan_buffer(tokens->text.bytes, tokens->text.size, scanner);
    scan_tokens(scanner, names);
    yylex_destroy(scanner);
}
