"""Small projects in invented languages, in the styles of GiellaLT and Apertium."""

import shutil
from pathlib import Path

FILES = {
    "giella": (
        "root.lexc",
        "stems/nouns.lexc",
        "stems/verbs.lexc",
        "affixes/endings.lexc",
        "phonology.twolc",
    ),
    "apertium": ("toy.lexc", "toy.twol"),
}


def copy_project(name, into):
    """The paths of a copy's files, in order."""
    folder = shutil.copytree(Path(__file__).with_name(name), into / name)
    return [folder / file for file in FILES[name]]


def copy_style(name, into):
    """The paths of a copy of one of the grammars in `styles`, each of which shows a way to write lexc."""
    files = sorted(Path(__file__).with_name("styles").glob(f"{name}.*"))
    return [Path(shutil.copy(file, into)) for file in files]
