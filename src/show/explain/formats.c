/* Prints a type derivation as `explain` does, in text or in LaTeX. Each step becomes a numbered
   judgement with the name of its rule, its type assignment, and a sentence that says from which
   earlier steps it follows. */
#include "show/explain/type_derivation.h"

#include <string.h>

#include "base/latex.h"

enum { LINE_WIDTH = 100, RULE_WIDTH = 7, MOST_PREMISES = 8 };

static const TypingStep *step_at(const TypeDerivation *derivation, size_t index) {
    return &g_array_index(derivation->steps, TypingStep, index);
}

static bool starts_item(const TypeDerivation *derivation, size_t index) {
    return index == 0 || step_at(derivation, index - 1)->item != step_at(derivation, index)->item;
}

static char *heading_of(const Vertex *item) {
    uint32_t line = span_position(item->span).line;
    if (is_prelude(item)) {
        return g_strdup_printf("The type of `%s`, from the prelude", item->name);
    }
    return item->name ? g_strdup_printf("The type of `%s`, line %u", item->name, line)
                      : g_strdup_printf("The type of the expression on line %u", line);
}

static char *judgement_of(const Notation *notation, const TypingStep *step) {
    return g_strdup_printf("%s%s%s", step->phrase, notation->types.has_type,
                           step->clash ? "no type" : step->type);
}

static char *reason_of(const TypingStep *step) {
    GString *out = g_string_new(NULL);
    const GArray *premises = step->premises;
    for (size_t index = 0; index < premises->len; index++) {
        if (index + 1 < MOST_PREMISES || index + 1 == premises->len) {
            g_string_append_printf(out, "%s%zu", index == 0 ? "From " : ", ",
                                   g_array_index(premises, size_t, index));
        } else if (index + 1 == MOST_PREMISES) {
            g_string_append(out, ", ...");
        }
    }
    g_string_append_printf(out, "%s%s", premises->len > 0 ? ". " : "", step->sentence);
    return g_string_free(out, false);
}

/* Its entries, and NULL after the last. */
static char **entries_of(const Notation *notation, const TypingStep *step) {
    GPtrArray *entries = g_ptr_array_new();
    FOR_EACH_ELEMENT (const Assumption, entry, step->assignment) {
        g_ptr_array_add(
            entries, g_strdup_printf("%s%s%s", entry->name, notation->types.has_type, entry->type));
    }
    if (step->unlisted > 0) {
        g_ptr_array_add(entries, g_strdup_printf("and %zu more", step->unlisted));
    }
    g_ptr_array_add(entries, NULL);
    return (char **)g_ptr_array_free(entries, false);
}

static void write_if_empty(GString *out, const TypeDerivation *derivation,
                           const Language *language) {
    if (!language->is_typed) {
        g_string_append_printf(out, "%s has no types, so there is no derivation to show\n",
                               language->title);
    } else if (derivation->steps->len == 0) {
        g_string_append(out, "the program has no definition or expression to type\n");
    }
}

/* Text */

static size_t width_of(const char *text) {
    return (size_t)g_utf8_strlen(text, -1);
}

