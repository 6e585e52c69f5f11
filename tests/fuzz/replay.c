/* Stands in for libFuzzer's `main`: gives each named file to the target once. */
#include "fuzz.h"

#include <stdio.h>

int main(int count, char **arguments) {
    for (int index = 1; index < count; index++) {
        char *bytes = NULL;
        size_t length = 0;
        if (!g_file_get_contents(arguments[index], &bytes, &length, NULL)) {
            fprintf(stderr, "cannot read %s\n", arguments[index]);
            return 2;
        }
        LLVMFuzzerTestOneInput((const uint8_t *)bytes, length);
        g_free(bytes);
        puts(arguments[index]);
    }
    return 0;
}
