/* Fills in the template of a sentence. Each vertex or value in it is read as a short term, and
   written in the program's own notation: "%n stands for %v." gives "‘x’ stands for 3." */
#include "show/narrate/speaker.h"

#include <string.h>

#include "base/columns.h"
#include "show/term/syntax.h"

enum { PHRASE_LENGTH = 56, MOST_NAMED = 4 };

static void say_code(const Speaker *speaker, const char *code) {
    g_string_append(speaker->out, "‘");
    size_t start = speaker->out->len;
    g_string_append_len(speaker->out, code, skip_characters(code, PHRASE_LENGTH + 1) - code);
    cut_text(speaker->out, start, PHRASE_LENGTH);
    g_string_append(speaker->out, "’");
}

static TermGraph *new_graph(const Speaker *speaker) {
    return term_graph_new(speaker->narrator->wording, speaker->narrator->machine, 0);
}

/* Numbers, characters, strings and labels stand out well enough without quotes. */
static bool needs_quotes(const char *text) {
    if (*text == '#' || *text == '-' || g_ascii_isdigit(*text)) {
        return text[1 + strspn(text + 1, "0123456789")] != '\0';
    }
    if (*text != '\'' && *text != '"') {
        return true;
    }
    const char *end = text + 1;
    while (*end && *end != *text) {
        end += *end == '\\' && end[1] ? 2 : 1;
    }
    return *end && end[1]; /* more follows the literal */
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
        wording_label(speaker->narrator->wording, speaker->narrator->machine, suspension);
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
    const char *keyword = keyword_of(speaker->narrator->graph->language, vertex);
    if (directive == 'k' && keyword) {
        say_code(speaker, keyword);
    } else if (directive == 'n') {
        say_code(speaker, wording_name(speaker->narrator->wording, vertex));
    } else if (directive == '@') {
        say_place(speaker, vertex);
    } else {
        Substitution variables = {.known = known_in_newest(speaker->narrator->shadow)};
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

bool say_next_item(const Speaker *speaker, size_t index, size_t count) {
    if (count > MOST_NAMED && index + 1 == MOST_NAMED) {
        g_string_append_printf(speaker->out, " and %zu more", count - index);
        return false;
    }
    if (index > 0 && index < count) {
        speak(speaker, index + 1 == count ? " and " : ", ");
    }
    return index < count;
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
