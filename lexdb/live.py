"""What is built in memory from the stored grammar, each part when it is first needed."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from morph.grammar.alphabet import sort_key
from morph.grammar.entries import Word
from morph.grammar.grammar import Grammar
from morph.transducer.source import Analogies, WordSource

if TYPE_CHECKING:
    from morph.guess.fitting import Fitter
    from morph.guess.guesser import Guesser
    from morph.guess.lessons import Lessons
    from morph.transducer.live import Transducer

_PARTS = ("grammar", "transducer", "guesser", "fitter", "lessons", "stamp")
_FEW = 50


class Live:
    def __init__(self, load: Callable[[], Grammar], source: WordSource, analogies: Analogies) -> None:
        self._load, self._source, self._analogies = load, source, analogies

    @cached_property
    def grammar(self) -> Grammar:
        return self._load()

    @cached_property
    def transducer(self) -> "Transducer":
        from morph.transducer.live import Transducer

        return Transducer(self.grammar, self._source)

    @cached_property
    def guesser(self) -> "Guesser":
        from morph.guess.guesser import Guesser

        return Guesser(self.transducer.paradigms, self._analogies)

    @cached_property
    def fitter(self) -> "Fitter":
        from morph.guess.fitting import Fitter

        return Fitter(self.guesser)

    @cached_property
    def lessons(self) -> "Lessons":
        from morph.guess.lessons import Lessons

        return Lessons(self.grammar)

    @cached_property
    def stamp(self) -> str:
        """Names all that the stored sort keys and lessons depend on."""
        return " ".join((self.lessons.scheme, *self.grammar.language.letters))

    def sort_key(self, text: str) -> str:
        return sort_key(self.grammar.language, text)

    def built(self, part: str) -> bool:
        return part in vars(self)

    def words_changed(self, gone: Sequence[Word], come: Sequence[Word]) -> None:
        if len(gone) + len(come) > _FEW:
            self.forget_words()
            return
        if self.built("transducer"):
            for word in gone:
                self.transducer.removed(word)
            for word in come:
                self.transducer.added(word)
        if self.built("guesser"):
            self.guesser.forget()

    def forget_words(self) -> None:
        if self.built("transducer"):
            self.transducer.forget_words()
        if self.built("guesser"):
            self.guesser.forget()

    def forget_grammar(self) -> dict[str, object]:
        """Drops every part, and returns them for `put_back`."""
        return {part: vars(self).pop(part) for part in _PARTS if self.built(part)}

    def put_back(self, parts: dict[str, object]) -> None:
        self.forget_grammar()
        vars(self).update(parts)
