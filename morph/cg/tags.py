"""The tags of a grammar: plain ones, and the patterns that stand for many."""

import operator
import re
import unicodedata
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import groupby
from typing import Literal

from morph.diagnostics import InputError

START, END = ">>>", "<<<"

Kind = Literal["plain", "any", "regex", "folded", "number", "variable", "place", "wild"]
"""`folded` ignores case, `variable` holds `$1`, `place` is `_TARGET_` or `_MARK_`, `wild` is `".*"r`."""

_SUFFIXED = re.compile(r'(".*"|<.*>|/.*/)([rivl]{1,3})', re.DOTALL)
_NUMERIC = re.compile(r"<([^<>=:!]+)(<=|>=|<>|!=|[<>=:])(-?\d+(?:\.\d+)?|MIN|MAX)>")
_REFUSED = re.compile(r"(META|VAR|LVAR|SET):|(_(?:LEFT|RIGHT|ENCL|ATTACHTO|SAME_BASIC|C\d)_)$")
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    **dict.fromkeys(("=", ":"), operator.eq),
    **dict.fromkeys(("<>", "!="), operator.ne),
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
_POSIX = {"upper": "Lu", "lower": "Ll", "alpha": "L", "digit": "Nd", "punct": "P"}
_REGEX_PIECE = re.compile(r"\\([pP])\{(\w+)\}|\[:(\w+):\]|\\.|.", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Tag:
    text: str
    kind: Kind = "plain"
    options: str = ""
    pattern: re.Pattern[str] | None = field(default=None, compare=False)

    def admits(self, tag: str) -> bool:
        """Whether a tag of a reading is one that this stands for."""
        if self.pattern:
            return (self.text[0] == "/" or tag[0] in '"<') and self.pattern.search(tag) is not None
        if self.kind == "folded":
            return tag.casefold() == self.text.casefold()
        if self.kind == "wild":
            return {'".*"': is_lemma(tag), '"<.*>"': is_form(tag)}.get(self.text, tag[0] + tag[-1] == "<>")
        if self.kind == "number":
            wanted, found = _NUMERIC.fullmatch(self.text), _NUMERIC.fullmatch(tag)
            if not (wanted and found and found[1] == wanted[1] and found[2] in ("=", ":")):
                return False
            return found[3][0] != "M" and _COMPARISONS[wanted[2]](float(found[3]), float(wanted[3]))
        return tag == self.text


def is_form(tag: str) -> bool:
    return len(tag) > 3 and tag.startswith('"<') and tag.endswith('>"')


def is_lemma(tag: str) -> bool:
    return len(tag) > 1 and tag[0] == '"' == tag[-1] and not is_form(tag)


def unsupported(what: str) -> InputError:
    return InputError(f"{what} is not supported.", "Take it out, or run this grammar with vislcg3.")


@lru_cache(maxsize=20_000)
def parse_tag(written: str) -> Tag:
    if refused := _REFUSED.match(written):
        raise unsupported(f"The special tag {refused[0]}")
    options = ""
    if written.startswith("VSTR:"):
        written, options = written[5:], "v"
    elif suffixed := _SUFFIXED.fullmatch(written):
        written, options = suffixed[1], "".join(sorted(suffixed[2]))
    text = re.sub(r"\\(.)", r"\1", written, flags=re.DOTALL)
    if not text:
        raise InputError("A tag is empty.", "Write its text, or take it out.")
    if "l" in options:
        raise unsupported(f"The whole-line pattern {written}{options}")
    if "v" in options:
        if re.search(r"\{[^}]*\}", text):
            raise unsupported(f"A set inside the variable string {written}")
        return Tag(text, "variable", options.replace("v", ""))
    if "r" in options:
        if text in ('".*"', '"<.*>"', "<.*>"):
            return Tag(text, "wild")
        return Tag(text, "regex", options, _compile(text, "i" in options))
    if options:
        return Tag(text[1:-1] if text[0] == "/" else text, "folded")
    if numeric := _NUMERIC.fullmatch(text):
        if numeric[3][0] == "M":
            raise unsupported(f"{numeric[3]} in the numeric tag {text}")
        return Tag(text, "number")
    return Tag(text, "any" if text == "*" else "place" if text in ("_TARGET_", "_MARK_") else "plain")


def fill_in(tag: Tag, groups: list[str]) -> Tag:
    """A variable string with `$1` to `$9` replaced, and the case changed after `%u`, `%U`, `%l` and `%L`."""
    text = re.sub(
        r"\$([1-9])", lambda m: groups[int(m[1]) - 1] if int(m[1]) <= len(groups) else m[0], tag.text
    )
    while marks := list(re.finditer("%[uUlL]", text)):
        before, mode, rest = text[: marks[-1].start()], marks[-1][0][1], text[marks[-1].end() :]
        reach = len(rest) if mode.isupper() else 1
        text = before + (rest[:reach].upper() if mode in "uU" else rest[:reach].lower()) + rest[reach:]
    return parse_tag(text.replace("\\", "\\\\") + tag.options) if tag.options else Tag(text)


def _compile(text: str, fold: bool) -> re.Pattern[str]:
    source = text[1:-1] if text[0] == "/" else f"^{text}$"
    try:
        with warnings.catch_warnings():
            # Python warns of the nested classes and class operators that only ICU understands.
            warnings.simplefilter("error")
            return re.compile(_from_icu(source), re.IGNORECASE if fold else 0)
    except (re.error, FutureWarning, RecursionError, OverflowError) as error:
        cause = f"The regular expression {text} cannot be read: {error}."
        raise InputError(cause, "Inside a tag, a backslash is written twice.") from None


def _from_icu(source: str) -> str:
    """Spells out the Unicode properties that ICU's regular expressions have and Python's lack."""
    pieces, inside = [], False
    for piece in _REGEX_PIECE.finditer(source):
        if name := piece[2] or piece[3]:
            ranges = _ranges(_POSIX.get(name.lower(), name), piece[1] != "P")
            pieces.append(ranges if inside else f"[{ranges}]")
        else:
            if inside and piece[0] == "[":
                raise re.error("a class inside a class is not supported")
            inside = piece[0] == "[" or (inside and piece[0] != "]")
            pieces.append(piece[0])
    return "".join(pieces)


@cache
def _ranges(category: str, wanted: bool) -> str:
    if not re.fullmatch("[LMNPSZC][a-z]?", category):
        raise re.error(f"the property {category} is not supported")
    runs = groupby(range(0x20000), lambda code: unicodedata.category(chr(code)).startswith(category))
    spans = (list(codes) for has, codes in runs if has == wanted)
    return "".join(f"\\U{span[0]:08x}-\\U{span[-1]:08x}" for span in spans)
