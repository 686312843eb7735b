"""Puts a backup in the place of a lexicon, and keeps what was there."""

import os
import shutil
import sqlite3
import time
from contextlib import closing, suppress
from pathlib import Path

from sqlalchemy import func, insert, select

from lexdb.errors import Busy, Damaged, ReadOnly
from lexdb.history import current_user
from lexdb.storage import backups
from lexdb.storage.database import explain
from lexdb.storage.files import open_as_it_is, upgrade
from lexdb.storage.tables import history
from morph.diagnostics import InputError, Position


def restore(path: Path, backup: Path | None = None) -> Path | None:
    """Goes back to a backup, by default the newest. Returns where the replaced lexicon is now kept.

    Programs that have a sound lexicon open see the restored one as they see any other change.
    """
    backup = backup or backups.newest(path)
    path = path.resolve() if path.is_symlink() else path
    if backup is None:
        remedy = f"Backups are kept in {path.parent / backups.FOLDER}. Name a copy of your own."
        raise InputError("This lexicon has no backup.", remedy, Position(str(path)))
    if not os.access(path.resolve().parent, os.W_OK):
        raise ReadOnly(path)
    prepared = backups.place_for(path, "", "partial")
    try:
        _prepare(backup, prepared)
        if _is_sound(path):
            kept: Path | None = backups.back_up(path, "before-restore")
            _copy(prepared, path)
        else:
            kept = _set_aside(path)
            os.replace(prepared, path)
    except OSError as error:
        remedy = "Close other programs that have it open, and see that the disk has room."
        cause = f"The lexicon cannot be replaced: {error.strerror}."
        raise InputError(cause, remedy, Position(str(path))) from None
    finally:
        with suppress(OSError):
            prepared.unlink()
    return kept


def _prepare(backup: Path, prepared: Path) -> None:
    """A checked copy of the backup, in the current format, whose history ends with the restoring."""
    with closing(open_as_it_is(backup)) as database:
        database.verify()
    _copy(backup, prepared)
    with closing(open_as_it_is(prepared)) as database:
        upgrade(database)
        # Taken from the clock, so as to be above any revision that an open window has seen.
        revision = max(
            database.run(select(func.max(history.c.revision))).scalar_one() + 1, time.time_ns() // 1000
        )
        step = {"label": f"Restore {backup.name}", "who": current_user(), "time": int(time.time())}
        database.run(insert(history), step | {"state": "fixed", "grammar": True, "revision": revision})


def _is_sound(path: Path) -> bool:
    """A file that is no lexicon, or a newer one, is refused."""
    if not path.exists():
        return False
    try:
        with closing(open_as_it_is(path)) as database:
            database.need_to_write()
            database.verify()
    except Damaged:
        return False
    return True


def _copy(source: Path, target: Path) -> None:
    """One transaction of SQLite's, so the target is never half replaced."""

    def give_up_if_busy(status: int, remaining: int, total: int) -> None:
        if status == sqlite3.SQLITE_BUSY:
            raise Busy(target)

    try:
        with closing(open_as_it_is(source)) as origin, closing(sqlite3.connect(target, timeout=30)) as copy:
            origin.driver.backup(copy, progress=give_up_if_busy)
    except sqlite3.Error as error:
        raise explain(error, target) or error from None


def _set_aside(path: Path) -> Path | None:
    """The lexicon itself is copied, not moved, so that its name is never missing."""
    kept = backups.place_for(path, "", "damaged")
    with suppress(FileNotFoundError):
        os.replace(f"{path}-wal", f"{kept}-wal")
    Path(f"{path}-shm").unlink(missing_ok=True)
    return Path(shutil.copyfile(path, kept)) if path.exists() else None
