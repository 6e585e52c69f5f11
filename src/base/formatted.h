#pragma once

#include <glib.h>

/* In a function whose parameters end in `format, ...`: their text, which the caller frees.
   It is a macro, since only that function may call va_start. */
#define FORMATTED(format)                                   \
    ({                                                      \
        va_list arguments_;                                 \
        va_start(arguments_, format);                       \
        char *text_ = g_strdup_vprintf(format, arguments_); \
        va_end(arguments_);                                 \
        text_;                                              \
    })
