/* Values as terms. Nothing here evaluates anything, or follows more of the heap than fits. */
#include "base/columns.h"
#include "runtime/literals.h"
#include "show/term/names.h"
#include "show/term/syntax.h"

enum { MOST_LIMBS = 64 };

static const double DIGITS_A_LIMB = 19.266;

static void put_integer(Phrase *phrase) {
    g_autoptr(GString) text = g_string_new(NULL);
    size_t limbs = is_small(phrase->value) ? 0 : object_size(as_object(phrase->value));
    if (limbs > MOST_LIMBS) {
        g_string_printf(text, "{%s integer of about %.0f digits}",
                        object_info(as_object(phrase->value)) ? "a negative" : "an",
                        DIGITS_A_LIMB * (double)limbs);
    } else {
        write_integer(text, phrase->value);
    }
    cut_text(text, 0, MAX(phrase->draft->most / 2, MIN(phrase->draft->most, 40)));
    phrase->level = *text->str == '-' ? LEVEL_PREFIX : LEVEL_ATOM;
    put_copy(phrase, text->str);
}

static void put_character(Phrase *phrase) {
    g_autoptr(GString) text = g_string_new("'");
    write_character(text, as_character(phrase->value), '\'');
    put_copy(phrase, g_string_append_c(text, '\'')->str);
}

static bool is_cons(Value value) {
    return has_kind(value, OBJECT_DATA) && constructor_of(value) == CONSTRUCTOR_CONS;
}

/* The cells of a list that are written as one row. */
typedef struct {
    GArray *heads;
    Value rest; /* what follows them; VALUE_NONE if more than fits */
    bool is_string;
} Spine;

/* The list has come back to `cell`, so the row ends where it first did. */
static void end_before_cycle(Spine *spine, Value first, Value cell) {
    guint length = 1;
    for (spine->rest = as_object(first)->fields[1]; value_resolve(spine->rest) != cell; length++) {
        spine->rest = as_object(value_resolve(spine->rest))->fields[1];
    }
    g_array_set_size(spine->heads, length);
}

/* The row ends before a cell that has a phrase of its own, or that the list comes back to. */
static Spine follow_spine(const Phrase *phrase) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    Spine spine = {g_array_new(false, false, sizeof(Value)), phrase->value, true};
    for (Value cell = phrase->value; is_cons(cell); cell = value_resolve(spine.rest)) {
        if (spine.heads->len > 0 && g_hash_table_contains(phrase->draft->of_value, &cell)) {
            break;
        }
        if (!g_hash_table_add(seen, as_object(cell))) {
            end_before_cycle(&spine, phrase->value, cell);
            break;
        }
        if (spine.heads->len > phrase->draft->most) {
            spine.rest = VALUE_NONE;
            break;
        }
        g_array_append_val(spine.heads, as_object(cell)->fields[0]);
        spine.is_string &= is_character(value_resolve(as_object(cell)->fields[0]));
        spine.rest = as_object(cell)->fields[1];
    }
    return spine;
}

static void put_heads(Phrase *phrase, const Spine *spine, const char *separator,
                      Placement placement) {
    bool letters = !*separator;
    size_t count = 0;
    for (; count < spine->heads->len && (letters || has_room(phrase, count)); count++) {
        Value head = g_array_index(spine->heads, Value, count);
        put_item(phrase, count ? separator : "",
                 letters ? phrase_of_letter(phrase->draft, as_character(value_resolve(head)))
                         : phrase_of_value(phrase->draft, head),
                 placement);
    }
    if (count < spine->heads->len || spine->rest == VALUE_NONE) {
        put_item(phrase, separator, NULL, placement);
    }
}

/* <1, 2> and "ab" once the end is known, and 1 :: 2 :: #3 until then. */
static void put_list(Phrase *phrase) {
    Spine spine = follow_spine(phrase);
    if (spine.rest != VALUE_NONE && value_resolve(spine.rest) != VALUE_NIL) {
        phrase->level = LEVEL_CONS;
        put_heads(phrase, &spine, " :: ", LEFT(LEVEL_SUM));
        put(phrase, " :: ");
        put_phrase(phrase, phrase_of_value(phrase->draft, spine.rest), RIGHT(LEVEL_CONS));
    } else {
        put(phrase, spine.is_string ? "\"" : "<");
        put_heads(phrase, &spine, spine.is_string ? "" : ", ",
                  (Placement){LEVEL_SEQUENCE, BEFORE_LIST_END});
        put(phrase, spine.is_string ? "\"" : ">");
    }
    g_array_unref(spine.heads);
}

