/* Splits the set of all values as a decision tree would, one position at a time, after Maranget's
   "Warnings for pattern matching". A part that no arm is left for is a missing case; an arm that
   is first in no part cannot be reached. */
#include "translate/errors/coverage.h"

#include "graph/functions.h"
#include "translate/errors/missing_case.h"

/* The question is NP-hard, so the search gives up, silently, on a match built to be difficult. */
enum { DEEPEST_SPLIT = 500, BASIC_EFFORT = 1000000, EFFORT_PER_BYTE = 20 };

/* The patterns that an arm has still to match, left to right. Rows share their tails. */
typedef struct PatternCell {
    const Vertex *test; /* NULL matches anything */
    const struct PatternCell *next;
} PatternCell;

typedef struct {
    const PatternCell *cells;
    size_t tests; /* how many of them can fail */
    size_t arm;
} PatternRow;

/* The rows whose first cell tests for one constructor, tuple or literal. */
typedef struct {
    ValueHead head;
    GArray *members; /* of size_t, ascending */
} RowGroup;

typedef struct {
    Graph *graph;
    Arena cells;
    bool *reached; /* by arm */
    GArray *path;  /* of ValueHead: the part of the values that is being looked at */
    char *missing;
    int64_t effort; /* negative after giving up */
} CoverageSearch;

static void explore(CoverageSearch *search, const GArray *rows);

static PatternRow push_pattern(CoverageSearch *search, PatternRow row, const Vertex *pattern) {
    bool tests = pattern && !is_irrefutable(pattern);
    PatternCell *cell = ARENA_NEW(&search->cells, PatternCell, 1);
    *cell = (PatternCell){tests ? pattern : NULL, row.cells};
    return (PatternRow){cell, row.tests + tests, row.arm};
}

/* Replaces the first cell by one for each of its fields. */
static PatternRow open_row(CoverageSearch *search, PatternRow row, size_t fields) {
    const Vertex *test = row.cells->test;
    row = (PatternRow){row.cells->next, row.tests - (test != NULL), row.arm};
    search->effort -= (int64_t)fields + 1;
    for (size_t index = fields; index > 0; index--) {
        row = push_pattern(search, row, test ? input_number(test, index - 1) : NULL);
    }
    return row;
}

/* Looks at the values of one head, with the rows that test for it and those that take anything. */
static void explore_head(CoverageSearch *search, const GArray *rows, ValueHead head,
                         const GArray *testing, const GArray *taking) {
    g_autoptr(GArray) rest = g_array_new(false, false, sizeof(PatternRow));
    size_t fields = testing ? head_field_count(head) : 0;
    /* Merges the two lists, so that the rows stay in the order of their arms. */
    size_t left[2] = {testing ? testing->len : 0, taking->len};
    const size_t *next[2] = {testing ? (size_t *)testing->data : NULL, (size_t *)taking->data};
    while (left[0] + left[1] > 0 && search->effort >= 0) {
        size_t side = left[0] == 0 || (left[1] > 0 && *next[1] < *next[0]);
        PatternRow row = open_row(search, g_array_index(rows, PatternRow, *next[side]++), fields);
        g_array_append_val(rest, row);
        left[side]--;
        if (row.tests == 0) {
            break;
        }
    }
    g_array_append_val(search->path, head);
    explore(search, rest);
    drop_last_element(search->path);
}

static ValueHead tested_head(const Vertex *test) {
    switch (test->kind) {
    case VERTEX_CONSTRUCT_PATTERN:
        return (ValueHead){HEAD_CONSTRUCTOR, .constructor = input_number(test, test->degree - 1)};
    case VERTEX_CHARACTER:
        return (ValueHead){HEAD_CHARACTER, .number = test->code_point};
    case VERTEX_INTEGER:
        return (ValueHead){HEAD_INTEGER, .digits = test->digits};
    case VERTEX_TUPLE_PATTERN:
        return (ValueHead){HEAD_TUPLE, .number = (int64_t)test->degree};
    case VERTEX_VARIABLE: /* these two are no tests */
    case VERTEX_WILDCARD:
    case VERTEX_TAG_PATTERN:
    case ANY_NON_PATTERN:
        break;
    }
    g_assert_not_reached();
}

