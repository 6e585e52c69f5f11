/* The value printer. It is a task (task.h): given an evaluated part of the result, it writes what
   it can, in the notation of the language, and leaves the other parts on an agenda for the engine
   to evaluate. It keeps no part that it has printed, so an endless list takes no space. */
#include "runtime/agenda.h"
#include "runtime/literals.h"

/* ---- Types. Values show their own structure, but only the type tells "" from <>. So the printer
   follows the type into the data. Inside a data type's declaration, a type has variables that the
   type of the enclosing data gives a meaning to, so a PrintedType is a type together with that
   context. It is NULL where nothing is known. */

typedef struct PrintedType {
    const Vertex *type;
    const struct PrintedType *context; /* the data in whose declaration the type stands, or NULL */
} PrintedType;

static guint hash_type(const void *key) {
    const PrintedType *printed = key;
    return printed->type->id * 31 + g_direct_hash(printed->context);
}

static gboolean same_type(const void *one, const void *other) {
    return memcmp(one, other, sizeof(PrintedType)) == 0;
}

static const PrintedType *intern(Runtime *runtime, PrintedType printed) {
    if (!runtime->printed_types) {
        runtime->printed_types = g_hash_table_new_full(hash_type, same_type, g_free, NULL);
    }
    PrintedType *known = g_hash_table_lookup(runtime->printed_types, &printed);
    if (!known) {
        known = g_memdup2(&printed, sizeof printed);
        g_hash_table_add(runtime->printed_types, known);
    }
    return known;
}

static const Vertex *component(const Vertex *vertex, size_t index) {
    return vertex_type(input_at(vertex_inputs(vertex, ROLE_COMPONENT), index));
}

static Inputs parameters_of(const PrintedType *data) {
    return vertex_inputs(vertex_input(data->type, ROLE_DECLARATION), ROLE_PARAMETER);
}

/* `α tree` inside the declaration of `α tree`. Seeing this keeps a stream from making ever more
   contexts. */
static bool is_same_data(const Vertex *type, const PrintedType *context) {
    if (vertex_input(type, ROLE_DECLARATION) != vertex_input(context->type, ROLE_DECLARATION)) {
        return false;
    }
    Inputs parameters = parameters_of(context);
    for (size_t index = 0; index < parameters.count; index++) {
        if (component(type, index) != vertex_type(input_at(parameters, index))) {
            return false;
        }
    }
    return true;
}

static bool is_type_of_data(const Vertex *type) {
    switch (type->kind) {
    case VERTEX_TYPE_NAMED:
    case VERTEX_TYPE_TUPLE:
        return true;
    case VERTEX_TYPE_VARIABLE:
    case VERTEX_TYPE_FUNCTION:
    case VERTEX_TYPE_SIGNALLING:
    case VERTEX_TYPE_EXCEPTION:
    case VERTEX_TYPE_PRESENCE:
    case ANY_NON_TYPE:
        break;
    }
    return false;
}

static const PrintedType *type_in_context(Runtime *runtime, const Vertex *type,
                                          const PrintedType *context) {
    while (context && type->kind == VERTEX_TYPE_VARIABLE) {
        size_t index = 0;
        while (vertex_type(input_at(parameters_of(context), index)) != type) {
            index++;
        }
        type = component(context->type, index);
        context = context->context;
    }
    if (!is_type_of_data(type)) {
        return NULL;
    }
    return context && is_same_data(type, context) ? context
                                                  : intern(runtime, (PrintedType){type, context});
}

static const PrintedType *type_of_result(Runtime *runtime) {
    const Vertex *type = vertex_type(vertex_input(runtime->result, ROLE_VALUE));
    return type ? type_in_context(runtime, type, NULL) : NULL;
}

static const PrintedType *type_of_field(Runtime *runtime, const PrintedType *printed,
                                        size_t constructor, size_t index) {
    if (!printed) {
        return NULL;
    }
    if (constructor == CONSTRUCTOR_TUPLE) {
        return type_in_context(runtime, component(printed->type, index), printed->context);
    }
    const Vertex *field = component(graph_constructor(runtime->graph, constructor), index);
    return type_in_context(runtime, field, printed);
}

