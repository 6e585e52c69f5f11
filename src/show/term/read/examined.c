/* Reads a value that a frame is looking into: an argument of a folded call, the subject of a
   `match`, or what is printed or compared. By need the heap shows how far that has come. By name it
   does not, as no suspension is overwritten. So the frame's forced values are put in, each in one
   copy only. While `[x, x]` is printed, with x suspended as `1 + 2`, the heap never changes, but
   the lines read `[1 + 2, 1 + 2]`, `[3, 1 + 2]`, `[3, 3]`. */
#include <string.h>

#include "show/term/read/frame.h"
#include "show/term/read/unread.h"

/* Gives the reader a copy of its frame's forced values, to cross off as it shows them. */
static void copy_forced(FrameReader *reader) {
    TermGraph *graph = reader->graph;
    size_t count = 0;
    const Forced *forced = forced_in_frame(graph->shadow, reader->frame->depth, &count);
    size_t earlier =
        reader->reads_call ? 0 : reader->shadow->first_examined - reader->shadow->first_forced;
    reader->forced_count = MIN(count - earlier, graph->most);
    reader->forced = ARENA_NEW(&graph->arena, Forced, reader->forced_count + 1);
    memcpy(reader->forced, forced + earlier, reader->forced_count * sizeof(Forced));
    reader->fuel = graph->most / 2;
}

/* The value that the frame got for this copy of the suspension, or VALUE_NONE. Where the occurrence
   does not tell which copy was forced, it is the first that asks. */
static Value take_forced(FrameReader *reader, Value suspension, const Occurrence *occurrence) {
    while (reader->forced_count > 0 && reader->forced->suspension == VALUE_NONE) {
        reader->forced++;
        reader->forced_count--;
    }
    for (size_t index = 0; index < reader->forced_count; index++) {
        Forced *forced = &reader->forced[index];
        if (forced->suspension == suspension && may_stand_for(forced->needed_by, occurrence)) {
            forced->suspension = VALUE_NONE;
            return forced->value;
        }
    }
    return VALUE_NONE;
}

static bool has_unshown_inner(const FrameReader *reader) {
    return reader->awaited != VALUE_NONE && !reader->shows_inner;
}

/* Whether the frame above is evaluating this very copy. */
static bool is_awaited(const FrameReader *reader, Value value, const Occurrence *occurrence) {
    return has_unshown_inner(reader) && value == reader->awaited &&
           may_stand_for(
               shadow_frame_at(reader->graph->shadow, reader->frame->depth + 1)->needed_by,
               occurrence);
}

/* Copies data for as long as something is left to put into it. */
static Term *with_forced_parts(FrameReader *reader, Value value, const Occurrence *occurrence) {
    TermGraph *graph = reader->graph;
    Value forced = is_suspension(value) ? take_forced(reader, value, occurrence) : VALUE_NONE;
    if (forced != VALUE_NONE) {
        value = forced;
    } else if (is_awaited(reader, value, occurrence)) {
        return take_inner(reader);
    }
    bool has_more_to_show = has_unshown_inner(reader) || reader->forced_count > 0;
    if (!has_kind(value, OBJECT_DATA) || !has_more_to_show || reader->fuel == 0) {
        graph->is_cut |= reader->fuel == 0;
        return term_of_value(graph, value);
    }
    reader->fuel--;
    Term *data = term_new(graph, TERM_DATA, object_size(as_object(value)));
    data->value = value;
    data->tag = constructor_of(value);
    data->identity = origin_of(graph->shadow, value).identity;
    for (size_t index = 0; index < data->count; index++) {
        Occurrence field = {occurrence->examiner, occurrence, index};
        data->children[index] = with_forced_parts(reader, as_object(value)->fields[index], &field);
    }
    return with_returned_handlers(data);
}

Term *term_of_examined_at(FrameReader *reader, Value value, Occurrence occurrence) {
    TermGraph *graph = reader->graph;
    if (graph->strategy != STRATEGY_NAME || !graph->has_contents) {
        return reader->inner && value == reader->awaited ? take_inner(reader)
                                                         : term_of_value(graph, value);
    }
    if (!reader->forced) {
        copy_forced(reader);
    }
    return with_forced_parts(reader, value, &occurrence);
}

Term *term_of_examined(FrameReader *reader, Value value) {
    return term_of_examined_at(reader, value, (Occurrence){0});
}
