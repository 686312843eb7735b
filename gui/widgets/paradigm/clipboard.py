"""A paradigm as a table for a word processor or a spreadsheet."""

import html
from collections.abc import Sequence

from PySide6.QtCore import QMimeData

from gui.widgets.paradigm.table import Heading, Line, Spot
from morph.export.sheets import inert


def _text(item: Spot | Heading | None) -> str:
    if isinstance(item, Spot) and item.remark:
        return f"{item.text or '—'} ({item.remark})"
    return item.text if item else ""


def rows_of(lines: Sequence[Line]) -> list[list[str]]:
    """The grids as rows of text, with the parallel forms of a cell together."""
    rows: list[list[str]] = []
    for line in lines:
        texts = [_text(item) for item in line.items]
        if not line.ruled and any(isinstance(item, Spot) for item in line.items):
            rows[-1] = [", ".join(filter(None, pair)) for pair in zip(rows[-1], texts, strict=True)]
        else:
            rows.append(texts)
    return rows


def _inert(text: str) -> str:
    """A spreadsheet would compute a pasted `=1+1`, and read a leading quote as quoting."""
    text = " ".join(text.split())
    return f"'{text}" if text.startswith('"') else inert(text)


def as_table(lines: Sequence[Line]) -> QMimeData:
    rows = rows_of(lines)
    # The two attributes tell Excel and LibreOffice that the cell is text.
    cell = """<td style='mso-number-format:"\\@"' sdnum="1033;0;@">{}</td>"""
    body = "".join(f"<tr>{''.join(cell.format(html.escape(text)) for text in row)}</tr>" for row in rows)
    data = QMimeData()
    data.setText("".join("\t".join(map(_inert, row)) + "\n" for row in rows))
    data.setHtml(f'<meta charset="utf-8"><table>{body}</table>')
    return data