static bool is_string_type(Runtime *runtime, const PrintedType *printed) {
    const PrintedType *item = type_of_field(runtime, printed, CONSTRUCTOR_CONS, 0);
    return item && vertex_input(item->type, ROLE_DECLARATION) == runtime->graph->char_type;
}

/* ---- Printing */

typedef struct {
    Runtime *runtime;
    const Notation *notation;
    Value *task;
    GString *text;
    AgendaItem item; /* what the subject is */
    Value subject;
    const PrintedType *type;
} Printer;

/* With its low bit set, the collector takes the address for a number. */
static Value from_type(const PrintedType *type) {
    return (Value)type + 1;
}

static const PrintedType *as_type(Value value) {
    return (const PrintedType *)as_object(value - 1);
}

static void push(const Printer *printer, AgendaKind kind, Value value, const PrintedType *type,
                 uint64_t count) {
    agenda_push(printer->runtime, printer->task, (AgendaItem){kind, value, from_type(type), count});
}

static void push_field(const Printer *printer, AgendaKind kind, size_t index, uint64_t count) {
    size_t constructor = constructor_of(printer->subject);
    push(printer, kind, as_object(printer->subject)->fields[index],
         type_of_field(printer->runtime, printer->type, constructor, index), count);
}

static bool has_taken_enough(const Printer *printer, uint64_t count) {
    return count == printer->runtime->options.take;
}

static void print_items(const Printer *printer, uint64_t count) {
    if (printer->subject == VALUE_NIL) {
        g_string_append(printer->text, printer->notation->list.brackets.close);
    } else if (has_taken_enough(printer, count)) {
        g_string_append_printf(printer->text, "%s…%s", count ? printer->notation->separator : "",
                               printer->notation->list.brackets.close);
    } else {
        push_field(printer, PRINT_ITEMS, 1, count + 1);
        push_field(printer, count ? PRINT_NEXT_VALUE : PRINT_VALUE, 0, 0);
    }
}

static bool prints_raw(Runtime *runtime) {
    return runtime->options.raw && is_string_type(runtime, type_of_result(runtime));
}

static void print_quote(const Printer *printer) {
    if (!prints_raw(printer->runtime)) {
        g_string_append_c(printer->text, '"');
    }
}

static void print_character(const Printer *printer) {
    if (prints_raw(printer->runtime)) {
        g_string_append_unichar(printer->text, as_character(printer->subject));
    } else {
        printer->notation->write_character(printer->text, as_character(printer->subject), '"');
    }
}

static void print_characters(const Printer *printer, uint64_t count) {
    if (printer->subject == VALUE_NIL || has_taken_enough(printer, count)) {
        g_string_append(printer->text, printer->subject == VALUE_NIL ? "" : "…");
        print_quote(printer);
    } else {
        const Object *cell = as_object(printer->subject);
        push(printer, PRINT_CHARACTERS, cell->fields[1], NULL, count + 1);
        push(printer, PRINT_CHARACTER, cell->fields[0], NULL, 0);
    }
}

static void print_list(const Printer *printer) {
    if (is_string_type(printer->runtime, printer->type)) {
        print_quote(printer);
        print_characters(printer, 0);
    } else {
        g_string_append(printer->text, printer->notation->list.brackets.open);
        print_items(printer, 0);
    }
}

static Brackets brackets_of(const Notation *notation, size_t constructor) {
    return constructor == CONSTRUCTOR_TUPLE ? notation->tuple.brackets : notation->arguments;
}

static void print_fields_in_brackets(const Printer *printer) {
    size_t constructor = constructor_of(printer->subject);
    g_string_append(printer->text, brackets_of(printer->notation, constructor).open);
    push(printer, PRINT_BRACKET, VALUE_NONE, NULL, constructor);
    for (size_t index = field_count(printer->subject); index-- > 0;) {
        push_field(printer, index ? PRINT_NEXT_VALUE : PRINT_VALUE, index, 0);
    }
}

