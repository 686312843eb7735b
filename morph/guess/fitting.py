"""Fitting a word to forms that are known: a whole table, or one form's usage."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice
from typing import Literal, NamedTuple

from morph.diagnostics import InputError
from morph.grammar.alphabet import clean_form
from morph.grammar.alternations import cell_of
from morph.grammar.choices import Choices, compound_splits, new_word
from morph.grammar.entries import Evidence, Form, Override, Usage, Word
from morph.grammar.language import Bundle
from morph.guess.checking import Checker
from morph.guess.clues import Clues
from morph.guess.guesser import MOST_TRIED, Guesser
from morph.symbols import Symbols

Wish = Literal["preferred", "rare", "nonstandard", "absent"]

_Rank = tuple[float, ...]
_Proposal = tuple[int, int, Word]
"""The specificity of a word's class, how many options other than the defaults it takes, and the word."""


class Fit(NamedTuple):
    """`unmet` is the evidence that no class explains, and that the word's overrides hold."""

    word: Word
    unmet: tuple[Evidence, ...]


class Fitter:
    def __init__(self, guesser: Guesser) -> None:
        self._guesser, self._paradigms = guesser, guesser.paradigms
        self._grammar, self._language = guesser.grammar, guesser.grammar.language

    def word_type(self, features: str) -> str:
        """The word type of a row with these features: of several, the one that it names most fully."""
        bundle = self._grammar.features.parse(features)
        return max(
            self._scope(Checker(self._paradigms, [Evidence("", features)])),
            key=lambda name: self._naming(name, bundle),
        )

    def fit(self, lemma: str, evidence: Sequence[Evidence]) -> Fit:
        """The simplest word that makes the most of the forms, with overrides for the rest."""
        lemma, checker = clean_form(lemma), Checker(self._paradigms, evidence)
        scope = self._scope(checker)
        named = frozenset[str]().union(*checker.given)
        fullest = max(self._naming(name, named) for name in scope)
        scope = {name: classes for name, classes in scope.items() if self._naming(name, named) == fullest}

        best = self._best(checker, self._by_choices(Choices(self._grammar, lemma), scope), None)
        classes = self._language.classes
        if (best is None or best[0][0]) and any(
            not classes[c].choices for names in scope.values() for c in names
        ):
            found = islice(self._guesser.proposals(Clues(lemma), checker), MOST_TRIED)
            best = self._best(checker, ((0, 0, word) for _, word in found), best)
        for head, last in compound_splits(self._grammar, lemma):
            if best and not best[0][0]:
                break
            # A compound is a bold claim, made only where it explains every form.
            whole = self._best(
                checker, self._by_choices(Choices(self._grammar, last, head), scope), ((0, 1e9), None)
            )
            best = whole if whole and whole[1] else best
        if best is None:
            types = self._language.types
            anyhow = (
                new_word(lemma, types[name], c, tuple(lemma)) for name in scope for c in types[name].classes
            )
            best = self._best(checker, ((0, 0, word) for word in anyhow), None)
        assert best and best[1]
        unmet = checker.unmet(self._paradigms.inflection(best[1]))
        return Fit(self.with_overrides(best[1], evidence) if unmet else best[1], tuple(unmet))

    def with_overrides(self, word: Word, evidence: Sequence[Evidence]) -> Word:
        """The word with the overrides that make all the evidence hold."""
        checker, inflection = Checker(self._paradigms, evidence), self._paradigms.inflection(word)
        table, unmet = self._paradigms.table(word), checker.unmet(inflection)
        parse = self._grammar.features.parse
        wanted: dict[Symbols, dict[str, Usage]] = {}
        for item in sorted(unmet, key=lambda item: not item.confirmed):
            bundle = parse(item.features)
            if item.confirmed:
                cell = self._cell_for(word, item)
                # A cell keeps its regular forms only if one of them was confirmed too.
                kept = any(e.confirmed and e not in unmet and bundle for e in checker.given[bundle])
                wanted.setdefault(cell, _forms_in(table, cell) if kept else {})[item.form] = None
                continue
            for cell in {form.cell for form in inflection.forms(bundle) if form.text == item.form}:
                wanted.setdefault(cell, _forms_in(table, cell)).pop(item.form, None)
        for cell, forms in wanted.items():
            word = self._overridden(word, cell, forms)
        for item in checker.unmet(self._paradigms.inflection(word)):
            done = "stored" if item.confirmed else "removed"
            raise InputError(
                f'The form "{item.form}" cannot be {done} for "{word.lemma}".',
                "It is both given and rejected, or a rule changes its letters: see `lexdb explain`.",
            )
        return word

    def with_usage(self, word: Word, cell: Symbols, form: str, usage: Wish) -> Word:
        """The smallest change to the word that adds or removes this form, or gives it another usage."""
        form, table = clean_form(form), self._paradigms.table(word)
        marked: Usage = None if usage in ("preferred", "absent") else usage
        if marked and not self._language.usage_tag(marked):
            raise InputError(
                f"No tag of this grammar marks a form as {marked}.", "Say which tag means that first."
            )
        forms = _forms_in(table, cell)
        if usage == "absent":
            forms.pop(form, None)
        else:
            forms[form] = marked
        wanted = {(f.cell, f.text, f.usage) for f in table if f.cell != cell} | {
            (cell, *pair) for pair in forms.items()
        }
        bare = replace(word, overrides=tuple(o for o in word.overrides if o.cell != cell))
        for other in (bare, word, *self._variants(bare), self._overridden(word, cell, forms)):
            if {(f.cell, f.text, f.usage) for f in self._paradigms.inflection(other).forms()} == wanted:
                return other
        raise InputError(
            f'The form "{form}" cannot be made {usage} for "{word.lemma}".',
            "The rules change its letters: `lexdb explain` shows which rule.",
        )

    def _scope(self, checker: Checker) -> dict[str, frozenset[str]]:
        scope = self._guesser.scope.classes(frozenset(), frozenset(checker.given))
        if not scope:
            features = self._grammar.features
            named = features.join(features.in_order(frozenset[str]().union(*checker.given)))
            raise InputError(f"No word type has the features {named}.", "Check the features of the row.")
        return scope

    def _naming(self, word_type: str, features: frozenset[str]) -> int:
        return len(self._grammar.features.bundle(self._language.types[word_type].tags) & features)

    def _by_choices(self, choices: Choices, scope: dict[str, frozenset[str]]) -> list[_Proposal]:
        found = []
        for name, classes in scope.items():
            word_type = self._language.types[name]
            for word_class in choices.classes(word_type):
                known = self._language.classes[word_class]
                for spelt, taken in (
                    choices.recipes(word_class) if word_class in classes and known.choices else ()
                ):
                    others = sum(option != options[0] for option, options in taken)
                    found.append(
                        (known.restriction.specificity, others, choices.word(word_type, word_class, spelt))
                    )
        return sorted(found, key=lambda proposal: (-proposal[0], proposal[1]))

    def _best(
        self, checker: Checker, proposals: Iterable[_Proposal], best: tuple[_Rank, Word | None] | None
    ) -> tuple[_Rank, Word | None] | None:
        """Fewest misses; then the most specific class; then the closest parallel forms; then the first."""
        complete = self._language.tuning.surplus < 1
        later: list[_Proposal] = []
        for strict in (True, False):
            # Most tables fit exactly, and one miss is then enough to drop a proposal.
            for specificity, others, word in proposals if strict else later:
                if best and best[0] <= (0, -specificity, 0, 0):
                    return best
                inflection = self._paradigms.inflection(word)
                most = 0 if strict else int(best[0][0]) if best else len(checker.evidence) + 1
                misses = len(checker.unmet(inflection, most))
                if misses > most or (misses := misses + (not checker.is_sound(word, inflection))) > most:
                    later += [(specificity, others, word)] if strict else []
                    continue
                surplus = checker.surplus(inflection) if complete else 0
                rank = (misses, -specificity, checker.only_rare(inflection), surplus)
                if best is None or rank < best[0]:
                    best = rank, word
            if best and not best[0][0]:
                break
        return best

    def _variants(self, word: Word) -> Iterator[Word]:
        """The same word with other stem marks or alternations, those that differ least first."""
        language = self._language
        word_type, choices = language.type_of(word.tags, word.word_class), self._guesser.lessons.choices(word)
        found = [
            replace(word, alternations=(*word.alternations[:place], name, *word.alternations[place:]))
            for name, alternation in language.alternations.items()
            if name not in word.alternations and choices.admits(alternation.restriction)
            for place in [max(0, len(word.alternations) - len(word_type.alternations if word_type else ()))]
        ]
        found += [
            replace(word, alternations=tuple(a for a in word.alternations if a != name))
            for name in word.alternations
        ]
        if word_type and word.word_class in word_type.classes:
            scope = {word_type.name: frozenset([word.word_class])}
            others = [other for _, _, other in self._by_choices(choices, scope)]
            if not others:
                queue = self._guesser.proposals(Clues(word.lemma), Checker(self._paradigms, ()))
                others = [
                    other
                    for _, other in islice(queue, MOST_TRIED // 4)
                    if other.word_class == word.word_class
                ]
            found = [
                replace(word, stem=other.stem, alternations=other.alternations) for other in others
            ] + found
        return iter(found)

    def _overridden(self, word: Word, cell: Symbols, forms: dict[str, Usage]) -> Word:
        """The word with just these forms in the cell."""
        others = tuple(o for o in word.overrides if o.cell != cell)
        regular = _forms_in(self._paradigms.table(replace(word, overrides=others)), cell)
        if regular.items() <= forms.items():
            own = [Override(cell, form, usage, False) for form, usage in forms.items() if form not in regular]
        else:
            own = [Override(cell, form, usage) for form, usage in forms.items()] or [Override(cell, None)]
        return replace(word, overrides=(*others, *own))

    def _cell_for(self, word: Word, item: Evidence) -> Symbols:
        """The cell that a form belongs in, even if this word's class lacks it."""
        features = self._grammar.features
        word_type = self._language.type_of(word.tags, word.word_class)
        bundle = features.parse(item.features)
        inflection = self._paradigms.inflection(replace(word, overrides=()))
        if not bundle:
            comparative = word_type.comparative if word_type else ()
            bundle = next((cell for cell in comparative if inflection.cells(cell)), bundle)
        cells = {cell.tags for cell in inflection.cells(bundle)}
        if not cells:
            classes = (word.word_class, *(word_type.classes if word_type else ()))
            endings = (e for name in classes for e in self._paradigms.endings.of(name))
            every = {cell_of(self._grammar, ending.analysis) for ending in endings}
            outside = self._language.outside_tags
            cells = {c for c in every if bundle <= features.bundle(word.tags + c) and outside.isdisjoint(c)}
            cells = {c for c in cells if len(c) == min(map(len, cells))}
        if not cells and bundle and not _has_rivals(bundle, [cell.bundle for cell in inflection.cells()]):
            cells = {features.tags_for(bundle - features.bundle(word.tags))}
        if len(cells) != 1:
            raise InputError(
                f'It is not clear which cell "{item.form}" belongs in.', "Give the features of one cell."
            )
        return cells.pop()


def _has_rivals(bundle: Bundle, cells: Sequence[Bundle]) -> bool:
    """Whether two of the features only ever stand in place of each other, as two cases do."""
    return any(
        not any({one, other} <= cell for cell in cells)
        and any(cell - {one} | {other} in cells for cell in cells if one in cell)
        for one, other in combinations(bundle, 2)
    )


def _forms_in(table: Sequence[Form], cell: Symbols) -> dict[str, Usage]:
    return {form.text: form.usage for form in table if form.cell == cell}
