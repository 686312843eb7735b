"""File dialogs that start where the user last was, and the encodings to choose from."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog

if TYPE_CHECKING:
    from gui.shell import Shell

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1250": "Central European (cp1250)",
    "cp1252": "Western (cp1252)",
    "cp1257": "Baltic (cp1257)",
    "cp1254": "Turkish (cp1254)",
    "cp1251": "Cyrillic (cp1251)",
    **{name: name for name in ("iso8859-2", "iso8859-4", "iso8859-13", "iso8859-15", "koi8-r", "mac-roman")},
    **{name: name for name in ("mac-latin2", "cp775", "cp850", "cp852")},
}


def choose_file(shell: Shell, title: str, kinds: str = "") -> Path | None:
    """`kinds` is a Qt name filter, such as `Text (*.txt);;All files (*)`."""
    return _chosen(shell, QFileDialog.getOpenFileName(shell.window, title, str(last_folder(shell)), kinds)[0])


def choose_files(shell: Shell, title: str, kinds: str = "") -> list[Path]:
    names = QFileDialog.getOpenFileNames(shell.window, title, str(last_folder(shell)), kinds)[0]
    return [path for name in names if (path := _chosen(shell, name))]


def choose_folder(shell: Shell, title: str) -> Path | None:
    return _chosen(shell, QFileDialog.getExistingDirectory(shell.window, title, str(last_folder(shell))))


def choose_target(shell: Shell, title: str, name: str, kinds: str = "", replace: bool = True) -> Path | None:
    """A file to write. Without `replace` the dialog does not offer to replace one: the caller will refuse."""
    options = QFileDialog.Option(0) if replace else QFileDialog.Option.DontConfirmOverwrite
    start = str(last_folder(shell) / name)
    return _chosen(shell, QFileDialog.getSaveFileName(shell.window, title, start, kinds, options=options)[0])


def last_folder(shell: Shell) -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folders = (str(shell.settings.value("folder", "")), documents)
    return next((Path(folder) for folder in folders if folder and Path(folder).is_dir()), Path.home())


def _chosen(shell: Shell, name: str) -> Path | None:
    if not name:
        return None
    shell.settings.setValue("folder", str(Path(name).parent))
    return Path(name)
