"""Lays out a table from nothing but the tags of its cells."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from morph.projects import conventions
from morph.symbols import Symbols

_MOST_COLUMNS = 4
_FEW_PERSONS = 3


def lay_out(cells: Sequence[Symbols], own: Symbols = ()) -> list[dict[str, Any]]:
    """The grids, as `language.toml` lists them, for a word type with the tags `own`.

    Known tags keep a grammar book's order: a verb's persons come before the cases of its participles.
    """
    shared = set(cells[0]).intersection(*cells) if cells else set()
    cells = [tuple(tag for tag in cell if tag not in shared) for cell in cells]
    declined = [cell for cell in cells if _has(cell, "case")]
    others = [cell for cell in cells if not _has(cell, "case")]
    if not declined or sum(_has(cell, "person") for cell in others) < _FEW_PERSONS:
        return _grids(cells, own)
    return _grids(others, own) + _grids(declined, own)


def _has(cell: Symbols, category: str) -> bool:
    return any(conventions.meaning(tag).category == category for tag in cell)


def _grids(cells: Sequence[Symbols], own: Symbols) -> list[dict[str, Any]]:
    categories = _categories(cells)
    down, across = _axes(cells, categories)
    grids: dict[Symbols, list[tuple[Symbols, Symbols]]] = {}
    for cell in sorted(cells, key=lambda cell: down.isdisjoint(map(categories.get, cell))):
        row = tuple(tag for tag in cell if categories[tag] in down)
        column = tuple(tag for tag in cell if categories[tag] == across)
        features = tuple(tag for tag in cell if tag not in row + column)
        # A case that has no tag still has its row.
        if row or (column and features in grids and "person" not in down):
            grids.setdefault(features, []).append((row, column))
    found = []
    for features, places in sorted(grids.items(), key=lambda grid: (len(grid[1]) < 4, len(grid[0]))):
        rows, columns = (_ordered(side) for side in zip(*places, strict=True))
        if len(places) > (2 if features else 1):
            grid: dict[str, Any] = {"rows": ["".join(row) for row in rows]}
            if any(columns):
                grid["columns"] = ["".join(column) for column in columns]
            if features:
                title = " ".join(conventions.meaning(tag).label for tag in features if tag not in own)
                grid |= {"title": title, "features": "".join(features)}
            found.append(grid)
    return found


def _ordered(bundles: Iterable[Symbols]) -> list[Symbols]:
    """An unmarked singular comes first, but a case or two without number go last."""
    counts = Counter(bundles)
    stray = 2 * counts[()] < max(counts.values())

    def key(bundle: Symbols) -> tuple[int, list[int]]:
        # Number comes before person, as in "I, you, she, we".
        ranks = sorted(map(conventions.rank, bundle))
        return bool(bundle) != stray, ranks

    return sorted(counts, key=key)


def _categories(cells: Sequence[Symbols]) -> dict[str, str]:
    """An unknown tag joins a category that it never shares a cell with, and whose neighbours it has."""
    counts = Counter(tag for cell in cells for tag in cell)
    beside: dict[str, set[str]] = {tag: set() for tag in counts}
    for cell in cells:
        for tag in cell:
            beside[tag].update(cell)
    found = {tag: category for tag in counts if (category := conventions.meaning(tag).category)}
    for tag, _ in counts.most_common():
        if tag not in found:
            barred = {found.get(other) for other in beside[tag]}
            alike = (o for o in found if found[o] not in barred and beside[o] - {o} == beside[tag] - {tag})
            found[tag] = found.get(next(alike, ""), tag)
    return found


def _axes(cells: Sequence[Symbols], categories: dict[str, str]) -> tuple[set[str], str]:
    """The categories of the rows, and the one of the columns."""
    sizes = Counter(categories.values())
    cover = Counter(category for cell in cells for category in {categories[tag] for tag in cell})
    if not cover:
        return set(), ""
    if 3 * cover["person"] > len(cells) and cover["person"] >= cover["case"]:
        down, usual = {"person", "number"}, ["polarity", "tense"]
    else:
        largest = max(cover, key=lambda category: (category == "case", sizes[category] * cover[category]))
        down, usual = {largest}, ["number"]
    others = [category for category, _ in cover.most_common() if sizes[category] > 1]
    fitting = (c for c in [*usual, *others] if c not in down and 0 < sizes[c] <= _MOST_COLUMNS)
    return down, next(fitting, "")
