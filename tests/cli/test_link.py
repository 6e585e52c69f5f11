"""`alexg link`. That the page opens these links, and old ones, is tested in web/tests."""

import base64
import zlib

from support import TestCase


def program_of(link):
    code = link.strip().split("&code=")[1]
    return zlib.decompress(base64.urlsafe_b64decode(code + "==")).decode()


class Link(TestCase):
    def test_it_holds_the_options_and_then_the_program(self):
        link = self.succeeds("link", "--base=https://example.org/p.html?a=1#old", "--step=7",
                             "--expr=2", "--strategy=name", "--beside=need", "--machine",
                             "--exercise", "--compact", input="1; 2")
        self.assertEqual(link.split("&code=")[0], "https://example.org/p.html?a=1#v=1&lang=alex"
                         "&strategy=name&beside=need&expr=2&step=7&machine=1&exercise=1&compact=1")
        self.assertEqual(program_of(link), "1; 2")

    def test_a_file_gives_its_language_and_is_decoded_but_not_checked(self):
        text = "(* ü λ *)\n" + " ".join(str(number ** 5) for number in range(300)) + " (("
        file = self.write("broken.dpl", text.replace("\n", "\r\n").encode("utf-16"))
        link = self.succeeds("link", file)
        self.assertRegex(link, r"\Aplayground.html#v=1&lang=dpl&strategy=value&code=[\w-]+\n\Z")
        self.assertEqual(program_of(link), text)

    def test_what_cannot_be_a_link_is_refused(self):
        self.fails(4, "1 MiB", "link", input=" " * (2 ** 20 + 1))
        self.fails(2, "cannot read", "link", self.folder / "missing.alex")
