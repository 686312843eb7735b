"""Principal parts over a lexicon's own words."""

import re
from collections.abc import Iterable

from lexdb.lexicon import Lexicon
from lexdb.records import WordFilter
from morph.diagnostics import InputError, did_you_mean
from morph.grammar.entries import Word
from morph.grammar.language import Language
from morph.principal_parts.tables import PrincipalParts


def principal_parts(lexicon: Lexicon) -> PrincipalParts:
    """Test words other than the classes' examples are approved, regular, and spread over the alphabet."""

    def members(word_class: str, most: int) -> list[Word]:
        ids = lexicon.find(WordFilter(word_class=word_class, draft=False, overridden=False))
        return [stored.word for stored in lexicon.words(ids[:: max(1, len(ids) // most)][:most])]

    guesser = lexicon.guesser
    return PrincipalParts(guesser.paradigms, guesser.analogies, members)


def classes_named(language: Language, names: Iterable[str]) -> frozenset[str]:
    """Each name is a class's own, its example word, or the first number in it; `1-48` is a range of those."""
    numbers = {name: int(found[0]) for name in language.classes if (found := re.search(r"\d+", name))}
    chosen: set[str] = set()
    for name in names:
        span = re.fullmatch(r"(\d{1,9})(?:[-–](\d{1,9}))?", name)
        meant = (
            [name] * (name in language.classes)
            or [
                c.name for c in language.classes.values() if name.casefold() in (c.name.casefold(), c.example)
            ]
            or [c for c, n in numbers.items() if span and int(span[1]) <= n <= int(span[2] or span[1])]
        )
        if not meant:
            raise InputError(f'There is no class "{name}".', did_you_mean(name, language.classes))
        chosen.update(meant)
    return frozenset(chosen)