static const Operator *infix_of(const Graph *graph, size_t constructor) {
    return graph_infix(graph, graph_constructor(graph, constructor));
}

/* Whether a subject of this fixity needs parentheses where it stands. */
static bool needs_parentheses(const Printer *printer, Fixity fixity) {
    AgendaItem item = printer->item;
    if (item.kind == PRINT_LEFT_OPERAND || item.kind == PRINT_RIGHT_OPERAND) {
        Associativity side = item.kind == PRINT_LEFT_OPERAND ? ASSOCIATES_LEFT : ASSOCIATES_RIGHT;
        return !fits(fixity,
                     operand_place(infix_of(printer->runtime->graph, item.count)->fixity, side));
    }
    return (item.kind == PRINT_FIELD || item.kind == PRINT_LIST_REST) && !fits(fixity, ATOM_FIXITY);
}

/* Parentheses that close in a row are counted, so that `Cons 1 (Cons 2 (…` takes no space. */
static void open_parenthesis(const Printer *printer) {
    g_string_append_c(printer->text, '(');
    Value *task = printer->task;
    bool in_a_row = task[TASK_AGENDA] != VALUE_NIL && agenda_first(task).kind == PRINT_PARENTHESES;
    push(printer, PRINT_PARENTHESES, VALUE_NONE, NULL, in_a_row ? agenda_pop(task).count + 1 : 1);
}

/* `Node l 3 r`. In a list that is a declared type, the last field counts the items for --take. */
static void print_fields_after_name(const Printer *printer, const Vertex *constructor) {
    size_t count = field_count(printer->subject);
    bool is_list =
        g_strcmp0(printer->notation->list.declared_as, vertex_parent(constructor)->name) == 0;
    uint64_t items = printer->item.kind == PRINT_LIST_REST ? printer->item.count : 0;
    if (is_list && has_taken_enough(printer, items)) {
        g_string_append(printer->text, "…");
        return;
    }
    if (needs_parentheses(printer, CALL_FIXITY)) {
        open_parenthesis(printer);
    }
    g_string_append(printer->text, constructor->name);
    for (size_t index = count; index-- > 0;) {
        bool is_rest = is_list && index + 1 == count;
        push_field(printer, is_rest ? PRINT_LIST_REST : PRINT_FIELD, index, items + 1);
    }
}

static void print_operands(const Printer *printer, const Operator *infix) {
    if (needs_parentheses(printer, infix->fixity)) {
        open_parenthesis(printer);
    }
    push_field(printer, PRINT_RIGHT_OPERAND, 1, constructor_of(printer->subject));
    push_field(printer, PRINT_LEFT_OPERAND, 0, constructor_of(printer->subject));
}

static void print_data(const Printer *printer) {
    const Graph *graph = printer->runtime->graph;
    const Vertex *constructor = graph_constructor(graph, constructor_of(printer->subject));
    size_t count = field_count(printer->subject);
    if (constructor->tag == CONSTRUCTOR_NIL || constructor->tag == CONSTRUCTOR_CONS) {
        print_list(printer);
    } else if (count == 0) {
        g_string_append(printer->text, constructor->name);
    } else if (constructor->tag == CONSTRUCTOR_TUPLE) {
        print_fields_in_brackets(printer);
    } else if (count == 2 && graph_infix(graph, constructor)) {
        print_operands(printer, graph_infix(graph, constructor));
    } else if (printer->notation->arguments.open) {
        g_string_append(printer->text, constructor->name);
        print_fields_in_brackets(printer);
    } else {
        print_fields_after_name(printer, constructor);
    }
}

static void print_integer(const Printer *printer) {
    size_t start = printer->text->len;
    write_integer(printer->text, printer->subject);
    const char *digits = printer->text->str + start;
    if (*digits == '-' && needs_parentheses(printer, integer_fixity(printer->notation, digits))) {
        g_string_insert_c(printer->text, (gssize)start, '(');
        g_string_append_c(printer->text, ')');
    }
}

