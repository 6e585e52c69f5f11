/* One frame being read, from the place where it stands outwards. */
#pragma once

#include "show/narrate/scene.h"
#include "show/term/syntax.h"

typedef struct {
    const Scene *scene;
    Draft *draft;
    const Frame *frame;
    const Note *note;
    Scope scope;      /* the part that has been read so far is its hole */
    Term *inner;      /* what the frame waits for; NULL for the machine's own frame */
    bool used_inner;  /* false if only the heap leads to it */
    bool is_complete; /* false if the line was full before the frame's root was reached */
} Reader;

/* Reads the place itself. `inner_has_name` if it is a suspension's, which the heap leads to. */
Reader reader_at_place(const Scene *scene, Draft *draft, const Frame *frame, Term *inner,
                       bool inner_has_name);
/* The term is how the vertex now reads, and the reader goes on from there. */
void stand_at(Reader *reader, const Vertex *vertex, Term *term);
/* Reads the function as it is on entry, before its body starts. */
void read_entry(Reader *reader, const Vertex *lambda);
