/* The reading of one frame, which three files share. place.c reads the spot at which the frame
   stands. frame.c widens that to all that the frame has left to do. examined.c reads the values
   that the frame is looking into. state.c calls them for each frame in turn. */
#pragma once

#include "show/term/occurrence.h"
#include "show/term/read/state.h"

typedef struct {
    TermGraph *graph;
    const Frame *frame;
    const ShadowFrame *shadow;
    Substitution substitution; /* the frame's variables, and the operands on its S */
    Term *inner;               /* the term of the frame above; NULL for the newest frame */
    Value awaited;             /* the suspension that the frame above evaluates, or VALUE_NONE */
    Term *running;             /* the term by which others use the suspension that it evaluates */

    /* What has been read so far. */
    const Vertex *hole; /* this part of the frame's code */
    Term *term;         /* reads as this term */
    Term *place;        /* and this was the first, innermost such term */
    bool shows_inner;   /* `inner` is somewhere in it */
    bool is_folded;
    bool is_cut;

    /* For examined.c, by name only. */
    Forced *forced; /* the values that the frame has got, and that no term shows yet */
    size_t forced_count;
    bool reads_call; /* so all those values are shown, and not only the latest test's */
    size_t fuel;     /* how many more pieces of data may be searched for them */
} FrameReader;

static inline Term *take_inner(FrameReader *reader) {
    reader->shows_inner = true;
    return reader->inner;
}

/* What the shadow frame knows of the vertex, or VALUE_NONE. */
static inline Value known_in(const FrameReader *reader, const Vertex *vertex) {
    return known_value(known_in_frame(reader->graph->shadow, reader->frame->depth), vertex);
}

static inline const Substitution *substitution_of(const FrameReader *reader) {
    return substitution_new(reader->graph, reader->substitution);
}

/* Records that this part of the frame's code reads as the term. */
static inline void read_as(FrameReader *reader, const Vertex *vertex, Term *term) {
    reader->hole = vertex;
    reader->term = term;
    g_ptr_array_add(reader->graph->path, term);
}

/* frame.c */
FrameReader frame_reader(TermGraph *graph, const Frame *frame);
/* Sets `term` and `place`. `inner` and `running` must have been set. */
void read_frame(FrameReader *reader, Viewpoint viewpoint);
/* The same for an unfolded frame, but only out to `root`, a vertex around its place. */
void read_body(FrameReader *reader, const Vertex *redex, const Vertex *root);

/* place.c */
/* Reads the redex, or if that is NULL, the place at which the frame stands. */
void read_place(FrameReader *reader, const Vertex *redex);
/* Reads a MATCH or an UNPACK whose patterns are being tried. */
void read_matching(FrameReader *reader, const Vertex *holder);
/* The MATCH or UNPACK that a pattern or an arm belongs to. */
const Vertex *holder_of(const Vertex *vertex);

/* examined.c */
/* The value, with the frame above in its place if that evaluates it or a part of it. */
Term *term_of_examined(FrameReader *reader, Value value);
/* The same for an argument of a call or the subject of a `match`, which the occurrence names. */
Term *term_of_examined_at(FrameReader *reader, Value value, Occurrence occurrence);
