"""What an explanation says, and how it reads as text."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from morph.diagnostics import Position
from morph.grammar.entries import Word
from morph.twolc.alphabet import Pair
from morph.twolc.inspector import Verdict


class Stage(NamedTuple):
    """One entry of the path."""

    sublexicon: str
    analysis: str
    lexical: str
    position: Position
    is_stem: bool


class Applied(NamedTuple):
    """What one alternation did to the endings of this cell."""

    name: str
    label: str
    before: tuple[str, ...]
    after: tuple[str, ...]

    def __str__(self) -> str:
        before, after = (
            ", ".join(e or "0" for e in side) or "no ending" for side in (self.before, self.after)
        )
        effect = "leaves this cell as it is" if self.before == self.after else f"{before} becomes {after}"
        return f"{self.name}{f' ({self.label})' if self.label else ''}: {effect}"


@dataclass(frozen=True)
class Explanation:
    """`headline` gives the answer and `reasons` say more. For a form that is not made, the rest is the
    nearest miss. `fault` is the index in `pairs` at which the form goes wrong."""

    analysis: str
    form: str
    made: bool
    headline: str
    reasons: tuple[str, ...] = ()
    word: Word | None = None
    stages: tuple[Stage, ...] = ()
    alternations: tuple[Applied, ...] = ()
    pairs: tuple[Pair, ...] = ()
    verdicts: tuple[Verdict, ...] = ()
    fault: int | None = None
    likely_error: bool = False

    def __str__(self) -> str:
        path = [(s.sublexicon, f"{s.analysis or 0}:{s.lexical or 0}", str(s.position)) for s in self.stages]
        sections = {
            "Word": [f"{self.word.lemma}, stem {''.join(self.word.stem)}, class {self.word.word_class}"]
            if self.word
            else [],
            "Path": columns(path),
            "Alternations": list(map(str, self.alternations)),
            "Alignment": self._alignment(),
            "Rules": [f"{v.index + 1}: {v.status}: {named(v)} {v.demand}" for v in self.verdicts],
        }
        parts = ["\n".join((self.headline, *self.reasons))]
        parts += ["\n  ".join((title, *lines)) for title, lines in sections.items() if lines]
        return "\n\n".join(parts)

    def _alignment(self) -> list[str]:
        if not self.pairs:
            return []
        places = range(len(self.pairs))
        rows = [
            ("position", *(str(index + 1) for index in places)),
            ("lexical", *(lexical or "0" for lexical, _ in self.pairs)),
            ("surface", *(surface or "0" for _, surface in self.pairs)),
            ("", *("^" * (index == self.fault) for index in places)),
        ]
        return list(filter(None, columns(rows)))


def named(verdict: Verdict) -> str:
    return f'"{verdict.rule}" ({verdict.position.file}:{verdict.position.line})'


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The rows as lines whose cells stand under one another."""

    def width(text: str) -> int:
        return sum(not unicodedata.combining(character) for character in text)

    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    padded = (
        [cell + " " * (most - width(cell)) for cell, most in zip(row, widths, strict=True)] for row in rows
    )
    return ["  ".join(row).rstrip() for row in padded]