static void print_object(const Printer *printer) {
    switch (object_kind(as_object(printer->subject))) {
    case OBJECT_DATA:
        print_data(printer);
        return;
    case OBJECT_BIG:
        print_integer(printer);
        return;
    case OBJECT_CLOSURE:
    case OBJECT_PARTIAL:
        g_string_append(printer->text, "{function}");
        return;
    case OBJECT_INT64: /* no language makes these three yet, so no notation spells them */
    case OBJECT_DOUBLE:
    case OBJECT_ARRAY:
    case ANY_NON_VALUE:
        break;
    }
    g_assert_not_reached();
}

static void print_value(const Printer *printer) {
    Value value = printer->subject;
    if (is_small(value)) {
        print_integer(printer);
    } else if (is_character(value)) {
        write_quoted_character(printer->notation, printer->text, as_character(value));
    } else if (is_constant(value)) {
        print_data(printer);
    } else {
        print_object(printer);
    }
}

static void print_subject(const Printer *printer) {
    switch (printer->item.kind) {
    case PRINT_ITEMS:
        print_items(printer, printer->item.count);
        break;
    case PRINT_CHARACTERS:
        print_characters(printer, printer->item.count);
        break;
    case PRINT_CHARACTER:
        print_character(printer);
        break;
    default:
        print_value(printer);
    }
}

static void print_before(const Graph *graph, AgendaItem item, GString *text) {
    if (item.kind == PRINT_NEXT_VALUE) {
        g_string_append(text, graph->language->notation->separator);
    } else if (item.kind == PRINT_FIELD || item.kind == PRINT_LIST_REST) {
        g_string_append_c(text, ' ');
    } else if (item.kind == PRINT_RIGHT_OPERAND) {
        g_string_append_printf(text, " %s ", infix_of(graph, item.count)->symbol);
    }
}

/* Prints the punctuation up to the next subject. False if there is none. */
static bool advance(const Graph *graph, Value *task, GString *text) {
    for (; task[TASK_AGENDA] != VALUE_NIL; agenda_pop(task)) {
        AgendaItem item = agenda_first(task);
        if (item.kind == PRINT_BRACKET) {
            g_string_append(text, brackets_of(graph->language->notation, item.count).close);
        } else if (item.kind == PRINT_PARENTHESES) {
            for (uint64_t closed = 0; closed < item.count; closed++) {
                g_string_append_c(text, ')');
            }
        } else {
            print_before(graph, item, text);
            task[TASK_SUBJECT] = item.value;
            return true;
        }
    }
    return false;
}

void print_begin(Runtime *runtime, Value *task) {
    task[TASK_AGENDA] = VALUE_NIL;
    runtime_reserve(runtime, AGENDA_WORDS);
    const PrintedType *type = type_of_result(runtime);
    agenda_push(runtime, task, (AgendaItem){PRINT_VALUE, VALUE_NONE, from_type(type), 0});
}

bool print_continue(Runtime *runtime, Value *task) {
    runtime_reserve(runtime, (field_count(task[TASK_SUBJECT]) + 1) * AGENDA_WORDS);
    AgendaItem item = agenda_pop(task);
    GString *text = runtime->line.text;
    print_subject(&(Printer){runtime, runtime->graph->language->notation, task, text, item,
                             task[TASK_SUBJECT], as_type(item.other)});
    if (!advance(runtime->graph, task, text)) {
        return true;
    }
    if (is_suspension(value_resolve(task[TASK_SUBJECT]))) {
        line_pause(runtime);
    }
    line_send_if_full(runtime);
    return false;
}

void print_list_unprinted(Value agenda, size_t most, GArray *parts) {
    Value task[TASK_SLOTS] = {agenda, VALUE_NONE};
    if (!has_kind(agenda, OBJECT_AGENDA)) {
        return;
    }
    agenda_pop(task);
    /* Brackets are items too, so as many of them again may be passed over. */
    for (size_t seen = 0; task[TASK_AGENDA] != VALUE_NIL && parts->len < most && seen / 2 <= most;
         seen++) {
        AgendaItem item = agenda_pop(task);
        if (item.value != VALUE_NONE) {
            g_array_append_val(parts, item.value);
        }
    }
}
