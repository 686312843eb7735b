"""The symbols of one side of an entry."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby

from morph.symbols import Symbols, nfc

_DIGIT_ZERO = "\0"
_EMPTY = ("0", "@0@", "@_EPSILON_SYMBOL_@")
_ESCAPE = re.compile("%(.)")


class SideReader:
    """Takes the longest declared symbol at each place. Escapes do not keep letters from forming one.

    Text is composed (NFC), but for the combining marks in `apart`, which are symbols of their own.
    """

    def __init__(self, multichar: Iterable[str], apart: str = "") -> None:
        self._apart = re.compile(f"([{re.escape(apart)}])") if apart else None
        self.multichar = tuple(dict.fromkeys(map(self.composed, multichar)))
        symbols = sorted({s for s in (*self.multichar, *_EMPTY) if len(s) > 1}, key=lambda s: (s[0], -len(s)))
        groups = {first: list(group) for first, group in groupby(symbols, lambda s: s[0])}
        # Most letters begin no symbol, and are taken without trying any.
        branches = [f"[^{re.escape(''.join(groups))}{_DIGIT_ZERO}]"]
        branches += [f"{_literal(first)}(?:{'|'.join(map(_rest, rest))})" for first, rest in groups.items()]
        self._split = re.compile("|".join([*branches, "."]), re.DOTALL).findall
        self._shared: dict[str, str] = {}

    def composed(self, text: str) -> str:
        if unicodedata.is_normalized("NFC", text):
            return text
        return "".join(map(nfc, self._apart.split(text))) if self._apart else nfc(text)

    def __call__(self, written: str) -> Symbols:
        if "%" in written:
            written = _ESCAPE.sub(_unescaped, written)
        symbols = self._split(self.composed(written))
        if "0" in written or _DIGIT_ZERO in written or "@_" in written:
            symbols = [symbol.replace(_DIGIT_ZERO, "0") for symbol in symbols if symbol not in _EMPTY]
        return tuple(map(self._shared.setdefault, symbols, symbols))


def _unescaped(escape: re.Match[str]) -> str:
    return _DIGIT_ZERO if escape[1] == "0" else escape[1]


def _rest(symbol: str) -> str:
    """What follows a symbol's first letter. With the digit, @%0@ is no sign for nothing."""
    return re.escape(symbol[1:]) if symbol in _EMPTY else _literal(symbol[1:])


def _literal(text: str) -> str:
    return re.escape(text).replace("0", f"[0{_DIGIT_ZERO}]")
