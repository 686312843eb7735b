"""The `Lexicon` service, which the window, the command and scripts all work through."""

import logging
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Self

from lexdb.change import Change, missing_word
from lexdb.errors import UNREADABLE
from lexdb.history import History
from lexdb.records import EVERY, Added, Notice, Order, Role, Source, Step, StoredWord, Totals, WordFilter
from lexdb.storage import backups, rechecks
from lexdb.storage.codec import source_from, stored_word
from lexdb.storage.database import WAITING, Database, batches
from lexdb.storage.files import new_file, open_file
from lexdb.storage.search import Search
from lexdb.storage.store import CONFLICTS, SYMBOLS, Store
from lexdb.storage.word_source import StoredWords
from lexdb.vetting import vet_word, vetted_evidence
from morph.diagnostics import InputError
from morph.grammar.alphabet import clean_form
from morph.grammar.entries import Evidence, Form, Word
from morph.grammar.grammar import Grammar
from morph.progress import Progress, quiet
from morph.symbols import nfc
from morph.transducer.source import WordSource
from morph.twolc import Conflicts

if TYPE_CHECKING:
    from morph.guess.clues import Clues, Guess
    from morph.guess.fitting import Fitter
    from morph.guess.guesser import Guesser
    from morph.transducer.live import Answer, Transducer


