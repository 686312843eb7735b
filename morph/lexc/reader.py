"""From lexc files to sublexicons of entries."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from morph.diagnostics import Diagnostic, InputError, Position
from morph.grammar.entries import ROOT, Entry
from morph.lexc import checks
from morph.lexc.glosses import WEIGHT, gloss_of
from morph.lexc.sides import SideReader
from morph.lexc.syntax import Outline, Scanner, Statement
from morph.progress import Progress, quiet

_STEP = 2000


@dataclass(frozen=True)
class Lexc:
    """`diagnostics` are warnings. `places` says where each sublexicon of the source begins.

    A regular expression becomes further sublexicons, which `places` does not list.
    """

    sublexicons: dict[str, tuple[Entry, ...]]
    multichar: tuple[str, ...]
    root: str
    diagnostics: tuple[Diagnostic, ...]
    places: Mapping[str, Position] = field(default_factory=dict)
    glosses: Mapping[Position, str] = field(default_factory=dict)


def read_lexc(files: Sequence[tuple[str, str]], progress: Progress = quiet, apart: str = "") -> Lexc:
    """Reads (name, text) pairs in order, or raises `InputError`. For `apart`, see `SideReader`."""
    scanner = Scanner()
    for done, (name, text) in enumerate(files):
        progress(f"Reading {name}", done, len(files))
        scanner.read(name, text)
    outline = scanner.outline
    if errors := [d for d in outline.diagnostics if d.severity == "error"]:
        raise InputError.of(errors)

    side = SideReader((symbol for symbol, _ in outline.multichar), apart)
    sublexicons, expressions = _entries(outline, side, progress)
    places = {block.name: block.position for block in reversed(outline.blocks)}
    root = ROOT if ROOT in sublexicons else next(iter(sublexicons), ROOT)
    multichar = tuple(symbol for symbol in side.multichar if len(symbol) > 1)
    warnings = [
        *outline.diagnostics,
        *checks.structure(outline, root),
        *checks.symbols(sublexicons, multichar),
    ]
    if expressions:
        from morph.lexc.anonymous import expand

        multichar = expand(sublexicons, root, expressions, outline.definitions, multichar, progress)
    order = {name: number for number, (name, _) in enumerate(files)}
    warnings.sort(key=lambda d: (order.get(d.position.file, 0), d.position.line))
    found = {name: tuple(entries) for name, entries in sublexicons.items()}
    return Lexc(found, multichar, root, tuple(warnings), places, glosses_of(outline))


def glosses_of(outline: Outline) -> dict[Position, str]:
    statements = (s for block in outline.blocks for s in block.statements if s.gloss or s.comment)
    return {s.position: gloss for s in statements if (gloss := gloss_of(s.gloss, s.comment))}


def entry_of(statement: Statement, side: SideReader) -> Entry:
    upper, lower, _, continuation, gloss, comment, position = statement
    analysis = side(upper)
    lexical = analysis if lower is None else side(lower)
    weight = float(found[1]) if gloss and (found := WEIGHT.search(gloss)) else 0.0
    if not math.isfinite(weight):
        raise InputError("This weight is too large.", "Use a smaller number.", position)
    return Entry(analysis, lexical, continuation, weight, comment, position)


def _entries(
    outline: Outline, side: SideReader, progress: Progress
) -> tuple[dict[str, list[Entry]], list[tuple[str, int, str]]]:
    """The sublexicons, and (sublexicon, index, text) of each entry that is a regular expression."""
    sublexicons: dict[str, list[Entry]] = {}
    expressions = []
    done, total = 0, sum(len(block.statements) for block in outline.blocks)
    for block in outline.blocks:
        entries = sublexicons.setdefault(block.name, [])
        for statement in block.statements:
            if done % _STEP == 0:
                progress("Reading the entries", done, total)
            done += 1
            if statement.regex is not None:
                expressions.append((block.name, len(entries), statement.regex))
            entries.append(entry_of(statement, side))
    return sublexicons, expressions
