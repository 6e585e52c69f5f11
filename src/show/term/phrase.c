/* Turns a composition's phrases into one line. It unfolds phrases until the line is full, and then
   writes them with their brackets and with a `where` for those that are shared. If that is too
   long, it searches for the most unfoldings that fit. No language's spelling is known here. */
#include "show/term/phrase.h"

#include <string.h>

#include "base/columns.h"
#include "show/term/names.h"

enum {
    SHORT_ENOUGH_TO_REPEAT = 16, /* characters of shared data that reads better than a name */
    MOST_BYTES_A_CHARACTER = 4,
    FIRST_ITEMS = 3,  /* of a row, which count as much as any other part */
    FIRST_VALUES = 3, /* one within another, likewise */
};

Composition composition_begin(TermGraph *graph, TermText *text) {
    g_ptr_array_set_size(graph->queue, 0);
    return (Composition){.graph = graph,
                         .notation = graph->language->notation,
                         .text = text,
                         .number = ++graph->compositions,
                         .most = MAX(text->most, 1),
                         .phrases = graph->queue,
                         .required = g_ptr_array_new()};
}

Phrase *phrase_new(Composition *composition, void (*unfold)(Phrase *phrase)) {
    Phrase *phrase = ARENA_NEW(&composition->graph->arena, Phrase, 1);
    phrase->composition = composition;
    phrase->unfold = unfold;
    phrase->fixity = ATOM_FIXITY;
    phrase->turn = FOLDED;
    g_ptr_array_add(composition->phrases, phrase);
    return phrase;
}

Phrase *phrase_of_text(Composition *composition, const char *text) {
    Phrase *phrase = phrase_new(composition, NULL);
    phrase->turn = 0;
    put_copy(phrase, text);
    return phrase;
}

static void unfold(Phrase *phrase, size_t turn) {
    if (phrase->turn == FOLDED && phrase->unfold) {
        phrase->turn = turn;
        phrase->unfold(phrase);
    }
}

void phrase_unfold_now(Phrase *phrase) {
    unfold(phrase, 0);
}

static PhrasePiece *add_piece(Phrase *phrase, const char *text) {
    PhrasePiece *piece = ARENA_NEW(&phrase->composition->graph->arena, PhrasePiece, 1);
    piece->text = text;
    for (; text[piece->bytes]; piece->bytes++) {
        piece->characters += ((guchar)text[piece->bytes] & 0xC0) != 0x80;
    }
    *(phrase->last ? &phrase->last->next : &phrase->first) = piece;
    return phrase->last = piece;
}

void put(Phrase *phrase, const char *text) {
    phrase->composition->length += add_piece(phrase, text)->characters;
}

void put_copy(Phrase *phrase, const char *text) {
    size_t length = (size_t)(skip_characters(text, phrase->composition->most + 1) - text);
    put(phrase,
        memcpy(ARENA_NEW(&phrase->composition->graph->arena, char, length + 1), text, length));
}

void put_phrase(Phrase *phrase, Phrase *part, Placement placement) {
    PhrasePiece *piece = add_piece(phrase, "");
    piece->phrase = part;
    piece->placement = placement;
    if (part->is_word) {
        phrase_unfold_now(part);
    }
}

void put_item(Phrase *phrase, const char *separator, Phrase *item, Placement placement) {
    PhrasePiece *piece = add_piece(phrase, separator);
    piece->phrase = item ? item : phrase_new(phrase->composition, NULL);
    piece->placement = placement;
    piece->item = true;
}

bool has_room(const Phrase *phrase, size_t count) {
    const Composition *composition = phrase->composition;
    return count < FIRST_ITEMS ||
           (count < composition->most / 2 && composition->phrases->len < 2 * composition->most);
}

/* One attempt at writing a composition, with the phrases of the first `turns` turns unfolded. */
typedef struct {
    Composition *composition;
    GString *out;
    size_t start;
    size_t characters; /* written since `start` */
    size_t turns;
    unsigned attempt;
    GPtrArray *named;   /* in the order of their first mention */
    GHashTable *labels; /* of those; NULL until there is one */
    guint first_span;
} PhraseWriter;

/* What surrounds a phrase as it is written. */
typedef struct {
    Fixity loosest;
    Before before;
    bool in_list;
} Surroundings;

/* A line takes several attempts of hundreds of pieces, most of them a byte or two long. */
static inline void write_bytes(PhraseWriter *writer, const char *text, size_t bytes,
                               size_t characters) {
    GString *out = writer->out;
    writer->characters += characters;
    if (out->len + bytes >= out->allocated_len) {
        g_string_append_len(out, text, (gssize)bytes);
        return;
    }
    char *end = out->str + out->len;
    for (size_t index = 0; index < bytes; index++) {
        end[index] = text[index];
    }
    end[bytes] = '\0';
    out->len += bytes;
}

