#include "platform/line_editor.h"

#include <dlfcn.h>
#include <errno.h>
#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { HISTORY_LINES = 1000, NO_BYTE = -1, MOST_LISTED = 200 };

/* libedit is loaded only here. With its own libraries it would slow the start of every command. */
// clang-format off
#define LIBEDIT_FUNCTIONS(X) \
    X(el_init) X(el_end) X(el_set) X(el_wset) X(el_get) X(el_source) X(el_gets) X(el_push) \
    X(el_line) X(el_insertstr) X(history_init) X(history_end) X(history)
// clang-format on

struct Editor {
    bool interactive;
    int peeked; /* the first byte of the next line, or NO_BYTE */
    const char *prompt;
    Completer *complete;
    void *data;
    EditLine *line; /* NULL without a terminal, or without libedit */
    History *past;
    char *history_file;
#define X(function) __typeof__(function) *(function);
    LIBEDIT_FUNCTIONS(X)
#undef X
};

/* libedit gives its callbacks no way to reach our data but through one of its own functions. */
static __typeof__(el_get) *get_setting;

static bool load_libedit(Editor *editor) {
    static const char *const names[] = {"libedit.so.2", "libedit.so.0", "libedit.dylib"};
    void *library = NULL;
    for (size_t index = 0; index < G_N_ELEMENTS(names) && !library; index++) {
        library = dlopen(names[index], RTLD_NOW);
    }
    bool whole = library != NULL;
#define X(function) whole = whole && (editor->function = dlsym(library, #function));
    LIBEDIT_FUNCTIONS(X)
#undef X
    get_setting = editor->el_get;
    return whole;
}

static Editor *editor_of(EditLine *line) {
    void *editor = NULL;
    get_setting(line, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *prompt_of(EditLine *line) {
    return editor_of(line)->prompt;
}

static int compare_words(const void *one, const void *other) {
    return strcmp(*(char *const *)one, *(char *const *)other);
}

/* Leaves those that start with `start`, sorted, once each. */
static void keep_matches(GPtrArray *words, const char *start) {
    g_ptr_array_sort(words, compare_words);
    for (size_t index = words->len; index-- > 0;) {
        if (!g_str_has_prefix(words->pdata[index], start) ||
            (index > 0 && g_str_equal(words->pdata[index], words->pdata[index - 1]))) {
            g_ptr_array_remove_index(words, (guint)index);
        }
    }
}

/* What all the sorted words have in common after their first `known` bytes. */
static char *common_rest(const GPtrArray *words, size_t known) {
    const char *first = (const char *)words->pdata[0] + known;
    const char *last = (const char *)words->pdata[words->len - 1] + known;
    const char *end = first;
    while (*end && *end == last[end - first]) {
        end++;
    }
    g_utf8_validate(first, end - first, &end);
    return g_strndup(first, (size_t)(end - first));
}

static unsigned char complete_word(EditLine *line, G_GNUC_UNUSED int key) {
    Editor *editor = editor_of(line);
    const LineInfo *info = editor->el_line(line);
    g_autofree char *typed = g_strndup(info->buffer, (size_t)(info->cursor - info->buffer));
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
    if (!typed[strspn(typed, " ")]) { /* a tab that indents, as in a paste */
        editor->el_insertstr(line, "    ");
        return CC_REFRESH;
    }
    const char *start = editor->complete(typed, words, editor->data);
    keep_matches(words, start);
    if (words->len == 0) {
        return CC_ERROR;
    }
    g_autofree char *rest = common_rest(words, strlen(start));
    if (*rest || words->len == 1) {
        editor->el_insertstr(line, rest);
        return CC_REFRESH;
    }
    for (size_t index = 0; index < MIN(words->len, MOST_LISTED); index++) {
        printf("%s%s", index ? "  " : "\n", (const char *)words->pdata[index]);
    }
    puts(words->len > MOST_LISTED ? "  …" : "");
    return CC_REDISPLAY;
}

/* λ must be typable whatever the locale. */
static void use_utf8(void) {
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0) {
        setlocale(LC_CTYPE, "C.UTF-8");
    }
}

static void open_history(Editor *editor) {
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "alexg", NULL);
    g_mkdir_with_parents(folder, 0700);
    editor->history_file = g_build_filename(folder, "history", NULL);
    editor->past = editor->history_init();
    HistEvent event;
    editor->history(editor->past, &event, H_SETSIZE, HISTORY_LINES);
    editor->history(editor->past, &event, H_SETUNIQUE, 1);
    editor->history(editor->past, &event, H_LOAD, editor->history_file);
    editor->el_set(editor->line, EL_HIST, editor->history, editor->past);
}