/* Among heads of one type, equal for those that the same values have. */
static const void *head_key(ValueHead head) {
    if (head.kind == HEAD_CONSTRUCTOR) {
        return head.constructor;
    }
    return head.kind == HEAD_INTEGER ? head.digits : GSIZE_TO_POINTER(head.number);
}

static bool have_one_type(ValueHead head, ValueHead other) {
    if (head.kind != other.kind) {
        return false;
    }
    if (head.kind == HEAD_CONSTRUCTOR) {
        return vertex_parent(head.constructor) == vertex_parent(other.constructor);
    }
    return head_field_count(head) == head_field_count(other);
}

/* The first cells of some rows, sorted by what they test for. */
typedef struct {
    GPtrArray *groups;  /* of RowGroup, in the order of the arms */
    GHashTable *by_key; /* the same */
    GArray *taking;     /* of size_t: the rows that test nothing here */
} PatternColumn;

static void free_group(void *group) {
    g_array_unref(((RowGroup *)group)->members);
    g_free(group);
}

static RowGroup *group_for(PatternColumn *column, ValueHead head) {
    RowGroup *group = g_hash_table_lookup(column->by_key, head_key(head));
    if (!group) {
        group = g_new(RowGroup, 1);
        *group = (RowGroup){head, g_array_new(false, false, sizeof(size_t))};
        g_hash_table_insert(column->by_key, (void *)head_key(head), group);
        g_ptr_array_add(column->groups, group);
    }
    return group;
}

static ValueHead first_head(const PatternColumn *column) {
    const GPtrArray *groups = column->groups;
    return groups->len > 0 ? ((RowGroup *)groups->pdata[0])->head : (ValueHead){.kind = HEAD_ANY};
}

static PatternColumn first_column(CoverageSearch *search, const GArray *rows) {
    PatternColumn column = {g_ptr_array_new_with_free_func(free_group),
                            g_hash_table_new(NULL, NULL),
                            g_array_new(false, false, sizeof(size_t))};
    for (size_t index = 0; index < rows->len; index++) {
        const Vertex *test = g_array_index(rows, PatternRow, index).cells->test;
        GArray *members = test ? group_for(&column, tested_head(test))->members : column.taking;
        g_array_append_val(members, index);
        if (test && !have_one_type(first_head(&column), tested_head(test))) {
            search->effort = -1;
        }
    }
    return column;
}

static bool find_untested_constructor(const PatternColumn *column, ValueHead *head) {
    const Vertex *data_type = vertex_parent(first_head(column).constructor);
    FOR_EACH_INPUT (constructor, data_type, ROLE_ALTERNATIVE) {
        if (!g_hash_table_contains(column->by_key, constructor)) {
            *head = (ValueHead){HEAD_CONSTRUCTOR, .constructor = constructor, .is_closed = true};
            return true;
        }
    }
    return false;
}

static ValueHead untested_integer(Graph *graph, const PatternColumn *column) {
    for (unsigned number = 0;; number++) {
        char digits[16];
        g_snprintf(digits, sizeof digits, "%u", number);
        const char *name = graph_intern(graph, digits);
        if (!g_hash_table_contains(column->by_key, name)) {
            return (ValueHead){HEAD_INTEGER, .digits = name};
        }
    }
}

static ValueHead untested_character(const PatternColumn *column) {
    ValueHead head = {HEAD_CHARACTER, .number = 'a'};
    while (g_hash_table_contains(column->by_key, head_key(head))) {
        head.number++;
    }
    return head;
}

/* An example of what no row tests for, if there is any. */
static bool find_untested(Graph *graph, const PatternColumn *column, ValueHead *head) {
    switch (first_head(column).kind) {
    case HEAD_ANY:
        *head = (ValueHead){.kind = HEAD_ANY};
        return true;
    case HEAD_CONSTRUCTOR:
        return find_untested_constructor(column, head);
    case HEAD_INTEGER:
        *head = untested_integer(graph, column);
        return true;
    case HEAD_CHARACTER:
        *head = untested_character(column);
        return true;
    case HEAD_TUPLE:
        return false;
    }
    g_assert_not_reached();
}

