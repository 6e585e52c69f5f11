/* Lines that arrive together, from a paste or a pipe. They may be a program, whose lines mean
   nothing one by one, or a session, whose inputs have no `;` between them. */
#include "repl.h"

/* The first line after `start` that may begin another input. An indented one never does, since a
   program may read on where it could end, as before a `signals` or a `handle`. */
static const char *next_unindented_line(const char *start, const char *end) {
    do {
        const char *newline = memchr(start, '\n', (size_t)(end - start));
        start = newline ? newline + 1 : end;
    } while (start < end && (*start == ' ' || *start == '\t'));
    return start;
}

/* How the text is received input by input. Runs nothing. */
static Reception try_as_session(Input input) {
    Repl trial;
    repl_init_copy(&trial, input.repl);
    const char *end = input.text + input.length;
    Reception reception = {.is_accepted = true};
    size_t results = 0;
    for (const char *cut = input.text;
         cut < end && (reception.is_accepted || reception.ends_early);) {
        cut = next_unindented_line(cut, end);
        reception = try_text(&trial, input.text, (size_t)(cut - input.text), true);
        results += reception.results;
        input.text = reception.is_accepted ? cut : input.text;
    }
    repl_clear(&trial);
    reception.results = results;
    return reception;
}

/* The lines `def f x := x` and `5` are also the one definition `def f x := x 5`, so a session wins
   if it has more results. With state, more results mean only that a goal was cut at a `;`. There a
   session wins if the results are the same, as a goal that fails then takes no procedure with it.
 */
bool is_one_program(Input input) {
    const char *end = input.text + input.length;
    if (next_unindented_line(input.text, end) == end) {
        return false;
    }
    Reception whole = try_text(input.repl, input.text, input.length, false);
    Reception session = whole.is_accepted ? try_as_session(input) : whole;
    if (!session.is_accepted) {
        return whole.is_accepted;
    }
    bool has_state = alexg_language_facts(input.repl->options.language).has_state;
    return has_state ? session.results > whole.results : session.results <= whole.results;
}
