"""Groups unknown forms into the words that they seem to belong to, and guesses each from all its forms."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, islice
from math import exp, log

from morph.diagnostics import InputError
from morph.grammar.entries import Evidence, Word
from morph.grammar.grammar import Grammar
from morph.guess.clues import Candidate, Clues
from morph.guess.guesser import Guesser
from morph.text.lookup import Lookup
from morph.text.misspellings import near_forms
from morph.text.survey import Context, Survey, Unknown

_CONSIDERED = 30
_SHOWN = 3
_LEARNT_FROM = 5000
_KINSHIP = 4.0
"""The log odds that two forms which one table holds are one word, rather than two."""
_TRUST = 0.7
"""How far the frequencies of cells are believed."""
_DOUBT = 0.1
"""Added to the chance of a word that has several forms in the text: a guess from one form is too sure."""

Cell = tuple[str, ...]


@dataclass(frozen=True)
class Missing:
    """A word that the lexicon lacks. `near` are known forms that it may be a misspelling of."""

    forms: tuple[Unknown, ...]
    proposals: tuple[Candidate, ...] = ()
    near: tuple[str, ...] = ()
    guessed: bool = False

    @property
    def frequency(self) -> int:
        return sum(form.frequency for form in self.forms)

    @property
    def contexts(self) -> list[Context]:
        """A context of each form, before a second of any."""
        ranked = [(rank, context) for form in self.forms for rank, context in enumerate(form.contexts)]
        return [context for _, context in sorted(ranked, key=lambda pair: pair[0])]

    def clues(self, grammar: Grammar) -> Clues:
        """For the add form: every form as evidence, with the lemma and the word type that were proposed."""
        if not self.proposals:
            return Clues(self.forms[0].form)
        word = self.proposals[0].word
        evidence = tuple(Evidence(form.form) for form in self.forms if form.form != word.lemma)
        return Clues(word.lemma, evidence, grammar.features.text(word.tags))


def type_features(grammar: Grammar, word: Word) -> str:
    """Where a project's words have no tags of their own, their classes supply them."""
    word_type = grammar.language.type_of(word.tags, word.word_class)
    return grammar.features.text(word.tags or (grammar.tokenize(word_type.name) if word_type else ()))


