"""From the bytes of a text file or a workbook to rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from os.path import commonprefix
from typing import NamedTuple

from morph.diagnostics import InputError, Position

MOST_COLUMNS = 2000
SEPARATORS = {
    "tab": "\t",
    "semicolon": ";",
    "comma": ",",
    "bar": "|",
    "space": " ",
    "spaces": "  ",
    "dash": " - ",
    "none": "",
}
INVISIBLE = re.compile("[\u00ad\u200e\u200f\u2060\u202a-\u202e]")
"""Hyphenation and direction marks, which come along with text from a web page or a word processor."""

_SAMPLE = 300
_BLANKS = " \t\r\n\u00a0\u2007\u202f\u2009\u3000\u200b\ufeff"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
_GUARDED = re.compile(r"'+\s*[=+@-]")
_LIST_MARK = re.compile(r"\s*(?:[•◦▪‣·\uf0b7]\s*|(?:[-–—*]|(\d{1,6}[.)])(?!.*\1))[ \u00a0]+)(?=[^\W\d_])")
"""A bullet or a number. In "1. maj, 1. maja" the number is part of the word."""
_TYPED = {" - ": re.compile(r"\s[-–—=]\s+(?=[^\s;,|])"), "  ": re.compile(r"(?<=[^\s;,|])  +(?=[^\s;,|])")}
"""What parts the columns of a list that was typed, and not saved by a program."""
_BESIDE_A_WORD = re.compile(r"\d+|[-~]\w+|[^\W\dA-Z_]\.?")
"""A count, an ending, or the letter for a gender."""
_QUOTED = re.compile(r'"[^"]*"')


class Unreadable(str):
    """A cell that is not what its author typed, such as a date. Its text is what a spreadsheet would show."""

    cause: str
    remedy: str

    def __new__(cls, text: str, cause: str, remedy: str) -> "Unreadable":
        made = super().__new__(cls, text)
        made.cause, made.remedy = cause, remedy
        return made


class Row(NamedTuple):
    """It has no empty cells at its end, and at least one that is not empty."""

    line: int
    cells: list[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def __str__(self) -> str:
        text = " ".join(", ".join(filter(None, self.cells)).split())
        return text[:60] + "…" * (len(text) > 60)


class Sheet(NamedTuple):
    """A text file is one sheet, with no name. `separator` is a key of `SEPARATORS`; a workbook has none."""

    file: str
    rows: list[Row]
    name: str = ""
    separator: str = ""
    hidden: bool = False

    def position(self, line: int = 0) -> Position:
        return Position(f"{self.file}[{self.name}]" if self.name else self.file, line)


def tidy_row(line: int, cells: list[str], file: str) -> Row | None:
    cells = [cell if type(cell) is Unreadable else cell.strip(_BLANKS) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    if len(cells) > MOST_COLUMNS:
        cause = f"The row has {len(cells):,} columns, and the limit is {MOST_COLUMNS:,}."
        raise InputError(cause, "Put each word on a line of its own.", Position(file, line))
    return Row(line, cells) if cells else None


def resembles(base: str, form: str) -> bool:
    """Whether one could be a form of the other, as a gloss could not."""
    base, form = base.casefold(), form.casefold()
    if len(commonprefix([base, form])) >= max(1, min(3, len(base) - 2, len(form) - 1)):
        return True
    from rapidfuzz import fuzz

    return len(base) > 2 and fuzz.ratio(base, form, score_cutoff=60) > 0


def text_sheet(
    text: str, file: str, separator: str = "", is_heading: Callable[[str], object] = bool
) -> Sheet:
    """`is_heading` knows the headings of columns, which show the separator better than any other line."""
    lines = re.split(r"\r\n?|\n", INVISIBLE.sub("", text).rstrip("\x1a"))
    if declared := _DECLARED.fullmatch(lines[0].strip(" \ufeff")):
        lines[0] = ""
    mark = SEPARATORS.get(separator, declared[1] if declared else None)
    some = _sample(lines)
    if 2 * sum(bool(_LIST_MARK.match(line)) for line in some) > max(len(some), 2):
        lines = [line[found.end() :] if (found := _LIST_MARK.match(line)) else line for line in lines]
    if mark is None:
        mark = _separator(lines, is_heading)
    split = _split(lines, mark)
    if "'" in text:
        split = ((line, [_unguarded(cell) for cell in cells]) for line, cells in split)
    rows = [row for line, cells in split if (row := tidy_row(line, cells, file))]
    return Sheet(file, rows, separator=next((n for n, m in SEPARATORS.items() if m == mark), mark))


def _unguarded(cell: str) -> str:
    """An apostrophe before `=1+1` only keeps a spreadsheet from computing it."""
    return cell[1:] if _GUARDED.match(cell) else cell


def _sample(lines: list[str]) -> list[str]:
    filled = [line for line in lines if line.strip() and not line.startswith("#")]
    return filled[:30] + filled[30 :: len(filled) // _SAMPLE + 1]


def _separator(lines: list[str], is_heading: Callable[[str], object]) -> str:
    """Features, glosses and parallel forms hold commas and semicolons too, but seldom come first."""
    spread = _sample(lines)
    sample = [_QUOTED.sub("x", line[:5000]) for line in spread]
    first = Counter(found[0] for line in sample if (found := re.search(r"[\t;,|]", line)))
    tabbed = sum("\t" in line.strip() for line in sample)
    if tabbed and 2 * tabbed >= first.total():
        return "\t"
    starts = [re.split(r"[\t;,|]", line.strip())[0] for line in sample]
    for mark, pattern in _TYPED.items():
        if 2 * sum(bool(pattern.search(start)) for start in starts) > max(len(sample), 2):
            return mark
    if not any(re.match(r"\s*[^\s;,|]*\s*[;,|]", line) for line in sample[-3:]) and _is_spaced(sample):
        return " "
    for line in spread[:10]:
        for mark, _ in first.most_common():
            headings = [part.strip('" ') for part in line[:5000].split(mark)]
            if len(headings) > 1 and all(len(part) > 3 and is_heading(part) for part in headings[:2]):
                return mark
    if first:
        return first.most_common(1)[0][0]
    return "\t" if any("\t" in line for line in lines if line.strip() and line[0] != "#") else ""


def _is_spaced(sample: list[str]) -> bool:
    """Whether lines are like "krompir krompirja" or "miza 120", and not like "črna luknja", one word."""
    pairs = [words for line in sample if len(words := line.split()) > 1]
    apart = (resembles(a, b) or a.isdecimal() or _BESIDE_A_WORD.fullmatch(b) for a, b, *_ in pairs)
    return 2 * sum(map(bool, apart)) > len(sample)


def _split(lines: list[str], mark: str) -> Iterator[tuple[int, list[str]]]:
    number = 0
    while number < len(lines):
        line, taken = lines[number], 1
        if mark == " ":
            cells = line.split()
        elif mark in _TYPED:
            cells = _TYPED[mark].split(line)
        elif '"' not in line:
            cells = line.split(mark) if mark else [line]
        else:
            cells, taken = _record(lines, number, mark or "\0")
        yield number + 1, cells
        number += taken


def _record(lines: list[str], start: int, mark: str) -> tuple[list[str], int]:
    """The cells of a record with quotation marks, and how many lines it takes."""
    following = (lines[number] + "\n" for number in range(start, len(lines)))
    reader = csv.reader(islice(following, 100), delimiter=mark, skipinitialspace=True, strict=True)
    try:
        return next(reader), reader.line_num
    except csv.Error:
        line = lines[start]
    if line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        return next(csv.reader([line], delimiter=mark, skipinitialspace=True)), 1
    # Left to the csv module, a stray mark would swallow the rows after it.
    cause, remedy = "A quotation mark is not closed.", "Close it, or remove it."
    return [Unreadable(c, cause, remedy) if c.strip().startswith('"') else c for c in line.split(mark)], 1