static inline void write_sign(PhraseWriter *writer, const char *sign) {
    write_bytes(writer, sign, strlen(sign), 1);
}

static void write_text(PhraseWriter *writer, const char *text) {
    write_bytes(writer, text, strlen(text), (size_t)g_utf8_strlen(text, -1));
}

static bool is_unfolded(const PhraseWriter *writer, const Phrase *phrase) {
    return phrase->turn <= writer->turns;
}

static void count_uses(const PhraseWriter *writer, Phrase *phrase) {
    if (phrase->visit.attempt == writer->attempt) {
        phrase->visit.uses++;
        phrase->visit.cyclic |= phrase->visit.entered;
        return;
    }
    memset(&phrase->visit, 0, sizeof phrase->visit);
    phrase->visit.attempt = writer->attempt;
    phrase->visit.uses = 1;
    phrase->visit.entered = true;
    for (PhrasePiece *piece = phrase->first; piece && is_unfolded(writer, phrase);
         piece = piece->next) {
        if (piece->phrase) {
            count_uses(writer, piece->phrase);
        }
    }
    phrase->visit.entered = false;
}

/* Takes the phrase's length off `room`. False if it does not fit, or holds work. */
static bool is_short_data(const Phrase *phrase, long *room) {
    if ((phrase->term && is_work(phrase->term)) || phrase->visit.cyclic || phrase->turn == FOLDED) {
        return false;
    }
    for (const PhrasePiece *piece = phrase->first; piece; piece = piece->next) {
        *room -= piece->characters;
        if (*room < 0 || (piece->phrase && !is_short_data(piece->phrase, room))) {
            return false;
        }
    }
    return true;
}

static bool needs_name(const PhraseWriter *writer, const Phrase *phrase) {
    const Term *term = phrase->term;
    const Composition *composition = writer->composition;
    bool is_line = composition->text->manner == WRITE_LINE;
    if (!term || (term->node && composition->text->manner == WRITE_NODE)) {
        return false;
    }
    if (term->is_named && term->name) {
        return true;
    }
    if (!is_unfolded(writer, phrase)) { /* it could not be defined */
        return false;
    }
    if (phrase->visit.cyclic || (term->is_named && is_line)) {
        return true;
    }
    if (phrase->visit.uses < 2 || !composition->graph->has_contents || !is_line ||
        phrase->is_word) {
        return false;
    }
    long room = SHORT_ENOUGH_TO_REPEAT;
    return !is_short_data(phrase, &room);
}

/* By name, two copies of a node can be in a line, and they have one identity. The second takes the
   label of an identity that is made up from it. */
static const char *unique_label(PhraseWriter *writer, const Term *term) {
    while (term->is_entered) { /* a bracket comes and goes, so it takes the label of its body */
        term = term_node(term->children[0]);
    }
    writer->labels = writer->labels ? writer->labels : g_hash_table_new(NULL, NULL);
    for (Identity identity = term->identity;; identity += (Identity)1 << 24) {
        const char *label =
            wording_shared_label(term->graph->wording, identity, writer->named->len);
        if (g_hash_table_add(writer->labels, (char *)label)) {
            return label;
        }
    }
}

static const char *name_of(PhraseWriter *writer, Phrase *phrase) {
    if (!phrase->visit.name) {
        g_ptr_array_add(writer->named, phrase);
        phrase->visit.name =
            phrase->term->name ? phrase->term->name : unique_label(writer, phrase->term);
        phrase->term->label = phrase->visit.name;
    }
    return phrase->visit.name;
}

static void add_span(const PhraseWriter *writer, const Phrase *phrase, size_t start) {
    if (writer->composition->text->spans && phrase->term) {
        APPEND_ELEMENT(writer->composition->text->spans, TermSpan, phrase->term, start,
                       writer->out->len);
    }
}

static bool needs_brackets(const Phrase *phrase, Surroundings setting) {
    switch (phrase->form) {
    case FORM_OPEN:
        return setting.before == BEFORE_OPERATOR;
    case FORM_LAMBDA:
        return setting.before == BEFORE_OPERATOR || setting.before == BEFORE_SIGNALS;
    case FORM_ENDS_LIST:
        return setting.in_list || !fits(phrase->fixity, setting.loosest);
    case FORM_PLAIN:
    case FORM_WRAPPER:
        break;
    }
    return !fits(phrase->fixity, setting.loosest);
}

