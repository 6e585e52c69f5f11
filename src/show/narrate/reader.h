/* One frame being read, from the place where it stands outwards. */
#pragma once

#include "show/narrate/situation.h"
#include "show/term/syntax.h"

typedef struct {
    const Situation *situation;
    Draft *draft;
    const Frame *frame;
    const FrameNote *note;
    Substitution substitution; /* the part that has been read so far is its hole */
    Phrase *inner;             /* what the frame waits for; NULL for the machine's own frame */
    bool used_inner;           /* false if only the heap leads to it */
    bool is_complete;          /* false if the line was full before the frame's root was reached */
} FrameReader;

/* Reads the place itself. `inner_has_name` if it is a suspension's, which the heap leads to. */
FrameReader reader_at_place(const Situation *situation, Draft *draft, const Frame *frame,
                            Phrase *inner, bool inner_has_name);
/* The phrase is how the vertex now reads, and the reader goes on from there. */
void stand_at(FrameReader *reader, const Vertex *vertex, Phrase *phrase);
/* Reads the function as it is on entry, before its body starts. */
void read_entry(FrameReader *reader, const Vertex *lambda);
