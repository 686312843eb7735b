"""What could go with no change to any form: duplicates, and overrides that a class covers."""

from collections.abc import Hashable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from morph.check.findings import Finding, Subject
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence, Form, Word
from morph.guess.fitting import Fitter
from morph.symbols import is_flag, without_flags
from morph.transducer.paradigms import Paradigms
from morph.upkeep.recasting import make_up

_BEYOND = 200


def said(forms: Iterable[Form]) -> frozenset[tuple[str, str]]:
    """What a lookup would give of these forms. The analysis has the usage."""
    return frozenset((form.analysis, form.text) for form in forms)


def duplicates(paradigms: Paradigms, homonyms: Iterable[Subject]) -> Iterator[Finding]:
    groups: dict[Hashable, list[Subject]] = {}
    for subject in homonyms:
        with suppress(InputError):
            groups.setdefault(_effect(paradigms, subject.word), []).append(subject)
    for group in groups.values():
        alike: dict[Hashable, list[Subject]] = {}
        for subject in group if len(group) > 1 else ():
            # In a project, two classes with one table may still derive or compound differently.
            differ = paradigms.grammar.language.imported and len({s.word.word_class for s in group}) > 1
            alike.setdefault(differ and said(paradigms.beyond(subject.word, _BEYOND)), []).append(subject)
        for same in (same for same in alike.values() if len(same) > 1):
            places = [str(one.position) for one in same[1:] if one.position.file]
            also = f" It is also at {', '.join(places[:5])}." if places else ""
            cause = f"It is there {len(same)} times with the same forms.{also}"
            yield Finding("duplicate", cause, "Merge them.", tuple(same))


def _effect(paradigms: Paradigms, word: Word) -> Hashable:
    """The sublexicon and the flags decide what a word may combine with."""
    flags = tuple(filter(is_flag, word.analysis + word.stem))
    return word.sublexicon, flags, said(paradigms.table(word)) or word


def covered_overrides(paradigms: Paradigms, fitter: Fitter, subject: Subject) -> Iterator[Finding]:
    word, grammar = subject.word, paradigms.grammar
    with suppress(InputError):
        table = paradigms.table(word)
        wanted, better = said(table), word
        for cell in dict.fromkeys(override.cell for override in word.overrides):
            fewer = replace(better, overrides=tuple(o for o in better.overrides if o.cell != cell))
            better = fewer if said(paradigms.table(fewer)) == wanted else better
        if better.overrides and table:
            other = fitter.fit(word.lemma, [Evidence(form.text, form.features) for form in table]).word
            other = replace(other, weight=word.weight, sublexicon=word.sublexicon)
            if not other.overrides and _can_replace(paradigms, other, word):
                better = other
        if better == word or said(paradigms.table(better)) != wanted:
            return
        if replace(better, overrides=()) == replace(word, overrides=()):
            spare = len(word.overrides) - len(better.overrides)
            what = "its override says" if len(word.overrides) == 1 else f"{spare} of its overrides say"
            cause, remedy = f"Its class already does what {what}.", "Drop what is not needed."
        else:
            stem = "".join(without_flags(better.stem))
            cause = f"The stem {stem} in {make_up(grammar, better)} has the same forms with no override."
            remedy = "Move it there."
        yield Finding("override", cause, remedy, (subject,), better=better)


def _can_replace(paradigms: Paradigms, other: Word, word: Word) -> bool:
    if _effect(paradigms, other) != _effect(paradigms, word):
        return False
    # In a project, two classes with one table may still derive or compound differently.
    moves = paradigms.grammar.language.imported and other.word_class != word.word_class
    return not moves or said(paradigms.beyond(other, _BEYOND)) == said(paradigms.beyond(word, _BEYOND))
