"""Brings targets up to date. One process at a time builds for a lexicon, and it ends when all are done."""

import logging
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from lexdb.lexicon import Lexicon
from lexdb.targets.local import Local
from lexdb.targets.status import Status, stamp_of, statuses
from morph.diagnostics import InputError
from morph.progress import Cancelled, Progress, quiet

_SECONDS_BETWEEN_LOOKS = 0.3
_SECONDS_FOR_THE_LOCK = 2


class _Superseded(Exception):
    """The lexicon has changed since the build began."""


def wake(lexicon: Lexicon, retry: bool = False) -> None:
    """Starts the background process if there is work for it. It neither waits nor raises.

    A build that failed is tried again after the next change, or with `retry`.
    """
    try:
        local = Local(lexicon)
        if retry:
            _forget_failures(lexicon, local)
        if any(status.state == "out of date" for status in statuses(lexicon)):
            local.announce_start()
            _start(lexicon.path.resolve())
    except (InputError, OSError) as error:
        logging.getLogger(__name__).warning("The export targets cannot be brought up to date: %s", error)


def _start(path: Path) -> None:
    """The process outlives its parent, and shares no pipe with it for a script to wait on."""
    flags = 0
    if sys.platform == "win32":
        flags = (
            subprocess.CREATE_NO_WINDOW
            | subprocess.CREATE_NEW_PROCESS_GROUP
            | subprocess.BELOW_NORMAL_PRIORITY_CLASS
        )
    process = subprocess.Popen(
        [sys.executable, "-m", __package__, path],
        # Python imports from the working folder, which must not be one that came with the lexicon.
        cwd=Path(__file__).parents[2],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=flags,
    )
    threading.Thread(target=process.wait, name="targets", daemon=True).start()


def serve(path: Path) -> None:
    """The work of the background process."""
    with Lexicon.open(path) as lexicon:
        local = Local(lexicon)
        while True:
            with local.building(_SECONDS_FOR_THE_LOCK) as mine:
                local.started()
                if mine:
                    _build_all(lexicon, local, quiet)
            # A change made just before the lock was let go has started no process of its own.
            if not any(status.state == "out of date" for status in statuses(lexicon)):
                return


def update(lexicon: Lexicon, progress: Progress = quiet) -> list[Status]:
    """Returns once each allowed target is built or has failed. Builds here, unless another process does."""
    local = Local(lexicon)
    _forget_failures(lexicon, local)
    while due := _due(lexicon):
        with local.building(_SECONDS_BETWEEN_LOOKS) as mine:
            if mine:
                _build_all(lexicon, local, progress)
            else:
                progress(f"{due[0].path.name}: {due[0].detail or due[0].state}", 0, 0)
    return statuses(lexicon)


def _forget_failures(lexicon: Lexicon, local: Local) -> None:
    for status in statuses(lexicon):
        if status.state == "failed":
            local.note(status.key)


def _due(lexicon: Lexicon) -> list[Status]:
    return [s for s in statuses(lexicon) if s.state in ("building", "waiting", "out of date")]


def _build_all(lexicon: Lexicon, local: Local, progress: Progress) -> None:
    # A build reads from a snapshot, so it takes another connection to see newer changes.
    with Lexicon.open(lexicon.path) as newest:
        while due := _due(lexicon):
            try:
                _build(lexicon, newest, local, due[0], progress)
            except _Superseded:
                time.sleep(_SECONDS_BETWEEN_LOOKS)


def _build(lexicon: Lexicon, newest: Lexicon, local: Local, status: Status, progress: Progress) -> None:
    from lexdb.exports import export

    revision, stamp, looked = lexicon.revision, stamp_of(lexicon), 0.0

    def watch(step: str, done: int, total: int) -> None:
        nonlocal looked
        progress(f"{status.path.name}: {step}", done, total)
        if time.monotonic() - looked > _SECONDS_BETWEEN_LOOKS:
            newest.refresh()
            if newest.revision != revision:
                raise _Superseded
            with suppress(InputError):
                local.note(status.key, stamp=stamp, state="building", detail=step)
            looked = time.monotonic()

    try:
        watch("Starting", 0, 0)
        exported = export(lexicon, status.path, status.target.format, status.target.drafts, progress=watch)
        remarks = (f"{found.cause} {found.remedy}" for found in exported.diagnostics[:1])
        state, detail = "up to date", " ".join((*remarks, exported.note)).strip()
        if not status.path.exists():
            state, detail = "failed", "The export wrote no file."
    except (_Superseded, Cancelled):
        raise
    except InputError as error:
        first = error.diagnostics[0]
        place = f"{first.position}: " if first.position.file not in ("", str(status.path)) else ""
        state, detail = "failed", f"{place}{first.cause} {first.remedy}".strip()
    except MemoryError:
        state, detail = "failed", "There was not enough memory. Close other programs, and build it again."
    except OSError as error:
        state, detail = "failed", f"{error.strerror or error}. Check the folder and the disk."
    except Exception as error:
        # Nobody reads this process's output, so the status is the only place to tell of it.
        state, detail = "failed", f"This is a fault in Stemwright. Please report it: {error!r}"
    local.note(status.key, stamp=stamp, state=state, detail=detail)
