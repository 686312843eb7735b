"""What the paradigm pane shows, as plain values that are made on the worker thread."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Literal

from lexdb.lexicon import Lexicon
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence, Form, Word
from morph.grammar.features import Features
from morph.grammar.grammar import Grammar
from morph.grammar.layout import Grid, Place, lay_out
from morph.guess.clues import Candidate
from morph.lexc.writing import entry_line
from morph.symbols import Symbols, without_flags

_WORTH_MARKING = 0.01


@dataclass(frozen=True)
class Heading:
    text: str
    kind: Literal["title", "column", "row"]


@dataclass(frozen=True)
class Spot:
    """One form of a cell, or an empty cell. `features` are the cell's own, less those of the word's type."""

    features: str
    cell: Symbols
    name: str
    form: Form | None
    remark: str = ""
    confirmed: bool = False
    differs: bool = False
    changed: bool = False
    unmet: bool = False

    @property
    def text(self) -> str:
        return self.form.text if self.form else ""

    @property
    def marked(self) -> bool:
        return self.differs or self.changed

    @property
    def description(self) -> str:
        marks = (
            self.remark,
            "confirmed" * self.confirmed,
            "the candidates differ here" * self.differs,
            "changed by the edit" * self.changed,
            "not the form that was given" * self.unmet,
        )
        return ", ".join(filter(None, (f"{self.name}: {self.text or 'no form'}", *marks)))


@dataclass(frozen=True)
class Line:
    """`ruled` lines begin a row of a grid. The lines after one hold the row's parallel forms."""

    items: tuple[Spot | Heading | None, ...]
    ruled: bool = False

    @property
    def is_title(self) -> bool:
        return isinstance(first := self.at(0), Heading) and first.kind == "title"

    def at(self, column: int) -> Spot | Heading | None:
        return self.items[column] if column < len(self.items) else None


@dataclass(frozen=True)
class Table:
    word: Word
    word_id: int | None
    kind: str
    lines: tuple[Line, ...]
    stem: str
    lexc: str
    why_empty: str = ""


def kind_of(grammar: Grammar, word: Word) -> str:
    """The word's type as a grammar book names it."""
    word_type = grammar.language.type_of(word.tags, word.word_class)
    return (word_type and word_type.label) or grammar.features.label(grammar.features.of(word.tags))


def cell_name(grammar: Grammar, features: str, short: bool = False) -> str:
    """The grammar-book name of a cell, such as "genitive singular"."""
    try:
        return grammar.features.label(_in_order(grammar.features, grammar.features.parse(features)), short)
    except InputError:
        return features


def own_features(grammar: Grammar, word: Word, features: str) -> str:
    """A cell's features less the word's, so that a form given for the cell leaves the word's type open."""
    own = grammar.features.parse(features) - grammar.features.bundle(word.tags)
    return grammar.features.join(_in_order(grammar.features, own))


@lru_cache(maxsize=2000)
def _in_order(features: Features, bundle: frozenset[str]) -> list[str]:
    return features.in_order(bundle)


def differing_cells(candidates: Sequence[Candidate]) -> frozenset[Symbols]:
    """The cells on which the candidates disagree, less those in far less doubt than the most doubtful."""
    tables = []
    for candidate in candidates:
        table: dict[Symbols, frozenset[str]] = {}
        for form in candidate.forms:
            table[form.cell] = table.get(form.cell, frozenset()) | {form.text}
        tables.append((candidate.probability, table))
    # A rival of another part of speech shares no cell, and would otherwise mark them all.
    tables = [(chance, table) for chance, table in tables if not table.keys().isdisjoint(tables[0][1])]
    doubts = {}
    for cell in {cell for _, table in tables for cell in table}:
        support: defaultdict[frozenset[str] | None, float] = defaultdict(float)
        for chance, table in tables:
            support[table.get(cell)] += chance
        doubts[cell] = sum(support.values()) - max(support.values())
    least = max(_WORTH_MARKING, max(doubts.values(), default=0) / 5)
    return frozenset(cell for cell, doubt in doubts.items() if doubt >= least)


def table_of(
    lexicon: Lexicon,
    word: Word,
    evidence: Sequence[Evidence] = (),
    forms: Sequence[Form] | None = None,
    differing: Collection[Symbols] = (),
    word_id: int | None = None,
    changed: Collection[Symbols] = (),
) -> Table:
    grammar, transducer = lexicon.grammar, lexicon.transducer
    forms = transducer.paradigms.table(word) if forms is None else forms
    spots = _Spots(grammar, word, evidence, differing, changed)
    lines = [line for grid in _with_gaps(grammar, word, forms) for line in _lines(grid, spots)]
    lexc = "\n".join(entry_line(entry) for entry in transducer.endings.entries_of(word))
    stem, why_empty = "".join(without_flags(word.stem)), ""
    if not forms:
        from morph.explain.losses import why_no_table

        why_empty = why_no_table(transducer.paradigms, word)
    return Table(word, word_id, kind_of(grammar, word), tuple(lines), stem, lexc, why_empty)


