"""From a token to its readings."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property, lru_cache

from morph.cg.cohorts import Cohort, Reading
from morph.text.capitals import lower_in
from morph.text.tokens import Sentence, Token, kind_of
from morph.transducer.live import LookupLimit, Transducer

UNKNOWN = "?"
_CACHED = 30_000
_HYPHEN = re.compile("[-‐]")
_UNDECLARED = re.compile(r"(?:\+[^\W_][\w/]*)+(?=#|$)")


def tag_name(symbol: str) -> str:
    """A tag as a grammar writes it: `+Sg` and `<sg>` lose their marks."""
    return re.sub(r"\s", "_", symbol.strip("+<>[]") or symbol)


class Lookup:
    """Caches what it finds, so make a new one when the lexicon has changed.

    `phrases` are the lemmas of the lexicon that have a space in them.
    """

    def __init__(self, transducer: Transducer, phrases: Iterable[str] = ()) -> None:
        self.transducer = transducer
        self.language = transducer.grammar.language
        self.lower = lower_in(self.language)
        self.beyond_limits: set[str] = set()
        """Some of the words that had too many analyses to list. They count as unknown."""
        self._tags = {s for s in transducer.grammar.multichar if s[0] in "+<[" or s[-1] == "+"}
        self._plus_style = any(tag[0] == "+" for tag in self._tags)
        self._phrases: dict[tuple[str, str], set[int]] = defaultdict(set)
        for words in map(str.split, phrases):
            if len(words) > 1:
                self._phrases[_beginnings(words[0], words[1])].add(len(words))
        self._listed = lru_cache(_CACHED)(self._analyse)
        self.readings = lru_cache(_CACHED)(self._readings)

    def phrase_lengths(self, first: str, second: str) -> list[int]:
        """How many words a multi-word entry that begins like this may have, the most first."""
        return (
            sorted(self._phrases.get(_beginnings(first, second), ()), reverse=True) if self._phrases else []
        )

    def lists(self, text: str) -> bool:
        """The lexicon has this very string."""
        return bool(self._listed(text))

    def knows(self, text: str) -> bool:
        """The lexicon has it, but for capitals or hyphens."""
        readings = self.readings(text, False)
        if readings and all(map(self.is_caught, readings)):
            words = (
                word for form in self.spellings(text, False) for word in self.transducer.words_with(form)
            )
            return not {reading.lemma for reading in readings}.isdisjoint(word.lemma for word in words)
        return bool(readings)

    def is_caught(self, reading: Reading) -> bool:
        """It has the tags that a catch-all entry gives to any string of letters."""
        return reading.tags in self._catch_alls

    @cached_property
    def _catch_alls(self) -> frozenset[tuple[str, ...]]:
        """Some projects analyse whatever they are given, which shows in a made-up word."""
        if not self.language.imported:
            return frozenset()
        # The alphabet has the letters of foreign names too, which such an entry may lack.
        letters = [letter for letter in self.language.letters if letter.islower()]
        letters = [letter for letter in letters if letter.isascii()] or letters
        vowels = [letter for letter in letters if self.language.is_vowel(letter)][:5]
        others = [letter for letter in letters if not self.language.is_vowel(letter)]
        probe = "".join(map("".join, zip(others, reversed(vowels), strict=False)))
        found = self._listed(probe) if len(probe) > 5 else ()
        return frozenset(reading.tags for reading in found if reading.lemma == probe and not reading.sub)

    def spellings(self, text: str, opening: bool) -> list[str]:
        """The strings that a token may stand for. A capital is explained away only where it must be."""
        if text.islower() and "’" not in text:
            return [text] if self._listed(text) else []
        options = [text, text.replace("’", "'"), self.lower(text[0]) + text[1:]]
        if text.isupper() or text.istitle():
            options += [text[0] + self.lower(text[1:]), text.title(), self.lower(text)]
        found = [option for option in dict.fromkeys(options) if self._listed(option)]
        return found if opening or text.isupper() else found[:1]

    def _readings(self, text: str, opening: bool) -> tuple[Reading, ...]:
        found = [reading for spelling in self.spellings(text, opening) for reading in self._listed(spelling)]
        found.sort(key=self.is_caught)
        return tuple(dict.fromkeys(found)) or self._hyphenated(text, opening)

    def _hyphenated(self, text: str, opening: bool) -> tuple[Reading, ...]:
        """A word of known parts inflects as its last part does. The others become its sub-readings."""
        parts = _HYPHEN.split(text)
        if not 1 < len(parts) <= 10 or not all(parts[:-1]):
            return ()
        if not parts[-1]:
            return self.readings(text[:-1], opening)
        sub = None
        for part in parts[:-1]:
            known = self.readings(part, opening)
            if not known and kind_of(part) != "number":
                return ()
            sub = (
                Reading(known[0].lemma, known[0].tags, sub) if known else Reading(part, ("Num", "Digit"), sub)
            )
        return tuple(_over(reading, sub) for reading in self.readings(parts[-1], False))

    def _analyse(self, text: str) -> tuple[Reading, ...]:
        try:
            return tuple(
                dict.fromkeys(self.reading_of(answer.text) for answer in self.transducer.analyze(text))
            )
        except LookupLimit:
            if len(self.beyond_limits) < 10:
                self.beyond_limits.add(text)
            return ()

    def reading_of(self, analysis: str) -> Reading:
        """Letters that follow tags begin a new part, and the parts before the last become sub-readings."""
        lemma, tags, sub = "", [], None
        for is_tag, piece in self._pieces(analysis):
            if is_tag:
                tags.append(tag_name(piece))
            elif not (tags and lemma):
                lemma += piece
            elif piece := piece.lstrip("#+-‐"):
                lemma, tags, sub = piece, [], Reading(lemma, tuple(tags), sub)
        return Reading(lemma, tuple(tags), sub)

    def _pieces(self, analysis: str) -> list[tuple[bool, str]]:
        pieces: list[tuple[bool, str]] = []
        letters = ""
        for symbol in (*self.transducer.grammar.tokenize(analysis), ""):
            if symbol and symbol not in self._tags:
                letters += symbol
                continue
            if letters and self._plus_style and (stray := _UNDECLARED.search(letters, 0 if pieces else 1)):
                # A tag that was never declared comes letter by letter.
                before, after = letters[: stray.start()], letters[stray.end() :]
                pieces += [(False, before), *((True, tag) for tag in stray[0].split("+")[1:]), (False, after)]
            elif letters:
                pieces.append((False, letters))
            letters = ""
            if symbol:
                pieces.append((True, symbol))
        return pieces

    def cohorts(self, sentence: Sentence, number: int = 0) -> list[Cohort]:
        """The origin of each reading is its place in its cohort."""
        found = []
        for token, opening in zip(sentence.tokens, sentence.openings(), strict=True):
            readings = self.token_readings(token, opening)
            numbered = tuple(Reading(r.lemma, r.tags, r.sub, (), (at,)) for at, r in enumerate(readings))
            found.append(Cohort(token.text, numbered, sentence=number))
        return found

    def token_readings(self, token: Token, opening: bool) -> tuple[Reading, ...]:
        text = token.text
        if token.kind == "word":
            return self.readings(text, opening) or (Reading(text, (UNKNOWN,)),)
        if len(text) < 30 and (listed := self._listed(text)):
            return listed
        if token.kind == "number":
            return (Reading(text, ("Num", "Digit", "Ord") if text[-1] == "." else ("Num", "Digit")),)
        return (Reading(text, ("Punct",) if token.kind == "punctuation" else ("Sym",)),)


def _beginnings(first: str, second: str) -> tuple[str, str]:
    """Inflection seldom changes these."""
    return first[:2].lower(), second[:1].lower()


def _over(reading: Reading, deepest: Reading | None) -> Reading:
    return replace(reading, sub=_over(reading.sub, deepest) if reading.sub else deepest)
