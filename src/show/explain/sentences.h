/* What each typing rule is called, and what it says of the vertex that it has just typed. */
#pragma once

#include "show/term/wording.h"
#include "typegraph/type_text.h"

enum {
    MOST_PHRASE_CHARACTERS = 60,
    MOST_JUDGED_CHARACTERS = 2000, /* of the type in a judgement */
    MOST_TYPE_CHARACTERS = 400,    /* of any other */
};

/* The paper's name in ALEX, the chapter's kind of name in dPL. It is never freed. */
const char *typing_rule_name(const Language *language, const Vertex *vertex);

typedef struct {
    const Language *language;
    Wording *wording;
    TypeWriter *types;
} TypeSpeaker;

void write_conclusion(const TypeSpeaker *speaker, const Vertex *vertex, GString *out);
void write_generalisation(const TypeSpeaker *speaker, const Vertex *binding, bool restricted,
                          GString *out);
/* `found` and `wanted` may be NULL. */
void write_failure(const TypeSpeaker *speaker, const char *message, const Vertex *found,
                   const Vertex *wanted, GString *out);
