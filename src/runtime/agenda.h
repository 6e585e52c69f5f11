/* The items of a task's agenda. The first one says what the subject is. */
#pragma once

#include "runtime/task.h"

typedef enum {
    PRINT_VALUE,         /* these six print the same, but for what comes before */
    PRINT_NEXT_VALUE,    /* the separator */
    PRINT_FIELD,         /* a space; it is bracketed if it has spaces or a sign */
    PRINT_LIST_REST,     /* in dPL: as a field, with a count of the items before it */
    PRINT_LEFT_OPERAND,  /* count: the constructor, which is an infix operator */
    PRINT_RIGHT_OPERAND, /* likewise, after its symbol */
    PRINT_ITEMS,         /* the rest of a built-in list, likewise counted */
    PRINT_CHARACTERS,    /* the rest of a string */
    PRINT_CHARACTER,
    PRINT_BRACKET,     /* count: the constructor whose fields it closes */
    PRINT_PARENTHESES, /* count: how many to close */
    COMPARE_LEFT,      /* value: the left one of a pair; other: the right one; count: primitive */
    COMPARE_RIGHT,     /* value: the left one, evaluated */
    ERROR_REST,        /* other: the characters so far, last first; count: how many */
    ERROR_CHARACTER,   /* the same, and value: the rest */
} AgendaKind;

enum { AGENDA_NEXT, AGENDA_VALUE, AGENDA_OTHER, AGENDA_COUNT, AGENDA_SIZE };
enum { AGENDA_WORDS = 1 + AGENDA_SIZE };

typedef struct {
    AgendaKind kind;
    Value value;
    Value other;
    uint64_t count;
} AgendaItem;

/* The room must be reserved. */
static inline void agenda_push(Runtime *runtime, Value *task, AgendaItem item) {
    Object *object = heap_take(&runtime->heap, OBJECT_AGENDA, AGENDA_SIZE, item.kind);
    object->fields[AGENDA_NEXT] = task[TASK_AGENDA];
    object->fields[AGENDA_VALUE] = item.value;
    object->fields[AGENDA_OTHER] = item.other;
    object->fields[AGENDA_COUNT] = from_small((int64_t)item.count);
    task[TASK_AGENDA] = from_object(object);
}

static inline AgendaItem agenda_first(const Value *task) {
    const Object *object = as_object(task[TASK_AGENDA]);
    return (AgendaItem){(AgendaKind)object_info(object), object->fields[AGENDA_VALUE],
                        object->fields[AGENDA_OTHER], as_small(object->fields[AGENDA_COUNT])};
}

static inline AgendaItem agenda_pop(Value *task) {
    AgendaItem item = agenda_first(task);
    task[TASK_AGENDA] = as_object(task[TASK_AGENDA])->fields[AGENDA_NEXT];
    return item;
}

static inline size_t field_count(Value value) {
    return has_kind(value, OBJECT_DATA) ? object_size(as_object(value)) : 0;
}

bool print_continue(Runtime *runtime, Value *task);
bool compare_continue(Runtime *runtime, Value *task);
