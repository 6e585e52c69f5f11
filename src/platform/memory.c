#include "platform/memory.h"

#include <fcntl.h>
#include <glib.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "platform/config.h"

#if !HAVE_MAP_NORESERVE
#define MAP_NORESERVE 0
#endif

enum {
    HUGE_PAGE = 2 << 20,
    NEGLIGIBLE = 32 << 20, /* a process so small is never the one to give way */
    MOST_RESERVED = 512 << 20,
    TEXT_BYTES = 4096,
    BYTES_BETWEEN_LOOKS = 4 << 20,
    REQUIRED_MARGIN = 4 << 20,
};

static const uint64_t unlimited = UINT64_MAX / 2;

void *map_pages(size_t bytes) {
    void *start = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

void unmap_pages(void *start, size_t bytes) {
    munmap(start, bytes);
}

size_t trim_pages(void *start, size_t bytes, size_t kept) {
    size_t page = sysconf(_SC_PAGESIZE);
    kept = (kept + page - 1) / page * page;
    return kept < bytes && munmap((char *)start + kept, bytes - kept) == 0 ? kept : bytes;
}

void prefer_huge_pages(G_GNUC_UNUSED void *start, G_GNUC_UNUSED size_t bytes) {
#if HAVE_MADV_HUGEPAGE
    size_t skipped = -(uintptr_t)start % HUGE_PAGE;
    if (bytes >= skipped + HUGE_PAGE) {
        /* Only advice, so a refusal changes nothing. */
        madvise((char *)start + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    }
#endif
}

static uint64_t resource_limit(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

bool addresses_are_limited(void) {
    return resource_limit(RLIMIT_AS) != RLIM_INFINITY ||
           resource_limit(RLIMIT_DATA) != RLIM_INFINITY;
}

/* The start of a file. It is kept on the stack, since memory may be short. */
typedef struct {
    char bytes[TEXT_BYTES];
} FileText;

/* `parts` of the path end with NULL. The text is empty if the file cannot be read. */
static void read_text(FileText *text, const char *const *parts) {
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

static uint64_t number_after(const FileText *text, const char *label, uint64_t otherwise) {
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
    FileText groups;
    READ_TEXT(&groups, root, "/proc/self/cgroup");
    char *group = strstr(groups.bytes, label);
    if (!group) {
        return unlimited;
    }
    group += strlen(label);
    uint64_t least = unlimited;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        FileText limit;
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
    FileText text;
    READ_TEXT(&text, root, "/proc/self/statm");
    uint64_t held = number_after(&text, " ", 0) * sysconf(_SC_PAGESIZE);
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

static void (*on_shortage)(MemoryShortage shortage);

void watch_memory(void (*handler)(MemoryShortage shortage)) {
    on_shortage = handler;
}

void note_memory_taken(size_t bytes) {
    static _Thread_local size_t taken;
    taken += bytes;
    if (taken >= BYTES_BETWEEN_LOOKS) {
        taken = 0;
        if (on_shortage && memory_is_running_out("")) {
            on_shortage(MEMORY_EXHAUSTED);
        }
    }
}

void require_memory(size_t bytes) {
    static _Thread_local size_t assured; /* what is left of the room that the last probe found */
    note_memory_taken(bytes);
    if (bytes <= assured) {
        assured -= bytes;
        return;
    }
    void *probe = map_pages(bytes + REQUIRED_MARGIN);
    if (probe) {
        unmap_pages(probe, bytes + REQUIRED_MARGIN);
        assured = REQUIRED_MARGIN / 4;
    } else if (on_shortage) {
        on_shortage(MEMORY_REFUSED);
    }
}
