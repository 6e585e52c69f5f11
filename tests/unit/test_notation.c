/* A language with a spelling of its own, of which no message or view may show ALEX's instead.

   It borrows ALEX's front end, so its programs are written in ALEX. Each is blanked once it has
   been translated, so that what quotes the source shows nothing: all code that comes out was spelt
   by the notation below. */
#include <string.h>

#include "session/session.h"
#include "show/term/syntax.h"
#include "translate/errors/missing_case.h"
#include "translate/translate.h"
#include "typegraph/errors/hints.h"
#include "unit.h"

/* The language */

static void put_lambda(Phrase *phrase) {
    phrase->form = FORM_OPEN;
    put_input(phrase, "\\", ROLE_PATTERN, AS_ARGUMENT);
    put_input(phrase, " -> ", ROLE_BODY, BEFORE(SAME));
}

static void put_when(Phrase *phrase) {
    phrase->form = FORM_OPEN;
    put_input(phrase, "when ", ROLE_CONDITION, BEFORE(KEYWORD));
    put_input(phrase, " take ", ROLE_THEN, BEFORE(KEYWORD));
    put_input(phrase, " otherwise ", ROLE_ELSE, BEFORE(SAME));
}

static void put_case(Phrase *phrase) {
    put_input(phrase, "case ", ROLE_VALUE, ENCLOSED);
    put(phrase, " of {");
    put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_ARM), "; ", ENCLOSED);
    put(phrase, "}");
}

static void put_given(Phrase *phrase) {
    phrase->form = FORM_OPEN;
    put(phrase, "given ");
    put_inputs(phrase, remaining_inputs(phrase, ROLE_BINDING), "; ", BEFORE(KEYWORD));
    put_input(phrase, " in ", ROLE_BODY, BEFORE(SAME));
}

static void put_binding(Phrase *phrase) {
    if (phrase->vertex->kind == VERTEX_UNPACK) {
        put_input(phrase, "", ROLE_PATTERN, ENCLOSED);
    } else {
        put_name(phrase, phrase->vertex);
    }
    put_input(phrase, " = ", ROLE_VALUE, BEFORE(SAME));
}

static void put_knot(Phrase *phrase) {
    phrase->form = FORM_OPEN;
    put(phrase, "knot ");
    put_name(phrase, phrase->vertex);
    put_input(phrase, " -> ", ROLE_BODY, BEFORE(SAME));
}

static Construct fourth_construct(const Vertex *vertex) {
    static const Construct constructs[VERTEX_KIND_COUNT] = {
        [VERTEX_LAMBDA] = {"\\ #0 -> #1", put_lambda},
        [VERTEX_IF] = {"when #0 take #1 otherwise #2", put_when},
        [VERTEX_MATCH] = {"case #0 of #1;", put_case},
        [VERTEX_LET] = {"given #0; in #1", put_given},
        [VERTEX_DEFINITION] = {"$ = #0", put_binding},
        [VERTEX_UNPACK] = {"#0 = #1", put_binding},
        [VERTEX_FIX] = {"knot $ -> #0", put_knot},
        [VERTEX_DATA_TYPE] = {.picture = "data $ #0 = #1|"},
        [VERTEX_APPEND] = {.picture = "#0++"},
        [VERTEX_LIST] = {.picture = "[ #0, ]"},
        [VERTEX_TUPLE] = {.picture = "( #0, )"},
        [VERTEX_TUPLE_PATTERN] = {.picture = "( #0, )"},
        [VERTEX_TYPE_NAMED] = {.picture = "$ #0"},
        [VERTEX_TYPE_TUPLE] = {.picture = "( #0, )"},
        [VERTEX_TYPE_FUNCTION] = {.picture = "#0 -> #1"},
    };
    return constructs[vertex->kind];
}

