"""Joins the changes made here with those made to the files elsewhere, word by word."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

from morph.grammar.entries import Word

_LIKENESSES: tuple[Callable[[Word], Hashable], ...] = (
    lambda word: (word.lemma, word.tags, word.stem, word.word_class),
    lambda word: (word.lemma, word.tags, word.word_class),
    lambda word: (word.lemma, word.tags, word.stem),
    lambda word: (word.lemma, word.tags),
    lambda word: (word.lemma, word.sublexicon),
    lambda word: (word.stem, word.word_class, word.sublexicon),
)


class Versions(NamedTuple):
    """One word: as it was last read, as it is here, and as it would be written. None where it is not.

    `exported` says that the files have had it as it is here, so that any difference is theirs and newer.
    """

    base: Word | None
    ours: Word | None
    written: Word | None
    exported: bool = False


class Outcome(NamedTuple):
    """The word to keep, its index among theirs, and whether both sides changed it."""

    word: Word | None
    match: int | None
    conflict: bool = False


def merge(known: Sequence[Versions], theirs: Sequence[Word]) -> tuple[list[Outcome], list[int]]:
    """An outcome for each known word, and the indexes of the words that are new."""
    pairs: dict[int, int] = {}
    free = dict.fromkeys(range(len(theirs)))

    def pair(wanted: Iterable[tuple[int, Word | None]], likeness: Callable[[Word], Hashable]) -> None:
        waiting: dict[Hashable, deque[int]] = {}
        for index in free:
            waiting.setdefault(likeness(theirs[index]), deque()).append(index)
        for number, word in wanted:
            if word and number not in pairs and (found := waiting.get(likeness(word))):
                pairs[number] = found.popleft()
                del free[pairs[number]]

    # Of equal lines, one that was kept here is paired before one that was deleted.
    order = sorted(enumerate(known), key=lambda item: item[1].ours is None)
    pair(((n, v.base) for n, v in order if v.base == v.written), lambda word: word)
    pair(((n, v.written) for n, v in order), lambda word: word)
    pair(((n, v.base) for n, v in order), lambda word: word)
    left = [(n, v.written if v.exported else v.base) for n, v in order if n not in pairs and v.ours]
    for likeness in _LIKENESSES:
        pair(left, likeness)
    outcomes = [_outcome(versions, pairs.get(number), theirs) for number, versions in enumerate(known)]
    return outcomes, list(free)


def _outcome(versions: Versions, index: int | None, theirs: Sequence[Word]) -> Outcome:
    base, ours, written, exported = versions
    found = None if index is None else theirs[index]
    if ours is None:
        return Outcome(None, index)
    if found == written or ours == base or exported:
        return Outcome(found, index)
    return Outcome(ours, index, conflict=found != base)
