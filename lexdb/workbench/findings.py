"""Where the rules conflict, and in which words."""

import time
from dataclasses import dataclass, field, replace

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from lexdb.workbench.preview import classes_in_turn
from morph.explain.losses import losses
from morph.progress import Progress, quiet
from morph.transducer.live import Transducer
from morph.twolc import compile_rules
from morph.twolc.report import Conflict, find_conflicts


@dataclass
class ConflictReport:
    """`words` has each word in which the conflict arises, by its id, with the analyses concerned."""

    conflict: Conflict
    words: dict[int, tuple[str, list[str]]] = field(default_factory=dict)


class ConflictSearch:
    """`reports` has the conflicts at once. `more` finds the words that they cost a form in strict mode."""

    def __init__(self, lexicon: Lexicon) -> None:
        grammar = lexicon.grammar
        self.reports = [ConflictReport(conflict) for conflict in find_conflicts(grammar.rules)]
        self.done, self.total, self.finished = 0, lexicon.count(), not self.reports
        self._by_rules = {
            (frozenset((r.conflict.first.position, r.conflict.second.position)), r.conflict.symbol): r
            for r in self.reports
        }
        self._symbols = {report.conflict.symbol for report in self.reports}
        if lexicon.conflicts != "strict":
            strict = compile_rules(grammar.rules.text, grammar.rules.file, "strict", lexicon.cache)
            grammar = replace(grammar, rules=strict)
        self._paradigms = Transducer(grammar, lexicon.word_source()).paradigms
        self._words = classes_in_turn(lexicon)

    def more(self, seconds: float) -> list[ConflictReport]:
        """Goes on for about this time, and returns the reports that gained a word."""
        grown, deadline = [], time.monotonic() + seconds
        for stored in self._words:
            self.done += 1
            grown += self._note(stored)
            if time.monotonic() >= deadline:
                return grown
        self.finished = True
        return grown

    def _note(self, stored: StoredWord) -> list[ConflictReport]:
        grown = []
        for loss in losses(self._paradigms, stored.word, self._symbols):
            for blame in loss.blames:
                rules = frozenset(verdict.position for verdict in (blame.broken, blame.rival) if verdict)
                if blame.is_conflict and (report := self._by_rules.get((rules, blame.symbol))):
                    _, analyses = report.words.setdefault(stored.id, (stored.word.lemma, []))
                    analyses += [loss.analysis] * (loss.analysis not in analyses)
                    grown.append(report)
        return grown


def conflict_report(lexicon: Lexicon, progress: Progress = quiet) -> list[ConflictReport]:
    search = ConflictSearch(lexicon)
    while not search.finished:
        progress("Looking for lost forms", search.done, search.total)
        search.more(0.1)
    return search.reports
