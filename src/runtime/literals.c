/* Writes an integer of any size in decimal, through GMP. */
#include "runtime/literals.h"

#include "runtime/integer.h"

void write_integer(GString *out, Value integer) {
    mpz_t view;
    mp_limb_t limb = 0;
    mpz_srcptr number = integer_view(integer, view, &limb);
    size_t start = out->len;
    g_string_set_size(out, start + mpz_sizeinbase(number, 10) + 1);
    mpz_get_str(out->str + start, 10, number);
    g_string_truncate(out, start + strlen(out->str + start));
}
