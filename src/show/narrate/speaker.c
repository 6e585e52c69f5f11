#include "show/narrate/speaker.h"

#include <string.h>

#include "base/columns.h"
#include "show/term/names.h"
#include "show/term/syntax.h"

enum { PHRASE_LENGTH = 56, MOST_NAMED = 4, MOST_CLIMBED = 200 };

static void say_code(const Speaker *speaker, const char *code) {
    g_string_append(speaker->out, "‘");
    size_t start = speaker->out->len;
    g_string_append_len(speaker->out, code, skip_characters(code, PHRASE_LENGTH + 1) - code);
    cut_text(speaker->out, start, PHRASE_LENGTH);
    g_string_append(speaker->out, "’");
}

static TermGraph *new_graph(const Speaker *speaker) {
    return term_graph_new(speaker->situation->wording, speaker->situation->machine, 0);
}

/* Numbers, characters, strings and labels stand out well enough without quotes. */
static bool needs_quotes(const char *text) {
    if (*text == '#' || *text == '-' || g_ascii_isdigit(*text)) {
        return text[1 + strspn(text + 1, "0123456789")] != '\0';
    }
    return (*text != '\'' && *text != '"') || strstr(text, " :: ") || strstr(text, " || ");
}

/* Frees its graph. */
static void say_term(const Speaker *speaker, Term *term) {
    g_autoptr(GString) text = g_string_new(NULL);
    term = term_node(term);
    bool is_syntax = term->kind != TERM_NAME && term->vertex && term->vertex->degree > 0;
    write_short_term(term, &(TermText){.most = PHRASE_LENGTH, .manner = WRITE_IN_PASSING}, text);
    term_graph_free(term->graph);
    if (is_syntax || needs_quotes(text->str)) {
        say_code(speaker, text->str);
    } else {
        g_string_append(speaker->out, text->str);
    }
}

static void say_label(const Speaker *speaker, Value suspension) {
    const char *label =
        wording_label(speaker->situation->wording, speaker->situation->machine, suspension);
    if (*label == '#') {
        g_string_append(speaker->out, label);
    } else {
        say_code(speaker, label);
    }
}

static void say_place(const Speaker *speaker, const Vertex *vertex) {
    if (is_prelude(vertex) || !vertex->span.source) {
        g_string_append(speaker->out, "the prelude");
    } else {
        g_string_append_printf(speaker->out, "line %u", span_position(vertex->span).line);
    }
}

