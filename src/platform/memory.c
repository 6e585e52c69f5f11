#include "platform/memory.h"

#include <fcntl.h>
#include <glib.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "platform/config.h"

#if HAVE_MAP_NORESERVE
enum { WITHOUT_RESERVING = MAP_NORESERVE };
#else
enum { WITHOUT_RESERVING = 0 };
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
                       MAP_PRIVATE | MAP_ANONYMOUS | WITHOUT_RESERVING, -1, 0);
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

static uint64_t minus(uint64_t amount, uint64_t taken) {
    return amount - MIN(taken, amount);
}

/* What control groups allow, in bytes. */
typedef struct {
    uint64_t memory;
    uint64_t swap;
    uint64_t both;
} Allowance;

static void lower_to(uint64_t *limit, const char *folder, const char *file) {
    FileText text;
    READ_TEXT(&text, folder, "/", file);
    *limit = MIN(*limit, number_after(&text, "", unlimited));
}

/* A group is bound by its own limits and by those of each group around it. */
static void apply_group(Allowance *allowance, const char *root, const char *hierarchy,
                        const char *group) {
    char folder[TEXT_BYTES];
    g_snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s", root, hierarchy);
    char *path = folder + strlen(folder);
    g_strlcat(folder, group, sizeof folder);
    for (char *end = path + strlen(path); end; end = strrchr(path, '/')) {
        *end = '\0';
        if (*hierarchy) { /* version 1 */
            lower_to(&allowance->memory, folder, "memory.limit_in_bytes");
            lower_to(&allowance->both, folder, "memory.memsw.limit_in_bytes");
        } else {
            lower_to(&allowance->memory, folder, "memory.max");
            lower_to(&allowance->memory, folder, "memory.high"); /* past it, a process crawls */
            lower_to(&allowance->swap, folder, "memory.swap.max");
        }
    }
}

/* A line of /proc/self/cgroup is NUMBER:CONTROLLERS:GROUP. Version 2 lists no controllers. Version
   1 may list several, and is then mounted under that list, or under each name in it. */
static void apply_line(Allowance *allowance, const char *root, char *line) {
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group) {
        return;
    }
    *group++ = '\0';
    char between_commas[TEXT_BYTES];
    g_snprintf(between_commas, sizeof between_commas, ",%s,", controllers);
    if (!*controllers || strstr(between_commas, ",memory,")) {
        apply_group(allowance, root, controllers, group);
    }
    if (strstr(between_commas, ",memory,") && strchr(controllers, ',')) {
        apply_group(allowance, root, "memory", group);
    }
}

static Allowance own_allowance(const char *root) {
    Allowance allowance = {unlimited, unlimited, unlimited};
    FileText groups;
    READ_TEXT(&groups, root, "/proc/self/cgroup");
    char *rest = NULL;
    for (char *line = strtok_r(groups.bytes, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        apply_line(&allowance, root, line);
    }
    return allowance;
}

static uint64_t memory_held(const char *root) {
    FileText text;
    READ_TEXT(&text, root, "/proc/self/statm");
    return number_after(&text, " ", 0) * sysconf(_SC_PAGESIZE);
}

/* How much more a process that holds `held` bytes may touch. */
static uint64_t room_beyond(uint64_t held, const char *root) {
    FileText text;
    READ_TEXT(&text, root, "/proc/self/status");
    uint64_t swapped = number_after(&text, "VmSwap:", 0) << 10;
    READ_TEXT(&text, root, "/proc/meminfo");
    uint64_t total = number_after(&text, "MemTotal:", unlimited >> 10) << 10;
    uint64_t available = number_after(&text, "MemAvailable:", unlimited >> 10) << 10;
    uint64_t swap = number_after(&text, "SwapFree:", 0) << 10;

    Allowance allowance = own_allowance(root);
    uint64_t limit = MIN(allowance.memory, total);
    uint64_t left = MIN(available, minus(limit, held)) + MIN(swap, minus(allowance.swap, swapped));
    left = MIN(left, minus(allowance.both, held + swapped));
    /* Enough for what a process can touch before it is asked again. One that holds less than this
       is not the cause of a shortage, and does not give way. */
    uint64_t reserve = MIN(limit / 16, MOST_RESERVED);
    uint64_t room = MAX(minus(left, reserve), minus(reserve, held));
    return MIN(room, minus(resource_limit(RLIMIT_RSS), held));
}

bool memory_is_running_out(const char *root) {
    uint64_t held = memory_held(root);
    return held >= NEGLIGIBLE && room_beyond(held, root) == 0;
}

uint64_t memory_room(const char *root) {
    uint64_t held = memory_held(root);
    uint64_t room = MAX(room_beyond(held, root), minus(NEGLIGIBLE, held));
    uint64_t addresses = MIN(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
    return MIN(room, addresses);
}

static void (*on_shortage)(MemoryShortage shortage);

void watch_memory(void (*handler)(MemoryShortage shortage)) {
    on_shortage = handler;
}

void count_memory_taken(size_t bytes) {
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
    count_memory_taken(bytes);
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
