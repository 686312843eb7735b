"""What a correction in the paradigm does to the clues."""

from dataclasses import replace

from gui.widgets.paradigm import Spot
from gui.words.guessing import Given
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence, Word
from morph.grammar.grammar import Grammar


def typed_over(grammar: Grammar, given: Given, word: Word, spot: Spot, text: str) -> Given:
    """The typed form is confirmed, and the form that it replaces no longer is."""
    text = text.strip()
    given = _unsaid(grammar, given, word, spot, {spot.text, text})
    clues = given.clues
    if text != spot.text == word.lemma and _is_base(grammar, word, spot):
        return replace(given, clues=replace(clues, lemma=text))
    return replace(given, clues=replace(clues, evidence=(*clues.evidence, Evidence(text, spot.features))))


def rejected(grammar: Grammar, given: Given, word: Word, spot: Spot) -> Given:
    given = _unsaid(grammar, given, word, spot, {spot.text})
    evidence = (*given.clues.evidence, Evidence(spot.text, spot.features, confirmed=False))
    return replace(given, clues=replace(given.clues, evidence=evidence))


def _unsaid(grammar: Grammar, given: Given, word: Word, spot: Spot, forms: set[str]) -> Given:
    """Take back what was said of these forms in this cell."""
    bundle = grammar.features.bundle(word.tags + spot.cell)

    def is_here(form: str, features: str | None) -> bool:
        try:
            return (
                form.strip() in forms and bool(features) and grammar.features.parse(features or "") <= bundle
            )
        except InputError:
            return False

    evidence = tuple(item for item in given.clues.evidence if not is_here(item.form, item.features))
    return replace(
        given,
        clues=replace(given.clues, evidence=evidence),
        compared="" if is_here(given.compared, given.cell) else given.compared,
        usages=tuple(said for said in given.usages if said[0] != spot.cell or said[1] not in forms),
    )


def _is_base(grammar: Grammar, word: Word, spot: Spot) -> bool:
    word_type = grammar.language.type_of(word.tags, word.word_class)
    bundle = grammar.features.bundle(word.tags + spot.cell)
    return word_type is not None and any(base <= bundle for base in word_type.base[:1])
