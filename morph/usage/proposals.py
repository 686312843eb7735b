"""From the counts of forms to changes of usage."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from morph.grammar.alternations import cell_of
from morph.grammar.entries import Form, Word
from morph.symbols import Symbols
from morph.transducer.live import Transducer
from morph.usage.counts import Counts

FEWEST = 10
"""The commonest form of a cell must be seen this often before any is judged."""
RARE_SHARE = 1 / 3
"""A form is rare below this share of its own and the commonest form's uses."""
CHANCE = 0.01
"""A difference that chance would give more often than this is not evidence."""


class Counted(NamedTuple):
    form: str
    uses: int


@dataclass(frozen=True)
class Proposal:
    """One cell of one word. `changes` gives the new usage of some forms, the commonest first."""

    word: Word
    cell: Symbols
    features: str
    counts: tuple[Counted, ...]
    changes: tuple[tuple[str, Literal["preferred", "rare"]], ...]

    @property
    def counts_text(self) -> str:
        return ", ".join(f"{form} {uses}" for form, uses in self.counts)

    @property
    def changes_text(self) -> str:
        return ", ".join(f"{form} becomes {usage}" for form, usage in self.changes)


def propose(transducer: Transducer, word: Word, counts: Counts) -> Iterator[Proposal]:
    """Nonstandard forms are left alone: use does not make a form standard."""
    cells: dict[Symbols, list[Form]] = {}
    for form in transducer.paradigms.table(word):
        if form.usage != "nonstandard":
            cells.setdefault(form.cell, []).append(form)
    for cell, forms in cells.items():
        if len(forms) < 2 or max(counts.of(form.text) for form in forms) < FEWEST:
            continue
        known = (form for form in forms if counts.of(form.text) or form.text.lower() not in counts.unread)
        own = [form for form in known if not _is_shared(transducer, word, form)]
        own.sort(key=lambda form: -counts.of(form.text))
        if len(own) > 1 and (changes := tuple(_judged(own, counts))):
            counted = tuple(Counted(form.text, counts.of(form.text)) for form in own)
            yield Proposal(word, cell, forms[0].features, counted, changes)


def _is_shared(transducer: Transducer, word: Word, form: Form) -> bool:
    """Whether another cell or word has the form too, in any letter case, so that its count is not its own."""
    grammar = transducer.grammar
    meant = "".join(cell_of(grammar, grammar.tokenize(form.analysis)))
    return any(
        "".join(cell_of(grammar, path.analysis)) != meant
        or any(step.word not in (None, word) for step in path.steps)
        for spelling in {form.text, form.text.lower(), form.text.capitalize()}
        for path in transducer.paths(spelling)
    )


def _judged(forms: list[Form], counts: Counts) -> Iterator[tuple[str, Literal["preferred", "rare"]]]:
    """`forms` has the commonest first. A form that a list leaves out is taken to be just below its least."""
    uses = [counts.of(form.text) or counts.unlisted for form in forms]
    if counts.of(forms[0].text) < FEWEST:
        return
    for place, (form, own) in enumerate(zip(forms, uses, strict=True)):
        rival = uses[0 if place else 1]
        if (
            form.usage
            and counts.of(form.text) >= FEWEST
            and _at_most(rival, own + rival, 1 - RARE_SHARE) < CHANCE
        ):
            yield form.text, "preferred"
        elif not form.usage and own < RARE_SHARE * (own + rival) and _at_most(own, own + rival, 0.5) < CHANCE:
            yield form.text, "rare"


def _at_most(hits: int, trials: int, share: float) -> float:
    """The binomial chance of this many hits or fewer; by the normal curve where the sum would be long."""
    if trials > 500:
        spread = math.sqrt(2 * trials * share * (1 - share))
        return math.erfc((trials * share - hits - 0.5) / spread) / 2
    return sum(math.comb(trials, n) * share**n * (1 - share) ** (trials - n) for n in range(hits + 1))
