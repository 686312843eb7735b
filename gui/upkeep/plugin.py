from gui.shell import Shell
from gui.widgets.controls import show_dialog


def _change(shell: Shell, ids: list[int]) -> None:
    from gui.upkeep.bulk_dialog import BulkDialog

    show_dialog(BulkDialog(shell, ids))


def _merge(shell: Shell, ids: list[int]) -> None:
    from gui.upkeep.merge_dialog import offer_merge

    offer_merge(shell, ids)


def install(shell: Shell) -> None:
    shell.add_word_action(
        "Change &class, alternations or features…", lambda ids: _change(shell, ids), "Ctrl+B"
    )
    shell.add_word_action("&Merge…", lambda ids: _merge(shell, ids), "Ctrl+M", least=2)
