/* Compares, matches and prints seqor's terms: integers, symbols and constructors with fields. They
   are always evaluated and finite, so a loop with a stack serves where other languages need a task.
   The result of a run, its state, is printed from here. */
#include "runtime/seqor_terms.h"

#include "runtime/integer.h"
#include "runtime/literals.h"

static void index_constructors(Runtime *runtime) {
    const Graph *graph = runtime->graph;
    runtime->constructors =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
    for (size_t number = CONSTRUCTOR_TUPLE + 1; number < graph->constructors->len; number++) {
        Vertex *constructor = graph_constructor(graph, number);
        GPtrArray *namesakes = g_hash_table_lookup(runtime->constructors, constructor->name);
        if (!namesakes) {
            namesakes = g_ptr_array_new();
            g_hash_table_insert(runtime->constructors, (char *)constructor->name, namesakes);
        }
        g_ptr_array_add(namesakes, constructor);
    }
}

size_t seqor_term_constructor(Runtime *runtime, const char *name, size_t field_count) {
    if (!runtime->constructors) {
        index_constructors(runtime);
    }
    const GPtrArray *namesakes = g_hash_table_lookup(runtime->constructors, name);
    Vertex *const *constructor = (Vertex *const *)namesakes->pdata;
    while ((*constructor)->degree != field_count) {
        constructor++;
    }
    return (*constructor)->tag;
}

/* Compares the outermost parts, and adds the pairs of fields to `pending`. */
static bool heads_equal(Value one, Value other, GArray *pending) {
    if (is_integer(one) && is_integer(other)) {
        return integer_compare(one, other) == 0;
    }
    if (one == other || !has_kind(one, OBJECT_DATA) || !has_kind(other, OBJECT_DATA)) {
        return one == other;
    }
    if (constructor_of(one) != constructor_of(other)) {
        return false;
    }
    for (size_t index = 0; index < object_size(as_object(one)); index++) {
        g_array_append_val(pending, as_object(one)->fields[index]);
        g_array_append_val(pending, as_object(other)->fields[index]);
    }
    return true;
}

bool seqor_terms_equal(Value one, Value other) {
    g_autoptr(GArray) pending = g_array_new(false, false, sizeof(Value));
    bool equal = heads_equal(one, other, pending);
    while (equal && pending->len > 0) {
        one = g_array_index(pending, Value, pending->len - 2);
        other = LAST_ELEMENT(pending, Value);
        equal = heads_equal(one, other, g_array_set_size(pending, pending->len - 2));
    }
    return equal;
}

bool seqor_term_has_tag(const Graph *graph, Value value, const Vertex *pattern) {
    if (is_integer(value)) {
        return strcmp(pattern->name, "int") == 0;
    }
    return graph_constructor(graph, constructor_of(value))->name == pattern->name;
}

/* `pending` is a stack of terms, and of characters for the punctuation between them. */
static void write_head(Runtime *runtime, Value part, GArray *pending) {
    const Notation *notation = runtime->graph->language->notation;
    GString *text = runtime->line.text;
    if (is_character(part)) {
        g_string_append(text, as_character(part) == ',' ? notation->separator
                                                        : notation->arguments.close);
    } else if (is_integer(part)) {
        write_integer(text, part);
    } else if (is_constant(part)) {
        g_string_append(text, constructor_spelling(runtime->graph, constructor_of(part)));
    } else {
        const Object *compound = as_object(part);
        g_string_append(text, graph_constructor(runtime->graph, constructor_of(part))->name);
        g_string_append(text, notation->arguments.open);
        for (size_t index = object_size(compound); index-- > 0;) {
            Value after = from_character(index + 1 == object_size(compound) ? ')' : ',');
            g_array_append_val(pending, after);
            g_array_append_val(pending, compound->fields[index]);
        }
    }
}

/* Sharing can make the text of a term vastly longer than the term, so it streams. */
static void write_seqor_term(Runtime *runtime, Value value) {
    GArray *pending = g_array_set_size(runtime->unwritten, 0);
    write_head(runtime, value, pending);
    while (pending->len > 0) {
        Value part = LAST_ELEMENT(pending, Value);
        write_head(runtime, part, g_array_set_size(pending, pending->len - 1));
        line_send_if_full(runtime);
    }
}

void print_state(Runtime *runtime) {
    const char *separator = "";
    for (size_t index = 0; index < runtime->state.cell_count; index++) {
        const Cell *cell = &runtime->state.cells[index];
        if (cell->value != VALUE_NONE) {
            g_string_append_printf(runtime->line.text, "%s%s = ", separator, cell->variable->name);
            write_seqor_term(runtime, cell->value);
            separator = "\n";
        }
    }
}

/* Reverses the list in place, so the caller must do it again afterwards. */
static Value reverse_in_place(Value codes) {
    Value reversed = VALUE_NIL;
    while (codes != VALUE_NIL) {
        Value older = as_object(codes)->fields[1];
        as_object(codes)->fields[1] = reversed;
        reversed = codes;
        codes = older;
    }
    return reversed;
}

char *describe_codes(Runtime *runtime) {
    Line *line = &runtime->line;
    uint64_t start = line_hold(line);
    Value codes = reverse_in_place(runtime->state.codes);
    for (Value rest = codes; rest != VALUE_NIL; rest = as_object(rest)->fields[1]) {
        g_string_append(line->text, rest == codes ? "" : ", ");
        write_seqor_term(runtime, as_object(rest)->fields[0]);
    }
    runtime->state.codes = reverse_in_place(codes);
    char *description = g_strdup_printf("[%s]", line->text->str);
    line_cut(line, start);
    return description;
}
