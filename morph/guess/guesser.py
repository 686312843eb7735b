"""The guesser's steps put together: propose, verify, rank, ask, explain."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import combinations, islice
from statistics import mode

from morph.diagnostics import Diagnostic, InputError, warning
from morph.grammar.alphabet import clean_form, foreign_letters
from morph.grammar.choices import Choices
from morph.grammar.entries import Evidence, Form, Word
from morph.guess.agreeing import agreeing_compounds
from morph.guess.backwards import Backwards
from morph.guess.checking import Checker
from morph.guess.clues import Candidate, Clues, Guess
from morph.guess.explanation import explain
from morph.guess.lemmas import LemmaFinder
from morph.guess.lessons import Lessons, Pattern, head_context
from morph.guess.odds import IRREGULAR, Decision, Tallies
from morph.guess.proposals import Branch, Proposer, Queue, Scope
from morph.guess.questions import questions
from morph.progress import Progress, quiet
from morph.projects.remarks import remarked
from morph.symbols import Symbols
from morph.transducer.paradigms import Paradigms
from morph.transducer.source import Analogies

MOST_TRIED = 4000
"""No more proposals than this are verified for one guess."""

_MOST_KEPT = 60
_NEGLIGIBLE = 2e-3
_HOPELESS = 2e-5
_ROUGHLY = 5e-3
_PATIENCE = 20
"""So many proposals are tried for each candidate wanted, in search of ones that are all but hopeless."""
_TAIL = 8
"""Proposals fall in probability, so those still to come are taken to be worth this many of the last."""
_ATTESTED = 12.0
"""A table is this much likelier if compounds of the lexicon begin with one of its inflected forms."""


class Guesser:
    def __init__(self, paradigms: Paradigms, analogies: Analogies) -> None:
        self.paradigms, self.analogies, self.grammar = paradigms, analogies, paradigms.grammar
        self.lessons = Lessons(self.grammar)
        self.scope = Scope(paradigms)
        self._backwards = Backwards(self.grammar, paradigms.surface)
        self._lemmas = LemmaFinder(paradigms, self._backwards)
        self.forget()

    def forget(self) -> None:
        """For when words have been added, changed or removed."""
        self._tallies = Tallies(self.grammar.language, self.analogies)

    def comparative(self, features: str = "") -> str:
        """The cell to ask for first, in the commonest word type that has these features."""
        scope = self.scope.classes(self.grammar.features.parse(features), frozenset())
        types = [t for name, t in self.grammar.language.types.items() if name in scope and t.comparative]
        votes = self._tallies[""].votes(Decision("type"))
        best = max(types, key=lambda word_type: votes.get(word_type.name, 0), default=None)
        return self.grammar.features.join(self.grammar.features.in_order(best.comparative[0])) if best else ""

    def guess(self, clues: Clues, top: int = 5, progress: Progress = quiet) -> Guess:
        """Raises `InputError` for a form or a feature that cannot be read."""
        clues = _cleaned(clues)
        checker = Checker(self.paradigms, clues.evidence, self.grammar.features.parse(clues.features))
        warnings = tuple(self._foreign(clues))
        candidates = self._ranked(clues, checker, top, progress)
        if clues.quick:
            return Guess(
                candidates[0].word.lemma if candidates else clues.lemma,
                tuple(map(self._finished, candidates[:top])),
            )
        if not candidates and clues.lemma:

            def part(lemma: str) -> list[Candidate]:
                return self._ranked(Clues(lemma), Checker(self.paradigms, ()), 3, progress)[:3]

            candidates = agreeing_compounds(self.paradigms, self.analogies, clues.lemma, checker, part)
        if not candidates:
            nearest, met = self._nearest(clues, checker, top, progress)
            return Guess(clues.lemma, (), (), nearest, (self._trouble(clues, checker, met), *warnings))
        settled = [bundle for bundle, items in checker.given.items() if any(item.confirmed for item in items)]
        settled += map(self.grammar.features.parse, clues.unknown)
        shown = tuple(map(self._finished, candidates[:top]))
        return Guess(
            candidates[0].word.lemma, shown, questions(self.grammar, candidates, settled), (), warnings
        )

    def proposals(self, clues: Clues, checker: Checker, progress: Progress = quiet) -> Queue:
        confirmed = (
            bundle for bundle, items in checker.given.items() if any(item.confirmed for item in items)
        )
        scope = self.scope.classes(checker.features, frozenset(confirmed))
        like = self._patterns_of(clues.like)

        def branches(lemma: str, classes: set[str] | None) -> Iterator[Branch]:
            choices = Choices(self.grammar, lemma)
            proposer = Proposer(self.paradigms, self._tallies, self._backwards, choices, scope, like)
            yield from proposer.branches(classes)
            yield from proposer.compounds()

        if clues.lemma:
            return Queue(branches(clues.lemma, None), progress)
        lemmas = self._lemmas.lemmas(checker, self._tallies, scope, clues.quick)
        chances = {lemma: self._lemmas.chance(lemma, self._tallies) for lemma in lemmas}
        return Queue(
            ((chances[lemma], partial(branches, lemma, lemmas[lemma])) for lemma in lemmas), progress
        )

    def _patterns_of(self, lemma: str) -> list[Pattern]:
        known = self.analogies.named(lemma) if lemma else ()
        if lemma and not known:
            raise InputError(
                f'The lexicon has no word "{lemma}".', "Name the base form of a word that it has."
            )
        return [self.lessons.pattern(word) for word in known]

    def _ranked(self, clues: Clues, checker: Checker, top: int, progress: Progress) -> list[Candidate]:
        """Candidates with equal tables are one, shown as the likeliest of them."""
        language, queue = self.grammar.language, self.proposals(clues, checker, progress)
        merged: dict[object, tuple[list[float], Word, tuple[Form, ...]]] = {}
        attests = cache(self._attests)
        total = 0.0
        for tried, (prior, word) in enumerate(islice(queue, MOST_TRIED // 8 if clues.quick else MOST_TRIED)):
            word = remarked(word, checker.features)
            inflection = self.paradigms.inflection(word)
            if not checker.unmet(inflection, 0) and checker.is_sound(word, inflection):
                chance = prior * checker.likelihood(word, inflection, bool(clues.lemma))
                forms = self.paradigms.table(word) if word.overrides else tuple(inflection.forms())
                if any(attests(word.lemma, word.tags[:1], form.text) for form in forms if not form.usage):
                    chance *= _ATTESTED
                key = (word.lemma, frozenset([(form.features, form.text, form.usage) for form in forms]))
                chances, _, _ = merged.setdefault(key, ([], word, forms))
                if chances and chance > max(chances):
                    merged[key] = (chances, word, forms)
                chances.append(chance)
                total += chance
            enough = _NEGLIGIBLE if len(merged) >= top or tried > _PATIENCE * top else _HOPELESS
            least = (_ROUGHLY if clues.quick else enough) * total
            if min(queue.left, prior * _TAIL) < least or len(merged) >= max(top, _MOST_KEPT):
                break
        sharpened = [
            (sum(chances) ** language.tuning.sharpness, word, forms)
            for chances, word, forms in merged.values()
        ]
        total = sum(chance for chance, _, _ in sharpened) or 1.0
        return [
            Candidate(word, chance / total * self._regular(word), forms)
            for chance, word, forms in sorted(sharpened, key=lambda row: -row[0] * self._regular(row[1]))
        ]

    def _attests(self, lemma: str, kind: Symbols, form: str) -> bool:
        """Whether the form stands inside compounds, and no known word of this kind accounts for that."""
        return bool(
            self.grammar.language.compound_boundary
            and form != lemma
            and len(form) <= len(lemma) + 3
            and self.analogies.counts(head_context(form))
            and not any(w.tags[:1] == kind for text in (form, lemma) for w in self.analogies.named(text))
        )

    def _regular(self, word: Word) -> float:
        """The share of the type's words that need no override: any table may be wrong for being regular."""
        word_type = self.grammar.language.type_of(word.tags, word.word_class)
        votes = self._tallies[""].votes(Decision((IRREGULAR, word_type.name if word_type else "")))
        return 1 - min(0.02, 0.5 * votes.get(True, 0.0) / (sum(votes.values()) + 20))

    def _finished(self, candidate: Candidate) -> Candidate:
        word = candidate.word
        if self.grammar.language.imported and not word.weight:
            # With no weight, a new word would outrank every old one.
            near = [
                w.weight
                for lemma, _ in self.analogies.neighbours(word.lemma, 4)
                for w in self.analogies.named(lemma)
            ]
            if weight := mode(near or [0.0]):
                forms = tuple(form._replace(weight=form.weight + weight) for form in candidate.forms)
                candidate = replace(candidate, word=replace(word, weight=weight), forms=forms)
        example, explanation = explain(candidate.word, self.lessons, self._tallies)
        return replace(candidate, example=example, explanation=candidate.explanation or explanation)

    def _nearest(
        self, clues: Clues, checker: Checker, top: int, progress: Progress
    ) -> tuple[tuple[Candidate, ...], set[frozenset[Evidence]]]:
        """The words that miss the least, and each set of evidence that some word meets."""
        found, met = [], set()
        for _, word in islice(self.proposals(clues, checker, progress), MOST_TRIED // 4):
            inflection = self.paradigms.inflection(word)
            if checker.is_sound(word, inflection):
                unmet = checker.unmet(inflection)
                met.add(frozenset(checker.evidence).difference(unmet))
                found.append((unmet, word))
        tables: dict[tuple[Form, ...], Candidate] = {}
        fewest = min((len(unmet) for unmet, _ in found), default=0)
        # The likeliest way to miss each set of forms comes first, so both sides of a contradiction show.
        firsts = {frozenset(unmet): word for unmet, word in reversed(found)}
        for unmet, word in sorted(found, key=lambda row: firsts[frozenset(row[0])] is not row[1]):
            if len(unmet) == fewest and len(tables) < top:
                forms = self.paradigms.table(word)
                tables.setdefault(forms, Candidate(word, 0.0, forms, unmet=tuple(unmet)))
        return tuple(map(self._finished, tables.values())), met

    def _trouble(self, clues: Clues, checker: Checker, met: set[frozenset[Evidence]]) -> Diagnostic:
        if not self.grammar.language.types:
            return Diagnostic(
                "This lexicon has no classes yet.", "Import a grammar, or make a class from a table."
            )
        word = f'"{clues.lemma}"' if clues.lemma else "these forms"
        if not met:
            kind = (
                f" like {clues.like}"
                if clues.like
                else " with these features"
                if checker.given or clues.features
                else ""
            )
            return Diagnostic(f"No class{kind} takes {word}.", "Check the spelling and the word type.")
        remedy = "Check the spelling, or take the nearest table and keep the forms as overrides."
        for item in checker.evidence:
            if not any(item in some for some in met):
                cause = "No class makes {} from {}." if item.confirmed else "Every class makes {} from {}."
                return Diagnostic(
                    cause.format(self._named(item), word if clues.lemma else "any base form"), remedy
                )
        for one, other in combinations(checker.evidence, 2):
            if not any(one in some and other in some for some in met):
                pair = " and ".join(
                    ("" if item.confirmed else "not ") + self._named(item) for item in (one, other)
                )
                return Diagnostic(f"These contradict each other: {pair}.", remedy)
        return Diagnostic(f"No class makes all the forms given for {word} at once.", remedy)

    def _named(self, item: Evidence) -> str:
        features = self.grammar.features
        cell = features.parse(item.features) - self.scope.inherent
        return f'the {features.label(features.in_order(cell)) or "form"} "{item.form}"'

    def _foreign(self, clues: Clues) -> Iterator[Diagnostic]:
        language = self.grammar.language
        text = clues.lemma + "".join(item.form for item in clues.evidence if item.confirmed)
        if letters := foreign_letters(language, text):
            yield warning(
                f"The {language.name or 'lexicon’s'} alphabet has no {' or '.join(letters)}.",
                "Check the spelling; the word is accepted as it is.",
            )


def _cleaned(clues: Clues) -> Clues:
    evidence = tuple(replace(item, form=clean_form(item.form)) for item in clues.evidence)
    has_form = any(item.confirmed for item in evidence)
    lemma = clean_form(clues.lemma) if clues.lemma.strip() or not has_form else ""
    return replace(
        clues, lemma=lemma, evidence=evidence, like=clean_form(clues.like) if clues.like.strip() else ""
    )
