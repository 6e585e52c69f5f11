#include "show/term/occurrence.h"

#include "graph/functions.h"
#include "show/term/term.h"

/* The expression that a whole pattern is matched with, or NULL. */
static const Vertex *subject_of(const Vertex *pattern) {
    const Vertex *holder = vertex_parent(pattern);
    return holder->kind == VERTEX_ARM ? unannotated(vertex_input(vertex_parent(holder), ROLE_VALUE))
                                      : NULL;
}

static bool is_examiners_pattern(const Vertex *pattern, const Vertex *examiner, size_t *index) {
    const Vertex *holder = vertex_parent(pattern);
    *index = 0;
    if (examiner->kind != VERTEX_LAMBDA) {
        return holder->kind == VERTEX_ARM && vertex_parent(holder) == examiner;
    }
    for (; examiner && examiner != holder; examiner = next_lambda(examiner)) {
        ++*index;
    }
    return examiner != NULL;
}

/* Goes out from the need and from the occurrence in step, until the need is a whole pattern of the
   examiner's. */
bool may_stand_for(const Vertex *need, const Occurrence *occurrence) {
    const Vertex *examiner = occurrence->examiner;
    bool agrees = true;
    size_t index = 0;
    while (examiner && need && (need->kind == VERTEX_NAME || is_in_pattern(need))) {
        const Vertex *whole = vertex_parent(need);
        if (need->kind == VERTEX_NAME) {
            need = vertex_input(need, ROLE_BINDER);
        } else if (is_examiners_pattern(need, examiner, &index)) {
            return agrees && !occurrence->whole && occurrence->index == index;
        } else if (!vertex_is(whole, SORT_PATTERN)) {
            need = subject_of(need);
        } else if (vertex_owner(need)->role != ROLE_FIELD) {
            need = whole;
        } else {
            const Vertex *subject =
                is_examiners_pattern(whole, examiner, &index) ? NULL : subject_of(whole);
            index = input_index(vertex_inputs(whole, ROLE_FIELD), need);
            if (subject && subject->kind == VERTEX_TUPLE) { /* as in `match [a, b] with` */
                need = unannotated(input_number(subject, index));
                continue;
            }
            agrees = agrees && occurrence->whole && occurrence->index == index;
            occurrence = occurrence->whole ? occurrence->whole : occurrence;
            need = whole;
        }
    }
    return true;
}
