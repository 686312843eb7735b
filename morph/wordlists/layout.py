"""Where the words of a sheet begin, and what each column holds: by its heading, or else by its contents."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from morph.diagnostics import Diagnostic, InputError, warning
from morph.wordlists.headings import BASE, FORM, IGNORED, Column, Headings
from morph.wordlists.sheets import Row, Sheet, resembles

NUMBER = re.compile(r"[-+#]?\d[\d\s.,:/%-]*")

_TOP = 30
_SAMPLE = 300
_LIKE_FEATURES = re.compile(r"[A-Z\d.+]+(;[A-Z\d.+]+)+|(\+[A-Z][\w/]*)+|(<\w+>)+")
_RULING = re.compile(r"```\w*|[:+]?([-=_*~])\1\1[-=_*~+: ]*")
"""A line under a header, or a fence of Markdown."""
_NAME_THEM = "Say what each column holds (--columns)."


@dataclass
class Layout:
    """`titles` are the rows that are neither headings nor words. An error in `doubts` stops the reading."""

    sheet: Sheet
    header: list[Row]
    titles: list[Row]
    body: list[Row]
    headings: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    doubts: list[Diagnostic] = field(default_factory=list)

    def places(self, role: str) -> list[int]:
        return [place for place, column in enumerate(self.columns) if column.role == role]

    @property
    def is_table(self) -> bool:
        """Whether it has a row for each form, as UniMorph has."""
        return bool(self.places("features")) and [self.columns[p] for p in self.places("form")] == [FORM]

    @property
    def shape(self) -> str:
        forms = [self.columns[place] for place in self.places("form")]
        if self.is_table:
            return "a row for each form"
        if len(forms) > 1 and any(column.cell for column in forms):
            return "a column for each cell"
        return "base and comparative forms" if forms and self.places("base") else "base forms"


def lay_out(sheet: Sheet, headings: Headings, header: int | None = None, given: Sequence[str] = ()) -> Layout:
    """`header` is the line of the headings, or 0 for none. An empty name leaves a column as found."""
    named = [headings.named(name) if name.strip() else None for name in given]
    layout = _parts(sheet, headings, header)
    _Columns(layout, headings).find(named)
    return layout


def _share(rows: Sequence[Row], test: Callable[[Row], object]) -> float:
    return sum(bool(test(row)) for row in rows) / max(1, len(rows))


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _spread(rows: list[Row]) -> list[Row]:
    return rows[:: len(rows) // _SAMPLE + 1]


def _parts(sheet: Sheet, headings: Headings, line: int | None) -> Layout:
    rows: list[Row] = []
    comments: list[Row] = []
    for row in sheet.rows:
        # "#" alone heads a column of numbers.
        first = row.cells[0]
        is_comment = first[:1] == "#" and type(first) is str and (len(first) > 1 or len(row.cells) == 1)
        # "#tag" beside "#taga" is a word and its form.
        if is_comment and row.at(1)[:1] == "#" and first[1:2].isalnum() and resembles(first, row.at(1)):
            is_comment = False
        is_ruling = all(map(_RULING.fullmatch, _filled(row)))
        (comments if is_ruling or (is_comment and not NUMBER.fullmatch(first)) else rows).append(row)
    if line:
        if not (header := [row for row in sheet.rows if row.line == line]):
            raise InputError("This line has no headings.", "Name another.", sheet.position(line))
        titles = [row for row in sheet.rows if row.line < line] + [r for r in comments if r.line > line]
        return Layout(sheet, header, titles, [row for row in rows if row.line > line])
    if line == 0:
        return Layout(sheet, [], comments, rows)
    scores = [_heading_score(rows, place, headings) for place in range(min(_TOP, len(rows)))]
    if any(scores):
        start = scores.index(max(scores))
        end = start + 1
        if start and _is_upper_tier(rows[start - 1], rows[start], headings):
            start -= 1
        elif end < len(rows) and _is_upper_tier(rows[start], rows[end], headings):
            end += 1
        # Sorting a sheet may have moved its header down among the words.
        words = [r for r in rows[:start] if _is_word(r)]
        titles = [row for row in rows[:start] if row not in words]
        body = [row for row in words + rows[end:] if row.cells != rows[start].cells]
        titles += [row for row in rows[end:] if row.cells == rows[start].cells]
        layout = Layout(sheet, rows[start:end], sorted(comments + titles), body)
        known = [headings.column(cell) for cell in _filled(rows[start])]
        if end == start + 1 and known[0] is None and 2 * known.count(None) >= len(known):
            layout.doubts.append(_taken_as("the header", rows[start], sheet))
        return layout
    return _without_known_headings(Layout(sheet, [], comments, rows), headings)


def _has_forms(row: Row) -> bool:
    cells = [cell for cell in _filled(row) if not NUMBER.fullmatch(cell)]
    return any(" " not in base and resembles(base, form) for base, form in pairwise(cells[:3]))


def _is_word(row: Row) -> bool:
    first = _filled(row)[0]
    return _has_forms(row) or (first.islower() and first.isalpha() and len(row.cells) > 1)


def _taken_as(what: str, row: Row, sheet: Sheet) -> Diagnostic:
    remedy = "If it is a word, say that there is no header (--header 0)."
    return warning(f'"{row}" is taken as {what}.', remedy, sheet.position(row.line))


def _heading_score(rows: Sequence[Row], at: int, headings: Headings) -> int:
    """How many headings the row has, if it is a header. A word such as "gen" does not make it one."""
    row, above, below = rows[at], rows[:at], rows[at + 1 : at + 4]
    found = {place: headings.column(cell) for place, cell in enumerate(row.cells) if cell}
    known = {place: column for place, column in found.items() if column}
    if not known:
        return 0
    among_words = any(_is_word(other) or (len(found) == 1 and str(other).islower()) for other in above)
    if among_words and (len(known) < len(found) or len(found) == 1):
        return 0
    roles = [column.role for column in known.values() if not column.cell]
    if len(found) == 1:
        cell = headings.bundle(_filled(row)[0]) or ()
        return int(roles == ["base"] or (len(cell) > 1 and not headings.is_type(frozenset(cell))))
    texts = _filled(row)
    if texts[0] == texts[1] or (not headings.column(texts[1]) and resembles(texts[0], texts[1])):
        return 0
    for place, column in known.items():
        if column.cell and below and all(headings.bundle(other.at(place)) for other in below):
            return 0
    named_cells = sum(len(headings.bundle(column.cell) or ()) > 1 for column in known.values())
    if len(found) == 3 and list(known) == [2] and named_cells:
        return 0
    if roles or 2 * len(known) > len(found) or (named_cells and any(map(_has_forms, below))):
        return len(known) + 1
    return 0


def _is_upper_tier(upper: Row, lower: Row, headings: Headings) -> bool:
    """Whether it is like "singular" and "plural", each over several cases."""
    cells = [cell for cell in lower.cells[1:] if cell]
    over = [cell for cell in upper.cells[1:] if headings.bundle(cell)]
    return bool(over) and len(cells) > len(set(over)) and all(map(headings.column, cells))


def _without_known_headings(layout: Layout, headings: Headings) -> Layout:
    rows = layout.body
    rest = _spread(rows[min(_TOP, len(rows) // 2) :]) if len(rows) > 1 else []
    several = _share(rest, lambda row: len(_filled(row)) > 1) >= 0.5
    capitals = _share(rest, lambda row: _filled(row)[0][0].isupper()) > 0.3
    phrases = _share(rest, lambda row: " " in _filled(row)[0]) > 0.3
    start = 0
    for row, following in pairwise(rows[:_TOP]):
        first, *others = _filled(row)
        if _has_forms(row) or any(headings.bundle(cell) and len(cell) > 2 for cell in others):
            break
        apart, short = following.line > row.line + 1, several and len(row.cells) < len(following.cells)
        capital = first[0].isupper() and not capitals
        phrase = " " in first and not phrases and (not first.islower() or short)
        if phrase or first.endswith(":") or (capital and (apart or short)) or not _has_letters(row):
            layout.titles.append(row)
            if not (apart or short or re.search(r"[:\d]", str(row))):
                layout.doubts.append(_taken_as("a title", row, layout.sheet))
            start += 1
            continue
        # Headings in another language. "človek, ljudje" is unlike the other rows too, but is in lower case.
        heads = capital and all(cell[0].isupper() for cell in others)
        if others and (heads or _heads_features(row, rest, headings)):
            layout.header = [row]
            layout.doubts.append(_taken_as("the header", row, layout.sheet))
            start += 1
        break
    layout.titles.sort()
    layout.body = rows[start:]
    return layout


def _heads_features(row: Row, rest: Sequence[Row], headings: Headings) -> bool:
    return any(
        cell.isalpha() and not headings.word_type(cell) and all(headings.word_type(r.at(place)) for r in rest)
        for place, cell in enumerate(row.cells)
    )


def _has_letters(row: Row) -> bool:
    return any(letter.isalpha() for cell in row.cells for letter in cell)


class _Columns:
    def __init__(self, layout: Layout, headings: Headings) -> None:
        self._layout, self._headings = layout, headings
        self._width = max((len(row.cells) for row in layout.header + layout.body), default=0)
        self._sample = _spread(layout.body)

    def find(self, named: Sequence[Column | None]) -> None:
        layout = self._layout
        layout.headings = self._heading_texts()
        found = [self._headings.column(text) if text else None for text in layout.headings]
        for place in [place for place, column in enumerate(found) if column == BASE]:
            # Beside "lemma", "word" heads the forms.
            if found.count(BASE) > 1 and layout.headings[place].casefold().startswith("word"):
                found[place] = FORM
        for place, column in enumerate(found):
            if column and column.role in ("features", "type") and self._are_numbers(place):
                found[place] = column if layout.headings[place].casefold() == "person" else IGNORED
        if found.count(Column("features")) == 1 and not self._has_cells(found.index(Column("features"))):
            found[found.index(Column("features"))] = Column("type")
        if BASE in named:
            found = [None if column == BASE else column for column in found]
        for place, column in enumerate(named[: self._width]):
            found[place] = column or found[place]
        for place in range(self._width):
            found[place] = found[place] or self._by_kind(place, found[place - 1] if place else None)
        base = self._base(found)
        for place in range(self._width):
            found[place] = found[place] or self._by_likeness(place, base, found)
        while found and found[-1] is None:
            found.pop()
        layout.columns = [column or IGNORED for column in found]
        self._check(named)

    def _heading_texts(self) -> list[str]:
        header = self._layout.header
        texts = [header[-1].at(place) if header else "" for place in range(self._width)]
        over = ""
        for place in range(self._width if len(header) > 1 else 0):
            over = header[0].at(place) or over
            if not texts[place]:
                texts[place] = header[0].at(place)
            elif self._headings.bundle(over) and self._headings.bundle(texts[place]):
                texts[place] = f"{texts[place]} {over}"
        return texts

    def _rows(self, place: int) -> list[Row]:
        """Some rows that have something in the column."""
        rows = [row for row in self._sample if row.at(place)]
        return rows or _spread([row for row in self._layout.body if row.at(place)])

    def _are_numbers(self, place: int) -> bool:
        return _share(self._rows(place), lambda row: NUMBER.fullmatch(row.at(place))) > 0.8

    def _by_kind(self, place: int, before: Column | None) -> Column | None:
        rows, headings = self._rows(place), self._headings
        if not rows:
            return IGNORED
        texts = [row.at(place) for row in rows]
        # "-a" is an ending, and no short name for adjectives.
        bundles = [None if text[0] in "-~–" else headings.word_type(text) for text in texts]
        if self._are_numbers(place) and not (before and before.role == "features" and all(bundles)):
            return IGNORED
        written = sum(
            bool(b or _LIKE_FEATURES.fullmatch(text)) for b, text in zip(bundles, texts, strict=True)
        )
        if 2 * written < len(rows) or (
            place == 0 and (self._width == 1 or _share(rows, _has_first_form) > 0.5)
        ):
            return None
        # "gen" and "nom" may be words, but then they differ from row to row as features do not.
        wordlike = all(text.islower() and text.isalpha() for text in texts) and len(set(texts)) == len(texts)
        if place < 2 and wordlike and not all(bundle and headings.is_type(bundle) for bundle in bundles):
            return None
        return Column("features" if self._has_cells(place) else "type")

    def _has_cells(self, place: int) -> bool:
        """Whether a column's features are those of forms, and not just of word types."""
        rows, headings = self._rows(place), self._headings
        bundles = [bundle for row in rows if (bundle := headings.word_type(row.at(place)))]
        uninflected = place == 2 and all(row.cells[0] == row.cells[1] for row in rows)
        return uninflected or not bundles or not all(map(headings.is_type, bundles))

    def _base(self, found: list[Column | None]) -> int | None:
        """The column to compare the others with. If no heading names the base forms, this finds them."""
        if BASE in found:
            return found.index(BASE)
        free = [place for place, column in enumerate(found) if column is None]
        forms = [place for place, column in enumerate(found) if column and column.role == "form"]
        if forms:
            alike = [p for p in free if self._likeness(forms[0], p) >= (0.5 if p < forms[0] else 0.8)]
            in_cell = any(column and self._headings.base_rank(column) == 0 for column in found)
            free = alike or [place for place in free if place < forms[0] and not in_cell]
        elif len(free) > 1 and Column("features") in found and self._likeness(free[1], free[0]) >= 0.5:
            # In a table the base form is the one that repeats, and some lexicons put it second.
            rows = self._layout.body[:_SAMPLE]
            first, second = (len({row.at(place) for row in rows}) for place in free[:2])
            free = free[1:] if first >= 2 * second and len(rows) > 3 else free
        if free:
            found[free[0]] = BASE
        return next(iter(free + forms), None)

    def _likeness(self, place: int, base: int) -> float:
        rows = [row for row in self._rows(place) if row.at(base) and any(map(str.isalpha, row.at(place)))]
        return _share(rows, lambda row: row.at(place)[0] in "-~" or resembles(row.at(base), row.at(place)))

    def _by_likeness(self, place: int, base: int | None, found: list[Column | None]) -> Column | None:
        layout, heading = self._layout, self._layout.headings[place]
        likeness = 0.0 if base is None else self._likeness(place, base)
        rows = self._rows(place)
        name = f"Column {place + 1}" + f' ("{heading[:40]}")' * bool(heading)
        where = layout.sheet.position(layout.header[-1].line if heading else rows[0].line)
        if Column("features") in found:
            if FORM not in found and (likeness >= 0.5 or place == 1):
                return FORM
        elif likeness >= 0.5:
            if heading:
                cause = f"{name} names no cell of this lexicon, so its forms may be in any cell."
                layout.doubts.append(warning(cause, _NAME_THEM, where))
            return FORM
        if heading:
            layout.doubts.append(warning(f"{name} is not understood, and is left out.", _NAME_THEM, where))
            return IGNORED
        if layout.header or _share(self._sample, lambda row: row.at(place)) <= 0.25:
            return None
        if Column("features") not in found and (likeness > 0.2 or len(rows) < 3):
            cause = f'{name} could hold forms or glosses, such as "{rows[0].at(place)[:40]}".'
            layout.doubts.append(Diagnostic(cause, _NAME_THEM, where))
            return IGNORED
        column = Column("note" if Column("gloss") in found else "gloss")
        cause = f'{name} has no heading, and "{rows[0].at(place)[:40]}" is taken as a {column.role}.'
        layout.doubts.append(warning(cause, _NAME_THEM, where))
        return column

    def _check(self, named: Sequence[Column | None]) -> None:
        layout, cause = self._layout, ""
        if len(named) > self._width:
            cause = f"{len(named)} columns are named, and the rows have {self._width}."
        elif len(layout.places("base")) > 1:
            cause = f"Columns {' and '.join(str(p + 1) for p in layout.places('base'))} both hold base forms."
        elif not layout.places("base") and (layout.is_table or not layout.places("form")):
            cause = "No column holds the base forms."
        if cause and layout.body:
            layout.doubts.append(Diagnostic(cause, _NAME_THEM, layout.sheet.position()))


def _has_first_form(row: Row) -> bool:
    return bool(row.at(1)) and resembles(row.cells[0], row.cells[1])
