/* Loops over GLib's arrays, for when the index is of no interest. Each declares `item` as a
   `Type *`, and reads the array anew for each item, so a loop also reaches what its body adds. */
#pragma once

#include <glib.h>

/* The outer loop runs once. It is how C declares variables of two types; `break` works. */
// NOLINTBEGIN(bugprone-macro-parentheses): `Type` and `item` are a declaration
#define FOR_EACH_IN(Type, item, array, address)                       \
    for (guint item##_index = 0; item##_index == 0; item##_index = 1) \
        for (Type * item; item##_index < (array)->len && (item = (address), TRUE); item##_index++)

/* Each pointer of a GPtrArray. */
#define FOR_EACH_POINTER(Type, item, array) \
    FOR_EACH_IN(Type, item, array, (array)->pdata[item##_index])
/* The address of each element of a GArray. */
#define FOR_EACH_ELEMENT(Type, item, array) \
    FOR_EACH_IN(Type, item, array, &g_array_index(array, Type, item##_index))
// NOLINTEND(bugprone-macro-parentheses)
