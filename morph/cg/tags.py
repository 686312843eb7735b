"""The tags of a grammar: plain ones, and the patterns that stand for many."""

import operator
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from morph.cg.patterns import compile_pattern
from morph.diagnostics import InputError

START, END = ">>>", "<<<"

Kind = Literal["plain", "any", "regex", "folded", "number", "extreme", "variable", "place", "wild"]
"""`folded` ignores case, `extreme` is `<W=MIN>`, `variable` holds `$1`, `place` is `_TARGET_` or `_MARK_`,
and `wild` is `".*"r`."""

DYNAMIC = frozenset({"unify", "extreme", "variable", "place"})
"""The kinds whose match depends on more than the reading."""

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
        return Tag(text, "regex", options, compile_pattern(text, "i" in options))
    if options:
        return Tag(text[1:-1] if text[0] == "/" else text, "folded")
    if numeric := _NUMERIC.fullmatch(text):
        return Tag(text, "extreme" if numeric[3][0] == "M" else "number")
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


def with_extreme(tag: Tag, tags: Iterable[str]) -> Tag:
    """A comparison with MIN or MAX replaced by the least or the greatest such value among `tags`."""
    wanted = _NUMERIC.fullmatch(tag.text)
    assert wanted
    found = filter(None, map(_NUMERIC.fullmatch, tags))
    values = [each[3] for each in found if each[1] == wanted[1] and each[3][0] != "M"]
    value = (min if wanted[3] == "MIN" else max)(values, key=float, default="0")
    return Tag(f"<{wanted[1]}{wanted[2]}{value}>", "number")
