"""What the tables of a sample of words show: the cell of the base form, and the cell worth asking for."""

import math
import os
import zlib
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from morph.diagnostics import InputError
from morph.grammar.entries import Form, Word
from morph.projects import conventions
from morph.projects.tails import leading_letters
from morph.symbols import Symbols
from morph.transducer.paradigms import Paradigms

_MOST_WORDS = 500
_MOST_FORMS = 20_000
_LISTED = 3
_LISTED_WITH_PREFIXES = 20
"""Where a prefix names the noun class, each class has a base cell of its own."""

_Edit = tuple[str, str]
_Table = dict[Symbols, _Edit]
_SAME: _Edit = ("", "")


class Survey(NamedTuple):
    """`cells` are those that a fair share of the words have. The other lists are best first."""

    cells: list[Symbols]
    base: list[Symbols]
    comparative: list[Symbols]


def survey(paradigms: Paradigms, words: Sequence[Word]) -> Survey:
    tables, matches, prefixed = [], [], False
    room = _MOST_FORMS
    for word in _sample(words):
        with suppress(InputError):
            table = paradigms.table(word)
            forms = [(_named(word, form), form.text) for form in table]
            prefixed = prefixed or any(form.analysis.find(word.lemma) > 0 for form in table[:1])
            room -= len(forms)
            # A cell's first form is its most usual one, and so the one that a user would type.
            tables.append((word.lemma, {cell: _edit(word.lemma, text) for cell, text in reversed(forms)}))
            matches.append({cell for cell, text in forms if text == word.lemma})
        if room < 0:
            break
    counts = Counter(cell for _, table in tables for cell in reversed(table))
    cells = [cell for cell, count in counts.items() if 20 * count >= len(tables)]
    base = _base(matches, _LISTED_WITH_PREFIXES if prefixed else _LISTED)
    # A cell that spells out part of the lemma cannot be named by its features.
    common = (cell for cell, count in counts.items() if 2 * count >= len(tables) and 1 not in map(len, cell))
    asked = [cell for cell in common if cell and cell not in base[:1]]
    return Survey(cells, base, _most_telling(tables, asked))


def _named(word: Word, form: Form) -> Symbols:
    """The form's cell, without the letters with which its class finishes the lemma."""
    cell = form.cell
    if cell and len(cell[0]) == 1 and form.analysis.startswith(word.lemma):
        letters = leading_letters(cell)
        if word.lemma.endswith("".join(letters)) and not "".join(word.analysis).startswith(word.lemma):
            cell = cell[len(letters) :]
    return conventions.without_notes(cell)


def _sample(words: Sequence[Word]) -> list[Word]:
    """The same words whatever their order, and nearly the same after a few are added."""
    size = min(_MOST_WORDS, 20 + len(words) // 20)
    return sorted(words, key=lambda word: zlib.crc32(word.lemma.encode()))[:size]


def _edit(lemma: str, form: str) -> _Edit:
    shared = len(os.path.commonprefix([lemma, form]))
    return lemma[shared:], form[shared:]


def _plainness(cell: Symbols) -> tuple[bool, int, list[int]]:
    """A verb's gerund in some case is the last form that a user would think of."""
    nominal = {"non-finite", "case"} <= {conventions.meaning(tag).category for tag in cell}
    return nominal, len(cell), sorted(map(conventions.rank, cell))


def _base(matches: list[set[Symbols]], most_cells: int) -> list[Symbols]:
    """The cell that most often holds the lemma, then the same for the words that are left."""
    found: list[Symbols] = []
    least = len(matches) / 100
    while len(found) < most_cells and (counts := Counter(cell for match in matches for cell in match)):
        most = max(counts.values())
        if most < least:
            break
        found.append(min((cell for cell in counts if counts[cell] >= 0.98 * most), key=_plainness))
        matches = [match for match in matches if found[-1] not in match]
    return found


def _most_telling(tables: list[tuple[str, _Table]], cells: list[Symbols]) -> list[Symbols]:
    """The cells that leave least doubt about the rest of the table, once the lemma's last letter is known."""
    wholes = [tuple(table.get(cell) for cell in cells) for _, table in tables]
    kinds = [hash(whole) for whole in wholes]

    def doubt(cell: Symbols) -> float:
        seen = [(lemma[-1:], table.get(cell, _SAME)) for lemma, table in tables]
        return _entropy(zip(seen, kinds, strict=True)) - _entropy(seen)

    return sorted(cells, key=lambda cell: (round(doubt(cell), 2), _plainness(cell)))[:_LISTED]


def _entropy(values: Iterable[Hashable]) -> float:
    counts = Counter(values)
    total = counts.total()
    return -sum(count / total * math.log2(count / total) for count in counts.values())
