"""Accents that a grammar treats as symbols of their own, while the input joins them to their letters."""

import unicodedata

from morph.symbols import nfc
from morph.twolc import RuleSet


class Accents:
    def __init__(self, rules: RuleSet) -> None:
        symbols = {symbol for pair in rules.pairs for symbol in pair if len(symbol) == 1}
        self._apart = frozenset(filter(unicodedata.combining, symbols))

    def spellings(self, text: str) -> tuple[str, ...]:
        """The text, and the same with those accents taken off their letters if that differs."""
        parted = "".join(map(self._parted, text)) if self._apart else text
        return (text,) if parted == text else (text, parted)

    def _parted(self, letter: str) -> str:
        parts = unicodedata.normalize("NFD", letter)
        return nfc("".join(p for p in parts if p not in self._apart)) + "".join(
            p for p in parts if p in self._apart
        )
