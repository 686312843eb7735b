"""Runs every check over a lexicon, a little at a time."""

import time
from collections.abc import Collection, Iterator, Sequence
from typing import TypeVar

from lexdb.check.fixing import ACCEPTED, name_of
from lexdb.lexicon import Lexicon
from morph.check.classes import missing_endings
from morph.check.findings import TITLES, Finding, Kind, Subject
from morph.check.forms import FormCheck
from morph.check.neighbours import Neighbours
from morph.check.spare import covered_overrides, duplicates
from morph.check.sublexicons import Continuations
from morph.packs.folder import builtin
from morph.progress import Progress, quiet

T = TypeVar("T")
_Work = Iterator[Finding | None]
"""None is a place at which the work may pause."""


class Checking:
    """To cancel it, stop asking for more. After a change of the grammar, begin another."""

    def __init__(self, lexicon: Lexicon, kinds: Collection[Kind] = TITLES) -> None:
        self._lexicon, self._kinds = lexicon, kinds
        self._accepted = lexicon.settings(ACCEPTED)
        self.step, self.done, self.total = "Reading the words", 0, lexicon.count()
        self.finished = False
        self.accepted = 0
        """How many findings were left out, since they are marked as right."""
        self._work = self._everything()

    def more(self, seconds: float) -> list[Finding]:
        """The findings that can be made in about this time."""
        found, deadline = [], time.monotonic() + seconds
        for finding in self._work:
            if finding and finding.kind in self._kinds:
                if self._accepted and name_of(finding) in self._accepted:
                    self.accepted += 1
                else:
                    found.append(finding)
            if time.monotonic() >= deadline:
                return found
        self.finished = True
        return found

    def all(self, progress: Progress = quiet) -> list[Finding]:
        """The gravest kinds first."""
        found = []
        while not self.finished:
            progress(self.step, self.done, self.total)
            found += self.more(0.1)
        return sorted(found, key=lambda finding: list(TITLES).index(finding.kind))

    def _counting(self, step: str, items: Sequence[T], *kinds: Kind) -> Iterator[T]:
        """The items, if any of the kinds is wanted."""
        if any(kind in self._kinds for kind in kinds):
            self.step, self.total = step, len(items)
            for self.done, item in enumerate(items):  # noqa: B020
                yield item

    def _everything(self) -> _Work:
        lexicon, subjects, approved = self._lexicon, [], []
        for stored in lexicon.each():
            subjects.append(Subject(stored.id, stored.word, stored.evidence, stored.position))
            approved += [] if stored.draft else subjects[-1:]
            self.done += 1
            yield None
        graph = Continuations(lexicon.grammar, subjects)
        yield from graph.findings()
        reached = [subject for subject in subjects if subject.word.sublexicon in graph.reached]
        yield from self._spare(reached)
        yield from self._forms(reached, graph)
        yield from self._unlikely(approved)

    def _spare(self, subjects: list[Subject]) -> _Work:
        lexicon, homonyms = self._lexicon, dict[object, list[Subject]]()
        for subject in self._counting("Looking for duplicates", subjects, "duplicate"):
            homonyms.setdefault((subject.word.lemma, subject.word.tags), []).append(subject)
            yield None
        several = [sorted(group, key=lambda one: one.id) for group in homonyms.values() if len(group) > 1]
        for group in self._counting("Comparing homonyms", several, "duplicate"):
            yield from (*duplicates(lexicon.transducer.paradigms, group), None)
        overridden = [subject for subject in subjects if subject.word.overrides]
        for subject in self._counting("Checking overrides", overridden, "override"):
            yield from (*covered_overrides(lexicon.transducer.paradigms, lexicon.fitter, subject), None)

    def _forms(self, subjects: list[Subject], graph: Continuations) -> _Work:
        forms = FormCheck(self._lexicon.transducer.paradigms, graph, "conflict" in self._kinds)
        for subject in self._counting(
            "Making the forms", subjects, "evidence", "formless", "conflict", "empty"
        ):
            yield from (*forms.word(subject), None)
        yield from forms.shared()
        if "empty" in self._kinds:
            yield from missing_endings(self._lexicon.transducer.paradigms, subjects)

    def _unlikely(self, subjects: list[Subject]) -> _Work:
        if "unlikely" not in self._kinds or not subjects:
            return
        lexicon, neighbours = self._lexicon, Neighbours(self._lexicon.guesser, len(subjects))
        for subject in self._counting("Sorting by ending", subjects, "unlikely"):
            neighbours.add(subject.word)
            yield None
        # The starter words of a pack show its exceptions on purpose.
        started = not lexicon.imported and lexicon.grammar.language.name in builtin().values()
        for subject in self._counting("Comparing neighbours", subjects, "unlikely"):
            found = neighbours.unlikely(subject)
            yield found if found and not (started and not lexicon.history(subject.id, 1)) else None


def check(lexicon: Lexicon, kinds: Collection[Kind] = TITLES, progress: Progress = quiet) -> list[Finding]:
    """All that is wrong with the lexicon, less what is marked as right."""
    return Checking(lexicon, kinds).all(progress)
