"""Puts the proposals of usage in the Tools menu."""

from gui.shell import Shell
from gui.widgets.controls import show_dialog


def install(shell: Shell) -> None:
    def open_dialog() -> None:
        from gui.usage.dialog import UsageDialog

        show_dialog(UsageDialog(shell))

    shell.add_action("Tools", "&Usage from frequencies…", open_dialog)
