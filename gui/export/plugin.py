from gui.shell import Shell
from gui.widgets.controls import show_dialog


def _export(shell: Shell) -> None:
    from gui.export.dialog import ExportDialog

    show_dialog(ExportDialog(shell))


def install(shell: Shell) -> None:
    shell.add_action("Export", "&Lexicon or transducer…", lambda: _export(shell), "Ctrl+E")
