"""Words held in memory: for a pack that is not in a lexicon yet, a trial, or a test."""

from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import count, islice, takewhile

from morph.grammar.entries import Word
from morph.grammar.grammar import Grammar
from morph.guess.lessons import Lessons
from morph.symbols import pack, unpack
from morph.transducer.source import Side, rhyme_key

_Index = list[tuple[str, int]]


class MemoryWords:
    """A `WordSource` and `Analogies`. Lessons are worked out when the guesser first asks."""

    def __init__(self, grammar: Grammar, words: Iterable[Word] = ()) -> None:
        self._lessons = Lessons(grammar)
        self._numbers = count()
        self._words = {next(self._numbers): word for word in words}
        self._indexes: defaultdict[tuple[str, Side], _Index] = defaultdict(list)
        self._rhymes: _Index = sorted((rhyme_key(word.lemma), n) for n, word in self._words.items())
        for number, word in self._words.items():
            for index, key in self._keys(word):
                index.append((key, number))
        for index in self._indexes.values():
            index.sort()
        self._unlearnt = list(self._words)
        self._patterns: dict[int, str] = {}
        self._examples: defaultdict[str, list[int]] = defaultdict(list)
        self._counts: defaultdict[str, Counter[str]] = defaultdict(Counter)

    def __iter__(self) -> Iterator[Word]:
        return iter(self._words.values())

    def add(self, word: Word) -> None:
        self._words[number := next(self._numbers)] = word
        self._unlearnt.append(number)
        for index, key in (*self._keys(word), (self._rhymes, rhyme_key(word.lemma))):
            insort(index, (key, number))

    def remove(self, word: Word) -> None:
        self._learn()
        number = next(n for _, n in _starting(self._rhymes, rhyme_key(word.lemma)) if self._words[n] == word)
        for index, key in (*self._keys(word), (self._rhymes, rhyme_key(word.lemma))):
            del index[bisect_left(index, (key, number))]
        pattern, contexts = self._lessons.of(self._words.pop(number))
        self._examples[self._patterns.pop(number)].remove(number)
        for context in contexts:
            self._counts[context] -= Counter([pattern])

    def sublexicons(self) -> Collection[str]:
        return {name for (name, _), index in self._indexes.items() if index}

    def starting(self, sublexicon: str, side: Side, prefix: str, limit: int) -> Sequence[tuple[str, Word]]:
        rows = islice(_starting(self._indexes[sublexicon, side], prefix), limit)
        return [(key, self._words[number]) for key, number in rows]

    def exactly(self, sublexicon: str, side: Side, key: str) -> Sequence[Word]:
        return self._exactly(self._indexes[sublexicon, side], key)

    def following(self, sublexicon: str, side: Side, prefix: str) -> Collection[str]:
        index, found = self._indexes[sublexicon, side], []
        place = bisect_left(index, (prefix + "\0", 0))
        while place < len(index) and index[place][0].startswith(prefix):
            found.append(unpack(index[place][0][len(prefix) :])[0])
            place = bisect_left(index, (prefix + pack(found[-1:]) + "\U0010ffff", 0))
        return found

    def counts(self, context: str) -> Mapping[str, int]:
        self._learn()
        return self._counts.get(context, {})

    def neighbours(self, lemma: str, limit: int) -> Sequence[tuple[str, str]]:
        self._learn()
        place = bisect_left(self._rhymes, (rhyme_key(lemma), 0))
        near = self._rhymes[max(0, place - limit) : place + limit]
        return [(self._words[number].lemma, self._patterns[number]) for _, number in near]

    def named(self, lemma: str) -> Sequence[Word]:
        return [word for word in self._exactly(self._rhymes, rhyme_key(lemma)) if word.lemma == lemma]

    def example(self, pattern: str) -> Word | None:
        self._learn()
        return next((self._words[number] for number in self._examples.get(pattern, ())), None)

    def _exactly(self, index: _Index, key: str) -> list[Word]:
        return [self._words[n] for _, n in takewhile(lambda row: row[0] == key, _starting(index, key))]

    def _keys(self, word: Word) -> Iterator[tuple[_Index, str]]:
        yield self._indexes[word.sublexicon, "analysis"], pack(word.analysis)
        yield self._indexes[word.sublexicon, "stem"], pack(word.stem)
        for form in {override.form for override in word.overrides if override.form}:
            yield self._indexes[word.sublexicon, "override"], form

    def _learn(self) -> None:
        for number in self._unlearnt:
            pattern, contexts = self._lessons.of(self._words[number])
            self._patterns[number] = pattern
            self._examples[pattern].append(number)
            for context in contexts:
                self._counts[context][pattern] += 1
        self._unlearnt.clear()


def _starting(index: _Index, prefix: str) -> Iterator[tuple[str, int]]:
    rows = (index[place] for place in range(bisect_left(index, (prefix, 0)), len(index)))
    return takewhile(lambda row: row[0].startswith(prefix), rows)
