"""The table of one word, from which a class is made. Its features may be new to the grammar."""

import re
from collections.abc import Iterator

from morph.diagnostics import InputError, Position
from morph.editing.new_class import TableForm
from morph.grammar.alphabet import clean_form
from morph.wordlists.layout import Layout
from morph.wordlists.reading import WordList
from morph.wordlists.sheets import Unreadable

_SHAPE = "Write rows of lemma, form and features, all of one word."


def read_table(found: WordList) -> tuple[str, list[TableForm]]:
    """The lemma and its forms."""
    lemmas, table = set(), []
    for layout in found.layouts:
        for place, cells in _rows(layout):
            try:
                for cell in cells:
                    if type(cell) is Unreadable:
                        raise InputError(cell.cause, cell.remedy)
                features = tuple(filter(str.strip, re.split("[;,]", ";".join(cells[2:]))))
                if not features:
                    raise InputError("The row has no features.", _SHAPE)
                lemmas.add(clean_form(cells[0]))
                if len(lemmas) > 1:
                    raise InputError(f'"{cells[0]}" is a second lemma.', _SHAPE)
                table.append(TableForm(clean_form(cells[1]), features))
            except InputError as error:
                raise InputError(error.diagnostics[0].cause, error.diagnostics[0].remedy, place) from None
    if not table:
        raise InputError("The table is empty.", _SHAPE, Position(found.name))
    return lemmas.pop(), table


def _rows(layout: Layout) -> Iterator[tuple[Position, list[str]]]:
    """The lemma, the form and the features of each row. Without a header they stand in that order."""
    bases, forms, tagged = map(layout.places, ("base", "form", "features"))
    named = bases + forms + sorted(tagged + layout.places("type"))
    is_headed = bool(layout.header) and len(bases) == len(forms) == 1
    for row in layout.body:
        place = layout.sheet.position(row.line)
        # Features that were not quoted fall apart at the separator.
        if not is_headed and len(row.cells) > 3 and layout.sheet.separator not in ("comma", "semicolon"):
            raise InputError(f"The row has {len(row.cells)} columns, and not 3.", _SHAPE, place)
        yield (
            place,
            [*map(row.at, named), *row.cells[len(layout.header[-1].cells) :]] if is_headed else row.cells,
        )