static void put_call(Phrase *phrase, Value function, const Value *arguments, size_t count) {
    Draft *draft = phrase->draft;
    phrase->level = LEVEL_CALL;
    put_phrase(phrase, phrase_of_value(draft, function), LEFT(LEVEL_CALL));
    for (size_t index = 0; index < count; index++) {
        put(phrase, " ");
        put_phrase(phrase, phrase_of_value(draft, arguments[index]), LEFT(LEVEL_ATOM));
    }
}

/* The name by which the program calls a closure, or NULL. */
static const Vertex *binder_of_closure(const Draft *draft, Value value) {
    if (!has_kind(value, OBJECT_CLOSURE)) {
        return NULL;
    }
    return binder_of_expression(machine_code_of(draft->machine, value));
}

static bool is_append(const Draft *draft, Value function) {
    const Vertex *binder = binder_of_closure(draft, function);
    return binder && g_str_equal(binder->name, "(||)");
}

Phrase *phrase_of_call(Draft *draft, Value function, const Value *arguments, size_t count) {
    Phrase *phrase = phrase_new(draft, NULL);
    phrase->turn = 0;
    if (draft->graph->language->has_statements) {
        put_procedure_call(phrase, function, arguments, count);
    } else if (count == 2 && is_append(draft, function)) {
        phrase->level = LEVEL_CONS;
        put_phrase(phrase, phrase_of_value(draft, arguments[0]), LEFT(LEVEL_SUM));
        put(phrase, " || ");
        put_phrase(phrase, phrase_of_value(draft, arguments[1]), RIGHT(LEVEL_CONS));
    } else {
        put_call(phrase, function, arguments, count);
    }
    return phrase;
}

static void put_handler(Phrase *phrase) {
    HandlerView handler = machine_handler(phrase->draft->machine, phrase->value);
    Phrase *function = is_suspension(value_resolve(handler.function))
                           ? phrase_of_contents(phrase->draft, handler.function)
                           : phrase_of_value(phrase->draft, handler.function);
    put_phrase(phrase, function, (Placement){LEVEL_SEQUENCE, BEFORE_KEYWORD});
    put(phrase, " ");
    put(phrase, response_name(handler.vertex->response));
}

static void unfold_value(Phrase *phrase) {
    Value value = phrase->value;
    if (is_integer(value)) {
        put_integer(phrase);
    } else if (is_character(value)) {
        put_character(phrase);
    } else if (is_suspension(value)) {
        put(phrase, wording_label(phrase->draft->wording, phrase->draft->machine, value));
    } else if (is_cons(value)) {
        put_list(phrase);
    } else if (is_data(value)) {
        put_data(phrase, constructor_of(value));
    } else if (has_kind(value, OBJECT_CLOSURE)) {
        put_name(phrase, binder_of_closure(phrase->draft, value));
    } else if (has_kind(value, OBJECT_PARTIAL)) {
        const Object *partial = as_object(value);
        put_call(phrase, partial->fields[0], partial->fields + 1, object_size(partial) - 1);
    } else if (has_kind(value, OBJECT_HANDLER) || has_kind(value, OBJECT_BOUND)) {
        put_handler(phrase);
    } else {
        put(phrase, "…");
    }
}

/* The argument of a `retry`: the handler's function, applied to the signal's parameter. */
static void unfold_retry_argument(Phrase *phrase) {
    const GArray *captures = phrase->substitution.environment;
    Value parameter = attributed_value(captures, vertex_input(phrase->vertex, ROLE_OPERAND));
    put_call(phrase, attributed_value(captures, phrase->vertex), &parameter, 1);
}

