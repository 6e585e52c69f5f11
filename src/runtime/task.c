/* Goes on with the task that the first item of an agenda belongs to. The smallest of the tasks is
   here too: collecting the message of `error`, one character at a time. */
#include "runtime/agenda.h"
#include "runtime/failure.h"

enum { LONGEST_MESSAGE = 2000 };

void error_begin(Runtime *runtime, Value *task) {
    task[TASK_AGENDA] = VALUE_NIL;
    runtime_reserve(runtime, AGENDA_WORDS);
    agenda_push(runtime, task, (AgendaItem){ERROR_REST, VALUE_NONE, VALUE_NIL, 0});
}

static _Noreturn void stop_with_message(Runtime *runtime, AgendaItem item, bool cut) {
    enum { LONGEST_ESCAPE = sizeof "\\u{10ffff}" };
    char message[LONGEST_MESSAGE * LONGEST_ESCAPE]; /* nothing could free it after the stop */
    GString *text = g_string_new(NULL);
    GString *character = g_string_new(NULL);
    for (Value rest = item.other; rest != VALUE_NIL; rest = as_object(rest)->fields[1]) {
        uint32_t code = as_character(as_object(rest)->fields[0]);
        g_string_truncate(character, 0);
        if (code == '\\' || code == '\n' || code == '\t') {
            g_string_append_c(character, (char)code);
        } else {
            write_escaped_character(character, code, '\0');
        }
        g_string_prepend(text, character->str);
    }
    if (text->len == 0) {
        g_string_printf(text, "`%s` was called",
                        primitive_spelling(runtime->graph->language->notation, PRIMITIVE_ERROR));
    }
    g_strlcpy(message, text->str, sizeof message);
    g_string_free(character, true);
    g_string_free(text, true);
    stop_with_error(runtime, NULL, "%s%s", message, cut ? "…" : "");
}

static void error_continue(Runtime *runtime, Value *task) {
    runtime_reserve(runtime, AGENDA_WORDS + object_words(2));
    AgendaItem item = agenda_pop(task);
    Value subject = task[TASK_SUBJECT];
    if (item.kind == ERROR_CHARACTER) {
        task[TASK_SUBJECT] = item.value;
        Value so_far = make_pair(&runtime->heap, CONSTRUCTOR_CONS, subject, item.other);
        item = (AgendaItem){ERROR_REST, VALUE_NONE, so_far, item.count + 1};
    } else if (subject == VALUE_NIL || item.count == LONGEST_MESSAGE) {
        stop_with_message(runtime, item, subject != VALUE_NIL);
    } else {
        task[TASK_SUBJECT] = as_object(subject)->fields[0];
        item = (AgendaItem){ERROR_CHARACTER, as_object(subject)->fields[1], item.other, item.count};
    }
    agenda_push(runtime, task, item);
}

bool task_continue(Runtime *runtime, Value *task) {
    if (poll_is_due(runtime)) {
        stop_if_cancelled(runtime);
    }
    switch (agenda_first(task).kind) {
    case COMPARE_LEFT:
    case COMPARE_RIGHT:
        return compare_continue(runtime, task);
    case ERROR_REST:
    case ERROR_CHARACTER:
        error_continue(runtime, task);
        return false;
    case PRINT_VALUE:
    case PRINT_NEXT_VALUE:
    case PRINT_FIELD:
    case PRINT_LIST_REST:
    case PRINT_LEFT_OPERAND:
    case PRINT_RIGHT_OPERAND:
    case PRINT_ITEMS:
    case PRINT_CHARACTERS:
    case PRINT_CHARACTER:
    case PRINT_BRACKET:
    case PRINT_PARENTHESES:
        break;
    }
    return print_continue(runtime, task);
}
