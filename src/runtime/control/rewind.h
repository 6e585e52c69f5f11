/* Jumps to a return point, and the rewind that a late one needs.

   A clock ticks when a return point is made and when its application is left; a suspension is
   stamped with it at birth. The trail lists, in order, the departures and the changes to
   suspensions born before one. To rewind is to give each suspension born before the departure the
   state that its first change since then replaced. That is a change too, so a later rewind can undo
   it.

   The trail knows only "updated" and "not updated". Whether a suspension is being evaluated
   follows from the dump: it is, exactly if a frame there will update it. */
#pragma once

#include "runtime/control/change.h"
#include "runtime/control/dump.h"

typedef enum { TRAIL_DEPARTURE, TRAIL_CHANGE, TRAIL_CUT } TrailKind;

typedef struct {
    TrailKind kind;
    bool kept;      /* during a collection */
    Object *object; /* the return point, or the suspension */
    uint64_t time;  /* of the departure; the suspension's birth; where the output was cut */
    Value before;   /* the suspension's result, or VALUE_NONE */
    GString *text;  /* what was cut */
} TrailEntry;

typedef struct {
    uint64_t clock;
    uint64_t last_departure; /* only suspensions born before it need their updates listed */
    GArray *entries;
    size_t old_entries;          /* those that have been through a collection */
    uint64_t last_old_departure; /* among them */
    uint64_t first_point;   /* when the oldest live return point was made, as of that collection */
    uint64_t first_printed; /* the least output that an old return point may go back to */
    GArray *changes;        /* if set, a rewind lists its Changes here */
} Trail;

void trail_init(Trail *trail);
void trail_clear(Trail *trail);
void trail_reset(Trail *trail);
size_t trail_bytes(const Trail *trail);
/* The time of the earliest that it lists, or UINT64_MAX. */
uint64_t trail_first_departure(const Trail *trail);

/* Puts one under the current frame, which must be a function just entered. May collect. */
void rewind_add_return_point(Runtime *runtime);
void rewind_leave(Runtime *runtime, Object *point);
void rewind_record_update(Trail *trail, Object *suspension, uint64_t birth);

static inline bool return_point_is_left(Value point) {
    return as_object(point)->fields[POINT_LEFT] != from_small(0);
}

/* Makes the return point the top of the dump, after a rewind if it has been left. The current frame
   is dropped for an empty one. Returns how many frames were dropped. Allocates nothing. */
size_t rewind_jump(Runtime *runtime, Value point);

/* For the collector, which calls these in this order. The trail keeps no return point alive. */
typedef struct {
    bool major;
    Object *(*survivor)(Object *object, void *collector);
    void (*keep)(TrailEntry *change, void *collector);
    void *collector;
} TrailSweep;

void rewind_forget_points(Runtime *runtime, bool major);
void rewind_found_point(Runtime *runtime, const Object *point);
/* Keeps the changes that the return points found so far need; all of them unless `exact`. */
void rewind_keep_changes(Runtime *runtime, const TrailSweep *sweep, bool exact);
/* Whether a jump to one of those return points could abandon this running suspension. */
bool rewind_may_abandon(const Runtime *runtime, const Object *suspension);
void rewind_drop_the_rest(Runtime *runtime, const TrailSweep *sweep);
