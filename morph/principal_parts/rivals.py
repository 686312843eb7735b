"""Every class and base form that fits some labelled forms, however unlikely."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property

from morph.grammar.choices import Choices
from morph.grammar.entries import Evidence, Word
from morph.grammar.language import Bundle, WordType
from morph.guess.checking import Checker
from morph.guess.lessons import Habit, Pattern, read_pattern
from morph.principal_parts.rewrites import Rewrites
from morph.transducer.paradigms import Paradigms
from morph.transducer.source import Analogies

MOST_HABITS = 12
"""A class without choices spells its stems in the commonest ways of its words, and this many at most."""


class Possibilities:
    """The words that could be in some classes, whether or not the lexicon has them.

    `models` and the lexicon's own words show how forms lead back to lemmas. Compounds are left out, since a
    compound would escape every restriction on the length of a word.
    """

    def __init__(
        self,
        paradigms: Paradigms,
        analogies: Analogies,
        types: Sequence[WordType],
        classes: Collection[str],
        models: Iterable[Word] = (),
    ) -> None:
        self._paradigms, self._grammar, self._analogies = paradigms, paradigms.grammar, analogies
        self._types, self._classes, self._models = types, classes, models
        self._choices: dict[str, Choices] = {}
        self._words: dict[tuple[str, str], list[Word]] = {}

    def fitting(self, forms: Sequence[Evidence]) -> list[Word]:
        """The words that make all the forms. Each form names its cell by the cell's own features."""
        checker, parse = Checker(self._paradigms, forms), self._grammar.features.parse
        proposed = (
            w for item in forms if item.confirmed for w in self.proposed(item.form, parse(item.features))
        )
        return [
            word
            for word in dict.fromkeys(proposed)
            if not checker.unmet(inflection := self._paradigms.inflection(word), 0)
            and checker.is_sound(word, inflection)
        ]

    def proposed(self, form: str, cell: Bundle) -> Iterator[Word]:
        """Words that may have the form in the cell. None is verified."""
        for lemma, classes in self._rewrites.lemmas(form, cell).items():
            for word_class in sorted(classes):
                yield from self.words(lemma, word_class)

    def words(self, lemma: str, word_class: str) -> list[Word]:
        """Each way in which the lemma could be in the class, the default first."""
        key = (lemma, word_class)
        if key not in self._words:
            self._words[key] = list(self._spelt(lemma, word_class))
        return self._words[key]

    def _spelt(self, lemma: str, word_class: str) -> Iterator[Word]:
        language = self._grammar.language
        if lemma not in self._choices:
            self._choices[lemma] = Choices(self._grammar, lemma)
        choices, known = self._choices[lemma], language.classes[word_class]
        if not choices.admits(known.restriction):
            return
        if not known.choices:
            habits = self._habits.get(word_class, ())
            yield from filter(None, (habit.word(language, lemma, word_class) for habit in habits))
            return
        for recipe in choices.recipes(word_class):
            yield from (
                choices.word(t, word_class, recipe.spelt) for t in self._types if word_class in t.classes
            )

    @cached_property
    def _patterns(self) -> list[tuple[Pattern, str]]:
        """One pattern for each way in which the regular words of the classes inflect, the commonest first."""
        counts, found = self._analogies.counts(""), dict[object, tuple[Pattern, str]]()
        for text in sorted(counts, key=lambda text: (-counts[text], text)):
            pattern = read_pattern(text)
            if pattern.word_class in self._classes and not pattern.irregular:
                found.setdefault(pattern.recipe, (pattern, text))
        return list(found.values())

    @cached_property
    def _habits(self) -> dict[str, dict[Habit, str]]:
        names, found = {word_type.name for word_type in self._types}, dict[str, dict[Habit, str]]()
        for pattern, text in self._patterns:
            if pattern.habit and pattern.word_type in names:
                habits = found.setdefault(pattern.word_class, {})
                if len(habits) < MOST_HABITS:
                    habits[pattern.habit] = text
        return found

    @cached_property
    def _rewrites(self) -> Rewrites:
        texts = [text for pattern, text in self._patterns if not pattern.habit]
        texts += (text for habits in self._habits.values() for text in habits.values())
        models = [*self._models, *filter(None, map(self._analogies.example, texts))]
        return Rewrites(self._paradigms, dict.fromkeys(models))
