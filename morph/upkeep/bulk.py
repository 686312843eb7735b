"""One edit of class, alternations or features, made to any word."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from morph.diagnostics import InputError, did_you_mean
from morph.grammar.entries import END, Evidence, Word
from morph.grammar.language import WordType
from morph.guess.guesser import Guesser
from morph.symbols import Symbols
from morph.upkeep.recasting import in_class, keeps_lemma, own_alternations, with_alternations, with_tags

Way = Literal["keep", "set", "add", "remove"]


@dataclass(frozen=True)
class BulkEdit:
    """An empty class leaves each word in its own. `features` are written as on the command line."""

    word_class: str = ""
    alternations_way: Way = "keep"
    alternations: tuple[str, ...] = ()
    features_way: Way = "keep"
    features: str = ""

    @property
    def subjects(self) -> list[str]:
        changed = {
            "class": self.word_class,
            "alternations": self.alternations_way == "set"
            or (self.alternations_way != "keep" and self.alternations),
            "features": self.features_way != "keep" and self.features.strip(),
        }
        return [name for name, given in changed.items() if given]


class Editor:
    """Raises `InputError` for an edit that names what the grammar lacks. `like` is a member of its class."""

    def __init__(self, guesser: Guesser, edit: BulkEdit, like: str = "") -> None:
        self._guesser, self._edit, self._like = guesser, edit, like
        self._grammar, self._language = guesser.grammar, guesser.grammar.language
        if not edit.subjects:
            raise InputError("The edit changes nothing.", "Give a class, alternations or features.")
        if edit.word_class not in ("", END, *self._grammar.sublexicons):
            known = self._language.classes or self._grammar.sublexicons
            raise InputError(f'There is no class "{edit.word_class}".', did_you_mean(edit.word_class, known))
        for name in edit.alternations:
            if name not in self._language.alternations:
                remedy = did_you_mean(name, self._language.alternations)
                raise InputError(f'There is no alternation "{name}".', remedy)
        self._named = self._grammar.features.parse(edit.features if "features" in edit.subjects else "")
        if self._named and not self._language.imported and not self._types(""):
            having = "lacks" if edit.features_way == "remove" else "has"
            remedy = "Give features of the word itself, such as its gender, and not of a cell."
            raise InputError(f"No word type {having} the features {edit.features}.", remedy)

    def edited(self, word: Word) -> Word:
        """Raises `InputError` for a word that cannot take the edit."""
        grammar, edit, paradigms = self._grammar, self._edit, self._guesser.paradigms
        own = own_alternations(grammar, word)
        new, word_type = self._retyped(word)
        new = with_alternations(grammar, new, self._alternations(own))
        if edit.word_class not in ("", word.word_class):
            new = self._moved(word, new, [edit.word_class], self._like)
        elif new.tags != word.tags and word_type and word.word_class not in word_type.classes:
            new = self._moved(word, new, word_type.classes)
        if "alternations" in edit.subjects:
            # A class may have brought alternations of its own.
            new = with_alternations(grammar, new, self._alternations(own_alternations(grammar, new)))
            admits = self._guesser.lessons.choices(new).admits
            for name in edit.alternations if edit.alternations_way != "remove" else ():
                if name not in own and not admits(self._language.alternations[name].restriction):
                    raise InputError(f"The restriction of the alternation {name} keeps it out.")
        if (new.analysis, new.stem, new.word_class) == (word.analysis, word.stem, word.word_class) and (
            own_alternations(grammar, new) == own
        ):
            return word
        if not paradigms.table(new):
            raise InputError("It would have no form.")
        if not keeps_lemma(paradigms, word, new):
            raise InputError("Its base form would no longer be made.")
        return new

    def evidence(self, evidence: Sequence[Evidence], before: Word, after: Word) -> tuple[Evidence, ...]:
        """The same forms, in the same cells of a word with other features."""
        features = self._grammar.features
        gone = features.bundle(before.tags) - features.bundle(after.tags)

        def moved(item: Evidence) -> Evidence:
            try:
                bundle = features.parse(item.features)
            except InputError:
                return item
            cell = features.in_order(bundle - features.bundle(before.tags))
            whole = features.join([*features.of(after.tags), *cell])
            return replace(item, features=whole) if bundle & gone else item

        return tuple(map(moved, evidence))

    def _alternations(self, own: tuple[str, ...]) -> tuple[str, ...]:
        named = self._edit.alternations
        ways = {"keep": own, "set": named, "add": own + named, "remove": [n for n in own if n not in named]}
        return tuple(dict.fromkeys(ways[self._edit.alternations_way]))

    def _moved(self, before: Word, word: Word, classes: Sequence[str], like: str = "") -> Word:
        """In the first of the classes that takes it."""
        known, admits = self._language.classes, self._guesser.lessons.choices(word).admits
        admitted = [name for name in classes if name not in known or admits(known[name].restriction)]
        for name in admitted:
            if moved := in_class(self._guesser, word, name, like, before):
                return moved
        if len(classes) > 1:
            raise InputError("No class of the new word type takes it.", "Name a class too.")
        if admitted:
            raise InputError(f"The class {classes[0]} cannot make its base form.")
        raise InputError(f"The restriction of the class {classes[0]} keeps it out.")

    def _retyped(self, word: Word) -> tuple[Word, WordType | None]:
        """A project's words keep their class and place whatever their tags, so no type is returned."""
        language, features = self._language, self._grammar.features
        if language.imported:
            return (with_tags(word, self._tags(word.tags)) if self._named else word), None
        wanted = self._edit.word_class if self._edit.word_class in language.classes else ""
        if not self._named and not wanted:
            return word, None
        now = features.bundle(word.tags)

        def distance(other: WordType) -> tuple[bool, int, bool]:
            differs = len(now ^ features.bundle(other.tags))
            return other.tags[:1] != word.tags[:1], differs, word.word_class not in other.classes

        types = sorted(self._types(wanted), key=distance)
        if not types:
            raise InputError(f"The class {wanted} takes no word with these features.")
        rivals = dict.fromkeys(features.text(t.tags) for t in types if distance(t) == distance(types[0]))
        if len(rivals) > 1:
            raise InputError(f"It could become {' or '.join(rivals)}.", "Give more features.")
        if types[0].tags == word.tags and (wanted or word.word_class in types[0].classes):
            return word, types[0]
        return replace(with_tags(word, types[0].tags), sublexicon=types[0].sublexicon), types[0]

    def _types(self, word_class: str) -> list[WordType]:
        bundle, named = self._grammar.features.bundle, self._named
        fits = named.isdisjoint if self._edit.features_way == "remove" else named.issubset
        return [
            word_type
            for word_type in self._language.types.values()
            if fits(bundle(word_type.tags)) and (not word_class or word_class in word_type.classes)
        ]

    def _tags(self, old: Symbols) -> Symbols:
        """In the order of the project's words that have them, or else as they were typed."""
        way, typed = self._edit.features_way, self._edit.features.casefold()
        named = sorted(self._named, key=lambda tag: (typed.find(tag.strip("+<>").casefold()), tag))
        if way == "remove":
            return tuple(tag for tag in old if tag not in named)
        tags = tuple(dict.fromkeys((*(old if way == "add" else ()), *named)))
        if {*tags} == {*old}:
            return old
        return next((t.tags for t in self._language.types.values() if {*t.tags} == {*tags}), tags)
