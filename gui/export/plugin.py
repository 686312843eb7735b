from gui.shell import Shell
from gui.widgets.controls import show_dialog


def _export(shell: Shell, tables: bool = False) -> None:
    from gui.export.dialog import ExportDialog

    show_dialog(ExportDialog(shell, tables))


def install(shell: Shell) -> None:
    shell.add_action("Export", "&Lexicon or transducer…", lambda: _export(shell), "Ctrl+E")
    shell.add_action(
        "Export", "&Words or paradigms as a table…", lambda: _export(shell, True), "Ctrl+Shift+E"
    )