static Surroundings setting_within(Surroundings outer, Placement placement) {
    return (Surroundings){
        .loosest = placement.loosest,
        .before = placement.before == BEFORE_SAME ? outer.before : placement.before,
        .in_list = placement.before == BEFORE_LIST_END ||
                   (outer.in_list && placement.before != BEFORE_BRACKET),
    };
}

static void write_phrase(PhraseWriter *writer, Phrase *phrase, Surroundings setting);

static void write_gap(PhraseWriter *writer) {
    write_sign(writer, "…");
    writer->composition->text->is_cut = true;
}

static void write_pieces(PhraseWriter *writer, const Phrase *phrase, Surroundings setting) {
    size_t end = writer->start + writer->composition->most * MOST_BYTES_A_CHARACTER;
    bool after_gap = false;
    for (const PhrasePiece *piece = phrase->first; piece && writer->out->len <= end;
         piece = piece->next) {
        bool gap = piece->item && !is_unfolded(writer, piece->phrase);
        if (gap && after_gap) {
            continue;
        }
        after_gap = gap;
        write_bytes(writer, piece->text, piece->bytes, piece->characters);
        if (gap) {
            write_gap(writer);
        } else if (phrase->form == FORM_WRAPPER) {
            write_phrase(writer, piece->phrase, setting);
        } else if (piece->phrase) {
            write_phrase(writer, piece->phrase, setting_within(setting, piece->placement));
        }
    }
}

static void write_unnamed(PhraseWriter *writer, const Phrase *phrase, Surroundings setting) {
    /* A wrapper takes the brackets, so that they stay outside the mark. */
    const Phrase *inner = phrase;
    while (inner->form == FORM_WRAPPER && !needs_name(writer, inner->first->phrase)) {
        inner = inner->first->phrase;
    }
    bool brackets = is_unfolded(writer, inner) && needs_brackets(inner, setting);
    if (brackets) {
        write_sign(writer, "(");
    }
    size_t start = writer->out->len;
    if (is_unfolded(writer, phrase)) {
        write_pieces(writer, phrase, brackets ? setting_within(setting, ENCLOSED) : setting);
    } else {
        write_gap(writer);
    }
    TermText *text = writer->composition->text;
    if (phrase == writer->composition->marked && text->mark_end == text->mark_start) {
        text->mark_start = start;
        text->mark_end = writer->out->len;
    }
    add_span(writer, phrase, start);
    if (brackets) {
        write_sign(writer, ")");
    }
}

static void write_phrase(PhraseWriter *writer, Phrase *phrase, Surroundings setting) {
    if (needs_name(writer, phrase)) {
        size_t start = writer->out->len;
        write_text(writer, name_of(writer, phrase));
        add_span(writer, phrase, start);
    } else {
        write_unnamed(writer, phrase, setting);
    }
}

/* A program that is one expression defines its functions in its outer `let`s. */
static bool is_program_function(const Term *term) {
    if (!term->graph->language->is_one_expression || !term->binder || !term->is_named) {
        return false;
    }
    const Vertex *holder = vertex_parent(term->binder);
    while (holder->kind == VERTEX_LET || holder->kind == VERTEX_ANNOTATED) {
        if (vertex_owner(holder)->role == ROLE_VALUE) {
            return vertex_parent(holder)->kind == VERTEX_RESULT && term->name == term->binder->name;
        }
        holder = vertex_parent(holder);
    }
    return false;
}

static void write_definition(PhraseWriter *writer, const Phrase *phrase, size_t end_of_root) {
    write_text(writer, writer->out->len == end_of_root ? " where " : "; ");
    if (phrase->term) {
        size_t start = writer->out->len;
        write_text(writer, phrase->visit.name);
        add_span(writer, phrase, start);
        write_text(writer, " = ");
    }
    write_unnamed(writer, phrase, (Surroundings){.before = BEFORE_KEYWORD});
}

static void write_definitions(PhraseWriter *writer) {
    const GPtrArray *required = writer->composition->required;
    size_t end_of_root = writer->out->len;
    FOR_EACH_POINTER (const Phrase, phrase, required) {
        if (!phrase->term) {
            write_definition(writer, phrase, end_of_root);
        }
    }
    g_autoptr(GPtrArray) last = writer->named->len ? g_ptr_array_new() : NULL;
    size_t next = 0;
    for (; next < writer->named->len; next++) {
        Phrase *phrase = writer->named->pdata[next];
        if (is_program_function(phrase->term) && phrase != writer->composition->marked) {
            g_ptr_array_add(last, phrase);
        } else {
            write_definition(writer, phrase, end_of_root);
        }
    }
    writer->composition->text->brief_end = writer->out->len;
    for (size_t index = 0; last && index < last->len; index++) {
        write_definition(writer, last->pdata[index], end_of_root);
    }
    for (; next < writer->named->len; next++) {
        write_definition(writer, writer->named->pdata[next], end_of_root);
    }
}

