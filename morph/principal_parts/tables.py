"""From a lexicon to a survey of each of its tables: which types share one, and which words are tested."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from morph.diagnostics import InputError
from morph.grammar.entries import Form, Word
from morph.grammar.grammar import Grammar
from morph.grammar.language import Bundle, WordType
from morph.guess.checking import Checker
from morph.principal_parts.rivals import Possibilities
from morph.principal_parts.survey import Case, NamedCell, Rival, Survey, survey
from morph.progress import Progress, quiet
from morph.transducer.paradigms import Inflection, Paradigms
from morph.transducer.source import Analogies

MOST_CELLS = 120
"""Of a larger table, only the cells with the fewest features are compared."""

_MODELS = 6
"""So many words of each class, beyond one for each way to inflect, show how forms lead back to lemmas."""

Members = Callable[[str, int], Iterable[Word]]
"""Gives up to so many of the words of a class."""


@dataclass(frozen=True)
class Options:
    """`cells` keeps those with all the features of any one bundle. Empty, it keeps all, as does `classes`.

    `single` keeps only the first form of each cell. `words` is how many words of each class are tested.
    """

    single: bool = False
    cells: tuple[Bundle, ...] = ()
    classes: frozenset[str] = frozenset()
    words: int = 1


@dataclass(frozen=True)
class Table:
    """The word types that share a table, its cells, and the words to test."""

    types: tuple[WordType, ...]
    cells: tuple[NamedCell, ...]
    words: tuple[Word, ...]

    @property
    def name(self) -> str:
        return ", ".join(dict.fromkeys(word_type.label or word_type.name for word_type in self.types))

    @property
    def classes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(word.word_class for word in self.words))


class PrincipalParts:
    def __init__(self, paradigms: Paradigms, analogies: Analogies, members: Members) -> None:
        self._paradigms, self._analogies, self._members = paradigms, analogies, members
        self._grammar: Grammar = paradigms.grammar

    def tables(self, words: int = 1) -> list[Table]:
        """Those with more than one cell, in the order of their word types."""
        groups: dict[object, list[tuple[WordType, list[Word]]]] = {}
        for word_type in self._grammar.language.types.values():
            if not word_type.closed and (tested := list(self._test_words(word_type, words))):
                shared = word_type.layout or frozenset(self._cells_of(tested))
                groups.setdefault(shared, []).append((word_type, tested))
        tables = (self._table(group, words) for group in groups.values())
        return [table for table in tables if len(table.cells) > 1]

    def surveys(self, options: Options, progress: Progress = quiet) -> Iterator[Survey]:
        """One for each table that has any of the cells and classes asked for."""
        tables = self.tables(options.words)
        if not tables:
            raise InputError("This lexicon has no class that inflects.", "Add words, or import a grammar.")
        found = False
        for table in tables:
            if surveyed := self.survey(table, options, progress):
                found = True
                yield surveyed
        if not found:
            raise InputError("No table has words of those classes in those cells.", "Name others, or fewer.")

    def survey(self, table: Table, options: Options, progress: Progress = quiet) -> Survey | None:
        parse = self._grammar.features.parse
        wanted = [
            cell
            for cell in table.cells
            if not options.cells or any(bundle <= parse(cell.features) for bundle in options.cells)
        ]
        plainest = set(sorted(wanted, key=lambda cell: len(parse(cell.features)))[:MOST_CELLS])
        cells = [cell for cell in wanted if cell in plainest]
        words = [word for word in table.words if not options.classes or word.word_class in options.classes]
        classes = dict.fromkeys(word.word_class for word in words)
        models = chain(words, (word for name in classes for word in self._members(name, _MODELS)))
        possible = Possibilities(self._paradigms, self._analogies, table.types, classes, models)
        comparer = _Comparer(self._paradigms, possible, cells, options.single)
        cases = []
        for done, word in enumerate(words):
            progress(f"Comparing {table.name} classes", done, len(words))
            if (case := comparer.case(word)).filled:
                cases.append(case)
        return survey(table.name, cells, cases, len(wanted) - len(cells), progress) if cases else None

    def _test_words(self, word_type: WordType, most: int) -> Iterator[Word]:
        """Of each class its example, and then words of the lexicon."""
        language = self._grammar.language
        possible = Possibilities(self._paradigms, self._analogies, [word_type], word_type.classes)
        for word_class in word_type.classes:
            example = language.classes[word_class].example
            stored = [word for word in self._analogies.named(example) if word.word_class == word_class]
            checker = Checker(self._paradigms, ())
            spelt = (
                possible.words(example, word_class)
                if example and language.classes[word_class].choices
                else []
            )
            words = [word for word in stored if word.tags == word_type.tags] or [
                word for word in spelt if self._may_stand_for(word, stored, checker)
            ][:1]
            if len(words) < most:
                words += (w for w in self._members(word_class, most) if w.tags == word_type.tags)
            yield from list(dict.fromkeys(words))[:most]

    def _may_stand_for(self, word: Word, stored: Sequence[Word], checker: Checker) -> bool:
        """An example that the lexicon has under another word type must keep its stem."""
        same_stem = not stored or word.stem == stored[0].stem
        return same_stem and checker.is_sound(word, self._paradigms.inflection(word))

    def _table(self, group: Sequence[tuple[WordType, list[Word]]], most: int) -> Table:
        by_class: dict[str, list[Word]] = {}
        for _, tested in group:
            for word in tested:
                by_class.setdefault(word.word_class, []).append(word)
        words = [word for of_class in by_class.values() for word in of_class[:most]]
        features, types = self._grammar.features, tuple(word_type for word_type, _ in group)
        cells = (
            NamedCell(features.join(names), features.label(names), features.label(names, short=True))
            for names in map(features.in_order, self._as_laid_out(self._cells_of(words), types[0]))
        )
        return Table(types, tuple(cells), tuple(words))

    def _cells_of(self, words: Iterable[Word]) -> Collection[Bundle]:
        forms = (form for word in words for form in self._paradigms.table(word) if form.usage is None)
        return dict.fromkeys(filter(None, (self._grammar.features.bundle(form.cell) for form in forms)))

    def _as_laid_out(self, cells: Iterable[Bundle], word_type: WordType) -> list[Bundle]:
        """Column by column, as a grammar book would list them."""
        places = [
            section.features.union(row, column)
            for section in self._grammar.language.layouts.get(word_type.layout, ())
            for column in section.columns or [()]
            for row in section.rows
        ]
        return sorted(
            cells, key=lambda cell: next((n for n, p in enumerate(places) if p <= cell), len(places))
        )


class _Comparer:
    """Finds the rivals of a word, cell by cell."""

    def __init__(
        self, paradigms: Paradigms, possible: Possibilities, cells: Sequence[NamedCell], single: bool
    ) -> None:
        self._paradigms, self._possible, self._single = paradigms, possible, single
        self._features = paradigms.grammar.features
        self._bundles = [self._features.parse(cell.features) for cell in cells]

    def case(self, word: Word) -> Case:
        own = self._by_cell(self._paradigms.table(word))
        wanted = [set(forms) for forms in own]
        checker = Checker(self._paradigms, ())
        waiting: dict[int, Inflection | None] = {}
        rivals: dict[tuple[str, int], Rival] = {}
        for bundle, forms in zip(self._bundles, own, strict=True):
            for other in self._possible.proposed(forms[0], bundle) if forms else ():
                if other.word_class == word.word_class:
                    continue
                # The same proposals come again for most cells, and they are the same objects.
                if id(other) not in waiting:
                    waiting[id(other)] = self._paradigms.inflection(other)
                inflection = waiting[id(other)]
                if inflection is None or all(form.text != forms[0] for form in inflection.forms(bundle)):
                    continue
                waiting[id(other)] = None
                theirs = self._by_cell(inflection.forms())
                agrees = sum(1 << n for n, texts in enumerate(theirs) if texts and set(texts) == wanted[n])
                key = (other.word_class, agrees)
                if agrees and key not in rivals and checker.is_sound(other, inflection):
                    rivals[key] = Rival(other, agrees)
        return Case(word, own, tuple(sorted(rivals.values(), key=lambda rival: -rival.agrees.bit_count())))

    def _by_cell(self, table: Iterable[Form]) -> tuple[tuple[str, ...], ...]:
        found: dict[Bundle, list[str]] = {}
        for form in table:
            if form.usage is None:
                found.setdefault(self._features.bundle(form.cell), []).append(form.text)
        return tuple(tuple(found.get(bundle, [])[: 1 if self._single else None]) for bundle in self._bundles)
