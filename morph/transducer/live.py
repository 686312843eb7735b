"""The working transducer. It is never built whole, so it is up to date as soon as it is told of a change."""

from collections.abc import Iterable
from typing import NamedTuple

from morph.grammar.entries import Usage, Word
from morph.grammar.grammar import Grammar
from morph.symbols import Symbols, nfc, without_flags
from morph.transducer.analysis import Analyser
from morph.transducer.endings import Endings
from morph.transducer.flags import Flags
from morph.transducer.paradigms import Paradigms
from morph.transducer.source import WordSource
from morph.transducer.stems import Step, Tries
from morph.transducer.surface import LookupLimit, Surface
from morph.transducer.synthesis import Generator

__all__ = ["Answer", "LookupLimit", "Path", "Step", "Transducer"]


class Answer(NamedTuple):
    text: str
    weight: float
    usage: Usage


class Path(NamedTuple):
    """One way to analyse a form. `pairs` has (lexical, surface) for each lexical symbol of the steps."""

    analysis: Symbols
    steps: tuple[Step, ...]
    pairs: tuple[tuple[str, str], ...]
    weight: float


class Transducer:
    """Use it from one thread at a time."""

    def __init__(self, grammar: Grammar, source: WordSource) -> None:
        self.grammar, self.source = grammar, source
        self.surface, self.flags = Surface(grammar), Flags()
        self._holding = set(source.sublexicons())
        self.endings = Endings(grammar, self._holding)
        self.paradigms = Paradigms(grammar, self.endings, self.surface, self.flags)
        self.forget_words()

    def analyze(self, text: str) -> list[Answer]:
        """The distinct analyses of a form, best first."""
        found = [
            (_analysis(steps), _weight(steps) + penalty) for steps, penalty in self._analyser.walk(nfc(text))
        ]
        usage_of = self.grammar.language.usage_of
        return _best_first(Answer("".join(tags), weight, usage_of(tags)) for tags, weight in sorted(found))

    def generate(self, text: str, every_usage: bool = False) -> list[Answer]:
        """The distinct forms of an analysis, best first. `every_usage` adds those with a usage tag."""
        surface = self.surface
        return _best_first(
            Answer(form, _weight(steps) + penalty, self.grammar.language.usage_of(_analysis(steps)))
            for steps in self.generator.walk(nfc(text), every_usage)
            for form, penalty in surface.accepted(surface.run(surface.start, _lexical(steps)))
        )

    def paths(self, text: str) -> list[Path]:
        """How the form is analysed, best first."""
        form = nfc(text)
        found = (
            Path(
                _analysis(steps), steps, self.surface.aligned(_lexical(steps), form), _weight(steps) + penalty
            )
            for steps, penalty in self._analyser.walk(form)
        )
        return sorted(dict.fromkeys(found), key=lambda path: (path.weight, path.analysis))

    def words_with(self, form: str) -> list[Word]:
        """The words that have this form. A compound made by the grammar counts for its last word."""
        paths = ([step.word for step in steps if step.word] for steps, _ in self._analyser.walk(nfc(form)))
        return list(dict.fromkeys(words[-1] for words in sorted(filter(None, paths), key=len)))

    def added(self, word: Word) -> None:
        if word.sublexicon not in self._holding:
            self.forget_words()
        for tries in self._tries:
            tries.changed(word)

    def removed(self, word: Word) -> None:
        self.added(word)

    def forget_words(self) -> None:
        """For when the source has changed in ways that were not reported."""
        self._holding = set(self.source.sublexicons())
        self._tries = (
            Tries(self.endings, self.source, "lexical"),
            Tries(self.endings, self.source, "analysis"),
        )
        self._analyser = Analyser(self.grammar.root, self._tries[0], self.surface, self.flags)
        self.generator = Generator(self.grammar, self._tries[1], self.flags)


def _analysis(steps: tuple[Step, ...]) -> Symbols:
    return without_flags([symbol for step in steps for symbol in step.entry.analysis])


def _lexical(steps: tuple[Step, ...]) -> Symbols:
    return tuple([symbol for step in steps for symbol in step.entry.lexical])


def _weight(steps: tuple[Step, ...]) -> float:
    return sum([step.entry.weight for step in steps])


def _best_first(answers: Iterable[Answer]) -> list[Answer]:
    best: dict[str, Answer] = {}
    for answer in sorted(answers, key=lambda answer: (answer.weight, answer.usage is not None)):
        best.setdefault(answer.text, answer)
    return list(best.values())
