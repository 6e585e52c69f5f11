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
    {'\'', "\\textquotesingle{}"}, {'`', "\\textasciigrave{}"}, 
    /* Not every font encoding has a straight double quote, but every typewriter font has. */
    {'"', "\\texttt{\\char34}"}, {'_', "\\texttt{\\char95}"},
    {'{', "\\texttt{\\char123}"}, {'}', "\\texttt{\\char125}"},
    {U'…', "\\ldots{}"}, {U'‘', "`{}"}, {U'’', "'{}"}, {U'“', "``{}"}, {U'”', "''{}"},
    {U'–', "--{}"}, {U'—', "---{}"}, {U'ß', "\\ss{}"}, {U'æ', "\\ae{}"}, {U'Æ', "\\AE{}"},
    {U'ø', "\\o{}"}, {U'Ø', "\\O{}"}, {U'œ', "\\oe{}"}, {U'Œ', "\\OE{}"},
    {U'ı', "\\i{}"}, {U'¡', "\\textexclamdown{}"}, {U'¿', "\\textquestiondown{}"},
    {U'€', "\\texteuro{}"}, {U'£', "\\textsterling{}"}, {U'¥', "\\textyen{}"},
    {U'¢', "\\textcent{}"}, {U'§', "\\textsection{}"}, {U'¶', "\\textparagraph{}"},
    {U'°', "\\textdegree{}"}, {U'±', "\\textpm{}"}, {U'÷', "\\textdiv{}"}, {U'µ', "\\textmu{}"},
    {U'©', "\\textcopyright{}"}, {U'®', "\\textregistered{}"}, {U'™', "\\texttrademark{}"},
    {U'¹', "\\textonesuperior{}"}, {U'²', "\\texttwosuperior{}"}, {U'³', "\\textthreesuperior{}"},
    {U'¼', "\\textonequarter{}"}, {U'½', "\\textonehalf{}"}, {U'¾', "\\textthreequarters{}"},
    {U'ª', "\\textordfeminine{}"}, {U'º', "\\textordmasculine{}"}, {U'•', "\\textbullet{}"},
    {U'†', "\\textdagger{}"}, {U'\u00A0', "~"},
};

/* What TeX's original fonts lack, and those of the encoding T1 have. */
static const Spelling in_european_text[] = {
    {U'ł', "\\l"}, {U'Ł', "\\L"}, {U'đ', "\\dj"}, {U'Đ', "\\DJ"}, {U'ð', "\\dh"}, {U'Ð', "\\DH"},
    {U'þ', "\\th"}, {U'Þ', "\\TH"}, {U'ŋ', "\\ng"}, {U'Ŋ', "\\NG"},
    {U'«', "\\guillemotleft"}, {U'»', "\\guillemotright"}, {U'‹', "\\guilsinglleft"},
    {U'›', "\\guilsinglright"}, {U'„', "\\quotedblbase"}, {U'‚', "\\quotesinglbase"},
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
    {U'⟪', "\\langle\\!\\langle"}, {U'⟫', "\\rangle\\!\\rangle"}, {U'↺', "\\circlearrowleft"},
    {U'⟦', "[\\!["}, {U'⟧', "]\\!]"}, {U'∞', "\\infty"}, {U'∈', "\\in"}, {U'∘', "\\circ"},
};

/* Combining marks, and the commands that put them on a letter. */
static const Spelling accents[] = {
    {0x300, "`"}, {0x301, "'"}, {0x302, "^"}, {0x303, "~"}, {0x304, "="}, {0x306, "u"},
    {0x307, "."}, {0x308, "\""}, {0x30A, "r"}, {0x30B, "H"}, {0x30C, "v"}, {0x327, "c"},
    {0x323, "d"}, {0x326, "textcommabelow"}, {0x328, "k"}, {0x331, "b"},
};
// clang-format on

enum {
    LONGEST_UNBROKEN = 24, /* a line may break after so many characters without a space */
    UNDERLINED_PIECE = 8,  /* characters; a line holds these even if each is written as a code */
    MOST_ACCENTS = 2,      /* on one letter */
    FIRST_MARK_BELOW = 0x316,
};

const char *latex_preamble(void) {
    return "\\usepackage[T1,OT1]{fontenc}\n\\usepackage{amssymb}\n\\usepackage{textcomp}\n"
           "\\newcommand{\\european}[1]{{\\fontencoding{T1}\\selectfont#1}}\n"
           "\\newcommand{\\marked}[1]{\\underline{\\smash{#1}\\vphantom{gl}}\\allowbreak}\n";
}

static const char *find(const Spelling *table, size_t count, gunichar character) {
    for (size_t index = 0; index < count; index++) {
        if (table[index].character == character) {
            return table[index].latex;
        }
    }
    return NULL;
}

