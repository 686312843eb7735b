"""Naming targets, and agreeing to those that came with a lexicon."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from lexdb.lexicon import Lexicon
from lexdb.targets.building import wake
from lexdb.targets.local import Local
from lexdb.targets.status import SETTING, Status, Target, path_of, statuses, targets_of
from morph.diagnostics import InputError, Position


def add(lexicon: Lexicon, out: Path, format: str, drafts: bool = False) -> None:
    """Names a target, in place of any other at that path. Whoever names it agrees to it."""
    from lexdb.exports.writing import checked_format

    checked_format(lexicon, format, out)
    name = path = path_of(lexicon, out.absolute())
    with suppress(ValueError):  # Windows has no relative path to another drive.
        name = Path(os.path.relpath(path, lexicon.path.resolve().parent))
    target = Target(name.as_posix(), format, drafts)
    with lexicon.change(f"Keep {path.name} up to date") as change:
        targets = targets_of(lexicon)
        if target not in targets:
            change.set_setting(SETTING, [*(t for t in targets if path_of(lexicon, t.name) != path), target])
    allow(lexicon, [Status(target, path, "not allowed")])


def remove(lexicon: Lexicon, out: Path) -> None:
    """The file stays as it is."""
    with lexicon.change(f"Stop keeping {out.name} up to date") as change:
        gone = find(lexicon, out).target
        change.set_setting(SETTING, [target for target in targets_of(lexicon) if target != gone] or None)


def find(lexicon: Lexicon, out: Path) -> Status:
    path = path_of(lexicon, out.absolute())
    for status in statuses(lexicon):
        if status.path == path:
            return status
    raise InputError(
        "This is not a target of the lexicon.", "`lexdb targets` lists them.", Position(str(out))
    )


def allow(lexicon: Lexicon, shown: Iterable[Status]) -> None:
    """Agrees to the targets as they were shown, even if the lexicon has named others since."""
    local = Local(lexicon)
    for status in shown:
        local.allow(status.key)
    wake(lexicon)