static void write_in_decimal(GString *out, uint32_t code, char quote) {
    bool is_plain = code < 0x80 && g_ascii_isprint(code) && code != (uint32_t)quote;
    g_string_append_printf(out, is_plain ? "%c" : "\\%d", (int)code);
}

static const TypeStyle fourth_types = {
    .variable_letters = "abc",
    .variable_prefix = "",
    .list = {"[", "]"},
    .tuple = {"(", ")"},
    .product = ",",
    .unit = "()",
    .arrow = " -> ",
    .cut = "..",
};

// clang-format off
static const Notation fourth_notation = {
    .false_name = "False", .true_name = "True",
    .separator = ",",
    .list = {.brackets = {"[", "]"}, .empty = "[]",
             .cons = {":", OPERATOR_INFIX, INFIXR(5)}, .append = {"++", OPERATOR_INFIX, INFIXR(5)}},
    .tuple = {.brackets = {"(", ")"}, .empty = "()", .first = "one", .second = "two"},
    .write_character = write_in_decimal,
    .operators = {
        [PRIMITIVE_SEQ]      = {"`after`", OPERATOR_INFIX,  INFIXR(0)},
        [PRIMITIVE_OR]       = {"\\/",     OPERATOR_INFIX,  INFIXR(2)},
        [PRIMITIVE_AND]      = {"&&",      OPERATOR_INFIX,  INFIXR(3)},
        [PRIMITIVE_EQUAL]    = {"==",      OPERATOR_INFIX,  INFIX(4)},
        [PRIMITIVE_UNEQUAL]  = {"/=",      OPERATOR_INFIX,  INFIX(4)},
        [PRIMITIVE_AT_MOST]  = {"=<",      OPERATOR_INFIX,  INFIX(4)},
        [PRIMITIVE_ADD]      = {"+",       OPERATOR_INFIX,  INFIXL(6)},
        [PRIMITIVE_SUBTRACT] = {"-",       OPERATOR_INFIX,  INFIXL(6)},
        [PRIMITIVE_NEGATE]   = {"-",       OPERATOR_PREFIX, INFIXL(6)},
        [PRIMITIVE_MULTIPLY] = {"*",       OPERATOR_INFIX,  INFIXL(7)},
        [PRIMITIVE_DIVIDE]   = {"//",      OPERATOR_INFIX,  INFIXL(7)},
        [PRIMITIVE_NOT]      = {"invert",  .form = OPERATOR_NAMED},
        [PRIMITIVE_NULL]     = {"isEmpty", .form = OPERATOR_NAMED},
        [PRIMITIVE_HEAD]     = {"car",     .form = OPERATOR_NAMED},
        [PRIMITIVE_TAIL]     = {"cdr",     .form = OPERATOR_NAMED},
        [PRIMITIVE_ERROR]    = {"abort",   .form = OPERATOR_NAMED},
        [PRIMITIVE_CHR]      = {"toChar",  .form = OPERATOR_NAMED},
    },
    .keywords = {.conditional = "when", .function = "\\", .recursion = "knot", .let = "given",
                 .recursive_let = "given", .match = "case", .data_type = "data"},
    .arm = {.lead = "; ", .arrow = " => "},
    .types = {.int_name = "Int", .char_name = "Char", .bool_name = "Bool", .list_name = "List",
              .has_type = " ∷ ", .assignment = "Δ", .in_latex = "\\Delta",
              .style = &fourth_types, .ascii_style = &fourth_types},
    .construct = fourth_construct,
};

static Adviser *const fourth_advisers[] = {
    namesakes, tuple_as_arguments, head_for_tail, infinite_type, recursive_uses, arguments_as_tuple,
    negative_argument, one_type_for_a_parameter, argument_order, argument_count, tuple_sizes, quotes,
    mixed_types, truth_values, NULL,
};
// clang-format on

static CauseFinder *const fourth_cause_finders[] = {word_ungrouped, word_tupled_call,
                                                    word_short_call, word_bare_condition, NULL};