class Lexicon:
    """An open lexicon file. One thread at a time may use it; another thread can open the file for itself.

    A user's mistake, and any trouble with the file or the disk, raises `InputError` and changes nothing.
    `memos` keeps values that undo leaves alone, and `cache` text that can be made again.
    """

    def __init__(self, database: Database) -> None:
        self.path, self.read_only = database.path, database.read_only
        self._database = database
        self._store = store = Store(database)
        self._live, self._search, self._history = store.live, Search(store), History(store)
        self.memos, self.cache = store.memos, store.cache
        self._listeners: list[Callable[[Notice], None]] = []
        self._change: Change | None = None
        self._wrote = False
        self._version = database.pragma("data_version")
        self._seen = self._history.revision()

    @classmethod
    def create(
        cls, path: str | os.PathLike[str], language: str | os.PathLike[str] | None = None, empty: bool = False
    ) -> Self:
        """Makes and opens a lexicon, from a built-in language's code, a language folder, or nothing."""
        with new_file(Path(path)) as database:
            lexicon = cls(database)
            with lexicon.change("Create the lexicon") as change:
                change.set_setting("created", change.time)
                if language is not None:
                    from lexdb.folders import fill

                    fill(lexicon, change, language, empty)
        return cls.open(path)

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> Self:
        """Opens a lexicon without reading its words. A damaged file raises `lexdb.errors.Damaged`."""
        database = open_file(Path(path))
        try:
            return cls(database)
        except BaseException:
            database.close()
            raise

    def close(self) -> None:
        """Closes the file. If it was changed and its newest backup is not recent, makes another."""
        if self._database.connection.closed:
            return
        self.cache.save()
        self._database.close()
        if self._wrote:
            try:
                backups.back_up_if_due(self.path)
            except InputError as error:
                logging.getLogger(__name__).warning("%s", replace(error.diagnostics[0], severity="warning"))

    def verify(self) -> None:
        """Reads the whole file, and raises `lexdb.errors.Damaged` unless it is sound."""
        self._database.verify()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        try:
            if isinstance(error, UNREADABLE) and not self._database.connection.closed:
                self.verify()
        finally:
            self.close()

    # The grammar, and what is built from it. A grammar change replaces these, so do not hold on to them.

    @property
    def grammar(self) -> Grammar:
        return self._live.grammar

    @property
    def transducer(self) -> "Transducer":
        """The live transducer. It knows drafts too."""
        return self._live.transducer

    @property
    def guesser(self) -> "Guesser":
        if not self._live.built("guesser") and not self.read_only and self._store.words.stale:
            with self._database.writing():
                self._store.words.reindex()
        return self._live.guesser

    @property
    def fitter(self) -> "Fitter":
        return self._live.fitter

    @property
    def imported(self) -> bool:
        """Whether the grammar came from a lexc project, and not from a language folder."""
        return self.setting(SYMBOLS) is not None

    @property
    def conflicts(self) -> Conflicts:
        conflicts: Conflicts = self.setting(CONFLICTS, "strict")
        return conflicts

    def word_source(self, drafts: bool = False) -> WordSource:
        """The words, for a transducer of one's own: over another grammar, or without the drafts."""
        return StoredWords(self._database, drafts)

    def sources(self, *roles: Role) -> list[Source]:
        """The files of the grammar in order: all, or those in the given roles."""
        return self._store.sources_with(*roles)

    def source(self, name: str) -> Source | None:
        row = self._store.sources.read([name]).get(name)
        return source_from(name, row) if row else None

    def setting(self, key: str, default: Any = None) -> Any:
        return self._store.setting(key, default)

    def settings(self, prefix: str) -> dict[str, Any]:
        """The settings whose keys begin with `prefix`, by the rest of the key."""
        return self._store.settings_under(prefix)

    # Lookups and guesses

    def analyze(self, form: str) -> "list[Answer]":
        self.refresh()
        return self.transducer.analyze(form)

    def generate(self, analysis: str, every_usage: bool = False) -> "list[Answer]":
        """The preferred forms; others only if their usage tag is given, or with `every_usage`."""
        self.refresh()
        return self.transducer.generate(analysis, every_usage)

    def table(self, word: Word) -> tuple[Form, ...]:
        """The paradigm of a word, which need not be in the lexicon."""
        return self.transducer.paradigms.table(word)

    def guess(self, clues: "Clues", top: int = 5) -> "Guess":
        self.refresh()
        return self.guesser.guess(clues, top)

    # Reading words

    def word(self, word_id: int) -> StoredWord:
        for stored in self.words([word_id]):
            return stored
        raise missing_word(word_id)

    def words(self, ids: Sequence[int]) -> list[StoredWord]:
        """The words with these ids, in that order, less any that have been deleted."""
        rows = self._store.words.read(ids)
        return [stored_word(word_id, rows[word_id]) for word_id in ids if word_id in rows]

    def each(self, wanted: WordFilter = EVERY, order: Order = "alphabet") -> Iterator[StoredWord]:
        """The words that pass a filter, read a few at a time."""
        for some in batches(self.find(wanted, order)):
            yield from self.words(some)

    def named(self, lemma: str) -> list[StoredWord]:
        return self.words(self._search.named(nfc(lemma.strip())))

    def with_form(self, form: str) -> list[StoredWord]:
        """The words that have this form in any cell."""
        return self.words(self._search.ids_of(self.transducer.words_with(form.strip())))

    def find(
        self, wanted: WordFilter = EVERY, order: Order = "alphabet", limit: int | None = None, offset: int = 0
    ) -> list[int]:
        """The ids of the words that pass a filter. A list that may be long is best asked for by the page."""
        return self._search.find(wanted, order, limit, offset)

    def count(self, wanted: WordFilter = EVERY) -> int:
        return self._search.count(wanted)

    def row_of(self, word_id: int, wanted: WordFilter = EVERY) -> int | None:
        """Where `find` lists a word, in alphabetical order; None if the filter leaves it out."""
        return self._search.row_of(word_id, wanted)

    def members(self, kind: Literal["class", "alternation", "sublexicon"]) -> dict[str, int]:
        """How many words there are in each class, with each alternation, or in each sublexicon."""
        return self._search.tally(kind)

    def totals(self) -> Totals:
        return self._search.totals()

    def duplicate_of(self, word: Word, drafts: bool = True) -> StoredWord | None:
        """The stored word with the same lemma, word type and paradigm."""

        def paradigm(of: Word) -> set[tuple[str, str]]:
            return {(form.analysis, form.text) for form in self.table(of)}

        for stored in self.named(word.lemma):
            alike = stored.word.tags == word.tags and (drafts or not stored.draft)
            if alike and (stored.word == word or paradigm(stored.word) == paradigm(word)):
                return stored
        return None

    def recheck(self, limit: int = 50) -> int:
        """Checks the evidence of up to `limit` of the words that wait for it. Returns how many it did."""
        return rechecks.advance(self._store, limit, self.refresh)

    def broken(self) -> list[int]:
        """The ids of the words whose evidence `recheck` has found not to hold."""
        return rechecks.broken(self._store)

    # Writing

    @contextmanager
    def change(self, label: str, progress: Progress = quiet) -> Iterator[Change]:
        """One transaction, one row of history, one undo step and one notice.

        An exception, or a grammar that does not compile, rolls it all back. A block that changes nothing
        leaves no trace. A change opened inside another is part of that one.
        """
        if self._change:
            yield self._change
            return
        with self._transaction(label, progress, record=True) as change:
            yield change

    @contextmanager
    def _transaction(self, label: str, progress: Progress, record: bool) -> Iterator[Change]:
        if self._database.driver.in_transaction:
            raise RuntimeError("a change cannot begin inside a snapshot, nor an undo inside a change")
        change, notices = None, []
        try:
            with self._database.writing(progress=progress):
                notices += self._catch_up()
                self._change = change = Change(self._store, label)
                self._store.progress = progress
                yield change
                notice = change.finish()
                if record and change.journal:
                    self._history.record(change, notice.grammar)
                seen = self._history.revision()
            if seen != self._seen:
                self._seen, self._wrote = seen, True
                notices.append(notice)
        except BaseException:
            if change:
                change.abandon()
            raise
        finally:
            self._change, self._store.progress = None, quiet
            self._announce(notices)
        self.cache.save()
        if notices and self.setting("targets"):
            from lexdb.targets import wake

            wake(self)

    def add(self, word: Word, evidence: Iterable[Evidence] = (), gloss: str = "", note: str = "") -> Added:
        """Adds an approved word, unless it is already there. If it is there as a draft, approves that."""
        with self.change(f"Add {clean_form(word.lemma)}") as change:
            vet_word(self.grammar, word)
            evidence, same = vetted_evidence(self.grammar, evidence), self.duplicate_of(word)
            if same is None:
                word_id = change.add(StoredWord(word, evidence, gloss=gloss, note=note))
                return Added(self.word(word_id), new=True)
            if not same.draft:
                return Added(same, new=False)
            kept = {
                "evidence": (*same.evidence, *evidence),
                "gloss": gloss or same.gloss,
                "note": note or same.note,
            }
            return Added(change.edit(same.id, draft=False, probability=None, **kept), new=True)

    def edit(self, word_id: int, **fields: Any) -> StoredWord:
        """Sets some fields of a `StoredWord`, such as `word`, `evidence`, `draft`, `gloss` or `note`."""
        with self.change(f"Edit {self.word(word_id).word.lemma}") as change:
            old = self.word(word_id)
            vet_word(self.grammar, fields.get("word", old.word), old.word)
            evidence = vetted_evidence(self.grammar, fields.pop("evidence", old.evidence), old.evidence)
            return change.edit(word_id, evidence=evidence, **fields)

    def delete(self, ids: Sequence[int]) -> None:
        what = self.word(ids[0]).word.lemma if len(ids) == 1 else f"{len(ids):,} words"
        with self.change(f"Delete {what}") as change:
            change.delete(ids)

    # History

    def history(self, word_id: int | None = None, limit: int | None = None) -> list[Step]:
        """The changes to the lexicon, or to one word, newest first."""
        return self._history.steps(word_id, limit)

    def next_undo(self) -> Step | None:
        return self._history.next_to(undo=True)

    def next_redo(self) -> Step | None:
        return self._history.next_to(undo=False)

    def undo(self, progress: Progress = quiet) -> Step | None:
        """Takes back the last change, whoever made it. Returns it, or None if there is none."""
        with self._transaction("Undo", progress, record=False) as change:
            if step := self.next_undo():
                change.label = f"Undo: {step.label}"
                self._history.undo(step, change)
        return step

    def redo(self, progress: Progress = quiet) -> Step | None:
        with self._transaction("Redo", progress, record=False) as change:
            if step := self.next_redo():
                change.label = f"Redo: {step.label}"
                self._history.redo(step, change)
        return step

    def revert(self, number: int, progress: Progress = quiet) -> Step:
        """Takes back one earlier change, by a new change. Refuses if a later one has built on it."""
        with self.change("Revert", progress) as change:
            step = self._history.step(number)
            change.label = f"Revert: {step.label}"
            self._history.revert(step, change)
        return step

    # Keeping in step

    @property
    def revision(self) -> int:
        """A number that every change, undo and redo raises."""
        return self._seen

    @property
    def has_written(self) -> bool:
        """Whether a change has been committed through this object."""
        return self._wrote

    def subscribe(self, listener: Callable[[Notice], None]) -> None:
        """Has `listener` called after each commit, on the thread that made or noticed it."""
        self._listeners.append(listener)

    def when_waiting(self, tell: Callable[[str], object]) -> None:
        """Has `tell` called with a message when a write without a progress callback must wait long."""
        self._database.on_wait = lambda: tell(f"{WAITING}…")

    def refresh(self) -> bool:
        """Takes in what other programs have committed, and says whether there was any. It is cheap."""
        notices = self._catch_up()
        self._announce(notices)
        return bool(notices)

    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """Inside the block, reads see one state of the lexicon whatever other programs commit."""
        with self._database.reading():
            self.refresh()
            yield

    def _catch_up(self) -> list[Notice]:
        version = self._database.pragma("data_version")
        if version == self._version:
            return []
        with self._database.reading():
            seen = self._history.revision()
            label, grammar = self._history.since(self.revision)
        self._version = version
        if seen == self._seen:
            return []
        if grammar:
            self._live.forget_grammar()
        self._live.forget_words()
        self._seen = seen
        return [Notice(label, grammar=grammar, everything=True)]

    def _announce(self, notices: Iterable[Notice]) -> None:
        for notice in notices:
            for listener in self._listeners:
                listener(notice)
