"""One text, kept in step with a lexicon that is changing."""

import time
from contextlib import suppress
from typing import NamedTuple

from lexdb.lexicon import Lexicon
from lexdb.records import Notice
from lexdb.text.words import IGNORED, ignored_forms, phrases_of
from morph.cg.engine import Engine
from morph.progress import Cancelled, Progress, quiet
from morph.text.capitals import lower_in
from morph.text.evaluation import Evaluation
from morph.text.files import Text
from morph.text.lookup import Lookup
from morph.text.missing import Grouper, Missing, by_frequency
from morph.text.sentences import read_sentences
from morph.text.survey import Coverage, Survey
from morph.text.tagging import Tagged, tag_sentences
from morph.text.tokens import Sentence
from morph.text.universal import Universal

KEPT_TOKENS = 300_000
"""All of a text is counted, and this much of it is kept for reading."""
PAGE_TOKENS = 1500
LISTED = 5000
GUESSED_AHEAD = 300
_FEW_WORDS = 20


class Page(NamedTuple):
    """`unknown` are the words on it that are neither known nor ignored."""

    number: int
    first_sentence: int
    sentences: list[Sentence]
    unknown: frozenset[str]


class Overview(NamedTuple):
    coverage: Coverage
    words: list[Missing]
    unlisted: int
    busy: bool
    """`advance` has more to do."""


class Study:
    """A cancelled reading stops there, and `complete` is false. Report each change with `changed`."""

    def __init__(self, lexicon: Lexicon, text: Text, progress: Progress = quiet) -> None:
        self.text, self.complete, self.annotated = text, False, False
        self.sentences: list[Sentence] = []
        self.pages = [0]
        """The first sentence of each page."""
        self.survey = Survey(lower_in(lexicon.grammar.language))
        self._lexicon = lexicon
        self._phrases = phrases_of(lexicon)
        self._cached = Lookup(lexicon.transducer, self._phrases)
        self._words: list[Missing] = []
        self._doubted: list[str] = []
        with suppress(Cancelled):
            self._read(progress)
        self._grouper = Grouper(self.survey, (), self.lookup)
        self._regroup()

    @property
    def lookup(self) -> Lookup:
        if self._cached.transducer is not self._lexicon.transducer:
            self._cached = Lookup(self._lexicon.transducer, self._phrases)
        return self._cached

    def _read(self, progress: Progress) -> None:
        kept, lookup = 0, self.lookup
        for sentence in read_sentences(self.text, lookup, progress):
            self.survey.add(sentence, lookup)
            if kept < KEPT_TOKENS:
                if kept >= len(self.pages) * PAGE_TOKENS:
                    self.pages.append(len(self.sentences))
                self.sentences.append(sentence)
                self.annotated |= sentence.tokens[0].annotation is not None
                kept += len(sentence.tokens)
        self.complete = True

    def _regroup(self) -> None:
        """A word stays as it was guessed while all its forms are still missing."""
        self._ignored = ignored_forms(self._lexicon)
        self._coverage = self.survey.coverage(self._ignored)
        unknown = self.survey.unknown(self._ignored)
        texts = {form.form for form in unknown}
        self._words = [word for word in self._words if all(form.form in texts for form in word.forms)]
        grouped = {form.form for word in self._words for form in word.forms}
        self._grouper.restart([form for form in unknown if form.form not in grouped])

    def changed(self, notice: Notice) -> bool:
        """The forms of a few new words are known at once; `advance` looks at the rest.

        Gives true if a multi-word entry came or went, so that the text should be read again.
        """
        lexicon, survey = self._lexicon, self.survey
        lost = bool(notice.everything or notice.grammar or notice.edited or notice.removed)
        phrases = self._phrases
        if lost or notice.added:
            added = lexicon.words(list(notice.added)) if len(notice.added) <= _FEW_WORDS else []
            if (
                (lost and phrases)
                or len(added) < len(notice.added)
                or any(" " in s.word.lemma for s in added)
            ):
                self._phrases = phrases_of(lexicon)
            self._cached = Lookup(lexicon.transducer, self._phrases)
            forms = [form.text for stored in added for form in lexicon.table(stored.word)]
            survey.recheck((*forms, *map(str.capitalize, forms), *map(str.upper, forms)), self.lookup)
            self._doubted += [form for form, tally in survey.forms.items() if lost or not tally.known]
            self._doubted = list(dict.fromkeys(self._doubted))
            if notice.grammar or notice.everything:
                self._words = []
        elif not any(key.startswith(IGNORED) for key in notice.settings):
            return False
        self._regroup()
        return set(phrases) != set(self._phrases)

    def advance(self, seconds: float) -> None:
        """Does a little of what is left: doubted forms are looked up again, then common words guessed."""
        deadline, changed = time.monotonic() + seconds, False
        while self._busy and time.monotonic() < deadline:
            if self._doubted:
                changed |= self.survey.recheck([self._doubted.pop()], self.lookup)
            elif changed:
                break
            elif word := self._grouper.next(self.lookup, self._lexicon.guesser):
                self._words.append(word)
        if changed:
            self._regroup()

    @property
    def _busy(self) -> bool:
        return bool(self._doubted or (self._grouper.left and len(self._words) < GUESSED_AHEAD))

    def word_with(self, form: str) -> Missing | None:
        """The missing word that has this form, guessed now if it has not been."""
        lower = self.survey.lower
        for word in self._words:
            if any(lower(each.form) == lower(form) for each in word.forms):
                return word
        left = self._grouper.left
        if unknown := left.get(form) or left.get(lower(form)) or left.get(form.capitalize()):
            self._words.append(self._grouper.word_of(unknown, self.lookup, self._lexicon.guesser))
            return self._words[-1]
        return None

    def overview(self) -> Overview:
        rest = self._grouper.rest(LISTED)
        return Overview(
            self._coverage, by_frequency(self._words + rest), len(self._grouper.left) - len(rest), self._busy
        )

    def page(self, number: int) -> Page:
        start, end = [*self.pages, len(self.sentences)][number : number + 2]
        sentences = self.sentences[start:end]
        words = {token.text for sentence in sentences for token in sentence.tokens if token.kind == "word"}
        unknown = (word for word in words if (tally := self.survey.forms.get(word)) and not tally.known)
        marked = frozenset(word for word in unknown if self.survey.lower(word) not in self._ignored)
        return Page(number, start, sentences, marked)

    def tagged(self, number: int, engines: list[Engine]) -> Tagged:
        """One sentence, with its neighbours in reach of the rules."""
        start = max(0, number - 1)
        return list(tag_sentences(self.sentences[start : number + 2], self.lookup, engines))[number - start]

    def evaluate(self, engines: list[Engine], progress: Progress = quiet) -> Evaluation:
        evaluation, lookup = Evaluation(Universal(self._lexicon.grammar)), self.lookup
        for tagged in tag_sentences(read_sentences(self.text, lookup, progress), lookup, engines):
            evaluation.add(tagged)
        return evaluation
