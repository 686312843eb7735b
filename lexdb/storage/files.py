"""Making, recognising and migrating lexicon files."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import migrations
from lexdb.errors import Damaged
from lexdb.storage import backups
from lexdb.storage.database import Database
from morph.diagnostics import InputError, Position

APPLICATION_ID = int.from_bytes(b"Stmw")
VERIFIED_BYTES = 8_000_000
"""A smaller file is checked whole as it is opened. A larger one is checked as it is read or backed up."""

_SQLITE = b"SQLite format 3\0"


def open_file(path: Path) -> Database:
    """Opens a lexicon in the current format. An older one is copied and then migrated."""
    database = open_as_it_is(path)
    try:
        if path.stat().st_size < VERIFIED_BYTES:
            database.verify(quick=True)
        if format_of(database) != migrations.REVISIONS[-1]:
            database.need_to_write()
            backups.back_up(path, f"format-{format_of(database)}")
            upgrade(database)
    except BaseException:
        database.close()
        raise
    return database


def open_as_it_is(path: Path) -> Database:
    """Opens a lexicon in any format that this version knows."""
    if not path.is_file():
        cause = "This is a folder, not a lexicon." if path.is_dir() else "There is no such lexicon."
        raise InputError(cause, "Check the name, or make one with `lexdb new`.", Position(str(path)))
    try:
        database = Database(path)
    except Damaged as damaged:
        raise damaged if damaged.backup or _looks_like_sqlite(path) else _foreign(path) from None
    try:
        if database.pragma("application_id") != APPLICATION_ID:
            emptied = not path.stat().st_size and backups.newest(path)
            raise Damaged(path, emptied) if emptied else _foreign(path)
        if format_of(database) not in migrations.REVISIONS:
            cause = "This lexicon was saved by a newer version of Stemwright."
            raise InputError(cause, "It was left untouched. Upgrade to open it.", Position(str(path)))
    except BaseException:
        database.close()
        raise
    return database


def _looks_like_sqlite(path: Path) -> bool:
    # Only for a file that SQLite has refused: closing a file drops this process's locks on it.
    with path.open("rb") as file:
        return file.read(len(_SQLITE)) == _SQLITE


def _foreign(path: Path) -> InputError:
    remedy = "Open a .lexdb file. To read other files, make a lexicon and import them into it."
    return InputError("This file is not a Stemwright lexicon.", remedy, Position(str(path)))


def format_of(database: Database) -> str:
    return str(database.connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar())


def upgrade(database: Database) -> None:
    if database.pragma("schema_version") and format_of(database) == migrations.REVISIONS[-1]:
        return
    # A migration may rebuild a table, and dropping the old one must not cascade.
    database.pragma("foreign_keys=OFF")
    with database.writing():
        migrations.upgrade(database.connection)
    database.pragma("foreign_keys=ON")


@contextmanager
def new_file(path: Path) -> Iterator[Database]:
    """An empty lexicon under a passing name. It takes the name `path` once the block has filled it."""
    place = Position(str(path))
    taken = InputError("This file already exists.", "Choose another name; nothing is overwritten.", place)
    if os.path.lexists(path):
        raise taken
    if not path.parent.is_dir():
        raise InputError(f"There is no folder {path.parent}.", "Make it first, or choose another.", place)
    partial = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        partial.touch()
        database = Database(partial)
        database.path = path
        try:
            database.need_to_write()
            database.pragma(f"application_id={APPLICATION_ID}")
            upgrade(database)
            yield database
            database.pragma("journal_mode=WAL")
        finally:
            database.close()
        _claim(partial, path)
    except FileExistsError:
        raise taken from None
    except OSError as error:
        remedy = "Choose a folder that you may write to, on a disk with room."
        raise InputError(f"The lexicon cannot be made: {error.strerror}.", remedy, place) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def _claim(partial: Path, path: Path) -> None:
    """Gives the file its name, unless another has taken that meanwhile."""
    if not os.path.lexists(path):
        # The log of a deleted lexicon of the same name would be replayed into this one.
        for suffix in ("-wal", "-shm"):
            Path(f"{path}{suffix}").unlink(missing_ok=True)
    try:
        os.link(partial, path)
    except FileExistsError:
        raise
    except OSError:  # FAT and some network drives have no links.
        path.touch(exist_ok=False)
        os.replace(partial, path)
