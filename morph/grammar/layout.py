"""A paradigm as a grammar book lays it out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from morph.grammar.entries import Form, Word
from morph.grammar.grammar import Grammar
from morph.grammar.language import Section
from morph.symbols import Symbols


@dataclass(frozen=True)
class Place:
    """One cell. `label` names what its row and column leave unsaid, and is mostly empty."""

    features: str
    label: str
    forms: list[Form]
    cell: Symbols = ()


@dataclass(frozen=True)
class Grid:
    title: str
    rows: list[str]
    columns: list[str]
    places: dict[tuple[int, int], list[Place]] = field(default_factory=dict)


def lay_out(grammar: Grammar, word: Word, forms: Sequence[Form]) -> list[Grid]:
    """The grids of the word's layout that hold any form, then one list of the cells that fit none."""
    features = grammar.features
    word_type = grammar.language.type_of(word.tags, word.word_class)
    sections = grammar.language.layouts.get(word_type.layout, ()) if word_type else ()
    cells: dict[Symbols, list[Form]] = {}
    for form in forms:
        cells.setdefault(form.cell, []).append(form)
    # A grammar may put the part of speech on every ending; it tells no cell from another.
    shared = frozenset.intersection(*map(features.bundle, cells)) if len(cells) > 1 else frozenset()

    grids = [_empty_grid(grammar, section) for section in sections]
    spots = [
        (section.features.union(row, column), grid, (r, c))
        for section, grid in zip(sections, grids, strict=True)
        for r, row in enumerate(section.rows)
        for c, column in enumerate(section.columns or ((),))
    ]
    rest = Grid("", [], [""])
    for cell, found in cells.items():
        whole = features.bundle(word.tags + cell)
        fitting = [spot for spot in spots if spot[0] <= whole]
        if fitting:
            said, grid, spot = max(fitting, key=lambda spot: len(spot[0]))
            label = features.label([f for f in features.of(cell) if f not in said | shared], short=True)
            grid.places.setdefault(spot, []).append(Place(found[0].features, label, found, cell))
        else:
            rest.places[len(rest.rows), 0] = [Place(found[0].features, "", found, cell)]
            rest.rows.append(features.label([f for f in features.of(cell) if f not in shared]))
    grids = [grid for grid in grids if grid.places]
    if rest.places:
        grids.append(Grid("other forms" if grids else "", rest.rows, rest.columns, rest.places))
    return grids


def _empty_grid(grammar: Grammar, section: Section) -> Grid:
    label = grammar.features.label
    return Grid(section.title, list(map(label, section.rows)), list(map(label, section.columns)) or [""])
