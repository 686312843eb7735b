"""Sublexicons that no word passes through, and those that entries name in vain."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches

from morph.check.findings import Finding, Subject, some_of
from morph.diagnostics import NOWHERE
from morph.grammar.entries import END, Entry
from morph.grammar.grammar import Grammar
from morph.lexc.graph import leading_to, reachable


def where_is(missing: str, known: Iterable[str]) -> str:
    """The remedy for a sublexicon that does not exist."""
    near = get_close_matches(missing, known, 1, 0.75)
    return f"Did you mean {near[0]}?" if near else "Define it, or add the file that does."


class Continuations:
    """Where each sublexicon leads: by its entries, by its words, and by the words that it may take."""

    def __init__(self, grammar: Grammar, subjects: Iterable[Subject]) -> None:
        self._grammar, language = grammar, grammar.language
        self._words: dict[str, list[Subject]] = {}
        self._steps = {
            name: {e.continuation for e in entries} for name, entries in grammar.sublexicons.items()
        }
        for subject in subjects:
            self._words.setdefault(subject.word.sublexicon, []).append(subject)
            self._steps.setdefault(subject.word.sublexicon, set()).add(subject.word.word_class)
        for word_type in () if language.imported else language.types.values():
            self._steps.setdefault(word_type.sublexicon, set()).update(word_type.classes)
        planted = (op.continuation for a in language.alternations.values() for op in a.operations)
        self.reached = reachable([grammar.root, *planted], lambda name: self._steps.get(name, ()))
        links = {name: [Entry((), (), other) for other in others] for name, others in self._steps.items()}
        self.ending = leading_to([END], links)
        """The sublexicons from which a path leads to the end of a word."""
        classes = {one.word.word_class for words in self._words.values() for one in words}
        self.after_words = reachable(classes, lambda name: self._steps.get(name, ()))

    def findings(self) -> Iterator[Finding]:
        sublexicons = self._grammar.sublexicons
        for name, entries in sublexicons.items():
            vain = {e.continuation: e for e in reversed(entries) if e.continuation not in sublexicons}
            for missing, entry in vain.items():
                if missing != END:
                    cause = f"An entry leads to LEXICON {missing}, which does not exist, and so to no form."
                    yield Finding(
                        "sublexicon",
                        cause,
                        where_is(missing, sublexicons),
                        (),
                        self._written(name),
                        entry.position,
                    )
            if name not in self.reached and self._written(name) == name:
                yield self._unreached(name)

    def _written(self, name: str) -> str:
        """The sublexicon of the source that this is, or whose regular expression it is made from."""
        owner = re.sub(r"~+\d+\.\d+$", "", name)
        return owner if owner in self._grammar.sublexicons else name

    def _unreached(self, name: str) -> Finding:
        leading = (self._written(other) for other, steps in self._steps.items() if name in steps)
        callers = [other for other in dict.fromkeys(leading) if other != name]
        cause = "It is unused: no entry leads to it."
        if callers:
            cause = f"It is unreachable: only {some_of(callers, 3)} leads to it, and no word gets there."
        words = tuple(self._words.get(name, ()))
        if words:
            cause += f" Its words have no forms: {some_of(one.word.lemma for one in words)}."
        places = (*(e.position for e in self._grammar.sublexicons[name]), *(one.position for one in words))
        place = min(places, key=lambda place: (not place.file, place.line), default=NOWHERE)
        return Finding("sublexicon", cause, "Lead an entry to it, or delete it.", words, name, place)
