"""Rotating copies of a lexicon, in a folder beside it. Any thread or process may make one at any time."""

import os
import re
import sqlite3
import uuid
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from lexdb.errors import Damaged
from lexdb.storage import access, soundness
from morph.diagnostics import InputError, Position

FOLDER = "stemwright-backups"
INTERVAL = timedelta(minutes=15)

_STAMP = "%Y%m%d-%H%M%S-%f"
_RECENT, _DAYS, _MONTHS = 4, 5, 3


@dataclass(frozen=True, slots=True)
class Backup:
    """`reason` is empty for an automatic backup. Only those are rotated away."""

    path: Path
    when: datetime
    reason: str


def backups_of(path: Path) -> list[Backup]:
    """The backups of a lexicon file, newest first."""
    name = re.compile(re.escape(path.name) + r"\.(\d{8}-\d{6}-\d{6})(?:\.([\w-]+))?\.bak")
    found = []
    with suppress(OSError):
        for file in (path.parent / FOLDER).iterdir():
            if match := name.fullmatch(file.name):
                with suppress(ValueError):
                    when = datetime.strptime(match[1], _STAMP).replace(tzinfo=UTC)
                    found.append(Backup(file, when, match[2] or ""))
    return sorted(found, key=lambda backup: backup.when, reverse=True)


def newest(path: Path) -> Path | None:
    return next((backup.path for backup in backups_of(path)), None)


def place_for(path: Path, reason: str, suffix: str = "bak") -> Path:
    """A new name in the backup folder."""
    (path.parent / FOLDER).mkdir(exist_ok=True)
    parts = (path.name, datetime.now(UTC).strftime(_STAMP), reason, suffix)
    return path.parent / FOLDER / ".".join(filter(None, parts))


def back_up(path: Path, reason: str = "") -> Path:
    """Copies the lexicon as of its last commit. A damaged one is refused, lest it push out good copies."""
    partial = path.parent / FOLDER / f"{path.name}.{uuid.uuid4().hex}.partial"
    try:
        target = place_for(path, reason)
        with (
            closing(access.connect(path, access.writable(path))) as lexicon,
            closing(sqlite3.connect(partial)) as copy,
        ):
            lexicon.backup(copy)
            if not soundness.is_sound(copy):
                raise Damaged(path, newest(path))
        os.replace(partial, target)
    except (OSError, sqlite3.Error) as error:
        if getattr(error, "sqlite_errorcode", 0) & 0xFF in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            raise Damaged(path, newest(path)) from None
        cause = f"No backup could be made: {getattr(error, 'strerror', None) or error}."
        remedy = f"See that {partial.parent} can be written to and that the disk has room."
        raise InputError(cause, remedy, Position(str(path))) from None
    finally:
        for suffix in ("", "-wal", "-shm", "-journal"):
            with suppress(OSError):
                os.unlink(f"{partial}{suffix}")
    _rotate(path)
    return target


def back_up_if_due(path: Path) -> Path | None:
    """Makes a backup unless the newest is recent, or newer than the lexicon's last write."""
    if earlier := backups_of(path):
        written = 0.0
        for file in (path, Path(f"{path}-wal")):
            with suppress(OSError):
                written = max(written, file.stat().st_mtime if file.stat().st_size else 0.0)
        last = earlier[0].when
        if abs(datetime.now(UTC) - last) < INTERVAL or written < last.timestamp():
            return None
    return back_up(path)


def _rotate(path: Path) -> None:
    """Keeps the most recent backups, and the last of each of the latest days and months."""
    automatic = [backup for backup in backups_of(path) if not backup.reason]
    kept = set(automatic[:_RECENT])
    for period, count in (("%Y%m%d", _DAYS), ("%Y%m", _MONTHS)):
        last = {backup.when.strftime(period): backup for backup in reversed(automatic)}
        kept.update(list(last.values())[-count:])
    day_ago = (datetime.now(UTC) - timedelta(days=1)).timestamp()
    with suppress(OSError):
        for backup in set(automatic) - kept:
            backup.path.unlink()
        for file in (path.parent / FOLDER).glob("*.partial*"):
            if file.stat().st_mtime < day_ago:
                file.unlink()