static const Advice fourth_advice = {
    .advisers = fourth_advisers,
    .cause_finders = fourth_cause_finders,
    .truth_as_number = "when b take 1 otherwise 0",
    .typed_unequal = "/=",
    .polymorphic_binders = "`given`",
    .between_operands = "an operator",
};

static const Language fourth = {
    .name = "fourth",
    .title = "Fourth",
    .default_strategy = STRATEGY_NEED,
    .has_strategies = true,
    .failure = FAILURE_SIGNALS,
    .is_typed = true,
    .rule_names = RULES_NAMED,
    .evaluates = "an expression",
    .front_end = &alex_front_end,
    .notation = &fourth_notation,
    .advice = &fourth_advice,
};

/* What ALEX would have written. A word that is also English, or the name of a step's rule, counts
   only in quotes or within its construct. */
static const char alex_spellings[] =
    "::|<>|:=|\\|\\||[λ≠≤→⟨απ]| × "
    "\\S|<[0-9'\"#…]|\\\\u\\{|\\[…\\]|\\[[^][(]*[^][(\\s],\\s[^][]*\\]|"
    "\\b(true|false|fi|elsif|letrec|defrec|int|bool|char|unit|fst|snd|null|seq|div)\\b|"
    "[‘`](if|let|fix|match|type|head|tail|not|and|or|chr)[’`]|\\{ (if|let|match|head|tail) \\}|"
    "\\bmatch \\S+ with\\b|\\bif \\S+ then\\b|this match\\b";

/* Using it */

typedef struct {
    AlexgProgram program;
    Source *source;
    AlexgMessages *messages;
    GString *out;
} Subject;

static Vertex *find_named(const Graph *graph, VertexKind kind, const char *name) {
    FOR_EACH_POINTER (Vertex, vertex, graph->vertices) {
        if (vertex->kind == kind && vertex_parent(vertex) && g_strcmp0(vertex->name, name) == 0) {
            return vertex;
        }
    }
    return NULL;
}

/* What a front end of its own would do for `infixr 6 +++`. */
static void declare(Graph *graph, VertexKind kind, const char *name, const char *symbol,
                    Fixity fixity) {
    Vertex *declared = find_named(graph, kind, name);
    if (declared) {
        g_autofree char *as_value = g_strdup_printf("(%s)", symbol);
        declared->name = graph_intern(graph, kind == VERTEX_CONSTRUCTOR ? symbol : as_value);
        graph_declare_infix(graph, declared, symbol, fixity);
        for (const Edge *use = declared->first_in; use; use = use->next_in) {
            use->from->name =
                use->from->kind == VERTEX_NAME ? graph_intern(graph, symbol) : use->from->name;
        }
    }
}

static Subject open_subject(const Language *language, const char *text) {
    Subject subject = {.source = source_new("test", text, strlen(text)),
                       .messages = alexg_messages_new(),
                       .out = g_string_new(NULL)};
    subject.program.sources = g_ptr_array_new();
    g_ptr_array_add(subject.program.sources, subject.source);
    Graph *graph = translate(language, (const Source *[]){subject.source}, 1, subject.messages);
    subject.program.graph = graph;
    g_strcanon(subject.source->text, "\n", ' ');
    if (graph && language == &fourth) {
        declare(graph, VERTEX_DEFINITION, "(||)", "++", fourth_notation.list.append.fixity);
        declare(graph, VERTEX_DEFINITION, "plus", "+++", (Fixity)INFIXR(6));
        declare(graph, VERTEX_CONSTRUCTOR, "Times", ":*:", (Fixity)INFIXL(7));
    }
    return subject;
}