/* A variable of `let [a, b] := e`, which reads as `let [a, b] := e in a`. */
static void unfold_selection(Phrase *phrase) {
    const Vertex *unpack = phrase->vertex;
    while (unpack->kind != VERTEX_UNPACK) {
        unpack = vertex_parent(unpack);
    }
    phrase->form = FORM_OPEN;
    put(phrase, "let ");
    put_phrase(phrase, part(phrase, vertex_input(unpack, ROLE_PATTERN)), ENCLOSED);
    put(phrase, " := ");
    put_phrase(
        phrase,
        phrase_of_value(phrase->draft, attributed_value(phrase->substitution.environment, unpack)),
        (Placement){LEVEL_SEQUENCE, BEFORE_KEYWORD});
    put(phrase, " in ");
    put_name(phrase, phrase->vertex);
}

static Phrase *phrase_of_code(Draft *draft, Value value) {
    const Vertex *code = machine_code_of(draft->machine, value);
    Substitution substitution = {.environment =
                                     draft_keep(draft, machine_captures(draft->machine, value))};
    Phrase *phrase = phrase_of_syntax(draft, code, substitution);
    if (code->kind == VERTEX_VARIABLE) {
        phrase->unfold = unfold_selection;
    } else if (code->kind == VERTEX_SIGNAL &&
               attributed_value(substitution.environment, code) != VALUE_NONE) {
        phrase->unfold = unfold_retry_argument;
    }
    phrase->is_word = false;
    return phrase;
}

static bool is_waiting(Value value) {
    return is_suspension(value) && object_kind(as_suspension(value)) == OBJECT_WAITING;
}

static bool is_in_heap(Value value) {
    return is_object(value) || is_suspension(value);
}

void phrase_stands_for(Phrase *phrase, Value suspension) {
    phrase->value = value_resolve(suspension);
    phrase->named_by = suspension;
    g_hash_table_insert(phrase->draft->of_value, &phrase->value, phrase);
}

static Phrase *plain_phrase(Draft *draft, Value value) {
    Phrase *phrase = phrase_new(draft, unfold_value);
    phrase->value = value;
    phrase->is_word = !is_object(value) || has_kind(value, OBJECT_CLOSURE);
    return phrase;
}

/* Whether the value is written as its code, rather than by a name. */
static bool is_written_out(const Draft *draft, Value value) {
    if (has_kind(value, OBJECT_CLOSURE)) {
        return !binder_of_closure(draft, value);
    }
    return draft->contents && is_waiting(value) && !definition_of_suspension(draft->machine, value);
}

/* Data that a top-level definition has come to keeps that name. */
static bool is_defined_data(const Draft *draft, Value value) {
    return draft->contents && has_kind(value_resolve(value), OBJECT_DATA) &&
           definition_of_suspension(draft->machine, value);
}

Phrase *phrase_of_value(Draft *draft, Value value) {
    if (value == VALUE_NONE) {
        return phrase_of_text(draft, "?");
    }
    Value resolved = value_resolve(value);
    Phrase *phrase = g_hash_table_lookup(draft->of_value, &resolved);
    if (phrase) {
        if (is_defined_data(draft, value)) {
            phrase->named_by = value;
            phrase->always_named = true;
        }
        return phrase;
    }
    bool written_out = is_written_out(draft, resolved);
    phrase = written_out ? phrase_of_code(draft, resolved) : plain_phrase(draft, resolved);
    if (is_in_heap(resolved) && (written_out || !phrase->is_word)) {
        phrase_stands_for(phrase, value);
        phrase->always_named = is_defined_data(draft, value);
    }
    return phrase;
}

Phrase *phrase_of_contents(Draft *draft, Value value) {
    Value resolved = value_resolve(value);
    if (!is_suspension(resolved) && !has_kind(resolved, OBJECT_CLOSURE)) {
        return phrase_of_value(draft, value);
    }
    return phrase_of_code(draft, resolved);
}

void write_value(Wording *wording, const Machine *machine, Value value, size_t most, GString *out) {
    Draft *draft = draft_new(wording, machine, most);
    draft_write(draft, phrase_of_value(draft, value), out);
    draft_free(draft);
}

void write_contents(Wording *wording, const Machine *machine, Value value, size_t most,
                    GString *out) {
    Draft *draft = draft_new(wording, machine, most);
    draft_write(draft, phrase_of_contents(draft, value), out);
    draft_free(draft);
}
