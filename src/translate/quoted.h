/* What a string or a character literal stands for. A scanner over folded text finds strings by

       \"([^"\\\n]|\\.)*["\x8B]  |  \x8B([^"\x8B\\\n]|\\.)*["\x8B]     a whole one
       ["\x8B]([^"\x8B\\\n]|\\.)*                                      one that is not closed  */
#pragma once

#include "translate/translation.h"

/* The UTF-8 between the quotes of `literal`, as typed but for \n \t \r \0 \\ \' \" \u{…}.
   Rejects a wrong escape and leaves it out. The caller frees the result. */
GString *read_quoted(Translation *translation, Span literal);
Diagnostic *reject_unclosed_string(Translation *translation, Span span);