/* All that was written, and then all messages. */
static char *close_subject(Subject *subject) {
    for (size_t index = 0; index < alexg_message_count(subject->messages); index++) {
        AlexgMessage message = alexg_message_at(subject->messages, index);
        g_string_append_printf(subject->out, "%s\n", message.text);
        for (size_t remark = 0; remark < message.remark_count; remark++) {
            g_string_append_printf(subject->out, "%s\n",
                                   alexg_remark_at(subject->messages, index, remark).text);
        }
    }
    alexg_messages_free(subject->messages);
    graph_free(subject->program.graph);
    g_ptr_array_unref(subject->program.sources);
    source_free(subject->source);
    return g_string_free(subject->out, false);
}

static bool append(const char *text, size_t length, void *out) {
    g_string_append_len(out, text, (gssize)length);
    return true;
}

static bool append_slide(G_GNUC_UNUSED uint32_t step, const char *svg, size_t length, void *out) {
    return append(svg, length, out);
}

static char *replaced(char *text, const char *pattern, const char *replacement) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_DOTALL | G_REGEX_RAW, 0, NULL);
    char *result = g_regex_replace_literal(regex, text, -1, 0, replacement, 0, NULL);
    g_free(text);
    return result;
}

/* What a reader sees of a picture: the text of each label, with a space between its cells. */
static char *text_of_picture(char *markup) {
    markup = replaced(markup, "<style>.*?</style>", "");
    g_autoptr(GRegex) element = g_regex_new("(?<=>)[^<>]++(?=</|<BR|<tspan)", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) found = NULL;
    GString *text = g_string_new(NULL);
    for (g_regex_match(element, markup, 0, &found); g_match_info_matches(found);
         g_match_info_next(found, NULL)) {
        g_autofree char *piece = g_match_info_fetch(found, 0);
        g_string_append_printf(text, "%s ", piece);
    }
    g_free(markup);
    char *plain = replaced(g_string_free(text, false), "&(lt|#60);", "<");
    plain = replaced(replaced(plain, "&(gt|#62);", ">"), "&(amp|#38);", "&");
    return replaced(replaced(replaced(plain, "&#93;", "]"), "&#92;", "\\"), "&(quot|#34);", "\"");
}

typedef struct {
    AlexgView *view;
    bool is_picture;
    AlexgEngine engine;
    AlexgStage stage;
    AlexgGrain grain;
    AlexgStrategy strategy;
    uint64_t step;
} View;

static char *show(const Language *language, View view, const char *text) {
    Subject subject = open_subject(language, text);
    AlexgOptions options = alexg_default_options(0);
    options.output = (AlexgWriter){append, subject.out};
    options.write_slide = append_slide;
    options.medium = ALEXG_SLIDES;
    options.max_steps = 2000;
    options.take = 4;
    options.engine = view.engine;
    options.stage = view.stage;
    options.grain = view.grain;
    options.strategy = view.strategy;
    options.step = view.step;
    if (subject.program.graph && require_types(&subject.program, subject.messages)) {
        view.view(&subject.program, &options, subject.messages);
    }
    char *shown = close_subject(&subject);
    return view.is_picture ? text_of_picture(shown) : shown;
}

static void assert_nothing_of_alex(const char *shown) {
    g_autoptr(GRegex) regex = g_regex_new(alex_spellings, 0, 0, NULL);
    g_autoptr(GMatchInfo) found = NULL;
    int start = 0;
    if (g_regex_match(regex, shown, 0, &found)) {
        g_match_info_fetch_pos(found, 0, &start, NULL);
        ck_abort_msg("ALEX's spelling starts this: %.60s", shown + start);
    }
}

static void assert_contains(const char *shown, const char *wanted) {
    ck_assert_msg(strstr(shown, wanted), "no `%s` in: %.1500s", wanted, shown);
}

/* The printer */

