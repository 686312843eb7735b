"""Lemmas that their class finishes: the entry `kas N_A ;` is the word kasa if N_A goes on with `a+N`."""

from collections import Counter
from dataclasses import replace
from itertools import takewhile

from morph.grammar.entries import END, Word
from morph.lexc.graph import Sublexicons
from morph.symbols import Symbols, nfc, without_flags

_MOST_STEPS = 2000


class Tails:
    """`sublexicons` hold the entries that are not words."""

    def __init__(self, sublexicons: Sublexicons) -> None:
        self._sublexicons = sublexicons
        self._found: dict[str, str] = {}

    def of(self, word_class: str) -> str:
        """The letters that most often precede the class's first tag. None if the stem can stand as it is."""
        if word_class not in self._found:
            self._found[word_class] = self._find(word_class)
        return self._found[word_class]

    def _find(self, word_class: str) -> str:
        tails, queue = Counter[str](), [(word_class, "")]
        seen = set(queue)
        for name, before in queue:
            if (name == END and not before) or len(queue) > _MOST_STEPS:
                return ""
            for entry in self._sublexicons.get(name, ()):
                symbols = without_flags(entry.analysis)
                letters = leading_letters(symbols)
                step = (entry.continuation, before + "".join(letters))
                if len(letters) == len(symbols):
                    if step not in seen and (not letters or step[1].isalpha()):
                        seen.add(step)
                        queue.append(step)
                elif not step[1]:
                    return ""
                elif step[1].isalpha():
                    tails[step[1]] += 1
        return max(tails, key=tails.__getitem__, default="")

    def finished(self, word: Word) -> Word:
        """A word as its entry spells it, with the whole lemma."""
        tail = self._tail(word)
        return replace(word, lemma=nfc(word.lemma + tail)) if tail else word

    def shortened(self, word: Word) -> Word | None:
        """A word whose entry spells the whole lemma, without what the class adds. None if that differs."""
        tail = self._tail(word)
        if not tail:
            return word
        fits = len(word.analysis) > len(tail) and word.analysis[-len(tail) :] == tuple(tail)
        return replace(word, analysis=word.analysis[: -len(tail)]) if fits else None

    def _tail(self, word: Word) -> str:
        tail = self.of(word.word_class)
        return tail if tail and len(without_flags(word.analysis)[-1]) == 1 else ""


def leading_letters(symbols: Symbols) -> Symbols:
    return tuple(takewhile(lambda symbol: len(symbol) == 1, symbols))
