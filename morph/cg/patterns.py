"""The regular expressions of a grammar are ICU's. This spells them as Python's."""

import re
import unicodedata
import warnings
from collections.abc import Callable
from functools import cache
from itertools import groupby

from morph.diagnostics import InputError

_PIECE = re.compile(
    r"""\\(?P<sign>[pP])\{(?P<property>[\w ]+)\} | \[:(?P<negated>\^?)(?P<posix>\w+):\]
    | \\Q(?P<quoted>.*?)\\E | \\x\{(?P<code>[0-9a-fA-F]{1,6})\} | \(\?<(?=\w) | \(\?i\) | \\. | .""",
    re.DOTALL | re.VERBOSE,
)
# The general categories that a property's name stands for.
_CATEGORIES = {
    **dict.fromkeys(("upper", "uppercase", "uppercaseletter"), ("Lu",)),
    **dict.fromkeys(("lower", "lowercase", "lowercaseletter"), ("Ll",)),
    **dict.fromkeys(("alpha", "alphabetic", "letter"), ("L",)),
    **dict.fromkeys(("punct", "punctuation"), ("P",)),
    "digit": ("Nd",),
    "number": ("N",),
    "alnum": ("L", "Nd"),
}
_SCRIPTS = ("latin", "cyrillic", "greek", "armenian", "georgian", "hebrew", "arabic")


def compile_pattern(tag: str, fold: bool) -> re.Pattern[str]:
    """A tag between slashes may match anywhere, and any other must match whole."""
    source = tag[1:-1] if tag[0] == "/" else f"^{tag}$"
    try:
        with warnings.catch_warnings():
            # Python warns of the class operators that only ICU understands.
            warnings.simplefilter("error")
            return re.compile(_from_icu(source), re.IGNORECASE if fold else 0)
    except (re.error, FutureWarning, RecursionError, OverflowError) as error:
        cause = f"The regular expression {tag} cannot be read: {error}."
        raise InputError(
            cause, "Write it more plainly. Inside a tag, a backslash is written twice."
        ) from None


def _from_icu(source: str) -> str:
    pieces: list[str] = []
    inside = False
    for piece in _PIECE.finditer(source):
        text = piece[0]
        if name := piece["property"] or piece["posix"]:
            ranges = _ranges(name, piece["sign"] != "P" and not piece["negated"])
            text = ranges if inside else f"[{ranges}]"
        elif piece["quoted"] is not None:
            text = re.escape(piece["quoted"])
        elif piece["code"]:
            text = f"\\U{piece['code']:0>8}"
        elif inside and text == "[":
            raise re.error("a class inside a class is not supported")
        elif not inside and text == "(?<":
            text = "(?P<"
        elif text == "(?i)" and "".join(pieces) in ('^"', '^"<'):
            # Python takes it only at the very start, and the marks before it have no case.
            pieces, text = [text, *pieces], ""
        inside = piece[0] == "[" or (inside and piece[0] != "]")
        pieces.append(text)
    return "".join(pieces)


@cache
def _ranges(name: str, wanted: bool) -> str:
    has = _property(name)
    runs = groupby(range(0x20000), lambda code: has(chr(code)))
    spans = (list(codes) for found, codes in runs if found == wanted)
    return "".join(f"\\U{span[0]:08x}-\\U{span[-1]:08x}" for span in spans)


def _property(name: str) -> Callable[[str], bool]:
    bare = re.sub("[ _]", "", name.lower())
    if bare in ("space", "whitespace"):
        return str.isspace
    if bare in _SCRIPTS:
        return lambda char: char.isalpha() and unicodedata.name(char, "").startswith(bare.upper())
    if bare not in _CATEGORIES and not re.fullmatch("[lmnpszc][a-z]?", bare):
        raise re.error(f"the property {name} is not supported")
    categories = _CATEGORIES.get(bare, (bare.title(),))
    return lambda char: unicodedata.category(char).startswith(categories)