static const struct {
    const char *program, *printed;
} results[] = {
    {"<1, 2>", "[1,2]\n"},
    {"[1, 'a', [], <>, true]", "(1,'a',(),[],True)\n"},
    {"fix ones. 1 :: ones", "[1,1,1,1,…]\n"},
    {"[chr 955, \"a\\nb\"]", "('\\955',\"a\\10b\")\n"},
    {"type t := L | N t Int; N (N L (-1)) 2", "N (N L (-1)) 2\n"},
    {"type t := V Int | Times t t; Times (Times (V 1) (V 2)) (Times (V 3) (V 4))",
     "V 1 :*: V 2 :*: (V 3 :*: V 4)\n"},
    {"type t := Times Int Int; type u := U t; U (Times (-1) 2)", "U ((-1) :*: 2)\n"},
};

START_TEST(a_result_is_printed_in_the_notation) {
    g_autofree char *shown =
        show(&fourth, (View){alexg_run, .engine = (AlexgEngine)(_i % 2)}, results[_i / 2].program);
    ck_assert_str_eq(shown, results[_i / 2].printed);
}
END_TEST

/* Messages */

static const struct {
    const char *program, *said;
} mistakes[] = {
    {"λl. match l with <> -> 0 | <_> -> 1 end", "this case has no arm for `_ : _ : _`"},
    {"λl. match l with <> -> 0 | _ :: _ :: _ :: _ -> 1 | <_> -> 2 end", "`[_,_]`"},
    {"λp. match p with [true, 'b'] -> 0 | [false, _] -> 1 end", "`(True,'a')`"},
    {"λp. match p with true -> 0 end", "a last arm `_ => …`"},
    {"λp. match p with [] -> 0 | _ -> 1 end", "type `()`; the empty list is `[]`"},
    {"λp. match p with A x -> 0 end", "only if a `data` above"},
    {"type t := A string", "a string is a `[Char]`"},
    {"type t := A List", "as in `[Int]`"},
    {"if 1 then 2 else 3 fi", "the condition of an `when` must be a `Bool`"},
    {"if 1 then 2 else 3 fi", "as in `n /= 0`"},
    {"if <1> then 2 else 3 fi", "`isEmpty list`"},
    {"if true then 1 else 'a' fi", "or declare a `data`"},
    {"match 1 with 0 -> 1 | _ -> true end", "the arms of this `case`"},
    {"1 + true", "`when b take 1 otherwise 0`"},
    {"1 ≤ [true, <'a'>]", "the two sides of `=<`"},
    {"1 ≤ [true, <'a'>]", "found: (Bool,[Char])"},
    {"1 :: 2", "`:` needs a list on its right"},
    {"1 || <2>", "the left side of `++`"},
    {"[1, 2] = [1, 2, 3]", "`[1,2,3]`"},
    {"λf. f f", "`a` would have to be `a -> b`"},
    {"def f l := 1 :: l; λl. [f l, f (head l)]",
     "`car` gives the first item; the rest of the list is `cdr"},
    {"head <>", "`car` of an empty list\ntest the list with `isEmpty` first, or use `case`"},
    {"error \"\"", "`abort` was called"},
    {"chr (-1)", "`toChar` of -1"},
    {"match 1 with 0 -> 0 end", "no arm of this `case` fits the value"},
    {"match 1 with 0 -> 0 end", "a last arm `; _ => …`"},
    {"defrec f l := 1 + seq l (f l); f <true, false>", "l = True : False : []"},
    {"defrec f p := 1 + seq p (f p); f [1, 2]", "p = (…)"},
    {"defrec f p := 1 + seq p (f p); f []", "p = ()"},
    {"type t := Times Int Int; defrec f p := 1 + seq p (f p); f (Times 1 2)", "p = … :*: …"},
};

START_TEST(a_message_quotes_the_notation) {
    g_autofree char *shown = show(&fourth, (View){.view = alexg_run}, mistakes[_i].program);
    assert_contains(shown, mistakes[_i].said);
    assert_nothing_of_alex(shown);
}
END_TEST

