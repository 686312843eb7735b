"""Writes words, and keeps all that is derived from them in step: keys, lessons, tallies and rechecks."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Table, bindparam, column, delete, false, select, table, update
from sqlalchemy.dialects.sqlite import insert

from lexdb.live import Live
from lexdb.storage.codec import WORD_COLUMNS, word_from, word_in
from lexdb.storage.database import Database, batches
from lexdb.storage.memos import Memos
from lexdb.storage.rows import Edit, Row, Rows
from lexdb.storage.tables import evidence, lessons, override_forms, rechecks, tallies, words
from morph.grammar.entries import Word
from morph.progress import Progress, quiet
from morph.symbols import pack
from morph.transducer.source import rhyme_key

Counts = defaultdict[tuple[str, str], int]

_STAMP = "index"
_SEQUENCES = table("sqlite_sequence", column("name"), column("seq"))


class WordRows(Rows):
    def __init__(self, database: Database, live: Live) -> None:
        super().__init__(database, words, evidence)
        self._live = live
        self._memos = Memos(database)

    def next_id(self) -> int:
        """An id that no word has had, so that the history of a deleted word stays its own."""
        last = self.database.run(select(_SEQUENCES.c.seq).where(_SEQUENCES.c.name == words.name)).scalar()
        return int(last or 0) + 1

    def write(self, edits: Sequence[Edit]) -> None:
        self.reindex()
        taught, counted = Counts(int), Counts(int)
        derived, gone, come, forms, doubted = {}, [], [], [], []
        for key, before, after in edits:
            old, new = (word_in(row) if row else None for row in (before, after))
            if before and old:
                self._teach(old, before["draft"], taught, -1)
                _tally(old, pack(old.tags), before, counted, -1)
                gone += [old] if old != new else []
            if after and new:
                derived[key] = self._derive(new, after["draft"], taught)
                _tally(new, derived[key]["tags"], after, counted, 1)
                come += [new] if old != new else []
                own = {override.form for override in new.overrides if override.form}
                forms += [{"word_id": key, "form": form, "sublexicon": new.sublexicon} for form in own]
                if after["evidence"]:
                    doubted.append({"word_id": key, "broken": False})
        self._store(edits, derived)
        changed = [{"this": key} for key, before, after in edits if before and after]
        for child, rows in ((override_forms, forms), (rechecks, doubted)):
            self.database.run_each(delete(child).where(child.c.word_id == bindparam("this")), changed)
            self.database.run_each(insert(child), rows)
        self._count(lessons, taught)
        self._count(tallies, counted)
        self._live.words_changed(gone, come)

    @property
    def stale(self) -> bool:
        """Whether the sort keys and lessons were made for another grammar."""
        return bool(self._memos.get(_STAMP) != self._live.stamp)

    def reindex(self, progress: Progress = quiet) -> None:
        """Derives the keys and lessons of every word again, if they are stale."""
        if not self.stale:
            return
        self.database.run(delete(lessons))
        ids, done = self.keys(), 0
        query = select(words.c.id, words.c.draft, *(words.c[name] for name in WORD_COLUMNS))
        for some in batches(ids, 5000):
            progress("Learning from the words", done, len(ids))
            taught = Counts(int)
            rows = self.database.run(query.where(words.c.id.between(some[0], some[-1]))).all()
            derived = [{"this": row[0], **self._derive(word_from(row[2:]), row[1], taught)} for row in rows]
            self.database.run_each(update(words).where(words.c.id == bindparam("this")), derived)
            self._count(lessons, taught)
            done += len(some)
        self._memos.set(_STAMP, self._live.stamp)
        self._live.forget_words()

    def doubt_evidence(self) -> None:
        """Marks all evidence to be checked again."""
        self.database.run(delete(rechecks))
        having = select(evidence.c.word_id, false()).where(evidence.c.rank == 0)
        self.database.run(insert(rechecks).from_select(["word_id", "broken"], having))

    def _derive(self, word: Word, draft: bool, taught: Counts) -> Row:
        return {
            "tags": pack(word.tags),
            "sort_key": self._live.sort_key(word.lemma),
            "rhyme_key": rhyme_key(word.lemma),
            "pattern": self._teach(word, draft, taught, 1),
        }

    def _teach(self, word: Word, draft: bool, taught: Counts, step: int) -> str | None:
        if draft:
            return None
        lesson = self._live.lessons.of(word)
        for context in lesson.contexts:
            taught[context, lesson.pattern] += step
        return lesson.pattern

    def _count(self, counts: Table, steps: Counts) -> None:
        first, second, number = counts.columns
        rows: list[dict[str, Any]] = [
            {first.name: a, second.name: b, number.name: step}
            for (a, b), step in sorted(steps.items())
            if step
        ]
        add = insert(counts)
        total = {number.name: number + add.excluded.number}
        self.database.run_each(add.on_conflict_do_update(index_elements=[first, second], set_=total), rows)
        spent = delete(counts).where(first == bindparam("a"), second == bindparam("b"), number <= 0)
        self.database.run_each(spent, [{"a": a, "b": b} for (a, b), step in steps.items() if step < 0])


def _tally(word: Word, tags: str, row: Row, counted: Counts, step: int) -> None:
    counted["total", "words"] += step
    counted["total", "drafts"] += step * row["draft"]
    counted["total", "confirmed"] += step * sum(confirmed for _, _, confirmed in row["evidence"])
    counted["sublexicon", word.sublexicon] += step
    counted["class", word.word_class] += step
    counted["tags", tags] += step
    for name in set(word.alternations):
        counted["alternation", name] += step
