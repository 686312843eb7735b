"""Writes an entry the way that the entries around it are written."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from morph.diagnostics import InputError
from morph.grammar.entries import Entry
from morph.lexc.glosses import IN_COMMENT, WEIGHT, quotable
from morph.lexc.sides import SideReader
from morph.lexc.syntax import ENTRY
from morph.lexc.writing import escape, weight_text
from morph.projects.words import is_spelling
from morph.symbols import Symbols, Tokenizer

Written = re.Match[str]
"""An entry of the source, as `morph.lexc.syntax.ENTRY` matches it."""

_OPTIONAL = re.compile(r'@[PNRDCU]\.[^@]+@|%@%0|%?([^\w\s<>%";:!])|%.')


class Scribe:
    """`written` are the sides of a file's entries, which show the signs that it escapes without need."""

    def __init__(self, side: SideReader, written: Iterable[str]) -> None:
        self._side, self._tokenize = side, Tokenizer(side.multichar)
        self._written = "\n".join(written)

    def _as_usual(self, found: re.Match[str]) -> str:
        sign = found[1]
        if not sign or not (uses := self._written.count(sign)):
            return found[0]
        return f"%{sign}" if 2 * self._written.count(f"%{sign}") > uses else sign

    def side(self, symbols: Symbols, lemma: bool = False) -> str:
        """Raises `InputError` unless the text will be read as these symbols. A lemma may form digraphs."""
        for tokenize in (None, self._tokenize):
            text = _OPTIONAL.sub(self._as_usual, escape(symbols, tokenize))
            read = self._side(text)
            if read == symbols or (lemma and _spelt(read) == _spelt(symbols)):
                return text
        odd = next((s for s in symbols if len(s) > 1 and s not in self._side.multichar), "".join(symbols))
        raise InputError(f"The project does not declare the symbol {odd}.", "Add it to Multichar_Symbols.")

    def form(self, entry: Entry, doubled: bool = False) -> str:
        upper, lower = self.side(entry.analysis, lemma=True), self.side(entry.lexical)
        return upper if upper == lower and not (doubled and upper) else f"{upper or 0}:{lower or 0}"

    def line(self, entry: Entry, neighbours: Sequence[Written], gloss: str = "") -> str:
        """A whole line without its end. `neighbours` are entries that each have a line, the nearest first."""
        same = [n for n in neighbours if n["both"] or (n["upper"] and n["upper"] == n["lower"])]
        form = self.form(entry, doubled=2 * sum(bool(n["colon"]) for n in same) > len(same))
        indent = _usual((_indent(n) for n in neighbours), "")
        text = indent + form
        text += _gap(text, [n for n in neighbours if n["form"]], "form", "next") if form else ""
        text += entry.continuation
        glossed = [n for n in neighbours if n["gloss"] is not None]
        worded = [n["gloss"] for n in glossed if WEIGHT.sub("", n["gloss"]).strip() or not n["gloss"]]
        usual = 2 * len(worded) > len(neighbours) or bool(gloss and worded)
        quoting = usual and not IN_COMMENT.match(entry.comment)
        quoted = [quotable(gloss)] if quoting and (gloss or "" in worded) else []
        if entry.weight:
            weighted = [n for n in glossed if WEIGHT.search(n["gloss"])]
            frames = (WEIGHT.sub(_without_number, n["gloss"], 1) for n in weighted)
            frame = _usual((f for f in frames if not f.replace("weight", "").strip(": \0")), "weight: \0")
            quoted.append(frame.replace("\0", weight_text(entry.weight)))
        if quoted:
            text += _usual((_between(n, "next", "gloss")[:-1] for n in glossed), " ")
            text += '"' + " ".join(filter(None, quoted)) + '"'
        alike = [n for n in neighbours if (n["gloss"] is not None) == bool(quoted)]
        text += _gap(text, alike or neighbours, "gloss" if quoted else "next", "stop") + ";"
        return text + _tail(entry.comment, "" if quoting else gloss, neighbours)

    def edited(self, old: Entry, new: Entry, written: Written) -> str:
        """The text of an entry with its comment, with only the parts that differ replaced."""
        changes: list[tuple[int, int, str]] = []
        same_upper, same_lower = "".join(old.analysis) == "".join(new.analysis), old.lexical == new.lexical
        if written["upper"] and written["lower"]:
            if not same_upper:
                changes.append((*written.span("upper"), self.side(new.analysis, lemma=True) or "0"))
            if not same_lower:
                changes.append((*written.span("lower"), self.side(new.lexical) or "0"))
        elif not (same_upper and same_lower):
            changes.append((*written.span("form"), self.form(new)))
        changes.append((*written.span("next"), new.continuation))
        if old.weight != new.weight:
            number, gloss = weight_text(new.weight), written["gloss"]
            if gloss is None:
                changes.append((written.end("next"), written.end("next"), f' "weight: {number}"'))
            elif found := WEIGHT.search(gloss):
                start = written.start("gloss")
                changes.append((start + found.start(1), start + found.end(1), number))
            else:
                changes.append((*written.span("gloss"), f"{gloss} weight: {number}".lstrip()))
        text, done = "", written.start()
        for start, end, part in changes:
            text, done = text + written.string[done:start] + part, end
        return text + written.string[done : written.end()]


