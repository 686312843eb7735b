"""What a change of grammar does to the forms of a word."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from morph.diagnostics import InputError
from morph.editing.feature_names import cell_name
from morph.grammar.entries import Entry, Evidence, Form, Usage, Word
from morph.grammar.grammar import Grammar
from morph.lexc.graph import leading_to, reachable
from morph.symbols import Symbols
from morph.transducer.live import Transducer
from morph.transducer.paradigms import Paradigms

_BEYOND = 150

_Forms = dict[str, Usage]


class CellChange(NamedTuple):
    """The forms of one cell, as they are shown: with their usage if they have one."""

    label: str
    before: tuple[str, ...]
    after: tuple[str, ...]

    @property
    def kind(self) -> Literal["gains", "loses", "changes"]:
        before, after = set(self.before), set(self.after)
        return "gains" if before < after else "loses" if after < before else "changes"

    @property
    def arrow(self) -> str:
        return " → ".join(", ".join(forms) or "no form" for forms in (self.before, self.after))

    def __str__(self) -> str:
        return f"{self.label}: {self.arrow}"


@dataclass(frozen=True)
class Effect:
    """`broken` is the evidence that held and no longer does, and `mended` the reverse."""

    lemma: str
    word_id: int | None
    changes: tuple[CellChange, ...]
    broken: tuple[Evidence, ...] = ()
    mended: tuple[Evidence, ...] = ()

    @property
    def kind(self) -> str:
        kinds = {change.kind for change in self.changes}
        return kinds.pop() if len(kinds) == 1 else "changes"

    def evidence_lines(self) -> list[str]:
        return [
            f"{verb}: the {'confirmed' if item.confirmed else 'rejected'} form {item.form}"
            for verb, items in (("breaks", self.broken), ("holds again", self.mended))
            for item in items
        ]


class Comparison:
    """Two transducers over the same words."""

    def __init__(self, old: Transducer, new: Transducer) -> None:
        self._old, self._new = old, new
        one, other = old.grammar, new.grammar
        names = {*one.sublexicons, *other.sublexicons}
        changed = {
            n for n in names if _bare(one.sublexicons.get(n, ())) != _bare(other.sublexicons.get(n, ()))
        }
        self._leading = leading_to(changed, one.sublexicons) | leading_to(changed, other.sublexicons)
        ours, theirs = one.language.alternations, other.language.alternations
        self._alternations = {
            name
            for name, alternation in ours.items()
            if name not in theirs
            or alternation.operations != theirs[name].operations
            or any(operation.continuation in self._leading for operation in alternation.operations)
        }
        # What lies on the way from the root to the words bears on them all.
        approach = reachable([one.root], lambda name: (e.continuation for e in one.sublexicons.get(name, ())))
        approach &= leading_to(old.source.sublexicons(), one.sublexicons) | {one.root}
        self._everything = _basis(one) != _basis(other) or not changed.isdisjoint(approach)
        self._past_table = not changed.isdisjoint(_past_table(one))

    def may_differ(self, word: Word) -> bool:
        return (
            self._everything
            or word.word_class in self._leading
            or not self._alternations.isdisjoint(word.alternations)
        )

    def effect(
        self,
        before: Word | None,
        after: Word | None,
        evidence: Sequence[Evidence] = (),
        word_id: int | None = None,
    ) -> Effect | None:
        """None if nothing changes. A word that the edit adds has no `before`."""
        old = list(self._old.paradigms.table(before)) if before else []
        new = list(self._new.paradigms.table(after)) if after else []
        if self._past_table and before and before == after:
            old += self._only_beyond(before, self._old, self._new)
            new += self._only_beyond(before, self._new, self._old)
        if old == new:
            return None
        one, other = _by_cell(old), _by_cell(new)
        features = self._new.grammar.features
        changes = tuple(
            CellChange(
                cell_name(features, cell) or "".join(cell),
                _shown(one.get(cell, {})),
                _shown(other.get(cell, {})),
            )
            for cell in one | other
            if one.get(cell) != other.get(cell)
        )
        if not changes:
            return None
        held = {item: _holds(self._old.paradigms, before, item) for item in evidence}
        flipped = [item for item in evidence if _holds(self._new.paradigms, after, item) != held[item]]
        broken, mended = (tuple(item for item in flipped if held[item] == was) for was in (True, False))
        return Effect(next(word.lemma for word in (after, before) if word), word_id, changes, broken, mended)

    def _only_beyond(self, word: Word, here: Transducer, there: Transducer) -> list[Form]:
        """The list is cut short, so a form that is missing from the other's is looked up."""
        others = {(form.analysis, form.text) for form in there.paradigms.beyond(word, _BEYOND)}
        rest = (
            form for form in here.paradigms.beyond(word, _BEYOND) if (form.analysis, form.text) not in others
        )
        return [form for form in rest if all(a.text != form.text for a in there.generate(form.analysis))]


def _bare(entries: Iterable[Entry]) -> list[tuple[Symbols, Symbols, str, float]]:
    return [(entry.analysis, entry.lexical, entry.continuation, entry.weight) for entry in entries]


def _basis(grammar: Grammar) -> object:
    """All that bears on forms apart from sublexicons and alternations."""
    language = grammar.language
    tags = {name: replace(tag, label="", short="") for name, tag in language.tags.items()}
    rules = grammar.rules.text, grammar.rules.conflicts
    return (
        rules,
        grammar.root,
        set(grammar.multichar),
        tags,
        language.hidden,
        language.outside,
        language.boundary,
    )


def _past_table(grammar: Grammar) -> set[str]:
    """The sublexicons that hold forms which tables leave out."""
    outside = grammar.language.outside_tags
    tagged = {
        n
        for n, entries in grammar.sublexicons.items()
        if any(outside.intersection(e.analysis) for e in entries)
    }
    return tagged | grammar.language.outside


def _by_cell(forms: Iterable[Form]) -> dict[Symbols, _Forms]:
    found: dict[Symbols, _Forms] = {}
    for form in forms:
        found.setdefault(form.cell, {})[form.text] = form.usage
    return found


def _shown(forms: _Forms) -> tuple[str, ...]:
    return tuple(f"{text} ({usage})" if usage else text for text, usage in forms.items())


def _holds(paradigms: Paradigms, word: Word | None, evidence: Evidence) -> bool:
    """Evidence whose cell the grammar no longer knows does not hold."""
    try:
        return paradigms.holds(word, evidence) if word else not evidence.confirmed
    except InputError:
        return False
