#include "show/term/term.h"

#include <string.h>

#include "base/columns.h"
#include "show/term/names.h"

enum {
    SHORT_ENOUGH_TO_REPEAT = 16, /* characters of shared data that reads better than a name */
    MOST_BYTES_A_CHARACTER = 4,
    FIRST_ITEMS = 3,  /* of a row, which count as much as any other part */
    FIRST_VALUES = 3, /* one within another, likewise */
};

Draft *draft_new(Wording *wording, const Machine *machine, size_t most) {
    Draft *draft = g_new0(Draft, 1);
    draft->wording = wording;
    draft->graph = wording->graph;
    draft->machine = machine;
    draft->most = MAX(most, 1);
    draft->terms = g_ptr_array_sized_new(32);
    draft->arrays = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    draft->required = g_ptr_array_new();
    draft->of_value = g_hash_table_new(g_int64_hash, g_int64_equal);
    return draft;
}

void draft_free(Draft *draft) {
    g_ptr_array_unref(draft->terms);
    g_ptr_array_unref(draft->arrays);
    g_ptr_array_unref(draft->required);
    g_hash_table_unref(draft->of_value);
    arena_clear(&draft->arena);
    g_free(draft);
}

const GArray *draft_keep(Draft *draft, GArray *array) {
    g_ptr_array_add(draft->arrays, array);
    return array;
}

void draft_require(Draft *draft, Term *term, Value suspension) {
    if (term->value == VALUE_NONE) { /* by name: this is one copy of it, and needs the name */
        term = term_wrap(term_new(draft, NULL), term);
        term->named_by = suspension;
        Term *copy = g_hash_table_lookup(draft->of_value, &suspension);
        if (copy && copy->turn == FOLDED) {
            term_wrap(copy, term->first->term);
            term = copy;
        } else if (!copy) {
            term->value = suspension;
            g_hash_table_insert(draft->of_value, &term->value, term);
        }
    }
    g_ptr_array_add(draft->required, term);
}

Term *term_new(Draft *draft, void (*unfold)(Term *term)) {
    Term *term = ARENA_NEW(&draft->arena, Term, 1);
    term->draft = draft;
    term->unfold = unfold;
    term->value = VALUE_NONE;
    term->level = LEVEL_ATOM;
    term->turn = FOLDED;
    g_ptr_array_add(draft->terms, term);
    return term;
}

Term *term_of_text(Draft *draft, const char *text) {
    Term *term = term_new(draft, NULL);
    term->turn = 0;
    put_copy(term, text);
    return term;
}

static void unfold(Term *term, size_t turn) {
    if (term->turn == FOLDED && term->unfold) {
        term->turn = turn;
        term->unfold(term);
    }
}

void term_unfold_now(Term *term) {
    unfold(term, 0);
}

static Piece *add_piece(Term *term, const char *text) {
    Piece *piece = ARENA_NEW(&term->draft->arena, Piece, 1);
    piece->text = text;
    *(term->last ? &term->last->next : &term->first) = piece;
    return term->last = piece;
}

void put(Term *term, const char *text) {
    add_piece(term, text);
    term->draft->length += (size_t)g_utf8_strlen(text, -1);
}

void put_copy(Term *term, const char *text) {
    size_t length = (size_t)(skip_characters(text, term->draft->most + 1) - text);
    put(term, memcpy(ARENA_NEW(&term->draft->arena, char, length + 1), text, length));
}

void put_term(Term *term, Term *part, Slot slot) {
    *add_piece(term, "") = (Piece){.text = "", .term = part, .slot = slot};
    if (part->is_word) {
        term_unfold_now(part);
    }
}

Term *term_wrap(Term *term, Term *inner) {
    term->turn = 0;
    term->form = FORM_WRAPPER;
    put_term(term, inner, ENCLOSED);
    return term;
}

void put_item(Term *term, const char *separator, Term *item, Slot slot) {
    item = item ? item : term_new(term->draft, NULL);
    *add_piece(term, "") = (Piece){.text = separator, .term = item, .slot = slot, .item = true};
}

bool has_room(const Term *term, size_t count) {
    const Draft *draft = term->draft;
    return count < FIRST_ITEMS || (count < draft->most / 2 && draft->terms->len < 2 * draft->most);
}

