/* The parts of GLib whose own source needs an operating system, or casts a callback. */
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>

#include "alexg.h"

/* Messages */

void g_log(const char *domain, GLogLevelFlags level, const char *format, ...) {
    if (strstr(format, "failed to allocate") || strstr(format, "overflow")) {
        fputs("alexg: error: out of memory: the system refused to give more\n", stderr);
        _Exit(ALEXG_LIMIT);
    }
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    if (level & G_LOG_LEVEL_ERROR) {
        abort();
    }
}

void g_return_if_fail_warning(const char *domain, const char *function, const char *condition) {
    fprintf(stderr, "%s: `%s` does not hold\n", function, condition);
}

void g_warn_message(const char *domain, const char *file, int line, const char *function,
                    const char *condition) {
    g_return_if_fail_warning(domain, function, condition ? condition : "unreachable");
}

void g_assertion_message_expr(const char *domain, const char *file, int line, const char *function,
                              const char *condition) {
    g_warn_message(domain, file, line, function, condition);
    abort();
}

void g_print(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
}

/* GLib keeps it with its test framework. */
int g_strcmp0(const char *one, const char *other) {
    return one && other ? strcmp(one, other) : (one != NULL) - (other != NULL);
}

const char *glib_gettext(const char *text) {
    return text;
}

/* One thread, one locale, and one allocator */

gboolean g_mem_gc_friendly;

void g_mutex_lock(GMutex *mutex) {
}

void g_mutex_unlock(GMutex *mutex) {
}

void g_rw_lock_reader_lock(GRWLock *lock) {
}

void g_rw_lock_reader_unlock(GRWLock *lock) {
}

gboolean(g_once_init_enter)(volatile void *location) {
    return *(volatile gsize *)location == 0;
}

void(g_once_init_leave)(volatile void *location, gsize result) {
    *(volatile gsize *)location = result;
}

void *g_once_impl(GOnce *once, GThreadFunc function, void *argument) {
    once->retval = function(argument);
    once->status = G_ONCE_STATUS_READY;
    return once->retval;
}

void g_quark_init(void);
void g_error_init(void);

__attribute__((constructor)) static void start_glib(void) {
    g_quark_init();
    g_error_init();
}

G_DEFINE_QUARK(spawn, g_spawn_error)
G_DEFINE_QUARK(convert, g_convert_error)

gboolean g_get_charset(const char **charset) {
    if (charset) {
        *charset = "UTF-8";
    }
    return true;
}

gboolean g_get_console_charset(const char **charset) {
    return g_get_charset(charset);
}

char *g_locale_to_utf8(const char *text, gssize length, gsize *read, gsize *written,
                       GError **error) {
    return g_utf8_make_valid(text, length);
}

char *g_filename_display_name(const char *path) {
    return g_utf8_make_valid(path, -1);
}

char *g_filename_display_basename(const char *path) {
    g_autofree char *name = g_path_get_basename(path);
    return g_filename_display_name(name);
}

char *g_filename_to_utf8(const char *path, gssize length, gsize *read, gsize *written,
                         GError **error) {
    return g_utf8_make_valid(path, length);
}

const char *g_getenv(const char *name) {
    return getenv(name);
}

const char *g_get_tmp_dir(void) {
    return getenv("TMPDIR");
}

gint64 g_get_monotonic_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * G_USEC_PER_SEC + now.tv_nsec / 1000;
}

gint64 g_get_real_time(void) {
    return g_get_monotonic_time(); /* the host has one clock */
}

/* The host's writes wait by themselves. */
int g_poll(GPollFD *descriptors, guint count, int timeout) {
    return 0;
}

void *g_slice_alloc(gsize size) {
    return g_malloc(size);
}

void *g_slice_alloc0(gsize size) {
    return g_malloc0(size);
}

void g_slice_free1(gsize size, void *block) {
    g_free(block);
}

void g_slice_free_chain_with_offset(gsize size, void *block, gsize next_offset) {
    while (block) {
        void *next = G_STRUCT_MEMBER(void *, block, next_offset);
        g_free(block);
        block = next;
    }
}

