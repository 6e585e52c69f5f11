/* Structural comparison: left to right, up to the first difference. It is given two evaluated
   values of one type, and is a task (task.h), since their parts may still have to be evaluated. */
#include "runtime/agenda.h"
#include "runtime/failure.h"
#include "runtime/integer.h"
#include "runtime/primitive.h"

/* Pairs that are evaluated already are compared without a return to the engine, but not without
   end: a comparison of cyclic lists must meet the step limit. */
enum { PAIRS_AT_ONCE = 64 };

/* The two values have one type, so one that is an object stands for both. */
static int64_t compare_objects(Runtime *runtime, const Object *either, Value left, Value right) {
    switch (object_kind(either)) {
    case OBJECT_DATA:
        return (int64_t)constructor_of(left) - (int64_t)constructor_of(right);
    case OBJECT_BIG:
        return integer_compare(left, right);
    case OBJECT_CLOSURE:
    case OBJECT_PARTIAL:
        stop_with_error(runtime, "compare what they give for some argument instead",
                        "functions cannot be compared");
    case OBJECT_ARRAY: /* no language has these three */
    case OBJECT_INT64:
    case OBJECT_DOUBLE:
    case ANY_NON_VALUE:
        break;
    }
    g_assert_not_reached();
}

/* Small integers, characters and constructors without fields are each in the order of their words.
 */
static int64_t compare_heads(Runtime *runtime, Value left, Value right) {
    if (is_object(left) || is_object(right)) {
        return compare_objects(runtime, as_object(is_object(left) ? left : right), left, right);
    }
    return ((int64_t)left > (int64_t)right) - ((int64_t)left < (int64_t)right);
}

/* The subject is the right one of two equal heads, and the left one is held. */
static void push_fields(Runtime *runtime, Value *task, Value left, Primitive primitive) {
    size_t count = field_count(left);
    runtime_reserve_holding(runtime, count * AGENDA_WORDS, &left);
    while (count-- > 0) {
        agenda_push(runtime, task,
                    (AgendaItem){COMPARE_LEFT, as_object(left)->fields[count],
                                 as_object(task[TASK_SUBJECT])->fields[count], primitive});
    }
}

static bool compare_with(Runtime *runtime, Value *task, Value left, Primitive primitive) {
    for (size_t pairs = 1;; pairs++) {
        int64_t order = compare_heads(runtime, left, task[TASK_SUBJECT]);
        if (order == 0) {
            push_fields(runtime, task, left, primitive);
        }
        if (order != 0 || task[TASK_AGENDA] == VALUE_NIL) {
            task[TASK_AGENDA] = from_bool(comparison_holds(primitive, order));
            return true;
        }
        AgendaItem next = agenda_first(task);
        if (is_suspension(next.value) || is_suspension(next.other) || pairs == PAIRS_AT_ONCE) {
            task[TASK_SUBJECT] = next.value;
            return false;
        }
        agenda_pop(task);
        left = next.value;
        task[TASK_SUBJECT] = next.other;
    }
}

bool compare_begin(Runtime *runtime, Value *task, Primitive primitive) {
    Value left = task[TASK_AGENDA];
    task[TASK_AGENDA] = VALUE_NIL;
    return compare_with(runtime, task, left, primitive);
}

bool compare_continue(Runtime *runtime, Value *task) {
    runtime_reserve(runtime, AGENDA_WORDS);
    AgendaItem item = agenda_pop(task);
    if (item.kind == COMPARE_RIGHT) {
        return compare_with(runtime, task, item.value, (Primitive)item.count);
    }
    Value left = task[TASK_SUBJECT];
    task[TASK_SUBJECT] = item.other;
    if (!is_suspension(item.other)) {
        return compare_with(runtime, task, left, (Primitive)item.count);
    }
    agenda_push(runtime, task, (AgendaItem){COMPARE_RIGHT, left, VALUE_NONE, item.count});
    return false;
}
