"""Two small projects in an invented language, one in the style of GiellaLT and one in that of Apertium."""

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
