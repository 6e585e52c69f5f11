/* GLib's arrays, for when the index is of no interest. */
#pragma once

#include <glib.h>

/* Adds a `Type` with these fields to a GArray. */
#define APPEND_ELEMENT(array, Type, ...) g_array_append_vals(array, &(Type){__VA_ARGS__}, 1)
#define LAST_ELEMENT(array, Type) g_array_index(array, Type, (array)->len - 1)

static inline void drop_last_element(GArray *array) {
    g_array_set_size(array, array->len - 1);
}

/* Declares `item` as a `Type *`. The array is read anew for each item, so the loop also reaches
   what its body adds. The outer loop runs once: it is how C declares variables of two types. */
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
