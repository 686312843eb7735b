"""Entries as lexc text that this reader and HFST read back unchanged."""

import re
from collections.abc import Callable, Iterable
from itertools import pairwise

from morph.diagnostics import InputError
from morph.grammar.entries import Entry
from morph.symbols import Symbols, is_flag

Tokenize = Callable[[str], Symbols]

_SPECIAL = re.compile(r'[ \t<>%";:!0{}\ufeff]')
_UNWRITABLE = re.compile(r"[\x00-\x08\x0a-\x1f]")
_KEYWORD = re.compile(
    "LEXICON|Lexicon|END|Multichar_Symbols|MULTICHAR_SYMBOLS|Definitions|DEFINITIONS|NoFlags|NOFLAGS"
)


def escape(symbols: Iterable[str], tokenize: Tokenize | None = None) -> str:
    """One side of an entry, or one declared symbol. No symbols give the empty text.

    With the grammar's `tokenize`, a 0 parts letters that would otherwise be read as one symbol.
    """
    symbols = tuple(symbols)
    plain = "".join(symbols)
    if _UNWRITABLE.search(plain):
        raise InputError(f"{plain!r} holds a control character, which lexc cannot write.", "Remove it.")
    parts = [s if is_flag(s) else _SPECIAL.sub(r"%\g<0>", s) for s in symbols]
    if tokenize and tokenize(plain) != symbols:
        for index, symbol in enumerate(symbols):
            if len(tokenize("".join(symbols[index:]))[0]) > len(symbol):
                parts[index] += "0"
    for index, (symbol, following) in enumerate(pairwise(symbols)):
        # HFST reads @%0 as @%.
        if (symbol, following) == ("@", "0"):
            parts[index] = f"%{parts[index]}"
    text = "".join(parts)
    return f"%{text}" if _KEYWORD.fullmatch(text) else text


def form_of(entry: Entry, tokenize: Tokenize | None = None) -> str:
    """Both sides of an entry, or one where they are the same."""
    upper, lower = escape(entry.analysis, tokenize), escape(entry.lexical, tokenize)
    return upper if upper == lower else f"{upper or 0}:{lower or 0}"


def weight_text(weight: float) -> str:
    """A weight as people write it, without an exponent."""
    return f"{weight:f}".rstrip("0").rstrip(".")


def entry_line(entry: Entry, tokenize: Tokenize | None = None) -> str:
    """An entry on one line, without a line end."""
    gloss = f'"weight: {weight_text(entry.weight)}"' if entry.weight else ""
    comment = f"! {' '.join(entry.comment.split())}" if entry.comment else ""
    return " ".join(filter(None, (form_of(entry, tokenize), entry.continuation, gloss, ";", comment)))
