"""A word in another class, of another type, or with other alternations."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from morph.grammar.entries import Word
from morph.grammar.grammar import Grammar
from morph.guess.checking import Checker
from morph.guess.clues import Clues
from morph.guess.edits import last_part_start
from morph.guess.guesser import Guesser
from morph.symbols import Symbols, is_flag, without_flags
from morph.transducer.paradigms import Paradigms
from morph.upkeep.lemmas import moved_to

_MOST_PROPOSALS = 60


def make_up(grammar: Grammar, word: Word) -> str:
    """The class and the word's own alternations, as a message names them."""
    known, own = grammar.language.classes.get(word.word_class), own_alternations(grammar, word)
    example = f" (like {known.example})" if known and known.example not in ("", word.lemma) else ""
    return f"{word.word_class}{example}" + (f" with {', '.join(own)}" if own else "")


def own_alternations(grammar: Grammar, word: Word) -> tuple[str, ...]:
    """Those that do not come with the word's type."""
    word_type = grammar.language.type_of(word.tags, word.word_class)
    return tuple(name for name in word.alternations if not (word_type and name in word_type.alternations))


def with_alternations(grammar: Grammar, word: Word, own: tuple[str, ...]) -> Word:
    """The type's alternations stay, and come last."""
    word_type = grammar.language.type_of(word.tags, word.word_class)
    typical = word_type.alternations if word_type else ()
    return replace(word, alternations=(*(name for name in own if name not in typical), *typical))


def with_tags(word: Word, tags: Symbols) -> Word:
    """The word with other tags where its last ones stood. Its letters and flags stay in their places."""
    places = [n for n, symbol in enumerate(word.analysis) if len(symbol) > 1 and not is_flag(symbol)]
    letters = [n for n, symbol in enumerate(word.analysis) if len(symbol) == 1]
    place = next((n for n in places if n > letters[-1]), letters[-1] + 1)
    before, after = (
        [symbol for symbol in part if len(symbol) == 1 or is_flag(symbol)]
        for part in (word.analysis[:place], word.analysis[place:])
    )
    return replace(word, analysis=(*before, *tags, *after))


def keeps_lemma(paradigms: Paradigms, before: Word, after: Word) -> bool:
    """Whether the word still has forms, and its lemma as its base form unless that was a bare stem."""
    old, new, is_sound = (
        paradigms.inflection(before),
        paradigms.inflection(after),
        Checker(paradigms, ()).is_sound,
    )
    if not old.makes(before.lemma):
        return bool(new.forms())
    return new.makes(after.lemma) and (is_sound(after, new) or not is_sound(before, old))


def in_class(
    guesser: Guesser, word: Word, word_class: str, like: str = "", before: Word | None = None
) -> Word | None:
    """The word in this class, changed as little as keeps its base form. `like` is a member of the class.

    Classes spell their stems differently, so the stem may change. None if the class cannot make the lemma.
    `before` is the word as it was, if it has been changed in other ways already.
    """
    moved = moved_to(guesser.grammar, word, word_class)
    for other in _spellings(guesser, moved, like) if moved.lemma == word.lemma else ():
        if keeps_lemma(guesser.paradigms, before or word, other):
            return other
    return None


def _spellings(guesser: Guesser, word: Word, like: str) -> Iterator[Word]:
    from rapidfuzz.distance import Levenshtein

    grammar = guesser.grammar
    known, own = grammar.language.classes.get(word.word_class), own_alternations(grammar, word)
    if known and known.choices:
        choices = guesser.lessons.choices(word)
        head = word.stem[: last_part_start(grammar.language, word.stem)] if choices.head else ()
        ways = [
            (head + choices.stem(spelt)[len(choices.head) + bool(head) :], spelt.alternations)
            for spelt, _ in choices.recipes(word.word_class)
        ]
        ways.sort(key=lambda way: (len({*way[1]} ^ {*own}), Levenshtein.distance(way[0], word.stem)))
        yield from (with_alternations(grammar, replace(word, stem=stem), names) for stem, names in ways)
    yield word
    if like:
        proposals = guesser.proposals(Clues(word.lemma, like=like), Checker(guesser.paradigms, ()))
        for _, other in islice(proposals, _MOST_PROPOSALS):
            if other.word_class == word.word_class:
                yield replace(word, stem=_between_flags(word.stem, without_flags(other.stem)))


def _between_flags(old: Symbols, letters: Symbols) -> Symbols:
    """Flags say what the word may combine with, and so stay as they are."""
    lead = next((n for n, symbol in enumerate(old) if not is_flag(symbol)), 0)
    return (*old[:lead], *letters, *filter(is_flag, old[lead:]))
