"""How often each form is used, from a frequency list, a CoNLL-U file or running text."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import chain, islice, pairwise
from typing import NamedTuple

from morph.diagnostics import Diagnostic, InputError, Position, warning
from morph.progress import Progress, quiet
from morph.symbols import nfc
from morph.text.conllu import looks_like_conllu, read_conllu
from morph.text.files import Text

_HEAD = 200
_MOST_WARNINGS = 20
_WORD = re.compile(r"\w+(?:['’-]\w+)*")
_NUMBER = re.compile(r"[-+]?\d[\d\s.,'’]*(?:[eE][-+]?\d+)?%?")
_WHOLE = re.compile(r"\+?(?:(\d{1,3}(?:([\s.,'’])\d{3})(?:\2\d{3})*|\d{1,15})(?:[.,]00?)?)")
_EXPONENT = re.compile(r"[0-9](?:[.,][0-9]{1,15})?[eE]\+?(?:0?[0-9]|1[0-4])")
_FORM_HEADS = ("form", "word form", "wordform", "word", "token")
_COUNT_HEADS = ("count", "frequency", "freq")
_SHAPE = "Write a form and its count on each line."


@dataclass
class Counts:
    """Letter case is ignored. `unlisted` is the most that a form can have had and be left off the lists.

    `unread` has the forms whose count could not be read, which is no sign that they are rare.
    """

    uses: Counter[str] = field(default_factory=Counter)
    unlisted: int = 0
    diagnostics: list[Diagnostic] = field(default_factory=list)
    unread: set[str] = field(default_factory=set)

    def of(self, form: str) -> int:
        return self.uses[form.lower()]


class _Layout(NamedTuple):
    """`first` is the number of the first line that is a row."""

    split: Callable[[str], list[str]]
    form: int
    uses: int
    first: int


def read_counts(texts: Iterable[Text], letters: str = "", progress: Progress = quiet) -> Counts:
    """The counts of all the files, added up."""
    counts = Counts()
    for text in texts:
        lines = map(nfc, text.lines(letters, progress))
        head = list(islice(lines, _HEAD))
        before = counts.uses.total()
        if looks_like_conllu(head, text.name):
            sentences = read_conllu(chain(head, lines), text.name)
            counts.uses.update(token.text.lower() for sentence in sentences for token in sentence.tokens)
        elif layout := _layout(head, text.name):
            _read_list(chain(head, lines), layout, text.name, counts)
        else:
            for line in chain(head, lines):
                counts.uses.update(_WORD.findall(line.lower()))
        if counts.uses.total() == before:
            raise InputError(
                "The file has no words.", "Give a frequency list or a text.", Position(text.name)
            )
    return counts


def _splitters() -> Iterator[Callable[[str], list[str]]]:
    yield lambda line: [value.strip().strip('"') for value in line.split("\t")]
    yield lambda line: _separated(line, ";")
    yield lambda line: _separated(line, "|")
    yield lambda line: _separated(line, ",")
    yield _spaced


def _spaced(line: str) -> list[str]:
    return [value.rstrip(":") or value for value in line.split()]


def _separated(line: str, separator: str) -> list[str]:
    return [
        value.strip()
        for value in next(csv.reader([line.strip()], delimiter=separator, skipinitialspace=True))
    ]


def _layout(head: list[str], name: str) -> _Layout | None:
    """How to read the file as a list, or None if most of its lines are not a word and a number."""
    lines = [(n, line) for n, line in enumerate(head, 1) if any(map(str.isalnum, line)) and line[0] != "#"]
    for split in _splitters():
        rows = [(n, split(line)) for n, line in lines]
        shapes = Counter(shape for _, row in rows if "n" in (shape := _shape(row)) and "w" in shape)
        if not shapes or shapes.total() < 0.6 * (len(rows) - 2):
            continue
        shape, alike = shapes.most_common(1)[0]
        if alike < 0.6 * (len(rows) - 2) or (split is _spaced and shape.count("w") > 2):
            continue
        data = [(n, row) for n, row in rows if _shape(row) == shape]
        if any(" " in row[shape.index("w")] for _, row in data) and all(
            " " in r[shape.index("w")] for _, r in data
        ):
            continue
        # A title and a header come before the first row, and only they may lack a count without a warning.
        above = [(n, row) for n, row in rows if n < data[0][0]][:2]
        header = next(([v.lower() for v in row] for _, row in reversed(above) if len(row) >= len(shape)), [])
        form = _column(header, _FORM_HEADS, shape, "w")
        uses = _count_column([row for _, row in data], shape, header, Position(name, data[0][0]))
        form = _form_column([row for _, row in data], shape) if form is None else form
        return _Layout(split, form, uses, above[-1][0] + 1 if above else 1)
    return None


def _shape(row: list[str]) -> str:
    """For each column n, w or a space: a number, a word or nothing."""
    return "".join("n" if _NUMBER.fullmatch(value) else "w" if value else " " for value in row).rstrip()


def _column(header: list[str], names: tuple[str, ...], shape: str, kind: str) -> int | None:
    named = (header.index(name) for name in names if name in header)
    return next((place for place in named if shape[place : place + 1] == kind), None)


def _form_column(rows: list[list[str]], shape: str) -> int:
    """The first column of words, unless it holds lemmas: those repeat, beside forms that begin alike."""
    first, *others = (column for column, kind in enumerate(shape) if kind == "w")
    for other in others:
        alike = sum(row[first][:2].lower() == row[other][:2].lower() for row in rows)
        if 2 * alike > len(rows) and len({row[other] for row in rows}) > len({row[first] for row in rows}):
            return other
    return first


def _count_column(rows: list[list[str]], shape: str, header: list[str], place: Position) -> int:
    numeric = [column for column, kind in enumerate(shape) if kind == "n"]
    if (named := _column(header, _COUNT_HEADS, shape, "n")) is not None:
        numeric = [named]
    values = {column: [_whole(row[column]) for row in rows] for column in numeric}
    whole = [column for column in numeric if 2 * values[column].count(None) < len(rows)]
    ranks = [
        c
        for c in whole
        if len(whole) > 1 and all((a or 0) < (b or 0) <= (a or 0) + 9 for a, b in pairwise(values[c]))
    ]
    whole = [column for column in whole if column not in ranks]
    if len(whole) != 1:
        cause = (
            "It is not clear which column holds the counts."
            if whole or ranks
            else "The counts are not whole numbers."
        )
        raise InputError(cause, 'Give how often each form was seen, in a column headed "count".', place)
    return whole[0]


def _whole(text: str) -> int | None:
    """A count, with any thousands separators."""
    if _EXPONENT.fullmatch(text):
        number = Decimal(text.replace(",", "."))
        return int(number) if number == int(number) else None
    found = _WHOLE.fullmatch(text)
    return (
        int(re.sub(r"\D", "", found[1]))
        if found and len(text) < 25 and not re.match(r"0[.,]\d{3}", text)
        else None
    )


def _read_list(lines: Iterable[str], layout: _Layout, name: str, counts: Counts) -> None:
    least, passed = None, 0
    for number, line in enumerate(lines, 1):
        if line[0] == "#" or not any(map(str.isalnum, line)):
            continue
        row = layout.split(line)
        uses = _whole(row[layout.uses]) if len(row) > max(layout.form, layout.uses) else None
        if uses is None:
            counts.unread.update(form.lower() for form in row[layout.form : layout.form + 1])
        if number < layout.first:
            continue
        if uses is None:
            passed += 1
            if passed <= _MOST_WARNINGS:
                cause = "The line has no form with a count, and was passed over."
                counts.diagnostics.append(warning(cause, _SHAPE, Position(name, number)))
            continue
        counts.uses[row[layout.form].lower()] += uses
        least = uses if least is None else min(least, uses)
    if passed > _MOST_WARNINGS:
        counts.diagnostics.append(
            warning(f"In all, {passed:,} lines were passed over.", _SHAPE, Position(name))
        )
    counts.unlisted += max(0, (least or 0) - 1)
