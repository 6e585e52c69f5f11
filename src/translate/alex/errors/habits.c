#include "translate/alex/errors/habits.h"

#include "translate/alex/errors/forms.h"

static const char lambda_hint[] = "a function is written `λx. body` or `\\x. body`";
static const char match_hint[] =
    "a choice by cases is written `match e with pattern -> result | … end`";
static const char if_hint[] = "a choice is written `if c then a elsif d then b else e fi`";
static const char comment_hint[] = "a comment is `# …` or `/* … */`";
static const char type_hint[] = "a data type is declared as `type shape := Dot | Circle int`";
static const char comprehension_message[] = "ALEX has no list comprehensions";
static const char comprehension_hint[] =
    "use `map` and `filter`, as in `map (λx. x * x) (filter odd list)`";
static const char loop_hint[] =
    "repeat by recursion with `defrec`, or go through a list with `map`, `filter` or `foldl`";
static const char module_hint[] =
    "remove it: a program is one file, and the prelude is always there";
static const char state_message[] = "a name keeps its value: ALEX has no assignment";
static const char state_hint[] = "give the new value a name of its own: `let next := x + 1 in …`";
static const char types_message[] = "types are inferred, never written";
static const char types_hint[] = "remove the type: `alexg check` prints it";
static const char select_hint[] =
    "`nth 0 list` gives an item of a list, and `fst` and `snd` those of a pair";
static const char section_message[] = "an operator needs both its operands, or none as in `(+)`";
static const char cons_message[] = "an item is put before a list by `::`, not by `:`";

