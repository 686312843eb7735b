"""What each row of a list says about a word."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from morph.diagnostics import InputError, Position
from morph.grammar.alphabet import clean_form
from morph.grammar.entries import Evidence, Usage
from morph.symbols import nfc
from morph.wordlists.headings import Headings, Role
from morph.wordlists.layout import NUMBER, Layout
from morph.wordlists.sheets import Row, Unreadable

_NO_FORM = re.compile(r"[-–—?/.…∅]*|n/a", re.IGNORECASE)
_EMPTY = frozenset(("NA", "NaN", "nan", "NULL", "None", "#N/A", "\\N"))
"""What R, pandas, databases and spreadsheets write for an empty cell."""
_BETWEEN_FORMS = re.compile(r"[,;/|\n\r]|(?<=.)~")
_NOT_ONE_WORD = re.compile(r"[,;|]|\s[-–—=/~]\s|:(\s|$)|\s\(|\s\d+$")
_REMARK = re.compile(r"\s\([^()]*\)")
_USAGES: dict[str, Usage] = {"": None, "preferred": None, "rare": "rare", "nonstandard": "nonstandard"}


class Listed(NamedTuple):
    """One row. `features` are the word's. In a table they stand in the evidence, with those of the cell.

    A row that cannot be used has a `fault`, and its lemma as far as that could be read.
    """

    position: Position
    lemma: str
    evidence: tuple[Evidence, ...] = ()
    features: str = ""
    gloss: str = ""
    note: str = ""
    in_table: bool = False
    usage: Usage = None
    homonym: str = ""
    fault: InputError | None = None


class RowReader:
    def __init__(self, layout: Layout, headings: Headings, features: str = "") -> None:
        """`features` are those of all the words."""
        self._layout, self._headings, self._common = layout, headings, features
        self._file, self._in_table = layout.sheet.position().file, layout.is_table
        self._base, self._glosses, self._notes = map(layout.places, ("base", "gloss", "note"))
        self._usages, self._homonyms = layout.places("usage"), layout.places("homonym")
        self._forms = [(place, layout.columns[place].cell) for place in layout.places("form")]
        self._tagged = sorted(layout.places("type") + layout.places("features"))
        self._used = self._base + layout.places("form") + self._tagged
        ranks = ((headings.base_rank(layout.columns[place]), place) for place, _ in self._forms)
        self._base_cells = [place for _, place in sorted(pair for pair in ranks if pair[0] is not None)]
        self._features = lru_cache(5000)(self._joined)
        self._lemma = lru_cache(16)(self._base_form)

    def read(self, rows: Iterable[Row]) -> Iterator[Listed]:
        for row in rows:
            position, lemma = Position(self._file, row.line), ""
            try:
                self._check(row)
                lemma = self._lemma(row.at(self._base[0])) if self._base else self._lemma_in_cells(row)
                yield self._listed(row, position, lemma)
            except InputError as error:
                cause, remedy = error.diagnostics[0].cause, error.diagnostics[0].remedy
                yield Listed(
                    position, lemma, in_table=self._in_table, fault=InputError(cause, remedy, position)
                )

    def _check(self, row: Row) -> None:
        if len(row.cells) > (width := len(self._layout.columns)):
            raise InputError(
                f"The row has {len(row.cells)} columns, and not {width}.",
                "Quote a value that holds the separator, or say what each column holds (--columns).",
            )
        for place in self._used:
            if type(cell := row.at(place)) is Unreadable:
                raise InputError(cell.cause, cell.remedy)

    def _base_form(self, text: str) -> str:
        if not text:
            raise InputError("The row has no base form.", "Write it in every row.")
        lemma = clean_form(text)
        if not self._in_table:
            if NUMBER.fullmatch(lemma) or _NO_FORM.fullmatch(lemma):
                raise InputError(f'"{lemma}" is not a word.', "Remove the row, or add it by itself.")
            if _NOT_ONE_WORD.search(lemma):
                remedy = "Give each form and remark a column, with the same separator in every row."
                raise InputError(f'"{lemma}" is more than a base form.', remedy)
        return lemma

    def _lemma_in_cells(self, row: Row) -> str:
        forms = (form for place in self._base_cells for form in _parallel(row.at(place), ""))
        return self._lemma(first) if (first := next(forms, "")) else ""

    def _joined(self, *texts: str) -> str:
        roles: list[Role] = [self._layout.columns[place].role for place in self._tagged]
        parts = [
            self._headings.read(text, role)
            for text, role in zip((self._common, *texts), ("type", *roles), strict=True)
            if not _NO_FORM.fullmatch(text)
        ]
        if len(parts) < 2:
            return "".join(parts)
        return self._headings.text(self._headings.grammar.features.parse(";".join(parts)))

    def _listed(self, row: Row, position: Position, lemma: str) -> Listed:
        features = self._features(*[row.at(place) for place in self._tagged])
        evidence = [
            Evidence(form, features if self._in_table else cell)
            for place, cell in self._forms
            for form in _parallel(row.at(place), lemma)
        ]
        if not evidence and (not lemma or (self._in_table and len(row.cells) > 1)):
            raise InputError("The row has no form.", "Write one, or remove the row.")
        gloss = _remark(row, self._glosses) if self._glosses else ""
        note = _remark(row, self._notes) if self._notes else ""
        own = "" if self._in_table and evidence else features
        usage = _remark(row, self._usages).lower() if self._usages and self._in_table else ""
        if usage not in _USAGES:
            raise InputError(f'There is no usage "{usage}".', "Write rare or nonstandard, or leave it empty.")
        homonym = _remark(row, self._homonyms) if self._homonyms else ""
        forms = tuple(dict.fromkeys(evidence))
        return Listed(position, lemma, forms, own, gloss, note, self._in_table, _USAGES[usage], homonym)


def _remark(row: Row, places: list[int]) -> str:
    return nfc("; ".join(row.at(place) for place in places if row.at(place)))


def _parallel(text: str, lemma: str) -> list[str]:
    """The forms in one cell. A sign that the base form has too does not part them."""
    if text in _EMPTY and text[:2] != lemma[:2]:
        return []
    if text.isalpha() or (text and text == lemma):
        return [clean_form(text)]
    if _NO_FORM.fullmatch(text):
        return []
    text = text if "(" in lemma else _REMARK.sub(lambda found: _aside(found[0], text), text)
    parts = [text] if _BETWEEN_FORMS.search(lemma) else _BETWEEN_FORMS.split(text)
    forms = [re.sub(r"^\((.*)\)$", r"\1", part.strip()) for part in parts]
    for form in forms:
        if NUMBER.fullmatch(form) and not re.search(r"\d", lemma):
            raise InputError(f'"{form}" is a number, and not a form.', "Check the columns of the row.")
        if len(form) > 1 and form[0] in "-~–" and form[0] != lemma[:1]:
            raise InputError(f'"{form}" is only an ending.', "Write the whole form.")
    return [clean_form(form) for form in forms if not _NO_FORM.fullmatch(form)]


def _aside(brackets: str, cell: str) -> str:
    """In "otrok (otrokov)" the brackets hold another form, and in "otrokov (rare)" a remark."""
    inside = brackets.strip()[1:-1]
    return f",{inside}" if inside[:2].casefold() == cell[:2].casefold() else ""
