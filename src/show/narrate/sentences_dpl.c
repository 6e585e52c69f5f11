/* What the steps of dPL's exceptions say: a `try` starts or ends, a number is thrown, and frames
   are dropped one by one until a `try` catches it. */
#include "show/narrate/speaker.h"

/* Where the search for a handler stands, after a throw or the dropping of a frame. */
static void say_search(const Speaker *speaker) {
    const Frame *frame = narrator_frame(speaker->narrator, 0);
    if (frame->covered_by) {
        speak(speaker, "the ‘try’ in %@ covers that place, so the search for a handler ends here.",
              frame->covered_by);
    } else if (frame->depth == 0) {
        speak(speaker, "no ‘try’ covers that place, and no frame is left to search.");
    } else {
        speak(speaker, "no ‘try’ of this frame covers that place, so the search for a handler goes "
                       "on to the next frame of the stack.");
    }
}

void say_throw(const Speaker *speaker) {
    if (speaker->vertex->kind == VERTEX_THROW) {
        speak(speaker, "%v is thrown. ", speaker->step->value);
    } else if (speaker->vertex->kind == VERTEX_MATCH) {
        speak(speaker, "no arm of the %q fits, which throws 0. ",
              notation_of(speaker)->keywords.match);
    } else {
        speak(speaker, "%e %s, which throws 0. ", speaker->vertex,
              speaker->vertex->kind == VERTEX_OPERATION ? "divides by zero" : "fails");
    }
    say_search(speaker);
}

void say_unwinding(const Speaker *speaker) {
    speak(speaker,
          "the frame is dropped, with all that it had left to do, and the exception comes out of "
          "%e in %@. ",
          narrator_frame(speaker->narrator, 0)->vertex,
          narrator_frame(speaker->narrator, 0)->vertex);
    say_search(speaker);
}

void say_try(const Speaker *speaker) {
    speak(speaker,
          "the ‘try’ starts on %r. Until that has a value, whatever is thrown comes here, however "
          "deep the calls.",
          step_input(speaker, ROLE_BODY));
}

void say_end_of_try(const Speaker *speaker) {
    speak(speaker, "the body of the ‘try’ has come to %v, so its handler is no longer in force.",
          speaker->step->value);
}

void say_catch(const Speaker *speaker) {
    Value thrown = speaker->step->value;
    speak(speaker,
          "the ‘try’ catches %v. The rest of its body is abandoned, and %e goes on in its place, "
          "with %v for %e.",
          thrown, step_input(speaker, ROLE_CATCH), thrown, step_input(speaker, ROLE_PATTERN));
}
