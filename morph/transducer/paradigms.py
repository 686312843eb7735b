"""Synthesis of one word's forms, whether or not the word is in the lexicon."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import NamedTuple

from morph.grammar.alternations import cell_of
from morph.grammar.entries import Entry, Evidence, Form, Word
from morph.grammar.grammar import Grammar
from morph.grammar.language import Bundle, WordType
from morph.symbols import Symbols, is_flag, without_flags
from morph.transducer.cells import Cell, Cells, Settings, Walks
from morph.transducer.endings import Endings
from morph.transducer.flags import Flags
from morph.transducer.surface import Branches, Surface

ANY_CELL: Bundle = frozenset()

_Settings = tuple[Settings, ...]


class _Opening(NamedTuple):
    """A realised stem and the cells that may follow it."""

    branches: Branches
    cells: Cells
    analysis: str
    weight: float


class Inflection:
    """One word, ready to give the forms of any cell."""

    def __init__(self, surface: Surface, openings: list[_Opening]) -> None:
        self._surface, self._openings = surface, openings

    def cells(self, bundle: Bundle = ANY_CELL) -> list[Cell]:
        """The cells that these features name, whether or not the rules allow a form in them."""
        found = [cell for opening in self._openings for cell in opening.cells.matching(bundle)]
        if bundle and len(self._openings) > 1:
            return [cell for cell in found if not any(other.bundle < cell.bundle for other in found)]
        return found

    def makes(self, form: str, bundle: Bundle = ANY_CELL) -> bool:
        """Whether the form is among `forms(bundle)`."""
        spelt = any(
            form.startswith(stem) and cells.spell(bundle, state, form[len(stem) :])
            for branches, cells, _, _ in self._openings
            for stem, state in branches
        )
        if spelt and (self._surface.rules.weighted or len(self._openings) > 1):
            return any(made.text == form for made in self.forms(bundle))
        return spelt

    def forms(self, bundle: Bundle = ANY_CELL) -> list[Form]:
        """The forms of the cells that these features name, each cell's most usual first."""
        meant = self.cells(bundle) if bundle and len(self._openings) > 1 else None
        found: list[tuple[float, Form]] = []
        for branches, cells, name, own in self._openings:
            rows = [(made, stem) for stem, state in branches for made in cells.made(bundle, state)]
            rows.sort(key=lambda row: row[0].place)
            for (_, cell, (tags, _, usage, more), text, penalty), stem in rows:
                if meant is None or cell in meant:
                    weight = own + more + penalty
                    form = Form(stem + text, name + tags, cell.tags, cell.features, usage, weight, len(stem))
                    found.append((penalty, form))
        if len(found) == 1:
            return [found[0][1]]
        return _tidied(_least_broken(found) if self._surface.rules.weighted else [form for _, form in found])


