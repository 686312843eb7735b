"""Remembers files that a lexicon has read or written, to tell when they have been edited elsewhere."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from lexdb.errors import Busy, DiskFull, Moved, ReadOnly
from lexdb.storage.memos import Memos

_MEMO = "digests"


def _key(path: Path) -> str:
    # A lexicon travels between people, so it does not spell out their folders.
    return hashlib.sha256(bytes(path.resolve())).hexdigest()[:24]


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:24]


def remember(memos: Memos, paths: Iterable[Path]) -> None:
    digests = {_key(path): _digest(path) for path in paths if path.is_file()}
    with suppress(Busy, DiskFull, Moved, ReadOnly):
        memos.set(_MEMO, memos.get(_MEMO, {}) | digests)


def edited_elsewhere(memos: Memos, path: Path) -> bool:
    known = memos.get(_MEMO, {}).get(_key(path))
    return known is not None and path.is_file() and known != _digest(path)
