/* Values as terms. Nothing here evaluates anything, or follows more of the heap than fits. */
#include "base/columns.h"
#include "runtime/literals.h"
#include "show/term/names.h"
#include "show/term/syntax.h"

enum { MOST_LIMBS = 64 };

static const double DIGITS_A_LIMB = 19.266;

static void put_integer(Term *term) {
    g_autoptr(GString) text = g_string_new(NULL);
    size_t limbs = is_small(term->value) ? 0 : object_size(as_object(term->value));
    if (limbs > MOST_LIMBS) {
        g_string_printf(text, "{%s integer of about %.0f digits}",
                        object_info(as_object(term->value)) ? "a negative" : "an",
                        DIGITS_A_LIMB * (double)limbs);
    } else {
        write_integer(text, term->value);
    }
    cut_text(text, 0, MAX(term->draft->most / 2, MIN(term->draft->most, 40)));
    term->level = *text->str == '-' ? LEVEL_PREFIX : LEVEL_ATOM;
    put_copy(term, text->str);
}

static void put_character(Term *term) {
    g_autoptr(GString) text = g_string_new("'");
    write_character(text, as_character(term->value), '\'');
    put_copy(term, g_string_append_c(text, '\'')->str);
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

/* The row ends before a cell that has a term of its own, or that the list comes back to. */
static Spine follow_spine(const Term *term) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    Spine spine = {g_array_new(false, false, sizeof(Value)), term->value, true};
    for (Value cell = term->value; is_cons(cell); cell = value_resolve(spine.rest)) {
        if (spine.heads->len > 0 && g_hash_table_contains(term->draft->of_value, &cell)) {
            break;
        }
        if (!g_hash_table_add(seen, as_object(cell))) {
            end_before_cycle(&spine, term->value, cell);
            break;
        }
        if (spine.heads->len > term->draft->most) {
            spine.rest = VALUE_NONE;
            break;
        }
        g_array_append_val(spine.heads, as_object(cell)->fields[0]);
        spine.is_string &= is_character(value_resolve(as_object(cell)->fields[0]));
        spine.rest = as_object(cell)->fields[1];
    }
    return spine;
}

static void put_heads(Term *term, const Spine *spine, const char *separator, Slot slot) {
    bool letters = !*separator;
    size_t count = 0;
    for (; count < spine->heads->len && (letters || has_room(term, count)); count++) {
        Value head = g_array_index(spine->heads, Value, count);
        put_item(term, count ? separator : "",
                 letters ? term_of_letter(term->draft, as_character(value_resolve(head)))
                         : term_of_value(term->draft, head),
                 slot);
    }
    if (count < spine->heads->len || spine->rest == VALUE_NONE) {
        put_item(term, separator, NULL, slot);
    }
}

/* <1, 2> and "ab" once the end is known, and 1 :: 2 :: #3 until then. */
static void put_list(Term *term) {
    Spine spine = follow_spine(term);
    if (spine.rest != VALUE_NONE && value_resolve(spine.rest) != VALUE_NIL) {
        term->level = LEVEL_CONS;
        put_heads(term, &spine, " :: ", LEFT(LEVEL_SUM));
        put(term, " :: ");
        put_term(term, term_of_value(term->draft, spine.rest), RIGHT(LEVEL_CONS));
    } else {
        put(term, spine.is_string ? "\"" : "<");
        put_heads(term, &spine, spine.is_string ? "" : ", ",
                  (Slot){LEVEL_SEQUENCE, BEFORE_LIST_END});
        put(term, spine.is_string ? "\"" : ">");
    }
    g_array_unref(spine.heads);
}

