"""Which files under a folder are the project, and in what order they are read."""

import os
from pathlib import Path

from lexdb.projects.files import ROLES, ROOT_HEADING
from morph.diagnostics import InputError, Position
from morph.textfiles import read_bytes

_MOST_FOLDERS = 5000
_ASIDE = frozenset(("build", "dev", "inc", "incoming", "old", "test", "tests", "tools", "transcriptions"))
"""Folders in which GiellaLT and Apertium repositories keep files that are not part of the analyser."""


def find_files(folder: Path) -> dict[Path, bool]:
    """Each lexc and rule file, and whether it seems to belong. Those that do come first, in reading order."""
    found = _walk(folder)
    lexc = [path for path in found if ROLES[path.suffix.lower()] == "lexc"]
    if not lexc:
        raise InputError("There is no .lexc file in this folder.", "Choose another.", Position(str(folder)))
    texts = {path: read_bytes(path).decode("latin-1") for path in lexc}
    roots = [path for path in lexc if ROOT_HEADING.search(texts[path])]

    def is_aside(path: Path) -> bool:
        return not _ASIDE.isdisjoint(path.relative_to(folder).parent.parts)

    root = min(roots or lexc, key=lambda p: (is_aside(p), p.stem != "root", len(p.parts), -len(texts[p])))
    home = root.parent if roots and root.stem == "root" else folder

    def belongs(path: Path) -> bool:
        return path.is_relative_to(home) and path not in roots and (is_aside(root) or not is_aside(path))

    def order(path: Path) -> tuple[bool, bool, bool, Path]:
        return "Multichar_Symbols" not in texts[path], path not in roots, "affixes" in path.parts, path

    def likeness(path: Path) -> tuple[bool, bool, bool, int]:
        named = path.stem in (root.stem, "phonology")
        return not is_aside(path), named, path.parent == root.parent, len(read_bytes(path))

    chosen = sorted({root, *filter(belongs, lexc)}, key=order)
    chosen += sorted((path for path in found if path not in texts), key=likeness)[-1:]
    return dict.fromkeys(chosen, True) | {path: False for path in found if path not in chosen}


def _walk(folder: Path) -> list[Path]:
    found = []
    for number, (parent, folders, names) in enumerate(os.walk(folder)):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [Path(parent, n) for n in names if ROLES.get(Path(n).suffix.lower()) in ("lexc", "rules")]
        if number > _MOST_FOLDERS:
            remedy = "Choose the project's own folder."
            raise InputError(f"There are over {_MOST_FOLDERS:,} folders here.", remedy)
    return sorted(found)
