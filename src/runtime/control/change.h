#pragma once

#include "runtime/value.h"

/* A suspension that a rewind reset or restored, or a variable that a failure rolled back.
   Unevaluated and unassigned are VALUE_NONE. */
typedef struct {
    Value suspension;
    const Vertex *variable;
    Value before;
    Value after;
} Change;
