/* Why a dPL name may be undefined, and what to do about it. */
#pragma once

#include "translate/translation.h"

void dpl_reject_unknown_name(Translation *translation, const Vertex *name);
