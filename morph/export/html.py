"""Word lists and paradigms as one web page that needs no other file."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from morph.grammar.entries import Form
from morph.grammar.layout import Grid, Place

_STYLE = """
:root { color-scheme: light dark; }
body { font-family: system-ui, sans-serif; margin: 2em; line-height: 1.35; }
section { break-inside: avoid; margin-bottom: 2em; }
h2 { margin-bottom: 0.2em; }
p { margin: 0.2em 0; white-space: pre-line; }
table { border-collapse: collapse; margin: 0.7em 0; }
caption { text-align: left; font-weight: 600; }
th, td { text-align: left; vertical-align: top; padding: 0.2em 1.4em 0.2em 0; border-top: 1px solid #8885; }
th, small { font-weight: normal; opacity: 0.75; }
thead th { border-top: none; }
"""


def page(title: str, language: str, parts: Iterable[str]) -> str:
    return "\n".join(
        [
            f'<!DOCTYPE html>\n<html lang="{escape(language)}">\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n<h1>{escape(title)}</h1>",
            *parts,
            "</html>\n",
        ]
    )


def plain_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    yield f"<table>\n{_head(header)}"
    for row in rows:
        yield f"<tr>{''.join(f'<td>{escape(text)}</td>' for text in row)}</tr>"
    yield "</table>"


def paradigm(lemma: str, kind: str, remarks: Iterable[str], grids: Sequence[Grid]) -> str:
    lines = [f"<section>\n<h2>{escape(lemma)} <small>{escape(kind)}</small></h2>"]
    lines += [f"<p>{escape(remark)}</p>" for remark in remarks if remark]
    lines += [line for grid in grids for line in _grid(grid)] or ["<p>This word has no form.</p>"]
    return "\n".join([*lines, "</section>"])


def _head(names: Iterable[str]) -> str:
    cells = "".join(f'<th scope="col">{escape(name)}</th>' for name in names)
    return f"<thead><tr>{cells}</tr></thead>"


def _grid(grid: Grid) -> Iterator[str]:
    columns = sorted({column for _, column in grid.places})
    yield "<table>" + (f"<caption>{escape(grid.title)}</caption>" if grid.title else "")
    if any(grid.columns):
        yield _head(["", *(grid.columns[column] for column in columns)])
    for row in sorted({row for row, _ in grid.places}):
        texts = ("<br>".join(map(_place, grid.places.get((row, column), ()))) or "—" for column in columns)
        cells = "".join(f"<td>{text}</td>" for text in texts)
        yield f'<tr><th scope="row">{escape(grid.rows[row])}</th>{cells}</tr>'
    yield "</table>"


def _place(place: Place) -> str:
    return ", ".join(map(_form, place.forms)) + _aside(place.label)


def _form(form: Form) -> str:
    return escape(form.text) + _aside(form.usage or "")


def _aside(text: str) -> str:
    return f" <small>({escape(text)})</small>" if text else ""