static void split(CoverageSearch *search, const GArray *rows) {
    PatternColumn column = first_column(search, rows);
    ValueHead untested;
    if (search->effort >= 0 && find_untested(search->graph, &column, &untested)) {
        explore_head(search, rows, untested, NULL, column.taking);
    }
    for (size_t index = 0; index < column.groups->len && search->effort >= 0; index++) {
        const RowGroup *group = column.groups->pdata[index];
        explore_head(search, rows, group->head, group->members, column.taking);
    }
    g_ptr_array_unref(column.groups);
    g_hash_table_unref(column.by_key);
    g_array_unref(column.taking);
}

static void explore(CoverageSearch *search, const GArray *rows) {
    if (search->effort < 0 || search->path->len > DEEPEST_SPLIT) {
        search->effort = -1;
    } else if (rows->len == 0) {
        if (!search->missing) {
            search->missing = write_missing_case(search->graph, search->path);
        }
    } else if (g_array_index(rows, PatternRow, 0).tests == 0) {
        search->reached[g_array_index(rows, PatternRow, 0).arm] = true;
    } else {
        split(search, rows);
    }
}

/* Two patterns that match everything, though they may look like tests. */
static void explain_catch_all(const Notation *notation, Diagnostic *warning,
                              const Vertex *pattern) {
    if (pattern->kind == VERTEX_VARIABLE) {
        diagnostic_note(warning, pattern->span,
                        "`%s` is no constructor, so it is a new name that matches anything",
                        pattern->name);
    } else if (pattern->kind == VERTEX_TUPLE_PATTERN && pattern->degree == 0) {
        diagnostic_note(warning, pattern->span,
                        "this is the only value of type `%s`; the empty list is `%s`",
                        notation->types.style->unit, notation->list.empty);
    }
}

static void warn_of_unreached_arms(Translation *translation, Inputs arms, const bool *reached) {
    const Vertex *last_reached = NULL;
    const char *meant = NULL;
    for (size_t index = 0; index < arms.count; index++) {
        const Vertex *pattern = vertex_input(input_at(arms, index), ROLE_PATTERN);
        if (reached[index]) {
            last_reached = pattern;
            meant = index + 1 < arms.count ? constructor_meant_by(translation, pattern) : NULL;
            continue;
        }
        Diagnostic *warning =
            report_warning(translation->diagnostics, pattern->span,
                           "this arm cannot be reached: the arms above it take all its values");
        if (last_reached) {
            explain_catch_all(translation->graph->language->notation, warning, last_reached);
        }
        if (meant) {
            diagnostic_hint(warning, "did you mean `%s`?", meant);
        } else {
            diagnostic_hint(warning, "arms are tried in order: move this one up, or remove it");
        }
    }
}

static void warn_of_missing_case(Translation *translation, const Vertex *match,
                                 const char *missing) {
    const Notation *notation = translation->graph->language->notation;
    Span head = {match->span.source, match->span.start, vertex_input(match, ROLE_VALUE)->span.end};
    Diagnostic *warning =
        report_warning(translation->diagnostics, head, "this %s has no arm for `%s`",
                       notation->keywords.match, missing);
    diagnostic_hint(warning, "add an arm for that case, or a last arm `_%s…` for all the rest",
                    notation->arm.arrow);
}

void check_coverage(Translation *translation, const Vertex *match) {
    Inputs arms = vertex_inputs(match, ROLE_ARM);
    CoverageSearch search = {
        .graph = translation->graph,
        .reached = g_new0(bool, arms.count),
        .path = g_array_new(false, false, sizeof(ValueHead)),
        .effort = BASIC_EFFORT,
    };
    g_autoptr(GArray) rows = g_array_new(false, false, sizeof(PatternRow));
    for (size_t index = 0; index < arms.count; index++) {
        const Vertex *pattern = vertex_input(input_at(arms, index), ROLE_PATTERN);
        PatternRow row = push_pattern(&search, (PatternRow){.arm = index}, pattern);
        g_array_append_val(rows, row);
        search.effort += (int64_t)span_length(pattern->span) * EFFORT_PER_BYTE;
    }
    explore(&search, rows);
    if (search.missing) {
        warn_of_missing_case(translation, match, search.missing);
    }
    if (search.effort >= 0) {
        warn_of_unreached_arms(translation, arms, search.reached);
    }
    check_misspelt_patterns(translation, match);
    g_array_unref(search.path);
    g_free(search.reached);
    g_free(search.missing);
    arena_clear(&search.cells);
}
