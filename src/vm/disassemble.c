/* The listing. Plain code reads as in the dPL chapter, with the stack implicit; optimised code
   names its slots. */
#include "base/columns.h"
#include "base/visible.h"
#include "vm/compiler.h"

enum { COMMENT_COLUMN = 44, LONGEST_SOURCE_LINE = 100, LONGEST_LITERAL = 24 };

typedef struct {
    const Vm *vm;
    const Graph *graph;
    GString *out;
    size_t *addresses; /* by instruction, counting only those listed */
    const char *separator;
} Disassembler;

static const char *primitive_mnemonic(Primitive primitive) {
    switch (primitive) {
    case PRIMITIVE_EQUAL:
        return "EQUAL";
    case PRIMITIVE_UNEQUAL:
        return "UNEQUAL";
    case PRIMITIVE_LESS:
        return "LESS";
    case PRIMITIVE_AT_MOST:
        return "ATMOST";
    case PRIMITIVE_GREATER:
        return "GREATER";
    case PRIMITIVE_AT_LEAST:
        return "ATLEAST";
    case PRIMITIVE_NEGATE:
        return "NEG";
    case PRIMITIVE_NOT:
        return "NOT";
    case PRIMITIVE_NULL:
        return "NULL";
    case PRIMITIVE_HEAD:
        return "HEAD";
    case PRIMITIVE_TAIL:
        return "TAIL";
    case PRIMITIVE_CHR:
        return "CHR";
    case PRIMITIVE_ORD:
        return "ORD";
    case PRIMITIVE_VALUE_OF:
        return "VALUEOF";
    case ANY_PRIMITIVE(ARITHMETIC): /* their opcodes name them */
    case ANY_PRIMITIVE(SEQUENTIAL):
    case ANY_PRIMITIVE(LOGICAL):
    case PRIMITIVE_ERROR:
        break;
    }
    g_assert_not_reached();
}

static bool loads_constructor(const Instruction *instruction) {
    return instruction->opcode == DO_LDC && is_constant(instruction->k);
}

static const char *mnemonic(const Disassembler *listing, const Instruction *instruction) {
    static const char *const names[] = {
#define X(name, ...) #name,
        OPCODES(X)
#undef X
    };
    switch (instruction->opcode) {
    case DO_COMPARE:
    case DO_UNARY:
    case DO_FIELD:
        return primitive_mnemonic((Primitive)instruction->c);
    case DO_CALLN:
        return "CALL";
    case DO_TAILCALLN:
        return "TAILCALL";
    case DO_LDC:
        return !listing->vm->optimised && loads_constructor(instruction) ? "LDCS" : "LDC";
    default:
        return names[instruction->opcode];
    }
}

static G_GNUC_PRINTF(2, 3) void operand(Disassembler *listing, const char *format, ...) {
    g_autofree char *text = FORMATTED(format);
    g_string_append_printf(listing->out, "%s%s", listing->separator, text);
    listing->separator = ", ";
}

/* SIZE_MAX if the instruction is not listed. */
static size_t address_of(const Disassembler *listing, const Instruction *instruction) {
    return listing->addresses[instruction - listing->vm->code];
}

static void unit_operand(Disassembler *listing, const Instruction *entry, const char *name) {
    if (address_of(listing, entry) == SIZE_MAX) {
        operand(listing, "%s", name ? name : "prelude");
        return;
    }
    operand(listing, "%zu", address_of(listing, entry));
    if (name) {
        g_string_append_printf(listing->out, " (%s)", name);
    }
}

/* The chapter's ((C, i), n): the name, its number within its type from 1, and its arity. */
static void constructor_operand(Disassembler *listing, size_t number, size_t arity) {
    const Vertex *constructor = graph_constructor(listing->graph, number);
    const Vertex *first = vertex_input(vertex_parent(constructor), ROLE_ALTERNATIVE);
    const char *name = constructor_spelling(listing->graph, number);
    if (listing->vm->optimised) {
        operand(listing, "%s", name);
    } else {
        operand(listing, "((%s,%zu),%zu)", name, number - first->tag + 1, arity);
    }
}

static void value_operand(Disassembler *listing, const Instruction *instruction, Value value) {
    if (is_small(value)) {
        operand(listing, "%" G_GINT64_FORMAT, as_small(value));
    } else if (is_character(value)) {
        operand(listing, "%s", "");
        write_quoted_character(listing->graph->language->notation, listing->out,
                               as_character(value));
    } else if (is_object(value)) {
        unit_operand(listing, entry_of(listing->vm, as_object(value)),
                     vertex_of(instruction)->name);
    } else if (loads_constructor(instruction)) {
        constructor_operand(listing, constructor_of(value), 0);
    } else {
        operand(listing, "%s", graph_constructor(listing->graph, constructor_of(value))->name);
    }
}

