"""The row-level log of a change, from which it is undone, redone or reverted whatever it was about."""

import base64
import json
import zlib
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from sqlalchemy import bindparam, insert, select, update

from lexdb.storage.codec import to_json
from lexdb.storage.database import Database, batches
from lexdb.storage.rows import Edit, Row, Rows
from lexdb.storage.tables import journal

BATCH = 5000


class Journal:
    """Writes rows and remembers, for each, how it was at first and how it is now.

    Of an updated row the log keeps the columns that changed. Of a new row it keeps the key alone, until
    an undo takes the row out of its table.
    """

    def __init__(self, database: Database) -> None:
        self._database = database
        self.new: dict[str, set[Any]] = {}
        self.old: dict[str, dict[Any, Edit]] = {}

    def write(self, rows: Rows, edits: Sequence[Edit]) -> None:
        edits = [edit for edit in edits if edit.before != edit.after]
        if not edits:
            return
        rows.write(edits)
        new, old = self.new.setdefault(rows.name, set()), self.old.setdefault(rows.name, {})
        for key, before, after in edits:
            if key in old:
                before = old.pop(key).before
            elif key in new:
                before = None
                new.remove(key)
            if before is None and after is not None:
                new.add(key)
            elif before != after:
                old[key] = Edit(key, before, after)

    def keys(self, subject: str) -> frozenset[Any]:
        return frozenset((*self.new.get(subject, ()), *self.old.get(subject, ())))

    def __bool__(self) -> bool:
        return any(self.new.values()) or any(self.old.values())

    def save(self, step: int) -> None:
        for subject in self.new:
            for keys in batches(sorted(self.keys(subject), key=str), BATCH):
                lines = [{"step": step, "subject": subject, **self._line(subject, key)} for key in keys]
                self._database.run_each(insert(journal), lines)

    def _line(self, subject: str, key: Any) -> dict[str, str | None]:
        _, before, after = self.old[subject].get(key, (key, None, None))
        if before and after:
            changed = [name for name in before if before[name] != after[name]]
            before, after = ({name: row[name] for name in changed} for row in (before, after))
        return {"key": str(key), "before": _dump(before), "after": _dump(after)}


def logged(database: Database, step: int, rows: Rows) -> Iterator[list[Edit]]:
    """The log of one change to one table, in batches. A new row has no `before`."""
    query = select(journal.c.key, journal.c.before, journal.c.after).order_by(journal.c.key).limit(BATCH)
    query = page = query.where(journal.c.step == step, journal.c.subject == rows.name)
    while lines := database.run(page).all():
        yield [Edit(rows.key_of(key), load_row(before), load_row(after)) for key, before, after in lines]
        page = query.where(journal.c.key > lines[-1][0])


def keep_for_redo(database: Database, step: int, rows: Rows, removed: Mapping[Any, Row | None]) -> None:
    """Puts into the log the new rows that an undo is taking out."""
    line = journal.c.step == step, journal.c.subject == rows.name, journal.c.key == bindparam("this")
    values = [{"this": str(key), "after": _dump(row)} for key, row in removed.items()]
    database.run_each(update(journal).where(*line), values)


def _dump(row: Row | None) -> str | None:
    if row is None:
        return None
    return to_json({name: _wrap(value) if isinstance(value, bytes) else value for name, value in row.items()})


def _wrap(data: bytes) -> dict[str, str]:
    return {"zlib": base64.b64encode(zlib.compress(data, 1)).decode()}


def load_row(text: str | None) -> Row | None:
    if text is None:
        return None
    return {
        name: zlib.decompress(base64.b64decode(value["zlib"])) if isinstance(value, dict) else value
        for name, value in json.loads(text).items()
    }
