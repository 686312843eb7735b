"""A survey in words, the same for the command and the window."""

from collections.abc import Callable, Sequence

from morph.grammar.entries import Word
from morph.principal_parts.sets import Family, Smallest
from morph.principal_parts.survey import Confusion, Survey


def verdict(survey: Survey) -> str:
    smallest, classes = survey.smallest, len(survey.by_class)
    if classes == 1:
        return "There is one class, so no form is needed to tell it."
    enough = f"{smallest.size} {'form tells' if smallest.size == 1 else 'forms tell'} {classes} classes apart"
    if survey.inseparable:
        enough += ", as far as any forms can"
    if smallest.exact:
        ways = "One set of cells does" if smallest.count == 1 else f"{smallest.count:,} sets of cells do"
        return f"{enough}. {ways} it."
    return f"{enough}. The search was too large for an exact answer: {bound(smallest)}."


def bound(smallest: Smallest) -> str:
    if smallest.at_least == smallest.size:
        return "no smaller set will do, but there may be other sets of this size"
    return f"the smallest set has from {smallest.at_least} to {smallest.size} cells"


def left_out(survey: Survey) -> str:
    return (
        f"The table is too large to compare whole, so {survey.cells_left_out:,} cells were left out and only "
        f"the {len(survey.cells)} with the fewest features were compared. Name the cells to compare others."
    )


def family_parts(family: Family, name: Callable[[int], str]) -> list[str]:
    """The cells that every set of the family has come first."""
    return [" or ".join(map(name, part)) for part in sorted(family, key=len)]


def named(word: Word) -> str:
    return f"{word.lemma} ({word.word_class})"


def confusion(found: Confusion) -> str:
    """Such as "valo (N1): valon could also be of valko (N4)"."""
    return f"{named(found.word)}: {_some(found.forms) or 'it'} could also be of {listed(found.rivals)}"


def listed(words: Sequence[Word]) -> str:
    return ", ".join(map(named, words))


def _some(forms: Sequence[str], most: int = 5) -> str:
    return ", ".join(forms) if len(forms) <= most else "all its forms"
