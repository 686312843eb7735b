"""How SQLite is to open a file, given what the file, its folder and its disk allow."""

import os
import shutil
import sqlite3
from pathlib import Path

READ_WAIT_MS = 10_000

_LEAST_ROOM = 64 * 1024


def writable(path: Path) -> bool:
    real = path.resolve()
    return os.access(real, os.W_OK) and os.access(real.parent, os.W_OK)


def disk_is_full(path: Path) -> bool:
    try:
        total, _, free = shutil.disk_usage(path.resolve().parent)
    except OSError:
        return False
    # Some network drives report no size at all.
    return total > 0 and free < _LEAST_ROOM


def address(uri: str, options: str) -> str:
    """SQLite wants the server of a Windows share as part of the path."""
    return f"{uri if uri.startswith('file:///') else uri.replace('file:', 'file://', 1)}?{options}"


def connect(path: Path, write: bool) -> sqlite3.Connection:
    real, options = path.resolve(), "mode=rw"
    if not write:
        # A write-ahead log needs files beside the lexicon. Where there is none, nobody is writing.
        options = "mode=ro" if Path(f"{real}-wal").exists() else "mode=ro&immutable=1"
    return sqlite3.connect(
        address(real.as_uri(), options), timeout=READ_WAIT_MS / 1000, uri=True, check_same_thread=False
    )


def has_room_to_open(path: Path) -> bool:
    """On a full disk the log cannot be begun, though the lexicon can still be read."""
    return Path(f"{path.resolve()}-wal").exists() or not disk_is_full(path)
