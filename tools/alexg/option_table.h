/* How each option is spelt, read and described. */
#pragma once

#include "options.h"

/* Each with the type of its field in Options. */
typedef enum {
    ARGUMENT_NONE,     /* bool */
    ARGUMENT_TEXT,     /* const char * */
    ARGUMENT_CHOICE,   /* an enumeration in the order of the choices */
    ARGUMENT_WORD,     /* const char *, one of the choices */
    ARGUMENT_NUMBER,   /* uint64_t */
    ARGUMENT_POSITIVE, /* uint64_t, from 1 */
    ARGUMENT_SIZE,     /* uint64_t, in bytes */
} ArgumentKind;

typedef struct {
    const char *name; /* after "--" */
    char letter;      /* after "-", or 0 */
    ArgumentKind kind;
    size_t field;         /* its offset in Options */
    const char *argument; /* as the help shows it; choices have "|" between them */
    const char *help;
} OptionRow;

const OptionRow *option_row(OptionName name);
