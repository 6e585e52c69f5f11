/* Which steps a walk-through shows. Their numbers are the same at both grains. */
#pragma once

typedef enum { GRAIN_REDUCTIONS, GRAIN_TRANSITIONS } Grain;
