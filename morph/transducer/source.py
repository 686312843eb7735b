"""The small interfaces behind which a lexicon's words live, so that none is read before it is needed."""

from collections.abc import Collection, Mapping, Sequence
from typing import Literal, Protocol

from morph.grammar.entries import Word

Side = Literal["analysis", "stem", "override"]
"""An index of words: by `pack(word.analysis)`, by `pack(word.stem)`, or by the form of each override."""


class WordSource(Protocol):
    """The words that the transducer knows. Keys are packed symbols (`morph.symbols.pack`)."""

    def sublexicons(self) -> Collection[str]:
        """The sublexicons that hold words."""

    def starting(self, sublexicon: str, side: Side, prefix: str, limit: int) -> Sequence[tuple[str, Word]]:
        """The first `limit` (key, word) pairs whose key begins with `prefix`, by key and then by age."""

    def exactly(self, sublexicon: str, side: Side, key: str) -> Sequence[Word]:
        """The words with just this key, oldest first."""

    def following(self, sublexicon: str, side: Side, prefix: str) -> Collection[str]:
        """The distinct symbols, unpacked, that come next after `prefix` in any key."""


class Analogies(Protocol):
    """What the approved words have taught the guesser: each has given a `morph.guess.lessons.Lesson`."""

    def counts(self, context: str) -> Mapping[str, int]:
        """For each pattern, how many words' lessons list this context. Zero counts are left out."""

    def neighbours(self, lemma: str, limit: int) -> Sequence[tuple[str, str]]:
        """(lemma, pattern) of up to `limit` words on each side of `lemma`, in order of `rhyme_key`."""

    def named(self, lemma: str) -> Sequence[Word]:
        """The words with just this lemma."""

    def example(self, pattern: str) -> Word | None:
        """The oldest word with this pattern."""


def rhyme_key(lemma: str) -> str:
    """Sorts words that end alike together."""
    return lemma.lower()[::-1]
