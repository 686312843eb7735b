"""The sheets of an xlsx workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from morph.diagnostics import InputError, Position
from morph.progress import Cancelled, Progress
from morph.wordlists.sheets import INVISIBLE, Row, Sheet, Unreadable, tidy_row

LARGEST_UNPACKED = 500_000_000
MOST_ROWS = 1_048_576

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Save it as xlsx without a password, or as CSV."
_AS_TEXT = "Format the cell as text, and type it again."


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def workbook_sheets(data: bytes, file: str, progress: Progress) -> list[Sheet]:
    """A formula gives the value that was saved with it. Nothing is computed."""
    place = Position(file)
    if data.startswith(_OLD_OFFICE):
        raise InputError("This is an old Office file, or one with a password.", _SAVE_AGAIN, place)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
                cause = f"The workbook unpacks to more than {LARGEST_UNPACKED:,} bytes."
                raise InputError(cause, "Split it.", place)
        with warnings.catch_warnings(action="ignore"):
            return _sheets(data, file, progress)
    except (InputError, Cancelled):
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file.
        raise InputError("This is not an xlsx workbook, or it is damaged.", _SAVE_AGAIN, place) from None


def _sheets(data: bytes, file: str, progress: Progress) -> list[Sheet]:
    from openpyxl import load_workbook

    # Only the formulas tell an empty cell from one that has never been computed.
    with (
        closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as values,
        closing(load_workbook(io.BytesIO(data), read_only=True)) as formulas,
    ):
        return [
            Sheet(file, list(_rows(one, other, file, progress)), one.title, "", one.sheet_state != "visible")
            for one, other in zip(values.worksheets, formulas.worksheets, strict=True)
        ]


def _rows(values: Any, formulas: Any, file: str, progress: Progress) -> Iterator[Row]:
    # The size that a workbook states for a sheet is often wrong.
    values.reset_dimensions()
    formulas.reset_dimensions()
    computed, reached = enumerate(values.iter_rows(), 1), (0, ())
    for line, cells in enumerate(formulas.iter_rows(), 1):
        if line % 500 == 0:
            progress(f"Reading row {line:,}", 0, 0)
        if line > MOST_ROWS:
            raise InputError(f"The sheet has more than {MOST_ROWS:,} rows.", "Split it.", Position(file))
        texts = []
        for column, cell in enumerate(cells):
            if cell.data_type != "f":
                texts.append(_text(cell))
                continue
            while reached[0] < line:
                reached = next(computed)
            texts.append(_result(cell, reached[1][column]))
        if row := tidy_row(line, texts, file):
            yield row


def _result(formula: Any, saved: Any) -> str:
    if saved.value is not None or saved.data_type in ("s", "str"):
        return _text(saved)
    cause = f"Cell {formula.coordinate} has a formula that was saved without its value."
    text = formula.value if isinstance(formula.value, str) else "="
    return Unreadable(text, cause, "Open the workbook in a spreadsheet program, and save it.")


def _text(cell: Any) -> str:
    from openpyxl.utils.escape import unescape

    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unreadable(value, f"Cell {cell.coordinate} has the error {value}.", "Mend its formula.")
    if isinstance(value, str):
        return INVISIBLE.sub("", unescape(value))
    if isinstance(value, bool):
        return Unreadable(str(value).upper(), f"Cell {cell.coordinate} has become a truth value.", _AS_TEXT)
    if isinstance(value, int | float):
        return f"{value:.15g}"
    text = str(value).removesuffix(" 00:00:00")
    return Unreadable(text, f"Cell {cell.coordinate} has become a date or a time.", _AS_TEXT)
