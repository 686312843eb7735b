"""Symbols: the letters, tags, archiphonemes and flags that both sides of an entry are made of."""

import re
import unicodedata
from collections.abc import Iterable

Symbols = tuple[str, ...]
"""A string of symbols. It never holds the empty symbol."""

_FLAG = re.compile(r"@[PNRDCU]\.[^.@]+(\.[^@]+)?@")


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def is_flag(symbol: str) -> bool:
    return len(symbol) > 4 and symbol[0] == "@" and _FLAG.fullmatch(symbol) is not None


def without_flags(symbols: Iterable[str]) -> Symbols:
    return tuple([symbol for symbol in symbols if symbol[:1] != "@" or not is_flag(symbol)])


def pack(symbols: Iterable[str]) -> str:
    """Symbols as one string for storage and indexes. A prefix of the symbols packs to a prefix of it."""
    return "".join([symbol if len(symbol) == 1 else f"\x01{symbol}\x02" for symbol in symbols])


def unpack(packed: str) -> Symbols:
    if "\x01" not in packed:
        return tuple(packed)
    first, *rest = packed.split("\x01")
    symbols = list(first)
    for part in rest:
        long, _, letters = part.partition("\x02")
        symbols.append(long)
        symbols += letters
    return tuple(symbols)


class Tokenizer:
    """Splits text into symbols, taking the longest multicharacter symbol at each place."""

    def __init__(self, multichar: Iterable[str] = ()) -> None:
        longest_first = sorted({s for s in multichar if len(s) > 1}, key=lambda s: (-len(s), s))
        self._pattern = re.compile("|".join([*map(re.escape, longest_first), "."]), re.DOTALL)

    def __call__(self, text: str) -> Symbols:
        return tuple(self._pattern.findall(text))
