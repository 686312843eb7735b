"""The menu actions that import word lists."""

from PySide6.QtWidgets import QApplication

from gui.shell import Shell
from gui.widgets.controls import show_dialog
from gui.widgets.files import choose_file

_KINDS = "Word lists and tables (*.txt *.csv *.tsv *.tab *.xlsx *.xlsm);;All files (*)"


def install(shell: Shell) -> None:
    shell.add_action("Import", "&Word list or table…", lambda: import_file(shell), "Ctrl+I")
    shell.add_action("Import", "Words from the &clipboard…", lambda: import_clipboard(shell), "Ctrl+Shift+V")


def import_file(shell: Shell) -> None:
    from gui.wordlists.dialog import ListDialog

    if path := choose_file(shell, "A word list or a table", _KINDS):
        show_dialog(ListDialog(shell, path))


def import_clipboard(shell: Shell) -> None:
    from gui.wordlists.dialog import ListDialog

    if (text := QApplication.clipboard().text()).strip():
        show_dialog(ListDialog(shell, text))
    else:
        shell.notify("The clipboard has no text. Copy some words, or cells of a spreadsheet.", "warning")
