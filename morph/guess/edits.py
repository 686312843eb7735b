"""How a lemma is respelt as a stem, in terms that carry over to other lemmas.

Places count runs of vowels and of consonants from the end of the word, so that "a mark before the last
vowel" is one edit in `t˘aim` and in `konts˘ert`.
"""

from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from morph.grammar.language import Language
from morph.symbols import Symbols, is_flag, pack, unpack

AT_START = -1
"""In place of `Edit.runs`, for a prefix that the lemma has and its stem lacks."""


class Edit(NamedTuple):
    """`old` letters become `new` packed symbols. They end `back` letters before the last `runs` runs."""

    runs: int
    back: int
    old: str
    new: str


class Respelling(NamedTuple):
    """`lead` is the packed flags and tags that stand before the first letter."""

    lead: str
    edits: tuple[Edit, ...]


def learn(language: Language, lemma: str, symbols: Symbols) -> Respelling:
    """The respelling that turns the lemma into the symbols. Of a compound, only that of its last part."""
    from rapidfuzz.distance import Levenshtein

    lead = tuple(takewhile(lambda symbol: is_flag(symbol) or symbol in language.tags, symbols))
    rest = symbols[len(lead) :]
    if rest[: len(lemma)] == tuple(lemma):
        tail = pack(rest[len(lemma) :])
        return Respelling(pack(lead), (Edit(0, 0, "", tail),) if tail else ())
    spans: list[list[int]] = []
    for kind, start, end, new_start, new_end in Levenshtein.opcodes(list(lemma), list(rest)).as_list():
        if kind == "equal":
            continue
        if spans and spans[-1][1] == start:
            spans[-1][1], spans[-1][3] = end, new_end
        else:
            spans.append([start, end, new_start, new_end])
    last_part = last_part_start(language, rest)
    bounds, edits = _bounds(language, lemma), []
    for start, end, new_start, new_end in spans:
        if not new_end and not last_part:
            edits.append(Edit(AT_START, 0, lemma[:end], ""))
        elif new_end > last_part:
            runs = max(n for n, bound in enumerate(bounds) if bound >= end)
            new = pack(rest[max(new_start, last_part) : new_end])
            edits.append(
                Edit(runs, bounds[runs] - end, lemma[start:end] if new_start >= last_part else "", new)
            )
    return Respelling(pack(lead), tuple(edits))


def respell(language: Language, respelling: Respelling, lemma: str) -> Symbols | None:
    """The symbols that the respelling makes of another lemma, or None if it does not apply."""
    bounds, done = _bounds(language, lemma), 0
    symbols = [*unpack(respelling.lead)]
    for runs, back, old, new in respelling.edits:
        end = bounds[runs] - back if runs < len(bounds) else -1
        end = len(old) if runs == AT_START else end
        start = end - len(old)
        if start < done or lemma[start:end] != old:
            return None
        symbols += [*lemma[done:start], *unpack(new)]
        done = end
    return (*symbols, *lemma[done:])


def last_part_start(language: Language, symbols: Symbols) -> int:
    """Where the last part of a compound begins; 0 in a simple word."""
    inner = symbols[:-1]
    if language.compound_boundary not in inner:
        return 0
    return len(inner) - inner[::-1].index(language.compound_boundary)


def _bounds(language: Language, lemma: str) -> list[int]:
    """The end of the lemma, and then the start of each run, from the last to the first."""
    return _runs(language.shape(lemma.lower())[: len(lemma)])


@lru_cache(maxsize=4096)
def _runs(shape: str) -> list[int]:
    return [len(shape), *(n for n in reversed(range(len(shape))) if n == 0 or shape[n] != shape[n - 1])]