/* One attempt at writing a draft, with the terms of the first `turns` turns unfolded. */
typedef struct {
    Draft *draft;
    GString *out;
    size_t start;
    size_t turns;
    unsigned attempt;
    GPtrArray *named; /* in the order of their first mention */
} Writer;

/* What surrounds a term as it is written. */
typedef struct {
    Level level;
    Before before;
    bool in_list;
} Setting;

static bool is_unfolded(const Writer *writer, const Term *term) {
    return term->turn <= writer->turns;
}

static void count_uses(const Writer *writer, Term *term) {
    if (term->visit.attempt == writer->attempt) {
        term->visit.uses++;
        term->visit.cyclic |= term->visit.entered;
        return;
    }
    memset(&term->visit, 0, sizeof term->visit);
    term->visit.attempt = writer->attempt;
    term->visit.uses = 1;
    term->visit.entered = true;
    for (Piece *piece = term->first; piece && is_unfolded(writer, term); piece = piece->next) {
        if (piece->term) {
            count_uses(writer, piece->term);
        }
    }
    term->visit.entered = false;
}

/* Takes the term's length off `room`. False if it does not fit, or holds a suspension. */
static bool is_short_data(const Term *term, long *room) {
    if (is_suspension(term->value) || term->visit.cyclic || term->turn == FOLDED) {
        return false;
    }
    for (const Piece *piece = term->first; piece; piece = piece->next) {
        *room -= g_utf8_strlen(piece->text, -1);
        if (*room < 0 || (piece->term && !is_short_data(piece->term, room))) {
            return false;
        }
    }
    return true;
}

static bool needs_name(const Writer *writer, const Term *term) {
    if (term->always_named || term->visit.cyclic) {
        return true;
    }
    const Draft *draft = writer->draft;
    if (term->visit.uses < 2 || !draft->contents || draft->copies) {
        return false;
    }
    if (is_suspension(term->value)) {
        return true;
    }
    long room = SHORT_ENOUGH_TO_REPEAT;
    return is_unfolded(writer, term) && !is_short_data(term, &room);
}

static const char *name_of(Writer *writer, Term *term) {
    if (!term->visit.name) {
        g_ptr_array_add(writer->named, term);
        term->visit.name = wording_name_shared(writer->draft->wording, writer->draft->machine,
                                               term->named_by, writer->named->len);
    }
    return term->visit.name;
}

static bool needs_brackets(const Term *term, Setting setting) {
    switch (term->form) {
    case FORM_LAMBDA:
    case FORM_OPEN:
        return setting.level > LEVEL_SIGNAL || setting.before == BEFORE_OPERATOR ||
               (setting.before == BEFORE_SIGNALS && term->form == FORM_LAMBDA);
    case FORM_GREATER:
        return setting.in_list || term->level < setting.level;
    default:
        return term->level < setting.level;
    }
}

static Setting setting_within(Setting outer, Slot slot) {
    return (Setting){
        .level = slot.level,
        .before = slot.before == BEFORE_SAME ? outer.before : slot.before,
        .in_list =
            slot.before == BEFORE_LIST_END || (outer.in_list && slot.before != BEFORE_BRACKET),
    };
}

static void write_term(Writer *writer, Term *term, Setting setting);

static void write_pieces(Writer *writer, const Term *term, Setting setting) {
    size_t end = writer->start + writer->draft->most * MOST_BYTES_A_CHARACTER;
    bool after_gap = false;
    for (const Piece *piece = term->first; piece && writer->out->len <= end; piece = piece->next) {
        bool gap = piece->item && !is_unfolded(writer, piece->term);
        if (gap && after_gap) {
            continue;
        }
        after_gap = gap;
        g_string_append(writer->out, piece->text);
        if (gap) {
            g_string_append(writer->out, "…");
        } else if (term->form == FORM_WRAPPER) {
            write_term(writer, piece->term, setting);
        } else if (piece->term) {
            write_term(writer, piece->term, setting_within(setting, piece->slot));
        }
    }
}

