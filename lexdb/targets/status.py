"""The targets that a lexicon names, and how each stands on this machine."""

import os
from pathlib import Path
from typing import Literal, NamedTuple

from lexdb.lexicon import Lexicon
from lexdb.targets.local import Local, digest

SETTING = "targets"

State = Literal["not allowed", "failed", "building", "waiting", "out of date", "up to date"]


class Target(NamedTuple):
    """`name` is relative to the lexicon's folder, where the system allows that."""

    name: str
    format: str
    drafts: bool


class Status(NamedTuple):
    """`detail` is the step of a build under way, the cause of a failure, or what the export warned of."""

    target: Target
    path: Path
    state: State
    detail: str = ""

    @property
    def key(self) -> str:
        """Names all that a user agrees to."""
        return digest(self.path, self.target.format, self.target.drafts)


def targets_of(lexicon: Lexicon) -> list[Target]:
    """The lexicon may come from anyone, so what is no target is passed over."""
    rows = lexicon.setting(SETTING)
    return [
        Target(*row)
        for row in (rows if isinstance(rows, list) else ())
        if isinstance(row, list) and list(map(type, row)) == [str, str, bool] and "\0" not in row[0]
    ]


def path_of(lexicon: Lexicon, name: str | os.PathLike[str]) -> Path:
    """The place that is really written, past any links."""
    if os.fspath(name).replace("\\", "/").startswith("//"):
        return Path(name)  # Even to look at a network path would contact its host.
    return Path(os.path.realpath(lexicon.path.resolve().parent / name))


def stamp_of(lexicon: Lexicon) -> str:
    """Names the lexicon's content. The revision alone could be that of a copy which was edited elsewhere."""
    return digest(lexicon.revision, *lexicon.history(limit=1))


def statuses(lexicon: Lexicon) -> list[Status]:
    lexicon.refresh()
    targets = targets_of(lexicon)
    if not targets:
        return []
    local, stamp = Local(lexicon), stamp_of(lexicon)
    busy = os.path.isdir(local.folder) and local.busy()
    found = []
    for target in targets:
        status = Status(target, path_of(lexicon, target.name), "not allowed")
        if local.allows(status.key):
            record = local.record(status.key)
            state = record.get("state") if record.get("stamp") == stamp else None
            if (
                state == "failed"
                or (state == "building" and busy)
                or (state == "up to date" and os.path.exists(status.path))
            ):
                status = status._replace(state=state, detail=str(record.get("detail", "")))
            else:
                status = status._replace(state="waiting" if busy else "out of date")
        found.append(status)
    return found
