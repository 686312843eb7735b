"""Applies a grammar to a stream of cohorts, a window at a time."""

from collections import deque
from collections.abc import Iterable, Iterator

from morph.cg.cohorts import Cohort
from morph.cg.runner import Program, Runner
from morph.cg.syntax import ConstraintGrammar, TagSet
from morph.cg.tags import END, START
from morph.cg.window import Choice, Slot, Window, open_slot
from morph.diagnostics import Diagnostic

SOFT_LIMIT = 300
HARD_LIMIT = 500
"""A window with no delimiter is cut after this many cohorts."""
WINDOWS_AROUND = 2
"""How many windows on each side a context can reach."""


class Engine:
    def __init__(self, grammar: ConstraintGrammar) -> None:
        self.grammar = grammar
        self.warnings: list[Diagnostic] = []
        """Sentences on which the rules never settled: the first for each rule."""
        self._program = Program(grammar)

    def apply(self, cohorts: Iterable[Cohort]) -> Iterator[Cohort]:
        """The cohorts as the grammar leaves them. The last of each window is marked `last`."""
        runner = Runner(self._program, self._warn)
        behind: deque[Window] = deque()
        ahead: deque[Window] = deque()
        windows = self._windows(cohorts)
        while True:
            while len(ahead) <= WINDOWS_AROUND and (window := next(windows, None)):
                if ahead:
                    ahead[-1].next, window.previous = window, ahead[-1]
                ahead.append(window)
            if not ahead:
                return
            current = ahead.popleft()
            runner.run(current)
            for slot in current.slots[1:]:
                yield slot.finished(slot is current.slots[-1])
            behind.append(current)
            if len(behind) > WINDOWS_AROUND:
                behind.popleft().next = behind[0].previous = None

    def _warn(self, warning: Diagnostic) -> None:
        if all(known.position != warning.position for known in self.warnings):
            self.warnings.append(warning)

    def _windows(self, cohorts: Iterable[Cohort]) -> Iterator[Window]:
        grammar = self.grammar
        slots: list[Slot] = []
        for cohort in cohorts:
            slot = open_slot(cohort, self._program.index, grammar.mapping_prefix)
            if len(slots) + 1 == SOFT_LIMIT:
                soft = [at for at, each in enumerate(slots, 1) if _matches(each, grammar.soft_delimiters)]
                if soft:
                    yield self._window(slots[: soft[-1]])
                    slots = slots[soft[-1] :]
            slots.append(slot)
            if (
                len(slots) >= HARD_LIMIT
                or _matches(slot, grammar.delimiters)
                or (len(slots) >= SOFT_LIMIT and _matches(slot, grammar.soft_delimiters))
            ):
                yield self._window(slots)
                slots = []
        if slots:
            yield self._window(slots)

    def _window(self, slots: list[Slot]) -> Window:
        start = Slot(Cohort(""), START, [Choice([])])
        for slot, tag in ((start, START), (slots[-1], END)):
            for choice in slot.choices:
                choice.tags.append(tag)
                choice.sets = self._program.index.sets_of(choice.tags)
            slot.summarise()
        return Window([start, *slots])


def _matches(slot: Slot, tag_set: TagSet | None) -> bool:
    return tag_set is not None and tag_set.number in slot.some
