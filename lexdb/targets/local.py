"""What this machine knows of a lexicon's targets. None of it is in the lexicon, so none of it travels."""

import hashlib
import json
import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from platformdirs import user_state_path

from lexdb.lexicon import Lexicon
from morph.diagnostics import InputError, Position
from morph.textfiles import write_file

_SECONDS_TO_START = 30


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(list(map(str, parts))).encode()).hexdigest()[:24]


class Local:
    """A folder of small files for one lexicon at one place. A copy of the lexicon elsewhere has another."""

    def __init__(self, lexicon: Lexicon) -> None:
        home = os.environ.get("STEMWRIGHT_STATE") or user_state_path("stemwright", appauthor=False)
        self.folder = Path(
            home, "targets", digest(lexicon.path.resolve(), lexicon.setting("created"))
        ).absolute()
        self._starting = self.folder / "starting"

    def allows(self, key: str) -> bool:
        return os.path.exists(self.folder / f"{key}.allowed")

    def allow(self, key: str) -> None:
        write_file(self.folder / f"{key}.allowed", b"")

    def record(self, key: str) -> dict[str, Any]:
        """What was last noted of a target's build."""
        try:
            return dict(json.loads((self.folder / f"{key}.json").read_bytes()))
        except (OSError, ValueError, TypeError):
            return {}

    def note(self, key: str, **record: object) -> None:
        path, data = self.folder / f"{key}.json", json.dumps(record).encode()
        try:
            write_file(path, data)
        except InputError:
            # Windows refuses to replace a file while another program is reading it.
            time.sleep(0.1)
            write_file(path, data)

    def announce_start(self) -> None:
        """Keeps a run of changes from starting a process each, before the first has taken the lock."""
        self._starting.touch()

    def started(self) -> None:
        with suppress(OSError):
            self._starting.unlink()

    def busy(self) -> bool:
        """Whether a process is building, or about to."""
        with suppress(OSError):
            if abs(time.time() - self._starting.stat().st_mtime) < _SECONDS_TO_START:
                return True
        with self._locking("PRAGMA schema_version", 0) as free:
            return not free

    @contextmanager
    def building(self, patience: float) -> Iterator[bool]:
        """Says whether this process has become the one that builds."""
        with self._locking("BEGIN EXCLUSIVE", patience) as mine:
            yield mine

    @contextmanager
    def _locking(self, statement: str, patience: float) -> Iterator[bool]:
        """SQLite's locks work on every system, and end with a process that is killed."""
        path = self.folder / "lock"
        try:
            connection = sqlite3.connect(path, timeout=patience, isolation_level=None)
        except sqlite3.Error:
            remedy = "See that you may write to its folder."
            raise InputError("The lock of the targets cannot be made.", remedy, Position(str(path))) from None
        with closing(connection):
            try:
                connection.execute(statement)
                taken = True
            except sqlite3.OperationalError:
                taken = False
            yield taken