static void put_call(Term *term, Value function, const Value *arguments, size_t count) {
    Draft *draft = term->draft;
    term->level = LEVEL_CALL;
    put_term(term, term_of_value(draft, function), LEFT(LEVEL_CALL));
    for (size_t index = 0; index < count; index++) {
        put(term, " ");
        put_term(term, term_of_value(draft, arguments[index]), LEFT(LEVEL_ATOM));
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

Term *term_of_call(Draft *draft, Value function, const Value *arguments, size_t count) {
    Term *term = term_new(draft, NULL);
    term->turn = 0;
    if (draft->graph->language->id == LANGUAGE_SEQOR) {
        put_procedure_call(term, function, arguments, count);
    } else if (count == 2 && is_append(draft, function)) {
        term->level = LEVEL_CONS;
        put_term(term, term_of_value(draft, arguments[0]), LEFT(LEVEL_SUM));
        put(term, " || ");
        put_term(term, term_of_value(draft, arguments[1]), RIGHT(LEVEL_CONS));
    } else {
        put_call(term, function, arguments, count);
    }
    return term;
}

static void put_handler(Term *term) {
    HandlerView handler = machine_handler(term->draft->machine, term->value);
    Term *function = is_suspension(value_resolve(handler.function))
                         ? term_of_contents(term->draft, handler.function)
                         : term_of_value(term->draft, handler.function);
    put_term(term, function, (Slot){LEVEL_SEQUENCE, BEFORE_KEYWORD});
    put(term, " ");
    put(term, response_name(handler.vertex->response));
}

static void unfold_value(Term *term) {
    Value value = term->value;
    if (is_integer(value)) {
        put_integer(term);
    } else if (is_character(value)) {
        put_character(term);
    } else if (is_suspension(value)) {
        put(term, wording_label(term->draft->wording, term->draft->machine, value));
    } else if (is_cons(value)) {
        put_list(term);
    } else if (is_data(value)) {
        put_data(term, constructor_of(value));
    } else if (has_kind(value, OBJECT_CLOSURE)) {
        put_name(term, binder_of_closure(term->draft, value));
    } else if (has_kind(value, OBJECT_PARTIAL)) {
        const Object *partial = as_object(value);
        put_call(term, partial->fields[0], partial->fields + 1, object_size(partial) - 1);
    } else if (has_kind(value, OBJECT_HANDLER) || has_kind(value, OBJECT_BOUND)) {
        put_handler(term);
    } else {
        put(term, "…");
    }
}

/* The argument of a `retry`: the handler's function, applied to the signal's parameter. */
static void unfold_retry_argument(Term *term) {
    const GArray *captures = term->scope.environment;
    Value parameter = attributed_value(captures, vertex_input(term->vertex, ROLE_OPERAND));
    put_call(term, attributed_value(captures, term->vertex), &parameter, 1);
}

/* A variable of `let [a, b] := e`, which reads as `let [a, b] := e in a`. */
static void unfold_selection(Term *term) {
    const Vertex *unpack = term->vertex;
    while (unpack->kind != VERTEX_UNPACK) {
        unpack = vertex_parent(unpack);
    }
    term->form = FORM_OPEN;
    put(term, "let ");
    put_term(term, part(term, vertex_input(unpack, ROLE_PATTERN)), ENCLOSED);
    put(term, " := ");
    put_term(term, term_of_value(term->draft, attributed_value(term->scope.environment, unpack)),
             (Slot){LEVEL_SEQUENCE, BEFORE_KEYWORD});
    put(term, " in ");
    put_name(term, term->vertex);
}

static Term *term_of_code(Draft *draft, Value value) {
    const Vertex *code = machine_code_of(draft->machine, value);
    Scope scope = {.environment = draft_keep(draft, machine_captures(draft->machine, value))};
    Term *term = term_of_syntax(draft, code, scope);
    if (code->kind == VERTEX_VARIABLE) {
        term->unfold = unfold_selection;
    } else if (code->kind == VERTEX_SIGNAL &&
               attributed_value(scope.environment, code) != VALUE_NONE) {
        term->unfold = unfold_retry_argument;
    }
    term->is_word = false;
    return term;
}

static bool is_waiting(Value value) {
    return is_suspension(value) && object_kind(as_suspension(value)) == OBJECT_WAITING;
}

static bool is_in_heap(Value value) {
    return is_object(value) || is_suspension(value);
}

void term_stands_for(Term *term, Value suspension) {
    term->value = value_resolve(suspension);
    term->named_by = suspension;
    g_hash_table_insert(term->draft->of_value, &term->value, term);
}

static Term *plain_term(Draft *draft, Value value) {
    Term *term = term_new(draft, unfold_value);
    term->value = value;
    term->is_word = !is_object(value) || has_kind(value, OBJECT_CLOSURE);
    return term;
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

Term *term_of_value(Draft *draft, Value value) {
    if (value == VALUE_NONE) {
        return term_of_text(draft, "?");
    }
    Value resolved = value_resolve(value);
    Term *term = g_hash_table_lookup(draft->of_value, &resolved);
    if (term) {
        if (is_defined_data(draft, value)) {
            term->named_by = value;
            term->always_named = true;
        }
        return term;
    }
    bool written_out = is_written_out(draft, resolved);
    term = written_out ? term_of_code(draft, resolved) : plain_term(draft, resolved);
    if (is_in_heap(resolved) && (written_out || !term->is_word)) {
        term_stands_for(term, value);
        term->always_named = is_defined_data(draft, value);
    }
    return term;
}

Term *term_of_contents(Draft *draft, Value value) {
    Value resolved = value_resolve(value);
    if (!is_suspension(resolved) && !has_kind(resolved, OBJECT_CLOSURE)) {
        return term_of_value(draft, value);
    }
    return term_of_code(draft, resolved);
}

void write_value(Wording *wording, const Machine *machine, Value value, size_t most, GString *out) {
    Draft *draft = draft_new(wording, machine, most);
    draft_write(draft, term_of_value(draft, value), out);
    draft_free(draft);
}

void write_contents(Wording *wording, const Machine *machine, Value value, size_t most,
                    GString *out) {
    Draft *draft = draft_new(wording, machine, most);
    draft_write(draft, term_of_contents(draft, value), out);
    draft_free(draft);
}