static void say_count(const Speaker *speaker, size_t count, const char *noun) {
    g_string_append_printf(speaker->out, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static void say_vertex(const Speaker *speaker, char directive, const Vertex *vertex) {
    if (directive == 'n') {
        say_code(speaker, wording_name(speaker->situation->wording, vertex));
    } else if (directive == '@') {
        say_place(speaker, vertex);
    } else {
        const Notes *notes = speaker->situation->notes;
        Substitution variables = {.known = known_in_frame(notes, notes->frames->len - 1)};
        say_term(speaker,
                 term_of_vertex(new_graph(speaker), vertex, directive == 'r' ? &variables : NULL));
    }
}

static void say_value(const Speaker *speaker, char directive, Value value) {
    if (directive == 'l') {
        say_label(speaker, value);
    } else if (directive == 'c') {
        say_term(speaker, term_of_contents(new_graph(speaker), value));
    } else {
        say_term(speaker, term_of_value(new_graph(speaker), value));
    }
}

static void say_letter(GString *out, char letter) {
    bool starts = out->len == 0 || (out->len > 1 && g_str_equal(out->str + out->len - 2, ". "));
    g_string_append_c(out, starts ? g_ascii_toupper(letter) : letter);
}

void speak(const Speaker *speaker, const char *template, ...) {
    va_list arguments;
    va_start(arguments, template);
    for (const char *next = template; *next; next++) {
        if (*next != '%') {
            say_letter(speaker->out, *next);
        } else if (*++next == 's') {
            for (const char *text = va_arg(arguments, const char *); *text; text++) {
                say_letter(speaker->out, *text);
            }
        } else if (*next == 'q') {
            say_code(speaker, va_arg(arguments, const char *));
        } else if (*next == '#') {
            size_t count = va_arg(arguments, size_t);
            say_count(speaker, count, va_arg(arguments, const char *));
        } else if (strchr("vcl", *next)) {
            say_value(speaker, *next, va_arg(arguments, Value));
        } else {
            say_vertex(speaker, *next, va_arg(arguments, const Vertex *));
        }
    }
    va_end(arguments);
}

const char *list_separator(size_t index, size_t count) {
    return index == 0 ? "" : index + 1 == count ? " and " : ", ";
}

size_t items_named(size_t count) {
    return count > MOST_NAMED ? MOST_NAMED - 1 : count;
}

void say_rest(const Speaker *speaker, size_t count) {
    if (items_named(count) < count) {
        g_string_append_printf(speaker->out, " and %zu more", count - items_named(count));
    }
}

void say_call(const Speaker *speaker) {
    const Step *step = speaker->step;
    TermGraph *graph = new_graph(speaker);
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    for (size_t index = 0; index < step->operand_count; index++) {
        g_ptr_array_add(arguments, term_of_value(graph, step->operands[index]));
    }
    say_term(speaker, term_of_call(term_of_value(graph, step->subject), (Term **)arguments->pdata,
                                   arguments->len));
}

void say_operation(const Speaker *speaker) {
    Attribution operands[2];
    for (size_t index = 0; index < speaker->step->operand_count; index++) {
        operands[index] =
            (Attribution){input_number(speaker->vertex, index), speaker->step->operands[index]};
    }
    Substitution values = {.stack = {operands, speaker->step->operand_count}};
    say_term(speaker, term_of_syntax(new_graph(speaker), speaker->vertex, &values));
}

/* Who demands a value */

static void say_operator(const Speaker *speaker, const Vertex *operation) {
    speak(speaker, "%q",
          operator_spelling(speaker->situation->graph->language, operation->primitive));
}

/* The vertex takes the value through this edge. Under a lazy strategy, only operators and
   conditions do. */
static void say_consumer(const Speaker *speaker, const Edge *edge) {
    const Vertex *consumer = edge->from;
    switch (consumer->kind) {
    case VERTEX_RESULT:
        speak(speaker, "the printer");
        break;
    case VERTEX_OPERATION:
        say_operator(speaker, consumer);
        break;
    case VERTEX_IF:
        speak(speaker, "the ‘if’");
        break;
    case VERTEX_MATCH:
        speak(speaker, "the ‘match’");
        break;
    case VERTEX_TRY:
        speak(speaker, "the ‘try’");
        break;
    case VERTEX_THROW:
        speak(speaker, "‘throw’");
        break;
    case VERTEX_DEFINITION:
        speak(speaker, "the binding of %n", consumer);
        break;
    case VERTEX_APPLY:
    case VERTEX_APPEND:
        speak(speaker, "the application %e", consumer);
        break;
    case VERTEX_PROGRAM:
    case VERTEX_DEFINE:
    case VERTEX_DATA_TYPE:
    case VERTEX_CONSTRUCTOR:
    case VERTEX_UNPACK:
    case VERTEX_STATE_VARIABLE:
    case VERTEX_STRING:
    case VERTEX_NAME:
    case VERTEX_LAMBDA:
    case VERTEX_FIX:
    case VERTEX_SIGNAL:
    case VERTEX_LET:
    case VERTEX_CONSTRUCT:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
    case VERTEX_HOLE:
    case VERTEX_NOTED:
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(CLAUSE_KINDS):
    case ANY_OF(PATTERN_KINDS):
    case ANY_OF(TYPE_KINDS):
        speak(speaker, "%e", consumer);
    }
}

/* Whether the frame's own vertex is the demander, and has been named. */
static bool say_demanding_vertex(const Speaker *speaker, const Vertex *vertex) {
    if (vertex->kind == VERTEX_RESULT) {
        speak(speaker, "the printer");
    } else if (vertex->kind != VERTEX_VARIABLE &&
               (!vertex_is(vertex, SORT_EXPRESSION) || is_in_pattern(vertex))) {
        speak(speaker, vertex->kind == VERTEX_DEFINITION ? "the binding %e" : "the pattern %e",
              vertex);
    } else {
        return false;
    }
    return true;
}

/* Code of the prelude needs a value for itself only in a function that examines it. A suspension
   that it made, or an operator that it applies, passes on the demand of the frame below. */
static bool say_hidden_demander(const Speaker *speaker, const Frame *frame, const Vertex *vertex) {
    const Situation *situation = speaker->situation;
    if (!is_prelude(frame->code)) { /* the step itself is the prelude's, but not the frame */
        speak(speaker, "the prelude's %n", top_level_definition(vertex));
        return true;
    }
    const Vertex *call = note_at(situation->notes, frame->depth)->origin.vertex;
    if (frame->code->kind != VERTEX_LAMBDA) {
        return false;
    }
    if (!is_operator_function(frame->code)) {
        speak(speaker, "the prelude's %n", name_of_hidden_frame(situation, frame));
        return true;
    }
    if (!is_prelude(call) && function_body(frame->code)->kind == VERTEX_OPERATION) {
        say_operator(speaker, function_body(frame->code));
        return true;
    }
    return false;
}

void say_demander(const Speaker *speaker, const Vertex *vertex, size_t frame_index) {
    const Frame *frame = situation_frame(speaker->situation, frame_index);
    for (size_t climbed = 0; frame && climbed < MOST_CLIMBED; climbed++) {
        if (situation_hides(speaker->situation, vertex)) {
            if (say_hidden_demander(speaker, frame, vertex)) {
                return;
            }
            frame = situation_frame(speaker->situation, ++frame_index);
            vertex = frame ? frame->vertex : NULL;
            continue;
        }
        if (say_demanding_vertex(speaker, vertex)) {
            return;
        }
        const Edge *owner = vertex_owner(vertex);
        while (vertex != frame->code && is_tail_edge(owner) && climbed++ < MOST_CLIMBED) {
            vertex = owner->from;
            owner = vertex_owner(vertex);
        }
        if (vertex == frame->code && frame->updates != VALUE_NONE) {
            speak(speaker, "the evaluation of %l", frame->updates);
            return;
        }
        if (vertex != frame->code && owner->from->kind != VERTEX_LAMBDA) {
            say_consumer(speaker, owner);
            return;
        }
        frame = situation_frame(speaker->situation, ++frame_index);
        vertex = frame ? frame->vertex : NULL;
    }
    speak(speaker, "the caller");
}