/* Writes the first of the characters with the others on it as accents, if TeX can: it takes one
   above the letter, and around that one below. */
static bool escape_accented(GString *out, const gunichar *parts, size_t count) {
    if (count < 2 || parts[0] > 'z' || !g_ascii_isalpha(parts[0])) {
        return false;
    }
    const char *above = NULL;
    const char *below = NULL;
    bool is_european = false;
    for (size_t index = 1; index < count; index++) {
        const char **place = parts[index] < FIRST_MARK_BELOW ? &above : &below;
        const char *accent = find(accents, G_N_ELEMENTS(accents), parts[index]);
        if (!accent || *place) {
            return false;
        }
        *place = accent;
        /* The original fonts have no ogonek, and their typewriter lacks two more accents. */
        is_european |= strchr("k.H", *accent) != NULL;
    }
    g_string_append(out, is_european ? "\\european{" : "{");
    if (below) {
        g_string_append_printf(out, "\\%s{", below);
    }
    char letter = (char)parts[0];
    if (above) {
        bool loses_dot = letter == 'i' || letter == 'j';
        g_string_append_printf(out, "\\%s{%s%c}", above, loses_dot ? "\\" : "", letter);
    } else {
        g_string_append_c(out, letter);
    }
    g_string_append(out, below ? "}}" : "}");
    return true;
}

/* Returns the text after a letter with accents, composed or not; or NULL if there is none. */
static const char *escape_letter(GString *out, const char *text) {
    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    size_t count =
        g_unichar_fully_decompose(g_utf8_get_char(text), false, parts, G_N_ELEMENTS(parts));
    text = g_utf8_next_char(text);
    while (count < MOST_ACCENTS + 1 &&
           find(accents, G_N_ELEMENTS(accents), g_utf8_get_char(text))) {
        parts[count++] = g_utf8_get_char(text);
        text = g_utf8_next_char(text);
    }
    return escape_accented(out, parts, count) ? text : NULL;
}

static void escape_character(GString *out, gunichar character) {
    const char *text = find(in_text, G_N_ELEMENTS(in_text), character);
    const char *european = find(in_european_text, G_N_ELEMENTS(in_european_text), character);
    const char *symbol = find(in_mathematics, G_N_ELEMENTS(in_mathematics), character);
    if (text) {
        g_string_append(out, text);
    } else if (european) {
        g_string_append_printf(out, "\\european{%s}", european);
    } else if (symbol) {
        g_string_append_printf(out, "\\ensuremath{%s}", symbol);
    } else if (character >= U'₀' && character <= U'₉') {
        g_string_append_printf(out, "\\ensuremath{{}_%u}", character - U'₀');
    } else if (character < ' ' || character > '~') {
        g_string_append_printf(out, "{[}U+%04X{]}\\allowbreak{}", character);
    } else if (strchr("#$%&", (int)character)) {
        g_string_append_printf(out, "\\%c", (char)character);
    } else if (strchr("[]*-!?", (int)character)) {
        /* Braces keep these out of ligatures, and from being read as options of a `\\`. */
        g_string_append_printf(out, "{%c}", (char)character);
    } else {
        g_string_append_c(out, (char)character);
    }
}

static bool is_space(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n';
}

/* Writes one character with its accents, and returns the text after it. */
static const char *escape_next(GString *out, const char *text) {
    if (is_space(*text)) { /* TeX would read several plain spaces as one */
        g_string_append(out, is_space(text[1]) ? "\\ {}" : " ");
        return text + 1;
    }
    const char *rest = escape_letter(out, text);
    if (!rest) {
        escape_character(out, g_utf8_get_char(text));
    }
    return rest ? rest : g_utf8_next_char(text);
}

void latex_escape(GString *out, const char *text) {
    for (size_t unbroken = 0; *text;) {
        unbroken = is_space(*text) ? 0 : unbroken + 1;
        g_string_append(out, unbroken > LONGEST_UNBROKEN ? "\\allowbreak{}" : "");
        text = escape_next(out, text);
    }
}

/* TeX cannot break what is underlined, so each word, or piece of a long one, has its own rule. */
void latex_underline(GString *out, const char *text) {
    while (*text) {
        g_string_append(out, "\\marked{");
        bool ends_word = false;
        for (size_t count = 0; *text && !ends_word && count < UNDERLINED_PIECE; count++) {
            ends_word = is_space(*text);
            text = escape_next(out, text);
        }
        g_string_append_c(out, '}');
    }
}

void latex_code(GString *out, const char *text) {
    g_string_append(out, "\\texttt{");
    latex_escape(out, text);
    g_string_append_c(out, '}');
}
