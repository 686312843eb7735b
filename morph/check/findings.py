"""What a check reports."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from morph.diagnostics import NOWHERE, Position
from morph.grammar.entries import Evidence, Word

Kind = Literal["evidence", "formless", "conflict", "empty", "duplicate", "override", "sublexicon", "unlikely"]

TITLES: dict[Kind, str] = {
    "evidence": "Evidence that no longer holds",
    "formless": "Words with no forms",
    "conflict": "Forms lost to a rule conflict",
    "empty": "Empty cells",
    "duplicate": "Duplicates",
    "override": "Overrides that a class covers",
    "sublexicon": "Unused, unreachable or missing sublexicons",
    "unlikely": "Classes that are unlikely for their words",
}
"""The gravest first."""

_NAMED = 6


class Subject(NamedTuple):
    """A word as it was checked."""

    id: int
    word: Word
    evidence: tuple[Evidence, ...] = ()
    position: Position = NOWHERE


@dataclass(frozen=True)
class Finding:
    """It is about `words`, or else about `sublexicon`.

    `better` could take the place of the first word. `analysis` and `form` say what to explain.
    """

    kind: Kind
    cause: str
    remedy: str
    words: tuple[Subject, ...] = ()
    sublexicon: str = ""
    position: Position = NOWHERE
    better: Word | None = None
    analysis: str = ""
    form: str = ""

    @property
    def about(self) -> str:
        return self.sublexicon or some_of(dict.fromkeys(one.word.lemma for one in self.words))

    @property
    def place(self) -> Position:
        return self.words[0].position if self.words and not self.position.file else self.position

    @property
    def harmless_fix(self) -> bool:
        """Whether it can be mended with no change to any form."""
        return self.kind in ("duplicate", "override")

    def __str__(self) -> str:
        return ": ".join(filter(None, (str(self.place), self.about, f"{self.cause} {self.remedy}".strip())))


def some_of(names: Iterable[str], most: int = _NAMED) -> str:
    every = list(names)
    return ", ".join(every[:most]) + (f" and {len(every) - most:,} more" if len(every) > most else "")