// clang-format off
const ForeignForm foreign_forms[] = {
    /* Comments */
    {"(* STOP … *)", "`(*` starts no comment", comment_hint},
    {"{-", "`{-` starts no comment", comment_hint},

    /* Modules */
    {"START import¦open¦include¦module NAME", NULL, module_hint},
    {"START from NAME … HERE import", NULL, module_hint},

    /* Written types */
    {"START NAME HERE STOP : … ->", types_message, types_hint},
    {"STOP HEAD -> … :=¦=¦:", types_message, types_hint},
    {"def¦defrec¦let NAME HERE STOP : … :=¦=", types_message, types_hint},
    {"with¦| ( NAME HERE STOP : int¦bool¦char¦string", types_message, types_hint},
    {"STOP : int¦bool¦char¦string¦str¦float¦list¦Int¦Bool¦Char¦String¦'a", types_message, types_hint},

    /* State and loops */
    {"OPERAND HERE +=¦-=¦*=", state_message, state_hint},
    {"ref¦global¦nonlocal NAME", state_message, state_hint},
    {"in¦then¦else NAME HERE STOP :=", state_message, state_hint},
    {"( … HERE STOP ; … )", "ALEX has no statements to run one after another",
     "a function gives one value: name the steps by `let … in`; the fields of a tuple are parted by `,`"},
    {"ref LITERAL", state_message, state_hint},
    {"for … in¦to¦downto", "ALEX has no loops", loop_hint},
    {"while … :¦do", "ALEX has no loops", loop_hint},
    {"=¦:=¦. HERE do", "ALEX has no `do`, and no statements",
     "a function gives one value, and every top-level expression prints its own"},
    {"begin … end", NULL, "parentheses group, and `let … in` names the steps"},

    /* Definitions */
    {"def¦defrec NAME ( … ) HERE STOP :", "the body of a function follows `:=`, not `:`",
     "write `def $1($2) := result;`, where the result is one expression, without `return`"},
    {"STOP HEAD : LINE", "the body of a function follows `:=`, not `:`",
     "write `:= result;`, where the result is one expression, without `return`"},
    {"STOP HEAD ~¦?¦*¦** NAME", "a parameter is a plain name", "each call gives all the arguments, in their order"},
    {"START NAME HERE STOP , … =", "a definition has one name", "write `def a := 1; def b := 2`, or `let [a, b] := pair in …`"},
    {"let NAME HERE STOP , … =¦:=", "a tuple needs brackets", "write `let [$1, $2] := … in …`"},
    {"let¦letrec … OPERAND LINE HERE NAME … =¦:= … in", "a `;` is missing before this binding",
     "the bindings of a `let` are parted by `;`, also on separate lines"},
    {"STOP HEAD | … =", "ALEX has no guards", if_hint},
    {"START NAME NAME HERE STOP | … =", "ALEX has no guards", if_hint},
    {"let¦def HERE rec NAME", NULL,
     "a recursive definition starts with `letrec` or `defrec`, each one word"},
    {"def¦defrec¦let¦letrec … HERE and NAME … STOP :=¦=", "`and` joins conditions, not definitions",
     "part them by `;`: the bindings of a `letrec` see each other, as do `defrec`s in a row"},
    {"def¦defrec NAME ( … NAME HERE STOP =", "a parameter has no default value",
     "remove it, and pass every argument in each call"},
    {"where NAME … =¦:=", NULL, "local definitions come first: `let $1 … := value in result`"},
    {"START val¦var¦define NAME", NULL, "a definition is written `def $1 := value`"},
    {"return", NULL, "a function gives the value of its body, without a keyword"},

    /* Functions */
    {"fun¦fn¦lambda … ->¦:¦=>¦.", NULL, lambda_hint},
    {"function … ->", NULL, "write `λx. match x with pattern -> result | … end`"},
    {"( HERE <¦> LITERAL )", section_message, "write `(λx. x $0 $1)`"},
    {"( HERE <¦> NAME )", section_message, "write `(λv. v $0 $1)`"},
    {"( HERE +¦*¦/¦div¦mod¦=¦==¦/=¦<=¦>=¦::¦|| STOP LITERAL )", section_message, "write `(λx. x $0 $1)`"},
    {"( HERE +¦*¦/¦div¦mod¦=¦==¦/=¦<=¦>=¦::¦|| STOP NAME )", section_message, "write `(λv. v $0 $1)`"},
    {"` NAME `", "backquotes make no operator", "a function comes before its arguments: `$1 a b`"},
    {"` div¦mod `", "backquotes make no operator", "`div` and `mod` need none, as in `7 mod 2`"},
    {"NAME TIGHT STOP . TIGHT NAME", "ALEX has no modules, methods or record fields",
     "a function goes by its name alone, before its arguments, as in `map f list`; "
     "`compose f g` chains two"},

    /* Operators */
    {"|>¦@@", NULL, "a function comes before its argument: write `g (f x)`"},
    {"> TIGHT STOP >", "ALEX has no `>>`", "`compose g f` applies `f` and then `g`"},
    {"=/=¦!==¦===", NULL, "`=` and `≠` compare at every type; `≠` is also written `!=`"},
    {"OPERAND TIGHT HERE STOP . TIGHT LITERAL", "`.` selects nothing", select_hint},
    {"OPERAND TIGHT HERE STOP . TIGHT (¦[", "`.` selects nothing", select_hint},
    {"f TIGHT STRING", "ALEX has no format strings", "join the parts: `\"n is \" || show_int n`"},
    {"<$>", NULL, "`map f list` applies a function to each item"},
    {">>=", NULL, "`concat_map f list` does that for lists, and `match` takes other values apart"},
    {"+.¦-.¦*.¦/.", NULL, "all numbers are integers: leave out the `.`"},
    {"OPERAND HERE is not¦None", NULL, "`=` and `≠` compare at every type"},
    {"OPERAND HERE is LITERAL", NULL, "`=` and `≠` compare at every type"},
    {"OPERAND HERE STOP not in", "ALEX has no `not in`", "write `not (elem x list)`"},
    {"True", "`True` is a keyword in the wrong case", "write `true` and `false`"},
    {"False", "`False` is a keyword in the wrong case", "write `false` and `true`"},

    /* Choices */
    {"match … HERE STOP :¦{ case", "`with` comes before the arms of a `match`", match_hint},
    {"with HERE case … STOP :", "an arm is written without `case` and `:`", match_hint},
    {"match … HERE of", NULL, match_hint},
    {"as NAME ->", "a pattern cannot also name the whole value",
     "name it before the `match`: `let $1 := value in match $1 with … end`"},
    {"with¦| NAME HERE STOP | NAME COMPARISON", "an arm has no guard", "put an `if` into its result"},
    {"with¦| LITERAL HERE STOP | … ->", "an arm has one pattern", "give each pattern an arm of its own"},
    {"with¦| NAME HERE STOP | NAME … ->¦|", "an arm has one pattern", "give each pattern an arm of its own"},
    {"elif¦elseif", NULL, "a further condition starts with `elsif`"},
    {"endif", NULL, "an `if` ends with `fi`"},
    {"OPERAND HERE if … STOP else", "an `if` comes before its results, and needs a `then`", if_hint},
    {"case¦switch … of¦:¦{", NULL, match_hint},
    {"when … ->", "an arm has no guard", "put an `if` into its result"},
    {"with¦| NAME HERE STOP @", "a pattern cannot also name the whole value",
     "name it before the `match`: `let $1 := value in match $1 with … end`"},
    {"COMPARISON … HERE || … STOP COMPARISON", "`||` joins lists, not conditions", "write `or`"},

    /* Lists */
    {"( OPERAND HERE STOP HEAD : xs¦ys¦rest¦_ )", "a parameter is a name, and cannot take a list apart",
     "that needs a `match`, and `::` for `:`, as in `match list with <> -> … | $1 :: rest -> … end`"},
    {"then¦else¦-> OPERAND HERE STOP :", cons_message, "write `$1 :: list`"},
    {"then¦else¦-> NAME OPERAND HERE STOP :", cons_message, "write `$1 $2 :: list`"},
    {"then¦else¦-> NAME ( … ) HERE STOP :", cons_message, "write `$1 ($2) :: list`"},
    {"with¦| ( … HERE STOP : … ) ->", cons_message, "write `($1 :: rest)`"},
    {"with¦| _ HERE STOP : … ->", cons_message, "write `_ :: rest`"},
    {"with¦| OPERAND HERE STOP : … ->", cons_message, "write `$1 :: rest`"},
    {"<¦[¦⟨ … HERE STOP | … <-¦←", comprehension_message, comprehension_hint},
    {"<¦[¦⟨¦( … OPERAND HERE for … in", comprehension_message, comprehension_hint},
    {"<¦[¦⟨ … HERE STOP ; … >¦]¦⟩", "the items of a list are parted by `,`, not by `;`", "write `<1, 2, 3>`"},
    {"OPERAND TIGHT [ … HERE STOP :¦::", "ALEX has no slices",
     "`take n list` gives the first n items, `drop n list` the others, and `reverse list` turns it"},
    {"[| … |]", "ALEX has no arrays", "a list is written `<1, 2, 3>`"},
    {"{ … =¦:¦:: … }", "ALEX has no records or dictionaries",
     "use a tuple `[1, true]`, a list of pairs, or a constructor: `type point := Point int int`"},

    /* Types */
    {"Just¦Nothing¦Some¦None¦Maybe", "`$0` is not defined",
     "declare an optional value above: `type α option := None | Some α`, or with `Nothing` and `Just`"},
    {"START class¦instance NAME", NULL,
     "data is declared as `type point := Point int int`, and functions on it by `def`"},
    {"START type NAME =¦:= HERE int¦bool¦char¦string¦Int¦String¦(¦[", "a `type` cannot rename another type",
     "it needs a constructor, as in `type $1 := Make (char list)`; or leave it out, since types "
     "are inferred"},
    {"START type … NAME ( NAME HERE STOP ,", "no `,` parts the fields of a constructor",
     "they follow it one by one, as in `Rect int int`; a tuple as one field is `(int * int)`"},
    {"START type … HERE float¦Float¦Double", "there is no type `$0`", "all numbers are integers: write `int`"},
    {"START type … HERE deriving", NULL, "remove it: every type can be printed and compared"},
    {"START type … NAME HERE STOP [ … ]", "a list type is not written in brackets", "write `($3 list)`"},
    {"START data¦datatype¦newtype NAME … =", NULL, type_hint},
    {"START type … NAME HERE of", "no `of` comes before the fields of a constructor",
     "they follow it one by one, as in `Rect int int`"},
    {"START type … HERE Int¦Integer¦Bool¦Char", "there is no type `$0`",
     "the basic types are `int`, `bool` and `char`, in lower case"},

    /* Exceptions */
    {"START exception NAME", NULL, "a function declares its own exceptions: `def f x := … signals $1`"},
    {"assert", NULL, "write `if c then result else error \"why\" fi`"},
    {"raise¦throw", NULL,
     "an exception is raised by `signal Name value`, and declared by `signals Name` after the "
     "function's body"},
    {"try¦catch¦except", NULL, "a handler follows the call: `f x handle Name := λv. … terminate`"},
    {0},
};
// clang-format on

