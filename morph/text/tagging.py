"""Analyses sentences, and passes them through Constraint Grammars."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from typing import NamedTuple

from morph.cg.cohorts import Cohort
from morph.cg.engine import Engine
from morph.text.lookup import Lookup
from morph.text.tokens import Sentence


class Tagged(NamedTuple):
    """A sentence with a cohort for each token: as the lexicon gave it, and as the grammars left it."""

    sentence: Sentence
    analysed: list[Cohort]
    cohorts: list[Cohort]


def tag_sentences(
    sentences: Iterable[Sentence], lookup: Lookup, engines: Sequence[Engine]
) -> Iterator[Tagged]:
    """Each grammar's own delimiters make its windows, as in a pipe. One with none gets whole sentences."""
    waiting: deque[Tagged] = deque()

    def analysed() -> Iterator[Cohort]:
        for number, sentence in enumerate(sentences):
            waiting.append(Tagged(sentence, lookup.cohorts(sentence, number), []))
            yield from waiting[-1].analysed

    stream = analysed()
    for engine in engines:
        stream = engine.apply(stream) if engine.grammar.delimiters else _by_sentence(engine, stream)
    for cohort in stream:
        waiting[0].cohorts.append(cohort)
        if len(waiting[0].cohorts) == len(waiting[0].analysed):
            yield waiting.popleft()


def _by_sentence(engine: Engine, cohorts: Iterable[Cohort]) -> Iterator[Cohort]:
    sentences = groupby(cohorts, lambda cohort: cohort.sentence)
    return chain.from_iterable(engine.apply(sentence) for _, sentence in sentences)
