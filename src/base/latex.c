#include "base/latex.h"

#include <stdbool.h>
#include <string.h>

typedef struct {
    gunichar character;
    const char *latex;
} Spelling;

// clang-format off
static const Spelling in_text[] = {
    {'\\', "\\textbackslash{}"}, {'^', "\\textasciicircum{}"}, {'~', "\\textasciitilde{}"},
    {'<', "\\textless{}"}, {'>', "\\textgreater{}"}, {'|', "\\textbar{}"},
    {'\'', "\\textquotesingle{}"}, {'`', "\\textasciigrave{}"}, {'\n', " "}, {'\t', " "},
    /* Not every font encoding has a straight double quote, but every typewriter font has. */
    {'"', "\\texttt{\\char34}"}, {'_', "\\texttt{\\char95}"},
    {'{', "\\texttt{\\char123}"}, {'}', "\\texttt{\\char125}"},
    {U'…', "\\ldots{}"}, {U'‘', "`{}"}, {U'’', "'{}"}, {U'“', "``{}"}, {U'”', "''{}"},
    {U'–', "--{}"}, {U'—', "---{}"}, {U'ß', "\\ss{}"}, {U'æ', "\\ae{}"}, {U'Æ', "\\AE{}"},
    {U'ø', "\\o{}"}, {U'Ø', "\\O{}"}, {U'œ', "\\oe{}"}, {U'Œ', "\\OE{}"},
};

static const Spelling in_mathematics[] = {
    {U'α', "\\alpha"}, {U'β', "\\beta"}, {U'γ', "\\gamma"}, {U'δ', "\\delta"},
    {U'ε', "\\varepsilon"}, {U'ζ', "\\zeta"}, {U'η', "\\eta"}, {U'θ', "\\theta"},
    {U'ι', "\\iota"}, {U'κ', "\\kappa"}, {U'λ', "\\lambda"}, {U'μ', "\\mu"}, {U'ν', "\\nu"},
    {U'ξ', "\\xi"}, {U'ο', "o"}, {U'π', "\\pi"}, {U'ρ', "\\rho"}, {U'ς', "\\varsigma"},
    {U'σ', "\\sigma"}, {U'τ', "\\tau"}, {U'υ', "\\upsilon"}, {U'φ', "\\varphi"}, {U'χ', "\\chi"},
    {U'ψ', "\\psi"}, {U'ω', "\\omega"}, {U'Γ', "\\Gamma"}, {U'Δ', "\\Delta"}, {U'Θ', "\\Theta"},
    {U'Λ', "\\Lambda"}, {U'Ξ', "\\Xi"}, {U'Π', "\\Pi"}, {U'Σ', "\\Sigma"}, {U'Φ', "\\Phi"},
    {U'Ψ', "\\Psi"}, {U'Ω', "\\Omega"}, {U'→', "\\rightarrow"}, {U'←', "\\leftarrow"},
    {U'↦', "\\mapsto"}, {U'⇒', "\\Rightarrow"}, {U'×', "\\times"}, {U'⊗', "\\otimes"},
    {U'≤', "\\leq"}, {U'≥', "\\geq"}, {U'≠', "\\neq"}, {U'¬', "\\neg"}, {U'−', "-"},
    {U'⊢', "\\vdash"}, {U'∀', "\\forall"}, {U'∅', "\\emptyset"}, {U'⊥', "\\bot"},
    {U'⟨', "\\langle"}, {U'⟩', "\\rangle"}, {U'□', "\\Box"}, {U'·', "\\cdot"}, {U'′', "{}'"},
};

/* Combining marks, and the commands that put them on a letter. */
static const Spelling accents[] = {
    {0x300, "`"}, {0x301, "'"}, {0x302, "^"}, {0x303, "~"}, {0x304, "="}, {0x306, "u"},
    {0x307, "."}, {0x308, "\""}, {0x30A, "r"}, {0x30B, "H"}, {0x30C, "v"}, {0x327, "c"},
};
// clang-format on

const char *latex_preamble(void) {
    return "\\usepackage{amssymb}\n\\usepackage{textcomp}\n";
}

static const char *find(const Spelling *table, size_t count, gunichar character) {
    for (size_t index = 0; index < count; index++) {
        if (table[index].character == character) {
            return table[index].latex;
        }
    }
    return NULL;
}

static bool escape_accented(GString *out, gunichar character) {
    gunichar letter = 0;
    gunichar mark = 0;
    g_unichar_decompose(character, &letter, &mark);
    const char *accent = find(accents, G_N_ELEMENTS(accents), mark);
    if (!accent || letter > 'z') {
        return false;
    }
    /* The old typewriter font has other characters in the places of some accents. */
    const char *font = strchr(".H", *accent) ? "\\textrm" : "";
    g_string_append_printf(out, "%s{\\%s{%c}}", font, accent, (char)letter);
    return true;
}

static void escape_character(GString *out, gunichar character) {
    const char *text = find(in_text, G_N_ELEMENTS(in_text), character);
    const char *symbol = find(in_mathematics, G_N_ELEMENTS(in_mathematics), character);
    if (text) {
        g_string_append(out, text);
    } else if (symbol) {
        g_string_append_printf(out, "\\ensuremath{%s}", symbol);
    } else if (character >= U'₀' && character <= U'₉') {
        g_string_append_printf(out, "\\ensuremath{{}_%u}", character - U'₀');
    } else if (character < ' ' || character > '~') {
        if (!escape_accented(out, character)) {
            g_string_append_printf(out, "{[}U+%04X{]}", character);
        }
    } else if (strchr("#$%&", (int)character)) {
        g_string_append_printf(out, "\\%c", (char)character);
    } else if (strchr("[]*-!?", (int)character)) {
        /* Braces keep these out of ligatures, and from being read as options of a `\\`. */
        g_string_append_printf(out, "{%c}", (char)character);
    } else {
        g_string_append_c(out, (char)character);
    }
}

void latex_escape(GString *out, const char *text) {
    for (; *text; text = g_utf8_next_char(text)) {
        if (g_ascii_isalnum(*text) || *text == ' ') {
            g_string_append_c(out, *text);
        } else {
            escape_character(out, g_utf8_get_char(text));
        }
    }
}
