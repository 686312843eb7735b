"""Sublexicons that no word passes through, and those that entries name in vain."""

from collections.abc import Iterable, Iterator

from morph.check.findings import Finding, Subject, some_of
from morph.diagnostics import NOWHERE, did_you_mean
from morph.grammar.entries import END, Entry
from morph.grammar.grammar import Grammar
from morph.lexc.graph import leading_to, reachable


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

    def findings(self) -> Iterator[Finding]:
        sublexicons = self._grammar.sublexicons
        for name, entries in sublexicons.items():
            vain = {e.continuation: e for e in reversed(entries) if e.continuation not in sublexicons}
            for missing, entry in vain.items():
                if missing != END:
                    cause = f"An entry leads to LEXICON {missing}, which does not exist, and so to no form."
                    yield Finding(
                        "sublexicon", cause, did_you_mean(missing, sublexicons), (), name, entry.position
                    )
            if name not in self.reached:
                yield self._unreached(name)

    def _unreached(self, name: str) -> Finding:
        callers = [other for other, steps in self._steps.items() if name in steps and other != name]
        cause = "It is unused: no entry leads to it."
        if callers:
            cause = (
                f"It is unreachable: only {some_of(callers, 3)}, which no word passes through, leads to it."
            )
        words = tuple(self._words.get(name, ()))
        if words:
            cause += f" Its words have no forms: {some_of(one.word.lemma for one in words)}."
        places = (*(e.position for e in self._grammar.sublexicons[name]), *(one.position for one in words))
        place = min(places, key=lambda place: (not place.file, place.line), default=NOWHERE)
        return Finding("sublexicon", cause, "Lead an entry to it, or delete it.", words, name, place)
