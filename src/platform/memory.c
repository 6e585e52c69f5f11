#include "platform/memory.h"

#include <fcntl.h>
#include <glib.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    HUGE_PAGE = 2 << 20,
    NEGLIGIBLE = 32 << 20, /* a process so small is never the one to give way */
    MOST_RESERVED = 512 << 20,
    TEXT_BYTES = 4096,
};

static const uint64_t unlimited = UINT64_MAX / 2;

void prefer_huge_pages(void *start, size_t bytes) {
    size_t skipped = -(uintptr_t)start % HUGE_PAGE;
    if (bytes >= skipped + HUGE_PAGE) {
        /* Only advice, so a refusal changes nothing. */
        madvise((char *)start + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    }
}

static uint64_t resource_limit(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

bool addresses_are_limited(void) {
    return resource_limit(RLIMIT_AS) != RLIM_INFINITY ||
           resource_limit(RLIMIT_DATA) != RLIM_INFINITY;
}

/* Nothing below may allocate, so a file's start is read into a buffer on the stack. */
typedef struct {
    char bytes[TEXT_BYTES];
} Text;

/* `parts` of the path end with NULL. The text is empty if the file cannot be read. */
static void read_text(Text *text, const char *const *parts) {
    char path[TEXT_BYTES] = "";
    for (; *parts; parts++) {
        g_strlcat(path, *parts, sizeof path);
    }
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = file < 0 ? 0 : read(file, text->bytes, sizeof text->bytes - 1);
    text->bytes[MAX(length, 0)] = '\0';
    if (file >= 0) {
        close(file);
    }
}

#define READ_TEXT(text, ...) read_text(text, (const char *[]){__VA_ARGS__, NULL})

static uint64_t number_after(const Text *text, const char *label, uint64_t otherwise) {
    const char *digit = strstr(text->bytes, label);
    if (!digit) {
        return otherwise;
    }
    digit += strlen(label);
    digit += strspn(digit, " \t");
    uint64_t number = g_ascii_isdigit(*digit) ? 0 : otherwise;
    for (; g_ascii_isdigit(*digit); digit++) {
        number = number * 10 + (*digit - '0');
    }
    return number;
}

/* The least limit of this process's control group and of those around it, in one hierarchy. */
static uint64_t group_limit(const char *root, const char *label, const char *mount,
                            const char *file) {
    Text groups;
    READ_TEXT(&groups, root, "/proc/self/cgroup");
    char *group = strstr(groups.bytes, label);
    if (!group) {
        return unlimited;
    }
    group += strlen(label);
    uint64_t least = unlimited;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        Text limit;
        *end = '\0';
        READ_TEXT(&limit, root, mount, group, file);
        least = MIN(least, number_after(&limit, "", unlimited));
    }
    return least;
}

static uint64_t own_limit(const char *root) {
    uint64_t first =
        group_limit(root, ":memory:", "/sys/fs/cgroup/memory", "/memory.limit_in_bytes");
    uint64_t second = group_limit(root, "0::", "/sys/fs/cgroup", "/memory.max");
    return MIN(first, second);
}

bool memory_is_running_out(const char *root) {
    Text text;
    READ_TEXT(&text, root, "/proc/self/statm");
    uint64_t held = number_after(&text, " ", 0) * getpagesize();
    if (held < NEGLIGIBLE) {
        return false;
    }
    if (held > resource_limit(RLIMIT_RSS)) {
        return true;
    }
    READ_TEXT(&text, root, "/proc/meminfo");
    uint64_t total = number_after(&text, "MemTotal:", unlimited >> 10) << 10;
    uint64_t available = number_after(&text, "MemAvailable:", unlimited >> 10) << 10;
    uint64_t swap = number_after(&text, "SwapFree:", 0) << 10;
    uint64_t limit = MIN(own_limit(root), total);
    uint64_t left = MIN(available, limit - MIN(held, limit)) + swap;
    /* Enough for what a process can touch before it is asked again. */
    uint64_t reserve = MIN(limit / 16, MOST_RESERVED);
    return left < reserve && held > reserve;
}
