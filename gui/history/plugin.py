from gui.history.dialog import HistoryDialog
from gui.shell import Shell
from gui.widgets.controls import show_dialog


def install(shell: Shell) -> None:
    shell.add_action("Edit", "&History…", lambda: show_dialog(HistoryDialog(shell)), "Ctrl+H")
    shell.add_word_action("&History of the word…", lambda ids: show_dialog(HistoryDialog(shell, ids[0])))
