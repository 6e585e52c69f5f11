/* What the sentences of all languages are made of. A Speaker holds the current step and the text so
   far, and `speak` adds to that from a template. */
#pragma once

#include "show/narrate/narration.h"

typedef struct {
    const Narrator *narrator;
    const Step *step;
    const Vertex *vertex; /* the step's */
    GString *out;
} Speaker;

static inline const Notation *notation_of(const Speaker *speaker) {
    return speaker->narrator->graph->language->notation;
}

static inline const Vertex *step_input(const Speaker *speaker, Role role) {
    return vertex_input(speaker->vertex, role);
}

/* Appends the template, in which these stand for the arguments that follow it:

     %s  a string               %e  a Vertex, as an expression    %v  a Value
     %q  a string, as code      %n  a binder, by its name         %c  a Value, by its contents
     %#  a size_t, and a noun   %@  a Vertex: "line 3"            %l  a suspension, by its label
                                %r  a Vertex of the current frame, with the values of E in it
                                %k  a Vertex, by its keyword or operator, or else as %e

   Code is put between ‘ and ’. The first letter of each sentence is made a capital. */
void speak(const Speaker *speaker, const char *template, ...);

/* The condition of a loop that says a list such as "a, b and c". It says what stands before item
   `index` of `count`. It returns false at the end, or after it has said "and 5 more". */
bool say_next_item(const Speaker *speaker, size_t index, size_t count);

/* The call, or the operation, with the values of the step's operands. */
void say_call(const Speaker *speaker);
void say_operation(const Speaker *speaker);
/* Names whoever needs the value of the vertex, which stands in the frame of that index. */
void say_demander(const Speaker *speaker, const Vertex *vertex, size_t frame);

/* Appends what the step says. Each rule has one: see sentence_of. */
typedef void Sentence(const Speaker *speaker);

/* sentences_handlers.c */
Sentence say_handle, say_bind, say_resume, say_jump, say_rewind;
/* sentences_dpl.c */
Sentence say_try, say_end_of_try, say_throw, say_unwinding, say_catch;
/* sentences_seqor.c */
Sentence say_assignment, say_choice, say_commit, say_requirement, say_failure, say_undoing;
/* Says a step of seqor's in other words than its rule's own sentence, or else returns false. */
bool say_as_statement(const Speaker *speaker);
