"""UniMorph tables: rows of lemma, form and features, with tabs between."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from morph.diagnostics import InputError, Position
from morph.grammar.alphabet import clean_form
from morph.grammar.entries import Evidence

_HEADER = ("lemma", "form", "features")
_SHAPE = "Write the lemma, the form and its features, with tabs between."


class TableRow(NamedTuple):
    """A row with a lemma alone has no evidence."""

    lemma: str
    evidence: Evidence | None
    position: Position


def read_table(text: str, file: str) -> Iterator[TableRow | InputError]:
    """Each row, or what is wrong with it. Empty rows and a header are passed over."""
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        values = [value.strip() for value in line.rstrip().split("\t")]
        position = Position(file, number)
        if not any(values) or tuple(value.lower() for value in values) == _HEADER:
            continue
        try:
            if len(values) > len(_HEADER):
                raise InputError(f"The row has {len(values)} columns, and not 3.", _SHAPE)
            if len(values) == 1 and re.search(r"[;,].*[;,]", values[0]):
                raise InputError("The row has no tabs.", _SHAPE)
            lemma, *rest = values
            evidence = Evidence(clean_form(rest[0]), "".join(rest[1:])) if rest else None
            yield TableRow(clean_form(lemma), evidence, position)
        except InputError as error:
            yield InputError(error.diagnostics[0].cause, error.diagnostics[0].remedy, position)
