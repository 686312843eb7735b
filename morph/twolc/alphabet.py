"""The feasible pairs of a rule file, and the sets of them that its terms stand for."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from morph.twolc.syntax import ANY, EDGE, HASH, ZERO

Pair = tuple[str, str]

BOUNDARY = 0
"""The number of the pair that stands before and after every word."""
OTHER = 1
"""The number of the pair that stands for every symbol that the rules never mention."""


def literal(symbol: str) -> str:
    return "#" if symbol == HASH else symbol


class Alphabet:
    def __init__(
        self, pairs: Iterable[Pair], diacritics: Iterable[str], sets: Mapping[str, list[str]]
    ) -> None:
        silent = dict.fromkeys(
            symbol for symbol in map(literal, diacritics) if symbol not in (ZERO, ANY, EDGE)
        )
        spoken = [p for p in pairs if p[0] not in silent and EDGE not in p and p != (ZERO, ZERO)]
        self.pairs: list[Pair] = [(EDGE, EDGE), (ANY, ANY), *dict.fromkeys(spoken)]
        self._sets = sets
        self._lexical: dict[str, int] = defaultdict(int)
        self._surface: dict[str, int] = defaultdict(int)
        for number, (lexical, surface) in enumerate(self.pairs):
            self._lexical[lexical] |= 1 << number
            self._surface[surface] |= 1 << number
        # A diacritic is realised as zero, yet :0 does not match it.
        self._diacritics = {symbol: 1 << n for n, symbol in enumerate(silent, len(self.pairs))}
        self.pairs += [(symbol, ZERO) for symbol in silent]
        self.diacritics = sum(self._diacritics.values())
        self.everything = (1 << len(self.pairs)) - 1
        self._masks: dict[Pair, int] = {}

    def with_lexical(self, symbol: str) -> int:
        return self._diacritics.get(symbol) or self._lexical.get(symbol, 0)

    def mask(self, lexical: str, surface: str) -> int:
        """The pairs that a term matches. Either side is a symbol, the name of a set, or any."""
        if (lexical, surface) not in self._masks:
            self._masks[lexical, surface] = self._match(lexical, surface)
        return self._masks[lexical, surface]

    def _match(self, lexical: str, surface: str) -> int:
        if lexical in self._diacritics:
            return self._diacritics[lexical]
        mask = self._side(lexical, self._lexical) & self._side(surface, self._surface)
        if ANY not in (lexical, surface):
            both = set(self._sets.get(lexical, ())) & set(self._sets.get(surface, [surface]))
            mask |= sum(self._diacritics.get(symbol, 0) for symbol in both)
        return mask

    def _side(self, name: str, masks: Mapping[str, int]) -> int:
        if name == ANY:
            return -1
        return sum(masks.get(s, 0) for s in {literal(s) for s in self._sets.get(name, [name])} - {ANY})
