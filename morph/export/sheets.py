"""Rows of text as CSV and as a workbook, in which no cell is ever a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from contextlib import closing

from morph.diagnostics import InputError

Row = Sequence[str]

MOST_ROWS = 1_048_576
MOST_LETTERS = 32_767

_ACTIVE = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def inert(text: str) -> str:
    """Puts an apostrophe before what a spreadsheet would compute. Taking one off gives the text back."""
    return f"'{text}" if _ACTIVE.match(text) else text


def write_csv(rows: Iterable[Row]) -> bytes:
    """UTF-8 with its mark, without which Excel reads the system's code page."""
    out = io.StringIO()
    # Where the list separator is a semicolon, a bare field would be split at one.
    csv.writer(out, quoting=csv.QUOTE_ALL).writerows(map(inert, row) for row in rows)
    return out.getvalue().encode("utf-8-sig")


def write_xlsx(title: str, header: Row, rows: Iterable[Row]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import Cell, WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, out = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    for number in range(1, len(header) + 1):
        sheet.column_dimensions[get_column_letter(number)].width = 22

    def cell(text: str) -> Cell:
        if len(text) > MOST_LETTERS:
            cause = f'A spreadsheet cell holds {MOST_LETTERS:,} characters, and "{text[:30]}…" has more.'
            raise InputError(cause, "Export as CSV.")
        made = WriteOnlyCell(sheet, _NOT_IN_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text))
        # The format keeps it text when the user edits the cell, too.
        made.data_type, made.number_format = "s", "@"
        return made

    with closing(book):
        try:
            heads = [cell(name) for name in header]
            for head in heads:
                head.font = Font(bold=True)
            sheet.append(heads)
            for number, row in enumerate(rows, 2):
                if number > MOST_ROWS:
                    cause = f"A spreadsheet holds {MOST_ROWS:,} rows, and these words have more."
                    raise InputError(cause, "Export fewer words, or export as CSV.")
                sheet.append([_plain(text) or (cell(text) if text else None) for text in row])
        finally:
            # Only saving makes openpyxl remove its temporary file.
            book.save(out)
    return out.getvalue()


def _plain(text: str) -> str:
    """The text if it needs no care, which is several times faster to write."""
    return text if text.isalpha() and len(text) <= MOST_LETTERS else ""
