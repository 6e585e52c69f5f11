"""Messages and views spell a thing as its language does, and as `run` prints it."""

from support import ENGINES, TestCase, alexg


def output(*arguments):
    done = alexg(*arguments)
    return done.stdout + done.stderr


class Spelling(TestCase):
    def test_a_chain_of_and_or_of_or_keeps_the_brackets_of_its_source(self):
        for text in ("true and false and true or false or true", "(true or false) or true"):
            self.assertEqual(output("reduce", "-e", text).splitlines()[0].strip(), text)

    def test_a_missing_character_is_escaped_as_it_is_printed(self):
        arms = " | ".join(f"'{chr(code)}' -> 0" for code in range(ord("a"), 127))
        printed = output("run", "-e", "chr 127").strip()
        warning = output("check", "-e", f"λc. match c with {arms} end")
        self.assertIn(f"no arm for `{printed}`", warning)

    def test_a_string_in_a_sentence_has_no_second_quotes(self):
        for text in ('"a"', '"a :: b"', r'"a\" || b"'):
            self.assertIn(f" {text} is a constant", output("trace", "-e", text))
        self.assertIn("‘'a' :: #1’", output("trace", "-e", "'a' :: tail \"bc\""))

    def test_dpl_has_its_own_operator_where_a_comment_hides_the_one_written(self):
        self.assertIn("sides of `!=`", output("check", "--lang=dpl", "-e", "1 (* a b *) != true"))

    def test_a_function_of_dpl_may_have_a_name_that_alex_uses(self):
        for name in ("head", "fst", "not", "seq"):
            program = f"let {name} = fun x -> x + 1 end in {name} ({name} 1) end"
            self.assertIn(f"  {name} (1 + 1)\n", output("reduce", "--lang=dpl", "-e", program))

    def test_a_runaway_names_the_tuples_of_seqor(self):
        for engine in ENGINES:
            run = ("run", *engine, "--lang=seqor", "--max-steps=20000", "-e")
            self.assertRegex(output(*run, "g() { x = (1, x); g() } x = 1; g()"), r"\d tuples")
            self.assertIn("X = ())", output(*run, "g(X) { g(X); y = X } g(())"))

    def test_the_empty_tuple_of_seqor_has_a_label(self):
        self.assertRegex(output("dot", "--lang=seqor", "-e", "x = ()"), r"(?s)>\(<.*>\)<")

    def test_the_t_of_seqor_is_t_in_a_picture_and_in_bytecode(self):
        program = ("--lang=seqor", "-e", "x = 1; t")
        self.assertIn(">t<", output("dot", *program))
        self.assertRegex(output("dis", *program), r"← t\b")