static void write_unnamed(Writer *writer, const Term *term, Setting setting) {
    const Term *inner = term; /* a wrapper takes the brackets, so that they stay outside the mark */
    while (inner->form == FORM_WRAPPER && !needs_name(writer, inner->first->term)) {
        inner = inner->first->term;
    }
    bool brackets = is_unfolded(writer, inner) && needs_brackets(inner, setting);
    g_string_append(writer->out, brackets ? "(" : "");
    size_t start = writer->out->len;
    if (is_unfolded(writer, term)) {
        write_pieces(writer, term, brackets ? setting_within(setting, ENCLOSED) : setting);
    } else {
        g_string_append(writer->out, "…");
    }
    if (term == writer->draft->marked) {
        writer->draft->mark_start = start;
        writer->draft->mark_end = writer->out->len;
    }
    g_string_append(writer->out, brackets ? ")" : "");
}

static void write_term(Writer *writer, Term *term, Setting setting) {
    if (needs_name(writer, term)) {
        g_string_append(writer->out, name_of(writer, term));
    } else {
        write_unnamed(writer, term, setting);
    }
}

static void write_named_terms(Writer *writer) {
    const char *separator = " where ";
    for (size_t index = 0; index < writer->named->len; index++) {
        const Term *term = g_ptr_array_index(writer->named, index);
        if (is_unfolded(writer, term)) {
            g_string_append_printf(writer->out, "%s%s = ", separator, term->visit.name);
            write_unnamed(writer, term, (Setting){.before = BEFORE_KEYWORD});
            separator = "; ";
        }
    }
}

/* Returns whether it fits. */
static bool attempt(Writer *writer, Term *root, size_t turns) {
    Draft *draft = writer->draft;
    writer->turns = turns;
    writer->attempt++;
    g_string_truncate(writer->out, writer->start);
    g_ptr_array_set_size(writer->named, 0);
    draft->mark_start = draft->mark_end = writer->start;

    count_uses(writer, root);
    for (size_t index = 0; index < draft->required->len; index++) {
        Term *term = g_ptr_array_index(draft->required, index);
        if (term->visit.attempt != writer->attempt) {
            count_uses(writer, term);
            term->visit.cyclic = true; /* so that it goes by its name everywhere */
            name_of(writer, term);
        }
    }
    Setting alone = {.before = BEFORE_KEYWORD};
    if (draft->in_passing) {
        write_unnamed(writer, root, alone);
    } else {
        write_term(writer, root, alone);
        write_named_terms(writer);
    }
    return !*skip_characters(writer->out->str + writer->start, draft->most);
}

static bool is_full(const Draft *draft) {
    return draft->length > draft->most || draft->turns > 2 * draft->most;
}

/* Source reads best from left to right, so its parts go next. Suspensions, the depths of a value
 * and the far end of a row wait in the queue, or the first long list would take all the room. */
static void take_turn(Draft *draft, Term *term, size_t values_entered) {
    if (term->turn != FOLDED || is_full(draft)) {
        return;
    }
    unfold(term, ++draft->turns);
    size_t items = 0;
    for (const Piece *piece = term->first; piece; piece = piece->next) {
        items += piece->item;
        size_t entered = values_entered + (piece->term && piece->term->value != VALUE_NONE);
        if (piece->term && !is_suspension(piece->term->value) && entered <= FIRST_VALUES &&
            (!piece->item || items <= FIRST_ITEMS)) {
            take_turn(draft, piece->term, entered);
        }
    }
}

static void take_turns(Draft *draft) {
    for (size_t index = 0; index < draft->terms->len && !is_full(draft); index++) {
        take_turn(draft, g_ptr_array_index(draft->terms, index), 0);
    }
}

void draft_write(Draft *draft, Term *root, GString *out) {
    term_unfold_now(root);
    take_turns(draft);
    Writer writer = {.draft = draft, .out = out, .start = out->len, .named = g_ptr_array_new()};
    if (!attempt(&writer, root, draft->turns)) {
        size_t fits = 0;
        for (size_t too_many = draft->turns; fits + 1 < too_many;) {
            size_t middle = (fits + too_many) / 2;
            *(attempt(&writer, root, middle) ? &fits : &too_many) = middle;
        }
        attempt(&writer, root, fits);
        cut_text(out, writer.start, draft->most);
        draft->mark_start = MIN(draft->mark_start, out->len);
        draft->mark_end = MIN(draft->mark_end, out->len);
    }
    g_ptr_array_unref(writer.named);
}
