"""Imports words. A table is fitted to the simplest class that makes it; other words are guessed."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from unicodedata import category

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from lexdb.review.drafts import agrees, clues_of, draft_of
from lexdb.wordlists.summary import Fate, Outcome, Summary
from morph.diagnostics import InputError, warning
from morph.grammar.alphabet import foreign_letters
from morph.grammar.entries import Evidence, Word
from morph.guess.clues import Clues
from morph.progress import Progress, quiet
from morph.textfiles import read_bytes
from morph.wordlists.reading import AS_FOUND, LARGEST, Choices, WordList, read_list
from morph.wordlists.rows import Listed

_FEWEST_CELLS = 4
_MOST_OF_A_TABLE = 0.75


def open_list(
    lexicon: Lexicon, path: str | os.PathLike[str], choices: Choices = AS_FOUND, progress: Progress = quiet
) -> WordList:
    return read_list(read_bytes(path, LARGEST), str(path), lexicon.grammar, choices, progress)


def import_lists(lexicon: Lexicon, lists: Sequence[WordList], progress: Progress = quiet) -> Summary:
    """One undo step. If a list is ambiguous, or no row at all can be used, raises `InputError`."""
    grammar, run = lexicon.grammar, _Import(lexicon)
    if not grammar.language.types:
        raise InputError("This lexicon has no classes yet.", "Import a grammar first, and then words.")
    words = run.gather(lists, progress)
    # This is the slow part, and is done first so that other programs may write meanwhile.
    for done, rows in enumerate(words):
        progress("Fitting words to classes" if rows[0].in_table else "Guessing", done, len(words))
        run.plan(rows)
    if not run.planned and not run.summary.count("already there"):
        raise InputError.of([d for d in run.summary.diagnostics if d.severity == "error"][:20])
    with lexicon.change(f"Import {', '.join(Path(one.name).name for one in lists)}", progress):
        if lexicon.grammar is not grammar:
            raise InputError("The grammar was edited during the import.", "Nothing was added. Import again.")
        run.write()
    run.summary.outcomes.sort(key=lambda outcome: (outcome.rows[0].file, outcome.rows[0].line))
    return run.summary


@dataclass
class _Plan:
    stored: StoredWord
    clues: Clues
    rows: list[Listed]
    reason: str = ""
    repeats: list[Listed] = field(default_factory=list)


class _Import:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon, self._revision = lexicon, lexicon.revision
        self.summary = Summary()
        self.planned: dict[str, list[_Plan]] = {}

    def gather(self, lists: Sequence[WordList], progress: Progress) -> list[list[Listed]]:
        """The rows of each word. Those that say most come first, so that a bare repeat adds nothing."""
        tables: dict[tuple[str, str, str], list[Listed]] = {}
        singles, word_type = [], cache(self._lexicon.fitter.word_type)
        for one in lists:
            self.summary.diagnostics += one.doubts
            for layout in one.layouts:
                for title in layout.titles:
                    place = layout.sheet.position(title.line)
                    self.summary.outcomes.append(Outcome("passed over", "", (place,), str(title)))
            for done, row in enumerate(one.rows()):
                if done % 2000 == 0:
                    progress(f"Reading {Path(one.name).name}", 0, 0)
                try:
                    if row.fault:
                        raise row.fault
                    if not row.in_table:
                        singles.append([row])
                    elif row.evidence and (features := row.evidence[0].features):
                        tables.setdefault((row.lemma, row.homonym, word_type(features)), []).append(row)
                    else:
                        raise InputError(
                            "The row has no features.", "Write the lemma, the form and its features."
                        )
                except InputError as error:
                    self._reject([row], error)
        singles.sort(key=lambda rows: (not rows[0].evidence, not rows[0].features))
        return [*tables.values(), *singles]

    def plan(self, rows: list[Listed]) -> None:
        first = rows[0]
        evidence = tuple(dict.fromkeys(item for row in rows for item in row.evidence))
        clues = Clues(first.lemma, evidence, first.features)
        try:
            if clues.lemma and self._is_known(clues, rows):
                return
            plan = self._fitted(clues, rows) or self._guessed(clues, rows)
            lemma = plan.stored.word.lemma
            if not clues.lemma and self._is_known(replace(clues, lemma=lemma), rows):
                return
        except InputError as error:
            self._reject(rows, error)
            return
        self.planned.setdefault(lemma, []).append(plan)
        if letters := foreign_letters(self._lexicon.grammar.language, lemma):
            self._warn(rows, f'"{lemma}" has {", ".join(letters)}, from outside the alphabet.')
        elif plan.stored.draft and (signs := _signs(lemma, self._lexicon.grammar.language.letters)):
            self._warn(rows, f'"{lemma}" has {" ".join(signs)}, which is taken as part of the word.')

    def write(self) -> None:
        lexicon, new, renewed = self._lexicon, [], dict[int, StoredWord]()
        for plan in (plan for plans in self.planned.values() for plan in plans):
            rows, word = plan.rows + plan.repeats, plan.stored.word
            if lexicon.revision != self._revision and self._is_stored(plan.clues, rows):
                continue
            stored = _with_remarks(plan.stored, rows)
            # What a row says settles an earlier draft of the word, where the two agree.
            drafts = (s for s in lexicon.named(word.lemma) if s.draft and s.id not in renewed)
            if old := next((s for s in drafts if agrees(lexicon, word, clues_of(s))), None):
                evidence = tuple(dict.fromkeys(old.evidence + stored.evidence))
                stored = replace(
                    old, word=word, evidence=evidence, draft=stored.draft, probability=stored.probability
                )
                details = {k: v for k, v in old.details.items() if k != "draft"} | dict(plan.stored.details)
                renewed[old.id] = replace(_with_remarks(stored, rows), details=details)
            else:
                new.append(stored)
            self._record("to review" if stored.draft else "added", word.lemma, plan.rows, plan.reason)
            self.summary.overridden += bool(word.overrides) and not stored.draft
            for row in plan.repeats:
                self._record("already there", word.lemma, [row], f"It repeats {plan.rows[0].position}.")
        with lexicon.change("Import") as change:
            change.update(renewed.values())
            change.add_all(new)

    def _is_known(self, clues: Clues, rows: list[Listed]) -> bool:
        if self._is_stored(clues, rows):
            return True
        for plan in () if rows[0].in_table else self.planned.get(clues.lemma, ()):
            if agrees(self._lexicon, plan.stored.word, clues):
                plan.repeats += rows
                evidence = tuple(dict.fromkeys(plan.stored.evidence + clues.evidence))
                plan.stored = replace(plan.stored, evidence=evidence)
                return True
        return False

    def _is_stored(self, clues: Clues, rows: list[Listed]) -> bool:
        for stored in self._lexicon.named(clues.lemma):
            says_more = rows[0].in_table or not set(clues.evidence) <= set(stored.evidence)
            if not (stored.draft and says_more) and agrees(self._lexicon, stored.word, clues):
                self._record("already there", clues.lemma, rows, "It waits for review." * stored.draft)
                if _with_remarks(stored, rows) != stored:
                    cause = f'"{clues.lemma}" is already there, and keeps its own gloss and note.'
                    self._warn(rows, cause)
                return True
        return False

    def _fitted(self, clues: Clues, rows: list[Listed]) -> _Plan | None:
        """The word, if its rows leave little or nothing to guess."""
        lexicon, evidence = self._lexicon, clues.evidence
        cells = {item.features for item in evidence if item.features}
        if not rows[0].in_table:
            if len(cells) < _FEWEST_CELLS or not clues.lemma:
                return None
            evidence = tuple(Evidence(e.form, self._with_type(clues, e.features)) for e in evidence)
        fit = lexicon.fitter.fit(clues.lemma, evidence)
        if not rows[0].in_table:
            every = {form.cell for form in lexicon.table(fit.word)}
            if len(cells) + 1 < _MOST_OF_A_TABLE * len(every):
                return None
        reason = ""
        if fit.unmet:
            reason = f'No class of "{clues.lemma}" makes {_some(fit.unmet)}.'
            self._warn(rows, reason, f"It is in {fit.word.word_class}, with overrides.")
        return _Plan(StoredWord(self._with_usages(fit.word, rows), evidence), clues, rows, reason)

    def _with_usages(self, word: Word, rows: list[Listed]) -> Word:
        lexicon, parse = self._lexicon, self._lexicon.grammar.features.parse
        for usage, item in ((row.usage, item) for row in rows if row.usage for item in row.evidence):
            for form in lexicon.table(word):
                if (
                    form.text == item.form
                    and form.usage != usage
                    and parse(item.features) <= parse(form.features)
                ):
                    word = lexicon.fitter.with_usage(word, form.cell, form.text, usage)
        return word

    def _with_type(self, clues: Clues, cell: str) -> str:
        features = self._lexicon.grammar.features
        return features.join(features.in_order(features.parse(f"{clues.features};{cell}")))

    def _guessed(self, clues: Clues, rows: list[Listed]) -> _Plan:
        lexicon = self._lexicon
        guess = lexicon.guesser.guess(replace(clues, quick=True), 1)
        if not guess.candidates:
            guess = lexicon.guesser.guess(clues, 1)
        for best in guess.candidates:
            return _Plan(draft_of(lexicon, best.word, clues, best.probability), clues, rows)
        if not guess.nearest:
            raise InputError.of(guess.diagnostics)
        word = lexicon.fitter.with_overrides(guess.nearest[0].word, clues.evidence)
        reason = guess.diagnostics[0].cause
        self._warn(rows, reason, "It waits for review, with overrides.")
        return _Plan(draft_of(lexicon, word, clues, 0.0), clues, rows, reason)

    def _record(self, fate: Fate, lemma: str, rows: list[Listed], reason: str) -> None:
        self.summary.outcomes.append(Outcome(fate, lemma, tuple(row.position for row in rows), reason))

    def _warn(self, rows: list[Listed], cause: str, remedy: str = "") -> None:
        self.summary.diagnostics.append(warning(cause, remedy, rows[0].position))

    def _reject(self, rows: list[Listed], error: InputError) -> None:
        problem = replace(error.diagnostics[0], position=rows[0].position)
        self.summary.diagnostics.append(problem)
        self._record("rejected", rows[0].lemma, rows, f"{problem.cause} {problem.remedy}".strip())


def _with_remarks(stored: StoredWord, rows: list[Listed]) -> StoredWord:
    def joined(own: str, others: Iterable[str]) -> str:
        return "; ".join(filter(None, dict.fromkeys([own, *(text for text in others if text not in own)])))

    gloss, note = joined(stored.gloss, (r.gloss for r in rows)), joined(stored.note, (r.note for r in rows))
    return replace(stored, gloss=gloss, note=note)


def _some(unmet: Sequence[Evidence]) -> str:
    forms = ", ".join(f"{one.form} ({one.features})" for one in unmet[:3])
    return forms + f" and {len(unmet) - 3} more" * (len(unmet) > 3)


def _signs(lemma: str, letters: Sequence[str]) -> list[str]:
    """Bullets, quotation marks and the like, which people add to a list and seldom mean as spelling."""
    others = (c for c in dict.fromkeys(lemma) if category(c)[0] in "PS" and c not in "-'’.")
    return [sign for sign in others if sign not in letters]
