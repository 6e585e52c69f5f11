/* What the libFuzzer targets share. `tools/dev fuzz` builds and runs them. */
#pragma once

#include "base/diagnostics.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* A stage must fail exactly when it reports an error, and all that it says must be printable. */
static inline void check_messages(const Diagnostics *diagnostics, bool succeeded) {
    g_assert_true(succeeded == (diagnostics_status(diagnostics) == STATUS_DONE));
    GString *text = g_string_new(NULL);
    diagnostics_format(diagnostics, false, text);
    g_assert_true(g_utf8_validate_len(text->str, text->len, NULL));
    g_string_free(text, true);
}
