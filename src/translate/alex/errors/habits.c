#include "translate/alex/errors/habits.h"

#include "translate/errors/suggestion.h"

static const Habit keywords[] = {
    {"elif elseif", "a further condition starts with `elsif`"},
    {"endif", "an `if` ends with `fi`"},
    {"fun fn lambda function", "a function is written `λx. body` or `\\x. body`"},
    {"case switch", "a choice by cases is written `match e with pattern -> result | … end`"},
    {"of", "a match has `with` after its value, and a constructor has its fields right after it"},
    {"where", "local definitions come first: `let name := value in result`"},
    {"data datatype", "a data type is declared as `type shape := Dot | Circle int`"},
    {"val var define", "a definition is written `def name := value`"},
    {"rec", "recursive definitions start with `letrec` or `defrec`, each one word"},
    {"raise throw", "an exception is raised by `signal Name value`"},
    {"try catch except", "a handler follows the call: `f x handle Name := λv. … resume`"},
    {"when", "an arm has no guard: put an `if` into its result"},
    {"return", "a function gives the value of its body, without a keyword"},
    {0},
};

static const Habit names[] = {
    {"nil Nil", "the empty list is `<>`"},
    {"cons Cons", "`x :: rest` puts an item before a list"},
    {"append", "`a || b` joins two lists"},
    {"hd car first", "`head` gives the first item of a list"},
    {"tl cdr", "`tail` gives a list without its first item"},
    {"len size", "`length` counts the items of a list"},
    {"print println putStrLn", "every top-level expression prints its value by itself"},
    {"show", "`show_int` turns an integer into a string"},
    {"undefined", "`error \"why\"` stops the run"},
    {"otherwise", "a last arm `_ -> …` or an `else` takes the remaining cases"},
    {0},
};

/* Longer symbols come before those that they start with. */
static const Habit symbols[] = {
    {"++ @", "`||` joins lists and strings"},
    {"** ^", "there is no power operator: `product (replicate n x)` is x to the n"},
    {"=>", "a function is written `λx. body`, an arm `pattern -> result`, and \"at least\" `>=`"},
    {".. …", "`range 1 10` counts from 1 to 10, and `from 1` counts for ever"},
    {"& ∧ ∨", "conditions are joined by `and` and `or`"},
    {"!!", "`nth 0 list` gives an item by its place"},
    {"! ¬ ~", "negation is `not` for a condition and `-` for a number"},
    {"%", "the remainder is `mod`, and a comment starts with `#`"},
    {"÷", "division is `/` or `div`"},
    {":", "`::` puts an item before a list and `:=` defines; types are inferred, never written"},
    {"{ }", "parentheses group, `<1, 2>` is a list and `[1, true]` a tuple"},
    {"$", "use parentheses: `f (g x)`"},
    {"`", "a function comes before its arguments; only `div` and `mod` stand between them"},
    {"?", "a choice is written `if c then a else b fi`"},
    {"'", "single quotes hold one character, as in 'a' or '\\n'; a string needs double quotes"},
    {0},
};

const char *foreign_keyword_hint(const char *word) {
    return habit_hint(keywords, word);
}

const char *foreign_name_hint(const char *word) {
    const char *hint = foreign_keyword_hint(word);
    return hint ? hint : habit_hint(names, word);
}

const char *foreign_symbol_hint(const char *text) {
    return habit_hint_at(symbols, text);
}

bool is_basic_type(const char *word) {
    return g_str_equal(word, "int") || g_str_equal(word, "bool") || g_str_equal(word, "char");
}

Diagnostic *reject_type_signature(Translation *translation, Span span) {
    Diagnostic *error = reject(translation, span, "types are inferred, never written");
    diagnostic_hint(error, "remove the type: `alexg check` prints it, and `::` puts an item before "
                           "a list");
    return error;
}