static const char *number_text(const Vertex *literal) {
    switch (literal->kind) {
    case VERTEX_INTEGER:
        return literal->digits;
    case VERTEX_CHARACTER: /* always a small constant */
    case ANY_OF(EXPRESSION_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_NON_EXPRESSION:
        break;
    }
    g_assert_not_reached();
}

static void literal_operand(Disassembler *listing, const Vertex *literal) {
    bool quoted = literal->kind == VERTEX_STRING;
    const char *at = quoted ? literal->string->text : number_text(literal);
    const char *end = at + (quoted ? literal->string->length : strlen(at));
    operand(listing, "%s", quoted ? "\"" : "");
    for (size_t count = 0; at < end && count < LONGEST_LITERAL;
         count++, at = g_utf8_next_char(at)) {
        listing->graph->language->notation->write_character(listing->out, g_utf8_get_char(at), '"');
    }
    g_string_append_printf(listing->out, "%s%s", at < end ? "…" : "", quoted ? "\"" : "");
}

static void slot_operands(Disassembler *listing, const Instruction *instruction) {
    const int32_t slots[] = {instruction->a, instruction->b, instruction->c};
    if (opcode_has(instruction->opcode, WRITES)) {
        operand(listing, "r%d ←", instruction->d);
        listing->separator = " ";
    }
    for (size_t index = 0; index < G_N_ELEMENTS(slots); index++) {
        if (opcode_has(instruction->opcode, READS_A << index)) {
            operand(listing, "r%d", slots[index]);
        }
    }
}

/* What the chapter writes after the instructions whose slots it leaves to the stack. */
static void stack_operands(Disassembler *listing, const Instruction *instruction) {
    switch (instruction->opcode) {
    case DO_LD:
        operand(listing, "%d", instruction->a);
        break;
    case DO_CALL:
    case DO_TAILCALL:
        operand(listing, "1");
        break;
    case DO_CALLN:
    case DO_TAILCALLN:
        operand(listing, "%d", instruction->c);
        break;
    case DO_ENDSC:
        operand(listing, "(%d,%zu)", instruction->a - instruction->d,
                address_of(listing, instruction->target));
        break;
    default:
        break;
    }
}

static void data_operands(Disassembler *listing, const Instruction *instruction) {
    switch (instruction->opcode) {
    case DO_MATCH:
    case DO_MATCH1:
    case DO_MATCH2:
    case DO_MATCH3:
        constructor_operand(listing, instruction->b, instruction->c);
        break;
    case DO_SWITCH:
    case DO_LDLIST:
    case DO_CAPTURES:
        operand(listing, "%d", instruction->c);
        break;
    case DO_LDL:
        literal_operand(listing, vertex_of(instruction));
        break;
    default:
        break;
    }
}

static void code_operands(Disassembler *listing, const Instruction *instruction) {
    const Details *details = instruction->details;
    for (size_t index = 0; index < details->list_count; index++) {
        const SlotList *list = &details->lists[index];
        for (size_t at = 0; listing->vm->optimised && at < list->count; at++) {
            operand(listing, "r%u", list->slots[at]);
        }
        unit_operand(listing, list->entry, list->unit->name);
    }
    if (details->unit) {
        unit_operand(listing, unit_entry(listing->vm, details->unit), details->unit->name);
    }
    if (details->label && (listing->vm->optimised || instruction->opcode != DO_ENDSC)) {
        operand(listing, "%zu", address_of(listing, instruction->target));
    }
    if (instruction->fallback) {
        listing->separator = " or else ";
        operand(listing, "%zu", address_of(listing, instruction->fallback));
    }
}

static void name_comment(const Disassembler *listing, const Instruction *instruction,
                         size_t start) {
    const Vertex *vertex = vertex_of(instruction);
    bool shown =
        instruction->details->unit || (instruction->opcode == DO_LDC && is_object(instruction->k));
    if (vertex && vertex->name && !shown && vertex->kind != VERTEX_CONSTRUCT_PATTERN) {
        long width = g_utf8_strlen(listing->out->str + start, -1);
        g_string_append_printf(listing->out, "%*s; %s", (int)MAX(COMMENT_COLUMN - width, 1), "",
                               vertex->name);
    }
}

static void list_instruction(Disassembler *listing, const Instruction *instruction) {
    size_t start = listing->out->len;
    g_string_append_printf(listing->out, "%6zu  %s", address_of(listing, instruction),
                           mnemonic(listing, instruction));
    listing->separator = " ";
    (listing->vm->optimised ? slot_operands : stack_operands)(listing, instruction);
    if (opcode_has(instruction->opcode, WORD_K)) {
        value_operand(listing, instruction, instruction->k);
    } else if (opcode_has(instruction->opcode, WORD_B)) {
        value_operand(listing, instruction, (Value)(int64_t)instruction->b);
    } else if (opcode_has(instruction->opcode, BUILDS)) {
        Object built = {instruction->header};
        constructor_operand(listing, object_info(&built), object_size(&built));
    }
    data_operands(listing, instruction);
    code_operands(listing, instruction);
    if (g_str_has_suffix(listing->out->str + start, " ←")) {
        g_string_truncate(listing->out, listing->out->len - strlen(" ←"));
    }
    name_comment(listing, instruction, start);
    g_string_append_c(listing->out, '\n');
}

static void list_source_line(const Disassembler *listing, const Source *source, uint32_t line) {
    Span whole = source_line(source, line);
    const char *text = span_text(whole) + strspn(span_text(whole), " \t");
    const char *at = MIN(skip_characters(text, LONGEST_SOURCE_LINE), source->text + whole.end);
    g_string_append_printf(listing->out, "        ; %u: ", line);
    append_visible(listing->out, text, at - text);
    g_string_append(listing->out, *at && *at != '\n' ? "…\n" : "\n");
}

static void list_given(const Disassembler *listing, const Unit *unit) {
    const Variable *given = unit->given;
    for (const Vertex *lambda = given ? unit->vertex : NULL; lambda;
         lambda = next_lambda(lambda), given++) {
        const char *name = vertex_input(lambda, ROLE_PATTERN)->name;
        if (name && given->function) {
            g_string_append_printf(listing->out, ", for %s = %s", name,
                                   given->function->name
                                       ? given->function->name
                                       : listing->graph->language->notation->keywords.function);
        }
    }
}

static const char *unit_kind_name(UnitKind kind) {
    switch (kind) {
    case UNIT_FUNCTION:
        return "function";
    case UNIT_SUSPENSION:
        return "suspension";
    case UNIT_SELECTOR:
        return "selector";
    case UNIT_RESULT:
        return "expression";
    case UNIT_ROUTINE:
        return "routine";
    }
    g_assert_not_reached();
}

static void list_heading(const Disassembler *listing, const Unit *unit) {
    g_string_append_printf(listing->out, "%s%s%s%s", listing->out->len ? "\n" : "",
                           unit_kind_name(unit->kind), unit->name ? " " : "",
                           unit->name ? unit->name : "");
    const char *before = ", with evaluated ";
    size_t index = 0;
    for (const Vertex *lambda = unit->function ? unit->vertex : NULL; lambda;
         lambda = next_lambda(lambda)) {
        const char *name = vertex_input(lambda, ROLE_PATTERN)->name;
        if (index_set_has(unit->evaluated, index++)) {
            g_string_append_printf(listing->out, "%s%s", before, name ? name : "_");
            before = " ";
        }
    }
    list_given(listing, unit);
    g_string_append(listing->out, ":\n");
}

/* Prelude code that is inlined in the program's own is listed under the call. */
static const Vertex *listed_under(const Unit *unit, const Instruction *instruction) {
    const Site *site = &instruction->details->before;
    while (site && site->vertex && is_prelude(site->vertex) && !is_prelude(unit->vertex)) {
        site = site->caller;
    }
    return site ? site->vertex : NULL;
}

static void list_unit(Disassembler *listing, const Unit *unit) {
    uint32_t last_line = 0;
    list_heading(listing, unit);
    for (size_t index = unit->start + 1; index < unit->end; index++) {
        const Instruction *instruction = &listing->vm->code[index];
        const Vertex *vertex = listed_under(unit, instruction);
        uint32_t line =
            vertex && vertex->span.source ? span_position(vertex->span).line : last_line;
        if (vertex && line != last_line) {
            list_source_line(listing, vertex->span.source, line);
            last_line = line;
        }
        list_instruction(listing, instruction);
    }
}

static bool is_users(const Unit *unit) {
    return unit->vertex && !is_prelude(unit->vertex);
}

void vm_disassemble(const Vm *vm, bool with_prelude, GString *out) {
    Disassembler listing = {vm, vm->runtime.graph, out, g_new(size_t, vm->length), NULL};
    size_t address = 0;
    FOR_EACH_POINTER (const Unit, unit, vm->units) {
        for (size_t index = unit->start + 1; index < unit->end; index++) {
            listing.addresses[index] = with_prelude || is_users(unit) ? address++ : SIZE_MAX;
        }
    }
    FOR_EACH_POINTER (const Unit, unit, vm->units) {
        if (with_prelude || is_users(unit)) {
            list_unit(&listing, unit);
        }
    }
    g_free(listing.addresses);
}