const Habit foreign_names[] = {
    {"nil Nil", "the empty list is `<>`"},
    {"cons Cons", "`x :: rest` puts an item before a list"},
    {"append extend", "`a || b` joins two lists"},
    {"hd car first", "`head` gives the first item of a list"},
    {"tl cdr", "`tail` gives a list without its first item"},
    {"len size", "`length` counts the items of a list"},
    {"print println printf putStr putStrLn print_int print_string print_endline",
     "every top-level expression prints its value by itself"},
    {"input getLine read_line read_int", "a program reads no input: define the value with `def`"},
    {"show str repr string_of_int", "`show_int` turns an integer into a string"},
    {"undefined failwith invalid_arg exit", "`error \"why\"` stops the run"},
    {"fold fold_left reduce foldl' foldl1", "`foldl f start list` folds from the left"},
    {"fold_right foldr1", "`foldr f start list` folds from the right"},
    {"rev reversed", "`reverse` turns a list around"},
    {"mem member notElem contains", "`elem x list` tells whether a list has an item"},
    {"exists for_all", "`any p list` and `all p list` test the items of a list"},
    {"flatten", "`concat` joins a list of lists"},
    {"combine enumerate", "`zip a b` pairs the items of two lists, and `from 0` numbers them"},
    {"assoc", "`lookup key pairs` gives `<value>`, or `<>` if there is none"},
    {"find", "`filter p list` gives the items for which `p` holds, and `head` the first of them"},
    {"elemIndex findIndex", "`length (take_while (λy. y != x) list)` counts the items before `x`"},
    {"isPrefixOf startswith", "`take (length a) b = a` tells whether `b` starts with `a`"},
    {"sortBy sortOn", "`sort` takes no function: sort pairs `[key, item]`, and then `map snd`"},
    {"nub", "define it: `def nub := foldr (λx rest. x :: filter (λy. y != x) rest) <>`"},
    {"unwords unlines intercalate",
     "`concat` joins strings, and `concat_map (λs. s || \" \") list` puts a space after each"},
    {"curry uncurry", "`λa b. f [a, b]` curries `f`, and `λ[a, b]. f a b` uncurries it"},
    {"fromJust fromMaybe isJust isNothing mapMaybe catMaybes",
     "declare `type α option := None | Some α`, and take its values apart by `match`"},
    {"mapM_ forM_ mapM forM",
     "`map f list` gives the results, and a top-level expression prints itself"},
    {"toUpper",
     "define it: `def toUpper c := if 'a' <= c and c <= 'z' then chr (ord c - 32) else c fi`"},
    {"toLower",
     "define it: `def toLower c := if 'A' <= c and c <= 'Z' then chr (ord c + 32) else c fi`"},
    {"isDigit isdigit", "compare the character: `λc. '0' <= c and c <= '9'`"},
    {"isUpper isupper", "compare the character: `λc. 'A' <= c and c <= 'Z'`"},
    {"isLower islower", "compare the character: `λc. 'a' <= c and c <= 'z'`"},
    {"isAlpha isLetter isalpha",
     "compare the character: `λc. 'a' <= c and c <= 'z' or 'A' <= c and c <= 'Z'`"},
    {"isSpace isspace", "write `λc. elem c \" \\t\\n\\r\"`"},
    {"digitToInt", "`ord c - ord '0'` is the value of a digit"},
    {"intToDigit", "`chr (ord '0' + n)` is the digit for a number below 10"},
    {"fromEnum toEnum int_of_char char_of_int",
     "`ord` gives the code of a character, and `chr` the character for a code"},
    {"read int_of_string",
     "`foldl (λn c. 10 * n + ord c - ord '0') 0 digits` turns a string into an integer"},
    {"succ pred negate", "write `n + 1`, `n - 1` or `-n`"},
    {"quot rem divMod divmod", "`a div b` and `a mod b` divide, and round down"},
    {"pow", "`power x n` is x to the n"},
    {"float round floor fromIntegral float_of_int", "all numbers are integers: leave it out"},
    {"sqrt", "all numbers are integers: compare squares in place of roots"},
    {"pass", "every function and branch gives a value; `[]` is the one that says nothing"},
    {"otherwise", "a last arm `_ -> …` or an `else` takes the remaining cases"},
    {0},
};