class Grouper:
    """Takes the unknown forms a word at a time, so that the work can be spread out or cut short."""

    def __init__(self, survey: Survey, unknown: Sequence[Unknown], lookup: Lookup) -> None:
        self._survey = survey
        self.restart(unknown)
        self._inherent = {
            tag
            for word_type in lookup.language.types.values()
            for tag in lookup.reading_of("".join(word_type.tags)).tags[1:]
        }
        self._frequencies = self._cell_frequencies(lookup)

    def restart(self, unknown: Sequence[Unknown]) -> None:
        self.left = {form.form: form for form in unknown}
        """The forms that have not been grouped, the commonest first."""
        self._queue = _by_family(unknown)

    def rest(self, most: int | None = None) -> list[Missing]:
        return [Missing((form,)) for form in islice(self.left.values(), most)]

    def next(self, lookup: Lookup, guesser: Guesser) -> Missing | None:
        """The next word, roughly by frequency."""
        form = next((form for form in self._queue if form.form in self.left), None)
        return form and self.word_of(form, lookup, guesser)

    def word_of(self, form: Unknown, lookup: Lookup, guesser: Guesser) -> Missing:
        try:
            clues = Clues(evidence=(Evidence(form.form),), quick=True)
            candidates = guesser.guess(clues, _CONSIDERED).candidates
        except InputError:
            candidates = ()
        scored = [(self._score(each, form.form, lookup), each) for each in self._doubted(candidates)]
        scored.sort(key=lambda pair: -pair[0])
        texts = {each.text for each in scored[0][1].forms} if scored else set()
        forms = [self.left.pop(text) for text in sorted(texts | {form.form}) if text in self.left]
        forms.sort(key=lambda each: -each.frequency)
        wanted = {each.form for each in forms}
        fitting = [
            (exp(score - scored[0][0]), c) for score, c in scored if wanted <= {f.text for f in c.forms}
        ]
        total = sum(exp(score - scored[0][0]) for score, _ in scored)
        proposals = tuple(replace(c, probability=chance / total) for chance, c in fitting[:_SHOWN])
        near = near_forms(form.form, lookup, self._survey) if len(forms) == 1 else ()
        return Missing(tuple(forms), proposals, near, True)

    def _doubted(self, candidates: Sequence[Candidate]) -> Iterator[Candidate]:
        """Candidates with one lemma and the same forms of the text share a `_DOUBT`, and keep their odds."""
        rivals: dict[tuple[str, frozenset[str]], list[Candidate]] = defaultdict(list)
        for each in candidates:
            forms = frozenset(form.text for form in each.forms if form.text in self.left)
            rivals[each.word.lemma, forms].append(each)
        for (_, forms), some in rivals.items():
            gain = _DOUBT * (len(forms) > 1) / max(sum(each.probability for each in some), 1e-12)
            yield from (replace(each, probability=each.probability * (1 + gain)) for each in some)

    def _score(self, candidate: Candidate, given: str, lookup: Lookup) -> float:
        """The log chance of the word, given which of its forms the text has, and how often."""
        shares: dict[str, float] = defaultdict(float)
        for form in candidate.forms:
            cell = self._cell(lookup.reading_of(form.analysis).tags)
            shares[form.text] += (self._frequencies.get(cell, 0) + 0.3) * (0.1 if form.usage else 1)
        total = sum(shares.values())
        score = log(max(candidate.probability, 1e-12))
        # The guesser took every cell to be as likely as the next to hold the given form.
        score -= _TRUST * log(
            max(1, sum(form.text == given for form in candidate.forms)) / len(candidate.forms)
        )
        for text, share in shares.items():
            if found := self.left.get(text):
                # A word's forms come in bursts, so each repeat tells less than the one before.
                score += _KINSHIP + _TRUST * (1 + log(found.frequency)) * log(5 * share / total)
        return score

    def _cell(self, tags: tuple[str, ...]) -> Cell:
        return tuple([tag for tag in tags if tag not in self._inherent])

    def _cell_frequencies(self, lookup: Lookup) -> dict[Cell, float]:
        """How many known forms stand in each cell. An ambiguous form is shared out by likelihood."""
        known = [form for form, tally in self._survey.forms.items() if tally.known][:_LEARNT_FROM]
        kinds = Counter(frozenset(self._cell(r.tags) for r in lookup.readings(form, False)) for form in known)
        found: dict[Cell, float] = defaultdict(lambda: 1.0)
        for _ in range(6):
            before, found = found, defaultdict(float)
            for cells, count in kinds.items():
                total = sum(before[cell] for cell in cells)
                for cell in cells:
                    found[cell] += count * before[cell] / total
        return dict(found)


def _by_family(unknown: Sequence[Unknown]) -> Iterator[Unknown]:
    """Forms in order of their own frequency and that of the forms that begin like them."""
    ordered = sorted(unknown)
    texts = [form.form for form in ordered]
    totals = [0, *accumulate(form.frequency for form in ordered)]

    def weight(form: Unknown) -> int:
        if len(form.form) < 5:
            return 2 * form.frequency
        start = form.form[: max(4, len(form.form) - 2)]
        family = totals[bisect_left(texts, start + "\U0010ffff")] - totals[bisect_left(texts, start)]
        return form.frequency + min(family, 5 * form.frequency)

    yield from sorted(unknown, key=weight, reverse=True)


def by_frequency(words: list[Missing]) -> list[Missing]:
    return sorted(words, key=lambda word: (-word.frequency, word.forms[0].form))
