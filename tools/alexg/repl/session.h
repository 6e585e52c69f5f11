/* What a REPL remembers: the texts that defined something. With each input they are all
   translated again, as one program, so a failed input leaves no trace. */
#pragma once

#include "../invocation.h"

typedef struct {
    Source *source;
    char *path; /* of a loaded file; NULL if it was typed */
} Entry;

typedef struct {
    Options options; /* the language, the strategy and the limits as they now are */
    Output *output;
    GPtrArray *entries;
    unsigned inputs;
} Session;

/* One more source, translated and typed after those of the session. */
typedef struct {
    Source *source; /* NULL once the session has taken it */
    const Source *newest;
    Graph *graph; /* NULL if it is rejected */
    Diagnostics *diagnostics;
} Attempt;

void session_init(Session *session, const Invocation *invocation);
void session_clear(Session *session);

/* Takes the source. Warnings about earlier sources are dropped. */
Attempt session_try(const Session *session, Source *source);
/* Prints its diagnostics, and frees it. */
void attempt_finish(Attempt *attempt);
void attempt_discard(Attempt *attempt);
/* Whether the newest source has an item of the kind: a RESULT, a DEFINE or a DATA_TYPE. */
bool attempt_has(const Attempt *attempt, VertexKind kind);
bool attempt_wrote(const Attempt *attempt, const Vertex *vertex);

/* Keeps the attempt's source, which came from `path` if that is not NULL. */
void session_keep(Session *session, Attempt *attempt, const char *path);
bool session_has_file(const Session *session, const char *path);
/* Reads the loaded files again. If one is rejected nothing changes. A typed definition that no
   longer fits is dropped, with a warning. Returns how many files there are, or -1. */
int session_reload(Session *session);
/* Forgets everything, and takes up the language with its own strategy. */
void session_restart(Session *session, const Language *language);

/* Adds copies of the names that are defined. */
void session_list_names(const Session *session, GPtrArray *names);
