/* Refusing a source that cannot fit in memory, before any of its graph is built. */
#include <inttypes.h>

#include "platform/memory.h"
#include "session/session.h"
#include "translate/translate.h"

/* In bytes. Each is a little less than the cheapest programs were measured to take, so that what
   fits is not refused; tests/cli/test_large_sources.py checks that. What passes here and still does
   not fit is stopped by the watch on memory. */
static const struct {
    uint64_t operand;
    uint64_t operator_untyped;
    uint64_t operator_typed;
    uint64_t level; /* of the recursion over a chain of operators */
} least_costs[] = {
    [ALEXG_FOR_GRAPH] = {180, 180, 180, 0},
    [ALEXG_FOR_TYPES] = {180, 180, 200, 160},
    [ALEXG_FOR_VM] = {250, 270, 350, 190},
    [ALEXG_FOR_MACHINE] = {250, 620, 700, 370},
};

enum {
    SMALL_SOURCE = 256 << 10,   /* bytes; not worth the questions to the system */
    MOST_COST_OF_A_BYTE = 1100, /* above any row of the table, for a token of one byte */
    MEBIBYTE = 1 << 20,
};

static uint64_t least_memory(TokenCounts counts, bool is_typed, AlexgPurpose purpose) {
    purpose = purpose == ALEXG_FOR_TYPES && !is_typed ? ALEXG_FOR_GRAPH : purpose;
    uint64_t operator_cost =
        is_typed ? least_costs[purpose].operator_typed : least_costs[purpose].operator_untyped;
    /* More operators than operands are no program, but a mistake that the parser will report. */
    return counts.operands * least_costs[purpose].operand +
           MIN(counts.operators, counts.operands) * operator_cost +
           MIN(counts.depth, counts.operands) * least_costs[purpose].level;
}

AlexgStatus alexg_check_size(AlexgLanguage language, const AlexgSource *source,
                             AlexgPurpose purpose, AlexgMessages *messages) {
    uint64_t room = source->length > SMALL_SOURCE ? memory_room("") : UINT64_MAX;
    if ((uint64_t)source->length * MOST_COST_OF_A_BYTE <= room) {
        return ALEXG_DONE;
    }
    TokenCounts counts = count_tokens(&languages[language], source);
    uint64_t needed = least_memory(counts, languages[language].is_typed, purpose);
    if (needed <= room) {
        return ALEXG_DONE;
    }
    Diagnostic *error =
        report_error(messages, STATUS_LIMIT, (Span){0},
                     "%s is too large: its %" PRIu64 " terms need at least %" PRIu64
                     " MiB of memory, and the limit of what is free is %" PRIu64 " MiB",
                     source->name, counts.operands, needed / MEBIBYTE, room / MEBIBYTE);
    diagnostic_hint(error, "let the program compute its data, or split it into several files");
    return ALEXG_LIMIT;
}
