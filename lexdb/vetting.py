"""Checks a word that a caller has put together. What the lexicon already held is let through."""

from collections.abc import Iterable
from dataclasses import replace

from morph.diagnostics import InputError, did_you_mean
from morph.grammar.alphabet import clean_form
from morph.grammar.entries import END, Evidence, Word
from morph.grammar.grammar import Grammar


def vet_word(grammar: Grammar, word: Word, old: Word | None = None) -> None:
    known = (END, old.word_class, old.sublexicon) if old else (END,)
    for kind, name in (("class", word.word_class), ("sublexicon", word.sublexicon)):
        if name not in known and name not in grammar.sublexicons:
            raise InputError(f'There is no {kind} "{name}".', did_you_mean(name, grammar.sublexicons))
    alternations = grammar.language.alternations
    for name in word.alternations:
        if name not in alternations and not (old and name in old.alternations):
            raise InputError(f'There is no alternation "{name}".', did_you_mean(name, alternations))
    if old and grammar.language.imported and word.word_class != old.word_class:
        from morph.upkeep.lemmas import analysed_as

        if (lemma := analysed_as(grammar, word)) != word.lemma:
            cause = f'In the class {word.word_class}, "{word.lemma}" would be analysed as "{lemma}".'
            raise InputError(cause, "Give it that lemma, or choose another class.")
    elif old and word.lemma != old.lemma and word.analysis == old.analysis:
        raise InputError(
            f'"{word.lemma}" would still be analysed as "{old.lemma}".', "Guess the word from its new lemma."
        )


def vetted_evidence(
    grammar: Grammar, evidence: Iterable[Evidence], old: tuple[Evidence, ...] = ()
) -> tuple[Evidence, ...]:
    def vetted(item: Evidence) -> Evidence:
        grammar.features.parse(item.features)
        return replace(item, form=clean_form(item.form))

    return tuple(item if item in old else vetted(item) for item in evidence)
