"""The first few of the programs that `tools/dev generate` checks."""

from collections import Counter
from pathlib import Path

from generated import campaign, sabotage
from generated.shrink import shrink
from generated.tree import walk
from support import ALEXG, INSTRUMENTED, ROOT, TestCase

# Or the generators have stopped making what they are for.
MUST_BE_SEEN = [
    "alex: a handler's response is resume",
    "alex: a handler's response is retry",
    "alex: a handler's response is terminate",
    "alex: a rewind resets a suspension",
    "alex: a suspension is abandoned",
    "alex: a doubtful program is accepted",
    "alex: a doubtful program is refused",
    "alex: strategies are compared",
    "alex: the lines of a derivation are run",
    "dpl: the lines of a derivation are run",
    "dpl: a throw is caught",
    "dpl: a suspension is abandoned",
    "dpl: strategies are compared",
    "seqor: an assignment is undone",
    "seqor: a code is found",
    *(f"{language}: {what}" for language in ["alex", "dpl", "seqor"] for what in [
        "the views are checked", "the lines show exactly the reductions that are counted"]),
    *([] if INSTRUMENTED else ["alex: a loop runs in constant space in a crowd"]),
]


class Generated(TestCase):
    def test_the_properties_hold(self):
        seen = Counter()
        for seed in campaign.SEEDS_IN_TESTS:
            finding = campaign.examine(Path(ALEXG), seed)
            if finding.violation:
                self.fail(campaign.describe(Path(ALEXG), seed, finding.violation))
            seen += finding.seen
        self.assertEqual([what for what in MUST_BE_SEEN if not seen[what]], [])

    def test_a_seed_decides_its_program(self):
        self.assertEqual(campaign.generate(3), campaign.generate(3))
        self.assertNotEqual(campaign.generate(3), campaign.generate(8))

    def test_shrinking_keeps_only_what_fails(self):
        def has_lambda(program):
            return any(tree.kind == "lambda" for _, tree in walk(program))

        small = shrink(campaign.generate(0).program, has_lambda)
        kinds = [tree.kind for _, tree in walk(small)]
        self.assertEqual(kinds, ["program", "result", "lambda"])

    def test_the_sabotages_still_apply(self):
        for fault in sabotage.SABOTAGES:
            self.assertNotEqual(fault.applied_to(ROOT), (ROOT / fault.file).read_text())
