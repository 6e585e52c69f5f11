/* Values show their own structure, but only its type tells "" from <>. A shape is a type as the
   printer follows it into data: a type vertex, and the shape that gives meaning to its variables.
 */
#pragma once

#include "runtime/runtime.h"

/* NULL where nothing is known. */
typedef struct Shape Shape;

const Shape *shape_of(Runtime *runtime, const Vertex *expression);
/* Of a field of data that has this shape and constructor. */
const Shape *shape_of_field(Runtime *runtime, const Shape *shape, size_t constructor, size_t index);
bool shape_is_string(Runtime *runtime, const Shape *shape);