/* GLib calls these functions' callbacks with one argument too many, on which WebAssembly traps.
   The linker puts each __wrap_NAME in the place of NAME. */

static int compare_by(const void *one, const void *other, void *compare) {
    return ((GCompareFunc)compare)(one, other);
}

static void destroy_by(void *item, void *destroy) {
    ((GDestroyNotify)destroy)(item);
}

void __wrap_g_array_sort(GArray *array, GCompareFunc compare) {
    g_array_sort_with_data(array, compare_by, compare);
}

void __wrap_g_ptr_array_sort(GPtrArray *array, GCompareFunc compare) {
    g_ptr_array_sort_with_data(array, compare_by, compare);
}

GSList *__wrap_g_slist_sort(GSList *list, GCompareFunc compare) {
    return g_slist_sort_with_data(list, compare_by, compare);
}

GList *__wrap_g_list_sort(GList *list, GCompareFunc compare) {
    return g_list_sort_with_data(list, compare_by, compare);
}

GTree *__wrap_g_tree_new(GCompareFunc compare) {
    return g_tree_new_with_data(compare_by, compare);
}

void __wrap_g_slist_free_full(GSList *list, GDestroyNotify destroy) {
    g_slist_foreach(list, destroy_by, destroy);
    g_slist_free(list);
}

void __wrap_g_list_free_full(GList *list, GDestroyNotify destroy) {
    g_list_foreach(list, destroy_by, destroy);
    g_list_free(list);
}

void __wrap_g_queue_clear_full(GQueue *queue, GDestroyNotify destroy) {
    g_queue_foreach(queue, destroy_by, destroy);
    g_queue_clear(queue);
}

void __wrap_g_queue_free_full(GQueue *queue, GDestroyNotify destroy) {
    g_queue_foreach(queue, destroy_by, destroy);
    g_queue_free(queue);
}

/* Encodings: those of src/base/source_decode.c, to UTF-8. wasi-libc's iconv loses letters. */

static const gunichar NO_CHARACTER = (gunichar)-1;

static gunichar from_windows_1252(guint8 byte) {
    static const gunichar from_0x80[] = U"€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";
    if (byte < 0x80 || byte >= 0xA0) {
        return byte;
    }
    return from_0x80[byte - 0x80] ? from_0x80[byte - 0x80] : NO_CHARACTER;
}

typedef struct {
    const guint8 *next, *end;
    int width; /* of a code unit, in bytes */
    bool is_big_endian;
} Units;

static gunichar next_unit(Units *units) {
    if (units->end - units->next < units->width) {
        return NO_CHARACTER;
    }
    gunichar unit = 0;
    for (int index = 0; index < units->width; index++) {
        unit = unit << 8 | units->next[units->is_big_endian ? index : units->width - 1 - index];
    }
    units->next += units->width;
    return unit;
}

static gunichar next_character(Units *units) {
    gunichar unit = next_unit(units);
    if (units->width == 2 && unit >> 10 == 0xD800 >> 10) {
        gunichar low = next_unit(units);
        return low >> 10 == 0xDC00 >> 10 ? 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF))
                                         : NO_CHARACTER;
    }
    return units->width == 1 ? from_windows_1252(unit) : unit;
}

char *g_convert(const char *bytes, gssize length, const char *to, const char *from, gsize *read,
                gsize *written, GError **error) {
    int width = g_str_has_prefix(from, "UTF-32") ? 4 : g_str_has_prefix(from, "UTF-16") ? 2 : 1;
    g_assert(g_str_equal(to, "UTF-8") && (width > 1 || g_str_equal(from, "WINDOWS-1252")));
    Units units = {(const guint8 *)bytes, (const guint8 *)bytes + length, width,
                   g_str_has_suffix(from, "BE")};
    g_autoptr(GString) text = g_string_new(NULL);
    while (units.next < units.end) {
        gunichar character = next_character(&units);
        if (!g_unichar_validate(character)) {
            return NULL;
        }
        g_string_append_unichar(text, character);
    }
    *written = text->len;
    return g_string_free(g_steal_pointer(&text), false);
}
