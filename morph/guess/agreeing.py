"""Compounds whose first part inflects too, in the same cell as the last: nuoripari, nuorenparin."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import product

from morph.grammar.choices import compound_splits
from morph.grammar.entries import Form, Override, Word
from morph.guess.checking import Checker
from morph.guess.clues import Candidate
from morph.symbols import Symbols
from morph.transducer.paradigms import Paradigms
from morph.transducer.source import Analogies

_SHORTEST_PART = 3
_MOST_SPLITS = 3
_UNKNOWN_PART = 0.01


def agreeing_compounds(
    paradigms: Paradigms,
    analogies: Analogies,
    lemma: str,
    checker: Checker,
    guess: Callable[[str], Sequence[Candidate]],
) -> list[Candidate]:
    """Those that make all the given forms, the likeliest first. `guess` ranks the tables of one part."""

    def parts(text: str) -> list[tuple[float, Word]]:
        known = [(1.0, word) for word in analogies.named(text)]
        return known or [(_UNKNOWN_PART * found.probability, found.word) for found in guess(text)]

    given = [item.form for item in checker.evidence if item.confirmed]
    splits = [
        (head, last)
        for head, last in compound_splits(paradigms.grammar, lemma)
        if min(len(head), len(last)) >= _SHORTEST_PART
        and all(form.startswith(head[:2]) and last[:2] in form[2:] for form in given)
        and not all(form.startswith(head + last[0]) for form in given)
    ]
    splits.sort(key=lambda split: -sum(bool(analogies.named(part)) for part in split))
    found: dict[tuple[Form, ...], tuple[float, Word, str]] = {}
    for head, last in splits[:_MOST_SPLITS] if not paradigms.grammar.language.imported else ():
        for (first_chance, first), (last_chance, second) in product(parts(head), parts(last)):
            word = agreeing(paradigms, first, second)
            inflection, chance = paradigms.inflection(word), first_chance * last_chance
            if not checker.unmet(inflection, 0) and checker.is_sound(word, inflection):
                explanation = f"A compound in which both {head} and {last} inflect."
                found.setdefault(paradigms.table(word), (chance, word, explanation))
    total = sum(chance for chance, _, _ in found.values())
    ranked = sorted(found.items(), key=lambda item: -item[1][0])
    return [
        Candidate(word, chance / total, forms, explanation=text) for forms, (chance, word, text) in ranked
    ]


def agreeing(paradigms: Paradigms, first: Word, last: Word) -> Word:
    """The compound in the class of its last part, with an override wherever the first part changes."""
    heads: dict[Symbols, str] = {}
    for form in paradigms.table(first):
        # The cell's usual form, without any suffix that a parallel form shows it can do without.
        if heads.setdefault(form.cell, form.text).startswith(form.text):
            heads[form.cell] = form.text
    overrides = (
        Override(form.cell, heads[form.cell] + form.text, form.usage)
        for form in paradigms.table(last)
        if form.cell in heads and (heads[form.cell] != first.lemma or last.overrides)
    )
    return replace(
        last,
        lemma=first.lemma + last.lemma,
        analysis=(*first.lemma, *last.analysis),
        stem=(*first.lemma, paradigms.grammar.language.compound_boundary, *last.stem),
        overrides=tuple(overrides),
    )