class Paradigms:
    def __init__(self, grammar: Grammar, endings: Endings, surface: Surface, flags: Flags) -> None:
        self.grammar, self.endings, self.surface = grammar, endings, surface
        self._walks = Walks(grammar, flags)
        self._cells: dict[tuple[str, Symbols, Symbols, _Settings], Cells] = {}
        self._ways_to = cache(self._find_ways)
        self._flagged = any(symbol.startswith("@") for symbol in grammar.multichar)

    def table(self, word: Word) -> tuple[Form, ...]:
        forms = self.inflection(word).forms()
        if word.overrides:
            regular = self.endings.of(word.word_class, word.alternations)
            order = {
                cell: n
                for n, cell in enumerate(dict.fromkeys(cell_of(self.grammar, e.analysis) for e in regular))
            }
            forms.sort(key=lambda form: order.get(form.cell, len(order)))
        return tuple(forms)

    def prefix_tags(self, sublexicon: str) -> Symbols:
        """The tags that may stand before a lemma, if this sublexicon's words have any such."""
        if not any(without_flags(way.analysis) for way, _ in self._walks.approaches(sublexicon)):
            return ()
        ways = (way for name in self.grammar.sublexicons for way, _ in self._walks.known_approaches(name))
        return tuple({tag: None for way in ways for tag in without_flags(way.analysis)})

    def can_begin(self, word: Word) -> bool:
        """Whether the flags let a path reach the word with no other word before it."""
        return next(self._entries(word), None) is not None

    def holds(self, word: Word, evidence: Evidence) -> bool:
        bundle = self.grammar.features.parse(evidence.features)
        return self.inflection(word).makes(evidence.form, bundle) == evidence.confirmed

    def base_endings(self, word_type: WordType, endings: Sequence[Entry]) -> Sequence[Entry]:
        """Those of the endings that make the base form: all, if the type names no base cell."""
        bundle, outside = self.grammar.features.bundle, self.grammar.language.outside_tags
        inside = [(bundle(word_type.tags + e.analysis), e) for e in endings if outside.isdisjoint(e.analysis)]
        for cell in word_type.base:
            if found := [(len(features), ending) for features, ending in inside if cell <= features]:
                return [ending for size, ending in found if size == min(size for size, _ in found)]
        return endings

    def inflection(self, word: Word) -> Inflection:
        tags, openings = word.tags, []
        for approach, entry, settings in self._entries(word):
            if entry is None:
                key = (self.endings.continuation(word), tags, approach.analysis, settings)
                if key not in self._cells:
                    self._cells[key] = self._in_table(tags, approach, self._endings_of(word), settings)
                openings.append(self._opening(word, approach, entry, self._cells[key]))
            else:
                openings.append(
                    self._opening(word, approach, entry, self._in_table(tags, approach, [entry], settings))
                )
        return Inflection(self.surface, openings)

    def beyond(self, word: Word, limit: int = 500) -> list[Form]:
        """Forms that the table leaves out, such as those with clitics, the shortest paths first."""
        in_table = {(form.analysis, form.text) for form in self.table(word)}
        rest = (form for form in self._all_forms(word) if (form.analysis, form.text) not in in_table)
        return _tidied(list(islice(rest, limit)))

    def _all_forms(self, word: Word) -> Iterator[Form]:
        for approach, entry, settings in self._entries(word):
            for path in self._walks.everywhere([entry] if entry else self._endings_of(word), settings):
                cells = Cells(self.grammar, self.surface, word.tags, approach.analysis, [path])
                yield from Inflection(self.surface, [self._opening(word, approach, entry, cells)]).forms()

    def _in_table(
        self, tags: Symbols, approach: Entry, endings: Sequence[Entry], settings: _Settings
    ) -> Cells:
        paths = (path for each in settings for path in self._walks.in_table(endings, each))
        return Cells(self.grammar, self.surface, tags, approach.analysis, paths)

    def _opening(self, word: Word, approach: Entry, whole_form: Entry | None, cells: Cells) -> _Opening:
        stem, weight = ((), 0.0) if whole_form else (word.stem, word.weight)
        analysis = approach.analysis + (without_flags(word.analysis) if self._flagged else word.analysis)
        branches = self.surface.begin(approach.lexical + (self.surface.seen(stem) if self._flagged else stem))
        return _Opening(branches, cells, "".join(analysis), approach.weight + weight)

    def _endings_of(self, word: Word) -> Sequence[Entry]:
        name = self.endings.continuation(word)
        return self.endings.of(name) if name == word.word_class else self.endings.sublexicon(name)

    def _entries(self, word: Word) -> Iterator[tuple[Entry, Entry | None, _Settings]]:
        """Each way to the word with its stem (None), and with each whole form as if that were an ending."""
        whole_forms = self.endings.entries_of(word)[1:] if word.overrides else ()
        flags = (_flags(word.analysis), _flags(word.stem)) if self._flagged else ((), ())
        for approach, pairs in self._ways_to(word.sublexicon, *flags).items():
            yield approach, None, tuple(after for _, after in pairs)
            for entry in whole_forms:
                ending = replace(entry, analysis=entry.analysis[len(word.analysis) :])
                yield approach, ending, tuple((after[0], before[1]) for before, after in pairs)

    def _find_ways(
        self, sublexicon: str, analysis: Symbols, lexical: Symbols
    ) -> dict[Entry, list[tuple[Settings, Settings]]]:
        """The ways to a word with these flags, and the settings before and after it on each.

        Ways that differ only in their flags are one, so that the table is made once.
        """
        ways: dict[Entry, list[tuple[Settings, Settings]]] = {}
        for path, before in self._walks.approaches(sublexicon):
            if after := self._walks.past(before, analysis, lexical):
                way = Entry(
                    without_flags(path.analysis), self.surface.seen(path.lexical), sublexicon, path.weight
                )
                ways.setdefault(way, []).append((before, after))
        return ways


def _flags(symbols: Symbols) -> Symbols:
    return tuple(filter(is_flag, symbols))


def _least_broken(found: list[tuple[float, Form]]) -> list[Form]:
    """Each analysis's best forms. The lexicon's own weights order parallel forms, and drop none."""
    least: dict[str, float] = {}
    for penalty, form in found:
        least[form.analysis] = min(penalty, least.get(form.analysis, penalty))
    return [form for penalty, form in found if penalty == least[form.analysis]]


def _tidied(forms: list[Form]) -> list[Form]:
    """Each form once in its cell, with its best usage."""
    cells: dict[Symbols, dict[str, Form]] = {}
    for form in forms:
        cell = cells.setdefault(form.cell, {})
        if form.text not in cell or _rank(form) < _rank(cell[form.text]):
            cell[form.text] = form
    return [
        form
        for cell in cells.values()
        for form in (sorted(cell.values(), key=_rank) if len(cell) > 1 else cell.values())
    ]


def _rank(form: Form) -> tuple[int, float]:
    return (None, "rare", "nonstandard").index(form.usage), form.weight
