"""Checks of each word's forms: its evidence, and what the rules leave of its table."""

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import replace

from morph.check.findings import Finding, Subject, some_of
from morph.check.sublexicons import Continuations, where_is
from morph.diagnostics import InputError
from morph.editing.feature_names import cell_name
from morph.explain.losses import Blame, Loss, blame_for, losses, lost_strings
from morph.grammar.entries import END, Evidence
from morph.symbols import Symbols, is_flag, without_flags
from morph.transducer.paradigms import Inflection, Paradigms
from morph.twolc.inspector import Inspector
from morph.twolc.report import find_conflicts

_MANY = 10
"""A cell that this many words of a class lack is one finding."""

_Gap = tuple[str, tuple[Symbols, ...]]
"""A class, and the cells that a word of it has no form in."""


class FormCheck:
    """Give `word` each word, and then ask for `shared`."""

    def __init__(self, paradigms: Paradigms, graph: Continuations, conflicts: bool = True) -> None:
        self._paradigms, self._grammar, self._graph = paradigms, paradigms.grammar, graph
        rules = self._grammar.rules
        self._disputed = (
            {c.symbol for c in find_conflicts(rules)} if conflicts and not rules.weighted else set()
        )
        self._innocent: set[tuple[frozenset[int], Symbols]] = set()
        self._whole: set[Hashable] = set()
        self._barred: dict[str, list[Subject]] = {}
        self._members = Counter[str]()
        self._gaps: dict[_Gap, list[Subject]] = {}

    def word(self, subject: Subject) -> Iterator[Finding]:
        word = subject.word
        self._members[word.word_class] += 1
        try:
            yield from self._word(subject)
        except InputError as error:
            problem = error.diagnostics[0]
            cause = f"Its forms cannot be made. {problem.cause}"
            yield Finding("formless", cause, problem.remedy, (subject,))

    def _word(self, subject: Subject) -> Iterator[Finding]:
        word, surface = subject.word, self._paradigms.surface
        if subject.evidence:
            inflection = self._paradigms.inflection(word)
            for item in subject.evidence:
                yield from self._evidence(subject, inflection, item)
        # Stems that leave the rules in the same states lose the same endings, and for the same reasons.
        states = frozenset(state for _, state in surface.begin(surface.seen(word.stem)))
        marks = (
            tuple(symbol for symbol in word.analysis if len(symbol) > 1),
            tuple(filter(is_flag, word.stem)),
        )
        kind = states, marks, word.sublexicon, word.word_class, word.alternations, word.overrides
        if kind in self._whole:
            return
        inflection = self._paradigms.inflection(word)
        filled, cells = {form.cell for form in inflection.forms()}, [c.tags for c in inflection.cells()]
        conflicts = list(self._conflicts(subject, states))
        yield from conflicts
        if not filled:
            yield from self._formless(subject, bool(cells))
        elif not conflicts:
            settled = filled | {override.cell for override in word.overrides}
            if lacking := tuple(cell for cell in dict.fromkeys(cells) if cell not in settled):
                self._gaps.setdefault((word.word_class, lacking), []).append(subject)
            else:
                self._whole.add(kind)

    def shared(self) -> Iterator[Finding]:
        """What many words may have in common. The rarest gaps come first: a common one is mostly meant."""
        for sublexicon, subjects in self._barred.items():
            what = "this word" if len(subjects) == 1 else f"these {len(subjects):,} words"
            cause = f"Flags block every path through {what} of LEXICON {sublexicon}."
            remedy = (
                "Correct the flags. If the words serve compounds that a later step makes, mark this as right."
            )
            yield Finding("formless", cause, remedy, tuple(subjects))
        for (word_class, cells), subjects in sorted(
            self._gaps.items(), key=lambda row: len(row[1]) / self._members[row[0][0]]
        ):
            for some in [subjects] if len(subjects) >= _MANY else [[one] for one in subjects]:
                yield self._gap(word_class, cells, some)

    def _gap(self, word_class: str, cells: tuple[Symbols, ...], subjects: list[Subject]) -> Finding:
        word, features = subjects[0].word, self._grammar.features
        names = some_of((cell_name(features, cell) or "".join(cell) for cell in cells), 3)
        share = f" in {len(subjects):,} of the {self._members[word_class]:,} words of {word_class}"
        start = "".join(without_flags(word.analysis))
        lost = dict(lost_strings(self._paradigms, word))
        analysis = next((a for a in lost if a.startswith(start + "".join(cells[0]))), "")
        why = f" {self._loss(analysis, lost[analysis])}" if analysis else ""
        return Finding(
            "empty",
            f"The rules allow no {names}{share * (len(subjects) > 1)}.{why}",
            "Correct the stem or the rule, or give the form as an override.",
            tuple(subjects),
            analysis=analysis,
        )

    def _evidence(self, subject: Subject, inflection: Inflection, item: Evidence) -> Iterator[Finding]:
        features = self._grammar.features
        try:
            bundle = features.parse(item.features)
        except InputError as error:
            cause = f'The form "{item.form}" was given for a cell that is gone. {error.diagnostics[0].cause}'
            yield Finding("evidence", cause, "Give the form again.", (subject,))
            return
        if inflection.makes(item.form, bundle) == item.confirmed:
            return
        name = features.label(features.in_order(bundle - features.bundle(subject.word.tags))) or "form"
        forms = [f for f in inflection.forms(bundle) if (bundle if item.confirmed else f.text == item.form)]
        cause = f'The rejected {name} "{item.form}" is made.'
        if item.confirmed:
            instead = f" It is now {some_of(form.text for form in forms)}." if forms else ""
            cause = f'The confirmed {name} "{item.form}" is not made.{instead}'
        remedy = "Edit the word, or take back the change that did this."
        analysis = forms[0].analysis if forms else ""
        yield Finding("evidence", cause, remedy, (subject,), analysis=analysis, form=item.form)

    def _formless(self, subject: Subject, has_cells: bool) -> Iterator[Finding]:
        word, sublexicons = subject.word, self._grammar.sublexicons
        if word.word_class != END and word.word_class not in sublexicons:
            cause = f"There is no LEXICON {word.word_class}, so the word has no form."
            yield Finding("formless", cause, where_is(word.word_class, sublexicons), (subject,))
        elif word.word_class not in self._graph.ending:
            cause = f"No path leads from its class {word.word_class} to the end of a word."
            yield Finding("formless", cause, "Give the class endings, or move the word.", (subject,))
        elif self._paradigms.beyond(word, 1):
            return
        elif loss := next(losses(self._paradigms, word), None):
            cause, remedy = f"The rules allow no form of it. {loss}", "Correct the stem or the rule."
            yield Finding("formless", cause, remedy, (subject,), analysis=loss.analysis)
        elif has_cells or word.overrides or word.alternations:
            cause = f"Its alternations or overrides leave it none of the endings of {word.word_class}."
            yield Finding("formless", cause, "Correct the word, or move it to another class.", (subject,))
        # Flags may keep a word for the last part of compounds, and it then has no table of its own.
        elif word.sublexicon not in self._graph.after_words:
            self._barred.setdefault(word.sublexicon, []).append(subject)

    def _conflicts(self, subject: Subject, states: frozenset[int]) -> Iterator[Finding]:
        """One finding for each two rules."""
        if not self._disputed:
            return
        word, found = subject.word, dict[frozenset[str], list[tuple[Loss, Blame]]]()
        for analysis, lexical in lost_strings(self._paradigms, word):
            key = states, lexical[len(word.stem) :]
            if key in self._innocent or ("" not in self._disputed and self._disputed.isdisjoint(lexical)):
                continue
            loss = self._loss(analysis, lexical)
            blame = next((blame for blame in loss.blames if blame.is_conflict), None)
            if blame and blame.rival:
                found.setdefault(frozenset((blame.broken.rule, blame.rival.rule)), []).append((loss, blame))
            elif states:
                self._innocent.add(key)
        for (loss, blame), *others in found.values():
            also = some_of(dict.fromkeys(other.analysis for other, _ in others), 3)
            yield Finding(
                "conflict",
                f"{replace(loss, blames=(blame,))}" + (f" So are lost: {also}." if others else ""),
                "Narrow one of the two rules, or let the conflict mode be weighted.",
                (subject,),
                analysis=loss.analysis,
            )

    def _loss(self, analysis: str, lexical: Symbols) -> Loss:
        grammar = self._grammar
        return Loss(
            analysis, lexical, blame_for(Inspector.of(grammar.rules), lexical, grammar.language.hidden)
        )
