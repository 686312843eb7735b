"""Where in its sublexicon a maintainer would put a new word."""

import unicodedata
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from operator import le

from morph.grammar.entries import Word

_ORDERLY = 0.85
_REACH = 30


def _without_accents(lemma: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", lemma.casefold()) if c.isalnum())


_ORDERS: tuple[Callable[[str], str], ...] = (str, str.casefold, _without_accents, lambda lemma: lemma[::-1])


class Placement:
    """`words` are those of one sublexicon, in the order of the source."""

    def __init__(self, words: Sequence[Word]) -> None:
        self._words = words
        orders = [(order, [order(word.lemma) for word in words]) for order in _ORDERS]
        self._order, self._keys = max(orders, key=lambda item: sum(map(le, item[1], item[1][1:])))
        rising = list(map(le, self._keys, self._keys[1:]))
        self._rises = [0, *accumulate(rising)]
        self._sorted = len(rising) >= 2 and self._rises[-1] >= _ORDERLY * len(rising)
        self._members: dict[str, list[int]] = {}
        for index, word in enumerate(words):
            self._members.setdefault(word.word_class, []).append(index)
        changes = sum(first.word_class != second.word_class for first, second in pairwise(words))
        self._grouped = changes < 2 * len(self._members) and 2 * len(self._members) <= len(words)

    def key(self, word: Word) -> str:
        """Orders the new words that go to one place."""
        return self._order(word.lemma) if self._sorted else ""

    def index(self, word: Word) -> int:
        """How many words stay before it: in order if there is one, else after its class or after all."""
        everywhere = range(len(self._words))
        members = self._members.get(word.word_class, [])
        if self._sorted and self._rises[-1] == len(self._words) - 1:
            return self._in_order(word, everywhere)
        if self._grouped and members:
            keys = [self._keys[index] for index in members]
            orderly = len(keys) > 2 and sum(map(le, keys, keys[1:])) >= _ORDERLY * (len(keys) - 1)
            return self._in_order(word, members) if orderly else members[-1] + 1
        return self._in_order(word, everywhere) if self._sorted else len(self._words)

    def _in_order(self, word: Word, among: Sequence[int]) -> int:
        """Of the places where it fits between its neighbours, the one that most words around agree with."""
        key, keys = self._order(word.lemma), [self._keys[index] for index in among]
        later = [key < other for other in keys]
        places = [n for n, (left, right) in enumerate(pairwise([False, *later, True])) if right and not left]

        def agreement(place: int) -> tuple[int, int]:
            near = later[max(0, place - _REACH) : place].count(False) + later[place : place + _REACH].count(
                True
            )
            return near, later[:place].count(False) + later[place:].count(True)

        place = max(places, key=agreement)
        return among[place - 1] + 1 if place else among[0]
