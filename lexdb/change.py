"""The one write path. Whatever is done through a `Change` is one transaction and one undo step."""

import codecs
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from lexdb.records import Notice, Role, Source, StoredWord
from lexdb.storage.codec import entry_values, source_from, source_row, stored_word, to_json, word_row
from lexdb.storage.database import batches
from lexdb.storage.journal import BATCH, Journal
from lexdb.storage.rows import Edit, Row, Rows
from lexdb.storage.store import CONFLICTS, SYMBOLS, Store
from morph.diagnostics import InputError, Position
from morph.grammar.entries import ROOT, Entry
from morph.twolc import Conflicts

_ROLES: dict[str, Role] = {"lexc": "lexc", "twolc": "rules", "twol": "rules", "toml": "language"}


def missing_word(word_id: int) -> InputError:
    return InputError(f"The lexicon has no word number {word_id}.", "It may have been deleted meanwhile.")


class Change:
    """Made by `Lexicon.change`. Each write is seen at once by the lexicon's reads, lookups and guesses.

    Write the whole grammar before the words that need it. `label` may be set until the block ends.
    """

    def __init__(self, store: Store, label: str) -> None:
        self.label = label
        self.time = int(time.time())
        self.journal = Journal(store.database)
        self._store = store
        self._last_good: dict[str, object] | None = None

    def add(self, stored: StoredWord) -> int:
        """Stores a word, even if it is a duplicate, and returns its id."""
        return self.add_all([stored])[0]

    def add_all(self, words: Iterable[StoredWord]) -> range:
        """Stores words in bulk, which is many times faster, and returns their ids."""
        first = following = self._store.words.next_id()
        remaining = iter(words)
        while some := list(islice(remaining, BATCH)):
            rows = (word_row(stored, self.time, self.time) for stored in some)
            self.write(self._store.words, [Edit(n, None, row) for n, row in enumerate(rows, following)])
            following += len(some)
        return range(first, following)

    def edit(self, word_id: int, **fields: Any) -> StoredWord:
        """Sets some fields of a `StoredWord`, such as `word`, `evidence`, `draft` or `gloss`."""
        edited = replace(stored_word(word_id, self._existing([word_id])[word_id]), **fields)
        self.update([edited])
        return edited

    def update(self, words: Iterable[StoredWord]) -> None:
        """Puts each word in the place of the one with its id. Read them inside this change."""
        for some in batches(list({stored.id: stored for stored in words}.values()), BATCH):
            rows, edits = self._existing([stored.id for stored in some]), []
            for stored in some:
                before = rows[stored.id]
                after = word_row(stored, before["created"], before["modified"])
                # An entry that only moved within its file has not been edited.
                if any(after[name] != before[name] for name in after.keys() - {"line", "offset", "details"}):
                    after["modified"] = self.time
                edits.append(Edit(stored.id, before, after))
            self.write(self._store.words, edits)

    def delete(self, ids: Iterable[int]) -> None:
        for some in batches(sorted(set(ids)), BATCH):
            self.write(self._store.words, [Edit(key, row, None) for key, row in self._existing(some).items()])

    def _existing(self, ids: Sequence[int]) -> dict[int, Row]:
        rows = self._store.words.read(ids)
        for word_id in ids:
            if word_id not in rows:
                raise missing_word(word_id)
        return rows

    def put_source(self, source: Source) -> None:
        """Adds a file, or replaces the one of that name."""
        self._put(self._store.sources, {source.name: source_row(source)})

    def put_text(self, name: str, text: str, role: Role | None = None) -> None:
        """Sets a file's text, in its encoding. A new file goes last, in the role that its name implies."""
        if "\0" in text:
            place = Position(name, text.count("\n", 0, text.index("\0")) + 1)
            raise InputError("This line holds the control character U+0000.", "Remove it.", place)
        if row := self._store.sources.read([name]).get(name):
            source = source_from(name, row)
        else:
            role = role or _ROLES.get(name.rpartition(".")[2].lower(), "cg")
            source = Source(name, b"", role, rank=len(self._store.sources.keys()))
        marked = source.data.decode(source.encoding).startswith("\ufeff")
        try:
            data = codecs.encode("\ufeff" * marked + text, source.encoding)
        except UnicodeEncodeError as error:
            cause = f'The encoding of this file, {source.encoding}, has no "{error.object[error.start]}".'
            raise InputError(cause, "Save the file as UTF-8 and import it again.", Position(name)) from None
        self.put_source(replace(source, data=data))

    def remove_source(self, name: str) -> None:
        self._put(self._store.sources, {name: None})

    def set_entries(
        self, sublexicons: Mapping[str, Sequence[Entry]], multichar: Sequence[str], root: str = ROOT
    ) -> None:
        """Stores an imported project's sublexicons, with those of their entries that are not words.

        Its grammar is then these, the source in the role "rules", and the sources in the role "language",
        each merged over the one before. Its lexc sources are kept, but not read again.
        """
        rows: dict[str, Row | None] = dict.fromkeys(self._store.sublexicons.keys())
        for rank, (name, entries) in enumerate(sublexicons.items()):
            rows[name] = {"rank": rank, "entries": [entry_values(entry) for entry in entries]}
        self._put(self._store.sublexicons, rows)
        self.set_setting(SYMBOLS, {"root": root, "multichar": list(multichar)})

    def set_conflicts(self, conflicts: Conflicts) -> None:
        self.set_setting(CONFLICTS, None if conflicts == "strict" else conflicts)

    def set_setting(self, key: str, value: Any) -> None:
        """Stores a JSON value, or removes the setting if it is None. Keys are like `ignored/ladjo`."""
        self._put(self._store.settings, {key: None if value is None else {"value": to_json(value)}})

    def _put(self, rows: Rows, wanted: Mapping[str, Row | None]) -> None:
        present = rows.read(list(wanted))
        self.write(rows, [Edit(key, present.get(key), row) for key, row in wanted.items()])

    def write(self, rows: Rows, edits: Sequence[Edit]) -> None:
        """The step that all the others, and undo, come down to."""
        self.journal.write(rows, edits)
        if rows is not self._store.words and any(self._shapes_grammar(rows, edit) for edit in edits):
            parts = self._store.live.forget_grammar()
            self._last_good = parts if self._last_good is None else self._last_good

    def _shapes_grammar(self, rows: Rows, edit: Edit) -> bool:
        if edit.before == edit.after:
            return False
        if rows is self._store.settings:
            return edit.key in (CONFLICTS, SYMBOLS)
        if rows is self._store.sources:
            unread = ("cg", "lexc") if self._store.setting(SYMBOLS) else ("cg",)
            return any(row and row["role"] not in unread for row in (edit.before, edit.after))
        return True

    def finish(self) -> Notice:
        """Builds a changed grammar, so that one with errors is never committed. Returns the notice."""
        store, journal = self._store, self.journal
        if grammar := self._last_good is not None:
            store.words.reindex(store.progress)
            store.words.doubt_evidence()
        edits = journal.old.get("words", {}).values()
        return Notice(
            self.label,
            added=frozenset(journal.new.get("words", ())),
            edited=frozenset(edit.key for edit in edits if edit.after),
            removed=frozenset(edit.key for edit in edits if not edit.after),
            sources=journal.keys("sources"),
            settings=journal.keys("settings"),
            grammar=grammar,
        )

    def abandon(self) -> None:
        """Brings what is in memory back in line with the file, after a rollback."""
        if self._last_good is not None:
            self._store.live.put_back(self._last_good)
        self._store.live.forget_words()
