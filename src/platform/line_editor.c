#include "platform/line_editor.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "platform/files.h"

enum { HISTORY_LINES = 1000, MOST_LISTED = 200 };

/* The longest pause within a paste, in milliseconds. Keys that are typed lie further apart. */
enum { PAUSE_IN_A_PASTE = 15 };

/* libedit is loaded only here. With its own libraries it would slow the start of every command. */
// clang-format off
#define LIBEDIT_FUNCTIONS(X) \
    X(el_init) X(el_end) X(el_set) X(el_wset) X(el_get) X(el_source) X(el_gets) \
    X(el_line) X(el_insertstr) X(history_init) X(history_end) X(history)
// clang-format on

struct Editor {
    bool interactive;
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
    if (!typed[strspn(typed, " \t")] || more_input_arrives()) { /* it indents, or is pasted */
        editor->el_insertstr(line, "\t");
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

/* Sessions take turns at the history's file, which libedit rewrites in place. Closing the result
   gives the lock back. */
static int lock_history(const Editor *editor) {
    int lock = open(editor->history_file, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    flock(lock, LOCK_EX);
    return lock;
}

static History *read_history(const Editor *editor) {
    History *past = editor->history_init();
    HistEvent event;
    editor->history(past, &event, H_SETSIZE, HISTORY_LINES);
    editor->history(past, &event, H_SETUNIQUE, 1);
    editor->history(past, &event, H_LOAD, editor->history_file);
    return past;
}

static void open_history(Editor *editor) {
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "alexg", NULL);
    g_mkdir_with_parents(folder, 0700);
    editor->history_file = g_build_filename(folder, "history", NULL);
    int lock = lock_history(editor);
    editor->past = read_history(editor);
    close(lock);
    editor->el_set(editor->line, EL_HIST, editor->history, editor->past);
}

static void start_editing(Editor *editor) {
    use_utf8();
    /* libedit cannot wait on a terminal that another program has left non-blocking. */
    fcntl(STDIN_FILENO, F_SETFL, fcntl(STDIN_FILENO, F_GETFL) & ~O_NONBLOCK);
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
static LineResult read_plainly(const Editor *editor, GString *text) {
    if (editor->interactive) {
        fputs(editor->prompt, stdout);
        fflush(stdout);
    }
    size_t start = text->len;
    char byte = 0;
    ssize_t count = 0;
    while (byte != '\n' && (count = read_waiting(STDIN_FILENO, &byte, 1)) == 1) {
        g_string_append_c(text, byte);
    }
    if (count < 0 && errno == EINTR) {
        return LINE_INTERRUPTED;
    }
    if (count < 1 && text->len > start) {
        g_string_append_c(text, '\n');
    }
    return text->len > start ? LINE_READ : LINE_END;
}

/* The file is read again first, as another session may have added to it. */
static void remember(Editor *editor, const char *line) {
    g_autofree char *entry = g_strchomp(g_strdup(line));
    if (!*entry) {
        return;
    }
    HistEvent event;
    editor->history(editor->past, &event, H_ENTER, entry);
    int lock = lock_history(editor);
    History *shared = read_history(editor);
    editor->history(shared, &event, H_ENTER, entry);
    editor->history(shared, &event, H_SAVE, editor->history_file);
    editor->history_end(shared);
    close(lock);
}

LineResult editor_read(Editor *editor, const char *prompt, GString *text) {
    editor->prompt = prompt;
    if (!editor->line) {
        return read_plainly(editor, text);
    }
    int count = 0;
    const char *line = editor->el_gets(editor->line, &count);
    if (!line) {
        return count < 0 && errno == EINTR ? LINE_INTERRUPTED : LINE_END;
    }
    g_string_append(text, line);
    remember(editor, line);
    return LINE_READ;
}

bool more_input_arrives(void) {
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, PAUSE_IN_A_PASTE) == 1;
}
