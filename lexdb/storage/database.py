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

from lexdb.errors import Busy, Damaged, DiskFull, Moved, ReadOnly
from lexdb.storage import access, backups, soundness
from morph.diagnostics import InputError, Position
from morph.progress import Progress, quiet

PATIENCE = 300.0
"""How many seconds a write waits for another program's."""

WAITING = "Waiting for another program to finish writing"

_SECONDS_UNTIL_TOLD = 2.0
_WRITE_WAIT_MS = 200
_PRAGMAS = (
    "foreign_keys=ON",
    "trusted_schema=OFF",
    "synchronous=FULL",
    "cache_size=-65536",
    "journal_size_limit=33554432",
)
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
    if isinstance(error, UnicodeDecodeError):  # SQLite's own message quotes the spoilt bytes.
        return Damaged(path, backups.newest(path))
    match getattr(error, "sqlite_errorcode", 0) & 0xFF:
        case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_PROTOCOL:
            return Busy(path)
        case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_PERM:
            return ReadOnly(path)
        case sqlite3.SQLITE_CORRUPT | sqlite3.SQLITE_NOTADB:
            return Damaged(path, backups.newest(path))
        case sqlite3.SQLITE_FULL:
            return DiskFull(path)
        case sqlite3.SQLITE_IOERR | sqlite3.SQLITE_CANTOPEN if access.disk_is_full(path):
            return DiskFull(path)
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
        self.on_wait: Callable[[], object] = lambda: None
        self._real = path.resolve()
        self._refusal: Callable[[Path], InputError] | None = None
        if not access.writable(path):
            self._refusal = ReadOnly
        elif not access.has_room_to_open(path):
            self._refusal = DiskFull
        self.read_only = self._refusal is not None
        with self._explaining():
            self.driver = access.connect(path, write=not self.read_only)
        self._identity = self._real.stat()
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
            for pragma in _PRAGMAS:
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

    def verify(self, quick: bool = False) -> None:
        """Reads the whole file, and raises `Damaged` unless it is sound."""
        with self._explaining():
            sound = (soundness.pages_are_sound if quick else soundness.is_sound)(self.driver)
        if not sound:
            raise Damaged(self.path, backups.newest(self.path))

    def _direct(self, sql: str) -> Any:
        with self._explaining():
            return self.driver.execute(sql).fetchone()

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, UnicodeError) as error:
            raise explain(error, self.path) or error from None

    @contextmanager
    def writing(self, patience: float = PATIENCE, progress: Progress = quiet) -> Iterator[None]:
        """A transaction that holds the write lock from its start. Inside another, it is part of that one."""
        self.need_to_write()
        if self.driver.in_transaction:
            yield
            return
        try:
            self._lock(patience, progress)
            yield
            if self._moved():
                raise Moved(self.path)
            self._direct("COMMIT")
        finally:
            self.driver.rollback()

    def need_to_write(self) -> None:
        if self._refusal:
            raise self._refusal(self.path)

    def _moved(self) -> bool:
        try:
            return not os.path.samestat(self._identity, self._real.stat())
        except FileNotFoundError:
            return True

    def _lock(self, patience: float, progress: Progress) -> None:
        start, told = time.monotonic(), False
        # Short waits, since Ctrl+C is not heard during one.
        self.pragma(f"busy_timeout={_WRITE_WAIT_MS if patience else 0}")
        try:
            while not self.driver.in_transaction:
                try:
                    self._direct("BEGIN IMMEDIATE")
                except Busy:
                    if (waited := time.monotonic() - start) >= patience:
                        raise
                    progress(WAITING, 0, 0)
                    if waited >= _SECONDS_UNTIL_TOLD and progress is quiet and not told:
                        told = True
                        self.on_wait()
        finally:
            self.pragma(f"busy_timeout={access.READ_WAIT_MS}")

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