def lines_beyond(lexicon: Lexicon, word: Word, limit: int) -> list[Line]:
    """The forms that a table leaves out, such as those with clitics."""
    grammar = lexicon.grammar
    forms = lexicon.transducer.paradigms.beyond(word, limit)
    title = "Beyond the table" + (
        f": the first {limit:,}" if len(forms) >= limit else "" if forms else ": none"
    )
    lines = [Line((Heading(title, "title"),))]
    for form in forms:
        tags = form.analysis.removeprefix("".join(without_flags(word.analysis)))
        spot = Spot("", form.cell, tags, form, form.usage or "")
        lines.append(
            Line((Heading(grammar.features.label(grammar.tokenize(tags), short=True), "row"), spot), True)
        )
    return lines


class _Spots:
    def __init__(
        self,
        grammar: Grammar,
        word: Word,
        evidence: Sequence[Evidence],
        differing: Collection[Symbols],
        changed: Collection[Symbols],
    ) -> None:
        self._grammar, self._word, self._differing, self._changed = grammar, word, differing, changed
        self._overridden = {(override.cell, override.form) for override in word.overrides}
        self._given: list[tuple[frozenset[str], Evidence]] = []
        for given in evidence:
            # Evidence may name a feature that the grammar has since lost; `check` reports that.
            with suppress(InputError):
                self._given.append((grammar.features.parse(given.features), given))

    def of(self, place: Place) -> list[Spot]:
        grammar = self._grammar
        bundle = grammar.features.parse(place.features) | grammar.features.bundle(self._word.tags)
        features = own_features(grammar, self._word, place.features)
        name = cell_name(grammar, features) or "base form"
        here = [given for needed, given in self._given if needed <= bundle]
        confirmed = {given.form for given in here if given.confirmed}
        rejected = {given.form for given in here if not given.confirmed}
        whole = {
            given.form for needed, given in self._given if given.confirmed and self._names(needed, bundle)
        }
        lacking = sorted(whole - {form.text for form in place.forms})
        wanted = f"given: {', '.join(lacking)}" if lacking else ""
        if not place.forms:
            return [
                Spot(
                    features,
                    place.cell,
                    name,
                    None,
                    place.label or wanted,
                    changed=place.cell in self._changed,
                    unmet=bool(lacking),
                )
            ]
        return [
            Spot(
                features,
                place.cell,
                name,
                form,
                ", ".join(filter(None, (place.label, form.usage, self._exception(form), wanted))),
                confirmed=form.text in confirmed,
                differs=form.cell in self._differing and form.text not in confirmed,
                changed=form.cell in self._changed,
                unmet=form.text in rejected or (bool(lacking) and form.text not in confirmed),
            )
            for form in place.forms
        ]

    def _names(self, needed: frozenset[str], bundle: frozenset[str]) -> bool:
        return needed | self._grammar.features.bundle(self._word.tags) == bundle

    def _exception(self, form: Form) -> str:
        return "override" if (form.cell, form.text) in self._overridden else ""


def _with_gaps(grammar: Grammar, word: Word, forms: Sequence[Form]) -> list[Grid]:
    """The grids, with a place for each cell that a row lacks, so that a form can be typed into it."""
    features, word_type = grammar.features, grammar.language.type_of(word.tags, word.word_class)
    grids = lay_out(grammar, word, forms)
    for section in grammar.language.layouts.get(word_type.layout, ()) if word_type else ():
        rows = list(map(features.label, section.rows))
        for grid in (grid for grid in grids if (grid.title, grid.rows) == (section.title, rows)):
            for (r, row), (c, column) in product(
                enumerate(section.rows), enumerate(section.columns or ((),))
            ):
                if (r, c) not in grid.places and any(filled == r for filled, _ in grid.places):
                    bundle = section.features.union(row, column) - features.bundle(word.tags)
                    with suppress(InputError):
                        cell = features.tags_for(bundle)
                        grid.places[r, c] = [Place(features.text(word.tags + cell), "", [], cell)]
    return grids


def _lines(grid: Grid, spots: _Spots) -> Iterator[Line]:
    if grid.title:
        yield Line((Heading(grid.title[:1].upper() + grid.title[1:], "title"),))
    if any(grid.columns):
        yield Line((None, *(Heading(name, "column") for name in grid.columns)))
    for row, name in enumerate(grid.rows):
        stacks = [
            [spot for place in grid.places.get((row, column), ()) for spot in spots.of(place)]
            for column in range(max(1, len(grid.columns)))
        ]
        for depth in range(max(map(len, stacks))):
            items = (stack[depth] if depth < len(stack) else None for stack in stacks)
            yield Line((None if depth else Heading(name, "row"), *items), ruled=not depth)