/* Longer symbols come before those that they start with. */
const Habit foreign_symbols[] = {
    {"++ @", "`||` joins lists and strings"},
    {"^", "`||` joins strings, and `power x n` is x to the n"},
    {"**", "there is no power operator: `power x n` is x to the n"},
    {"=>", "a function is written `λx. body`, an arm `pattern -> result`, and \"at least\" `>=`"},
    {".. …", "`range 1 10` counts from 1 to 10, and `from 1` counts for ever"},
    {"& ∧ ∨", "conditions are joined by `and` and `or`"},
    {"!!", "`nth 0 list` gives an item by its place"},
    {"! ¬ ~", "negation is `not` for a condition and `-` for a number"},
    {"%", "the remainder is `mod`, and a comment starts with `#`"},
    {"÷", "division is `/` or `div`"},
    {":", "`::` puts an item before a list and `:=` defines; types are inferred, never written"},
    {"{ }", "parentheses group, `<1, 2>` is a list and `[1, true]` a tuple"},
    {"∘", "`compose f g` applies `g` and then `f`, as `λx. f (g x)` does"},
    {"$", "use parentheses: `f (g x)`"},
    {"`", "a function comes before its arguments; only `div` and `mod` stand between them"},
    {"?", "a choice is written `if c then a else b fi`"},
    {"'", "single quotes hold one character, as in 'a' or '\\n'; a string needs double quotes"},
    {0},
};

bool is_basic_type(const char *word) {
    return g_str_equal(word, "int") || g_str_equal(word, "bool") || g_str_equal(word, "char");
}

Diagnostic *reject_type_signature(Translation *translation, Span span) {
    return hinted(reject(translation, span, "%s", types_message),
                  "remove the type: `alexg check` prints it, and `::` puts an item before a list");
}