/* Breaks lines between words, but not inside backquotes. */
static void write_wrapped(GString *out, const char *text, size_t indent) {
    size_t column = indent;
    g_string_append_printf(out, "%*s", (int)indent, "");
    while (*text) {
        const char *end = text;
        for (bool quoted = false; *end && (quoted || *end != ' '); end++) {
            quoted ^= *end == '`';
        }
        size_t width = (size_t)g_utf8_strlen(text, end - text);
        if (column > indent && column + 1 + width > LINE_WIDTH) {
            g_string_append_printf(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (column > indent) {
            g_string_append_c(out, ' ');
            column++;
        }
        g_string_append_len(out, text, end - text);
        column += width;
        text = *end ? end + 1 : end;
    }
    g_string_append_c(out, '\n');
}

static void write_assignment(GString *out, const Notation *notation, const TypingStep *step,
                             size_t indent) {
    const char *letter = notation->types.assignment;
    g_auto(GStrv) entries = entries_of(notation, step);
    size_t inner = indent + width_of(letter) + strlen(" = {");
    g_autofree char *joined = g_strjoinv(", ", entries);
    if (inner + width_of(joined) >= LINE_WIDTH) {
        g_autofree char *between = g_strdup_printf(",\n%*s", (int)inner, "");
        g_free(joined);
        joined = g_strjoinv(between, entries);
    }
    g_string_append_printf(out, "%*s%s = {%s}\n", (int)indent, "", letter, joined);
}

void write_type_derivation_text(GString *out, const TypeDerivation *derivation,
                                const Language *language) {
    int digits = g_snprintf(NULL, 0, "%u", derivation->steps->len);
    size_t indent = (size_t)digits + RULE_WIDTH + 3;
    for (size_t index = 0; index < derivation->steps->len; index++) {
        const TypingStep *step = step_at(derivation, index);
        if (starts_item(derivation, index)) {
            g_autofree char *heading = heading_of(step->item);
            g_string_append_printf(out, "%s%s\n", index > 0 ? "\n\n" : "", heading);
        }
        g_autofree char *judgement = judgement_of(language->notation, step);
        g_autofree char *reason = reason_of(step);
        g_string_append_printf(out, "\n%*zu  %-*s %s\n", digits, index + 1, RULE_WIDTH, step->rule,
                               judgement);
        write_assignment(out, language->notation, step, indent);
        write_wrapped(out, reason, indent);
    }
    write_if_empty(out, derivation, language);
}

/* LaTeX */

static void write_latex_prose(GString *out, const char *text) {
    g_auto(GStrv) parts = g_strsplit(text, "`", -1);
    for (size_t index = 0; parts[index]; index++) {
        (index % 2 == 1 ? latex_code : latex_escape)(out, parts[index]);
    }
}

static void write_latex_step(GString *out, const Notation *notation, const TypingStep *step,
                             size_t number) {
    const char *letter = notation->types.in_latex;
    g_autofree char *judgement = judgement_of(notation, step);
    g_autofree char *reason = reason_of(step);
    g_auto(GStrv) entries = entries_of(notation, step);
    g_string_append_printf(out, "\\step{%zu}{%s}{$%s \\%svdash$ ", number, step->rule, letter,
                           step->clash ? "n" : "");
    latex_code(out, step->clash ? step->phrase : judgement);
    g_string_append_printf(out, "}\n  {$%s = \\{$", letter);
    for (char **entry = entries; *entry; entry++) {
        g_string_append(out, entry == entries ? "" : ",\\quad\n   ");
        latex_code(out, *entry);
    }
    g_string_append(out, "$\\}$}\n  {");
    write_latex_prose(out, reason);
    g_string_append(out, "}\n");
}

void write_type_derivation_latex(GString *out, const TypeDerivation *derivation,
                                 const Language *language) {
    g_string_append_printf(
        out,
        "\\documentclass{article}\n\\usepackage[margin=2.5cm]{geometry}\n%s"
        "%% \\step{number}{rule}{judgement}{type assignment}{reason}\n"
        "\\newcommand{\\step}[5]{\\par\\medskip\\noindent\\makebox[2.5em][r]{#1\\enspace}%%\n"
        "  \\makebox[4.5em][l]{\\textbf{#2}}\\parbox[t]{\\dimexpr\\linewidth-7em}{\\raggedright\n"
        "  #3\\par\\small #4\\par #5\\strut}\\par}\n"
        "\\frenchspacing\n\\begin{document}\n",
        latex_preamble());
    for (size_t index = 0; index < derivation->steps->len; index++) {
        const TypingStep *step = step_at(derivation, index);
        if (starts_item(derivation, index)) {
            g_autofree char *heading = heading_of(step->item);
            g_string_append(out, "\n\\subsection*{");
            write_latex_prose(out, heading);
            g_string_append(out, "}\n");
        }
        write_latex_step(out, language->notation, step, index + 1);
    }
    write_if_empty(out, derivation, language);
    g_string_append(out, "\\end{document}\n");
}