START_TEST(a_missing_case_has_its_declared_operator) {
    Subject subject = open_subject(&fourth, "type t := V Int | Times t t; 0");
    const Graph *graph = subject.program.graph;
    ValueHead times = {HEAD_CONSTRUCTOR,
                       .constructor = find_named(graph, VERTEX_CONSTRUCTOR, ":*:")};
    ValueHead closed = times;
    closed.is_closed = true;
    g_autoptr(GArray) heads = g_array_new(false, false, sizeof(ValueHead));
    g_array_append_vals(heads, (ValueHead[]){times, closed, closed}, 3);
    g_autofree char *pattern = write_missing_case(graph, heads);
    ck_assert_str_eq(pattern, "_ :*: _ :*: (_ :*: _)");
    g_free(close_subject(&subject));
}
END_TEST

/* Views */

static const char lesson[] =
    "type 'a tree := Leaf | Times 'a ('a tree);\n"
    "def plus a b := a + b;\n"
    "defrec total l := match l with <> -> 0 | <x> -> x | x :: rest -> plus x (total rest) end;\n"
    "def pair := [1, 'a'];\n"
    "let [n, c] := pair; ones := fix o. 1 :: o in\n"
    "letrec twice := λf. λx. f (f x) in\n"
    "if not (null ones) and (n ≠ 2 or false) then\n"
    "  [total (<n, 2> || <3>), seq c [], Times (head (tail ones)) Leaf, twice (λy. y div 2) 8 ≤ "
    "-1]\n"
    "else [0, [], Leaf, true] fi";

static const struct {
    View view;
    const char *wanted[6];
} views[] = {
    {{.view = alexg_run}, {"(6,(),1 :*: Leaf,False)"}},
    {{.view = alexg_check}, {"total ∷ [Int] -> Int", "pair ∷ (Int,Char)"}},
    {{.view = alexg_compare}, {"(6,(),1 :*: Leaf,False)"}},
    {{.view = alexg_dis}, {"False", "()", ":*:"}},
    {{.view = alexg_explain},
     {"(1,'a') ∷ (Int,Char)", "Δ = {", "\\y -> y // 2 ∷ Int -> Int", "x +++ total rest",
      "is a `Bool`", "A `given`"}},
    {{.view = alexg_reduce},
     {"invert (isEmpty ", "1 +++ total", "{ +++ }", "{ ++", "{ when }", "{ \\ }"}},
    {{alexg_reduce, .strategy = ALEXG_BY_NAME}, {"[one pair,2] ++ [3]", " `after` ()"}},
    {{.view = alexg_trace}, {"‘when’", "‘case’", "‘True’", "knot o -> 1 : o", "‘`after`’"}},
    {{alexg_dot, true, .stage = ALEXG_PROGRAM}, {"case l of", "[ n , • ]", "x : rest", "• :*: •"}},
    {{alexg_dot, true, .stage = ALEXG_TYPES}, {"[Int] -> Int", "(Int,Char)"}},
    {{alexg_dot, true, .stage = ALEXG_VALUES}, {"(1,'a')", "True"}},
    {{alexg_dot, true, .stage = ALEXG_HEAP, .step = 60}, {"() 1 ", ": 1 "}},
    {{alexg_dot, true, .stage = ALEXG_TERM, .step = 30}, {"• ++ •", "• :*: Leaf", "1: •"}},
    {{alexg_walk, true, .grain = ALEXG_REDUCTIONS}, {"True", "[1,2]", ":*:"}},
    {{alexg_walk, true, .grain = ALEXG_TRANSITIONS}, {"True", "[1,2]", ":*:"}},
    {{alexg_walk, true, .grain = ALEXG_EQUATIONS}, {"True", "+++", ":*:"}},
};

START_TEST(a_view_shows_the_notation) {
    g_autofree char *shown = show(&fourth, views[_i].view, lesson);
    for (size_t index = 0; index < G_N_ELEMENTS(views->wanted) && views[_i].wanted[index];
         index++) {
        assert_contains(shown, views[_i].wanted[index]);
    }
    assert_nothing_of_alex(shown);
}
END_TEST

