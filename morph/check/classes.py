"""Classes that lack an ending which all their fellows have."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from morph.check.findings import Finding, Subject, some_of
from morph.diagnostics import InputError
from morph.editing.feature_names import cell_name
from morph.symbols import Symbols
from morph.transducer.paradigms import Paradigms
from morph.upkeep.recasting import own_alternations

_FEWEST_FELLOWS = 2
_SHARE_LACKING = 0.2
"""A class that lacks more, such as a whole number, does so on purpose."""


def missing_endings(paradigms: Paradigms, subjects: Iterable[Subject]) -> Iterator[Finding | None]:
    """None is a place at which the work may pause."""
    grammar, members = paradigms.grammar, dict[tuple[Symbols, str], list[Subject]]()
    for subject in subjects:
        members.setdefault((subject.word.tags, subject.word.word_class), []).append(subject)
        yield None
    types: dict[Symbols, dict[str, dict[Symbols, None]]] = {}
    for (tags, word_class), some in members.items():
        plain = next((one.word for one in some if not own_alternations(grammar, one.word)), None)
        with suppress(InputError):
            if plain and (cells := paradigms.inflection(replace(plain, overrides=())).cells()):
                types.setdefault(tags, {})[word_class] = dict.fromkeys(cell.tags for cell in cells)
        yield None
    for tags, classes in types.items():
        for name, own in classes.items() if len(classes) > _FEWEST_FELLOWS else ():
            first, *rest = (cells for other, cells in classes.items() if other != name)
            lacking = [cell for cell in first if cell not in own and all(cell in cells for cells in rest)]
            # A class with cells that the others lack is of another sort.
            if 0 < len(lacking) <= max(1, _SHARE_LACKING * len(own)) and own.keys() <= set(first).union(
                *rest
            ):
                labels = some_of((cell_name(grammar.features, c) or "base form" for c in lacking), 3)
                words = tuple(members[tags, name])
                cause = (
                    f"The class has no ending for the {labels}, which the {len(rest) + 1} other classes of "
                    f"{grammar.features.text(tags) or 'its type'} have. "
                    f"Its words: {some_of((s.word.lemma for s in words), 3)}."
                )
                yield Finding("empty", cause, "Add the ending, or mark this as right.", words, name)
