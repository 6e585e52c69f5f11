/* Values show their own structure, but only the type tells "" from <>. So the printer follows the
   type into the data. Inside a data type's declaration, a type has variables that the type of the
   enclosing data gives a meaning to, so a PrintedType is a type together with that context. */
#pragma once

#include "runtime/runtime.h"

/* NULL where nothing is known. */
typedef struct PrintedType PrintedType;

const PrintedType *printed_type_of(Runtime *runtime, const Vertex *expression);
/* Of a field of data that has this printed and constructor. */
const PrintedType *printed_type_of_field(Runtime *runtime, const PrintedType *printed,
                                         size_t constructor, size_t index);
bool is_string_type(Runtime *runtime, const PrintedType *printed);
