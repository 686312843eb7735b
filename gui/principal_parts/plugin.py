"""Puts principal parts in the Tools menu."""

from gui.shell import Shell


def install(shell: Shell) -> None:
    def show() -> None:
        from gui.principal_parts.dialog import PrincipalPartsDialog

        dialog = shell.window.findChild(PrincipalPartsDialog) or PrincipalPartsDialog(shell)
        dialog.show()
        dialog.raise_()
        dialog.activateWindow()

    shell.add_action("Tools", "&Principal parts…", show)
