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

Draft *draft_new(Wording *wording, const Machine *machine, size_t most) {
    Draft *draft = g_new0(Draft, 1);
    draft->wording = wording;
    draft->graph = wording->graph;
    draft->machine = machine;
    draft->most = MAX(most, 1);
    draft->phrases = g_ptr_array_sized_new(32);
    draft->arrays = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    draft->required = g_ptr_array_new();
    draft->of_value = g_hash_table_new(g_int64_hash, g_int64_equal);
    return draft;
}

void draft_free(Draft *draft) {
    g_ptr_array_unref(draft->phrases);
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

void draft_require(Draft *draft, Phrase *phrase, Value suspension) {
    if (phrase->value == VALUE_NONE) { /* by name: this is one copy of it, and needs the name */
        phrase = phrase_wrap(phrase_new(draft, NULL), phrase);
        phrase->named_by = suspension;
        Phrase *copy = g_hash_table_lookup(draft->of_value, &suspension);
        if (copy && copy->turn == FOLDED) {
            phrase_wrap(copy, phrase->first->phrase);
            phrase = copy;
        } else if (!copy) {
            phrase->value = suspension;
            g_hash_table_insert(draft->of_value, &phrase->value, phrase);
        }
    }
    g_ptr_array_add(draft->required, phrase);
}

Phrase *phrase_new(Draft *draft, void (*unfold)(Phrase *phrase)) {
    Phrase *phrase = ARENA_NEW(&draft->arena, Phrase, 1);
    phrase->draft = draft;
    phrase->unfold = unfold;
    phrase->value = VALUE_NONE;
    phrase->level = LEVEL_ATOM;
    phrase->turn = FOLDED;
    g_ptr_array_add(draft->phrases, phrase);
    return phrase;
}

Phrase *phrase_of_text(Draft *draft, const char *text) {
    Phrase *phrase = phrase_new(draft, NULL);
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
    PhrasePiece *piece = ARENA_NEW(&phrase->draft->arena, PhrasePiece, 1);
    piece->text = text;
    *(phrase->last ? &phrase->last->next : &phrase->first) = piece;
    return phrase->last = piece;
}

void put(Phrase *phrase, const char *text) {
    add_piece(phrase, text);
    phrase->draft->length += (size_t)g_utf8_strlen(text, -1);
}

void put_copy(Phrase *phrase, const char *text) {
    size_t length = (size_t)(skip_characters(text, phrase->draft->most + 1) - text);
    put(phrase, memcpy(ARENA_NEW(&phrase->draft->arena, char, length + 1), text, length));
}

void put_phrase(Phrase *phrase, Phrase *part, Placement placement) {
    *add_piece(phrase, "") = (PhrasePiece){.text = "", .phrase = part, .placement = placement};
    if (part->is_word) {
        phrase_unfold_now(part);
    }
}

Phrase *phrase_wrap(Phrase *phrase, Phrase *inner) {
    phrase->turn = 0;
    phrase->form = FORM_WRAPPER;
    put_phrase(phrase, inner, ENCLOSED);
    return phrase;
}

void put_item(Phrase *phrase, const char *separator, Phrase *item, Placement placement) {
    item = item ? item : phrase_new(phrase->draft, NULL);
    *add_piece(phrase, "") =
        (PhrasePiece){.text = separator, .phrase = item, .placement = placement, .item = true};
}

bool has_room(const Phrase *phrase, size_t count) {
    const Draft *draft = phrase->draft;
    return count < FIRST_ITEMS ||
           (count < draft->most / 2 && draft->phrases->len < 2 * draft->most);
}

/* One attempt at writing a draft, with the phrases of the first `turns` turns unfolded. */
typedef struct {
    Draft *draft;
    GString *out;
    size_t start;
    size_t turns;
    unsigned attempt;
    GPtrArray *named; /* in the order of their first mention */
} DraftWriter;

/* What surrounds a phrase as it is written. */
typedef struct {
    Level level;
    Before before;
    bool in_list;
} Surroundings;

static bool is_unfolded(const DraftWriter *writer, const Phrase *phrase) {
    return phrase->turn <= writer->turns;
}

static void count_uses(const DraftWriter *writer, Phrase *phrase) {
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

/* Takes the phrase's length off `room`. False if it does not fit, or holds a suspension. */
static bool is_short_data(const Phrase *phrase, long *room) {
    if (is_suspension(phrase->value) || phrase->visit.cyclic || phrase->turn == FOLDED) {
        return false;
    }
    for (const PhrasePiece *piece = phrase->first; piece; piece = piece->next) {
        *room -= g_utf8_strlen(piece->text, -1);
        if (*room < 0 || (piece->phrase && !is_short_data(piece->phrase, room))) {
            return false;
        }
    }
    return true;
}

static bool needs_name(const DraftWriter *writer, const Phrase *phrase) {
    if (phrase->always_named || phrase->visit.cyclic) {
        return true;
    }
    const Draft *draft = writer->draft;
    if (phrase->visit.uses < 2 || !draft->contents || draft->copies) {
        return false;
    }
    if (is_suspension(phrase->value)) {
        return true;
    }
    long room = SHORT_ENOUGH_TO_REPEAT;
    return is_unfolded(writer, phrase) && !is_short_data(phrase, &room);
}

static const char *name_of(DraftWriter *writer, Phrase *phrase) {
    if (!phrase->visit.name) {
        g_ptr_array_add(writer->named, phrase);
        phrase->visit.name = wording_name_shared(writer->draft->wording, writer->draft->machine,
                                                 phrase->named_by, writer->named->len);
    }
    return phrase->visit.name;
}

static bool needs_brackets(const Phrase *phrase, Surroundings setting) {
    switch (phrase->form) {
    case FORM_LAMBDA:
    case FORM_OPEN:
        return setting.level > LEVEL_SIGNAL || setting.before == BEFORE_OPERATOR ||
               (setting.before == BEFORE_SIGNALS && phrase->form == FORM_LAMBDA);
    case FORM_GREATER:
        return setting.in_list || phrase->level < setting.level;
    default:
        return phrase->level < setting.level;
    }
}

static Surroundings setting_within(Surroundings outer, Placement placement) {
    return (Surroundings){
        .level = placement.level,
        .before = placement.before == BEFORE_SAME ? outer.before : placement.before,
        .in_list = placement.before == BEFORE_LIST_END ||
                   (outer.in_list && placement.before != BEFORE_BRACKET),
    };
}

static void write_phrase(DraftWriter *writer, Phrase *phrase, Surroundings setting);

static void write_pieces(DraftWriter *writer, const Phrase *phrase, Surroundings setting) {
    size_t end = writer->start + writer->draft->most * MOST_BYTES_A_CHARACTER;
    bool after_gap = false;
    for (const PhrasePiece *piece = phrase->first; piece && writer->out->len <= end;
         piece = piece->next) {
        bool gap = piece->item && !is_unfolded(writer, piece->phrase);
        if (gap && after_gap) {
            continue;
        }
        after_gap = gap;
        g_string_append(writer->out, piece->text);
        if (gap) {
            g_string_append(writer->out, "…");
        } else if (phrase->form == FORM_WRAPPER) {
            write_phrase(writer, piece->phrase, setting);
        } else if (piece->phrase) {
            write_phrase(writer, piece->phrase, setting_within(setting, piece->placement));
        }
    }
}

static void write_unnamed(DraftWriter *writer, const Phrase *phrase, Surroundings setting) {
    const Phrase *inner =
        phrase; /* a wrapper takes the brackets, so that they stay outside the mark */
    while (inner->form == FORM_WRAPPER && !needs_name(writer, inner->first->phrase)) {
        inner = inner->first->phrase;
    }
    bool brackets = is_unfolded(writer, inner) && needs_brackets(inner, setting);
    g_string_append(writer->out, brackets ? "(" : "");
    size_t start = writer->out->len;
    if (is_unfolded(writer, phrase)) {
        write_pieces(writer, phrase, brackets ? setting_within(setting, ENCLOSED) : setting);
    } else {
        g_string_append(writer->out, "…");
    }
    if (phrase == writer->draft->marked) {
        writer->draft->mark_start = start;
        writer->draft->mark_end = writer->out->len;
    }
    g_string_append(writer->out, brackets ? ")" : "");
}

static void write_phrase(DraftWriter *writer, Phrase *phrase, Surroundings setting) {
    if (needs_name(writer, phrase)) {
        g_string_append(writer->out, name_of(writer, phrase));
    } else {
        write_unnamed(writer, phrase, setting);
    }
}

static void write_named_phrases(DraftWriter *writer) {
    const char *separator = " where ";
    for (size_t index = 0; index < writer->named->len; index++) {
        const Phrase *phrase = g_ptr_array_index(writer->named, index);
        if (is_unfolded(writer, phrase)) {
            g_string_append_printf(writer->out, "%s%s = ", separator, phrase->visit.name);
            write_unnamed(writer, phrase, (Surroundings){.before = BEFORE_KEYWORD});
            separator = "; ";
        }
    }
}

/* Returns whether it fits. */
static bool attempt(DraftWriter *writer, Phrase *root, size_t turns) {
    Draft *draft = writer->draft;
    writer->turns = turns;
    writer->attempt++;
    g_string_truncate(writer->out, writer->start);
    g_ptr_array_set_size(writer->named, 0);
    draft->mark_start = draft->mark_end = writer->start;

    count_uses(writer, root);
    for (size_t index = 0; index < draft->required->len; index++) {
        Phrase *phrase = g_ptr_array_index(draft->required, index);
        if (phrase->visit.attempt != writer->attempt) {
            count_uses(writer, phrase);
            phrase->visit.cyclic = true; /* so that it goes by its name everywhere */
            name_of(writer, phrase);
        }
    }
    Surroundings alone = {.before = BEFORE_KEYWORD};
    if (draft->in_passing) {
        write_unnamed(writer, root, alone);
    } else {
        write_phrase(writer, root, alone);
        write_named_phrases(writer);
    }
    return !*skip_characters(writer->out->str + writer->start, draft->most);
}

static bool is_full(const Draft *draft) {
    return draft->length > draft->most || draft->turns > 2 * draft->most;
}

/* Source reads best from left to right, so its parts go next. Suspensions, the depths of a value
 * and the far end of a row wait in the queue, or the first long list would take all the room. */
static void take_turn(Draft *draft, Phrase *phrase, size_t values_entered) {
    if (phrase->turn != FOLDED || is_full(draft)) {
        return;
    }
    unfold(phrase, ++draft->turns);
    size_t items = 0;
    for (const PhrasePiece *piece = phrase->first; piece; piece = piece->next) {
        items += piece->item;
        size_t entered = values_entered + (piece->phrase && piece->phrase->value != VALUE_NONE);
        if (piece->phrase && !is_suspension(piece->phrase->value) && entered <= FIRST_VALUES &&
            (!piece->item || items <= FIRST_ITEMS)) {
            take_turn(draft, piece->phrase, entered);
        }
    }
}

static void take_turns(Draft *draft) {
    for (size_t index = 0; index < draft->phrases->len && !is_full(draft); index++) {
        take_turn(draft, g_ptr_array_index(draft->phrases, index), 0);
    }
}

void draft_write(Draft *draft, Phrase *root, GString *out) {
    phrase_unfold_now(root);
    take_turns(draft);
    DraftWriter writer = {
        .draft = draft, .out = out, .start = out->len, .named = g_ptr_array_new()};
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