/* Or the test above would pass whatever the view showed. */
START_TEST(the_search_finds_alex_in_its_own_view) {
    g_autofree char *shown = show(&languages[LANGUAGE_ALEX], views[_i].view, lesson);
    ck_assert(g_regex_match_simple(alex_spellings, shown, 0, 0));
}
END_TEST

/* Declared fixities */

enum { FIXITIES = 10 * 3 };

static Fixity fixity_number(int number) {
    return (Fixity){number / 3, (Associativity)(number % 3)};
}

/* How a parser groups `a ⊕ b ⊗ c`: to the left, to the right, or not at all. */
static Associativity grouping(Fixity first, Fixity second) {
    if (first.precedence != second.precedence) {
        return first.precedence > second.precedence ? ASSOCIATES_LEFT : ASSOCIATES_RIGHT;
    }
    return first.associativity == second.associativity ? first.associativity : ASSOCIATES_NEITHER;
}

/* Each program is (x ⊕ y) ⊗ z and then x ⊕ (y ⊗ z), by functions or by constructors. */
static const struct {
    const char *program;
    VertexKind kind;
    bool is_printed;
} nestings[] = {
    {"type t := x | y | z; def P a b := a; def Q a b := a; [Q (P x y) z, P x (Q y z)]",
     VERTEX_DEFINITION, false},
    {"type t := x | y | z | P t t | Q t t; [Q (P x y) z, P x (Q y z)]", VERTEX_CONSTRUCTOR, false},
    {"type t := x | y | z | P t t | Q t t; [Q (P x y) z, P x (Q y z)]", VERTEX_CONSTRUCTOR, true},
};

START_TEST(any_two_fixities_get_exactly_the_parentheses_that_they_need) {
    Subject subject = open_subject(&fourth, nestings[_i].program);
    Graph *graph = subject.program.graph;
    Inputs items = vertex_inputs(graph->program, ROLE_ITEM);
    Wording *wording = wording_new(graph, false);
    AlexgOptions options = alexg_default_options(0);
    options.output = (AlexgWriter){append, subject.out};
    for (int pair = 0; pair < FIXITIES * FIXITIES; pair++) {
        Fixity first = fixity_number(pair / FIXITIES);
        Fixity second = fixity_number(pair % FIXITIES);
        graph_declare_infix(graph, find_named(graph, nestings[_i].kind, "P"), "P", first);
        graph_declare_infix(graph, find_named(graph, nestings[_i].kind, "Q"), "Q", second);
        g_string_truncate(subject.out, 0);
        if (nestings[_i].is_printed) {
            alexg_run(&subject.program, &options, subject.messages);
        } else {
            write_expression(wording, input_at(items, items.count - 1), 100, subject.out);
        }
        Associativity bare = grouping(first, second);
        g_autofree char *wanted =
            g_strdup_printf("(%s,%s)", bare == ASSOCIATES_LEFT ? "x P y Q z" : "(x P y) Q z",
                            bare == ASSOCIATES_RIGHT ? "x P y Q z" : "x P (y Q z)");
        ck_assert_str_eq(g_strchomp(subject.out->str), wanted);
    }
    wording_free(wording);
    g_free(close_subject(&subject));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_result_is_printed_in_the_notation, 0, 2 * G_N_ELEMENTS(results));
    tcase_add_loop_test(tests, a_message_quotes_the_notation, 0, G_N_ELEMENTS(mistakes));
    tcase_add_test(tests, a_missing_case_has_its_declared_operator);
    tcase_add_loop_test(tests, a_view_shows_the_notation, 0, G_N_ELEMENTS(views));
    tcase_add_loop_test(tests, the_search_finds_alex_in_its_own_view, 0, G_N_ELEMENTS(views));
    tcase_add_loop_test(tests, any_two_fixities_get_exactly_the_parentheses_that_they_need, 0,
                        G_N_ELEMENTS(nestings));
}