static void start_editing(Editor *editor) {
    use_utf8();
    EditLine *line = editor->line = editor->el_init("alexg", stdin, stdout, stderr);
    editor->el_set(line, EL_CLIENTDATA, editor);
    editor->el_set(line, EL_EDITOR, "emacs");
    editor->el_set(line, EL_SIGNAL, 1);
    editor->el_set(line, EL_PROMPT, prompt_of);
    /* The narrow el_set never frees its copies of these two strings. */
    editor->el_wset(line, EL_ADDFN, L"complete", L"Complete the word", complete_word);
    editor->el_set(line, EL_BIND, "^I", "complete", NULL);
    editor->el_set(line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    editor->el_set(line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    editor->el_set(line, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    open_history(editor);
    editor->el_source(line, NULL);
}

Editor *editor_new(Completer *complete, void *data) {
    Editor *editor = g_new0(Editor, 1);
    editor->interactive = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
    editor->peeked = NO_BYTE;
    editor->complete = complete;
    editor->data = data;
    if (editor->interactive && load_libedit(editor)) {
        start_editing(editor);
    }
    return editor;
}

void editor_free(Editor *editor) {
    if (editor->line) {
        editor->el_end(editor->line);
        editor->history_end(editor->past);
    }
    g_free(editor->history_file);
    g_free(editor);
}

bool editor_is_interactive(const Editor *editor) {
    return editor->interactive;
}

/* A byte at a time, so that nothing waits in a buffer where poll cannot see it. */
static LineResult peek(Editor *editor) {
    unsigned char byte = 0;
    if (editor->peeked != NO_BYTE) {
        return LINE_READ;
    }
    ssize_t count = read(STDIN_FILENO, &byte, 1);
    if (count == 1) {
        editor->peeked = byte;
        return LINE_READ;
    }
    return count < 0 && errno == EINTR ? LINE_INTERRUPTED : LINE_END;
}

static LineResult read_plainly(Editor *editor, GString *text) {
    if (editor->interactive) {
        fputs(editor->prompt, stdout);
        fflush(stdout);
    }
    size_t start = text->len;
    LineResult result;
    while ((result = peek(editor)) == LINE_READ) {
        char byte = (char)editor->peeked;
        editor->peeked = NO_BYTE;
        g_string_append_c(text, byte);
        if (byte == '\n') {
            return LINE_READ;
        }
    }
    if (result == LINE_END && text->len > start) {
        g_string_append_c(text, '\n');
        return LINE_READ;
    }
    return result;
}

static void remember(Editor *editor, const char *line) {
    g_autofree char *entry = g_strchomp(g_strdup(line));
    if (*entry) {
        HistEvent event;
        editor->history(editor->past, &event, H_ENTER, entry);
        editor->history(editor->past, &event, H_SAVE, editor->history_file);
    }
}

/* Hands libedit the peeked byte, with the rest of its character. */
static void return_peeked(Editor *editor) {
    char character[8] = {(char)editor->peeked};
    size_t length = (size_t)g_utf8_skip[editor->peeked];
    editor->peeked = NO_BYTE;
    if (length == 1 || read(STDIN_FILENO, character + 1, length - 1) > 0) {
        editor->el_push(editor->line, character);
    }
}

LineResult editor_read(Editor *editor, const char *prompt, GString *text) {
    editor->prompt = prompt;
    if (!editor->line) {
        return read_plainly(editor, text);
    }
    if (editor->peeked != NO_BYTE) {
        return_peeked(editor);
    }
    int count = 0;
    const char *line = editor->el_gets(editor->line, &count);
    if (!line) {
        return count < 0 && errno == EINTR ? LINE_INTERRUPTED : LINE_END;
    }
    remember(editor, line);
    g_string_append(text, line);
    return LINE_READ;
}

bool editor_has_indented_line(Editor *editor) {
    bool arrived = editor->peeked != NO_BYTE ||
                   poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0) == 1;
    return arrived && peek(editor) == LINE_READ &&
           (editor->peeked == ' ' || editor->peeked == '\t');
}
