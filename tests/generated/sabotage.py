"""Faults that the generated programs must find."""

from pathlib import Path
from typing import NamedTuple


class Sabotage(NamedTuple):
    part: str
    file: str
    sound: str  # stands exactly once in the file
    broken: str
    eager: bool = True  # the collector, which makes the programs that run long too slow

    def applied_to(self, root: Path) -> str:
        text = (root / self.file).read_text(encoding="utf-8")
        if text.count(self.sound) != 1:
            raise ValueError(f"{self.file} no longer has exactly one `{self.sound}`")
        return text.replace(self.sound, self.broken)


SABOTAGES = [
    Sabotage("renaming a variable that would capture", "src/show/term/syntax.c",
             "name = wording_uncaptured(graph->wording, name);", ""),
    Sabotage("the read-back's rewind", "src/show/term/shadow/follow.c",
             "restore_snapshot(shadow, step->subject);", ""),
    Sabotage("counting a signal as a reduction", "src/interp/redexes.c",
             "return REDUCTION_JUMP;", "return REDUCTION_NONE;"),
    Sabotage("the rewind", "src/runtime/control/rewind.c",
             "rewind_suspensions(runtime, departure, end);", ""),
    Sabotage("the restriction on generalising", "src/typegraph/dependencies.c",
             "return computes;", "return false;"),
    Sabotage("the write barrier", "src/runtime/heap/heap.c",
             "g_ptr_array_add(heap->remembered, field);", ""),
    Sabotage("the optimiser's care for space", "src/vm/arguments.c",
             "return costs || holds_more;", "return holds_more;", eager=False),
    Sabotage("its care for top-level definitions", "src/vm/arguments.c",
             "return costs || holds_more;", "return costs;", eager=False),
    Sabotage("a speculation's giving up", "src/vm/execute.c",
             "    if (r->pc->fallback) {\n", "    if (false) {\n"),
]
