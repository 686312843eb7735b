"""What became of each row of an import."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from morph.diagnostics import Diagnostic, Position

Fate = Literal["added", "to review", "already there", "rejected", "passed over"]


class Outcome(NamedTuple):
    """Of one word, which may have several rows, or of one row that is no word."""

    fate: Fate
    lemma: str
    rows: tuple[Position, ...]
    reason: str = ""


@dataclass
class Summary:
    outcomes: list[Outcome] = field(default_factory=list)
    diagnostics: list[Diagnostic] = field(default_factory=list)
    overridden: int = 0

    def count(self, fate: Fate) -> int:
        return sum(outcome.fate == fate for outcome in self.outcomes)

    def rows(self) -> Counter[Fate]:
        found = Counter[Fate]()
        for outcome in self.outcomes:
            found[outcome.fate] += len(outcome.rows)
        return found

    def __str__(self) -> str:
        overrides = f", of which with overrides: {self.overridden:,}" * bool(self.overridden)
        return (
            f"Words added: {self.count('added'):,}{overrides}. To review: {self.count('to review'):,}. "
            f"Already there: {self.count('already there'):,}. Rows rejected: {self.rows()['rejected']:,}."
        )