def reglossed(text: str, gloss: str) -> str:
    """An entry's text with this gloss in the place of its own. An entry that has none stays as it is."""
    written = ENTRY.match(text)
    assert written, "the scribe has written an entry"
    quoted, new = written["gloss"], quotable(gloss)
    weight = WEIGHT.search(quoted or "")
    in_comment = IN_COMMENT.match(written["comment"] or "")
    if quoted is not None and (WEIGHT.sub("", quoted).strip() or not (weight or in_comment)):
        start, end = written.span("gloss")
        new = f"{new} {weight[0]}".lstrip() if weight else new
    elif in_comment:
        start, end = (written.start("comment") + offset for offset in in_comment.span(1))
    else:
        return text
    return text[:start] + new + text[end:]


def _spelt(symbols: Symbols) -> list[str]:
    return [part for symbol in symbols for part in (symbol if is_spelling(symbol) else [symbol])]


def _without_number(weight: re.Match[str]) -> str:
    return weight[0].removesuffix(weight[1]) + "\0"


def _usual(values: Iterable[str], default: str) -> str:
    return next((value for value, _ in Counter(values).most_common(1)), default)


def _indent(written: Written) -> str:
    return written.string[written.string.rfind("\n", 0, written.start()) + 1 : written.start()].lstrip(
        "\ufeff"
    )


def _between(written: Written, before: str, after: str) -> str:
    return written.string[written.end(before) : written.start(after)]


def _gap(text: str, neighbours: Sequence[Written], before: str, after: str) -> str:
    """The space after `text`: up to the neighbours' column if they line up, or else what most have."""
    usable = [n for n in neighbours if n[before] is not None and (before != "next" or n["gloss"] is None)]
    gaps = [_between(n, before, after).lstrip('"') for n in usable]
    if not gaps:
        return " "
    gap, gap_count = Counter(gaps).most_common(1)[0]
    starts = (len((_indent(n) + n.string[n.start() : n.start(after)]).expandtabs()) for n in usable)
    column, column_count = Counter(starts).most_common(1)[0]
    if column_count <= gap_count or max(map(len, gaps)) < 2:
        return gap or (" " if after == "next" else "")
    room = column - len(text.expandtabs())
    return "\t" * max(1, -(-room // 8)) if "\t" in gap else " " * max(1, room)


def _tail(comment: str, gloss: str, neighbours: Sequence[Written]) -> str:
    """What follows the semicolon. A neighbour's own comment is never copied, but its frame is."""
    tails = [re.split("[\r\n]", n.string[n.end("stop") : n.end("stop") + 200])[0] for n in neighbours]
    frames = [re.sub(r'"[^"]*"', '""', tail) for tail in tails]
    frame = _usual((f for f in frames if re.fullmatch(r'\s*(!\s*("")?\s*)?', f)), "")
    if gloss and '""' not in frame:
        frame = _usual((found[0] for f in frames if (found := re.match(r'\s*!\s*""', f))), frame)
    if '""' in frame and not comment:
        return frame.replace('""', f'"{quotable(gloss)}"')
    comment = " ".join((comment or gloss).split())
    return f" ! {comment}" if comment else frame
