"""What the file keeps outside its history: memos, and the disposable cache."""

import json
import time
from contextlib import suppress
from typing import Any

from sqlalchemy import delete, insert, select

from lexdb.storage import tables
from lexdb.storage.codec import to_json
from lexdb.storage.database import Database, batches
from morph.diagnostics import InputError

_CACHE_CHARACTERS = 48_000_000


class Memos:
    """JSON values that undo leaves alone, such as a user's unfinished text."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def get(self, key: str, default: Any = None) -> Any:
        text = self._database.run(select(tables.memos.c.value).where(tables.memos.c.key == key)).scalar()
        return default if text is None else json.loads(text)

    def set(self, key: str, value: Any) -> None:
        """Stores the value at once, or with the change under way. None removes it."""
        with self._database.writing():
            self._database.run(delete(tables.memos).where(tables.memos.c.key == key))
            if value is not None:
                self._database.run(insert(tables.memos), {"key": key, "value": to_json(value)})


class Cache:
    """Text that can be made again, under a key that hashes its source. It serves as a `RuleCache`."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._unsaved: dict[str, str] = {}

    def get(self, key: str, /) -> str | None:
        if key in self._unsaved:
            return self._unsaved[key]
        return self._database.run(select(tables.cache.c.value).where(tables.cache.c.key == key)).scalar()

    def __setitem__(self, key: str, value: str, /) -> None:
        self._unsaved[key] = value

    def save(self) -> None:
        """Writes the new values if that is possible without waiting, and drops the oldest of too many."""
        if not self._unsaved or self._database.driver.in_transaction:
            return
        now, table = int(time.time()), tables.cache
        rows = [{"key": k, "time": now, "size": len(v), "value": v} for k, v in self._unsaved.items()]
        with suppress(InputError):
            with self._database.writing(patience=0):
                room, old = _CACHE_CHARACTERS, []
                newest_first = select(table.c.key, table.c.size).order_by(table.c.time.desc())
                for key, size in self._database.run(newest_first).all():
                    if (room := room - size) < 0:
                        old.append(key)
                for some in batches(old):
                    self._database.run(delete(table).where(table.c.key.in_(some)))
                self._database.run_each(insert(table).prefix_with("OR REPLACE"), rows)
            self._unsaved.clear()
