"""Which files under a folder are the project, and in what order they are read."""

import os
from collections.abc import Sequence
from pathlib import Path

from lexdb.projects.files import ROLES, ROOT_HEADING
from morph.diagnostics import InputError, Position
from morph.packs.folder import DESCRIPTION, ENDINGS
from morph.textfiles import read_bytes

_MOST_FOLDERS = 5000
_ASIDE = frozenset(("build", "dev", "inc", "incoming", "old", "test", "tests", "tools", "transcriptions"))
"""Folders in which GiellaLT and Apertium repositories keep files that are not part of the analyser."""


def find_files(folder: Path) -> dict[Path, bool]:
    """Each lexc and rule file, and whether it seems to belong. Those that do come first, in reading order."""
    if (folder / DESCRIPTION).is_file() and (folder / ENDINGS).is_file():
        remedy = "Make a new lexicon from it: `lexdb new FILE --language FOLDER`."
        raise InputError("This is a language folder, and not a lexc project.", remedy, Position(str(folder)))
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


def with_folders_opened(given: Sequence[Path]) -> tuple[list[Path], list[Path]]:
    """The paths with each folder's own files in its place, and the files that were left out.

    A file that is named keeps its place, and a rule file that is named is the only one.
    """

    def is_rules(path: Path) -> bool:
        return ROLES.get(path.suffix.lower()) == "rules"

    named = {path.resolve() for path in given if not path.is_dir()}
    paths, left_out = list[Path](), list[Path]()
    for path in given:
        if not path.is_dir():
            paths.append(path)
            continue
        for file, belongs in find_files(path).items():
            if file.resolve() not in named:
                wanted = belongs and not (is_rules(file) and any(map(is_rules, named)))
                (paths if wanted else left_out).append(file)
    return paths, left_out


def _walk(folder: Path) -> list[Path]:
    found = []
    for number, (parent, folders, names) in enumerate(os.walk(folder)):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [Path(parent, n) for n in names if ROLES.get(Path(n).suffix.lower()) in ("lexc", "rules")]
        if number > _MOST_FOLDERS:
            remedy = "Choose the project's own folder."
            raise InputError(f"There are over {_MOST_FOLDERS:,} folders here.", remedy)
    return sorted(found)
