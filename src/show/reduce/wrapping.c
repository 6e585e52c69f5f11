/* Breaks a long line where its structure is loosest: before `where`, then between outer parts. */
#include <string.h>

#include "base/columns.h"
#include "show/reduce/derivation.h"

enum { WHERE_INDENT = 2, DEFINITION_INDENT = 8, FURTHER_INDENT = 4, BRACKET_INDENT = 2 };
enum { WITHIN_QUOTES = 10000 };

/* For each byte, how many terms it lies within. */
static int *depths_of(const Equation *line) {
    size_t length = strlen(line->text);
    int *depths = g_new0(int, length + 2);
    for (size_t index = 0; index < line->extent_count; index++) {
        depths[line->extents[index].start]++;
        depths[line->extents[index].end]--;
    }
    bool is_quoted = false;
    int depth = 0;
    for (size_t at = 0; at < length; at++) {
        const char *text = line->text + at;
        depth += depths[at];
        bool is_character = at > 0 && text[-1] == '\'' && text[1] == '\'';
        is_quoted ^= *text == '"' && !is_character && (at == 0 || text[-1] != '\\');
        /* The printed result has no extents, and no `where`. */
        depths[at] = depth + (is_quoted || is_character ? WITHIN_QUOTES : 0) + !line->extent_count;
    }
    return depths;
}

static bool starts_definition(const Equation *line, const int *depths, size_t space) {
    const char *text = line->text + space;
    return *text == ' ' && depths[space] == 0 &&
           (text[-1] == ';' || g_str_has_prefix(text, " where "));
}

/* The end of the row that starts at `start`. */
static size_t end_of_row(const Equation *line, const int *depths, size_t start, size_t columns) {
    size_t best = 0;
    size_t at = start;
    for (size_t used = 0; at < line->brief_end;
         at = (size_t)(g_utf8_next_char(line->text + at) - line->text)) {
        if (at > start && starts_definition(line, depths, at)) {
            return at;
        }
        bool ends_a_part = start > 0 && depths[at] < depths[start - 1];
        if (line->text[at] == ' ' && (used >= columns / 3 || ends_a_part) &&
            (!best || depths[at] <= depths[best])) {
            best = at;
        }
        used += (size_t)character_columns(g_utf8_get_char(line->text + at));
        if (used > columns && at > start) {
            return best ? best : at;
        }
    }
    return at;
}

/* How many more brackets the row opens than it closes. */
static int brackets_opened(const Equation *line, const int *depths, TextRow row) {
    int opened = 0;
    for (size_t at = row.start; at < row.end; at++) {
        char byte = line->text[at];
        if (depths[at] < WITHIN_QUOTES) {
            opened += (byte == '(' || byte == '[') - (byte == ')' || byte == ']');
        }
    }
    return opened;
}

GArray *equation_rows(const Equation *line, size_t columns) {
    GArray *rows = g_array_new(false, false, sizeof(TextRow));
    g_autofree char *brief = g_strndup(line->text, line->brief_end);
    TextRow row = {0, line->brief_end, 0};
    if (text_columns(brief) <= columns) {
        return g_array_append_val(rows, row);
    }
    int *depths = depths_of(line);
    int open = 0;
    for (size_t outer = 0; row.start < line->brief_end;) {
        row.end = end_of_row(line, depths, row.start, columns - MIN(row.indent, columns / 2));
        g_array_append_val(rows, row);
        open += brackets_opened(line, depths, row);
        if (starts_definition(line, depths, row.end)) {
            row.indent = outer ? DEFINITION_INDENT : WHERE_INDENT;
            outer = DEFINITION_INDENT;
        } else {
            size_t least = outer + FURTHER_INDENT;
            row.indent =
                MAX(least, MIN(least + BRACKET_INDENT * (size_t)MAX(open, 0), columns / 2));
        }
        row.start = row.end + (line->text[row.end] == ' ');
    }
    g_free(depths);
    return rows;
}