/* Returns whether it fits. */
static bool attempt(PhraseWriter *writer, Phrase *root, size_t turns) {
    Composition *composition = writer->composition;
    TermText *text = composition->text;
    writer->turns = turns;
    writer->attempt++;
    g_string_truncate(writer->out, writer->start);
    g_ptr_array_set_size(writer->named, 0);
    if (writer->labels) {
        g_hash_table_remove_all(writer->labels);
    }
    writer->characters = 0;
    text->mark_start = text->mark_end = writer->start;
    if (text->spans) {
        g_array_set_size(text->spans, writer->first_span);
    }

    count_uses(writer, root);
    FOR_EACH_POINTER (Phrase, phrase, composition->required) {
        if (phrase->visit.attempt != writer->attempt) {
            count_uses(writer, phrase);
            phrase->visit.cyclic = true; /* so that it goes by its name everywhere */
            if (phrase->term) {
                name_of(writer, phrase);
            }
        }
    }
    Surroundings alone = {.before = BEFORE_KEYWORD};
    if (text->manner == WRITE_LINE) {
        write_phrase(writer, root, alone);
        write_definitions(writer);
    } else {
        write_unnamed(writer, root, alone);
    }
    return writer->characters <= composition->most;
}

static bool is_full(const Composition *composition) {
    return composition->length > composition->most || composition->turns > 2 * composition->most;
}

/* Unfolds the phrase, and then at once its parts, since source reads best from left to right.
   Suspensions, the depths of a value and the far end of a row wait their turn in the composition's
   queue, or the first long list would take all the room. */
static void take_turn(Composition *composition, Phrase *phrase, size_t values_entered) {
    if (phrase->turn != FOLDED || is_full(composition)) {
        return;
    }
    unfold(phrase, ++composition->turns);
    size_t items = 0;
    for (const PhrasePiece *piece = phrase->first; piece; piece = piece->next) {
        items += piece->item;
        const Term *term = piece->phrase ? piece->phrase->term : NULL;
        bool is_in_heap = term && term->is_in_heap;
        size_t entered = values_entered + is_in_heap;
        if (piece->phrase && !(is_in_heap && is_work(term)) && entered <= FIRST_VALUES &&
            (!piece->item || items <= FIRST_ITEMS)) {
            take_turn(composition, piece->phrase, entered);
        }
    }
}

bool composition_write(Composition *composition, Phrase *root, GString *out) {
    bool fits_at_all = true;
    phrase_unfold_now(root);
    for (size_t index = 0; index < composition->phrases->len && !is_full(composition); index++) {
        take_turn(composition, g_ptr_array_index(composition->phrases, index), 0);
    }
    PhraseWriter writer = {.composition = composition,
                           .out = out,
                           .start = out->len,
                           .named = g_ptr_array_new(),
                           .first_span =
                               composition->text->spans ? composition->text->spans->len : 0};
    if (!attempt(&writer, root, composition->turns)) {
        size_t enough = 0;
        fits_at_all = attempt(&writer, root, 0);
        for (size_t too_many = composition->turns; fits_at_all && enough + 1 < too_many;) {
            size_t middle = (enough + too_many) / 2;
            if (attempt(&writer, root, middle)) {
                enough = middle;
            } else {
                too_many = middle;
            }
        }
        if (writer.turns != enough) {
            attempt(&writer, root, enough);
        }
        cut_text(out, writer.start, composition->most);
    }
    TermText *text = composition->text;
    text->mark_start = MIN(text->mark_start, out->len);
    text->mark_end = MIN(text->mark_end, out->len);
    text->brief_end = text->manner == WRITE_LINE ? MIN(text->brief_end, out->len) : out->len;
    for (guint index = writer.first_span; text->spans && index < text->spans->len; index++) {
        TermSpan *span = &g_array_index(text->spans, TermSpan, index);
        span->start = MIN(span->start, out->len);
        span->end = MIN(span->end, out->len);
    }
    g_ptr_array_unref(composition->required);
    g_ptr_array_unref(writer.named);
    g_clear_pointer(&writer.labels, g_hash_table_unref);
    return fits_at_all;
}
