"""One connection to a lexicon file, its transactions, and SQLite's errors as messages."""

import os
import sqlite3
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from sqlalchemy import ClauseElement, CursorResult, Executable, NullPool, UpdateBase, create_engine, event
from sqlalchemy.engine import ExceptionContext

from lexdb.errors import Busy, Damaged, ReadOnly
from lexdb.storage import backups
from morph.diagnostics import InputError, Position

PATIENCE = 300.0
"""How many seconds a write waits for another program's."""

_READ_WAIT_MS = 10_000
_WRITE_WAIT_MS = 200
_KEYS_IN_QUERY = 900
_FEW_ROWS = 100
_SIGNS_OF_DAMAGE = ("decode to UTF-8", "no such table", "no such column", "unsupported file format")

T = TypeVar("T")
Query = Callable[..., list[Any]]


def batches(items: Sequence[T], size: int = _KEYS_IN_QUERY) -> Iterator[Sequence[T]]:
    """Slices short enough for the `IN` list of any SQLite."""
    for start in range(0, len(items), size):
        yield items[start : start + size]


def explain(error: BaseException, path: Path) -> InputError | None:
    """The message for an error that is the fault of the file, the disk or the text."""
    place = Position(str(path))
    if isinstance(error, UnicodeEncodeError):
        return InputError("The text is not valid Unicode.", "Give it in UTF-8.")
    match getattr(error, "sqlite_errorcode", 0) & 0xFF:
        case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_PROTOCOL:
            return Busy(path)
        case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_PERM:
            return ReadOnly(path)
        case sqlite3.SQLITE_CORRUPT | sqlite3.SQLITE_NOTADB:
            return Damaged(path, backups.newest(path))
        case sqlite3.SQLITE_FULL:
            return InputError(
                "The disk is full.", "Nothing was changed. Free some space and try again.", place
            )
        case sqlite3.SQLITE_IOERR:
            remedy = "Nothing was changed. See that it is connected and not full, and try again."
            return InputError("The disk could not be read or written.", remedy, place)
        case sqlite3.SQLITE_CANTOPEN:
            return InputError("The file cannot be opened.", "See that you may use it and its folder.", place)
    if isinstance(error, sqlite3.OperationalError) and any(sign in str(error) for sign in _SIGNS_OF_DAMAGE):
        return Damaged(path, backups.newest(path))
    return None


class Database:
    """Statements commit one by one, except inside `writing` and `reading`. For one thread at a time."""

    def __init__(self, path: Path) -> None:
        self.path = path
        real = path.resolve()
        self.read_only = not (os.access(real, os.W_OK) and os.access(real.parent, os.W_OK))
        options = "mode=rw"
        if self.read_only:
            # A write-ahead log needs files beside the lexicon. Where there is none, nobody is writing.
            options = "mode=ro" if Path(f"{real}-wal").exists() else "mode=ro&immutable=1"
        with self._explaining():
            self.driver = sqlite3.connect(
                f"{real.as_uri()}?{options}", _READ_WAIT_MS / 1000, uri=True, check_same_thread=False
            )
        engine = create_engine(
            "sqlite://",
            creator=lambda: self.driver,
            poolclass=NullPool,
            isolation_level="AUTOCOMMIT",
            paramstyle="named",
        )
        event.listen(engine, "handle_error", self._translate)
        self.connection = engine.connect()
        # This begins nothing in SQLite, but keeps SQLAlchemy and Alembic from ending our transactions.
        self.connection.begin()
        try:
            for pragma in ("foreign_keys=ON", "trusted_schema=OFF", "synchronous=FULL", "cache_size=-65536"):
                self.pragma(pragma)
        except BaseException:
            self.close()
            raise

    def _translate(self, context: ExceptionContext) -> BaseException | None:
        # SQLAlchemy would drop the connection after Ctrl+C, which SQLite has no need of.
        context.is_disconnect = False
        return explain(context.original_exception, self.path)

    def close(self) -> None:
        self.connection.close()

    def run(
        self, statement: Executable, values: Mapping[str, Any] | Sequence[Mapping[str, Any]] | None = None
    ) -> "CursorResult[*tuple[Any, ...]]":
        return self.connection.execute(statement, values)

    def run_each(self, statement: UpdateBase, rows: Sequence[Mapping[str, Any]]) -> None:
        """Runs the statement once for each row, and so not at all for none."""
        if len(rows) > _FEW_ROWS:
            sql, constants = self._compile(statement, list(rows[0]))
            with self._explaining():
                self.driver.executemany(sql, [{**constants, **row} for row in rows] if constants else rows)
        elif rows:
            self.connection.execute(statement, rows)

    def prepare(self, query: ClauseElement) -> Query:
        """A query that lookups run by the thousand. Sent straight to SQLite, it costs a fifth as much."""
        sql, constants = self._compile(query)

        def fetch(**values: object) -> list[Any]:
            with self._explaining():
                return self.driver.execute(sql, constants | values).fetchall()

        return fetch

    def _compile(
        self, statement: ClauseElement, columns: list[str] | None = None
    ) -> tuple[str, dict[str, Any]]:
        compiled = statement.compile(dialect=self.connection.dialect, column_keys=columns)
        return str(compiled), {
            name: value for name, value in (compiled.params or {}).items() if value is not None
        }

    def pragma(self, text: str) -> Any:
        row = self._direct(f"PRAGMA {text}")
        return row and row[0]

    def verify(self) -> None:
        """Reads the whole file, and raises `Damaged` unless it is sound."""
        if self.pragma("quick_check(1)") != "ok":
            raise Damaged(self.path, backups.newest(self.path))

    def _direct(self, sql: str) -> Any:
        with self._explaining():
            return self.driver.execute(sql).fetchone()

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, UnicodeEncodeError) as error:
            raise explain(error, self.path) or error from None

    @contextmanager
    def writing(self, patience: float = PATIENCE) -> Iterator[None]:
        """A transaction that holds the write lock from its start. Inside another, it is part of that one."""
        if self.read_only:
            raise ReadOnly(self.path)
        if self.driver.in_transaction:
            yield
            return
        try:
            self._lock(patience)
            yield
            self._direct("COMMIT")
        finally:
            self.driver.rollback()

    def _lock(self, patience: float) -> None:
        deadline = time.monotonic() + patience
        # Short waits, since Ctrl+C is not heard during one.
        self.pragma(f"busy_timeout={_WRITE_WAIT_MS if patience else 0}")
        try:
            while not self.driver.in_transaction:
                try:
                    self._direct("BEGIN IMMEDIATE")
                except Busy:
                    if time.monotonic() >= deadline:
                        raise
        finally:
            self.pragma(f"busy_timeout={_READ_WAIT_MS}")

    @contextmanager
    def reading(self) -> Iterator[None]:
        """A transaction in which other programs' commits are not seen."""
        if self.driver.in_transaction:
            yield
            return
        self._direct("BEGIN")
        try:
            yield
        finally:
            self.driver.rollback()
