"""Rows as the journal sees them: plain dictionaries, each with the rows that belong to it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sqlalchemy import Table, bindparam, delete, insert, select, update

from lexdb.storage.database import Database, batches

Row = dict[str, Any]
"""The columns that are neither the key nor derived. Child rows are lists, under their table's name."""


class Edit(NamedTuple):
    """A row before and after. None means that there is no row."""

    key: Any
    before: Row | None
    after: Row | None


class Rows:
    """Reads and writes one table. A `child` table's key is this table's and then `rank`."""

    def __init__(self, database: Database, table: Table, child: Table | None = None) -> None:
        self.database, self.table, self._child = database, table, child
        self.name = table.name
        self._key, *others = table.columns
        self._columns = [column for column in others if not column.info.get("derived")]
        self._names = [column.name for column in self._columns]

    def key_of(self, text: str) -> Any:
        return self._key.type.python_type(text)

    def keys(self) -> list[Any]:
        return list(self.database.run(select(self._key).order_by(self._key)).scalars())

    def read(self, keys: Sequence[Any]) -> dict[Any, Row]:
        """The rows that exist, of those with these keys."""
        found: dict[Any, Row] = {}
        with self.database.reading():
            for some in batches(keys):
                query = select(self._key, *self._columns).where(self._key.in_(some))
                rows = {r[0]: dict(zip(self._names, r[1:], strict=True)) for r in self.database.run(query)}
                if (child := self._child) is not None:
                    for row in rows.values():
                        row[child.name] = []
                    owner, rank, *_ = child.columns
                    for part in self.database.run(select(child).where(owner.in_(some)).order_by(owner, rank)):
                        rows[part[0]][child.name].append(list(part[2:]))
                found.update(rows)
        return found

    def write(self, edits: Sequence[Edit]) -> None:
        self._store(edits, {})

    def _store(self, edits: Sequence[Edit], derived: Mapping[Any, Row]) -> None:
        def values(key: Any, row: Row) -> Row:
            return {name: row[name] for name in self._names} | derived.get(key, {})

        run, this = self.database.run_each, self._key == bindparam("this")
        run(delete(self.table).where(this), [{"this": key} for key, _, after in edits if not after])
        changed = [{"this": key, **values(key, after)} for key, before, after in edits if before and after]
        run(update(self.table).where(this), changed)
        new = [{self._key.name: k, **values(k, after)} for k, before, after in edits if after and not before]
        run(insert(self.table), new)
        if self._child is not None:
            self._store_children(self._child, edits)

    def _store_children(self, child: Table, edits: Sequence[Edit]) -> None:
        names, stale, fresh = child.columns.keys(), [], []
        for key, before, after in edits:
            if after and (parts := after[child.name]) != (before[child.name] if before else []):
                if before:
                    stale.append({"this": key})
                fresh += [dict(zip(names, (key, n, *part), strict=True)) for n, part in enumerate(parts)]
        self.database.run_each(delete(child).where(child.columns[0] == bindparam("this")), stale)
        self.database.run_each(insert(child), fresh)
