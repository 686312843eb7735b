"""Entries, and the entries that are words."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from morph.diagnostics import NOWHERE, Position
from morph.symbols import Symbols

ROOT = "Root"
END = "#"

Usage = Literal["rare", "nonstandard"] | None
"""None is a preferred form."""


@dataclass(frozen=True, slots=True)
class Entry:
    """One line of a sublexicon. Its features are the tags on its analysis side."""

    analysis: Symbols
    lexical: Symbols
    continuation: str
    weight: float = 0.0
    comment: str = ""
    position: Position = NOWHERE

    def then(self, other: "Entry") -> "Entry":
        """The path through this entry and the next, as one entry."""
        return Entry(
            self.analysis + other.analysis,
            self.lexical + other.lexical,
            other.continuation,
            self.weight + other.weight,
        )


@dataclass(frozen=True, slots=True)
class Override:
    """A form that one word has in one cell.

    `cell` is the cell's own tags: those that the class adds, less any usage tag. With `replaces`, the
    regular forms of the cell go; a form of None then leaves the cell empty.
    """

    cell: Symbols
    form: str | None
    usage: Usage = None
    replaces: bool = True


@dataclass(frozen=True, slots=True)
class Word:
    """An entry that carries a lemma and a stem. Equal words are duplicates; the store gives identity.

    `analysis` is the whole analysis side: the lemma's letters, then the tags of the word's type, with
    any flags where the source has them. `stem` is the whole lexical side.
    """

    lemma: str
    analysis: Symbols
    stem: Symbols
    word_class: str
    sublexicon: str
    alternations: tuple[str, ...] = ()
    overrides: tuple[Override, ...] = ()
    weight: float = 0.0

    @property
    def tags(self) -> Symbols:
        """The multicharacter symbols of the analysis side that are not flags."""
        return tuple([s for s in self.analysis if len(s) > 1 and not (s[0] == "@" == s[-1])])


@dataclass(frozen=True, slots=True)
class Evidence:
    """A form that a person confirmed or rejected. `features` names its cell; empty means any cell."""

    form: str
    features: str = ""
    confirmed: bool = True


class Form(NamedTuple):
    """One form of a word. `features` is the whole bundle; `split` is where the ending starts in `text`."""

    text: str
    analysis: str
    cell: Symbols
    features: str
    usage: Usage
    weight: float
    split: int
