"""What the cells of one table say about the class."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from morph.grammar.entries import Word
from morph.principal_parts.sets import MOST_STEPS, Smallest, members, smallest_sets
from morph.progress import Progress, quiet

_STEPS_FOR_A_CLASS = MOST_STEPS // 50


@dataclass(frozen=True)
class NamedCell:
    features: str
    label: str
    short: str


@dataclass(frozen=True)
class Rival:
    """A possible word of another class. `agrees` is the mask of the cells in which it has the same forms."""

    word: Word
    agrees: int


@dataclass(frozen=True)
class Case:
    """A test word, its forms in each cell, and its rivals."""

    word: Word
    forms: tuple[tuple[str, ...], ...]
    rivals: tuple[Rival, ...]

    @cached_property
    def filled(self) -> int:
        """The cells that have a form. A user cannot give the others, so they tell nothing."""
        return sum(1 << cell for cell, forms in enumerate(self.forms) if forms)

    def rivals_in(self, cells: int) -> list[Word]:
        """One rival for each class that these cells do not rule out."""
        given = cells & self.filled
        left = (rival.word for rival in reversed(self.rivals) if rival.agrees & given == given)
        return list({word.word_class: word for word in left}.values())[::-1]


@dataclass(frozen=True)
class Confusion:
    """`forms` of `word` are also those of each of the `rivals`."""

    word: Word
    forms: tuple[str, ...]
    rivals: tuple[Word, ...]


@dataclass(frozen=True)
class Survey:
    """The principal parts of the word types that share a table. Cells are numbers in `cells`.

    `ambiguity[a][b]` is the mean number of classes that fit two cells of a test word, and `ambiguity[a][a]`
    that for one. The table has `cells_left_out` more cells than could be compared.
    """

    name: str
    cells: tuple[NamedCell, ...]
    cases: tuple[Case, ...]
    smallest: Smallest
    by_class: Mapping[str, Smallest]
    ambiguity: tuple[tuple[float, ...], ...]
    cells_left_out: int

    def confusions(self, cells: Iterable[int]) -> list[Confusion]:
        """The test words whose class these cells leave in doubt."""
        mask = sum(1 << cell for cell in set(cells))
        return [
            Confusion(case.word, _forms(case, mask), tuple(rivals))
            for case in self.cases
            if (rivals := case.rivals_in(mask))
        ]

    @cached_property
    def inseparable(self) -> list[Confusion]:
        """What all the cells together leave in doubt. The sets are not asked to settle it."""
        return self.confusions(range(len(self.cells)))

    def needing(self, cells: Sequence[int], cell: int) -> list[Confusion]:
        """Why a set needs one of its cells: what the others leave in doubt and it settles."""
        others = sum(1 << other for other in cells if other != cell)
        found = []
        for case in self.cases:
            remaining = {word.word_class for word in case.rivals_in(others | 1 << cell)}
            if settled := [word for word in case.rivals_in(others) if word.word_class not in remaining]:
                found.append(Confusion(case.word, _forms(case, others), tuple(settled)))
        return found


def survey(
    name: str,
    cells: Sequence[NamedCell],
    cases: Sequence[Case],
    cells_left_out: int = 0,
    progress: Progress = quiet,
) -> Survey:
    differences: dict[str, set[int]] = {}
    several = len({case.word.word_class for case in cases}) > 1
    for case in cases:
        differences.setdefault(case.word.word_class, set()).update(_differences(case) if several else ())
    by_class = {}
    for done, (word_class, of_class) in enumerate(differences.items()):
        progress("Searching for the smallest sets", done, len(differences))
        by_class[word_class] = smallest_sets(of_class, _STEPS_FOR_A_CLASS)
    smallest = smallest_sets(set().union(*differences.values()))
    ambiguity = _ambiguity(cases, len(cells), len(differences), progress)
    return Survey(name, tuple(cells), tuple(cases), smallest, by_class, ambiguity, cells_left_out)


def _forms(case: Case, cells: int) -> tuple[str, ...]:
    return tuple("/".join(case.forms[cell]) for cell in members(cells & case.filled))


def _differences(case: Case) -> set[int]:
    """Any filled cell parts the word from the words that share no form with it, and one is always needed."""
    inseparable = {word.word_class for word in case.rivals_in(case.filled)}
    separable = (rival for rival in case.rivals if rival.word.word_class not in inseparable)
    return {case.filled, *(case.filled & ~rival.agrees for rival in separable)}


def _ambiguity(
    cases: Sequence[Case], cells: int, classes: int, progress: Progress
) -> tuple[tuple[float, ...], ...]:
    counts = []
    for done, case in enumerate(cases):
        progress("Measuring pairs of cells", done, len(cases))
        counts.append(_classes_left(case, cells, classes))
    return tuple(tuple(fmean(count[a][b] for count in counts) for b in range(cells)) for a in range(cells))


def _classes_left(case: Case, cells: int, classes: int) -> list[list[int]]:
    """For each pair of cells. Most cells keep the same rivals, so each set of rivals is counted once."""
    kept = [
        sum(1 << n for n, rival in enumerate(case.rivals) if rival.agrees >> cell & 1)
        if case.forms[cell]
        else -1
        for cell in range(cells)
    ]
    left = {
        both: classes if both < 0 else 1 + len({case.rivals[n].word.word_class for n in members(both)})
        for both in {a & b for a in set(kept) for b in set(kept)}
    }
    return [[left[a & b] for b in kept] for a in kept]
