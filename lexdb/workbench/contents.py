"""What an editor shows of each part of a grammar, and the edit that its changed content stands for.

A content is JSON data, so that it can be kept while it is unfinished.
"""

from dataclasses import asdict
from typing import Any, NamedTuple

from lexdb.lexicon import Lexicon
from lexdb.workbench import edits
from lexdb.workbench.classes import ClassForm, EndingRow, changed_values, described, read_class, set_class
from lexdb.workbench.texts import lexc_text, text_of
from morph.diagnostics import NOWHERE, Position

MODE = "mode"
"""The kind of the part that is the conflicts setting. The other kinds are those of the overview."""


class Content(NamedTuple):
    """`start` is where a text begins in its file."""

    value: Any
    start: Position = NOWHERE


def read_part(lexicon: Lexicon, kind: str, name: str) -> Content:
    if kind == "file":
        return Content(text_of(lexicon, name).replace("\r\n", "\n").replace("\r", "\n"), Position(name, 1))
    if kind == "sublexicon":
        lexc = lexc_text(lexicon)
        span = lexc.span(name)
        return Content(lexc.body(name), Position(span.file, span.line))
    if kind == "class":
        return Content(asdict(read_class(lexicon, name)))
    if kind == "alternation":
        return Content(described(lexicon, "alternations", name))
    return Content(lexicon.conflicts)


def edit_part(lexicon: Lexicon, kind: str, name: str, value: Any) -> edits.Edit:
    if kind == "file":
        return edits.set_file(lexicon, name, value)
    if kind == "sublexicon":
        return edits.set_sublexicon(lexicon, name, value)
    if kind == "class":
        return set_class(lexicon, name, ClassForm(value["values"], [EndingRow(**r) for r in value["rows"]]))
    if kind == "alternation":
        changed = changed_values(lexicon, described(lexicon, "alternations", name), value)
        return edits.set_alternation(lexicon, name, changed)
    return edits.set_conflicts(lexicon, value)
