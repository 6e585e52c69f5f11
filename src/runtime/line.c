#include "runtime/line.h"

#include "runtime/failure.h"

enum {
    /* The first parts of a result show at once. Later ones wait for a full buffer or for the next
       collection, so that a long list does not cost a system call an item. */
    PROMPT_PAUSES = 256,
    BUFFER_BYTES = 16 * 1024,
    RECENT_BYTES = 2048,
};

void line_init(Line *line) {
    *line = (Line){.text = g_string_new(NULL)};
}

void line_clear(Line *line) {
    g_string_free(line->text, true);
    if (line->recent) {
        g_string_free(line->recent, true);
    }
}

void line_reset(Line *line) {
    g_string_truncate(line->text, 0);
    line->sent = line->held_at_major = 0;
    line->held_from = UINT64_MAX;
    if (line->recent) {
        g_string_truncate(line->recent, 0);
    }
}

uint64_t line_hold(Line *line) {
    uint64_t position = line->sent + line->text->len;
    line->held_from = MIN(line->held_from, position);
    return position;
}

void line_cut(Line *line, uint64_t position) {
    g_string_truncate(line->text, position - line->sent);
}

GString *line_copy_from(const Line *line, uint64_t position) {
    size_t start = position - line->sent;
    return g_string_new_len(line->text->str + start, (gssize)(line->text->len - start));
}

static bool send(Runtime *runtime, size_t length) {
    Line *line = &runtime->line;
    const Sink *sink = &runtime->options.sink;
    if (length == 0) {
        return true;
    }
    bool taken = sink->write(line->text->str, length, sink->data);
    if (line->recent) {
        g_string_append_len(line->recent, line->text->str, (gssize)length);
        size_t kept = MIN(line->recent->len, RECENT_BYTES);
        g_string_erase(line->recent, 0, (gssize)(line->recent->len - kept));
    }
    g_string_erase(line->text, 0, (gssize)length);
    line->sent += length;
    return taken;
}

static void send_what_is_final(Runtime *runtime) {
    const Line *line = &runtime->line;
    if (!send(runtime, MIN(line->text->len, line->held_from - line->sent))) {
        stop_run(runtime, STATUS_USAGE);
    }
}

void line_send_if_full(Runtime *runtime) {
    if (runtime->line.text->len >= BUFFER_BYTES) {
        send_what_is_final(runtime);
        stop_if_cancelled(runtime);
        if (runtime->line.text->len > runtime->options.max_heap) {
            stop_at_heap_limit(runtime);
        }
    }
}

void line_pause(Runtime *runtime) {
    if (runtime->line.pauses++ < PROMPT_PAUSES) {
        send_what_is_final(runtime);
    }
}

bool line_is_overdue(const Line *line) {
    return line->held_from != UINT64_MAX && line->text->len > 2 * line->held_at_major;
}

void line_after_collection(Runtime *runtime, bool major) {
    send_what_is_final(runtime);
    if (major) {
        runtime->line.held_at_major = runtime->line.text->len;
    }
}

bool line_end(Runtime *runtime) {
    Line *line = &runtime->line;
    bool may_be_empty = runtime->options.raw && runtime->status == STATUS_DONE &&
                        !runtime->graph->language->has_state;
    if (line->sent + line->text->len > 0 || may_be_empty) {
        g_string_append_c(line->text, '\n');
    }
    return send(runtime, line->text->len);
}
