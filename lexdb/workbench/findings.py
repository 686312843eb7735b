"""What is wrong with the rules: where they conflict, and the forms that they lose."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.explain.losses import Loss, losses
from morph.progress import Progress, quiet
from morph.transducer.live import Transducer
from morph.transducer.paradigms import Paradigms
from morph.twolc import compile_rules
from morph.twolc.report import Conflict, find_conflicts


class LostForm(NamedTuple):
    stored: StoredWord
    loss: Loss


@dataclass
class ConflictReport:
    """`words` has each word in which the conflict arises, by its id, with the analyses concerned."""

    conflict: Conflict
    words: dict[int, tuple[str, list[str]]] = field(default_factory=dict)


def lost_forms(lexicon: Lexicon, progress: Progress = quiet) -> Iterator[LostForm]:
    """The forms that two conflicting rules take away in the lexicon's present mode.

    A form that one rule blocks is left out, since grammars do that on purpose. It is quick without conflicts.
    """
    conflicts = find_conflicts(lexicon.grammar.rules)
    return _conflicted(lexicon, lexicon.transducer.paradigms, conflicts, progress)


def why_formless(lexicon: Lexicon, stored: StoredWord) -> str:
    """Which rules leave a word without any form, or "" if its class gives the rules nothing to work on."""
    return next((loss.cause for loss in losses(lexicon.transducer.paradigms, stored.word)), "")


def conflict_report(lexicon: Lexicon, progress: Progress = quiet) -> list[ConflictReport]:
    """Each conflict with the words that it affects: those that would lose a form in strict mode."""
    grammar = lexicon.grammar
    conflicts = find_conflicts(grammar.rules)
    reports = {
        (frozenset((c.first.position, c.second.position)), c.symbol): ConflictReport(c) for c in conflicts
    }
    strict = compile_rules(grammar.rules.text, grammar.rules.file, "strict", lexicon.cache)
    paradigms = Transducer(replace(grammar, rules=strict), lexicon.word_source()).paradigms
    for stored, loss in _conflicted(lexicon, paradigms, conflicts, progress):
        for blame in loss.blames:
            key = (
                frozenset(verdict.position for verdict in (blame.broken, blame.rival) if verdict),
                blame.symbol,
            )
            if blame.is_conflict and key in reports:
                analyses = reports[key].words.setdefault(stored.id, (stored.word.lemma, []))[1]
                analyses += [loss.analysis] * (loss.analysis not in analyses)
    return list(reports.values())


def _conflicted(
    lexicon: Lexicon, paradigms: Paradigms, conflicts: list[Conflict], progress: Progress
) -> Iterator[LostForm]:
    if not conflicts:
        return
    symbols, total = {conflict.symbol for conflict in conflicts}, lexicon.count()
    for done, stored in enumerate(lexicon.each()):
        progress("Looking for lost forms", done, total)
        for loss in losses(paradigms, stored.word, symbols):
            if any(blame.is_conflict for blame in loss.blames):
                yield LostForm(stored, loss)
