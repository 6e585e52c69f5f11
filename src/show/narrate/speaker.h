/* What the sentences of all three languages are made of. */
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

/* The files of sentences. Each says whether the step was one of its own. */
bool say_handler_step(const Speaker *speaker);
bool say_exception_step(const Speaker *speaker);
bool say_seqor_step(const Speaker *speaker);
